//! Each limit of `docs/limits.md` refuses clearly, under a cap of 2 GiB where the system has one.

use super::sandbox::{Said, Sandbox, scenario};

pub fn capped(sandbox: &Sandbox, arguments: &[&str]) -> Said {
    if cfg!(target_os = "linux") {
        sandbox.run_after("ulimit -v 2097152", arguments)
    } else {
        sandbox.run(arguments)
    }
}

fn world(text: &str) -> Said {
    capped(
        &Sandbox::with("a.world", text),
        &["world", "a.world", "--json", "--at=1,1", "--size=2x1"],
    )
}

fn run(name: &str, text: &str) -> Said {
    capped(&Sandbox::with(name, text), &["run", name])
}

fn actions(text: &str) -> Said {
    run("a.soko", &format!("@.*\n---\n---\n{text}"))
}

#[test]
fn file_size() {
    run("a.armok", &" ".repeat(16 << 20)).expect(0, "finished");
    run("a.armok", &" ".repeat((16 << 20) + 1)).expect(2, "limit of 16 MiB");
}

#[test]
fn nesting() {
    let nested = |open: &str, inner: &str, close: &str, depth| {
        format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
    };
    world(&nested("(", "x", ")", 250)).expect(0, "[[1,2]]");
    for (open, close) in [
        ("(", ")"),
        ("overlay [", "]"),
        ("abs (", ")"),
        ("- ", ""),
        ("if true then ", " else 0"),
        ("let a = ", " in a"),
    ] {
        world(&nested(open, "x", close, 100_000)).expect(2, "limit of 256");
    }
    actions(&nested("[", "r", "]", 1000)).expect(0, "finished");
    actions(&nested("[", "r", "]", 100_000)).expect(2, "limit of 1000");
    run("a.ron", &scenario(&format!("cases: {}", nested("[", "", "]", 100_000))))
        .expect(2, "limit of 64");
}

#[test]
fn long_flat_expressions_need_no_stack() {
    world(&format!("x{}", " + x".repeat(99_999))).expect(0, "[[100000,200000]]");
    world(&format!("{}x", "if x == 0 then 0 else ".repeat(30_000))).expect(0, "[[1,2]]");
    world(&format!("let a = x in {}a", "let a = a + 1 in ".repeat(20_000)))
        .expect(0, "[[20001,20002]]");
    world(&format!("let a = x in {}a", "let a = a + 1 in ".repeat(60_000)))
        .expect(2, "limit of 50,000");
}

/// A long line of bindings is worked out beforehand, for all tiles.
#[test]
fn a_fault_deep_in_a_line_of_bindings_counts_only_where_it_is_needed() {
    let line = format!("let a = 6 / (x - 1) in {}", "let a = a + 1 in ".repeat(500));
    world(&format!("{line}if x == 1 then 0 else a")).expect(0, "[[0,506]]");
    world(&format!("{line}if x == 2 then 0 else a"))
        .expect(2, "division by zero at x = 1")
        .expect(2, "a.world:1:11");
}

#[test]
fn tokens() {
    world(&"1+".repeat(2_100_000)).expect(2, "limit of 4,000,000 tokens");
}

#[test]
fn octaves() {
    world("perlin 0 64 0.1 0.5").expect(0, "float");
    world("perlin 0 9000000000000 0.1 0.5").expect(2, "limit of 64 octaves");
}

#[test]
fn work_for_one_cell() {
    let doubling =
        |step: &str| format!("let a = x in {}a", format!("let a = {step} in ").repeat(60));
    world(&doubling("a + a")).expect(0, "[[1152921504606846976,2305843009213693952]]");
    world(&doubling("imap (x + 1) y a + imap (x * 2) y a")).expect(2, "steps");
}

#[test]
fn robots_in_a_cell() {
    world(&format!("let a = {{robot: dwarf}} in {}a", "let a = a <> a in ".repeat(40)))
        .expect(2, "limit of 31 robots");
}

#[test]
fn import_depth() {
    let sandbox = Sandbox::new();
    for depth in 0..100 {
        sandbox.put(&format!("w{depth}.world"), format!("\"w{}\"", depth + 1));
    }
    capped(&sandbox, &["world", "w0.world"]).expect(2, "limit of 64");
}

#[test]
fn areas_seeds_and_pictures() {
    run(
        "a.ron",
        &scenario("area: (x: 0, y: 0, width: 60000, height: 60000), program: Armok(\"+\")"),
    )
    .expect(2, "limit of 4,194,304 tiles");
    run(
        "a.ron",
        &scenario(
            "program: Armok(\"+\"), cases: [(name: \"a\", seeds: (from: 0, to: 9000000000))]",
        ),
    )
    .expect(2, "limit of 1,000,000 seeds");
    let sandbox = Sandbox::with("a.armok", "+");
    capped(&sandbox, &["world", "-e", "x", "--size", "100000x100000"]).expect(2, "limit");
    capped(&sandbox, &["world", "-e", "x", "--size", "100000x100000", "--stats"])
        .expect(2, "limit");
    capped(&sandbox, &["world", "-e", "x", "--size", "2000x2000", "--png", "a.png"])
        .expect(2, "limit of 262,144");
    capped(&sandbox, &["record", "a.armok", "-o", "a.gif", "--size", "9000x9000"])
        .expect(2, "limit of 4096");
}

#[test]
fn dwarves_as_written() {
    run("a.armok", &"+".repeat(1_000_001)).expect(2, "limit of 1,000,000 dwarves");
}

#[test]
fn dwarves_as_born() {
    let program = format!("-{} +>>mmmmmmm<w>md<w", "w".repeat(30));
    run("a.ron", &scenario(&format!("rules: Fortress, program: Armok({program:?})")))
        .expect(1, "limit of 1,000,000 dwarves");
}

#[test]
fn crates() {
    run("a.soko", &format!("@*{}\n---\n---\nr", "A".repeat(250_001)))
        .expect(2, "limit of 250,000 crates");
}

#[test]
fn call_depth() {
    run("a.armok", "-w> +>>mm<w>md<w").expect(1, "limit of 10,000,000");
}

#[test]
fn cave_length() {
    run("a.armok", &format!("{}-mm>ww\n+>>mm>ww", "-".repeat(61)))
        .expect(1, "limit of 3,000,000 tiles");
}

#[test]
fn input_that_is_kept_for_a_recording() {
    let sandbox = Sandbox::with("a.soko", "@**\n---\n@:13\n---\nrw");
    sandbox.put("lines", "🪨".repeat((8 << 20) + 1));
    capped(&sandbox, &["record", "a.soko", "-o", "a.gif", "--input-file", "lines"])
        .expect(1, "more input than the limit of 32 MiB");
}

#[test]
fn stack_values() {
    let sandbox = Sandbox::with("a.soko", "@**\n---\n@:12\n---\nrw");
    sandbox.put("line", "x".repeat(10_000_001));
    capped(&sandbox, &["run", "a.soko", "--input-file", "line"]).expect(1, "limit of 10,000,000");
}

#[test]
fn captured_output() {
    let sandbox = Sandbox::with("a.soko", "a@**\n---\n@:12\na:10\n---\nrwlprw");
    sandbox.put("line", "🪨".repeat((8 << 20) + 1));
    capped(&sandbox, &["run", "a.soko", "--input-file", "line", "--json"])
        .expect(1, "limit of 32 MiB");
}

#[test]
fn names_images_and_prerequisites() {
    let with = |fields: String| scenario(&format!("program: Armok(\"+\"), {fields}"));
    let names = String::from_iter((0..10_000).map(|number| format!("(name: \"n{number}\"),")));
    run("a.ron", &with(format!("palette: [{names}]"))).expect(2, "limit of 10000 names");

    let sandbox = Sandbox::new();
    let mut image = Vec::new();
    png::Encoder::new(&mut image, 1025, 1)
        .write_header()
        .unwrap()
        .write_image_data(&[0; 1025])
        .unwrap();
    sandbox
        .put("a.png", image)
        .put("a.ron", with("palette: [(name: \"a\", look: Image(\"a.png\"))]".into()));
    capped(&sandbox, &["run", "a.ron"]).expect(2, "limit of 1024 pixels");
    for number in 0..600 {
        let challenge = format!(
            "challenge: (brief: \"\", starter: Armok(\"+\"), requires: [\"c{}\"])",
            number + 1
        );
        sandbox.put(&format!("c{number}.ron"), with(challenge));
    }
    capped(&sandbox, &["run", "c0.ron"]).expect(2, "limit of 500");
}

#[test]
fn huge_counts_around_nothing_do_not_hang() {
    let huge = "9000000000000000000";
    actions(&format!("{huge}[{huge}[+r]] 2r")).expect(0, "finished in 2 turns");
    actions(&format!("{huge}[@l 0r]")).expect(1, "stalled");
    actions("99999999999999999999999r").expect(2, "a.soko:4:1");
}
