//! Choosing a file on a desktop: in a dialog, or by dropping it on the window.

use std::path::Path;

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};
use egui_file_dialog::{DialogState, FileDialog, Filter};

use crate::{
    game::{
        documents::FilePurpose,
        shell::{
            dialogs::{Choose, Chosen, FileDialogState, Question},
            file_names::{self, has_extension},
        },
        widgets::{AddPanels, Slot, theme, typing},
    },
    platform::files,
    scenario::Format,
    workspace::Project,
};

pub fn plugin(app: &mut App) {
    app.init_resource::<OpenDialog>().add_observer(open).add_to_slot(Slot::Overlays, show);
}

#[derive(Resource, Default)]
struct OpenDialog(Option<(FileDialog, FilePurpose)>);

fn open(purpose: On<Choose>, project: Option<Res<Project>>, mut open: ResMut<OpenDialog>) {
    open.0 = Some((dialog_for(&purpose.0, project.as_deref()), purpose.0.clone()));
}

fn dialog_for(purpose: &FilePurpose, project: Option<&Project>) -> FileDialog {
    let beside = project.and_then(|project| {
        files::real_path(project.request().origin.path()?)?.parent().map(Path::to_owned)
    });
    let folder = beside.or_else(|| files::real_path(Path::new("."))).unwrap_or_default();
    let mut dialog = FileDialog::new()
        .initial_directory(folder)
        .anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0])
        .default_size([700.0, 380.0]);
    if let Some(extension) = purpose.extensions(project).first() {
        dialog = dialog
            .default_file_name(&file_names::suggestion(purpose, project, extension))
            .add_save_extension(extension, extension)
            .default_save_extension(extension);
        dialog.save_file();
    } else {
        let (name, filter) = filter_for(purpose);
        dialog = dialog.add_file_filter(name, filter).default_file_filter(name);
        dialog.pick_file();
    }
    dialog
}

fn filter_for(purpose: &FilePurpose) -> (&'static str, Filter<Path>) {
    let is_progress = |path: &Path| path.extension().is_some_and(|extension| extension == "json");
    let is_image = |path: &Path| has_extension(path, &["png"]);
    let is_playable = |path: &Path| {
        has_extension(path, &["sok", "xsb", "slc", "txt"])
            || Format::of_path(path).is_some_and(|format| format != Format::World)
    };
    match purpose {
        FilePurpose::MergeProgress => ("Exported progress", Filter::new(is_progress)),
        FilePurpose::LoadImage(_) => ("PNG images", Filter::new(is_image)),
        _ => ("Scenarios, programs and levels", Filter::new(is_playable)),
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut open: ResMut<OpenDialog>,
    mut state: ResMut<FileDialogState>,
    project: Option<Res<Project>>,
) {
    if let Some(path) = ui.input(|input| Some(input.raw.dropped_files.first()?.path().to_owned())) {
        open.0 = None;
        commands.trigger(Chosen(FilePurpose::Open, path));
    }
    // Until the dialog that has asked for this one is gone, its name field could not take the keys.
    if open.0.is_some() && !state.is_open && typing::is_dialog_open(ui) {
        return ui.ctx().request_repaint();
    }
    if let Some((mut dialog, purpose)) = open.0.take() {
        match update(ui, &mut dialog) {
            DialogState::Open => open.0 = Some((dialog, purpose)),
            DialogState::Picked(typed) => {
                let path =
                    file_names::with_extension(&typed, &purpose.extensions(project.as_deref()));
                if path != typed && files::exists(&path) {
                    commands.insert_resource(Question::Exists(purpose, path));
                } else {
                    commands.trigger(Chosen(purpose, path));
                }
            }
            _ => {}
        }
    }
    state.is_open = open.0.is_some();
}

fn update(ui: &Ui, dialog: &mut FileDialog) -> DialogState {
    // The dialog itself would spend the first Esc on leaving its text field.
    if typing::take_key(ui, Key::Escape) {
        return DialogState::Cancelled;
    }
    // No editor behind it may go on taking the keys.
    let context = ui.ctx();
    if let Some(focused) = context.memory(|memory| memory.focused())
        && context.read_response(focused).is_some_and(|field| field.layer_id == ui.layer_id())
    {
        context.memory_mut(|memory| memory.surrender_focus(focused));
    }
    // The dialog writes the selected file's name in the colour that is behind a selection.
    let usual = context.global_style();
    context.global_style_mut(|style| {
        style.visuals.selection.bg_fill = theme::VIOLET;
        style.visuals.selection.stroke.color = theme::INK;
    });
    let state = dialog.update(context).state().clone();
    context.set_global_style(usual);
    state
}
