//! Progress as one file, and merging such a file in.

use super::*;
use crate::{scenario::Measure, workspace::Backup};

fn first_challenge() -> Request {
    Request::new(Origin::BuiltIn("challenges/armok-01-a-short-walk.ron"), Reach::OwnFolder)
}

impl TestWindow {
    fn export_progress(&mut self) -> PathBuf {
        self.click("Progress").click("Export all").wait().chord(Modifiers::COMMAND, Key::A);
        let path = self.path("exported");
        self.paste(&path.display().to_string()).press(Key::Enter).wait();
        path.with_extension("json")
    }

    /// Goes past the dialog, in which a path can't be typed.
    pub fn merge(&mut self, path: &std::path::Path) -> &mut Self {
        self.world().trigger(shell::Chosen(FilePurpose::MergeProgress, path.into()));
        self.world().flush();
        self.wait()
    }

    fn all_progress(&self) -> serde_json::Value {
        serde_json::to_value(Backup::of(self.get())).unwrap()
    }
}

#[test]
fn merging_keeps_the_better_scores_and_both_drafts_and_is_the_same_twice() {
    let mut theirs = TestWindow::open(first_challenge());
    theirs.solve("+>>>>>").click("To the gallery").click("New Armok");
    let file = theirs.tab("Scenario").fill("Name", "Theirs").click("‹ Gallery").export_progress();

    let mut ours = TestWindow::open(first_challenge());
    ours.solve("+><>>>>>").click("To the gallery").click("New Armok");
    ours.tab("Scenario").fill("Name", "Ours").click("‹ Gallery");
    let once = ours.merge(&file).sees("Merged 1 challenge and 2 unsaved drafts").all_progress();
    assert_eq!(ours.merge(&file).sees("Merged nothing new").all_progress(), once);

    ours.wait_to_see("Open unsaved Ours").wait_to_see("Open unsaved Theirs");
    ours.wait_to_see("Open unsaved A Short Walk").click("Open unsaved A Short Walk");
    assert_eq!(ours.sees("Show hint").program(), "+>>>>>");
    let progress = ours.switch_to(first_challenge()).progress();
    assert_eq!((progress.scoreboard.score(Measure::Turns), ours.program()), (Some(6), "+><>>>>>"));
}

#[test]
fn progress_in_a_file_follows_its_challenge_to_another_path() {
    let mut theirs = TestWindow::with("a.ron", CHALLENGE);
    let file = theirs.solve("+>").click("To the gallery").export_progress();
    let mut ours = TestWindow::with("b.ron", CHALLENGE);
    let request = ours.request("b.ron");
    assert!(ours.click("‹ Gallery").merge(&file).switch_to(request).progress().is_solved());
}

#[test]
fn a_file_that_is_no_progress_is_refused_whole() {
    let mut window = TestWindow::on_gallery();
    let empty = window.all_progress();
    for (text, message) in [
        ("{\"version\": 1,\n \"progress\": [", "p.json:2:"),
        (r#"{"version": 1, "contents": {}}"#, "missing field `progress`"),
        (r#"{"version": 2}"#, "from a newer Cratefort"),
        (
            r#"{"version": 1, "progress": {"a": {"hints_seen": 1}, "b/../c": {}}, "drafts": {}}"#,
            "bad name",
        ),
    ] {
        let path = window.replace("p.json", text).path("p.json");
        assert_eq!(window.merge(&path).sees(message).all_progress(), empty);
    }
}

#[test]
fn a_merged_draft_of_a_level_stays_with_its_level() {
    let level = || {
        Request::new(
            Origin::Level(workspace::LevelIn::built_in().nth(1).unwrap()),
            Reach::OwnFolder,
        )
    };
    let walk = |window: &mut TestWindow, moves: &str| {
        window.edit(|draft| draft.program += moves).click("‹ Gallery");
    };
    let mut theirs = TestWindow::open(level());
    walk(&mut theirs, "u");
    let file = theirs.export_progress();
    let mut ours = TestWindow::open(level());
    walk(&mut ours, "d");
    ours.merge(&file).wait_to_see("Open unsaved").click("Open unsaved");
    assert!(ours.project().activity().is_sokoban_level() && ours.program().ends_with('u'));
    assert!(ours.switch_to(level()).program().ends_with('d'));

    // The first release exported such a draft inside the progress.
    let name = Progress::key(&level().origin.identity());
    let old = format!(
        r#"{{"version": 1, "drafts": {{}}, "progress": {{"{}": {{"draft": "old"}}}}}}"#,
        name.name()
    );
    let file = ours.replace("old.json", &old).path("old.json");
    assert_eq!(ours.merge(&file).switch_to(level()).click("Earlier draft").program(), "old");
}

#[test]
fn safaris_way_with_storage_is_told_once_when_there_are_stars_to_lose() {
    const ADVICE: &str = "Safari erases";
    let mut window = TestWindow::open(first_challenge());
    window.world().insert_resource(shell::FragileStorage);
    assert!(!window.click("‹ Gallery").wait().shows(ADVICE));
    window.switch_to(first_challenge()).solve("+>>>>>").click("Next challenge").wait_to_see(ADVICE);
    window.click("Export it now").wait().chord(Modifiers::COMMAND, Key::A);
    let path = window.path("kept.json");
    window.paste(&path.display().to_string()).press(Key::Enter).wait();
    assert!(window.text_of("kept.json").contains("+>>>>>"));
    assert!(!window.click("‹ Gallery").wait().shows(ADVICE));
}
