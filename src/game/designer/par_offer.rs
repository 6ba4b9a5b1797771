//! Offering the reference's scores as par: by a button, and by a question once it is new.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    debug::Revision,
    game::widgets::{self, AddPanels, theme},
    scenario::{Challenge, Limits, Measure},
    source::{counted, grouped},
    workspace::{Burst, Notices, Project, TrialEnded},
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(begin).add_dialog::<Offer, _>(show);
}

/// The scenario whose reference has just come from a trial.
#[derive(Resource)]
struct Offer(Revision);

/// As in "9 turns, size 12".
pub fn in_words(limits: Limits) -> String {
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
pub fn show_button(ui: &mut Ui, project: &Project, par: &mut Limits) {
    let scores = project.verdicts().scores();
    let button =
        ui.add_enabled(scores.is_some(), egui::Button::new("Take the reference's scores as par"));
    let is_clicked = button.on_disabled_hover_text("It has to pass every case first").clicked();
    if let Some(scores) = scores
        && is_clicked
    {
        *par = scores.as_par(project.language());
    }
}

fn begin(
    ended: On<TrialEnded>,
    mut commands: Commands,
    project: Res<Project>,
    mut notices: ResMut<Notices>,
) {
    if ended.has_new_reference {
        notices.tell("It is in Program now. Undo brings the old one back.");
        commands.insert_resource(Offer(project.applied().revision()));
    }
}

/// The dialog waits out of sight until the judge is done.
fn show(InMut(ui): InMut<Ui>, mut project: ResMut<Project>, offer: Res<Offer>) -> bool {
    let Some(scores) = project.verdicts().scores() else {
        return offer.0 != project.applied().revision();
    };
    let offered = scores.as_par(project.language());
    project.edit(Burst::next(), |project, draft| {
        let Some(Challenge { par, .. }) = &mut draft.document.challenge else { return true };
        if offer.0 != project.applied().revision() || *par == offered {
            return true;
        }
        widgets::dialog(ui, "Take its scores as par?", theme::GOLD, 420.0, |ui| {
            ui.label(format!("The new reference scores {}.", in_words(offered)));
            if *par != Limits::default() {
                ui.weak(format!("The par so far is {}.", in_words(*par)));
            }
            let all = [("Take them as par", Some(offered)), ("Leave the par", None)];
            *par = widgets::answers(ui, all).unwrap_or(*par);
        })
    })
}
