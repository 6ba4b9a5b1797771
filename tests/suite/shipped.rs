//! The scenarios, challenges and worlds that come with Cratefort.

use serde_json::Value;

use super::sandbox::{Sandbox, files, repository};

#[test]
fn every_shipped_scenario_passes_with_no_warning() {
    let folder = repository().join("scenarios");
    Sandbox::new().run(&["test", folder.to_str().unwrap()]).expect(0, " passed, 0 failed\n");
    Sandbox::new()
        .run(&[
            "check",
            folder.to_str().unwrap(),
            repository().join("assets/worlds").to_str().unwrap(),
        ])
        .expect(0, "0 errors, 0 warnings");
}

/// Stored stars depend on the pars, and links on the names of the cases.
#[test]
fn no_released_challenge_has_a_tighter_par_or_has_lost_a_case() {
    let released = std::fs::read(repository().join("tests/stored/1/campaign.json")).unwrap();
    let released: Value = serde_json::from_slice(&released).unwrap();
    for (file, then) in released.as_object().unwrap() {
        let path = repository().join("scenarios/challenges").join(file);
        let now = Sandbox::new().run(&["test", path.to_str().unwrap(), "--json"]).json();
        for measure in ["turns", "size", "dwarves"] {
            let par = |challenge: &Value| challenge["par"][measure].as_u64().unwrap_or(u64::MAX);
            assert!(par(&now["challenges"][0]) >= par(then), "{file} has a new par for {measure}");
        }
        for name in then["cases"].as_array().unwrap() {
            let mut cases = now["cases"].as_array().unwrap().iter();
            assert!(cases.any(|case| case["name"] == *name), "{file} has lost {name}");
        }
    }
}

#[test]
fn every_built_in_world_can_be_imported_far_from_the_origin() {
    let worlds = files("assets/worlds", "world");
    assert!(worlds.len() >= 6);
    for world in worlds {
        let import = format!("{:?}", world.file_stem().unwrap());
        let said = Sandbox::new().run(&[
            "world",
            "-e",
            &import,
            "--json",
            "--at=2147483600,-2147483600",
            "--size=32x32",
            "--seed=9223372036854775807",
        ]);
        assert_eq!(said.json()["type"], "cell");
    }
}

#[test]
fn hello_world_takes_the_fewest_turns_there_can_be() {
    let mut run =
        cratefort::Scenario::load(repository().join("scenarios/challenges/hello-world.ron"))
            .unwrap()
            .start()
            .unwrap();
    assert_eq!(
        (run.finish(1000), run.output(), run.turns()),
        (cratefort::End::Finished, "Hello World!", 118)
    );
}

#[test]
fn a_scenario_of_format_1_with_every_field_still_opens() {
    let path = repository().join("tests/stored/1/every-field.ron");
    let report: Value =
        Sandbox::new().run(&["test", path.to_str().unwrap(), "--json"]).expect(0, "").json();
    assert_eq!(report["passed"], 2);
}

#[test]
fn a_solution_may_fill_the_stack_of_a_crate_that_the_world_places() {
    let challenge = repository().join("scenarios/challenges/sokolang-09-mirror.ron");
    let sandbox = Sandbox::with("p.soko", "@*\n---\nk:1\n---\nr");
    let said = sandbox.run(&["test", challenge.to_str().unwrap(), "--program", "p.soko"]);
    assert!(!said.expect(1, "FAIL").err.contains("no crate has the letter"));
}

fn output_of(program: &std::path::Path) -> String {
    Sandbox::new().run(&["run", program.to_str().unwrap()]).expect(0, "finished in").out
}

#[test]
fn each_quine_prints_its_own_file() {
    for file in ["quine.armok", "quine.soko"] {
        let path = repository().join("scenarios/classics").join(file);
        assert_eq!(output_of(&path), std::fs::read_to_string(&path).unwrap(), "{file}");
    }
}

#[test]
fn both_languages_sing_all_99_verses() {
    let bottles = |count| match count {
        0 => "No more bottles of beer".to_owned(),
        1 => "1 bottle of beer".to_owned(),
        _ => format!("{count} bottles of beer"),
    };
    let song = String::from_iter((1..=99).rev().map(|count| {
        let (before, after) = (bottles(count), bottles(count - 1));
        format!("{before} on the wall,\n{before}.\nTake one down, pass it around,\n{after} on the wall.\n\n")
    }));
    for file in ["bottles.armok", "bottles.soko"] {
        assert_eq!(output_of(&repository().join("scenarios/classics").join(file)), song, "{file}");
    }
}
