//! How long a user has to wait: for a seek, a frame or an error.

use std::{path::Path, time::Duration};

use cratefort::bench::Seeker;

use crate::{
    TURNS,
    client::Client,
    file,
    timer::{is_wanted, time},
    workloads,
};

/// Turns that are spread over the run, with the longest jumps first.
fn seek_targets() -> impl Iterator<Item = u64> {
    [0, TURNS, 1, TURNS - 1].into_iter().chain((1..=40).map(|index| index * 6_180_339 % TURNS))
}

fn print(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let median = times[times.len() / 2];
    println!("{name}: median {median:.1?}, slowest {:.1?}", times[times.len() - 1]);
}

pub fn seeking(folder: &Path) {
    for (name, program) in [
        ("seek/pacing", workloads::PACING.into()),
        ("seek/mining", workloads::mining()),
        ("seek/yard", workloads::busy_yard(100)),
    ] {
        if !is_wanted(name) {
            continue;
        }
        let mut seeker = Seeker::new(&file(folder, "seek", program), TURNS);
        let mut seek = |turn| (time(|| seeker.seek(turn)), time(|| seeker.check_workshops()));
        let (seeks, checks) = seek_targets().map(&mut seek).unzip();
        print(name, seeks);
        print(&format!("{name}, the workshops' entities after it"), checks);
    }
}

/// From sending a text to the language server until its diagnostics are back. Every other one has a fault.
pub fn keystrokes() {
    let lines = |line: fn(usize) -> String| String::from_iter((0..1000).map(line));
    let cases = lines(|index| format!("(name: \"{index}\", input: \"a\", output: \"a\"),\n"));
    let bindings = lines(|index| format!("  b{} = b{index} + hash % 7,\n", index + 1));
    for (name, text) in [
        ("lsp/a.armok", lines(|_| format!("+>>{}<w // a dwarf\n", "m".repeat(50)))),
        ("lsp/a.soko", format!("@..*\n---\n---\n{}", lines(|_| "r l 2[r l] p p w\n".into()))),
        ("lsp/a.world", format!("let b0 = x,\n{bindings}in b1000")),
        (
            "lsp/a.ron",
            format!("(version: 1, name: \"\", program: Armok(\"+>>mwww\"), cases: [{cases}])"),
        ),
    ] {
        if !is_wanted(name) {
            continue;
        }
        let mut client = Client::start(&[]);
        let mut type_in = |key: usize| {
            let version = client.write(name, &format!("{text}{}", ["", " 2m"][key % 2]));
            client.wait_for(|message| message["params"]["version"] == version);
        };
        print(name, (0..60).map(|key| time(|| type_in(key))).collect());
    }
}

/// Each time of a `round` as the best of three, since a virtual machine may pause for longer than any frame.
#[cfg(feature = "gui")]
fn best_of_three(round: impl Fn() -> Vec<Duration>) -> Vec<Duration> {
    let best = |ours: Vec<_>, theirs| {
        Vec::from_iter(ours.into_iter().zip(theirs).map(|(a, b)| Duration::min(a, b)))
    };
    best(best(round(), round()), round())
}

#[cfg(feature = "gui")]
pub fn frames(folder: &Path) {
    use cratefort::bench::HeadlessWindow;

    let open = |program: String| HeadlessWindow::open(&file(folder, "frame.armok", program));
    if is_wanted("frame/1,000 dwarves") {
        let round = || {
            let mut window = open(workloads::crowd());
            Vec::from_iter((0..200).map(|_| time(|| window.frame())).skip(20))
        };
        print("frame/1,000 dwarves", best_of_three(round));
    }
    if is_wanted("frame/seeking") {
        let round = || {
            let mut window = open(workloads::mining());
            let slowest_frame = |turn| {
                window.go_to(turn);
                let frames =
                    std::iter::from_fn(|| window.is_busy().then(|| time(|| window.frame())));
                frames.max().unwrap_or_default()
            };
            Vec::from_iter([TURNS].into_iter().chain(seek_targets().take(14)).map(slowest_frame))
        };
        print("frame/seeking in the miner's run, each seek's slowest", best_of_three(round));
    }
    if is_wanted("frame/editor") {
        let mut window = open(workloads::long_program());
        window.go_to(0);
        window.type_in("m");
        let idle = (0..60).map(|_| time(|| window.frame()));
        print("frame/editor with 1 MiB", idle.skip(20).collect());
        print(
            "frame/editor with 1 MiB, typing",
            (0..30).map(|_| time(|| window.type_in("d"))).collect(),
        );
    }
}
