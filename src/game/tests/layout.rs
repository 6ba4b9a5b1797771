//! The room that the program gets, and the layouts that are kept.

use super::{
    harness::Input::{Mouse, Touch},
    screens::{FINALE, SUM},
    *,
};

impl TestWindow {
    fn editor(&self) -> egui::Rect {
        let editor = self.targets().into_iter().find(|target| target.name == "Program text");
        editor.unwrap().in_view
    }

    /// Whether a turn's order is marked within the editor's view.
    fn shows_the_running_order(&self) -> bool {
        let editor = self.editor();
        self.harness.output().shapes.iter().any(|clipped| match &clipped.shape {
            egui::Shape::Text(text) => {
                text.galley.text() == "m" && editor.contains_rect(text.visual_bounding_rect())
            }
            _ => false,
        })
    }
}

#[test]
fn the_editor_has_room_on_each_screen() {
    let screens = [
        (Mouse, [1280.0, 800.0], 320.0),
        (Mouse, [1366.0, 650.0], 240.0),
        (Touch, [1024.0, 690.0], 120.0),
        (Touch, [1024.0, 600.0], 120.0),
        (Touch, [768.0, 1024.0], 120.0),
        (Touch, [390.0, 664.0], 100.0),
        (Touch, [360.0, 560.0], 100.0),
        (Touch, [960.0, 540.0], 60.0),
    ];
    for path in [FINALE, SUM] {
        let mut window = TestWindow::built_in(path);
        for (input, size, least) in screens {
            let height = window.resize(size, input).editor().height();
            assert!(height >= least, "{path} by {input:?} at {size:?}: {height}");
        }
    }
}

#[test]
fn the_running_order_stays_in_view_though_the_editor_has_the_keys() {
    let mut window = TestWindow::with("a.armok", "+");
    window.resize([1280.0, 800.0], Mouse);
    window.fill("Program text", &format!("+>>m{}<", "\n".repeat(90)));
    assert!(!window.shows_the_running_order());
    window.chord(Modifiers::COMMAND, Key::Enter).command(Playback::GoTo(crate::sim::Turn(2)));
    assert!(window.wait().wait().shows_the_running_order());
}

#[test]
fn a_layout_follows_the_room_until_it_is_arranged_and_then_stays() {
    let mut window = TestWindow::built_in(FINALE);
    let usual = window.resize([1280.0, 800.0], Mouse).tab("Trace").editor();
    let mut window = window.reopened();
    assert!(window.resize([768.0, 1024.0], Mouse).editor().top() > 300.0);
    assert_eq!(window.resize([1280.0, 800.0], Mouse).editor(), usual);

    let border = egui::pos2(window.harness.get_by_label("The world").rect().left() - 1.0, 200.0);
    window.harness.hover_at(border);
    window.harness.drag_at(border);
    [100.0, 200.0].into_iter().for_each(|x| window.harness.hover_at(border + egui::vec2(x, 0.0)));
    window.harness.drop_at(border + egui::vec2(200.0, 0.0));
    let arranged = window.wait().editor();
    assert!(arranged.width() > usual.width() + 90.0, "{arranged}");
    let mut window = window.reopened();
    assert!(window.resize([768.0, 1024.0], Mouse).editor().top() < 200.0);
    assert_eq!(window.resize([1280.0, 800.0], Mouse).editor(), arranged);
    assert_eq!(window.click("View").click("Put the panels back").editor(), usual);
}

#[test]
fn a_stored_layout_that_was_the_usual_one_keeps_only_its_front_tabs() {
    let mut window = TestWindow::with_stored_data("1/home-with-a-usual-layout");
    window.switch_to(Request::new(Origin::BuiltIn(FINALE), Reach::OwnFolder));
    assert!(window.resize([1280.0, 800.0], Mouse).sees("Selected only").editor().top() < 200.0);
}

#[test]
fn no_menu_stays_open_over_what_it_has_opened() {
    for item in ["Open a link…", "Save as…", "Open…"] {
        let mut window = TestWindow::with("a.armok", "+");
        assert!(!window.click("File").click(item).shows("Export the program"), "{item}");
    }
    let mut window = TestWindow::with("a.armok", "+");
    assert!(!window.click("File").save().shows("Export the program"));
}

#[test]
fn a_challenge_opens_with_its_brief_in_front() {
    let mut window = TestWindow::built_in(FINALE);
    assert!(!window.resize([800.0, 600.0], Mouse).tab("Trace").shows("GOALS"));
    window.switch_to(Request::new(Origin::BuiltIn(campaign::campaign()[0]), Reach::OwnFolder));
    window.sees("GOALS");
}

#[test]
fn unfolded_zones_and_a_listed_error_cover_nothing() {
    let mut window = TestWindow::built_in(SUM);
    window.resize([1280.0, 800.0], Mouse).click("🔒 Locked").fill("Program text", "[");
    for (size, input) in
        [([1366.0, 650.0], Mouse), ([1024.0, 690.0], Touch), ([960.0, 540.0], Touch)]
    {
        assert_eq!(window.resize(size, input).wait().misfits(), [""; 0], "at {size:?}");
    }
}

#[test]
fn a_warning_does_not_cover_the_line_that_is_being_typed() {
    let mut window = TestWindow::with("a.armok", "+");
    window.resize([1280.0, 800.0], Mouse).fill("Program text", &format!("+{}>m", "\n".repeat(90)));
    window.type_in("x").wait().wait();
    let text = window.targets().into_iter().find(|target| target.name == "Program text").unwrap();
    assert!(
        window.shows("Line 91") && text.whole.bottom() < text.in_view.bottom() + 8.0,
        "{text:?}"
    );
}
