//! Recording the run as a GIF, in the background.

use std::path::PathBuf;

use bevy::prelude::*;

use crate::{
    game::{documents::news_of_writing, playback::Debugger},
    platform::{Job, SpooledFile},
    scene::{EndSearch, Filming, FilmingError, Recording},
    sim::Turn,
    source::unwritable,
    workspace::Notices,
};

/// What is recorded of an endless run that has hardly been played.
const FEWEST_TURNS: Turn = Turn(80);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Recorder>().add_observer(record).add_systems(Update, finish);
}

/// Starts a recording of the run, to this path.
#[derive(Event)]
pub struct Record(pub PathBuf);

/// The recording that is under way, if any is.
#[derive(Resource, Default)]
pub struct Recorder {
    job: Option<Job<Result<SpooledFile, FilmingError>>>,
    path: PathBuf,
}

impl Recorder {
    /// The share that is done, from 0 to 1, while a recording is under way.
    pub fn progress(&self) -> Option<f32> {
        self.job.as_ref().map(Job::progress)
    }

    pub fn cancel(&mut self) {
        self.job = None;
    }
}

fn record(
    request: On<Record>,

    debugger: Debugger,
    mut recorder: ResMut<Recorder>,
    mut notices: ResMut<Notices>,
) {
    let Debugger { project, current, timeline, lookahead, .. } = debugger;
    let run = current.view();
    let recording = Recording {
        setup: run.setup().clone(),
        edits: timeline.edits().to_vec(),
        interests: project.applied().goal_tiles(),
        start: Turn::START,
        last_turn: lookahead.end().unwrap_or(timeline.furthest(run).max(FEWEST_TURNS)),
        budget: timeline.budget_beyond(run, EndSearch::MOST_ORDERS),
        most_seconds: Recording::DEFAULT_SECONDS,
        size: Recording::DEFAULT_SIZE,
    };
    let path = request.0.clone();
    let file = SpooledFile::create(&path).map_err(|cause| unwritable(&path, cause));
    match file.and_then(|file| Filming::to_the_end(recording, file)) {
        Ok(filming) => *recorder = Recorder { job: Some(Job::start(filming)), path },
        Err(error) => notices.warn(error),
    }
}

fn finish(mut recorder: ResMut<Recorder>, mut notices: ResMut<Notices>) {
    let Some(filmed) = Job::finish(&mut recorder.job) else { return };
    match filmed.and_then(|file| file.commit().map_err(FilmingError::Unwritable)) {
        Ok(()) => notices.tell(news_of_writing(&recorder.path)),
        Err(error) => notices.warn(error.about(&recorder.path)),
    }
}
