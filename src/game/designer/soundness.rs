//! The panel that says, as the draft changes, whether it is a sound challenge.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{brief, findings::Findings, par_offer};
use crate::{
    game::{
        lifecycle::Mode,
        playback::Playback,
        project::{Failure, Judging, Project, views},
        widgets::{self, AddPanels, Area, Panel, Panels, Purpose, theme},
    },
    scenario::{Limits, StarterResult},
    source::{counted, grouped, printable, sentence, shortened},
};

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::BelowLeft);
    app.add_panel(Panel { name: "Soundness", area, rank: 10, scrolls: true }, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut judging: ResMut<Judging>,
    mut panels: ResMut<Panels>,
    findings: Res<Findings>,
) {
    if let Some(error) = project.problems.first_error() {
        show_line(ui, Some(false), "It can't be judged while it has an error.");
        return widgets::problem(ui, error, false);
    }
    if let Some(failure) = judging.failure.as_ref().filter(|_| judging.verdicts.is_empty()) {
        let text = format!("{} fails some runs.", subject(&project));
        show_failure(ui, text, failure, &mut project, &mut commands);
    } else if !findings.verdicts.is_empty() {
        ui.scope(|ui| {
            if !findings.are_current(&project) {
                ui.multiply_opacity(0.6);
            }
            show_reference(ui, &findings, &mut project, &mut commands);
            if project.challenge().is_some() {
                show_challenge(ui, &findings, &mut project);
            } else if ui.button("Make it a challenge").clicked() {
                brief::make_challenge(&mut project);
                panels.wanted = Some(brief::BRIEF_PANEL);
            }
        });
    }
    views::show_judging(ui, &mut judging);
    if judging.was_cancelled && ui.button("Judge it now").clicked() {
        judging.begin(&project);
    }
}

fn show_line(ui: &mut Ui, is_met: Option<bool>, text: &str) {
    ui.horizontal_top(|ui| {
        widgets::outcome(ui, is_met);
        widgets::prose(ui, text, theme::TEXT);
    });
}

fn show_reference(
    ui: &mut Ui,
    findings: &Findings,
    project: &mut Project,
    commands: &mut Commands,
) {
    let who = subject(project);
    let scenario = project.scenario();
    let runs = run_count(project);
    let failed: usize = findings.verdicts.iter().map(|verdict| verdict.failing_seeds.len()).sum();
    if failed == 0 {
        let cases = counted(scenario.cases().len(), "case");
        let runs = if runs > scenario.cases().len() as u64 {
            format!(", in {} runs", grouped(runs))
        } else {
            String::new()
        };
        return show_line(ui, Some(true), &format!("{who} passes {cases}{runs}."));
    }
    let text = match runs {
        1 => format!("{who} fails."),
        _ => format!("{who} fails {} of {} runs.", grouped(failed), grouped(runs)),
    };
    match &findings.failure {
        Some(failure) => show_failure(ui, text, failure, project, commands),
        None => show_line(ui, Some(false), &text),
    }
}

fn subject(project: &Project) -> &'static str {
    if project.challenge().is_some() { "The reference" } else { "The program" }
}

fn run_count(project: &Project) -> u64 {
    let scenario = project.scenario();
    scenario.cases().iter().map(|case| scenario.seeds(Some(case)).count()).sum()
}

/// `text` is the sentence that comes before the failure's own.
fn show_failure(
    ui: &mut Ui,
    mut text: String,
    Failure { case, seed, explanation }: &Failure,
    project: &mut Project,
    commands: &mut Commands,
) {
    if run_count(project) > 1 {
        text += &format!(" One is “{}” on seed {seed}.", printable(&shortened(case, 40)));
    }
    show_line(ui, Some(false), &format!("{text} {}", explanation.text));
    if ui.button("Show that run").clicked() {
        let scenario = project.scenario();
        let has_own_seeds =
            scenario.case(Some(case)).ok().flatten().is_some_and(|case| case.seeds.is_some());
        project.choose_case(case, has_own_seeds.then_some(*seed), commands);
        commands.queue(Playback::GoTo(explanation.turn));
    }
}

fn show_challenge(ui: &mut Ui, findings: &Findings, project: &mut Project) {
    if let Some(result) = &findings.starter {
        show_line(ui, Some(*result == StarterResult::Loses), &sentence(&format!("{result}.")));
    }
    let has_par = project.challenge().is_some_and(|challenge| challenge.par != Limits::default());
    let Some(scores) = findings.scores else { return };
    let scores = par_offer::in_words(scores, project.language());
    if !has_par {
        show_line(ui, None, &format!("There is no par. The reference scores {scores}."));
    } else if findings.missed_pars.is_empty() {
        show_line(ui, Some(true), &format!("The reference meets par, with {scores}."));
    }
    for missed in &findings.missed_pars {
        show_line(ui, Some(false), &sentence(&format!("{missed}.")));
    }
    if !has_par || !findings.missed_pars.is_empty() {
        par_offer::show_button(ui, findings, project);
    }
}
