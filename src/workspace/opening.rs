//! Opening and closing projects in a `World`, whose run is then that of the project.

use bevy_app::App;
use bevy_ecs::prelude::*;

use super::{
    activity::Mode,
    hosted::HostedPacks,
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
    platform,
    scenario::Link,
    source::Reach,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Confinement>()
        .init_resource::<HostedPacks>()
        .init_resource::<UndoHistories>()
        .init_resource::<OpenedSeries>();
    app.add_observer(open).add_observer(open_link).add_observer(open_fetched).add_observer(shelve);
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

/// The same, once any pack that the link names is among the [`HostedPacks`].
#[derive(Event)]
pub struct OpenFetched(pub String);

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
pub struct WaitingEditor(pub(super) Project);

fn open_link(text: On<OpenLink>, mut commands: Commands, mut notices: ResMut<Notices>) {
    let hosted = text.0.parse::<Link>().ok().and_then(|link| link.hosted);
    match hosted.zip(platform::site().filter(|_| platform::IN_BROWSER)) {
        // This site may have another pack with the same name.
        Some((pack, site)) if Link::leads_away_from(&text.0, &site) => {
            notices.warn(pack.opens_elsewhere())
        }
        #[cfg(all(target_family = "wasm", feature = "gui"))]
        Some((pack, _)) => platform::page::fetch_pack(&pack.name, &text.0),
        _ => commands.trigger(OpenFetched(text.0.clone())),
    }
}

fn open_fetched(
    text: On<OpenFetched>,
    mut commands: Commands,
    packs: Res<HostedPacks>,
    reach: Res<Confinement>,
    mut notices: ResMut<Notices>,
) {
    notices.forget_errors();
    match text.0.parse().map_err(Into::into).and_then(|link| packs.request_for(link, reach.0)) {
        Ok(request) => commands.trigger(Open(request)),
        Err(problems) => notices.warn(problems),
    }
}

fn open(
    request: On<Open>,
    mut commands: Commands,
    mut notices: ResMut<Notices>,
    mut opened: ResMut<OpenedSeries>,
) {
    notices.forget_errors();
    let mut request = request.0.clone();
    match Series::named_by(&request) {
        Ok(Some(series)) => return commands.trigger(OpenSeries(series)),
        Err(problems) => return notices.warn(problems),
        Ok(None) => {}
    }
    // If its series is gone or has changed, it opens alone.
    if let Some(source) = request.series.take()
        && let Ok(Some(series)) = Series::named_by(&Request::new(source, request.reach))
        && let Some(member) = series.member_like(&request.origin)
    {
        request.origin = member;
        opened.0 = Some(series);
    }
    match Project::open(request) {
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
    if let Some(path) = project.request().origin.path() {
        world.resource_mut::<Settings>().change(&store, |settings| settings.note_opened(path));
    }
    let warnings = project.request().warnings.clone();
    put_on_screen(world, project, paused);
    warnings.iter().for_each(|warning| world.resource_mut::<Notices>().warn(warning.clone()));
}

pub(super) fn put_on_screen(world: &mut World, mut project: Project, paused: bool) {
    world.resource_mut::<Notices>().forget_errors();
    let mut commands = world.commands();
    project.restart(&mut commands);
    let is_linked = project.request().has_linked_program() && project.is_untouched();
    let is_for_watching =
        project.mode() != Mode::Design && (!project.checked.files().is_for_player || is_linked);
    if let Some(turn) = project.request().turn {
        commands.queue(Playback::GoTo(turn));
    } else if !paused && is_for_watching {
        commands.queue(Playback::Play);
    }
    commands.insert_resource(project);
    commands.trigger(Opened);
    world.flush();
}
