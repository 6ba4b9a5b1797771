//! What the gallery offers. Each scenario is loaded and pictured in the background.

use std::{collections::BTreeMap, path::Path};

use bevy::prelude::*;
use bevy_egui::egui::TextureHandle;

use crate::{
    game::{
        lifecycle::Screen,
        project::{
            CHAPTERS, Confinement, KeptDraft, LevelIn, Merged, Project, Request, ShelvedLevels,
            Subject, challenge_to_continue, levels_at,
        },
        store::{Home, Key, PROGRESS_FOLDER, Progress, Settings},
    },
    platform::{Pending, files},
    scenario::Scenario,
    scene::{Picture, picture_of_run},
    sim::{Simulation, Turn},
    source::{Diagnostics, Reach, counted, grouped, printable, shortened},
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
    pub to_continue: Option<Subject>,
    /// The cards of built-in scenarios, from one visit to the next. Their contents can't change.
    put_by: Vec<Card>,
}

impl Shelves {
    fn empty(&mut self) {
        let cards = self.all.drain(..).flat_map(|shelf| shelf.cards);
        self.put_by.extend(cards.filter(|card| matches!(card.subject, Some(Subject::BuiltIn(_)))));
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
    pub subject: Option<Subject>,
    pub progress: Progress,
    /// A collection may have thousands of levels, so each of those waits until it is in sight.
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
    pub scenario: Scenario,
    pub picture: Picture,
    /// For a file of Sokoban levels: how many of them are solved.
    pub tally: Option<String>,
}

impl Card {
    pub fn is_unsaved(&self) -> bool {
        self.subject.is_none()
    }

    /// Starts to load it, if it has waited for that.
    pub fn come_into_sight(&mut self) {
        if let Some(request) = self.waits_for.take() {
            self.pending = Some(Pending::start(|| contents_of(Project::open(request))));
        }
    }

    /// Whether it counts toward its shelf's tally.
    pub fn is_tallied(&self) -> bool {
        self.is_in_campaign() || matches!(self.subject, Some(Subject::Level(_)))
    }

    pub fn is_in_campaign(&self) -> bool {
        matches!(self.subject, Some(Subject::BuiltIn(path)) if path.starts_with("challenges/"))
    }

    /// How to open it. An example is opened to be watched, and all else to be worked on.
    pub fn request(&self, reach: Reach) -> Option<Request> {
        match self.subject.clone() {
            Some(subject @ Subject::BuiltIn(_)) if !self.is_in_campaign() => {
                Some(Request::to_watch(subject, reach))
            }
            Some(subject) => Some(Request::new(subject, reach)),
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
    home: Res<Home>,
    levels: Res<ShelvedLevels>,
) {
    if levels.is_changed() {
        shelves.empty();
    }
    if !shelves.all.is_empty() {
        return;
    }
    let reach = reach.0;
    shelves.to_continue = challenge_to_continue(&home);
    let mut put_by = std::mem::take(&mut shelves.put_by);
    let mut shelve = |title: &str, blurb, cards: Vec<Card>| {
        shelves.all.extend((!cards.is_empty()).then_some(Shelf {
            title: title.to_owned(),
            blurb,
            cards,
            is_wanted: false,
        }));
    };
    let all_progress: BTreeMap<_, _> = home.list::<Progress>(PROGRESS_FOLDER).into_iter().collect();
    let card_of_level =
        |level: LevelIn| Card::of_level(Subject::Level(level), &all_progress, reach);
    if let Some(collection) = &levels.0 {
        let cards = LevelIn::all_of(collection).map(card_of_level).collect();
        shelve(
            &printable(&shortened(&collection.name, 32)),
            "The Sokoban levels that you have opened.",
            cards,
        );
    }
    let mut card_of = |subject: Subject| {
        let progress = home.read(&Progress::key(&subject.identity()));
        let known = put_by.iter().position(|card| card.subject.as_ref() == Some(&subject));
        let request = Request::new(subject.clone(), reach);
        let card = known.map_or_else(
            || Card::load(|| Project::open(request)),
            |index| put_by.swap_remove(index),
        );
        Card { progress, subject: Some(subject), ..card }
    };
    let drafts = KeptDraft::all(&home, &[&settings.authored[..], &settings.recent].concat());
    let unsaved = drafts.into_iter().map(|(key, kept)| Card::load(move || kept.open(&key, reach)));
    shelve(
        "Unsaved",
        "Work that is in no file yet. Open it to go on, or to discard it.",
        unsaved.collect(),
    );
    let recent = settings.recent.iter().filter(|path| !settings.authored.contains(path));
    let own = settings.authored.iter().chain(recent).filter(|path| files::exists(path));
    shelve(
        "Yours",
        "What you have made, and what you opened last.",
        own.map(|path| {
            Card::of_levels_at(path, &all_progress, reach)
                .unwrap_or_else(|| card_of(Subject::File(path.clone())))
        })
        .collect(),
    );
    let links = home
        .list::<Progress>(PROGRESS_FOLDER)
        .into_iter()
        .filter_map(|(_, progress)| progress.link);
    shelve(
        "From links",
        "Challenges that were shared with you or pasted, and that you have worked on.",
        links.map(|identity| card_of(Subject::with_identity(&identity))).collect(),
    );
    for chapter in &CHAPTERS {
        shelve(chapter.title, chapter.blurb, chapter.subjects().map(&mut card_of).collect());
    }
    let blurb =
        "The puzzle that Sokolang comes from. Open a .sok, .xsb, .slc or .txt file for more.";
    shelve("Sokoban", blurb, LevelIn::built_in().map(card_of_level).collect());
    shelves.all[0].is_wanted = levels.is_changed() && levels.0.is_some();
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

    fn of_level(subject: Subject, all_progress: &BTreeMap<Key, Progress>, reach: Reach) -> Self {
        Self {
            progress: all_progress
                .get(&Progress::key(&subject.identity()))
                .cloned()
                .unwrap_or_default(),
            waits_for: Some(Request::new(subject.clone(), reach)),
            subject: Some(subject),
            ..default()
        }
    }

    /// One card for a whole file of levels, if `path` is one. It pictures the first.
    fn of_levels_at(
        path: &Path,
        all_progress: &BTreeMap<Key, Progress>,
        reach: Reach,
    ) -> Option<Self> {
        let collection = levels_at(path)?;
        let subjects: Vec<_> = LevelIn::all_of(&collection).map(Subject::Level).collect();
        let progress =
            subjects.iter().filter_map(|level| all_progress.get(&Progress::key(&level.identity())));
        let solved = progress.filter(|progress| progress.is_solved()).count();
        let tally =
            Some(format!("{} of {} solved", grouped(solved), counted(subjects.len(), "level")));
        let first = Request::new(subjects.into_iter().next()?, reach);
        let name = collection.name.clone();
        let pending = Pending::start(|| {
            contents_of(Project::open(first)).map(|contents| Contents { name, tally, ..contents })
        });
        Some(Self {
            subject: Some(Subject::File(path.to_owned())),
            pending: Some(pending),
            ..default()
        })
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
        request: project.request.clone(),
        name: project.draft.document.name.clone(),
        scenario: project.scenario().clone(),
        picture: picture_of_run(simulation.view(), PICTURE_SIZE),
        tally: None,
    })
}
