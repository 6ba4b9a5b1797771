//! Opening and closing projects.

use bevy::prelude::*;

use super::{
    judging::Judging,
    request::Request,
    state::Project,
    trial::{self, WaitingEditor},
    undo::UndoHistories,
};
use crate::{
    game::{
        lifecycle::{Mode, Opened, Screen},
        playback::{Playback, Speed, close_run},
        store::{Home, Settings},
        widgets::Notices,
    },
    source::Reach,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Confinement>().init_resource::<UndoHistories>();
    app.add_observer(open).add_observer(open_link).add_systems(OnExit(Screen::Play), close);
}

/// How far the files that are opened in the window may reach.
#[derive(Resource, Clone, Copy, Default)]
pub struct Confinement(pub Reach);

/// Asks for something to be opened in place of what is.
#[derive(Event)]
pub struct Open(pub Request);

/// Asks for the link in this text to be opened.
#[derive(Event)]
pub struct OpenLink(pub String);

fn open_link(
    address: On<OpenLink>,
    mut commands: Commands,
    reach: Res<Confinement>,
    mut notices: ResMut<Notices>,
) {
    match address.0.parse() {
        Ok(link) => commands.trigger(Open(Request::for_link(link, reach.0))),
        Err(error) => notices.warn(error),
    }
}

fn open(request: On<Open>, mut commands: Commands, mut notices: ResMut<Notices>) {
    if let Some(levels) = request.0.as_levels() {
        return commands.trigger(levels);
    }
    match Project::open(request.0.clone()) {
        Ok(project) => commands.queue(|world: &mut World| enter(world, project, false)),
        Err(problems) => notices.warn(problems),
    }
}

/// Keeps the project's unsaved work, frees its run, and stops the judge.
pub(super) fn close(world: &mut World) {
    let waiting = world.remove_resource::<WaitingEditor>().map(|editor| editor.0);
    for mut project in world.remove_resource::<Project>().into_iter().chain(waiting) {
        project.suspend(&mut world.resource_mut::<UndoHistories>());
    }
    close_run(world);
    world.insert_resource(Judging::default());
}

/// Opens `project`, with its unsaved work. Only what is there to be watched starts by itself.
pub fn enter(world: &mut World, mut project: Project, paused: bool) {
    close(world);
    for warning in std::mem::take(&mut project.request.warnings).iter() {
        world.resource_mut::<Notices>().warn(warning.clone());
    }
    let home = world.resource::<Home>().clone();
    project.resume(&home, &mut world.resource_mut::<UndoHistories>());
    if let Some(path) = project.request.subject.path() {
        world.resource_mut::<Settings>().change(&home, |settings| settings.note_opened(path));
    }
    home.remove(&trial::progress_key());
    put_on_screen(world, project, paused);
}

pub(super) fn put_on_screen(world: &mut World, mut project: Project, paused: bool) {
    world.insert_resource(Speed::default());

    let mut commands = world.commands();
    project.restart(&mut commands);
    if let Some(turn) = project.request.turn {
        commands.queue(Playback::GoTo(turn));
    } else if !paused && (project.mode == Mode::Watch || project.runs_linked_solution()) {
        commands.queue(Playback::Play);
    }
    commands.insert_resource(project);
    commands.trigger(Opened);
    world.flush();
    world.resource_mut::<NextState<Screen>>().into_inner().set_if_neq(Screen::Play);
}
