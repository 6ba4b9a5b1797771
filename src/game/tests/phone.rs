//! The window on a phone: its layout, its words, and gestures on the world.

use super::{
    touch::{SIDEWAYS, UPRIGHT},
    *,
};
use crate::{
    debug::Stops,
    game::{stage::Lens, widgets::device::FINGER},
    workspace::LevelIn,
};

const ARMOK: &str = "challenges/armok-01-a-short-walk.ron";
const SOKOLANG: &str = "challenges/sokolang-07-sum.ron";
const KEY_NAMES: [&str; 11] = [
    "Ctrl",
    "Space ",
    "Esc",
    "Enter",
    "Backspace",
    "arrow",
    "Arrows",
    "F8",
    "Shift",
    "lick",
    "wheel",
];

fn level(index: usize) -> TestWindow {
    let level = Origin::Level(LevelIn::built_in().nth(index).unwrap());
    TestWindow::open(Request::new(level, Reach::OwnFolder))
}

fn moves(window: &TestWindow) -> &str {
    window.program().rsplit("---").next().unwrap().trim()
}

impl TestWindow {
    /// Every target is whole or scrolls, is large enough, and no text names a key.
    #[track_caller]
    fn suits_a_finger(&mut self) -> &mut Self {
        let nodes = self.harness.query_all(egui_kittest::kittest::by().predicate(|node| {
            matches!(
                node.role(),
                Role::Button | Role::CheckBox | Role::ComboBox | Role::Slider | Role::TextInput
            )
        }));
        for node in nodes {
            let size = node.rect().size();
            assert!(
                size.min_elem() >= FINGER - 0.1,
                "{:?} is {size:?}",
                node.accesskit_node().label()
            );
        }
        for label in self.labels() {
            assert!(!KEY_NAMES.iter().any(|key| label.contains(key)), "{label:?} names a key");
        }
        self
    }

    /// Each of these is wholly on the screen, and none lies on another.
    #[track_caller]
    fn shows_together(&mut self, names: &[&str]) -> &mut Self {
        let screen = self.harness.ctx.content_rect().expand(0.5);
        let controls = self.controls();
        let rect_of =
            |name: &&str| controls.iter().find(|control| control.name == *name).expect(name).rect;
        let rects = Vec::from_iter(names.iter().map(rect_of));
        for (index, rect) in rects.iter().enumerate() {
            assert!(
                screen.contains_rect(*rect) && rect.height() >= FINGER,
                "{} is at {rect}",
                names[index]
            );
            let covered =
                rects[..index].iter().position(|other| other.shrink(0.5).intersects(*rect));
            assert_eq!(covered.map(|other| names[other]), None, "{} lies on it", names[index]);
        }
        self
    }
}

#[test]
fn a_challenge_shows_world_program_and_pad_together_either_way_up() {
    let bars =
        ["‹ Gallery", "Brief", "Debug", "Menu", "To the start", "Play", "Speed", "Play by hand"];
    for size in [UPRIGHT, SIDEWAYS] {
        for (path, key) in [(ARMOK, "Key w work"), (SOKOLANG, "Key w wait")] {
            let mut window = TestWindow::built_in(path).on_phone(size);
            let parts = ["The world", "Program text", key, "Cursor right"];
            window.shows_together(&[&bars[..], &parts].concat()).suits_a_finger();
            window.tap("Brief").sees("GOALS").suits_a_finger().tap("To the program").sees(key);
            window.tap("Debug").sees("Timeline").tap("Debug").sees(key);
        }
    }
}

#[test]
fn every_panel_menu_and_dialog_of_a_player_suits_a_finger() {
    let mut window = TestWindow::on_gallery().on_phone(UPRIGHT);
    window.suits_a_finger().tap("Menu").suits_a_finger().tap("Help").suits_a_finger();
    for mut window in [TestWindow::built_in(ARMOK), TestWindow::built_in(SOKOLANG), level(0)] {
        window = window.on_phone(UPRIGHT);
        let purpose = crate::game::widgets::Purpose::of(window.project());
        window.suits_a_finger().tap("Step");
        for panel in window.get::<Panels>().all_for(purpose) {
            window.tab(panel).suits_a_finger();
        }
        window.tap("Speed").suits_a_finger().tap("4/s");
        window.tap("Menu").suits_a_finger().tap("Share").suits_a_finger();
    }
}

#[test]
fn keys_are_named_again_once_one_is_pressed() {
    let mut window = level(0).on_phone(UPRIGHT);
    window.sees("Swipe to move. Tap a tile");
    let key = Key::Q;
    let press = egui::Event::Key {
        key,
        physical_key: Some(key),
        pressed: true,
        repeat: false,
        modifiers: default(),
    };
    // A phone's own keyboard closes at Enter, and lets the game see only the release.
    let (key, physical_key, modifiers) = (Key::Enter, Some(Key::Enter), default());
    window.harness.event(egui::Event::Key {
        key,
        physical_key,
        pressed: false,
        repeat: false,
        modifiers,
    });
    window.wait().sees("Swipe to move.").harness.event(press);
    window.wait().sees("The arrow keys play.");
}

#[test]
fn a_tap_selects_and_describes_and_a_long_press_offers_stops() {
    let mut window = TestWindow::with("a.armok", "+>m").on_phone(UPRIGHT);
    window.tap_tile(1, 0).sees("Dwarf 1 carries 0").suits_a_finger();
    assert_eq!(window.selected(), Some(SpawnOrder(0)));
    let tile = window.place_of_tile(2, 0);
    window.tap("Close the inspector").hold(tile, 6).tap("Break on");
    assert_eq!(window.get::<Stops>().0, [crate::debug::Stop::Tile(Tile::new(2, 0))]);

    let mut window = TestWindow::with("a.armok", "+>m").on_phone(UPRIGHT);
    let editor = window.controls().into_iter().find(|control| control.name == "Program text");
    window.hold(editor.unwrap().rect.min + egui::vec2(16.0, 12.0), 6);
    assert_eq!(window.get::<Stops>().0, [crate::debug::Stop::Instruction(0)]);
}

#[test]
fn a_long_press_sets_a_breakpoint_in_a_text_that_has_not_run_yet() {
    let mut window = TestWindow::with("a.armok", "+").on_phone(UPRIGHT);
    let editor = window.controls().into_iter().find(|control| control.name == "Program text");
    window.tap_out(">m").hold(editor.unwrap().rect.min + egui::vec2(24.0, 12.0), 6);
    assert_eq!(window.get::<Stops>().0, [crate::debug::Stop::Instruction(1)]);

    // Past the end of a line, its last order is meant.
    let editor = window.controls().into_iter().find(|control| control.name == "Program text");
    window.hold(editor.unwrap().rect.min + egui::vec2(90.0, 12.0), 6);
    assert_eq!(window.get::<Stops>().0, []);
}

const ROOM: &str = "######\n#@   #\n# #$ #\n#  . #\n######";

fn in_room() -> TestWindow {
    let mut window = TestWindow::on_gallery();
    window.paste(ROOM).world().resource_mut::<Lens>().centre = (3.0, 2.5).into();
    window
}

#[test]
fn in_sokoban_a_swipe_moves_a_tap_walks_and_a_key_takes_back() {
    let mut window = in_room().on_phone(UPRIGHT);
    let centre = window.get::<Lens>().centre;
    assert_eq!(moves(window.swipe([5.0, 60.0]).swipe([-60.0, 0.0])), "d");
    assert_eq!(window.get::<Lens>().centre, centre);
    window.tap_tile(4, -1).wait_until("the walk", |window| window.turn() == 5);
    assert_eq!((moves(&window), window.selected()), ("du3r", None));
    assert_eq!(moves(window.tap_tile(3, -2).sees("Crate A").tap("Close the inspector")), "du3r");
    window
        .tap("Move down")
        .tap("Take back")
        .tap("Move left")
        .swipe([0.0, 60.0])
        .wait_to_see("Solved!")
        .suits_a_finger();
}

#[test]
fn a_click_walks_too_and_one_out_of_reach_does_not() {
    let mut window = in_room();
    assert_eq!(moves(window.stroke(&[(7, -1)])), "");
    assert_eq!(moves(window.stroke(&[(2, -3)])), "2dr");
}

#[test]
fn a_walk_that_only_its_repeats_would_finish_earns_nothing() {
    let mut window = level(0);
    window.press(Key::ArrowRight).press(Key::Escape).wait_for_judge();
    assert_eq!(window.press(Key::Space).wait().wait().wait_for_judge().turn(), 1);
    assert_eq!(window.click("To the start").click("To the end").turn(), 1);
    assert_eq!(window.click("Step").wait_for_judge().wait().turn(), 1);
    assert!(!window.progress().is_solved() && !window.shows("Solved!"));
    window.press(Key::ArrowRight).wait_to_see("Solved!");
    assert_eq!(moves(&window), "2r");
}

#[test]
fn the_verdict_the_output_and_the_scores_are_announced() {
    let mut window = TestWindow::built_in("challenges/hello-world.ron");
    window.solve("+>>mwww").wait();
    assert!(window.announcements().iter().any(|news| news.starts_with("✖ This case fails")));
    let reference =
        workspace::sharing::published(window.project()).unwrap().program.source().text().to_owned();
    let news = window.solve(&reference).wait_to_see("Solved!").announcements().join("\n");
    for part in ["Every case passes.", "The output: Hello World!", "turns 118, par"] {
        assert!(news.contains(part), "{news}");
    }
}

#[test]
fn with_less_motion_an_embed_waits_to_be_played() {
    let link = crate::scenario::Link { text: "+><><><><".into(), is_embedded: true, ..default() };
    let embed = Request::for_link(link, Reach::OwnFolder);
    assert!(TestWindow::on_gallery().switch_to(embed.clone()).turn() > 0);
    let mut window = TestWindow::on_gallery();
    assert_eq!(window.click("View").click("Less motion").switch_to(embed).turn(), 0);
}
