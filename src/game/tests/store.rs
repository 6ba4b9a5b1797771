//! The data folder loses nothing.

use std::{
    fs,
    io::{BufRead, BufReader},
    path::Path,
    process::{Command, Stdio},
};

use super::*;
use crate::{
    scenario::Measure,
    workspace::{Key, Settings},
};

fn store(folder: &Path) -> Store {
    Store::new(Some(DataFolder::at(folder.to_owned())))
}

fn count_up(store: &Store) -> usize {
    let change = |progress: &mut Progress| {
        progress.hints_seen += 1;
        progress.draft = Some("m".repeat(20_000));
    };
    store.update(&Key::fixed("a"), change).hints_seen
}

#[test]
fn two_windows_lose_nothing_of_each_others() {
    let folder = TempDir::new().unwrap();
    std::thread::scope(|scope| {
        (0..4).for_each(|_| {
            _ = scope.spawn(|| (0..10).map(|_| count_up(&store(folder.path()))).max())
        })
    });
    assert_eq!(count_up(&store(folder.path())), 41);
}

/// The test starts itself again as the victim, which does nothing but save.
#[test]
fn a_process_that_is_killed_while_it_saves_loses_nothing() {
    const VICTIM: &str = "CRATEFORT_TEST_VICTIM";
    if let Some(folder) = std::env::var_os(VICTIM) {
        (0..100_000).for_each(|_| eprintln!("{}", count_up(&store(folder.as_ref()))));
        return;
    }
    let folder = TempDir::new().unwrap();
    let name = std::thread::current().name().unwrap().to_owned();
    for delay in 0..20 {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let mut victim = command
            .args(["--exact", &name, "--nocapture"])
            .env(VICTIM, folder.path())
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut saves = BufReader::new(victim.stderr.take().unwrap())
            .lines()
            .map(|line| line.unwrap().parse::<usize>().unwrap());
        let first = saves.next().unwrap();
        std::thread::sleep(Duration::from_micros(delay * 370));
        victim.kill().and_then(|()| victim.wait()).unwrap();
        let store = store(folder.path());
        let confirmed = saves.last().unwrap_or(first);
        let progress: Progress = store.read(&Key::fixed("a"));
        assert!(
            progress.hints_seen >= confirmed
                && progress.draft.unwrap().len() == 20_000
                && store.take_troubles().is_empty()
        );
    }
}

#[test]
fn a_file_that_is_damaged_or_newer_is_kept_and_reported() {
    for (text, report) in [
        ("{\"version\": 1, \"cont", "can't be read"),
        ("{\"version\": 2, \"contents\": [1]}", "from a newer Cratefort"),
    ] {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("a.json"), text).unwrap();
        let store = store(folder.path());
        assert_eq!([count_up(&store), count_up(&store)], [1, 2]);
        assert!(matches!(&store.take_troubles()[..], [trouble] if trouble.contains(report)));
        assert_eq!(fs::read_to_string(folder.path().join("a.json")).unwrap(), text);
    }
}

#[test]
fn a_data_folder_that_can_not_be_written_is_reported_and_play_goes_on() {
    let mut window =
        TestWindow::with_files(&[("a.armok", "+>"), ("home", "a file is in the way")], false);
    assert_eq!(window.sees("are not being saved").press(egui::Key::End).turn(), 2);
}

#[test]
fn a_change_that_is_written_late_keeps_what_another_window_wrote_meanwhile() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("home");
    fs::write(&path, "a file is in the way").unwrap();
    let late = store(&path);
    late.update(&Key::fixed("a"), |progress: &mut Progress| progress.draft = Some("+".into()));
    fs::remove_file(&path).unwrap();
    store(&path).update(&Key::fixed("a"), |progress: &mut Progress| progress.hints_seen = 2);
    drop(late);
    let progress: Progress = store(&path).read(&Key::fixed("a"));
    assert_eq!((progress.draft.as_deref(), progress.hints_seen), (Some("+"), 2));
}

#[test]
fn a_data_folder_of_format_1_still_opens() {
    let mut window = TestWindow::with_stored_data("1/home");
    window.switch_to(Request::new(
        Origin::BuiltIn("challenges/armok-01-a-short-walk.ron"),
        Reach::OwnFolder,
    ));
    assert!(window.project().draft().program.contains("+>>>>>"));
    assert_eq!(window.progress().score(Measure::Turns), Some(6));
    let settings = window.world().resource::<Settings>();
    assert_eq!((settings.ui_scale, settings.recent.len(), settings.authored.len()), (1.25, 1, 1));
    let mut window = window.restarted();
    window.wait_to_see("Open unsaved Two marks").click("Open unsaved Two marks");
    assert!(
        window.project().draft().document.name.contains("Two marks")
            && window.project().draft().starter.contains("#@.A*.#")
    );
}

#[test]
fn a_data_folder_with_links_and_a_layout_still_opens_and_so_does_its_export() {
    let mut merged = TestWindow::on_gallery();
    merged.merge(&stored("1/exported-progress.json"));
    for mut window in [merged, TestWindow::with_stored_data("1/home-with-links")] {
        window.wait_to_see("Open unsaved Linked walk").click("Open unsaved Linked walk");
        assert_eq!((window.program(), window.project().mode()), ("+><>m", Mode::Solve));
        window.click("‹ Gallery").wait_to_see("Open Linked walk").click("Open Linked walk");
        assert_eq!(window.program(), "+><");
        let moved = window.replace("moved.ron", CHALLENGE).request("moved.ron");
        assert_eq!(window.switch_to(moved).progress().score(Measure::Turns), Some(2));
    }
    let mut window = TestWindow::with_stored_data("1/home-with-links");
    assert_eq!(window.get::<Settings>().window_size, Some([820.0, 600.0]));
    // That layout has the Reference in front of the Challenge.
    assert!(!window.wait_to_see("Open Linked walk").click("Open Linked walk").shows("One step."));
}

#[test]
fn a_data_folder_with_a_pack_from_a_link_still_opens() {
    let mut window = TestWindow::with_stored_data("1/home-with-a-pack");
    window
        .wait_to_see("Open Two challenges")
        .click("Open Two challenges")
        .wait_to_see("Open Markup");
}

#[test]
fn a_data_folder_with_the_drafts_of_solutions_still_opens() {
    let mut window = TestWindow::with_stored_data("1/home-with-drafts-of-solutions");
    assert_eq!(window.get::<Settings>().text_to_say, "Kept text");
    window.wait_to_see("Open unsaved Untitled").click("Open unsaved Untitled");
    assert_eq!(window.sees("last good version").program(), "m+");
    window.click("‹ Gallery").wait_to_see("Continue").click("Continue");
    assert_eq!(window.click("Bring “Idea” back").program(), "+>>");
    assert_eq!(window.progress().solutions["Idea"], "+>>");
}
