//! Parts of panels that are about the project, and that several features show.

use bevy_egui::egui::{self, Ui};

use super::{judging::Judging, state::Project};
use crate::{
    game::{
        playback::Timeline,
        widgets::{self, code::is_about, theme},
    },
    scenario::{Case, Subject, Verdict},
    sim::RunView,
    source::{counted, quoted, shortened},
};

const MOST_CHARACTERS: usize = 300;

/// What `case` asks for, each with a tick or a cross once that is settled.
pub fn show_goals(ui: &mut Ui, project: &Project, case: &Case, run: RunView, timeline: &Timeline) {
    for check in project.scenario().checks(case, run) {
        // Some things are lost for good before the run is over.
        let is_lost = !check.met
            && matches!(check.subject, Subject::Limit | Subject::FixedZone | Subject::Program);
        if check.subject == Subject::FixedZone && check.met {
            continue;
        }
        ui.horizontal_top(|ui| {
            widgets::outcome(
                ui,
                (check.met || is_lost || timeline.is_over(run)).then_some(check.met),
            );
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
            .zip(run.output().chars())
            .take_while(|(wanted, got)| wanted == got)
            .count();
        for (name, text, rest) in
            [("expected ", expected.as_str(), theme::TEXT), ("actual   ", run.output(), theme::RED)]
        {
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

/// How far the judge is, with a button that stops it.
pub fn show_judging(ui: &mut Ui, judging: &mut Judging) {
    if let Some(progress) = judging.progress() {
        if widgets::progress(ui, "Judging", progress) {
            judging.cancel();
        }
    } else if judging.was_cancelled {
        widgets::hint(ui, "The judging was cancelled.");
    }
}

/// The document's one pair of buttons for undo and redo.
pub fn show_undo_buttons(ui: &mut Ui, project: &mut Project) {
    if ui.add_enabled(project.can_undo(), egui::Button::new("Undo")).clicked() {
        project.undo();
    }
    if ui.add_enabled(project.can_redo(), egui::Button::new("Redo")).clicked() {
        project.redo();
    }
}

/// The draft's problems that no editor underlines.
pub fn show_problems(ui: &mut Ui, project: &Project) {
    let draft = &project.draft;
    let texts = [&draft.program, &draft.starter].into_iter().chain(&draft.document.world);
    let loose = project
        .problems
        .iter()
        .filter(|problem| !texts.clone().any(|text| is_about(problem, text)));
    ui.vertical(|ui| loose.for_each(|problem| widgets::problem(ui, problem, false)));
}
