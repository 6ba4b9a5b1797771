//! What the gallery offers, shelf by shelf.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;

use super::card::Card;
use crate::{
    game::{documents::Merged, lifecycle::Screen},
    platform::files,
    source::{Reach, counted, grouped},
    workspace::{
        Confinement, Drafts, HostedPacks, OpenedSeries, Origin, PROGRESS_FOLDER, Progress, Request,
        Series, Settings, Store, StoreKey, built_in_series, challenge_to_continue,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Shelves>()
        .add_systems(Update, (stock, take_contents).chain().run_if(in_state(Screen::Gallery)));
    app.add_systems(OnExit(Screen::Gallery), |mut shelves: ResMut<Shelves>| shelves.empty());
    app.add_observer(|_: On<Merged>, mut shelves: ResMut<Shelves>| shelves.empty());
}

/// All that the gallery shows. It is stocked anew each time that the gallery is entered.
#[derive(Resource, Default)]
pub struct Shelves {
    pub all: Vec<Shelf>,
    /// The index of the first shelf that comes with the game.
    first_built_in: usize,
    /// The challenge that Start or Continue leads to.
    pub to_continue: Option<Origin>,
    /// The cards of built-in scenarios, from one visit to the next. Their contents can't change.
    put_by: Vec<Card>,
}

impl Shelves {
    fn empty(&mut self) {
        let cards = self.all.drain(..).flat_map(|shelf| shelf.cards);
        self.put_by.extend(cards.filter(|card| matches!(card.origin, Some(Origin::BuiltIn(_)))));
    }

    pub fn cards(&self) -> impl Iterator<Item = &Card> {
        self.all.iter().flat_map(|shelf| &shelf.cards)
    }

    /// Each of the campaign's challenges once, though a pack may hold some of them too.
    pub fn campaign(&self) -> impl Iterator<Item = &Card> {
        let built_in = self.all.iter().skip(self.first_built_in);
        built_in.flat_map(|shelf| &shelf.cards).filter(|card| card.is_in_campaign())
    }
}

/// Cards under one heading.
pub struct Shelf {
    pub title: String,
    pub blurb: &'static str,
    pub cards: Vec<Card>,
    /// How many of its challenges are solved, and how many it has. A pack counts as all of its own.
    pub tally: (usize, usize),
    /// Whether to scroll to it.
    pub is_wanted: bool,
}

/// Makes shelves, with what the data folder knows of their cards.
struct Stocker {
    reach: Reach,
    progress: BTreeMap<StoreKey, Progress>,
    /// The identities of the challenges that have a draft of a solution.
    begun: BTreeSet<String>,
    put_by: Vec<Card>,
}

impl Stocker {
    fn progress_in(&self, identity: &str) -> Option<&Progress> {
        self.progress.get(&Progress::key(identity))
    }

    fn count_solved(&self, challenges: &[String]) -> usize {
        let progress = challenges.iter().filter_map(|identity| self.progress_in(identity));
        progress.filter(|progress| progress.is_solved()).count()
    }

    fn card(&mut self, origin: Origin) -> Card {
        let identity = origin.identity();
        let mut card =
            match self.put_by.iter().position(|card| card.origin.as_ref() == Some(&origin)) {
                Some(index) => self.put_by.swap_remove(index),
                None => Card::of(origin, self.reach),
            };
        card.progress = self.progress_in(&identity).cloned().unwrap_or_default();
        card.is_begun = self.begun.contains(&identity) || card.progress.draft.is_some();
        card.stem = None;
        card
    }

    /// One card for `origin`. If that is a series, its challenges are added to `challenges`.
    fn card_of_any(&mut self, origin: Origin, challenges: &mut BTreeSet<String>) -> Card {
        let Some(series) = Series::named_by(&Request::new(origin.clone(), self.reach)).transpose()
        else {
            return self.card(origin);
        };
        let series = series.map(|series| {
            challenges.extend(series.challenges.iter().cloned());
            let noun = if series.stems.is_empty() { "level" } else { "challenge" };
            let solved = grouped(self.count_solved(&series.challenges));
            let tally = format!("{solved} of {} solved", counted(series.challenges.len(), noun));
            (series, tally)
        });
        Card::of_series(origin, series, self.reach)
    }

    fn shelf(
        &self,
        title: &str,
        blurb: &'static str,
        cards: Vec<Card>,
        challenges: &[String],
    ) -> Shelf {
        let tally = (self.count_solved(challenges), challenges.len());
        Shelf { title: title.to_owned(), blurb, cards, tally, is_wanted: false }
    }

    fn shelf_of(&mut self, series: &Series) -> Shelf {
        let mut cards =
            Vec::from_iter(series.origins.iter().map(|origin| self.card(origin.clone())));
        for (card, stem) in cards.iter_mut().zip(&series.stems) {
            card.stem = Some(stem.clone());
        }
        self.shelf(&series.title, series.blurb, cards, &series.challenges)
    }
}

fn stock(
    mut shelves: ResMut<Shelves>,
    settings: Res<Settings>,
    reach: Res<Confinement>,
    store: Res<Store>,
    opened: Res<OpenedSeries>,
    hosted: Res<HostedPacks>,
) {
    if opened.is_changed() || hosted.is_changed() {
        shelves.empty();
    }
    if !shelves.all.is_empty() {
        return;
    }
    let reach = reach.0;
    let drafts = Drafts::read(&store, &[&settings.authored[..], &settings.recent].concat(), reach);
    shelves.to_continue = challenge_to_continue(&store, &drafts);
    let mut stocker = Stocker {
        reach,
        progress: BTreeMap::from_iter(store.list(PROGRESS_FOLDER)),
        begun: drafts.solutions.iter().map(|owner| owner.origin.clone()).collect(),
        put_by: std::mem::take(&mut shelves.put_by),
    };
    let mut all = Vec::from_iter(opened.0.iter().map(|series| stocker.shelf_of(series)));

    let unsaved = drafts
        .unsaved
        .into_iter()
        .map(|(key, kept)| Card::of_unsaved(move || kept.open(&key, reach)));
    let blurb = "Work that is in no file yet. Open it to go on, or to discard it.";
    all.push(stocker.shelf("Unsaved", blurb, unsaved.collect(), &[]));

    // The challenges that a series leads to need no card of their own among those from links.
    let mut in_series =
        BTreeSet::from_iter(opened.0.iter().flat_map(|series| series.challenges.clone()));
    let recent = settings.recent.iter().filter(|path| !settings.authored.contains(path));
    let own = settings.authored.iter().chain(recent).filter(|path| files::exists(path));
    let own =
        own.map(|path| stocker.card_of_any(Origin::File(path.clone()), &mut in_series)).collect();
    all.push(stocker.shelf("Yours", "What you have made, and what you opened last.", own, &[]));

    let mut on_site = BTreeSet::new();
    let is_open =
        |origin: &Origin| opened.0.iter().any(|series| series.source.as_ref() == Some(origin));
    let packs = hosted.origins().filter(|origin| !is_open(origin));
    let cards = Vec::from_iter(packs.map(|origin| stocker.card_of_any(origin, &mut on_site)));
    let challenges = Vec::from_iter(on_site);
    all.push(stocker.shelf("On this site", "Packs that its host has added.", cards, &challenges));
    in_series.extend(challenges);

    let mut linked = BTreeSet::new();
    let packs = settings.linked_packs.iter().map(|text| Origin::Link(text.as_str().into()));
    let mut cards = Vec::from_iter(packs.map(|origin| stocker.card_of_any(origin, &mut linked)));
    let pasted =
        drafts.solutions.iter().filter(|owner| owner.is_pasted).map(|owner| owner.locator());
    let worked_on =
        pasted.chain(stocker.progress.values().filter_map(|progress| progress.link.as_deref()));
    for origin in Vec::from_iter(worked_on.map(Origin::locate)) {
        let identity = origin.identity();
        if origin.is_pasted() && !in_series.contains(&identity) && linked.insert(identity) {
            cards.push(stocker.card(origin));
        }
    }
    let blurb = "Packs that were shared with you, and such challenges that you have worked on.";
    all.push(stocker.shelf("From links", blurb, cards, &Vec::from_iter(linked)));

    all.retain(|shelf| !shelf.cards.is_empty());
    shelves.first_built_in = all.len();
    all.extend(built_in_series().map(|series| stocker.shelf_of(&series)));
    all[0].is_wanted = opened.is_changed() && opened.0.is_some();
    shelves.all = all;
}

fn take_contents(mut shelves: ResMut<Shelves>) {
    shelves.all.iter_mut().flat_map(|shelf| &mut shelf.cards).for_each(Card::catch_up);
}
