//! The question before a challenge that is not sound is exported or shared.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::share::Share;
use crate::{
    game::{
        documents::{AskForFile, FilePurpose, views},
        widgets::{self, AddPanels, theme},
    },
    scenario::{Scenario, StarterResult},
    source::{printable, sentence, shortened},
    workspace::{Judging, Project, Verdicts},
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
    scenario: Scenario,
    judging: Judging,
}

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

fn begin(publish: On<Publish>, mut commands: Commands, project: Res<Project>) {
    // A draft with errors is refused by the export or the link itself.
    match project.review() {
        Some((scenario, judging)) => {
            commands.insert_resource(Review { publish: *publish, scenario, judging })
        }
        None => publish.carry_out(&mut commands),
    }
}

/// A par that the reference misses is none, since another solution may meet it.
fn flaws(Review { scenario, judging, .. }: &Review) -> Vec<String> {
    let Verdicts { failure, starter, listed, .. } = &judging.verdicts;
    let failure = failure.iter().map(|failure| {
        format!("The reference fails “{}”. {failure}", printable(&shortened(&failure.case, 40)))
    });
    let starter = starter.iter().filter(|result| **result != StarterResult::Loses);
    let idle = scenario.cases().iter().filter(|case| scenario.checks_nothing_in(case)).take(5);
    failure
        .chain(starter.map(|result| sentence(&format!("{result}."))))
        .chain(
            listed
                .iter()
                .filter(|judged| !judged.is_as_listed())
                .map(|judged| sentence(&format!("{judged}."))),
        )
        .chain(idle.map(views::idle_case))
        .collect()
}

fn show(InMut(ui): InMut<Ui>, mut commands: Commands, mut review: ResMut<Review>) -> bool {
    review.judging.catch_up();
    let (publish, progress, flaws) = (review.publish, review.judging.progress(), flaws(&review));
    let (title, colour) = match progress {
        None if flaws.is_empty() => {
            publish.carry_out(&mut commands);
            return true;
        }
        None => ("This challenge is not sound", theme::ORANGE),
        Some(_) => ("Judging it first", theme::PARCHMENT),
    };
    widgets::dialog(ui, title, colour, 440.0, |ui| {
        for flaw in flaws {
            widgets::prose(ui, &flaw, theme::TEXT);
        }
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
