//! A full disk, an interrupt or a missing display gets a message, and leaves no half-written file.

use std::{
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
};

use super::sandbox::{Sandbox, scenario};

/// To a program, a file size limit of nothing is a disk with no room.
const FULL_DISK: &str = "trap '' XFSZ; ulimit -f 0";

#[test]
fn a_full_disk_leaves_every_file_as_it_was() {
    let text = scenario("program: Armok(\"+\"), cases: [(name: \"a\", turns: 9)]");
    let sandbox = Sandbox::with("a.ron", &text);
    sandbox.put("old", "precious");
    for arguments in [
        &["test", "a.ron", "--bless"][..],
        &["test", "a.ron", "--junit", "old"],
        &["record", "a.ron", "-o", "old", "--size", "64x64"],
        &["world", "a.ron", "--png", "old"],
        &["new", "b"],
    ] {
        sandbox.run_after(FULL_DISK, arguments).expect(2, "can't write");
        assert_eq!(
            (sandbox.names(), sandbox.text("a.ron"), sandbox.text("old")),
            (vec!["a.ron".into(), "old".into()], text.clone(), "precious".into())
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_can_not_be_written_is_an_error() {
    Sandbox::with("a.armok", "+>>mwmw")
        .run_after("exec >/dev/full", &["run", "a.armok"])
        .expect(2, "can't write the output");
}

/// Sends the signal with this name, and gives the status and the last words.
fn signal(child: Child, name: &str) -> (Option<i32>, String) {
    let kill = format!("kill -{name} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
fn a_recording_that_is_stopped_leaves_nothing() {
    let sandbox = Sandbox::with("a.soko", "@.*\n---\n---\nl");
    for (name, status, word) in
        [("INT", Some(130), "interrupted"), ("TERM", Some(143), "terminated"), ("KILL", None, "")]
    {
        let mut command = sandbox.command(&[
            "record",
            "a.soko",
            "-o",
            "a.gif",
            "--max-turns=2000",
            "--seconds=600",
            "--trace",
        ]);
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        // The pictures are made after the last line of the trace.
        let trace = BufReader::new(child.stderr.as_mut().unwrap()).lines();
        assert!(trace.map_while(Result::ok).any(|line| line.starts_with("turn 2000")));
        std::thread::sleep(std::time::Duration::from_millis(500));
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

#[cfg(target_os = "linux")]
#[test]
fn play_without_a_display_points_to_run() {
    let said = Sandbox::with("a.armok", "+")
        .run_after("unset DISPLAY WAYLAND_DISPLAY WAYLAND_SOCKET", &["play", "a.armok"]);
    let said = said
        .expect(2, "cratefort run")
        .expect(2, if cfg!(feature = "gui") { "no display" } else { "has no window" });
    assert!(!said.err.contains("panicked"));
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
        while !sandbox.path(".a.ron.lock").exists() {
            if child.try_wait().unwrap().is_some() {
                return false;
            }
        }
        signal(child, "INT").0 == Some(130)
    });
    assert!(was_locked);
    assert_eq!(sandbox.names(), ["a.ron"]);
}
