//! A temporary folder to put files in and to run the binary in.

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::Duration,
};

use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_cratefort");
/// Only so that a hang fails and does not hold the suite up for ever.
const PATIENCE: Duration = Duration::from_secs(300);

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files with this extension below a folder of the repository, sorted.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(repository().join(folder)).sort_by_file_name().into_iter();
    entries
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect()
}

pub struct Sandbox(TempDir);

#[derive(Debug, PartialEq)]
pub struct Said {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Said {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON in {self:?}"))
    }

    /// Windows has other quotes in the command of `watch it`. This gives those of other systems.
    pub fn with_posix_quotes(mut self) -> Self {
        let lines = self.out.split_inclusive('\n').map(|line| {
            let is_command = cfg!(windows) && line.starts_with("  watch it");
            if is_command { line.replace('"', "'") } else { line.to_owned() }
        });
        self.out = lines.collect();
        self
    }

    #[track_caller]
    pub fn expect(self, status: i32, text: &str) -> Self {
        let short = |text: &str| text.chars().take(3000).collect::<String>();
        let is_right =
            self.status == status && (self.out.contains(text) || self.err.contains(text));
        assert!(
            is_right,
            "wanted status {status} and {text:?}, but got {}:\n{}{}",
            self.status,
            short(&self.out),
            short(&self.err)
        );
        self
    }
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let sandbox = Self::new();
        sandbox.put(name, contents);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        self.names_in("")
    }

    pub fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        self.command_of(BINARY, arguments)
    }

    pub fn command_of(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).stdin(Stdio::null());
        command
            .env("CRATEFORT_HOME", self.path("home"))
            .env("PULSE_SERVER", format!("unix:{}", self.path("sound-server").display()))
            .env_remove("CLICOLOR_FORCE")
            .env_remove("GITHUB_ACTIONS")
            .env_remove("GITHUB_WORKSPACE")
            .env_remove("CRATEFORT_SITE");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Said {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Said {
        finish(self.command(arguments), input.as_ref())
    }

    /// Runs the binary after `setup`, which is shell text such as a `ulimit`.
    pub fn run_after(&self, setup: &str, arguments: &[&str]) -> Said {
        let script = format!("{setup}; exec \"$0\" \"$@\"");
        finish(self.command_of("sh", &[&["-c", &script, BINARY], arguments].concat()), b"")
    }
}

pub fn finish(command: Command, input: &[u8]) -> Said {
    let output = assert_cmd::Command::from_std(command)
        .write_stdin(input)
        .timeout(PATIENCE)
        .output()
        .unwrap();
    let [out, err] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Said { status: output.status.code().unwrap_or(-1), out, err }
}

/// A scenario with these fields after its version and name.
pub fn scenario(fields: &str) -> String {
    format!("(version: 1, name: \"test\", {fields})")
}

/// The final state of a file that is given as text.
pub fn report(name: &str, text: &str, input: &str, last_turn: u64) -> serde_json::Value {
    let mut run = cratefort::Scenario::parse(name, text).unwrap().start_with(input).unwrap();
    run.finish(last_turn);
    serde_json::from_str(&run.to_json()).unwrap()
}
