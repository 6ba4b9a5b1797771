//! A full disk or a missing display gets a message, and leaves no half-written file.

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
