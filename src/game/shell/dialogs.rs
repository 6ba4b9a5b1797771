//! Choosing files to open and to write, by dialog or by dropping one on the window.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Modifiers, Ui};
use egui_file_dialog::{DialogState, FileDialog};

use super::{file_names, gif::Record};
use crate::{
    game::{
        lifecycle::Mode,
        project::{AskForFile, Confinement, FilePurpose, Open, Project, Refusal, Request, enter},
        store::{Home, Settings},
        widgets::{self, Notices, art, theme},
    },
    platform::files,
    scenario::Format,
    source::{Diagnostic, read_file, write_atomically},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Dialogs>().add_observer(begin).add_observer(finish);
}

#[derive(Event)]
struct Chosen(FilePurpose, PathBuf);

/// The file dialog or the question about a file that is open, if any is.
#[derive(Resource, Default)]
pub(super) struct Dialogs {
    choosing: Option<(FileDialog, FilePurpose)>,
    question: Option<Question>,
}

/// What has to be asked before a file is overwritten.
#[derive(Clone)]
enum Question {
    /// These files have changed since they were read.
    ChangedOnDisk(Vec<PathBuf>),
    /// The name that was typed is taken, once it has its extension.
    Exists(FilePurpose, PathBuf),
}

impl Dialogs {
    pub fn is_choosing(&self) -> bool {
        self.choosing.is_some()
    }
}

fn begin(
    purpose: On<AskForFile>,
    mut commands: Commands,
    mut dialogs: ResMut<Dialogs>,
    mut project: Option<ResMut<Project>>,
    mut notices: ResMut<Notices>,
    mut settings: ResMut<Settings>,
    home: Res<Home>,
) {
    let mut purpose = purpose.0.clone();
    if let (FilePurpose::Save | FilePurpose::Overwrite, Some(project)) = (&purpose, &mut project) {
        match project.save(purpose == FilePurpose::Overwrite) {
            Err(Refusal::NeedsPath) if project.mode == Mode::Solve => {
                purpose = FilePurpose::ExportText(project.draft.program.clone())
            }
            Err(Refusal::NeedsPath) => purpose = FilePurpose::SaveAs,
            Err(Refusal::ChangedOnDisk(paths)) => {
                return dialogs.question = Some(Question::ChangedOnDisk(paths));
            }
            Err(Refusal::Failed(error)) => return notices.warn(error),
            Ok(()) => {
                if let Some(path) =
                    project.request.subject.path().filter(|_| project.mode == Mode::Design)
                {
                    settings.change(&home, |settings| settings.note_authored(path));
                }
                commands.run_system_cached(
                    |mut commands: Commands, mut project: ResMut<Project>| {
                        project.catch_up(&mut commands);
                    },
                );
                return notices.tell("Saved.");
            }
        }
    }
    dialogs.choosing = Some((dialog_for(&purpose, project.as_deref()), purpose));
}

fn dialog_for(purpose: &FilePurpose, project: Option<&Project>) -> FileDialog {
    let beside = project.and_then(|project| {
        files::real_path(project.request.subject.path()?)?.parent().map(Path::to_owned)
    });
    let folder = beside.or_else(|| files::real_path(Path::new("."))).unwrap_or_default();
    let mut dialog = FileDialog::new()
        .initial_directory(folder)
        .anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0])
        .default_size([700.0, 380.0]);
    let extensions = purpose.extensions(project);
    let Some((project, extension)) = project.zip(extensions.first()) else {
        let name = "Scenarios and programs";
        let is_ours =
            |path: &Path| Format::of_path(path).is_some_and(|format| format != Format::World);
        dialog = dialog
            .add_file_filter(name, egui_file_dialog::Filter::new(is_ours))
            .default_file_filter(name);
        dialog.pick_file();
        return dialog;
    };
    let name = format!("{}.{extension}", file_names::stem_for(&project.draft.document.name));
    dialog = dialog
        .default_file_name(&name)
        .add_save_extension(extension, extension)
        .default_save_extension(extension);
    dialog.save_file();
    dialog
}

fn finish(
    chosen: On<Chosen>,
    mut commands: Commands,
    project: Option<ResMut<Project>>,
    reach: Res<Confinement>,
    mut notices: ResMut<Notices>,
    mut settings: ResMut<Settings>,
    home: Res<Home>,
) {
    let Chosen(purpose, path) = &*chosen;
    let Some(mut project) = project.filter(|_| *purpose != FilePurpose::Open) else {
        return commands.trigger(Open(Request::for_file(path.clone(), reach.0)));
    };
    let written: Result<(), Diagnostic> = match purpose {
        FilePurpose::Record => return commands.trigger(Record(path.clone())),
        FilePurpose::LoadProgram => {
            project.mark_undo_point();
            return match read_file(path) {
                Ok(source) => project.draft.program = source.text().to_owned(),
                Err(error) => notices.warn(error),
            };
        }
        FilePurpose::ExportText(text) => write_atomically(path, text.as_bytes()),
        _ => project.export(path),
    };
    if let Err(error) = written {
        return notices.warn(error);
    }
    notices.tell(format!("Wrote {}", path.display()));
    if Format::of_path(path) == Some(Format::Scenario) {
        settings.change(&home, |settings| settings.note_authored(path));
    }
    if *purpose == FilePurpose::SaveAs {
        match project.continue_in(path) {
            Ok(project) => commands.queue(|world: &mut World| enter(world, project, false)),
            Err(problems) => notices.warn(problems),
        }
    }
}

pub(super) fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut dialogs: ResMut<Dialogs>,
    project: Option<Res<Project>>,
) {
    if let Some(path) = ui.input(|input| Some(input.raw.dropped_files.first()?.path().to_owned())) {
        // What was being asked is about the document that goes.
        *dialogs = Dialogs::default();
        commands.trigger(Chosen(FilePurpose::Open, path));
    }
    if ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::O)) {
        commands.trigger(AskForFile(FilePurpose::Open));
    }
    if let Some((mut dialog, purpose)) = dialogs.choosing.take() {
        match show_file_dialog(ui, &mut dialog) {
            DialogState::Open => dialogs.choosing = Some((dialog, purpose)),
            DialogState::Picked(typed) => {
                let extensions = purpose.extensions(project.as_deref());
                let path = if extensions.is_empty() {
                    typed.clone()
                } else {
                    file_names::with_extension(&typed, &extensions)
                };
                if path != typed && files::exists(&path) {
                    dialogs.question = Some(Question::Exists(purpose, path));
                } else {
                    commands.trigger(Chosen(purpose, path));
                }
            }
            _ => {}
        }
    }
    dialogs.question.take_if(|question| ask(ui, &mut commands, question));
}

fn show_file_dialog(ui: &Ui, dialog: &mut FileDialog) -> DialogState {
    // The dialog itself would spend the first Esc on leaving its text field.
    if ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape)) {
        return DialogState::Cancelled;
    }
    // No editor behind it may go on taking the keys.
    let context = ui.ctx();
    if let Some(focused) = context.memory(|memory| memory.focused())
        && context.read_response(focused).is_some_and(|field| field.layer_id == ui.layer_id())
    {
        context.memory_mut(|memory| memory.surrender_focus(focused));
    }
    // It writes the selected file's name in the colour that is behind a selection.
    let usual = context.global_style();
    context.global_style_mut(|style| {
        style.visuals.selection.bg_fill = theme::VIOLET;
        style.visuals.selection.stroke.color = theme::INK;
    });
    let state = dialog.update(context).state().clone();
    context.set_global_style(usual);
    state
}

/// Tells whether the question has been answered.
fn ask(ui: &Ui, commands: &mut Commands, question: &Question) -> bool {
    let (title, paths, trouble, another) = match question {
        Question::ChangedOnDisk(paths) => (
            "Changed on disk",
            &paths[..],
            "has changed since it was opened here",
            FilePurpose::SaveAs,
        ),
        Question::Exists(purpose, path) => {
            ("The name is taken", std::slice::from_ref(path), "exists already", purpose.clone())
        }
    };
    let dialog = egui::Modal::new("overwrite".into()).frame(theme::dialog()).show(ui.ctx(), |ui| {
        art::heading(ui, title, theme::ORANGE);
        for path in paths {
            widgets::prose(ui, &format!("`{}` {trouble}.", path.display()), theme::TEXT);
        }
        ui.horizontal(|ui| {
            if ui.button("Save as another file…").clicked() {
                commands.trigger(AskForFile(another));
                ui.close();
            }
            if ui.button(if paths.len() == 1 { "Overwrite it" } else { "Overwrite them" }).clicked()
            {
                match question.clone() {
                    Question::ChangedOnDisk(_) => {
                        commands.trigger(AskForFile(FilePurpose::Overwrite))
                    }
                    Question::Exists(purpose, path) => commands.trigger(Chosen(purpose, path)),
                }
                ui.close();
            }
            if ui.button("Cancel").clicked() {
                ui.close();
            }
        });
    });
    dialog.should_close()
}
