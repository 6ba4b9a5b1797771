//! The panel that says, as the draft changes, whether it is a sound challenge.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{brief, par_offer};
use crate::{
    game::{
        documents::views,
        widgets::{self, AddPanels, Area, Panel, Panels, Purpose, theme, typing},
    },
    scenario::{Judged, Limits, Role, Soundness, StarterResult, Topic},
    source::{counted, grouped, in_quotes, sentence},
    workspace::{Mode, Project},
};

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::BelowLeft);
    app.add_panel(Panel { name: "Soundness", area, rank: 10, scrolls: true }, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut panels: ResMut<Panels>,
) {
    if let Some(error) = project.problems().first_error() {
        show_line(ui, Some(false), "It can't be judged while it has an error.");
        return widgets::problem(ui, error, false);
    }
    show_program(ui, &mut project, &mut commands);
    if let Some(soundness) = &project.verdicts().soundness {
        show_soundness(ui, soundness);
    }
    project.edit(typing::burst(ui), |project, draft| match &mut draft.document.challenge {
        Some(challenge) => show_par(ui, project, &mut challenge.par),
        None if ui.button("Make it a challenge").clicked() => {
            brief::make_challenge(draft, project.language());
            panels.wanted = Some(brief::BRIEF_PANEL);
        }
        None => {}
    });
    views::show_judging(ui, &project, &mut commands);
}

fn show_line(ui: &mut Ui, is_met: Option<bool>, text: &str) {
    widgets::check(ui, is_met, text, theme::TEXT);
}

fn show_program(ui: &mut Ui, project: &mut Project, commands: &mut Commands) {
    let who = if project.challenge().is_some() { "The reference" } else { "The program" };
    let (scenario, verdicts) = (project.scenario(), project.verdicts());
    let cases = scenario.cases();
    let runs: u64 = cases.iter().map(|case| scenario.seeds(Some(case)).count()).sum();
    let Some(failure) = verdicts.failure.clone() else {
        let in_runs = if runs > cases.len() as u64 {
            format!(", in {} runs", grouped(runs))
        } else {
            String::new()
        };
        let count = counted(cases.len(), "case");
        return match verdicts.have_passed() {
            true => show_line(ui, Some(true), &format!("{who} passes {count}{in_runs}.")),
            false => show_line(ui, None, &format!("{who} is not judged yet.")),
        };
    };
    let failed: usize = verdicts.of_cases.values().map(|verdict| verdict.failing_seeds.len()).sum();
    let example = format!("One is {} on seed {}.", in_quotes(&failure.case), failure.seed);
    let extent = match runs {
        1 => "fails.".into(),
        _ if verdicts.is_complete => {
            format!("fails {} of {} runs. {example}", grouped(failed), grouped(runs))
        }
        _ => format!("fails some runs. {example}"),
    };
    show_line(ui, Some(false), &format!("{who} {extent} {failure}"));
    if ui.button("Show that run").clicked() {
        project.show_failure(&failure, commands);
    }
}

/// What is as it should be, and then the findings. The reference has a line of its own.
fn show_soundness(ui: &mut Ui, soundness: &Soundness) {
    if soundness.starter == Some(StarterResult::Loses) {
        show_line(ui, Some(true), &sentence(&format!("{}.", StarterResult::Loses)));
    }
    for judged in &soundness.listed {
        if judged.role != Role::Reference && judged.is_as_listed() {
            show_line(ui, Some(true), &sentence(&format!("{judged}.")));
        }
    }
    let findings = soundness.findings.iter();
    for finding in findings.filter(|finding| finding.topic != Topic::Listed(Role::Reference)) {
        views::show_finding(ui, finding);
    }
}

fn show_par(ui: &mut Ui, project: &Project, par: &mut Limits) {
    let verdicts = project.verdicts();
    let (Some(own), Some(soundness)) = (verdicts.scores(), &verdicts.soundness) else { return };
    let record = Judged::record(&soundness.listed).unwrap_or(own);
    let who = if record == own { "The reference" } else { "The record" };
    let scores = par_offer::in_words(record.as_par(project.language()));
    if *par == Limits::default() {
        show_line(ui, None, &format!("There is no par. {who} scores {scores}."));
    } else if soundness.findings.iter().all(|finding| finding.topic != Topic::Par) {
        return show_line(ui, Some(true), &format!("{who} meets par, with {scores}."));
    }
    par_offer::show_button(ui, project, par);
}
