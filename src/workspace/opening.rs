//! Opening and closing projects in a `World`, whose run is then that of the project.

use bevy_app::App;
use bevy_ecs::prelude::*;

use super::{
    files::Mode,
    notices::Notices,
    origin::Origin,
    project::Project,
    request::Request,
    resuming::UndoHistories,
    series::Series,
    store::{Settings, Store},
};
use crate::{
    debug::{Playback, close_run},
    source::Reach,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Confinement>()
        .init_resource::<UndoHistories>()
        .init_resource::<OpenedSeries>();
    app.add_observer(open).add_observer(open_link).add_observer(shelve);
}

/// How far the files that are opened may reach.
#[derive(Resource, Clone, Copy, Default)]
pub struct Confinement(pub Reach);

/// Asks for something to be opened in place of what is.
#[derive(Event)]
pub struct Open(pub Request);

/// Asks for the link in this text to be opened.
#[derive(Event)]
pub struct OpenLink(pub String);

/// Asks for a series to be shown as a shelf, or to be opened if there is only one thing in it.
#[derive(Event)]
pub struct OpenSeries(pub Series);

/// A project has been opened, so whatever was about the last one is void.
#[derive(Event)]
pub struct Opened;

/// The series that was last opened.
#[derive(Resource, Default)]
pub struct OpenedSeries(pub Option<Series>);

/// There is a new [`OpenedSeries`] to choose from.
#[derive(Event)]
pub struct SeriesShelved;

/// The level editor's project. It is here while a trial is on the screen.
#[derive(Resource)]
pub(super) struct WaitingEditor(pub Project);

fn open_link(
    address: On<OpenLink>,
    mut commands: Commands,
    reach: Res<Confinement>,
    mut notices: ResMut<Notices>,
) {
    notices.forget_errors();
    match address.0.parse() {
        Ok(link) => commands.trigger(Open(Request::for_link(link, reach.0))),
        Err(error) => notices.warn(error),
    }
}

fn open(request: On<Open>, mut commands: Commands, mut notices: ResMut<Notices>) {
    notices.forget_errors();
    match Series::named_by(&request.0) {
        Ok(Some(series)) => return commands.trigger(OpenSeries(series)),
        Err(problems) => return notices.warn(problems),
        Ok(None) => {}
    }
    match Project::open(request.0.clone()) {
        Ok(project) => commands.queue(|world: &mut World| enter(world, project, false)),
        Err(problems) => notices.warn(problems),
    }
}

fn shelve(
    request: On<OpenSeries>,
    mut commands: Commands,
    mut notices: ResMut<Notices>,
    mut settings: ResMut<Settings>,
    reach: Res<Confinement>,
    store: Res<Store>,
) {
    let series = &request.0;
    notices.forget_errors();
    series.problems.iter().for_each(|problem| notices.warn(problem.clone()));
    let Some(first) = series.origins.first() else { return };
    match &series.source {
        Some(Origin::File(path)) => settings.change(&store, |settings| settings.note_opened(path)),
        Some(Origin::Link(text)) => {
            settings.change(&store, |settings| settings.note_linked_pack(text))
        }
        _ => {}
    }
    if series.origins.len() == 1 && series.problems.errors() == 0 {
        let warnings = series.problems.clone();
        return commands
            .trigger(Open(Request { warnings, ..Request::new(first.clone(), reach.0) }));
    }
    commands.insert_resource(OpenedSeries(Some(series.clone())));
    commands.trigger(SeriesShelved);
}

/// Keeps the project's unsaved work, frees its run, and stops the judge.
pub fn close_project(world: &mut World) {
    let waiting = world.remove_resource::<WaitingEditor>().map(|editor| editor.0);
    for project in world.remove_resource::<Project>().into_iter().chain(waiting) {
        project.suspend(&mut world.resource_mut());
    }
    close_run(world);
}

/// Opens `project`, with its unsaved work. Only what is there to be watched starts by itself.
pub fn enter(world: &mut World, mut project: Project, paused: bool) {
    close_project(world);
    let store = world.resource::<Store>().clone();
    project.resume(&store, &mut world.resource_mut());
    if let Some(path) = project.request.origin.path() {
        world.resource_mut::<Settings>().change(&store, |settings| settings.note_opened(path));
    }
    put_on_screen(world, project, paused);
}

pub(super) fn put_on_screen(world: &mut World, mut project: Project, paused: bool) {
    let mut notices = world.resource_mut::<Notices>();
    notices.forget_errors();
    for warning in std::mem::take(&mut project.request.warnings).iter() {
        notices.warn(warning.clone());
    }
    let mut commands = world.commands();
    project.restart(&mut commands);
    if let Some(turn) = project.request.turn {
        commands.queue(Playback::GoTo(turn));
    } else if !paused && (project.mode() == Mode::Watch || project.runs_linked_solution()) {
        commands.queue(Playback::Play);
    }
    commands.insert_resource(project);
    commands.trigger(Opened);
    world.flush();
}
