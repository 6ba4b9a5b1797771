//! A batch takes many turns, and a lone dwarf a stretch of one order in one step. That must never show.

use cratefort::Scenario;
use proptest::{collection::vec, prelude::*, sample::select};

use super::{
    random::{self, config},
    sandbox::repository,
};

/// What a tile of the cave may be. The heaps are a few rocks short of overflowing.
const TILES: [&str; 14] = [
    "blank",
    "blank",
    "blank",
    "blank",
    "rubble",
    "wall",
    "bedrock",
    "water",
    "trader",
    "heap",
    "manager",
    "mayor",
    "stockpile",
    "jail",
];

fn scenario(tiles: &[&str], program: &str) -> Scenario {
    let row = (2..).zip(tiles).map(|(x, tile)| format!("if x == {x} then {{{tile}}} else "));
    let text = format!(
        r#"(version: 1, name: "a", rules: Fortress, program: Armok("{program}"),
        palette: [(name: "heap", meaning: Pile({}))],
        world: "{}if x > 30 then (if 1 / (x - 33) > 5 then {{blank}} else {{rubble}}) else {{stone}}")"#,
        i64::MAX - 5,
        String::from_iter(row),
    );
    Scenario::parse("a.ron", text).unwrap()
}

fn programs() -> impl Strategy<Value = String> {
    let stretch = (
        select(&[">", ">", "<", "m", "m", "d", "w"][..]),
        prop_oneof![3 => 1..4_usize, 1 => 1..80_usize],
    );
    let routine = || {
        vec(stretch.clone(), 0..12).prop_map(|stretches| {
            String::from_iter(stretches.into_iter().map(|(order, count)| order.repeat(count)))
        })
    };
    (routine(), routine(), select(&["-", "-", "+"][..]), routine())
        .prop_map(|(first, second, sign, third)| format!("-{first}+{second}{sign}{third}"))
}

/// The run is compared with one that takes single turns, after each of these numbers of turns.
#[track_caller]
fn assert_same_as_single_turns(scenario: &Scenario, steps: &[u64]) -> String {
    let [mut quick, mut slow] = [(); 2].map(|()| scenario.start_with("input").unwrap());
    for &turns in steps {
        quick.step(turns);
        (0..turns).for_each(|_| slow.step(1));
        assert_eq!(quick.to_json(), slow.to_json());
        assert_eq!(
            quick.error().map(|error| error.to_string()),
            slow.error().map(|error| error.to_string())
        );
    }
    quick.error().map(|error| error.to_string()).unwrap_or_default()
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn a_run_is_the_same_in_steps_of_any_length(
        tiles in vec(select(&TILES[..]), 0..10),
        program in programs(),
        steps in vec(1..120_u64, 1..6),
    ) {
        assert_same_as_single_turns(&scenario(&tiles, &program), &steps);
    }

    #[test]
    fn so_is_a_sokolang_run_in_a_world_with_crates_and_faults(
        program in random::sokolang(),
        seed in 0..1000_i64,
        steps in vec(1..120_u64, 1..6),
    ) {
        let world = "if x < -3 - seed % 3 || y < -14 then mask (1 / (x - x) > 0) {stone} \
            else if x >= 13 && hash % 3 == 0 then {stone, crate A} else if hash % 9 == 0 then {bricks} else {stone}";
        let program = program.replace('#', " ");
        let text = format!(
            r#"(version: 1, name: "a", seed: {seed}, world: "{world}", program: Sokolang({program:?}),
            area: (x: 13, y: 2, width: 4, height: 12))"#
        );
        assert_same_as_single_turns(&Scenario::parse("a.ron", text).unwrap(), &steps);
    }
}

proptest! {
    #![proptest_config(config(4))]

    #[test]
    fn so_is_one_that_is_full_of_calls(steps in vec(1..400_u64, 50)) {
        let scenario = Scenario::load(repository().join("scenarios/tape-of-rocks.ron")).unwrap();
        assert_same_as_single_turns(&scenario, &steps);
    }
}

#[test]
fn what_ends_a_run_in_the_middle_of_a_stretch_comes_on_its_own_turn() {
    let ends = [
        (
            &["heap", "blank", "rubble"][..],
            "+>>mmmmmmmmmdddddddd",
            "on turn 17: the pile does not fit",
        ),
        (
            &["blank", "heap", "rubble"],
            "+>mmmmmmmm>wwmmmmmmmmmmmmmmmm",
            "on turn 26: his load does not fit",
        ),
        (&[], &format!("+{}", ">".repeat(50)), "at x = 33"),
    ];
    for (tiles, program, error) in ends {
        let said = assert_same_as_single_turns(&scenario(tiles, program), &[100]);
        assert!(said.contains(error), "{program}: {said}");
    }
}
