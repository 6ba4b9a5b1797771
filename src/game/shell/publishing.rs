//! The question before a challenge that is not sound is exported or shared.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::share;
use crate::{
    game::{
        documents::{AskForFile, FilePurpose, views},
        widgets::{self, AddPanels, theme},
    },
    scenario::Finding,
    workspace::{Judging, Project, sharing},
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(begin).add_dialog::<Review, _>(show);
}

/// Asks for what is open to be given to others.
#[derive(Event, Clone, Copy)]
pub(super) enum Publish {
    Export,
    Share,
}

/// What is to be done once the challenge is known to be sound, or the user insists.
#[derive(Resource)]
struct Review {
    publish: Publish,
    judging: Judging,
}

impl Publish {
    fn carry_out(self, commands: &mut Commands) {
        match self {
            Self::Export => commands.trigger(AskForFile(FilePurpose::Export)),
            Self::Share => commands.run_system_cached(share::begin),
        }
    }

    fn insistence(self) -> &'static str {
        match self {
            Self::Export => "Export it anyway",
            Self::Share => "Share it anyway",
        }
    }
}

fn begin(publish: On<Publish>, mut commands: Commands, project: Res<Project>) {
    // A draft with errors is refused by the export or the link itself.
    match sharing::review(&project) {
        Some(judging) => commands.insert_resource(Review { publish: *publish, judging }),
        None => publish.carry_out(&mut commands),
    }
}

fn show(InMut(ui): InMut<Ui>, mut commands: Commands, mut review: ResMut<Review>) -> bool {
    review.judging.catch_up();
    let (publish, progress) = (review.publish, review.judging.progress());
    let findings = review.judging.verdicts.findings();
    let (title, colour) = match progress {
        Some(_) => ("Judging it first", theme::PARCHMENT),
        None if findings.is_empty() => {
            publish.carry_out(&mut commands);
            return true;
        }
        None if findings.iter().any(Finding::is_flaw) => {
            ("This challenge is not sound", theme::ORANGE)
        }
        None => ("This challenge could be stronger", theme::GOLD),
    };
    widgets::dialog(ui, title, colour, 440.0, |ui| {
        egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
            findings.iter().for_each(|finding| views::show_finding(ui, finding));
        });
        if let Some(progress) = progress {
            ui.add(egui::ProgressBar::new(progress).show_percentage());
            ui.ctx().request_repaint();
        }
        if let Some(publish) =
            widgets::answers(ui, [("Not yet", None), (publish.insistence(), Some(publish))])
        {
            publish.carry_out(&mut commands);
        }
    })
}
