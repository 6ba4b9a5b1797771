//! Recording the run as a GIF, in the background.

use std::path::PathBuf;

use bevy::prelude::*;

use crate::{
    game::{
        playback::{Lookahead, Timeline},
        project::{Project, news_of_writing},
        widgets::Notices,
    },
    platform::Job,
    scene::{Filming, Recording},
    sim::{CurrentRun, Turn},
    source::Diagnostic,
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
pub struct Recorder(Option<Job<Result<PathBuf, Diagnostic>>>);

impl Recorder {
    /// From 0 to 1, while a recording is under way.
    pub fn progress(&self) -> Option<f32> {
        self.0.as_ref().map(Job::progress)
    }

    pub fn cancel(&mut self) {
        self.0 = None;
    }
}

fn record(
    request: On<Record>,
    project: Res<Project>,
    current: CurrentRun,
    timeline: Res<Timeline>,
    lookahead: Res<Lookahead>,
    mut recorder: ResMut<Recorder>,
    mut notices: ResMut<Notices>,
) {
    let run = current.view();
    let recording = Recording {
        setup: run.setup().clone(),
        edits: timeline.edits().to_vec(),
        interests: project.goal_tiles(),
        last_turn: lookahead.end().unwrap_or(timeline.furthest(run).max(FEWEST_TURNS)),
        most_seconds: Recording::DEFAULT_SECONDS,
        size: Recording::DEFAULT_SIZE,
    };
    match Filming::new(recording, &request.0) {
        Ok(filming) => recorder.0 = Some(Job::start(filming)),
        Err(error) => notices.warn(error),
    }
}

fn finish(mut recorder: ResMut<Recorder>, mut notices: ResMut<Notices>) {
    match Job::finish(&mut recorder.0) {
        Some(Ok(path)) => notices.tell(news_of_writing(&path)),
        Some(Err(error)) => notices.warn(error),
        None => {}
    }
}
