//! Offering the reference's scores as par: by a button, and by a question once it is new.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::findings::Findings;
use crate::{
    game::{
        lifecycle::{Opened, Revision, TrialEnded},
        project::Project,
        widgets::{self, AddPanels, Notices, Slot, art, theme},
    },
    lang::Language,
    scenario::{Limits, Measure, Measures},
    source::{counted, grouped},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Offer>().add_observer(begin).add_to_slot(Slot::Dialogs, show);
    app.add_observer(|_: On<Opened>, mut offer: ResMut<Offer>| offer.0 = None);
}

/// The scenario whose reference has just come from a trial.
#[derive(Resource, Default)]
struct Offer(Option<Revision>);

/// As in "9 turns, size 12".
pub fn in_words(scores: Measures, language: Language) -> String {
    limits_in_words(scores.as_par(language))
}

fn limits_in_words(limits: Limits) -> String {
    let named = |measure: Measure| {
        let score = limits.get(measure)?;
        Some(match measure {
            Measure::Turns => counted(score, "turn"),
            Measure::Size => format!("size {}", grouped(score)),
            Measure::Dwarves => counted(score, "dwarf"),
        })
    };
    Vec::from_iter(Measure::ALL.into_iter().filter_map(named)).join(", ")
}

/// A button that takes the reference's scores as par.
pub fn show_button(ui: &mut Ui, findings: &Findings, project: &mut Project) {
    let scores = findings.current_scores(project);
    let button =
        ui.add_enabled(scores.is_some(), egui::Button::new("Take the reference's scores as par"));
    let is_clicked = button.on_disabled_hover_text("It has to pass every case first").clicked();
    if let Some(scores) = scores.filter(|_| is_clicked) {
        take_as_par(scores, project);
    }
}

fn take_as_par(scores: Measures, project: &mut Project) {
    project.mark_undo_point();
    let par = scores.as_par(project.language());
    if let Some(challenge) = &mut project.draft.document.challenge {
        challenge.par = par;
    }
}

fn begin(
    ended: On<TrialEnded>,
    project: Res<Project>,
    mut offer: ResMut<Offer>,
    mut notices: ResMut<Notices>,
) {
    if ended.has_new_reference {
        notices.tell("It is in Program now. Undo brings the old one back.");
        offer.0 = Some(project.revision());
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    mut project: ResMut<Project>,
    findings: Res<Findings>,
    mut offer: ResMut<Offer>,
) {
    let scores = findings.current_scores(&project).filter(|_| offer.0 == Some(project.revision()));
    let Some((scores, par)) = scores.zip(project.challenge().map(|challenge| challenge.par)) else {
        return;
    };
    if par == scores.as_par(project.language()) {
        return;
    }
    let dialog = egui::Modal::new("par".into()).frame(theme::dialog()).show(ui.ctx(), |ui| {
        widgets::set_dialog_width(ui, 420.0);
        art::heading(ui, "Take its scores as par?", theme::GOLD);
        ui.label(format!("The new reference scores {}.", in_words(scores, project.language())));
        if par != Limits::default() {
            ui.weak(format!("The par so far is {}.", limits_in_words(par)));
        }
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| {
            if ui.add(widgets::primary("Take them as par")).clicked() {
                take_as_par(scores, &mut project);
                ui.close();
            }
            if ui.button("Leave the par").clicked() {
                ui.close();
            }
        });
    });
    offer.0.take_if(|_| dialog.should_close());
}
