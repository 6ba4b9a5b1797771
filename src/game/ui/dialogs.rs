//! Choosing files to open and to write, by dialog or by dropping one on the window.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Modifiers, Ui};
use egui_file_dialog::{DialogState, FileDialog};

use super::{art, gif::Record, theme, widgets};
use crate::{
    game::{
        notices::Notices,
        project::{Mode, Project, Refusal, Request, Subject},
        run::Run,
        screen::{Confinement, Open},
        store::{Home, Settings},
    },
    scenario::Format,
    source::{Diagnostic, read_file, write_atomically},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Dialogs>().add_observer(begin).add_observer(finish);
}

#[derive(Clone, Debug, PartialEq)]
pub enum Errand {
    Open,
    LoadProgram,
    Save,
    /// Saves over a file that has changed on disk.
    Overwrite,
    SaveAs,
    Export,
    ExportText(String),
    Record,
}

#[derive(Event)]
pub struct FileErrand(pub Errand);

#[derive(Event)]
struct Chosen(Errand, PathBuf);

#[derive(Resource, Default)]
pub(super) struct Dialogs {
    choosing: Option<(FileDialog, Errand)>,
    /// A file that a save would have overwritten unasked.
    contested: Option<PathBuf>,
}

impl Dialogs {
    pub fn is_choosing(&self) -> bool {
        self.choosing.is_some()
    }
}

fn begin(
    errand: On<FileErrand>,
    mut commands: Commands,
    mut dialogs: ResMut<Dialogs>,
    mut project: Option<ResMut<Project>>,
    mut notices: ResMut<Notices>,
    mut settings: ResMut<Settings>,
    mut home: ResMut<Home>,
) {
    let mut errand = errand.0.clone();
    if let (Errand::Save | Errand::Overwrite, Some(project)) = (&errand, &mut project) {
        match project.save(errand == Errand::Overwrite) {
            Err(Refusal::NeedsPath) if project.mode == Mode::Solve => {
                errand = Errand::ExportText(project.draft.program.clone())
            }
            Err(Refusal::NeedsPath) => errand = Errand::SaveAs,
            Err(Refusal::ChangedOnDisk(path)) => return dialogs.contested = Some(path),
            Err(Refusal::Failed(error)) => return notices.warn(error),
            Ok(()) => {
                if let Some(path) =
                    project.request.subject.path().filter(|_| project.mode == Mode::Workshop)
                {
                    settings.change(&mut home, |settings| settings.note_authored(path));
                }
                commands.run_system_cached(|mut project: ResMut<Project>, mut run: ResMut<Run>| {
                    _ = project.catch_up(&mut run)
                });
                return notices.tell("Saved.");
            }
        }
    }
    dialogs.choosing = Some((dialog_for(&errand, project.as_deref()), errand));
}

fn dialog_for(errand: &Errand, project: Option<&Project>) -> FileDialog {
    let beside = project.and_then(|project| {
        project.request.subject.path()?.canonicalize().ok()?.parent().map(Path::to_owned)
    });
    let folder = beside.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
    let mut dialog = FileDialog::new()
        .initial_directory(folder)
        .anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0])
        .default_size([700.0, 380.0]);
    let Some(project) = project.filter(|_| !matches!(errand, Errand::Open | Errand::LoadProgram))
    else {
        let (name, is_ours) = ("Scenarios and programs", |path: &Path| {
            Format::of_path(path).is_some_and(|format| format != Format::World)
        });
        dialog = dialog
            .add_file_filter(name, egui_file_dialog::Filter::new(is_ours))
            .default_file_filter(name);
        dialog.pick_file();
        return dialog;
    };
    let extension = match errand {
        Errand::Record => "gif",
        Errand::Export => "ron",
        Errand::SaveAs if !project.is_just_a_program() => "ron",
        _ => project.language().extension(),
    };
    let name = format!("{}.{extension}", file_stem(&project.draft.document.name));
    dialog = dialog
        .default_file_name(&name)
        .add_save_extension(extension, extension)
        .default_save_extension(extension);
    dialog.save_file();
    dialog
}

/// A suggestion for a file's name. Only letters and digits get through, so it is never a path.
fn file_stem(name: &str) -> String {
    let words: Vec<_> = name
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(8)
        .collect();
    if words.is_empty() {
        "untitled".into()
    } else {
        words.join("-").to_lowercase().chars().take(60).collect()
    }
}

fn finish(
    chosen: On<Chosen>,
    mut commands: Commands,
    project: Option<ResMut<Project>>,
    reach: Res<Confinement>,
    mut notices: ResMut<Notices>,
    mut settings: ResMut<Settings>,
    mut home: ResMut<Home>,
) {
    let Chosen(errand, path) = &*chosen;
    let Some(mut project) = project.filter(|_| *errand != Errand::Open) else {
        return commands.trigger(Open(Request::for_file(path.clone(), reach.0)));
    };
    let written: Result<(), Diagnostic> = match errand {
        Errand::Record => return commands.trigger(Record(path.clone())),
        Errand::LoadProgram => {
            project.mark_undo_point();
            return match read_file(path) {
                Ok(source) => project.draft.program = source.text().to_owned(),
                Err(error) => notices.warn(error),
            };
        }
        Errand::ExportText(text) => write_atomically(path, text.as_bytes()),
        _ => project.export(path),
    };
    if let Err(error) = written {
        return notices.warn(error);
    }
    notices.tell(format!("Wrote {}", path.display()));
    if Format::of_path(path) == Some(Format::Scenario) {
        settings.change(&mut home, |settings| settings.note_authored(path));
    }
    if *errand == Errand::SaveAs
        && (project.is_just_a_program() || Format::of_path(path) == Some(Format::Scenario))
    {
        project.disown();
        let in_workshop = project.mode == Mode::Workshop;
        commands.trigger(Open(Request {
            in_workshop,
            ..Request::new(Subject::File(path.clone()), reach.0)
        }));
    }
}

pub(super) fn show(InMut(ui): InMut<Ui>, mut commands: Commands, mut dialogs: ResMut<Dialogs>) {
    if let Some(path) = ui.input(|input| Some(input.raw.dropped_files.first()?.path().to_owned())) {
        commands.trigger(Chosen(Errand::Open, path));
    }
    if ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::O)) {
        commands.trigger(FileErrand(Errand::Open));
    }
    if let Some((mut dialog, errand)) = dialogs.choosing.take() {
        match dialog.update(ui.ctx()).state().clone() {
            DialogState::Open => dialogs.choosing = Some((dialog, errand)),
            DialogState::Picked(path) => commands.trigger(Chosen(errand, path)),
            _ => {}
        }
    }
    let Some(path) = dialogs.contested.clone() else { return };
    let answer = egui::Modal::new("contested".into()).frame(theme::dialog()).show(ui.ctx(), |ui| {
        art::heading(ui, "Changed on disk", theme::ORANGE);
        widgets::prose(
            ui,
            &format!("`{}` has changed since it was opened here.", path.display()),
            theme::TEXT,
        );
        ui.horizontal(|ui| {
            for (name, errand) in [
                ("Save as another file…", Some(Errand::SaveAs)),
                ("Overwrite it", Some(Errand::Overwrite)),
                ("Cancel", None),
            ] {
                if ui.button(name).clicked() {
                    errand.into_iter().for_each(|errand| commands.trigger(FileErrand(errand)));
                    ui.close();
                }
            }
        });
    });
    if answer.should_close() {
        dialogs.contested = None;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_never_becomes_a_path() {
        assert_eq!(
            ["../../etc/passwd", "C:\\Größe 2!", "/.."].map(file_stem),
            ["etc-passwd", "c-größe-2", "untitled"]
        );
    }
}
