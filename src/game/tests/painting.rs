//! Painting on the world with the pointer, in both languages.

use super::*;
use crate::{game::stage::Lens, scenario::Goal};

fn rows(program: &str) -> Vec<&str> {
    program.lines().take_while(|line| *line != "---").collect()
}

#[test]
fn a_new_cave_is_dug_at_once_and_a_stroke_is_one_step_to_undo() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    let authors = window.document().world.clone().unwrap();
    window.stroke(&[(5, 0), (9, 0)]);
    assert_eq!(
        [4, 5, 7, 9].map(|x| window.cell_at(x, 0)),
        ["{stone, wall}", "{stone}", "{stone}", "{stone}"]
    );
    assert_eq!(window.get::<Lens>().centre, glam::DVec2::ZERO);

    window.click("vein:").stroke(&[(7, 0)]);
    let text = window.document().world.clone().unwrap();
    assert!(
        text.contains(&authors) && text.contains("y == 0 && x == 7 then {stone, vein}"),
        "{text}"
    );
    assert_eq!(window.undo().cell_at(7, 0), "{stone}");
    assert_eq!(window.undo().document().world, Some(authors));
}

#[test]
fn the_rectangle_the_picker_and_the_eraser() {
    let mut window =
        TestWindow::editing(r#"(version: 1, name: "a", world: "{grass}", program: Armok("+"))"#);
    window.click("Rectangle").click("tree:").stroke(&[(2, 3), (4, 1)]);
    assert_eq!([(3, 2), (5, 2)].map(|(x, y)| window.cell_at(x, y)), ["{grass, tree}", "{grass}"]);
    window.click("magma:").press(Key::I).stroke(&[(2, 1)]).stroke(&[(-3, -3)]);
    assert_eq!(window.cell_at(-3, -3), "{grass, tree}");

    window.press(Key::E).stroke(&[(-3, -3), (2, 1), (4, 1), (4, 2), (2, 2), (2, 3), (4, 3)]);
    assert_eq!(window.document().world.as_deref(), Some("{grass}"));
    window.stroke(&[(2, 2)]).sees("No paint there");
}

#[test]
fn the_start_is_moved_by_pointing_and_the_area_grows_to_it() {
    let mut window = TestWindow::editing(r#"(version: 1, name: "a", program: Armok("+"))"#);
    let start = |window: &TestWindow| window.run().cave().unwrap().start().x;
    assert_eq!(start(window.click("Start").stroke(&[(3, 0)])), 3);
    assert_eq!(start(window.stroke(&[(6, 2)])), 6);
    assert_eq!(window.document().area, Some(Region::new(Tile::new(3, 0), 4, 1)));

    window.click("magma:").stroke(&[(5, 0), (7, 0)]).sees("The run starts there");
    assert_eq!(start(window.click("moss:").stroke(&[(6, 0)])), 6);
    assert_eq!([5, 6].map(|x| window.cell_at(x, 0)), ["{magma}", "{moss}"]);
    window.click("Area").stroke(&[(8, -1), (2, 1)]);
    assert_eq!(window.document().area, Some(Region::new(Tile::new(2, 1), 7, 3)));
}

#[test]
fn goals_are_set_and_moved_by_pointing() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window.click("Goal").click("An open tile").stroke(&[(6, 0)]);
    assert_eq!(window.document().goals, [Goal::Open { x: 6 }]);
    window.tab("Scenario").click("Point").stroke(&[(4, 0)]).stroke(&[(8, 0)]);
    assert_eq!(window.document().goals, [Goal::Open { x: 4 }]);

    let mut window = TestWindow::new_scenario(Language::Sokolang);
    window.click("Goal").stroke(&[(5, -2)]);
    assert_eq!(window.document().goals, [Goal::Crate { letter: 'A', x: 5, y: -2 }]);
}

#[test]
fn no_tool_is_in_hand_while_its_panel_is_out_of_sight() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window.tab("Program").stroke(&[(1, 0)]).stroke(&[(6, 0)]);
    assert!(window.project().is_untouched());
    assert_eq!(window.get::<Selection>().tile, Some(Tile::new(6, 0)));
}

#[test]
fn the_map_is_painted_in_the_program_and_the_starter_follows() {
    let mut window = TestWindow::new_scenario(Language::Sokolang);
    window.wait_for_judge().click("Make it a challenge").tab("Paint");
    window.stroke(&[(7, -1), (8, -1)]).click("Mark").stroke(&[(1, -2)]);
    window.click("Start").stroke(&[(5, -2)]).click("Eraser").stroke(&[(6, -3)]);
    let map = ["#######", "#..A*.###", "#*.*.@#", "######"];
    assert_eq!(rows(window.program()), map);
    assert_eq!(rows(&window.project().draft().starter), map);
    assert_eq!(window.document().area, None);
}

#[test]
fn the_last_mark_can_be_erased_and_painted_elsewhere() {
    let mut window = TestWindow::with_files(&[("a.soko", "@*.\n---\n---\nr")], true);
    window.click("Floor").stroke(&[(1, 0)]).sees("there is no mark");
    window.click("Mark").stroke(&[(2, 0)]);
    assert_eq!(window.cell_at(2, 0), "{planks, mark}");
}

#[test]
fn outside_the_level_editor_only_the_map_is_painted() {
    let mut window = TestWindow::with("a.soko", "@*.\n---\n---\nr");
    window.tab("Paint").click("Brush").stroke(&[(2, 0)]).stroke(&[(-1, 0)]).sees("only grows");
    assert_eq!(
        (window.program(), &*window.cell_at(2, 0)),
        ("@*#\n---\n---\nr", "{planks, bricks}")
    );
    assert!(window.document().world.is_none() && !window.shows("pine:"));
}

const PLACED_BY_WORLD: &str = r#"(version: 1, name: "a", area: (x: -3, y: 0, width: 3, height: 1),
    world: "{grass} <> mask (y == 0) (if x == -3 then {robot: player} else if x == -2 then {crate A} else {mark})",
    program: Sokolang("@.\n---\n---\nr"))"#;

#[test]
fn paint_builds_on_paint_while_the_draft_has_an_error() {
    let mut window = TestWindow::editing(PLACED_BY_WORLD);
    window.click("pine:").stroke(&[(-1, 0)]).sees("there is no mark");
    window.click("snow:").stroke(&[(2, 2)]).click("barrel:").stroke(&[(2, 2)]);
    assert_eq!(window.click("Mark").stroke(&[(1, 0)]).cell_at(2, 2), "{snow, barrel}");
}
