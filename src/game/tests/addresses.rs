//! Short addresses, and the bookmarks that a browser's history is made of.

use super::*;
use crate::workspace::{Bookmark, OpenLink, View};

impl TestWindow {
    fn open_link(&mut self, address: &str) -> &mut Self {
        self.world().trigger(OpenLink(address.into()));
        self.world().flush();
        self.wait()
    }

    /// As a browser does: only the address and the note's text outlast it.
    fn reloaded(mut self) -> (Self, String) {
        let bookmark = Bookmark::of_project(self.project(), None);
        workspace::close_project(self.world());
        let read = Bookmark::read(bookmark.address.clone(), &bookmark.note().unwrap());
        (
            Self::in_folder(
                self.folder,
                read.request(&Default::default(), Reach::OwnFolder).unwrap(),
            ),
            bookmark.address,
        )
    }
}

#[test]
fn share_gives_the_short_address_only_of_what_is_unchanged() {
    let mut window = TestWindow::on_gallery();
    let address = |window: &TestWindow| {
        workspace::sharing::link(window.project(), false, None).unwrap().address(None).unwrap()
    };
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
    assert_eq!((window.program(), window.project().activity().view()), ("+>>", View::Panels));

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
