//! The data folder loses nothing.

use std::{
    fs,
    io::{BufRead, BufReader},
    path::Path,
    process::{Command, Stdio},
    time::Duration,
};

use tempfile::TempDir;

use super::client::Desk;
use crate::{lang::Language, platform::DataFolder, source::Reach, workspace::*};

fn store(folder: &Path) -> Store {
    Store::new(Some(DataFolder::at(folder.to_owned())))
}

fn count_up(store: &Store) -> usize {
    let change = |progress: &mut Progress| {
        progress.hints_seen += 1;
        progress.draft = Some("m".repeat(20_000));
    };
    store.update(&StoreKey::fixed("a"), change).hints_seen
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
        let progress: Progress = store.read(&StoreKey::fixed("a"));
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
fn a_change_that_is_written_late_keeps_what_another_window_wrote_meanwhile() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("home");
    fs::write(&path, "a file is in the way").unwrap();
    let late = store(&path);
    late.update(&StoreKey::fixed("a"), |progress: &mut Progress| progress.draft = Some("+".into()));
    fs::remove_file(&path).unwrap();
    store(&path).update(&StoreKey::fixed("a"), |progress: &mut Progress| progress.hints_seen = 2);
    drop(late);
    let progress: Progress = store(&path).read(&StoreKey::fixed("a"));
    assert_eq!((progress.draft.as_deref(), progress.hints_seen), (Some("+"), 2));
}

#[test]
fn a_solution_that_is_written_late_joins_those_that_another_window_has_kept() {
    let desk = Desk::with(&[]);
    let (late, other) = (desk.client(), desk.client());
    let keep = |store: &Store, program| {
        store.update(&StoreKey::fixed("a"), |progress: &mut Progress| {
            progress.add_solution("Idea", program)
        })
    };
    desk.set_writable(false);
    keep(late.store(), "+m");
    desk.set_writable(true);
    keep(other.store(), "+d");
    drop(late);
    let progress: Progress = other.store().read(&StoreKey::fixed("a"));
    assert!(progress.holds("+m") && progress.holds("+d"));
}

#[test]
fn the_news_that_nothing_is_saved_lasts_just_as_long_as_that_is_so() {
    const NEWS: &str = "are not being saved";
    let desk = Desk::with(&[("a.armok", "+")]);
    let mut client = desk.client();
    client.open(desk.request("a.armok"));
    for program in ["+m", "+d"] {
        desk.set_writable(false);
        assert!(client.type_in(program).poll().close().poll().notices().contains(NEWS));
        desk.set_writable(true);
        let notices = client.poll().notices();
        assert!(!notices.contains(NEWS) && notices.contains("Saving works again"), "{notices}");
        client.open(desk.request("a.armok"));
    }
}

#[test]
fn a_data_folder_with_earlier_solutions_tries_and_discarded_work_still_opens() {
    let desk = Desk::with_stored_data("1/home-with-earlier-solutions-and-tries");
    let mut client = desk.client();
    let request = |origin| Request::new(origin, Reach::OwnFolder);
    client.open(request(Origin::BuiltIn("challenges/armok-01-a-short-walk.ron")));
    assert_eq!(Vec::from_iter(client.progress().unnamed()), ["+><>>>>>"]);

    let links = client
        .store()
        .list::<Progress>(PROGRESS_FOLDER)
        .into_iter()
        .filter_map(|(_, own)| own.link);
    client.open(request(Origin::locate(&String::from_iter(links))));
    assert!(
        client.project().unwrap().draft().document.name == "Second"
            && client.progress().is_solved()
    );

    client.open(request(Origin::New(Language::Armok, 9))).type_in("+").command(Trial::Begin);
    assert_eq!(client.progress().named()["Last try"], "+dd // left");
    assert!(client.progress().holds("+d // tried"));

    KeptDraft::bring_back(client.store());
    assert_eq!(client.open(request(Origin::New(Language::Armok, 8))).program(), "+m // discarded");
}
