//! What is opened comes back as it was, and nothing is opened as what it is not.

use std::fs;

use super::client::{Client, Desk};
use crate::{
    scenario::{Audience, Loader, Pack},
    source::Reach,
    workspace::*,
};

const LEVELS: &str = "Title: Sheds\n\n#####\n#@$.#\n#####\nTitle: First\n\n######\n#@ $.#\n######\nTitle: Second\n\n\
    #######\n#@  $.#\n#######\nTitle: Third\n";

fn challenge(name: &str, requires: &str) -> String {
    format!(
        r#"(version: 1, name: "{name}", program: Armok("+>"), goals: [Dwarf(x: 2)],
        challenge: (brief: "", starter: Armok("+"), requires: [{requires}]))"#
    )
}

fn next(client: &Client) -> Option<Origin> {
    next_challenge(&client.project().unwrap().request().origin, client.series())
}

/// Opens the member with this index from the shelf of the file `name`.
fn open_member(desk: &Desk, name: &str, index: usize) -> Client {
    let mut client = desk.client();
    let member = client.open(desk.request(name)).series().unwrap().origins[index].clone();
    client.open(Request::new(member, Reach::OwnFolder));
    client
}

#[test]
fn a_level_keeps_its_title_and_scenery_through_a_reload_a_link_and_a_card() {
    let desk = Desk::with(&[("a.sok", LEVELS)]);
    let mut client = open_member(&desk, "a.sok", 1);
    let document = |client: &Client| client.project().unwrap().draft().document.clone();
    let wanted = document(&client);
    assert!(wanted.name.contains("Second"), "{}", wanted.name);
    let program = client.program().to_owned() + "r";
    client.type_in(&program);

    let mut later = desk.client();
    assert_eq!(document(later.open(client.reloaded())), wanted);
    assert_eq!(next(&later).map(|next| next.identity()), next(&client).map(|next| next.identity()));

    fs::remove_file(desk.path("a.sok")).unwrap();
    let mut later = desk.client();
    assert_eq!(
        (document(later.open(client.reloaded())), later.program()),
        (wanted.clone(), &*program)
    );
    later.type_in(&(program + "r"));
    let begun = Drafts::read(later.store(), &[], Reach::OwnFolder).solutions.remove(0);
    let link = sharing::link(later.project().unwrap(), false, None).unwrap();
    for request in [
        Request::new(Origin::locate(begun.locator()), Reach::OwnFolder),
        Request::for_link(link, Reach::OwnFolder),
    ] {
        assert_eq!(document(desk.client().open(request)), wanted);
    }
}

#[test]
fn a_built_in_level_is_found_again_by_its_board_alone() {
    let level = Origin::Level(LevelIn::built_in().nth(3).unwrap());
    assert_eq!(Origin::locate(&level.identity()), level);
}

#[test]
fn a_reload_inside_a_pack_keeps_the_pack_whether_that_is_a_file_or_a_link() {
    let desk = Desk::with(&[("a.ron", &challenge("A", "")), ("b.ron", &challenge("B", ""))]);
    desk.pack("p.pack", &["a.ron", "b.ron"]);
    let link = Pack::in_argument(&desk.path("p.pack")).unwrap().unwrap().link();
    for pack in [desk.request("p.pack"), Request::for_link(link, Reach::OwnFolder)] {
        let mut client = desk.client();
        let members = client.open(pack).series().unwrap().origins.clone();
        client.open(Request::new(members[0].clone(), Reach::OwnFolder));
        assert_eq!(next(desk.client().open(client.reloaded())).as_ref(), members.get(1));
    }
}

#[test]
fn a_pack_keeps_what_its_challenges_require_of_each_other_and_of_the_campaign() {
    let second = challenge("B", r#""a", "left-out", "armok-01-a-short-walk""#);
    let desk = Desk::with(&[
        ("a.ron", &challenge("A", "")),
        ("b.ron", &second),
        ("left-out.ron", &challenge("C", "")),
    ]);
    desk.pack("p.pack", &["b.ron", "a.ron", "a.ron"]);
    let pack = Pack::in_argument(&desk.path("p.pack")).unwrap().unwrap();
    assert_eq!(*pack.stems(), ["a", "b", "a-2"]);
    let mut loader = Loader::new(Reach::OwnFolder);
    let scenario = loader.open(&desk.path("p.pack/b.ron")).unwrap();
    assert_eq!(scenario.requires(), ["a", "armok-01-a-short-walk"]);
    let loaded = pack.load(|| Loader::new(Reach::OwnFolder)).unwrap();
    for loader in loaded.iter().map(|(_, loader)| loader).chain([&loader]) {
        assert_eq!(loader.diagnostics.to_string(), "");
    }
}

#[test]
fn exported_progress_is_no_program_and_neither_is_a_scenario_or_a_pack() {
    let desk =
        Desk::with(&[("a.ron", &challenge("A", "")), ("plain.txt", "m+"), ("a.sok", LEVELS)]);
    desk.pack("p.pack", &["a.ron"]);
    let export = desk.client().open(desk.request("a.ron")).solve("+>").export();
    for name in ["progress.json", "progress.armok"] {
        fs::write(desk.path(name), &export).unwrap();
        let refusal = Request::for_argument(&desk.path(name), None, Reach::OwnFolder).unwrap_err();
        assert!(refusal.to_string().contains("this is exported progress"), "{refusal}");
    }
    for (name, noun) in [
        ("progress.json", "exported progress"),
        ("a.ron", "a scenario"),
        ("p.pack", "a pack"),
        ("a.sok", "a file of Sokoban levels"),
    ] {
        let refusal = Origin::program_text(&desk.path(name)).unwrap_err().to_string();
        assert!(refusal.contains(&format!("this is {noun}, and not a program")), "{refusal}");
    }
    assert_eq!(Origin::program_text(&desk.path("plain.txt")).unwrap(), "m+");
}

#[test]
fn a_broken_pack_is_refused_as_a_pack_under_any_name() {
    let desk = Desk::with(&[("a.ron", &challenge("A", ""))]);
    desk.pack("p.pack", &["a.ron"]);
    let text = fs::read_to_string(desk.path("p.pack")).unwrap();
    let cut = &text[..text.len() / 2];
    for broken in [cut, &cut[1..], &cut[4..], &cut.replace("Pack(", "Pack (")] {
        for name in ["b.pack", "b.ron", "b.txt"] {
            fs::write(desk.path(name), broken).unwrap();
            let mut client = desk.client();
            client.open(desk.request(name));
            assert!(
                client.project().is_none() && client.notices().contains(&format!("{name}:")),
                "{name}: {broken}"
            );
        }
    }
}

#[test]
fn of_two_files_with_one_name_a_challenge_requires_the_one_beside_it() {
    let desk =
        Desk::with(&[("a.ron", &challenge("Near", "")), ("b.ron", &challenge("B", r#""a""#))]);
    let far = Desk::with(&[("a.ron", &challenge("Far", ""))]);
    let members = [("a", &far), ("b", &desk), ("a", &desk)].map(|(stem, desk)| {
        (
            stem.to_owned(),
            Loader::new(Reach::OwnFolder).open(&desk.path(&Pack::file_name(stem))).unwrap(),
        )
    });
    let pack = Pack::of("Pack", &members, Audience::Players).unwrap().pack;
    assert_eq!(*pack.stems(), ["a", "a-2", "b"]);
    assert!(
        pack.members[1].1.text().contains("Near")
            && pack.members[2].1.text().contains(r#"["a-2"]"#)
    );
}

#[test]
fn a_copy_in_a_pack_is_told_of_and_does_not_hold_up_the_way_on() {
    let desk = Desk::with(&[("a.ron", &challenge("A", "")), ("b.ron", &challenge("B", ""))]);
    desk.pack("p.pack", &["a.ron", "a.ron", "b.ron"]);
    assert!(desk.client().open(desk.request("p.pack")).notices().contains("`a-2` is a copy"));
    let mut client = open_member(&desk, "p.pack", 0);
    client.open(Request::new(next(&client).unwrap(), Reach::OwnFolder));
    assert_eq!((&*client.project().unwrap().draft().document.name, next(&client)), ("B", None));
}
