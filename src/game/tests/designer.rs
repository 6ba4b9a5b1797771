//! Building scenarios in the level editor.

use super::*;
use crate::{
    game::{project::Subject, stage::Lens},
    lang::Language,
    terrain::{Seed, Tile, Value},
};

fn new(language: Language) -> TestWindow {
    TestWindow::open(Request::new(Subject::New(language), Reach::OwnFolder))
}

fn cell_at(window: &TestWindow, x: i32, y: i32) -> String {
    let land = window.run().land();
    land.palette().describe(Value::Cell(land.cell(Tile::new(x, y)).unwrap()))
}

#[test]
fn the_world_follows_the_text_and_keeps_the_last_good_one() {
    let mut window = new(Language::Armok);
    assert_eq!(cell_at(window.fill("World text", "{grass}"), 9, 9), "{grass}");
    assert_eq!(
        cell_at(window.fill("World text", "{grass} <> ").sees("last good version"), 9, 9),
        "{grass}"
    );
    assert_eq!(cell_at(window.click("Insert flower"), 9, 9), "{grass, flower}");
    assert_eq!(
        window.chord(Modifiers::COMMAND, Key::Z).project().draft.document.world.as_deref(),
        Some("{grass} <> ")
    );
    window.fill("World text", "{grass}");
    assert_eq!(window.click("Try seed 3").project().draft.document.seed, Seed(3));
}

#[test]
fn hovering_shows_each_binding() {
    let mut window = new(Language::Armok);
    window
        .fill("World text", "let twice = 2 * x, far = twice > 5 in mask far {tree}")
        .world()
        .resource_mut::<Lens>()
        .centre = glam::dvec2(7.5, -2.5);
    window.harness.get_by_label("The world").hover();
    window.wait_to_see("Tile (7, 3)").sees("{tree}").sees("twice = 14").sees("far = true");
}

#[test]
fn the_painter_and_the_text_stay_in_step_with_undo() {
    let mut window = new(Language::Sokolang);
    let before = window.project().draft.program.clone();
    window.tab("Map").click("Mark").click_in("Map canvas", [48.0, 80.0]);
    assert_eq!(
        (window.project().draft.program.lines().nth(2), &*cell_at(&window, 1, -2)),
        (Some("#*.*..#"), "{grass, mark}")
    );
    assert_eq!(window.click("Undo").project().draft.program, before);
    window
        .tab("Brief")
        .click("Make this a challenge")
        .tab("Map")
        .click_in("Map canvas", [48.0, 80.0]);
    assert_eq!(window.project().draft.starter.lines().nth(2), Some("#*.*..#"));
}

#[test]
fn a_challenge_built_from_the_forms_passes_its_own_test() {
    let mut window = new(Language::Armok);
    window.tab("Cases").fill("Input", "Z").click("Run all cases").wait_to_see("1 of 1 case failed");
    window
        .click("Watch")
        .wait_to_see("This case fails")
        .click("Take the expectations from this run");
    window
        .tab("Brief")
        .click("Make this a challenge")
        .fill("Brief", "Say it back.")
        .click("Take the pars from the program");
    while window.project().challenge().unwrap().par.turns.is_none() {
        window.wait();
    }
    let path = window.path("new.ron");
    window.world().resource_mut::<Project>().export(&path).unwrap();
    let saved = TestWindow::open(Request {
        in_designer: true,
        ..Request::for_file(path, Reach::OwnFolder)
    });
    let scenario = saved.project().scenario();
    let challenge = saved.project().challenge().unwrap();
    assert_eq!(
        (&*challenge.brief, challenge.par.turns, scenario.cases()[0].output.as_deref()),
        ("Say it back.", Some(7), Some("Z"))
    );
    assert!(scenario.judge(&scenario.cases()[0], &default()).passed());
}

#[test]
fn looking_at_every_panel_changes_no_shipped_scenario() {
    for path in crate::scenario::built_in_scenarios() {
        let mut window = TestWindow::open(Request {
            in_designer: true,
            ..Request::new(Subject::BuiltIn(path), Reach::OwnFolder)
        });
        for tab in ["Program", "Map", "Scenario", "Cases", "Brief", "Reference"] {
            window.world().resource_mut::<Panels>().wanted = Some(tab);
            window.harness.step();
        }
        assert!(!window.project().is_unsaved() && window.project().problems.is_empty(), "{path}");
    }
}
