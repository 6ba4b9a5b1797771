//! The two screens, and going from one to the other.

use bevy::prelude::*;

use super::{
    notices::Notices,
    project::{self, Mode, Project, Request, Trial, UndoHistories},
    run::{Run, Speed},
    store::{Home, Settings},
};
use crate::source::Reach;

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>().init_resource::<Confinement>();
    app.add_observer(open).add_systems(OnExit(Screen::Play), close);
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Screen {
    #[default]
    Gallery,
    /// A [`Project`] and its [`Run`] exist.
    Play,
}

/// How far the files that are opened in the window may reach.
#[derive(Resource, Clone, Copy, Default)]
pub struct Confinement(pub Reach);

/// Asks for something to be opened in place of what is.
#[derive(Event)]
pub struct Open(pub Request);

/// A project has been opened, so whatever was about the last one is void.
#[derive(Event)]
pub struct Opened;

fn open(request: On<Open>, mut commands: Commands, mut notices: ResMut<Notices>) {
    match Project::open(request.0.clone()) {
        Ok(project) => commands.queue(|world: &mut World| enter(world, project, false)),
        Err(problems) => notices.warn(problems),
    }
}

/// Frees the run's history, and stops the judge.
fn close(
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut histories: ResMut<UndoHistories>,
) {
    project.suspend(&mut histories);
    commands.remove_resource::<Project>();
    commands.remove_resource::<Run>();
    commands.insert_resource(Trial::default());
}

/// Puts `project` on the screen. Only what is there to be watched starts by itself.
pub fn enter(world: &mut World, (mut project, mut run): project::Opening, paused: bool) {
    let home = world.resource::<Home>().clone();
    let left = world.remove_resource::<Project>();
    let mut histories = world.resource_mut::<UndoHistories>();
    if let Some(mut left) = left {
        left.suspend(&mut histories);
    }
    project.resume(&home, &mut histories, &mut run);
    if let Some(path) = project.request.subject.path() {
        world.resource_mut::<Settings>().change(&home, |settings| settings.note_opened(path));
    }
    if !paused && project.mode == Mode::Watch {
        run.play();
    }
    let length = project.case().and_then(|case| case.turns);
    world.insert_resource(length.map_or(Speed::default(), Speed::for_run_of));
    world.insert_resource(project);
    world.insert_resource(run);
    world.trigger(Opened);
    world.flush();
    world.resource_mut::<NextState<Screen>>().into_inner().set_if_neq(Screen::Play);
}
