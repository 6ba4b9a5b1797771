//! Programs that never end, each of one shape.

/// One dwarf who walks to and fro, and goes back to the manager for more.
pub const PACING: &str = include_str!("pacing.armok");

/// Copies its input to its output.
pub const CAT: &str = "->ww<w\n+>>mwmm<w>md<w";

/// One dwarf who digs on for ever. A manager on each new tile has the pile that names routine 62.
pub fn mining() -> String {
    format!("{}-mm>ww\n+>>mm>ww", "-".repeat(61))
}

/// One dwarf who runs brainfuck, which is mostly stretches of one order. The bare loop knows no comments.
pub fn loops() -> String {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/loops.b");
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_cratefort"));
    let program = String::from_utf8(command.args(["compile", source]).output().unwrap().stdout);
    program.unwrap().lines().filter(|line| !line.starts_with("//")).collect()
}

/// A thousand dwarves who join the first one's loop once he has built the office.
pub fn crowd() -> String {
    format!("{PACING}\n{}", format!("+{}>w\n", "><".repeat(8)).repeat(999))
}

/// The first dwarf, among ten thousand who die at once.
pub fn graveyard() -> String {
    format!("{PACING}\n{}", "+".repeat(10_000))
}

/// The player pulls a crate onto a mark, takes its code, carries that out, and pushes it back.
pub fn busy_yard(rows_of_100_crates: usize) -> String {
    let crates = format!("{}\n", "B".repeat(100)).repeat(rows_of_100_crates);
    include_str!("yard.soko").replacen("---", &format!("{crates}---"), 1)
}

/// A player who walks north for ever over plain grass.
pub const WALK: &str = include_str!("walk.ron");

/// A short run on many seeds of the forest. It keeps to its map, or first steps off it into the world.
pub fn seeds(count: u64, leaves_the_map: bool) -> String {
    let actions = if leaves_the_map { "3d 3u r" } else { "r" };
    format!(
        r#"(version: 1, name: "", world: "\"forest\"", program: Sokolang("@A*\n...\n---\n---\n{actions}"),
            cases: [(name: "", seeds: (from: 1, to: {count}))])"#
    )
}

/// A run of seven turns on many inputs, each with its oracle's run.
pub fn words(count: u64) -> String {
    format!(
        r#"(version: 2, name: "", program: Armok("+>>mwww"),
            cases: [(name: "", inputs: "[a-z]{{8}}", oracle: Reference, seeds: (from: 1, to: {count}))])"#
    )
}

/// A program just within the editors' limit, in lines of 60 letters.
#[cfg(feature = "gui")]
pub fn long_program() -> String {
    format!("+>>\n{}", format!("{}\n", "mmmmmmdddddd".repeat(5)).repeat(17_000))
}

pub fn thousand_cases() -> String {
    let cases = (0..1000)
        .map(|n| format!("(name: \"case {n}\", input: \"line {n}\", output: \"line {n}\"),\n"));
    format!(
        "(version: 1, name: \"cat\", program: Armok({CAT:?}), cases: [{}])",
        String::from_iter(cases)
    )
}
