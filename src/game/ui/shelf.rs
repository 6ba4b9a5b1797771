//! What the gallery offers. Each scenario is loaded and pictured in the background.

use std::sync::{Arc, OnceLock};

use bevy::{prelude::*, tasks::AsyncComputeTaskPool};
use bevy_egui::egui::TextureHandle;

use crate::{
    game::{
        project::{Project, Request, Subject},
        screen::{Confinement, Screen},
        store::{Home, Progress, Settings},
    },
    scenario::{Scenario, built_in_scenarios},
    scene::{Picture, picture_of_run},
    sim::Turn,
    source::Reach,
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
    pub subject: Subject,
    pub progress: Progress,
    /// Empty until it has been loaded. An error is the reason why it can't be.
    pub contents: Arc<OnceLock<Result<(Scenario, Picture), String>>>,
    pub texture: Option<TextureHandle>,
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
    mut home: ResMut<Home>,
) {
    if !shelves.0.is_empty() {
        return;
    }
    let mut shelve = |title, blurb, subjects: Vec<Subject>| {
        let cards: Vec<_> =
            subjects.into_iter().map(|subject| Card::load(subject, reach.0, &mut home)).collect();
        shelves.0.extend((!cards.is_empty()).then_some(Shelf { title, blurb, cards }));
    };
    let recent = settings.recent.iter().filter(|path| !settings.authored.contains(path));
    let own = settings.authored.iter().chain(recent).filter(|path| path.is_file());
    shelve(
        "Yours",
        "What you have made, and what you opened last.",
        own.cloned().map(Subject::File).collect(),
    );
    for (prefix, title, blurb) in BUILT_IN {
        shelve(title, blurb, paths_on_shelf(prefix).into_iter().map(Subject::BuiltIn).collect());
    }
}

impl Card {
    fn load(subject: Subject, reach: Reach, home: &mut Home) -> Self {
        let (contents, request) = (Arc::new(OnceLock::new()), Request::new(subject.clone(), reach));
        let slot = Arc::downgrade(&contents);
        let fill = async move {
            // Once the gallery is left, the terrain should not have to wait for the rest of it.
            if let Some(slot) = slot.upgrade() {
                slot.get_or_init(|| picture(request));
            }
        };
        AsyncComputeTaskPool::get().spawn(fill).detach();
        Self {
            progress: home.read(&Progress::key(&subject.identity())),
            subject,
            contents,
            texture: None,
        }
    }
}

fn picture(request: Request) -> Result<(Scenario, Picture), String> {
    let first_line = |problems: crate::source::Diagnostics| {
        problems.first_error().map(|error| error.message.clone()).unwrap_or_default()
    };
    let (project, run) = Project::open(request).map_err(first_line)?;
    let mut simulation = run.history().replay().map_err(|error| error.message)?.simulation;
    // A program is pictured at work. A challenge is pictured unsolved.
    let turns =
        project.case().and_then(|case| case.turns).filter(|_| project.challenge().is_none());
    simulation.advance_toward(Turn(turns.map_or(0, |turns| (turns.0 * 2 / 5).min(200))));
    Ok((project.scenario().clone(), picture_of_run(&simulation, PICTURE_SIZE)))
}
