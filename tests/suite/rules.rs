//! The rules that the plain models leave out: the fortress, and both languages on terrain.

use serde_json::{Value, json};

use super::sandbox::{Sandbox, report, scenario};

/// Runs `program` under fortress rules where dwarves start on this workshop, left of a vein.
fn at(workshop: &str, program: &str) -> Value {
    let world = format!(
        "if x == 1 then {{stone, {workshop}}} else if x == 2 then {{stone, rubble}} else if x > 2 then {{stone, vein}} else {{stone}}"
    );
    report(
        "a.ron",
        &scenario(&format!("rules: Fortress, world: {world:?}, program: Armok({program:?})")),
        "",
        1000,
    )
}

fn of_dwarves(report: &Value, pointer: &str) -> Value {
    report["dwarves"]
        .as_array()
        .unwrap()
        .iter()
        .map(|dwarf| dwarf.pointer(pointer).cloned())
        .collect()
}

#[test]
fn loads_above_three_build_only_under_fortress_rules() {
    let names = ["jail", "mayor", "lever", "nursery", "stockpile", "mason", "crusher"];
    for (load, name) in (4..).zip(names) {
        let sandbox = Sandbox::with("a.armok", format!("+>>{}w", "m".repeat(load)));
        assert_eq!(
            sandbox.run(&["run", "a.armok", "--json"]).json()["dwarves"][0]["death"]["cause"],
            "madness"
        );
        assert_eq!(
            sandbox.run(&["run", "a.armok", "--json", "--rules", "fortress"]).json()["tiles"][0]["workshop"],
            name
        );
    }
}

#[test]
fn a_jail_holds_until_somebody_works_there() {
    assert_eq!(at("jail", "+w")["end"], "stalled");
    // The second is freed on turn 3, and dies in that very turn because his place is still to come.
    assert_eq!(of_dwarves(&at("jail", "+><w +w"), "/death/turn"), json!([4, 3]));
}

#[test]
fn a_mayor_gives_orders_to_whoever_steps_in() {
    assert_eq!(of_dwarves(&at("mayor", "-mmm +m>d<"), "/rocks"), json!([3]));
    assert_eq!(of_dwarves(&at("mayor", "+mm>dd<"), "/death/cause"), json!(["no_such_routine"]));
}

#[test]
fn the_lever_floods_everybody_at_once() {
    assert_eq!(
        of_dwarves(&at("lever", "+mm +mw +mm"), "/death/cause"),
        json!(["flood", "flood", "flood"])
    );
    assert_eq!(of_dwarves(&at("lever", "+mm +mw +mm"), "/rocks"), json!([2, 1, 1]));
}

#[test]
fn a_newborn_takes_the_next_id_and_acts_next_turn() {
    let report = at("nursery", "-m +m>d<w");
    assert_eq!(
        (of_dwarves(&report, "/id"), of_dwarves(&report, "/death/turn")),
        (json!([2, 3]), json!([6, 7]))
    );
}

#[test]
fn the_arithmetic_workshops_use_load_and_pile() {
    // He leaves a pile of 3, and comes back with 7.
    let program = "+mmm>ddd<mmmmmmmw";
    for (workshop, load, piles) in [
        ("stockpile", 3, json!([7, 6])),
        ("mason", 21, json!([3, 6])),
        ("crusher", 2, json!([1, 3, 6])),
    ] {
        let report = at(workshop, program);
        let actual: Value =
            report["tiles"].as_array().unwrap().iter().map(|tile| tile["rocks"].clone()).collect();
        assert_eq!((&report["dwarves"][0]["rocks"], actual), (&json!(load), piles), "{workshop}");
    }
}

#[test]
fn overflow_is_an_error() {
    assert_eq!(at("mason", &format!("+>mmmmmmmmmdddddddd<{}", "w".repeat(30)))["end"], "error");
}

#[test]
fn terrain_gives_the_cave_its_meanings() {
    let fate = |cell: &str, program: &str| {
        let report = report(
            "a.ron",
            &scenario(&format!(
                "world: \"if x == 2 then {cell} else {{stone}}\", program: Armok({program:?})"
            )),
            "",
            99,
        );
        json!([
            report["dwarves"][0]["death"]["cause"],
            report["dwarves"][0]["rocks"],
            report["tiles"][0]["rocks"]
        ])
    };
    assert_eq!(fate("{stone, vein}", "+m>"), json!(["melancholy", 1, 255]));
    assert_eq!(fate("{bedrock}", "+m>"), json!(["wall", 0, null]));
    assert_eq!(fate("{stone, water}", "+>"), json!(["drowned", 0, null]));
    assert_eq!(fate("{magma, wall}", "+m>"), json!(["magma", 0, null]));
    assert_eq!(fate("{stone, wall}", "+m<d<"), json!(["wall", 1, 63]));
}

#[test]
fn the_classic_cave_works_for_every_seed() {
    for seed in [i64::MIN, i64::MAX] {
        Sandbox::new()
            .run(&["world", "-e", "\"cave\"", "--stats", &format!("--seed={seed}")])
            .expect(0, "magma");
    }
}

#[test]
fn the_world_places_the_player_crates_and_marks_inside_the_area() {
    let world = "{grass} <> mask (y == 0) (if x == 0 then {robot: player} else if x == 1 then {crate A} else if x == 3 || x == 9 then {mark} else {blank})";
    let text = scenario(&format!(
        "world: {world:?}, area: (x: 0, y: 0, width: 5, height: 1), program: Sokolang(\"---\\n---\\nr\")"
    ));
    let report = report("a.ron", &text, "", 99);
    assert_eq!(
        json!([report["end"], report["turns"], report["crates"][0]["x"]]),
        json!(["finished", 2, 3])
    );
}

#[test]
fn a_map_is_bounded_only_where_there_is_no_world() {
    let x_after = |world: &str| {
        report(
            "a.ron",
            &scenario(&format!("{world} program: Sokolang(\"@.*\\n---\\n---\\nl\")")),
            "",
            5,
        )["player"]["x"]
            .clone()
    };
    assert_eq!(
        [x_after(""), x_after("world: \"{grass}\","), x_after("world: \"mask (x < -2) {tree}\",")],
        [0, -5, -2]
    );
}
