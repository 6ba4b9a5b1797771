"""A stand-in for GitHub's runner. It knows as much of a composite action as action.yml uses."""
import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from ruamel.yaml import YAML

CHECKOUT = Path(__file__).resolve().parents[2]
ACTION = YAML(typ="safe").load(CHECKOUT / "action.yml")


@dataclass
class Result:
    status: int
    log: str
    # The folders that later steps would have on their path.
    path: list
    # What expressions can name at the end of the job.
    values: dict

    def output(self, name: str) -> str:
        return fill(ACTION["outputs"][name]["value"], self.values)

    def marks(self, kind: str) -> list[str]:
        return re.findall(f"^::{kind}[ :].*", self.log, re.M)


class Runner:
    """Runs jobs in `folder`. They share a workspace."""

    def __init__(self, folder, server, repository):
        self.workspace = folder / "work space"
        self.temp = folder / "runner temp"
        self.workspace.mkdir()
        self.environment = {
            "PATH": os.environ["PATH"],
            "GITHUB_ACTIONS": "true",
            "GITHUB_ACTION_PATH": str(CHECKOUT),
            "GITHUB_SERVER_URL": server,
            "GITHUB_API_URL": f"{server}/api",
            "GITHUB_WORKSPACE": str(self.workspace),
            "GITHUB_OUTPUT": str(self.temp / "output"),
            "GITHUB_PATH": str(self.temp / "path"),
            "RUNNER_TEMP": str(self.temp),
            "RUNNER_OS": "Linux",
            "RUNNER_ARCH": "X64",
        }
        self.context = {"github.action_repository": repository, "github.repository": "caller/own"}
        self.context["github.token"] = "token-of-the-job"

    def job(self, inputs=None):
        shutil.rmtree(self.temp, ignore_errors=True)
        self.temp.mkdir()
        (self.temp / "path").touch()
        defaults = {name: fill(about["default"], self.context) for name, about in ACTION["inputs"].items()}
        values = self.context | {f"inputs.{name}": value for name, value in (defaults | (inputs or {})).items()}
        status, log = 0, ""
        for step in ACTION["runs"]["steps"]:
            if status:
                break
            status, printed, outputs = self.run_script(step, values)
            log += printed
            values |= {f"steps.{step.get('id')}.outputs.{name}": value for name, value in outputs.items()}
        return Result(status, log, (self.temp / "path").read_text().splitlines(), values)

    def run_script(self, step, values):
        (self.temp / "output").write_text("")
        done = subprocess.run(
            [step["shell"], "-eo", "pipefail", "-c", fill(step["run"], values)],
            cwd=self.workspace,
            env=self.environment | filled(step["env"], values),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        outputs = dict(line.split("=", 1) for line in (self.temp / "output").read_text().splitlines())
        return done.returncode, done.stdout, outputs


def fill(text, values):
    def first_value(expression):
        return next(filter(None, (values[name.strip()] for name in expression[1].split("||"))), "")

    return re.sub(r"\$\{\{(.*?)\}\}", first_value, text)


def filled(texts, values):
    return {name: fill(text, values) for name, text in texts.items()}
