//! The question before the level editor exports or shares a challenge that is not sound.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::share::Share;
use crate::{
    game::{
        lifecycle::{Mode, Opened},
        project::{AskForFile, FilePurpose, Judging, Project},
        widgets::{self, AddPanels, Slot, art, theme},
    },
    scenario::StarterResult,
    source::{printable, sentence, shortened},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Waiting>().add_observer(begin).add_to_slot(Slot::Dialogs, show);
    app.add_observer(|_: On<Opened>, mut waiting: ResMut<Waiting>| waiting.0 = None);
}

/// Asks for what is open to be given to others.
#[derive(Event, Clone, Copy)]
pub(super) enum Publish {
    Export,
    Share,
}

/// What is to be done once the challenge is known to be sound, or the user insists.
#[derive(Resource, Default)]
struct Waiting(Option<Publish>);

impl Publish {
    fn carry_out(self, commands: &mut Commands) {
        match self {
            Self::Export => commands.trigger(AskForFile(FilePurpose::Export)),
            Self::Share => commands.trigger(Share),
        }
    }

    fn insistence(self) -> &'static str {
        match self {
            Self::Export => "Export it anyway",
            Self::Share => "Share it anyway",
        }
    }
}

fn begin(
    publish: On<Publish>,
    mut commands: Commands,
    project: Res<Project>,
    mut judging: ResMut<Judging>,
    mut waiting: ResMut<Waiting>,
) {
    // A draft with errors is refused by the export or the link itself.
    let is_authors_challenge = project.mode == Mode::Design && project.challenge().is_some();
    if !is_authors_challenge || project.problems.errors() > 0 {
        return publish.carry_out(&mut commands);
    }
    judging.was_cancelled = false;
    waiting.0 = Some(*publish);
}

/// A par that the reference misses is none, since another solution may meet it.
fn flaws(judging: &Judging) -> Vec<String> {
    let mut flaws = Vec::new();
    if !judging.has_passed() {
        flaws.push(judging.failure.as_ref().map_or(
            "The reference fails a case.".into(),
            |failure| {
                let case = printable(&shortened(&failure.case, 40));
                format!("The reference fails “{case}”. {}", failure.explanation.text)
            },
        ));
    }
    let starter = judging.starter.iter().filter(|result| **result != StarterResult::Loses);
    flaws.extend(starter.map(|result| sentence(&format!("{result}."))));
    flaws
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    project: Res<Project>,
    judging: Res<Judging>,
    mut waiting: ResMut<Waiting>,
) {
    let Some(publish) = waiting.0 else { return };
    let is_judged =
        project.is_applied() && judging.is_about(&project) && !judging.verdicts.is_empty();
    if is_judged && flaws(&judging).is_empty() {
        waiting.0 = None;
        return publish.carry_out(&mut commands);
    }
    let dialog = egui::Modal::new("unsound".into()).frame(theme::dialog()).show(ui.ctx(), |ui| {
        widgets::set_dialog_width(ui, 440.0);
        if is_judged {
            art::heading(ui, "This challenge fails", theme::ORANGE);
            for flaw in flaws(&judging) {
                widgets::prose(ui, &flaw, theme::TEXT);
            }
        } else {
            art::heading(ui, "Judging it first", theme::PARCHMENT);
            ui.add(egui::ProgressBar::new(judging.progress().unwrap_or(0.0)).show_percentage());
            ui.ctx().request_repaint();
        }
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| {
            if ui.add(widgets::primary("Keep editing")).clicked() {
                ui.close();
            }
            if ui.button(publish.insistence()).clicked() {
                publish.carry_out(&mut commands);
                ui.close();
            }
        });
    });
    waiting.0.take_if(|_| dialog.should_close());
}
