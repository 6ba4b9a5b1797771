//! Reading and writing the files that the user chooses, with a question before one is overwritten.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers, Ui};

use super::gif::Record;
use crate::{
    game::{
        documents::{AskForFile, FilePurpose, Merged, news_of_writing},
        widgets::{self, AddPanels, Slot, theme},
    },
    platform::IN_BROWSER,
    scenario::{Format, read_image},
    source::{Diagnostic, write_atomically},
    workspace::{
        Backup, Burst, Confinement, Mode, Notices, Open, Origin, Project, Refusal, Request,
        Settings, Store, enter, mend_first,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<FileDialogState>().add_observer(begin).add_observer(finish);
    app.add_observer(finish_in_gallery).add_dialog::<Question, _>(ask);
    app.add_to_slot(Slot::GalleryButtons, show_progress_menu).add_to_slot(Slot::Overlays, take_key);
}

/// Asks the desktop's or the browser's part of the shell for a path. The answer is [`Chosen`].
#[derive(Event)]
pub(super) struct Choose(pub FilePurpose);

/// The file to read or write.
#[derive(Event)]
pub struct Chosen(pub FilePurpose, pub PathBuf);

/// Whether a dialog for files covers the window.
#[derive(Resource, Default)]
pub(super) struct FileDialogState {
    pub is_open: bool,
}

/// What has to be asked before a file is overwritten.
#[derive(Resource)]
pub(super) enum Question {
    /// These files have changed since they were read.
    ChangedOnDisk(Vec<PathBuf>),
    /// The name that was typed is taken, once it has its extension.
    Exists(FilePurpose, PathBuf),
}

fn begin(
    purpose: On<AskForFile>,
    mut commands: Commands,
    mut project: Option<ResMut<Project>>,
    mut notices: ResMut<Notices>,
    mut settings: ResMut<Settings>,
    store: Res<Store>,
) {
    let mut purpose = purpose.0.clone();
    if let (FilePurpose::Save | FilePurpose::Overwrite, Some(project)) = (&purpose, &mut project) {
        match project.save(purpose == FilePurpose::Overwrite) {
            Err(Refusal::NeedsPath) if project.mode() == Mode::Solve => {
                purpose = FilePurpose::ExportText(project.draft().program.clone())
            }
            Err(Refusal::NeedsPath) => purpose = FilePurpose::SaveAs,
            Err(Refusal::ChangedOnDisk(paths)) => {
                return commands.insert_resource(Question::ChangedOnDisk(paths));
            }
            Err(Refusal::Failed(error)) => return notices.warn(error),
            Ok(()) => {
                if let Some(path) =
                    project.request().origin.path().filter(|_| project.mode() == Mode::Design)
                {
                    settings.change(&store, |settings| settings.note_authored(path));
                }
                project.catch_up(&mut commands);
                let saved = if IN_BROWSER { "Offered as a download" } else { "Saved" };
                return notices.tell(match project.problems().first_error() {
                    Some(error) => format!("{saved}, with an error in it: {}", error.message),
                    None => format!("{saved}."),
                });
            }
        }
    }
    if let (FilePurpose::SaveAs | FilePurpose::Export, Some(project)) = (&purpose, &project)
        && let Some(error) = project.problems().first_error()
    {
        if purpose.extensions(Some(project)) == ["ron"] {
            return notices.warn(mend_first("be written to a new file", error));
        }
        notices.tell(format!("The program has an error: {}", error.message));
    }
    commands.trigger(Choose(purpose));
}

fn show_progress_menu(InMut(ui): InMut<Ui>, mut commands: Commands) {
    widgets::menu(ui, "Progress", |ui| {
        ui.weak("Your stars, solutions and unsaved work");
        if ui.button("Export all as a file…").clicked() {
            commands.trigger(AskForFile(FilePurpose::ExportProgress));
        }
        if ui.button("Merge a file in…").clicked() {
            commands.trigger(AskForFile(FilePurpose::MergeProgress));
        }
    });
}

fn finish_in_gallery(
    chosen: On<Chosen>,
    mut commands: Commands,
    mut notices: ResMut<Notices>,
    store: Res<Store>,
) {
    let news = match &*chosen {
        Chosen(FilePurpose::ExportProgress, path) => {
            let backup = Backup::of(&store);
            backup.write(path).map(|()| format!("{}: {}.", news_of_writing(path), backup.summary()))
        }
        Chosen(FilePurpose::MergeProgress, path) => Backup::read(path).and_then(|backup| {
            let news = format!("Merged {}.", backup.summary());
            commands.trigger(Merged);
            backup.merge_into(&store).map(|()| news)
        }),
        Chosen(FilePurpose::ExportPack { text, .. }, path) => {
            write_atomically(path, text.as_bytes()).map(|()| news_of_writing(path))
        }
        _ => return,
    };
    match news {
        Ok(news) => notices.tell(news),
        Err(error) => notices.warn(error),
    }
}

fn finish(
    chosen: On<Chosen>,
    mut commands: Commands,
    project: Option<ResMut<Project>>,
    reach: Res<Confinement>,
    mut notices: ResMut<Notices>,
    mut settings: ResMut<Settings>,
    store: Res<Store>,
) {
    let Chosen(purpose, path) = &*chosen;
    if *purpose == FilePurpose::Open {
        return match Request::for_argument(path, None, reach.0) {
            Ok(request) => commands.trigger(Open(request)),
            Err(error) => notices.warn(error),
        };
    }
    let Some(mut project) = project else { return };
    let written: Result<(), Diagnostic> = match purpose {
        FilePurpose::ExportProgress
        | FilePurpose::MergeProgress
        | FilePurpose::ExportPack { .. } => return,
        FilePurpose::Record => return commands.trigger(Record(path.clone())),
        FilePurpose::LoadProgram => {
            return match Origin::program_text(path) {
                Ok(text) => project.set_program(Burst::next(), &text),
                Err(problems) => notices.warn(problems),
            };
        }
        FilePurpose::LoadImage(index) => {
            return project.edit(Burst::next(), |_, draft| {
                match (read_image(path), draft.document.palette.get_mut(*index)) {
                    (Ok(look), Some(entry)) => entry.look = Some(look),
                    (Ok(_), None) => {}
                    (Err(error), _) => notices.warn(error),
                }
            });
        }
        FilePurpose::ExportText(text) => write_atomically(path, text.as_bytes()),
        _ => project.export(path),
    };
    if let Err(error) = written {
        return notices.warn(error);
    }
    notices.tell(news_of_writing(path));
    // An export is a copy to give away, and gets no card beside its original's.
    if *purpose == FilePurpose::SaveAs && Format::of_path(path) == Some(Format::Scenario) {
        settings.change(&store, |settings| settings.note_authored(path));
    }
    if *purpose == FilePurpose::SaveAs {
        match project.continue_in(path) {
            Ok(project) => commands.queue(|world: &mut World| enter(world, project, false)),
            Err(problems) => notices.warn(problems),
        }
    }
}

fn take_key(InMut(ui): InMut<Ui>, mut commands: Commands) {
    if ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::O)) {
        commands.trigger(AskForFile(FilePurpose::Open));
    }
}

fn ask(InMut(ui): InMut<Ui>, mut commands: Commands, question: Res<Question>) -> bool {
    enum Answer {
        AnotherFile,
        Overwrite,
    }

    let (title, paths, trouble) = match &*question {
        Question::ChangedOnDisk(paths) => {
            ("Changed on disk", &paths[..], "has changed since it was opened here")
        }
        Question::Exists(_, path) => {
            ("The name is taken", std::slice::from_ref(path), "exists already")
        }
    };
    widgets::dialog(ui, title, theme::ORANGE, 460.0, |ui| {
        for path in paths {
            widgets::prose(ui, &format!("`{}` {trouble}.", path.display()), theme::TEXT);
        }
        let overwrite = if paths.len() == 1 { "Overwrite it" } else { "Overwrite them" };
        let all = [
            ("Save as another file…", Some(Answer::AnotherFile)),
            (overwrite, Some(Answer::Overwrite)),
            ("Cancel", None),
        ];
        let Some(answer) = widgets::answers(ui, all) else { return };
        match (answer, &*question) {
            (Answer::AnotherFile, Question::ChangedOnDisk(_)) => {
                commands.trigger(AskForFile(FilePurpose::SaveAs))
            }
            (Answer::Overwrite, Question::ChangedOnDisk(_)) => {
                commands.trigger(AskForFile(FilePurpose::Overwrite))
            }
            (Answer::AnotherFile, Question::Exists(purpose, _)) => {
                commands.trigger(AskForFile(purpose.clone()))
            }
            (Answer::Overwrite, Question::Exists(purpose, path)) => {
                commands.trigger(Chosen(purpose.clone(), path.clone()))
            }
        }
    })
}
