//! Reading and writing the files that the user chooses, with a question before one is overwritten.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{gif::Record, progress_menu};
use crate::{
    game::{
        debugger::SaveDiagram,
        documents::{AskForFile, FilePurpose, Merged, news_of_writing},
        widgets::{self, AddPanels, theme},
    },
    platform::IN_BROWSER,
    scenario::{Format, read_image},
    source::{Diagnostics, write_atomically},
    workspace::{
        Burst, Confinement, Mode, Notices, Open, Origin, Project, Refusal, Request, Settings,
        Store, enter, sharing::mend_first,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<FileDialogState>().add_observer(begin).add_observer(finish);
    app.add_dialog::<Question, _>(ask);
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
                notices.forget_errors();
                if project.mode() == Mode::Design
                    && let Some(path) = project.request().origin.path()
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
    notices.forget_errors();
    let written = |()| Some(news_of_writing(path));
    let carry_out = || -> Result<Option<String>, Diagnostics> {
        match (purpose, project) {
            (FilePurpose::Open, _) => {
                commands.trigger(Open(Request::for_argument(path, None, reach.0)?))
            }
            (FilePurpose::ExportProgress, _) => {
                return Ok(Some(progress_menu::export(path, &store, reach.0)?));
            }
            (FilePurpose::MergeProgress, _) => {
                commands.trigger(Merged);
                return Ok(Some(progress_menu::merge(path, &store, reach.0)?));
            }
            (FilePurpose::ExportPack { text, .. } | FilePurpose::ExportText(text), _) => {
                return Ok(write_atomically(path, text.as_bytes()).map(written)?);
            }
            (FilePurpose::Record, _) => commands.trigger(Record(path.clone())),
            (FilePurpose::Diagram, _) => commands.trigger(SaveDiagram(path.clone())),
            (FilePurpose::LoadProgram, Some(mut project)) => {
                project.load_program(&Origin::program_text(path)?)
            }
            (FilePurpose::LoadImage(index), Some(mut project)) => {
                let look = read_image(path)?;
                project.edit(Burst::next(), |_, draft| {
                    draft.document.palette.get_mut(*index).map(|entry| entry.look = Some(look))
                });
            }
            (FilePurpose::SaveAs, Some(mut project)) => {
                let news = project.export(path).map(written)?;
                if Format::of_path(path) == Some(Format::Scenario) {
                    settings.change(&store, |settings| settings.note_authored(path));
                }
                let project = project.continue_in(path)?;
                commands.queue(|world: &mut World| enter(world, project, false));
                return Ok(news);
            }
            // An export is a copy to give away, and gets no card beside its original's.
            (_, Some(project)) => return Ok(project.export(path).map(written)?),
            (_, None) => {}
        }
        Ok(None)
    };
    match carry_out() {
        Ok(news) => news.into_iter().for_each(|news| notices.tell(news)),
        Err(problems) => notices.warn(problems),
    }
}

fn ask(InMut(ui): InMut<Ui>, mut commands: Commands, question: Res<Question>) -> bool {
    enum Answer {
        AnotherFile,
        Overwrite,
    }

    let (title, paths, trouble, purpose) = match &*question {
        Question::ChangedOnDisk(paths) => (
            "Changed on disk",
            &paths[..],
            "has changed since it was opened here",
            &FilePurpose::SaveAs,
        ),
        Question::Exists(purpose, path) => {
            ("The name is taken", std::slice::from_ref(path), "exists already", purpose)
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
            (Answer::AnotherFile, _) => commands.trigger(AskForFile(purpose.clone())),
            (Answer::Overwrite, Question::ChangedOnDisk(_)) => {
                commands.trigger(AskForFile(FilePurpose::Overwrite))
            }

            (Answer::Overwrite, Question::Exists(_, path)) => {
                commands.trigger(Chosen(purpose.clone(), path.clone()))
            }
        }
    })
}
