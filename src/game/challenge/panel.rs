//! The challenge: its brief, its goals as they stand, its cases, hints and scores.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{scores::Scores, solutions};
use crate::{
    game::{
        lifecycle::Mode,
        playback::{Playback, Timeline},
        project::{AskForFile, FilePurpose, Judging, Project, views},
        store::{Home, Progress},
        widgets::{self, AddPanels, Area, Panel, Purpose, art, theme},
    },
    lang::sokolang::Zone,
    scenario::{Challenge, Measure, Verdict},
    sim::CurrentRun,
    source::{counted, grouped, shortened},
};

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Solve, Area::Side);
    app.add_panel(Panel { name: "Challenge", area, rank: 10, scrolls: true }, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    current: CurrentRun,
    timeline: Res<Timeline>,
    mut judging: ResMut<Judging>,
    mut scores: ResMut<Scores>,
    home: Res<Home>,
    mut new_name: Local<String>,
) {
    let scenario = project.scenario().clone();
    let Some(challenge) = &scenario.document.challenge else { return };
    for paragraph in challenge.brief.split("\n\n").take(40) {
        widgets::prose(ui, paragraph.trim(), theme::TEXT);
    }
    if scenario.language() == crate::lang::Language::Sokolang {
        let zones: Vec<_> = challenge.editable_zones().iter().copied().map(Zone::name).collect();
        widgets::hint(ui, &format!("You may change: {}.", zones.join(", ")));
    }
    let case = project.case_or_implied().clone();
    widgets::section(ui, "Goals");
    views::show_goals(ui, &project, &case, current.view(), &timeline);
    if timeline.is_edited() {
        ui.colored_label(theme::VIOLET, "This run has been edited, so it scores nothing.");
    }
    widgets::section(ui, "Cases");
    views::show_judging(ui, &mut judging);
    show_cases(ui, &mut commands, &mut project, &judging);
    if !challenge.hints.is_empty() {
        widgets::section(ui, "Hints");
        show_hints(ui, challenge, &project, &mut scores.progress, &home);
    }
    widgets::section(ui, "Scores");
    show_scores(ui, &mut commands, challenge, &mut project, &mut scores.progress, &home);
    widgets::section(ui, "Your solutions");
    solutions::show(ui, &mut commands, &mut project, &mut scores.progress, &home, &mut new_name);
}

fn show_cases(ui: &mut Ui, commands: &mut Commands, project: &mut Project, judging: &Judging) {
    let scenario = project.scenario().clone();
    let mut hidden = 0;
    for (index, case) in scenario.cases().iter().enumerate() {
        if !judging.reveals(project, case) {
            hidden += 1;
            continue;
        }
        let early = judging.failed_so_far.get(&index);
        let verdict = judging.verdicts.get(index).or(early);
        let seeds = scenario.seeds(Some(case)).count();
        ui.horizontal(|ui| {
            widgets::outcome(ui, verdict.map(Verdict::passed));
            let name = if seeds > 1 {
                format!("{} ({})", case.name, counted(seeds, "seed"))
            } else {
                case.name.clone()
            };
            let row = widgets::row(
                ui,
                project.case().is_some_and(|open| open.name == case.name),
                shortened(&name, 80),
            );
            let failure = verdict.filter(|verdict| !verdict.passed()).map(|verdict| {
                views::explain(verdict, if early.is_some() { 1 } else { seeds }) + "\n"
            });
            let of_seeds = if seeds > 1 { "Each seed makes another world. " } else { "" };
            let hover = failure.unwrap_or_default() + of_seeds + "Click to watch this case.";
            if row.on_hover_text(hover).clicked() {
                project.choose_case(&case.name, verdict.map(|verdict| verdict.seed), commands);
                commands.queue(Playback::Play);
            }
        });
    }
    if hidden > 0 {
        widgets::hint(
            ui,
            &format!("And {}, shown once these pass.", counted(hidden, "hidden case")),
        );
    }
    if !project.is_applied() {
        widgets::hint(ui, "Run your changes to have them judged.");
    }
}

fn show_hints(
    ui: &mut Ui,
    challenge: &Challenge,
    project: &Project,
    progress: &mut Progress,
    home: &Home,
) {
    let hints: Vec<_> = challenge.hints.iter().filter(|hint| !hint.trim().is_empty()).collect();
    for hint in hints.iter().take(progress.hints_seen) {
        theme::card().show(ui, |ui| widgets::prose(ui, hint, theme::TEXT));
    }
    let seen = progress.hints_seen + 1;
    if seen <= hints.len() && ui.button(format!("Show hint {seen} of {}", hints.len())).clicked() {
        *progress = home
            .update(&project.progress_key(), |progress: &mut Progress| progress.hints_seen = seen);
    }
}

fn show_scores(
    ui: &mut Ui,
    commands: &mut Commands,
    challenge: &Challenge,
    project: &mut Project,
    progress: &mut Progress,
    home: &Home,
) {
    egui::Grid::new("scores").min_col_width(0.0).show(ui, |ui| {
        for &measure in Measure::of(project.language()) {
            art::show(ui, art::star(progress.has_star(measure, challenge.par)), 2.0);
            ui.label(measure.name());
            ui.weak(
                challenge
                    .par
                    .get(measure)
                    .map_or("no par".into(), |par| format!("par {}", grouped(par))),
            );
            if let Some(best) = progress.best.get(&measure).cloned() {
                ui.menu_button(format!("best {}", grouped(best.score)), |ui| {
                    if ui.button("Load it into the editor").clicked() {
                        *progress = project.load_solution(&best.program, home);
                    }
                    if ui.button("Export it as a file…").clicked() {
                        commands.trigger(AskForFile(FilePurpose::ExportText(best.program.clone())));
                    }
                });
            }
            ui.end_row();
        }
    });
}
