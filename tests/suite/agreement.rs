//! The product against the plain models, and laws that hold for every program.

use std::collections::HashSet;

use proptest::{prelude::*, sample::select};
use serde_json::{Value, json};

use super::{
    random,
    sandbox::{Sandbox, report},
};
use crate::bare::{
    armok::{self, Fortress},
    sokolang::Yard,
};

/// `actual` with only what `expected` has, since reports may gain keys at any depth.
fn trimmed_to(actual: &Value, expected: &Value) -> Value {
    match (actual, expected) {
        (Value::Object(_), Value::Object(keys)) => {
            keys.iter().map(|(key, part)| (key.clone(), trimmed_to(&actual[key], part))).collect()
        }
        (Value::Array(ours), Value::Array(theirs)) if ours.len() == theirs.len() => {
            ours.iter().zip(theirs).map(|(ours, theirs)| trimmed_to(ours, theirs)).collect()
        }
        _ => actual.clone(),
    }
}

/// The rows of `world --json`, with each float as the text that Rust would print for it.
fn rows(json: &str) -> Value {
    let world: Value = serde_json::from_str(json).unwrap();
    if world["type"] != "float" {
        return world["rows"].clone();
    }
    // serde_json may be a bit off when it reads a float, and the standard parser never is.
    let (_, rows) = json.split_once("[[").unwrap();
    let row = |row: &str| {
        Value::from_iter(row.split(',').map(|number| {
            format!("{:?}", number.trim_matches(['"', ' ']).parse::<f64>().unwrap()).to_lowercase()
        }))
    };
    rows.split_once("]]").unwrap().0.split("],[").map(row).collect()
}

proptest! {
    #![proptest_config(random::config(1500))]

    #[test]
    fn the_ecs_and_a_bare_loop_agree_on_armok(program in random::armok(), input in "[\0-\u{3}aé]{0,6}") {
        let routines = armok::parse(&program);
        let mut bare = Fortress::new(&routines, &input);
        bare.run(200);
        prop_assert_eq!(trimmed_to(&report("a.armok", &program, &input, 200), &bare.report()), bare.report());
    }

    #[test]
    fn the_ecs_and_a_bare_loop_agree_on_sokolang(program in random::sokolang(), input in "(-?[0-9]{1,2}\n|é!\n|\n){0,3}") {
        let (mut bare, mut steps) = Yard::new(&program, &input);
        let end = bare.run(&mut steps, 150);
        prop_assert_eq!(trimmed_to(&report("a.soko", &program, &input, 150), &bare.report(end)), bare.report(end));
    }
}

proptest! {
    #![proptest_config(random::config(300))]

    #[test]
    fn the_evaluator_and_a_tree_walk_agree(
        term in random::world(),
        seed in select(&[0, 5, -9, 1 << 33][..]),
        (left, top) in select(&[(-40, 2), (-40, 2), (1000, -77), (i32::MAX - 80, i32::MIN + 5)][..]),
    ) {
        let row = |y| (left..left + 70).map(|x| Some(term.at(seed, x, y)?.to_json())).collect::<Option<Value>>();
        let expected: Option<Value> = (top - 4..=top).rev().map(row).collect();
        let place = [format!("--seed={seed}"), format!("--at={left},{top}")];
        let said = Sandbox::with("a.world", term.to_string()).run(&["world", "a.world", "--json", "--size=70x5", &place[0], &place[1]]);
        match expected {
            Some(expected) => prop_assert!(said.status == 0 && rows(&said.out) == expected, "{term}\n{}", said.err),
            None => prop_assert!(said.status == 2 && said.err.contains(" at x = "), "{term}\n{}", said.err),
        }
    }

    #[test]
    fn rocks_are_conserved(routines in proptest::collection::vec("[mmd<>>]{0,40}", 1..6)) {
        // With no magma and no work, every rock is from a wall and lies or is carried somewhere.
        let program = routines.iter().map(|orders| format!("+{orders}")).collect::<String>();
        let world = "if x < 3 then {stone} else {stone, wall}";
        let text = super::sandbox::scenario(&format!("world: {world:?}, program: Armok({program:?})"));
        let mut run = cratefort::Scenario::parse("a.ron", text).unwrap().start().unwrap();
        let mut last_open = 2;
        while run.end().is_none() {
            run.step(1);
            let state: Value = serde_json::from_str(&run.to_json()).unwrap();
            let all = |key: &'static str| ["dwarves", "tiles"].into_iter().flat_map(|list| state[list].as_array().unwrap()).map(move |item| item[key].as_i64().unwrap());
            last_open = last_open.max(all("x").max().unwrap());
            prop_assert_eq!(all("rocks").sum::<i64>(), 64 * (last_open - 2));
        }
    }

    #[test]
    fn crates_never_overlap(program in random::sokolang()) {
        let mut run = cratefort::Scenario::parse("a.soko", &program).unwrap().start().unwrap();
        for _ in 0..40 {
            run.step(1);
            let state: Value = serde_json::from_str(&run.to_json()).unwrap();
            let places: Vec<_> = state["crates"].as_array().unwrap().iter().chain([&state["player"]]).map(|it| json!([it["x"], it["y"]])).collect();
            prop_assert_eq!(places.iter().collect::<HashSet<_>>().len(), places.len());
        }
    }
}
