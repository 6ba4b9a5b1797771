"""Lints the JavaScript and Python of the current checkout, and checks the types of all but tests."""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
EXEMPT = {Path(line) for line in (HERE / "exempt.txt").read_text().splitlines() if not line.startswith("#")}
JAVASCRIPT = {".js", ".mjs", ".cjs"}


def find(suffixes: set[str], interpreter: bytes) -> list[Path]:
    """The files with one of the suffixes or that interpreter's shebang, whether or not they are committed."""
    listed = subprocess.check_output(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"])
    paths = sorted({Path(os.fsdecode(name)) for name in listed.split(b"\0")})
    shebang = re.compile(rb"#!.*\b" + interpreter)
    return [path for path in paths if path.is_file() and (path.suffix in suffixes or shebang.match(path.read_bytes()))]


def needs_types(path: Path) -> bool:
    is_test = re.search(r"(^|/)tests?(/|\.\w+$|$)|(^|/)test_[^/]*$|[._]test\.\w+$", path.as_posix())
    return path not in EXEMPT and not is_test


def passes(*command: str | Path, folder: Path = Path()) -> bool:
    return subprocess.run(command, cwd=folder).returncode == 0


def check_python(scratch: Path) -> dict[str, bool]:
    ruff = [sys.executable, "-m", "ruff", "check", "--quiet", "--no-cache", f"--config={HERE / 'ruff.toml'}"]
    mypy = [sys.executable, "-m", "mypy", "--strict", "--no-error-summary", f"--cache-dir={scratch}"]
    # An exempt module may be imported and called, and stays unchecked.
    mypy += ["--follow-imports=silent", "--allow-untyped-calls"]
    results = {}
    # One at a time, since mypy refuses two modules of the same name, and all scripts are `__main__`.
    for path in find({".py", ".pyi"}, b"python"):
        if path not in EXEMPT:
            results[f"ruff {path}"] = passes(*ruff, "--", path)
        if needs_types(path):
            results[f"mypy {path}"] = passes(*mypy, "--", path)
    return results


def check_javascript(scratch: Path) -> dict[str, bool]:
    """Works on copies, since the tools want a suffix, and tsc would also check the exempt files that are imported."""
    (scratch / "node_modules").symlink_to(HERE / "node_modules")
    eslint = ["node_modules/.bin/eslint", "--max-warnings=0", f"--config={HERE / 'eslint.config.js'}"]
    tsc = ["node_modules/.bin/tsc", "--allowJs", "--checkJs", "--strict", "--noEmit", "--skipLibCheck"]
    tsc += ["--target", "es2022", "--module", "preserve", "--moduleDetection", "force", "--types", "node"]
    copies = {
        path: path if path.suffix in JAVASCRIPT else Path(f"{path}.script.js") for path in find(JAVASCRIPT, b"node")
    }
    for path, copy in copies.items():
        (scratch / copy).parent.mkdir(parents=True, exist_ok=True)
        (scratch / copy).write_bytes(path.read_bytes())
    results = {}
    for path, copy in copies.items():
        if path not in EXEMPT:
            results[f"eslint {path}"] = passes(*eslint, f"./{copy}", folder=scratch)
        if not needs_types(path):
            (scratch / copy).write_bytes(b"// @ts-nocheck\n" + re.sub(rb"^#!", b"//", path.read_bytes()))
    for path in filter(needs_types, copies):
        results[f"tsc {path}"] = passes(*tsc, f"./{copies[path]}", folder=scratch)
    return results


def main() -> None:
    with tempfile.TemporaryDirectory() as cache, tempfile.TemporaryDirectory() as copies:
        results = check_python(Path(cache)) | check_javascript(Path(copies))
    for name, passed in results.items():
        print("ok    " if passed else "FAILED", name)
    sys.exit(0 if all(results.values()) else 1)


main()
