//! Short addresses, and the notes that a browser stores in its history.

use super::client::{Client, stored};
use crate::{
    lang::Language,
    scenario::{BuiltIn, Link, Loader, Pack},
    source::Reach,
    workspace::*,
};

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
        assert_eq!(Bookmark::of_project(&project, None).address, address);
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
fn a_stored_note_is_read_and_one_that_cannot_be_leads_to_the_gallery() {
    let request = |note: &str| {
        Bookmark::read(String::new(), note).request(&Default::default(), Reach::OwnFolder).unwrap()
    };
    let note = std::fs::read_to_string(stored("1/history-note.json")).unwrap();
    assert_eq!(request(&note).unwrap().origin, Origin::New(Language::Armok, 7));
    assert!(request(&note.replace(":1,", ":2,")).is_none() && request("{").is_none());
    assert_eq!(Bookmark::of_gallery(None), Bookmark::default());
}

#[test]
fn a_stored_note_leads_back_into_its_pack() {
    let pack = Pack::in_argument(&stored("1/two-challenges.pack")).unwrap().unwrap();
    let member = Link { text: pack.members[0].1.text().into(), ..Link::default() };
    let note = std::fs::read_to_string(stored("1/history-note-in-a-pack.json")).unwrap();
    let request = Bookmark::read(member.address(None).unwrap(), &note)
        .request(&Default::default(), Reach::OwnFolder);
    let mut client = Client::new(Store::new(None));
    assert_eq!(client.open(request.unwrap().unwrap()).series().unwrap().title, pack.name);
}
