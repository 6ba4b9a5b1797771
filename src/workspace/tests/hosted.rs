//! Packs in the site's own folder, and their addresses.

use super::client::*;
use crate::{
    scenario::{Link, Measure},
    source::{Reach, Source},
    workspace::{backup, *},
};

const ADDRESS: &str = "#v1/pack/spring_2/a%20walk";

/// A pack whose first challenge is to end on this tile.
fn pack(tile: u32) -> String {
    let challenge = |name| {
        format!(
            r#"(version: 1, name: "{name}", program: Armok("+"), goals: [Dwarf(x: {tile})],
            challenge: (brief: "Walk.", starter: Armok("+"), par: (turns: 2)))"#
        )
    };
    let (first, second) = (challenge("Walk"), challenge("Stroll"));
    format!(
        r#"Pack(version: 1, name: "Spring",
        scenarios: [(file: "a walk", text: {first:?}), (file: "b", text: {second:?})])"#
    )
}

impl Client {
    fn fetch(&mut self, fetched: Result<&str, &str>) -> &mut Self {
        let fetched = fetched.map(Vec::from).map_err(String::from);
        self.world().resource_mut::<HostedPacks>().put("spring_2".into(), fetched);
        self
    }

    fn visit(&mut self, address: &str) -> &mut Self {
        self.world().trigger(OpenLink(address.into()));
        self.world().flush();
        self.frame()
    }
}

#[test]
fn a_corrected_pack_keeps_its_address_and_its_solutions_which_are_judged_anew() {
    let desk = Desk::with(&[]);
    let mut client = desk.client();
    client.fetch(Ok(&pack(2))).visit(ADDRESS).solve("+>").type_in("+> // draft").close();

    let mut client = desk.client();
    let shelved = client.fetch(Ok(&pack(3))).visit("#v1/pack/spring_2").series().unwrap();
    let walk = shelved.origins[0].clone();
    assert!(walk.has_changed_since(&client.store().read(&Progress::key(&walk.identity()))));
    client.visit(ADDRESS).until(|it| it.solving().setback() == Some("+>"));
    assert!(client.progress().fails_now() && !walk.has_changed_since(client.progress()));
    assert_eq!(client.program(), "+> // draft");
    assert_eq!(client.solve("+>>").progress().scoreboard.score(Measure::Turns), Some(3));
    let (project, series) = (client.project().unwrap(), client.series());
    assert_eq!(Bookmark::of_project(project, series).address, ADDRESS);
    assert_eq!(Bookmark::of_gallery(series).address, "#v1/pack/spring_2");
    let next = next_challenge(&project.request().origin, series).unwrap();
    assert_eq!(next.identity(), "site:/pack/spring_2/b");
    assert_eq!(Origin::locate(&next.locator()), next);
    let shared = sharing::link(project, true, None).unwrap().address(None).unwrap();
    assert!(shared.starts_with(&format!("{ADDRESS}&program=")), "{shared}");

    let export = Backup::parse(&Source::new("export.json", &client.export())).unwrap();
    let is_named =
        |it: &backup::Solutions| matches!(&it.challenge, Label::FileStem(stem) if stem == "a walk");
    assert!(
        export.solutions().iter().any(|it| is_named(it) && it.programs.contains(&"+>>".into()))
    );
}

#[test]
fn a_pack_that_is_missing_or_broken_says_so_and_opens_nothing() {
    let good = pack(2);
    for (fetched, address, message) in [
        (Err("it is gone"), ADDRESS, "Can't load packs/spring_2.pack from this site: it is gone"),
        (Ok("Pack(version: 1,\n name: 3)"), ADDRESS, "packs/spring_2.pack:2:"),
        (Ok("+>>"), "#v1/pack/spring_2", "only its host can mend it"),
        (Ok(&*good), "#v1/pack/spring_2/c", "no challenge `c` in packs/spring_2.pack"),
        (Ok(&*good), "#v1/pack/autumn", "packs/autumn.pack on a site"),
        (Ok(&*good), "#v1/pack/../secret", "`..` is no name for a pack"),
        (Ok(&*good), "#v1/pack/spring_2.pack", "is no name for a pack"),
    ] {
        let desk = Desk::with(&[]);
        let mut client = desk.client();
        let notices = client.fetch(fetched).visit(address).notices();
        assert!(notices.contains(message), "{address}: {notices}");
        assert!(client.project().is_none() && client.series().is_none());
    }
}

#[test]
fn every_stored_address_of_a_pack_means_what_it_did() {
    let lines = std::fs::read_to_string(stored("1/addresses-of-packs.txt")).unwrap();
    for line in lines.lines() {
        let (address, meaning) = line.split_once(' ').unwrap();
        let hosted = address.parse::<Link>().unwrap().hosted.unwrap();
        let identity = Origin::Hosted(hosted.clone(), "".into()).identity();
        assert_eq!(format!("{} {identity}", hosted.file()), meaning);
        assert!(Request::for_argument(address.as_ref(), None, Reach::OwnFolder).is_err());
    }
}

#[test]
fn a_link_to_another_sites_pack_is_told_from_one_to_this_sites() {
    let leads_away =
        |site| Link::leads_away_from(&format!("See {site}#v1/pack/a"), "https://a.org/b/");
    let own = ["", "http://a.org/b", "<https://a.org/b/index.html?from=mail"];
    assert_eq!(own.map(leads_away), [false; 3]);
    assert_eq!(["https://a.org/", "https://c.org/b/"].map(leads_away), [true; 2]);
}
