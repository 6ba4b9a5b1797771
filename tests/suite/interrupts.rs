//! A command that is stopped by a signal says so, and leaves no half-written file.

use std::{
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
};

use super::sandbox::{Sandbox, scenario};

/// Each signal's name, with the status and the word that it ends a command with.
const SIGNALS: [(&str, Option<i32>, &str); 3] =
    [("INT", Some(130), "interrupted"), ("TERM", Some(143), "terminated"), ("KILL", None, "")];

/// Waits for something that a running command does. It is false if the command ends first.
fn runs_until(child: &mut Child, has_happened: impl Fn() -> bool) -> bool {
    while !has_happened() {
        if child.try_wait().unwrap().is_some() {
            return false;
        }
        std::thread::yield_now();
    }
    true
}

/// Sends the signal with this name, and gives the status and the last words.
fn signal(child: Child, name: &str) -> (Option<i32>, String) {
    let kill = format!("kill -{name} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stderr).into_owned())
}

/// Only Linux shows a file that has no name, such as the GIF while it is being made.
#[cfg(target_os = "linux")]
#[test]
fn a_recording_that_is_stopped_leaves_nothing() {
    let sandbox = Sandbox::with("a.soko", "@.*\n---\n---\nl");
    for (name, status, word) in SIGNALS {
        let arguments =
            ["record", "a.soko", "-o", "a.gif", "--max-turns=2000", "--seconds=600", "--trace"];
        let mut child = sandbox.command(&arguments).stderr(Stdio::piped()).spawn().unwrap();
        // The pictures are made after the last line of the trace.
        let trace = BufReader::new(child.stderr.as_mut().unwrap()).lines();
        assert!(trace.map_while(Result::ok).any(|line| line.starts_with("turn 2000")));
        let open_files = format!("/proc/{}/fd", child.id());
        let has_begun_the_gif = || {
            let files = std::fs::read_dir(&open_files).into_iter().flatten().flatten();
            let mut names = files.filter_map(|file| file.path().read_link().ok());
            names.any(|name| name.to_string_lossy().ends_with("(deleted)"))
        };
        assert!(runs_until(&mut child, has_begun_the_gif));
        let (actual, said) = signal(child, name);
        assert!(actual == status && said.contains(word), "{name}: {actual:?}, {said}");
        assert_eq!(sandbox.names(), ["a.soko"]);
    }
}

#[test]
fn an_interrupted_test_writes_no_report() {
    let cases = "(name: \"short\", max_turns: 1, end: TurnLimit), (name: \"endless\", max_turns: 9000000000000)";
    let sandbox = Sandbox::with(
        "a.ron",
        scenario(&format!("program: Sokolang(\"@.*\\n---\\n---\\nl\"), cases: [{cases}]")),
    );
    let mut command = sandbox.command(&["test", "a.ron", "--junit", "a.xml", "--bless"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    assert_eq!(signal(child, "INT").0, Some(130));
    assert_eq!(sandbox.names(), ["a.ron"]);
}

#[test]
fn an_interrupted_write_leaves_no_lock_behind() {
    // A long text keeps the lock there for a while. If the signal still comes too late, it tries again.
    let comments = "// a line that has to be kept\n".repeat(400_000);
    let text = comments + &scenario(r#"program: Armok("+"), cases: [(name: "a", turns: 9)]"#);
    let sandbox = Sandbox::new();
    let was_locked = (0..20).any(|_| {
        let mut command = sandbox.put("a.ron", &text).command(&["test", "a.ron", "--bless"]);
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        runs_until(&mut child, || sandbox.path(".a.ron.lock").exists())
            && signal(child, "INT").0 == Some(130)
    });
    assert!(was_locked);
    assert_eq!(sandbox.names(), ["a.ron"]);
}

#[test]
fn an_import_that_is_stopped_leaves_only_whole_challenges() {
    let arguments = ["import", "a.sok", "-o", "out"];
    for (name, status, _) in SIGNALS {
        // An import that gets to its end before the signal shows nothing, so a longer one follows.
        let stopped_midway = [300, 3000, 20_000].into_iter().find_map(|levels| {
            let sandbox = Sandbox::with("a.sok", "5#|#@$.#|5#\nR\n\n".repeat(levels));
            let mut child = sandbox.command(&arguments).stderr(Stdio::null()).spawn().unwrap();
            let has_begun = || sandbox.path("out").exists() && sandbox.names_in("out").len() > 20;
            let is_stopped = runs_until(&mut child, has_begun) && signal(child, name).0 == status;
            (is_stopped && sandbox.names_in("out").len() < levels).then_some((sandbox, levels))
        });
        let (sandbox, levels) = stopped_midway.expect(name);
        for file in sandbox.names_in("out") {
            if file.ends_with(".ron") {
                assert!(sandbox.text(&format!("out/{file}")).ends_with("\n)\n"), "{name}: {file}");
            } else {
                assert_eq!(name, "KILL", "{file} is left over");
            }
        }
        sandbox.run(&arguments).expect(0, "already there");
        assert_eq!(sandbox.names_in("out").len(), levels);
    }
}
