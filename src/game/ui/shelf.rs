//! What the gallery offers. Each scenario is loaded and pictured in the background.

use std::sync::{Arc, OnceLock};

use bevy::{prelude::*, tasks::AsyncComputeTaskPool};
use bevy_egui::egui::TextureHandle;

use crate::{
    game::{
        project::{KeptDraft, Opening, Project, Request, Subject},
        screen::{Confinement, Screen},
        store::{Home, Progress, Settings},
    },
    scenario::{Scenario, built_in_scenarios},
    scene::{Picture, picture_of_run},
    sim::Turn,
    source::Diagnostics,
};

/// In the art's pixels.
pub const PICTURE_SIZE: UVec2 = UVec2::new(144, 88);
const AUTHORS_CHALLENGE: &str = "challenges/hello-world.ron";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Shelves>().add_systems(Update, stock.run_if(in_state(Screen::Gallery)));
    app.add_systems(OnExit(Screen::Gallery), |mut shelves: ResMut<Shelves>| shelves.0.clear());
}

#[derive(Resource, Default)]
pub struct Shelves(pub Vec<Shelf>);

pub struct Shelf {
    pub title: &'static str,
    pub blurb: &'static str,
    pub cards: Vec<Card>,
}

pub struct Card {
    /// `None` for unsaved work, which has to be loaded to tell what it is of.
    pub subject: Option<Subject>,
    pub progress: Progress,
    /// Empty until it has been loaded. An error is the reason why it can't be.
    pub contents: Arc<OnceLock<Result<Contents, String>>>,
    pub texture: Option<TextureHandle>,
}

/// What a card shows and opens.
pub struct Contents {
    pub request: Request,
    /// An unsaved one may differ from that of the last scenario that had no error.
    pub name: String,
    pub scenario: Scenario,
    pub picture: Picture,
}

impl Card {
    pub fn is_unsaved(&self) -> bool {
        self.subject.is_none()
    }

    pub fn loaded(&self) -> Option<&Contents> {
        self.contents.get()?.as_ref().ok()
    }
}

/// The title and blurb of the shelf that a built-in scenario is on.
const BUILT_IN: [(&str, &str, &str); 4] = [
    ("", "Watch", "Finished programs, to see what the languages can do."),
    (
        "challenges/armok",
        "Armok challenges",
        "Dwarves who know five orders. No reading needed: start with the first.",
    ),
    ("challenges/sokolang", "Sokolang challenges", "A warehouse keeper whose crates compute."),
    ("challenges/fortress", "Fortress challenges", "Armok with seven more workshops."),
];

fn paths_on_shelf(prefix: &str) -> Vec<&'static str> {
    let belongs = |path: &&str| match prefix {
        "" => !path.contains('/'),
        "challenges/armok" => path.starts_with(prefix) || *path == AUTHORS_CHALLENGE,
        _ => path.starts_with(prefix),
    };
    built_in_scenarios().into_iter().filter(belongs).collect()
}

/// The challenge that follows `subject` in the campaign.
pub fn next_challenge(subject: &Subject) -> Option<Subject> {
    let campaign =
        BUILT_IN[1..].iter().flat_map(|(prefix, ..)| paths_on_shelf(prefix)).map(Subject::BuiltIn);
    campaign.skip_while(|other| other != subject).nth(1)
}

fn stock(
    mut shelves: ResMut<Shelves>,
    settings: Res<Settings>,
    reach: Res<Confinement>,
    home: Res<Home>,
) {
    if !shelves.0.is_empty() {
        return;
    }
    let reach = reach.0;
    let mut shelve = |title, blurb, cards: Vec<Card>| {
        shelves.0.extend((!cards.is_empty()).then_some(Shelf { title, blurb, cards }));
    };
    let card_of = |subject: Subject| Card {
        progress: home.read(&Progress::key(&subject.identity())),
        subject: Some(subject.clone()),
        ..Card::load(move || Project::open(Request::new(subject, reach)))
    };
    let drafts = KeptDraft::all(&home, &[&settings.authored[..], &settings.recent].concat());
    let unsaved = drafts.into_iter().map(|(key, kept)| Card::load(move || kept.open(&key, reach)));
    shelve(
        "Unsaved",
        "Work that is in no file yet. Open it to go on, or to discard it.",
        unsaved.collect(),
    );
    let recent = settings.recent.iter().filter(|path| !settings.authored.contains(path));
    let own = settings.authored.iter().chain(recent).filter(|path| path.is_file());
    shelve(
        "Yours",
        "What you have made, and what you opened last.",
        own.cloned().map(Subject::File).map(card_of).collect(),
    );
    for (prefix, title, blurb) in BUILT_IN {
        shelve(
            title,
            blurb,
            paths_on_shelf(prefix).into_iter().map(Subject::BuiltIn).map(card_of).collect(),
        );
    }
}

impl Card {
    fn load(open: impl FnOnce() -> Result<Opening, Diagnostics> + Send + 'static) -> Self {
        let contents = Arc::new(OnceLock::new());
        let slot = Arc::downgrade(&contents);
        let fill = async move {
            // Once the gallery is left, the terrain should not have to wait for the rest of it.
            if let Some(slot) = slot.upgrade() {
                slot.get_or_init(|| contents_of(open()));
            }
        };
        AsyncComputeTaskPool::get().spawn(fill).detach();
        Self { subject: None, progress: Progress::default(), contents, texture: None }
    }
}

fn contents_of(opening: Result<Opening, Diagnostics>) -> Result<Contents, String> {
    let first_line = |problems: Diagnostics| {
        problems.first_error().map(|error| error.message.clone()).unwrap_or_default()
    };
    let (project, run) = opening.map_err(first_line)?;
    let mut simulation = run.history().replay().map_err(|error| error.message)?.simulation;
    // A program is pictured at work. A challenge is pictured unsolved.
    let turns =
        project.case().and_then(|case| case.turns).filter(|_| project.challenge().is_none());
    simulation.advance_toward(Turn(turns.map_or(0, |turns| (turns.0 * 2 / 5).min(200))));
    Ok(Contents {
        request: project.request.clone(),
        name: project.draft.document.name.clone(),
        scenario: project.scenario().clone(),
        picture: picture_of_run(&simulation, PICTURE_SIZE),
    })
}
