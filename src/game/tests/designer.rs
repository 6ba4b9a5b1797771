//! Building scenarios in the level editor.

use super::*;
use crate::{game::stage::Lens, terrain::Seed};

#[test]
fn the_world_follows_the_text_and_keeps_the_last_good_one() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    assert_eq!(window.tab("Terrain").fill("World text", "{grass}").cell_at(9, 9), "{grass}");
    window.fill("World text", "{grass} <> ").sees("last good version");
    assert_eq!(window.cell_at(9, 9), "{grass}");
    window.fill("World text", "{grass}");
    assert_eq!(window.click("Try seed 3").project().draft().document.seed, Seed(3));
}

#[test]
fn hovering_shows_each_binding() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window
        .tab("Terrain")
        .fill("World text", "let twice = 2 * x, far = twice > 5 in mask far {tree}")
        .world()
        .resource_mut::<Lens>()
        .centre = glam::dvec2(7.5, -2.5);
    window.harness.get_by_label("The world").hover();
    window.wait_to_see("Tile (7, 3)").sees("{tree}").sees("twice = 14").sees("far = true");
}

#[test]
fn a_new_case_expects_what_the_program_writes_for_its_input() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window.tab("Cases").fill("New input", "Q!").click("Add a case");
    let case = &window.document().cases[1];
    assert_eq!((&*case.input, case.output.as_deref()), ("Q!", Some("Q")));
    window.wait_to_see("The program passes 2 cases.");
}

#[test]
fn a_challenge_built_from_the_forms_passes_its_own_test() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window.tab("Cases").fill("Input", "Z").wait_to_see("The program fails.");
    window.click("Expect what the program writes").click("Make it a challenge");
    window
        .fill("Brief", "Say it back.")
        .wait_for_judge()
        .click("Take the reference's scores as par");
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
    assert!(crate::scenario::Judge::of_case(scenario, &scenario.cases()[0]).verdict().passed());
}

#[test]
fn looking_at_every_panel_changes_no_shipped_scenario() {
    for path in crate::scenario::built_in_scenarios() {
        let mut window = TestWindow::open(Request {
            in_designer: true,
            ..Request::new(Origin::BuiltIn(path), Reach::OwnFolder)
        });
        for tab in
            ["Program", "Paint", "Terrain", "Scenario", "Cases", "Brief", "Names", "Reference"]
        {
            window.world().resource_mut::<Panels>().wanted = Some(tab);
            window.harness.step();
        }
        assert!(!window.project().is_unsaved() && window.project().problems().is_empty(), "{path}");
    }
}

#[test]
fn a_new_case_takes_nothing_from_a_broken_program_and_says_so() {
    for (program, word) in [("m+", "can't run yet"), ("+>>mwmw", "fails another case")] {
        let mut window = TestWindow::new_scenario(Language::Armok);
        window.edit(|draft| draft.program = program.into()).tab("Cases").wait_for_judge();
        window.fill("New input", "Q").click("Add a case").sees(word);
        assert_eq!(window.document().cases[1].output.as_deref(), Some(""));
    }
}
