//! Seeing into a long run: `diagram`, `--from`, `--only`, and a wrong character far from the end.

use super::sandbox::{Sandbox, files, scenario};

/// It writes `a` on turn 18, and then paces until it dies on turn 2,019.
const PACER: &str = "{shorthand}\n+>>mw w 6[<>] w 1000[<>]";

fn size_of_png(sandbox: &Sandbox, name: &str) -> (u32, u32) {
    let file = std::io::Cursor::new(std::fs::read(sandbox.path(name)).unwrap());
    png::Decoder::new(file).read_info().unwrap().info().size()
}

#[test]
fn a_diagram_has_the_size_the_options_and_the_status_of_its_run() {
    let sandbox = Sandbox::with("a.armok", PACER);
    let draw =
        |more: &[&str]| sandbox.feed(&[&["diagram", "a.armok", "-o", "a.png"], more].concat(), "a");
    draw(&[]).expect(0, "wrote a.png: turns 1 to 2,019");
    assert_eq!(size_of_png(&sandbox, "a.png"), (960, 720));
    draw(&["--size", "201x99", "--from", "20", "--max-turns", "30"]).expect(1, "turns 20 to 30");
    assert_eq!(size_of_png(&sandbox, "a.png"), (201, 99));
    draw(&["--from", "2020"]).expect(2, "--from 2020 leaves nothing: the run has 2,019 turns");
    let misnamed = sandbox.feed(&["diagram", "a.armok", "-o", "a.gif"], "a");
    misnamed.expect(0, "a.gif will be a PNG, whatever its name says");

    sandbox.put("a.soko", "@*\n---\n---\nr");
    sandbox.run(&["diagram", "a.soko", "-o", "b.png"]).expect(2, "draws only Armok");
    assert!(!sandbox.path("b.png").exists());
}

#[test]
fn a_trace_from_a_turn_or_of_some_kinds_is_that_part_of_the_whole() {
    let sandbox = Sandbox::with("a.armok", PACER);
    let trace = |more: &[&str]| {
        let said = sandbox.feed(&[&["run", "a.armok", "--trace=json"], more].concat(), "a");
        assert_eq!(said.out, "a");
        Vec::from_iter(said.err.lines().map(|line| line.parse::<serde_json::Value>().unwrap()))
    };
    let whole = trace(&[]);
    assert_eq!(trace(&["--from", "18"]), whole[17..]);
    assert_eq!(trace(&["--from", "9999"]), whole[whole.len() - 1..]);
    let late = sandbox.feed(&["run", "a.armok", "--trace", "--from", "2020"], "a");
    late.expect(0, "--from 2020 leaves nothing: the run has 2,019 turns");
    let some = trace(&["--only", "read,wrote,died", "--from", "6"]);
    assert_eq!(Vec::from_iter(some.iter().map(|line| &line["event"])), ["wrote", "died", "end"]);

    sandbox
        .run(&["run", "a.armok", "--trace", "--only", "pushed"])
        .expect(2, "its events are walked");
    sandbox.run(&["run", "a.armok", "--from", "3"]).expect(2, "only with --trace");
}

#[test]
fn every_event_in_the_gallery_can_be_asked_for() {
    let sandbox = Sandbox::new();
    for file in files("scenarios", "ron") {
        let run = ["run", file.to_str().unwrap(), "--trace=json", "--max-turns", "150"];
        let whole = sandbox.run(&run).err;
        let events = whole.lines().filter_map(|line| line.parse::<serde_json::Value>().ok());
        let kinds = std::collections::BTreeSet::from_iter(
            events.map(|it| it["event"].as_str().unwrap().to_owned()),
        );
        let only = format!("--only={}", Vec::from_iter(kinds).join(","));
        assert_eq!(sandbox.run(&[&run[..], &[&only]].concat()).err, whole, "{file:?}");
    }
}

#[test]
fn a_gif_from_a_late_turn_has_only_the_turns_that_are_left() {
    let sandbox = Sandbox::with("a.armok", PACER);
    let record = ["record", "a.armok", "-o", "a.gif", "--size", "64x64", "--from", "2016"];
    // Four turns take a second, and the still start and end 2.6 more.
    sandbox.feed(&record, "a").expect(0, "73 frames");
}

#[test]
fn a_report_shows_the_turns_up_to_a_wrong_character_that_is_far_from_the_end() {
    let fields =
        format!(r#"program: Armok({PACER:?}), cases: [(name: "c", input: "a", output: "b")]"#);
    let sandbox = Sandbox::with("a.ron", scenario(&fields));
    let said = sandbox.run(&["test", "a.ron"]).expect(1, "up to it   turn 14: ");
    assert!(
        said.out.contains("turn 18: dwarf 1 on tile 3 writes \"a\"\n  after it"),
        "{}",
        said.out
    );
    let json = sandbox.run(&["test", "a.ron", "--json"]).out;
    assert!(json.contains("turn 14: ") && json.contains("turn 2,019: "), "{json}");
}
