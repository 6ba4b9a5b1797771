//! The challenge: its brief, its goals as they stand, its cases, hints and scores.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::{
        project::{Project, Trial},
        run::Run,
        store::{Home, Progress},
        ui::{Errand, FileErrand, art, theme, widgets},
    },
    lang::sokolang::Zone,
    scenario::{Case, Challenge, Measure, Subject, Verdict},
    source::{counted, grouped, quoted, shortened},
};

const MOST_CHARACTERS: usize = 300;

pub fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut run: ResMut<Run>,
    mut trial: ResMut<Trial>,
    home: Res<Home>,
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
    let case = project.case().unwrap_or(&scenario.cases()[0]).clone();
    widgets::section(ui, "Goals");
    show_goals(ui, &project, &case, &run);
    if run.is_edited() {
        ui.colored_label(theme::VIOLET, "This run has been edited, so it scores nothing.");
    }
    widgets::section(ui, "Cases");
    show_cases(ui, &mut project, &mut run, &trial);
    if !challenge.hints.is_empty() {
        widgets::section(ui, "Hints");
        show_hints(ui, challenge, &project, &mut trial.progress, &home);
    }
    widgets::section(ui, "Scores");
    show_scores(ui, &mut commands, challenge, &mut project, &trial.progress);
}

pub fn show_goals(ui: &mut Ui, project: &Project, case: &Case, run: &Run) {
    let simulation = run.simulation();
    for check in project.scenario().checks(case, simulation) {
        // Some things are lost for good before the run is over.
        let is_lost = !check.met
            && matches!(check.subject, Subject::Limit | Subject::FixedZone | Subject::Program);
        if check.subject == Subject::FixedZone && check.met {
            continue;
        }
        ui.horizontal_top(|ui| {
            widgets::outcome(ui, (check.met || is_lost || run.is_over()).then_some(check.met));
            let mut line = widgets::sentence(&check.wanted);
            if check.subject != Subject::Output && (!check.met || check.subject == Subject::Limit) {
                line += &format!(" · `{}`", check.actual);
            }
            widgets::prose(ui, &line, theme::TEXT);
        });
    }
    if !case.input.is_empty() {
        ui.label(widgets::runs(
            ui,
            [
                ("input    ".into(), theme::ASH),
                (quoted(&shortened(&case.input, MOST_CHARACTERS)), theme::TEXT),
            ],
        ));
    }
    if let Some(expected) = &case.output {
        let agreed = expected
            .chars()
            .zip(simulation.output().chars())
            .take_while(|(wanted, got)| wanted == got)
            .count();
        for (name, text, rest) in [
            ("expected ", expected.as_str(), theme::TEXT),
            ("actual   ", simulation.output(), theme::RED),
        ] {
            let colour = |index| if index < agreed { theme::GREEN } else { rest };
            let characters = text
                .chars()
                .take(MOST_CHARACTERS)
                .enumerate()
                .map(|(index, character)| (widgets::visible(ui, character), colour(index)));
            ui.label(widgets::runs(
                ui,
                [(name.to_owned(), theme::ASH)].into_iter().chain(characters),
            ));
        }
    }
}

/// Why a case failed, in a line.
pub fn explain(verdict: &Verdict, seeds: u64) -> String {
    let cause = verdict.broken.as_ref().map(|error| error.message.clone());
    let cause = cause.or_else(|| {
        verdict
            .unmet()
            .next()
            .map(|check| format!("wanted: {}; got: {}", check.wanted, check.actual))
    });
    let failing: Vec<_> = verdict.failing_seeds.iter().take(6).map(ToString::to_string).collect();
    let more = if verdict.failing_seeds.len() > failing.len() { ", …" } else { "" };
    let on_seeds = format!(
        "fails on {} of {} ({}{more}); ",
        verdict.failing_seeds.len(),
        counted(seeds, "seed"),
        failing.join(", ")
    );
    widgets::sentence(&format!(
        "{}{}",
        if seeds > 1 { &on_seeds } else { "" },
        cause.unwrap_or_default()
    ))
}

fn show_cases(ui: &mut Ui, project: &mut Project, run: &mut Run, trial: &Trial) {
    let scenario = project.scenario().clone();
    let mut hidden = 0;
    for (index, case) in scenario.cases().iter().enumerate() {
        if !trial.reveals(project, case) {
            hidden += 1;
            continue;
        }
        let (verdict, seeds) = (trial.verdicts.get(index), scenario.seeds(Some(case)).count());
        ui.horizontal(|ui| {
            widgets::outcome(ui, verdict.map(Verdict::passed));
            let name = if seeds > 1 {
                format!("{} ({seeds} worlds)", case.name)
            } else {
                case.name.clone()
            };
            let row = widgets::row(
                ui,
                project.case().is_some_and(|open| open.name == case.name),
                shortened(&name, 80),
            );
            let failure = verdict
                .filter(|verdict| !verdict.passed())
                .map(|verdict| explain(verdict, seeds) + "\n");
            if row
                .on_hover_text(failure.unwrap_or_default() + "Click to watch this case.")
                .clicked()
            {
                project.choose_case(&case.name, verdict.map(|verdict| verdict.seed), run);
                run.play();
            }
        });
    }
    if hidden > 0 {
        widgets::hint(
            ui,
            &format!("And {}, shown once these pass.", counted(hidden, "hidden case")),
        );
    }
    if trial.is_under_way() {
        widgets::hint(ui, "Judging…");
    } else if !project.is_applied() {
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
    progress: &Progress,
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
            if let Some(best) = progress.best.get(&measure) {
                ui.menu_button(format!("best {}", grouped(best.score)), |ui| {
                    if ui.button("Load it into the editor").clicked() {
                        project.mark_undo_point();
                        project.draft.program.clone_from(&best.program);
                    }
                    if ui.button("Export it as a file…").clicked() {
                        commands.trigger(FileErrand(Errand::ExportText(best.program.clone())));
                    }
                });
            }
            ui.end_row();
        }
    });
}
