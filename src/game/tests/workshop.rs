//! Building scenarios in the workshop.

use super::*;
use crate::{
    game::{project::Subject, stage::Lens},
    lang::Language,
    terrain::{Seed, Tile, Value},
};

fn new(language: Language) -> Desk {
    Desk::open(Request::new(Subject::New(language), Reach::OwnFolder))
}

fn cell_at(desk: &Desk, x: i32, y: i32) -> String {
    let land = desk.run().simulation().land();
    land.palette().describe(Value::Cell(land.cell(Tile::new(x, y)).unwrap()))
}

#[test]
fn the_world_follows_the_text_and_keeps_the_last_good_one() {
    let mut desk = new(Language::Armok);
    assert_eq!(cell_at(desk.fill("World text", "{grass}"), 9, 9), "{grass}");
    assert_eq!(
        cell_at(desk.fill("World text", "{grass} <> ").sees("last good version"), 9, 9),
        "{grass}"
    );
    assert_eq!(cell_at(desk.click("Insert flower"), 9, 9), "{grass, flower}");
    assert_eq!(
        desk.chord(Modifiers::COMMAND, Key::Z).project().draft.document.world.as_deref(),
        Some("{grass} <> ")
    );
    desk.fill("World text", "{grass}");
    assert_eq!(desk.click("Try seed 3").project().draft.document.seed, Seed(3));
}

#[test]
fn hovering_shows_each_binding() {
    let mut desk = new(Language::Armok);
    desk.fill("World text", "let twice = 2 * x, far = twice > 5 in mask far {tree}")
        .world()
        .resource_mut::<Lens>()
        .centre = glam::dvec2(7.5, -2.5);
    desk.harness.get_by_label("The world").hover();
    desk.wait_to_see("Tile (7, 3)").sees("{tree}").sees("twice = 14").sees("far = true");
}

#[test]
fn the_painter_and_the_text_stay_in_step_with_undo() {
    let mut desk = new(Language::Sokolang);
    let before = desk.project().draft.program.clone();
    desk.tab(Tab::Map).click("Mark").click_in("Map canvas", [48.0, 80.0]);
    assert_eq!(
        (desk.project().draft.program.lines().nth(2), &*cell_at(&desk, 1, -2)),
        (Some("#*.*..#"), "{grass, mark}")
    );
    assert_eq!(desk.click("Undo").project().draft.program, before);
    desk.tab(Tab::Brief)
        .click("Make this a challenge")
        .tab(Tab::Map)
        .click_in("Map canvas", [48.0, 80.0]);
    assert_eq!(desk.project().draft.starter.lines().nth(2), Some("#*.*..#"));
}

#[test]
fn a_challenge_built_from_the_forms_passes_its_own_test() {
    let mut desk = new(Language::Armok);
    desk.tab(Tab::Cases)
        .fill("Input", "Z")
        .click("Run all cases")
        .wait_to_see("1 of 1 case failed");
    desk.click("Watch").wait_to_see("Finished in").click("Take the expectations from this run");
    desk.tab(Tab::Brief)
        .click("Make this a challenge")
        .fill("Brief", "Say it back.")
        .click("Take the pars from the program");
    while desk.project().challenge().unwrap().par.turns.is_none() {
        desk.wait();
    }
    let path = desk.path("new.ron");
    desk.world().resource_mut::<Project>().export(&path).unwrap();
    let saved =
        Desk::open(Request { in_workshop: true, ..Request::for_file(path, Reach::OwnFolder) });
    let (scenario, challenge) = (saved.project().scenario(), saved.project().challenge().unwrap());
    assert_eq!(
        (&*challenge.brief, challenge.par.turns, scenario.cases()[0].output.as_deref()),
        ("Say it back.", Some(7), Some("Z"))
    );
    assert!(scenario.judge(&scenario.cases()[0], &default()).passed());
}

#[test]
fn looking_at_every_panel_changes_no_shipped_scenario() {
    for path in crate::scenario::built_in_scenarios() {
        let mut desk = Desk::open(Request {
            in_workshop: true,
            ..Request::new(Subject::BuiltIn(path), Reach::OwnFolder)
        });
        for tab in [Tab::Program, Tab::Map, Tab::Scenario, Tab::Cases, Tab::Brief, Tab::Reference] {
            desk.world().resource_mut::<Layout>().wanted = Some(tab);
            desk.harness.step();
        }
        assert!(!desk.project().is_unsaved() && desk.project().problems.is_empty(), "{path}");
    }
}
