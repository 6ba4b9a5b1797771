//! What the gallery offers. Each scenario is loaded and pictured in the background.

use std::collections::{BTreeMap, HashSet};

use bevy::prelude::*;
use bevy_egui::egui::TextureHandle;

use crate::{
    game::{documents::Merged, lifecycle::Screen},
    platform::{Pending, files},
    scenario::Scenario,
    scene::{Picture, picture_of_run},
    sim::{Simulation, Turn},
    source::{Diagnostics, Reach, counted, grouped},
    workspace::{
        Confinement, Drafts, Key, OpenedSeries, Origin, PROGRESS_FOLDER, Progress, Project,
        Request, Series, Settings, Store, built_in_series, challenge_to_continue,
    },
};

/// In the art's pixels.
pub const PICTURE_SIZE: UVec2 = UVec2::new(144, 88);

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
}

/// Cards under one heading.
pub struct Shelf {
    pub title: String,
    pub blurb: &'static str,
    pub cards: Vec<Card>,
    /// Whether to scroll to it.
    pub is_wanted: bool,
}

/// One thing that can be opened.
#[derive(Default)]
pub struct Card {
    /// `None` for unsaved work, which has to be loaded to tell what it is of.
    pub origin: Option<Origin>,
    pub progress: Progress,
    /// Whether the player has a draft of a solution.
    pub is_begun: bool,
    /// A series may have thousands of cards, so each of those waits until it is in sight.
    waits_for: Option<Request>,
    pending: Option<Pending<Result<Contents, String>>>,
    /// `None` until it has been loaded. An error is the reason why it can't be.
    pub contents: Option<Result<Contents, String>>,
    pub texture: Option<TextureHandle>,
}

/// What a card shows and opens.
pub struct Contents {
    pub request: Request,
    /// An unsaved one may differ from that of the last scenario that had no error.
    pub name: String,
    pub description: String,
    pub as_written: Scenario,
    pub picture: Picture,
    /// For a file that is a series: how many of them are solved.
    pub tally: Option<String>,
    pub has_errors: bool,
}

impl Card {
    pub fn is_unsaved(&self) -> bool {
        self.origin.is_none()
    }

    /// Starts to load it, if it has waited for that.
    pub fn come_into_sight(&mut self) {
        if let Some(request) = self.waits_for.take() {
            self.pending = Some(Pending::start(|| contents_of(Project::open(request))));
        }
    }

    /// Whether it counts toward its shelf's tally.
    pub fn is_tallied(&self) -> bool {
        self.is_in_campaign() || matches!(self.origin, Some(Origin::Level(_) | Origin::Link(_)))
    }

    pub fn is_in_campaign(&self) -> bool {
        matches!(self.origin, Some(Origin::BuiltIn(path)) if path.starts_with("challenges/"))
    }

    /// How to open it. An example is opened to be watched, and all else to be worked on.
    pub fn request(&self, reach: Reach) -> Option<Request> {
        match self.origin.clone() {
            Some(origin @ Origin::BuiltIn(_)) if !self.is_in_campaign() => {
                Some(Request::to_watch(origin, reach))
            }
            Some(origin) => Some(Request::new(origin, reach)),
            None => self.loaded().map(|contents| contents.request.clone()),
        }
    }

    /// Its contents, once they have been loaded with no error.
    pub fn loaded(&self) -> Option<&Contents> {
        self.contents.as_ref()?.as_ref().ok()
    }
}

fn stock(
    mut shelves: ResMut<Shelves>,
    settings: Res<Settings>,
    reach: Res<Confinement>,
    store: Res<Store>,
    opened: Res<OpenedSeries>,
) {
    if opened.is_changed() {
        shelves.empty();
    }
    if !shelves.all.is_empty() {
        return;
    }
    let reach = reach.0;
    let known_files = [&settings.authored[..], &settings.recent].concat();
    let drafts = Drafts::read(&store, &known_files, reach);
    let begun = HashSet::<_>::from_iter(drafts.solutions.iter().map(|owner| &owner.origin));
    shelves.to_continue = challenge_to_continue(&store, &drafts);
    let mut put_by = std::mem::take(&mut shelves.put_by);
    let all_progress = BTreeMap::from_iter(store.list::<Progress>(PROGRESS_FOLDER));
    let mut shelve = |title: &str, blurb, mut cards: Vec<Card>| {
        for card in &mut cards {
            let Some(identity) = card.origin.as_ref().map(Origin::identity) else { continue };
            card.progress =
                all_progress.get(&Progress::key(&identity)).cloned().unwrap_or_default();
            card.is_begun = begun.contains(&identity) || card.progress.draft.is_some();
        }
        if !cards.is_empty() {
            shelves.all.push(Shelf { title: title.to_owned(), blurb, cards, is_wanted: false });
        }
    };
    let mut card_of = |origin: Origin| {
        let known = put_by.iter().position(|card| card.origin.as_ref() == Some(&origin));
        let request = Request::new(origin.clone(), reach);
        let card = match (known, &origin) {
            (Some(index), _) => put_by.swap_remove(index),
            (_, Origin::Level(_) | Origin::Link(_)) => {
                Card { waits_for: Some(request), ..default() }
            }
            _ => Card::load(|| Project::open(request)),
        };
        Card { origin: Some(origin), ..card }
    };
    if let Some(series) = &opened.0 {
        shelve(
            &series.title,
            series.blurb,
            series.origins.iter().cloned().map(&mut card_of).collect(),
        );
    }
    let unsaved = drafts
        .unsaved
        .into_iter()
        .map(|(key, kept)| Card::load(move || Project::of_kept_draft(&key, &kept, reach)));
    let blurb = "Work that is in no file yet. Open it to go on, or to discard it.";
    shelve("Unsaved", blurb, unsaved.collect());
    let recent = settings.recent.iter().filter(|path| !settings.authored.contains(path));
    let own = settings.authored.iter().chain(recent).filter(|path| files::exists(path));
    let own = own.map(|path| {
        let origin = Origin::File(path.clone());
        Card::of_series(&origin, &all_progress, reach).unwrap_or_else(|| card_of(origin))
    });
    shelve("Yours", "What you have made, and what you opened last.", own.collect());
    let pasted = drafts.solutions.iter().filter(|owner| owner.is_pasted).map(|owner| &owner.origin);
    let mut seen = HashSet::<_>::from_iter(
        opened.0.iter().flat_map(|series| &series.origins).map(Origin::identity),
    );
    let links = pasted.chain(all_progress.values().flat_map(|progress| &progress.link));
    let links = links.filter(|&identity| seen.insert(identity.clone()));
    let links = links.map(|identity| card_of(Origin::with_identity(identity)));
    let packs = settings.linked_packs.iter().map(|text| Origin::Link(text.as_str().into()));
    let packs = packs.filter_map(|origin| Card::of_series(&origin, &all_progress, reach));
    let blurb = "Packs that were shared with you, and such challenges that you have worked on.";
    shelve("From links", blurb, packs.chain(links).collect());
    for series in built_in_series() {
        shelve(&series.title, series.blurb, series.origins.into_iter().map(&mut card_of).collect());
    }
    shelves.all[0].is_wanted = opened.is_changed() && opened.0.is_some();
}

fn take_contents(mut shelves: ResMut<Shelves>) {
    for card in shelves.all.iter_mut().flat_map(|shelf| &mut shelf.cards) {
        if let Some(contents) = card.pending.as_mut().and_then(Pending::take) {
            card.contents = Some(contents);
        }
    }
}

impl Card {
    fn load(open: impl FnOnce() -> Result<Project, Diagnostics> + Send + 'static) -> Self {
        Self { pending: Some(Pending::start(move || contents_of(open()))), ..default() }
    }

    /// One card for a whole series, if `origin` is one. It pictures the first.
    fn of_series(
        origin: &Origin,
        all_progress: &BTreeMap<Key, Progress>,
        reach: Reach,
    ) -> Option<Self> {
        let Series { title: name, blurb, origins, .. } =
            Series::named_by(&Request::new(origin.clone(), reach)).ok()??;
        let progress =
            origins.iter().filter_map(|level| all_progress.get(&Progress::key(&level.identity())));
        let solved = progress.filter(|progress| progress.is_solved()).count();
        let noun = if matches!(origins.first()?, Origin::Level(_)) { "level" } else { "challenge" };
        let tally = Some(format!("{} of {} solved", grouped(solved), counted(origins.len(), noun)));
        let first = Request::new(origins.into_iter().next()?, reach);
        let pending = Pending::start(|| {
            contents_of(Project::open(first)).map(|contents| Contents {
                name,
                description: blurb.into(),
                tally,
                ..contents
            })
        });
        Some(Self { origin: Some(origin.clone()), pending: Some(pending), ..default() })
    }
}

fn contents_of(opening: Result<Project, Diagnostics>) -> Result<Contents, String> {
    let first_line = |problems: Diagnostics| {
        problems.first_error().map(|error| error.message.clone()).unwrap_or_default()
    };
    let project = opening.map_err(first_line)?;
    let mut simulation =
        project.setup().and_then(Simulation::new).map_err(|error| error.message)?;
    // A program is pictured at work. A challenge is pictured unsolved.
    let turns =
        project.case().and_then(|case| case.turns).filter(|_| project.challenge().is_none());
    simulation.advance_toward(Turn(turns.map_or(0, |turns| (turns.0 * 2 / 5).min(200))));
    Ok(Contents {
        request: project.request().clone(),
        name: project.draft().document.name.clone(),
        description: project.scenario().document.description.clone(),
        as_written: project.published().unwrap_or_else(|_| project.scenario().clone()),
        picture: picture_of_run(simulation.view(), PICTURE_SIZE),
        tally: None,
        has_errors: project.problems().errors() > 0,
    })
}
