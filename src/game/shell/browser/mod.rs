//! The part of the shell that only a browser has: uploads, the page's title, and all that it hands over.

mod address;
mod controls;

use std::path::PathBuf;

use bevy::{diagnostic::FrameCount, prelude::*, window::RequestRedraw};

use bevy_egui::{EguiContext, egui, input::EguiInputEvent};

use super::{
    dialogs::{Choose, Chosen},
    file_names,
};
use crate::{
    game::documents::FilePurpose,
    platform::{
        files,
        inbox::{self, Arrival},
        page,
    },
    scenario::Format,
    source::Diagnostic,
    workspace::{Bookmark, HostedPacks, Notices, OpenFetched, Project},
};

/// The panels have their fonts and their places by this frame.
const FIRST_WHOLE_FRAME: u32 = 3;

pub(super) fn files_plugin(app: &mut App) {
    app.insert_resource(UploadPurpose(FilePurpose::Open)).add_observer(choose);
    app.add_systems(First, (take_packs, take_arrivals).chain());
}

pub(super) fn window_plugin(app: &mut App) {
    std::panic::set_hook(Box::new(|panic| page::show_stop(&panic.to_string())));
    app.add_plugins((address::plugin, controls::plugin));
    // The packs that the page has fetched have to be here before the address is followed.
    let follow = |mut commands: Commands| follow_address(&mut commands);
    app.add_systems(PostStartup, (take_packs, follow).chain());
    app.add_systems(Last, (describe_device, set_title, end_loading, report_exit));
}

/// What the browser's dialog for uploads was last opened for.
#[derive(Resource)]
struct UploadPurpose(FilePurpose);

/// A download needs no dialog, since the browser decides where it goes.
fn choose(
    request: On<Choose>,
    mut commands: Commands,
    project: Option<Res<Project>>,
    mut upload: ResMut<UploadPurpose>,
) {
    let purpose = request.0.clone();
    if let Some(extension) = purpose.extensions(project.as_deref()).first() {
        let name = file_names::suggestion(&purpose, project.as_deref(), extension);
        commands.trigger(Chosen(purpose, files::unused_path(&name)));
    } else {
        // Some phones grey out all files whose extension they don't know.
        page::ask_for_files(match purpose {
            FilePurpose::MergeProgress => ".json",
            FilePurpose::LoadImage(_) => ".png",
            _ => "",
        });
        upload.0 = purpose;
    }
}

fn take_packs(mut packs: ResMut<HostedPacks>) {
    for fetched in page::take_packs() {
        packs.put(fetched.name(), fetched.bytes().ok_or_else(|| fetched.failure()));
    }
}

fn take_arrivals(
    mut commands: Commands,
    upload: Res<UploadPurpose>,
    mut notices: ResMut<Notices>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    for arrival in inbox::take() {
        match arrival {
            Arrival::Chosen(paths) => use_main_file(&mut commands, upload.0.clone(), paths),
            Arrival::Dropped(paths) => use_main_file(&mut commands, FilePurpose::Open, paths),
            Arrival::Unreadable(cause) => notices.warn(Diagnostic::error(cause)),
            Arrival::News(news) => notices.tell(news),
            Arrival::Navigated => follow_address(&mut commands),
            Arrival::Fetched(link) => commands.trigger(OpenFetched(link)),
            Arrival::Typed(typed) => commands.run_system_cached_with(controls::type_in, typed),
        }
        redraw.write(RequestRedraw);
    }
}

fn follow_address(commands: &mut Commands) {
    let bookmark = Bookmark::read(page::fragment(), &page::note());
    commands.run_system_cached_with(address::follow, bookmark);
}

/// Among files that come together, a scenario is the one to open, and the others are its parts.
fn use_main_file(commands: &mut Commands, purpose: FilePurpose, paths: Vec<PathBuf>) {
    let rank = |path: &PathBuf| match Format::of_path(path) {
        Some(Format::Scenario | Format::Pack) => 0,
        Some(Format::Program(_)) => 1,
        Some(Format::World) | None => 2,
    };
    if let Some(path) = paths.into_iter().min_by_key(rank) {
        commands.trigger(Chosen(purpose, path));
    }
}

/// Tells egui which system's shortcuts to name, and whether there is a touch screen.
fn describe_device(
    context: Single<(Entity, &mut EguiContext), Added<EguiContext>>,
    mut input: MessageWriter<EguiInputEvent>,
) {
    let (entity, mut context) = context.into_inner();
    context.get_mut().set_os(egui::os::OperatingSystem::from_user_agent(&page::user_agent()));
    // It would learn that from the first touch, which is too late for that touch to scroll.
    if page::is_worked_by_touch() {
        let event = egui::Event::Touch {
            device_id: egui::TouchDeviceId(0),
            id: egui::TouchId(0),
            phase: egui::TouchPhase::Cancel,
            pos: egui::Pos2::ZERO,
            force: None,
        };
        input.write(EguiInputEvent { context: entity, event });
    }
}

fn set_title(window: Single<&Window, Changed<Window>>) {
    page::set_title(&window.title);
}

fn end_loading(frames: Res<FrameCount>) {
    if frames.0 == FIRST_WHOLE_FRAME {
        page::show_game();
    }
}

/// Nothing in a page asks the game to exit but a renderer that has failed.
fn report_exit(mut exits: MessageReader<AppExit>) {
    if exits.read().next().is_some() {
        page::show_stop("Its graphics failed.");
    }
}
