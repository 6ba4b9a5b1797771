//! Short addresses, and the bookmarks that a browser's history is made of.

use super::*;
use crate::{
    scenario::{BuiltIn, Link, Loader},
    workspace::{Bookmark, OpenLink, View},
};

impl TestWindow {
    fn open_link(&mut self, address: &str) -> &mut Self {
        self.world().trigger(OpenLink(address.into()));
        self.world().flush();
        self.wait()
    }

    /// As a browser does: only the address and the note's text outlast it.
    fn reloaded(mut self) -> (Self, String) {
        let bookmark = Bookmark::of_project(self.project());
        workspace::close_project(self.world());
        let read = Bookmark::read(bookmark.address.clone(), &bookmark.note().unwrap());
        (Self::in_folder(self.folder, read.request(Reach::OwnFolder).unwrap()), bookmark.address)
    }
}

#[test]
fn every_stored_short_address_opens_what_it_did_and_all_that_is_built_in_has_one() {
    let lists = std::fs::read_dir(stored("1")).unwrap().flatten();
    let lists =
        lists.filter(|entry| entry.file_name().to_string_lossy().starts_with("short-addresses"));
    let all = String::from_iter(lists.map(|entry| std::fs::read_to_string(entry.path()).unwrap()));
    let mut named = Vec::new();
    for (address, name) in all.lines().map(|line| line.split_once(' ').unwrap()) {
        let link: Link = address.parse().unwrap();
        named.extend(link.built_in);
        assert_eq!(Loader::new(Reach::OwnFolder).open_link(&link).unwrap().document.name, name);
        let project = Project::open(Request::for_link(link, Reach::OwnFolder)).unwrap();
        assert_eq!(project.draft().document.name, name);
        assert_eq!(Bookmark::of_project(&project).address, address);
    }
    assert_eq!(BuiltIn::all().find(|built_in| !named.contains(built_in)), None);
}

#[test]
fn a_short_address_takes_options_and_survives_a_journey() {
    let link: Link = "https://a.org/#v1/dig-deeper&turn=3".parse().unwrap();
    assert_eq!(link.address(None).unwrap(), "#v1/dig-deeper&turn=3");
    for travelled in ["(a.org/%23v1%2Fdig-deeper%26turn%3D3)", "\"#v1\\/dig-\ndeeper&amp;turn=3\"."]
    {
        assert_eq!(travelled.parse::<Link>().unwrap(), link);
    }
    assert_eq!("See #v1/dig-deeper and smile.".parse::<Link>().unwrap().text, link.text);
    assert!("#v1/dig-dee".parse::<Link>().unwrap_err().message.contains("`dig-dee`"));
}

#[test]
fn share_gives_the_short_address_only_of_what_is_unchanged() {
    let mut window = TestWindow::on_gallery();
    let address =
        |window: &TestWindow| window.project().link(false, None).unwrap().address(None).unwrap();
    assert_eq!(address(window.open_link("#v1/baby-boom")), "#v1/baby-boom");
    assert!(address(window.edit(|draft| draft.program += ">")).starts_with("#v1."));
    window.open_link("#v1/sokoban-first-push").press(Key::ArrowRight);
    assert_eq!(address(&window), "#v1/sokoban-first-push");
}

#[test]
fn a_link_to_a_program_fills_the_window_and_one_to_a_challenge_has_its_panels() {
    let mut window = TestWindow::on_gallery();
    assert!(!window.open_link("#v1.07azyy0vL-cCAA").shows("Program text"));
    window.open_link("#v1/armok-02-rockfall").sees("Program text");
}

#[test]
fn a_reload_returns_to_the_same_place_with_the_work_in_it() {
    let mut window = TestWindow::on_gallery();
    window
        .open_link("#v1.07azyy0vL-cCAA&input=A&turn=2")
        .click("Debugger")
        .fill("Program text", "+>>");
    let (window, address) = window.reloaded();
    assert!(address.ends_with("&input=A&turn=2"));
    assert_eq!((window.program(), window.project().request().view), ("+>>", View::Panels));

    let mut window = TestWindow::new_scenario(Language::Armok);
    window.edit(|draft| draft.document.name = "Mine".into());
    let (window, address) = window.reloaded();
    assert_eq!(
        (&*address, &*window.document().name, window.project().mode()),
        ("", "Mine", Mode::Design)
    );

    let (window, _) = TestWindow::editing(CHALLENGE).reloaded();
    assert_eq!((&*window.document().name, window.project().mode()), ("Walk", Mode::Design));
}

#[test]
fn a_stored_note_is_read_and_one_that_cannot_be_leads_to_the_gallery() {
    let request =
        |note: &str| Bookmark::read(String::new(), note).request(Reach::OwnFolder).unwrap();
    let note = std::fs::read_to_string(stored("1/history-note.json")).unwrap();
    assert_eq!(request(&note).unwrap().origin, Origin::New(Language::Armok, 7));
    assert!(request(&note.replace(":1,", ":2,")).is_none() && request("{").is_none());
    assert_eq!(Bookmark::of_gallery(None), Bookmark::default());
}
