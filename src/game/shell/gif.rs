//! Recording the run as a GIF, in the background.

use std::{
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use bevy::prelude::*;

use crate::{
    game::{
        playback::{Lookahead, Timeline},
        project::Project,
        widgets::Notices,
    },
    platform::Job,
    scene::Recording,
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
pub struct Recorder {
    job: Option<Job<Result<PathBuf, Diagnostic>>>,
    frames_done: Arc<AtomicU64>,
    frames: u64,
}

impl Recorder {
    /// From 0 to 1, while a recording is under way.
    pub fn progress(&self) -> Option<f32> {
        self.job
            .as_ref()
            .map(|_| self.frames_done.load(Ordering::Relaxed) as f32 / self.frames as f32)
    }
}

fn record(
    request: On<Record>,
    project: Res<Project>,
    current: CurrentRun,
    timeline: Res<Timeline>,
    lookahead: Res<Lookahead>,
    mut recorder: ResMut<Recorder>,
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
    let path = request.0.clone();
    let frames = recording.frame_count();
    let frames_done = Arc::new(AtomicU64::new(0));
    let counter = frames_done.clone();
    let count = move || _ = counter.fetch_add(1, Ordering::Relaxed);
    *recorder = Recorder {
        job: Some(Job::start(move |_| recording.save(&path, count).map(|()| path))),
        frames_done,
        frames,
    };
}

fn finish(mut recorder: ResMut<Recorder>, mut notices: ResMut<Notices>) {
    match Job::finish(&mut recorder.job) {
        Some(Ok(path)) => notices.tell(format!("Wrote {}", path.display())),
        Some(Err(error)) => notices.warn(error),
        None => {}
    }
}
