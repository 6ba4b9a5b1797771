//! Opening and closing projects in a `World`, whose run is then that of the project.

use std::{path::PathBuf, sync::Arc};

use bevy_app::App;
use bevy_ecs::prelude::*;

use super::{
    files::Mode,
    level::{LevelIn, levels_at},
    notices::Notices,
    origin::Origin,
    project::Project,
    request::Request,
    resuming::UndoHistories,
    store::{Settings, Store},
};
use crate::{
    debug::{Playback, close_run},
    lang::sokoban::Collection,
    source::{Diagnostic, Diagnostics, Reach, counted},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Confinement>()
        .init_resource::<UndoHistories>()
        .init_resource::<ShelvedLevels>();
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

/// Asks for a collection to be shown as a shelf, or to be opened if it is one level.
#[derive(Event, Clone)]
pub struct OpenLevels {
    pub collection: Arc<Collection>,
    /// `None` if it was pasted.
    pub path: Option<PathBuf>,
}

/// A project has been opened, so whatever was about the last one is void.
#[derive(Event)]
pub struct Opened;

/// The collection that was last opened.
#[derive(Resource, Default)]
pub struct ShelvedLevels(pub Option<OpenLevels>);

/// There are new [`ShelvedLevels`] to choose from.
#[derive(Event)]
pub struct LevelsShelved;

/// The level editor's project. It is here while a trial is on the screen.
#[derive(Resource)]
pub(super) struct WaitingEditor(pub Project);

impl OpenLevels {
    /// What to do in place of opening a project, if `request` names a file of levels.
    pub fn of(request: &Request) -> Option<Self> {
        let path = request.origin.path().filter(|_| request.language.is_none())?;
        Some(Self { collection: levels_at(path)?, path: Some(path.to_owned()) })
    }

    pub fn levels(&self) -> impl Iterator<Item = LevelIn> {
        LevelIn::all_of(&self.collection, self.path.is_none())
    }

    fn warnings(&self) -> Diagnostics {
        // The first can be about the encoding, and the rest are mostly alike.
        let warnings = self.collection.warnings.iter().take(2);
        let faults: Vec<_> =
            self.collection.levels.iter().filter_map(|level| level.as_ref().err()).collect();
        let summary =
            Diagnostic::error(format!("{} can't be read", counted(faults.len(), "level")));
        let summary = (faults.len() > 1).then(|| summary.help("`cratefort import` lists them all"));
        warnings.chain(faults.first().copied()).cloned().chain(summary).collect()
    }
}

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
    if let Some(levels) = OpenLevels::of(&request.0) {
        return commands.trigger(levels);
    }
    match Project::open(request.0.clone()) {
        Ok(project) => commands.queue(|world: &mut World| enter(world, project, false)),
        Err(problems) => notices.warn(problems),
    }
}

fn shelve(
    request: On<OpenLevels>,
    mut commands: Commands,
    mut notices: ResMut<Notices>,
    mut settings: ResMut<Settings>,
    reach: Res<Confinement>,
    store: Res<Store>,
) {
    let warnings = request.warnings();
    notices.forget_errors();
    warnings.iter().for_each(|warning| notices.warn(warning.clone()));
    let Some(first) = request.levels().next() else { return };
    if let Some(path) = &request.path {
        settings.change(&store, |settings| settings.note_opened(path));
    }
    let origin = match (request.collection.levels.len(), &request.path) {
        (1, Some(_)) => Origin::Level(first),
        // With no file to come back to, it is kept as a challenge from a link is.
        (1, None) => Origin::Link(first.scenario_text().into()),
        _ => {
            commands.insert_resource(ShelvedLevels(Some(request.clone())));
            return commands.trigger(LevelsShelved);
        }
    };
    commands.trigger(Open(Request { warnings, ..Request::new(origin, reach.0) }));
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
