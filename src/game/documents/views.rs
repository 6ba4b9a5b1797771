//! Parts of panels that are about the project, and that several features show.

use bevy::prelude::Commands;
use bevy_egui::egui::Ui;

use crate::{
    debug::{Failure, Incidents, Timeline},
    game::widgets::{self, code::is_about, theme},
    scenario::{Case, Demand, Finding, Mismatch, Verdict, with_code},
    sim::{RunView, Turn},
    source::{counted, grouped, quoted, sentence, shortened},
    workspace::{Control, Project, Trial},
};

const MOST_CHARACTERS: usize = 300;

/// What `case` asks for, each with a tick or a cross once that is settled.
pub fn show_goals(ui: &mut Ui, project: &Project, case: &Case, run: RunView, timeline: &Timeline) {
    // A program with nothing in it has not been tried yet.
    let is_over = timeline.is_over(run) && run.turn() > Turn::START;
    for check in project.scenario().checks(case, run) {
        // Some things are lost for good before the run is over.
        let is_lost = !check.met
            && matches!(check.demand, Demand::Limit(..) | Demand::FixedZone(_) | Demand::Program);
        if matches!(check.demand, Demand::FixedZone(_)) && check.met {
            continue;
        }

        let shows_shortfall = match check.demand {
            Demand::Output => false,
            Demand::End | Demand::Turns(_) => !check.met && is_over,
            Demand::Goal(..) | Demand::Limit(..) | Demand::FixedZone(_) | Demand::Program => {
                !check.met
            }
        };
        let mut line = sentence(&check.wish());
        if shows_shortfall {
            line += &format!(" ({})", check.shortfall());
        }
        widgets::check(
            ui,
            (check.met || is_lost || is_over).then_some(check.met),
            &line,
            theme::TEXT,
        );
    }
    if !case.input.is_empty() {
        let input = quoted(&shortened(&case.input, MOST_CHARACTERS));
        ui.label(widgets::runs(ui, [("input    ".into(), theme::ASH), (input, theme::TEXT)]));
    }
    if let Some(expected) = &case.output {
        let mismatch = Mismatch::between(expected, run.output());
        let agreed = mismatch.map_or(usize::MAX, |mismatch| mismatch.agreed);
        for (name, text, rest) in
            [("expected ", expected.as_str(), theme::TEXT), ("actual   ", run.output(), theme::RED)]
        {
            let colour = |index| if index < agreed { theme::GREEN } else { rest };
            let shown = text.chars().take(MOST_CHARACTERS).map(widgets::visible);
            let characters = shown.zip((0..).map(&colour));
            let title = [(name.to_owned(), theme::ASH)];
            ui.label(widgets::runs(ui, title.into_iter().chain(characters)));
        }
        if let Some(mismatch) = mismatch.filter(|mismatch| mismatch.got.is_some() || is_over) {
            widgets::prose(ui, &sentence(&format!("{mismatch}.")), theme::RED);
        } else if let Some(next) = mismatch.and_then(|mismatch| mismatch.wanted) {
            widgets::hint(ui, &format!("Next to write: {}.", with_code(next)));
        }
    }
}

/// Why `case` fails, in a line. `None` if it has passed.
pub fn explain(project: &Project, case: &Case, verdict: &Verdict) -> Option<String> {
    let failure = Failure::of(project.scenario(), case, verdict, &Incidents::default())?;
    let seeds = project.scenario().seeds(Some(case)).count();
    if seeds == 1 || !project.verdicts().is_complete {
        return Some(failure.to_string());
    }
    let failing = grouped(verdict.failing_seeds.len());
    let (seeds, first) = (counted(seeds, "seed"), verdict.seed);
    let example = match case.inputs {
        Some(_) => {
            format!("such as the input {}", quoted(&shortened(&verdict.case(case).input, 40)))
        }
        None => format!("first on {first}"),
    };
    Some(format!("Fails on {failing} of {seeds}, {example}. {failure}"))
}

/// A sentence, with a space after it.
pub fn what_seeds_do(case: &Case) -> &'static str {
    if case.inputs.is_some() {
        "Each seed picks another input. "
    } else {
        "Each seed makes another world. "
    }
}

/// One thing that is wrong or weak in a scenario, with its cure under the pointer.
pub fn show_finding(ui: &mut Ui, finding: &Finding) {
    let colour = if finding.is_flaw() { theme::TEXT } else { theme::ORANGE };
    let line = widgets::check(ui, finding.is_flaw().then_some(false), &finding.sentence(), colour);
    if let Some(help) = &finding.diagnostic.help {
        line.on_hover_text(sentence(&format!("{help}.")));
    }
}

/// How far the judge is, with a button that stops it.
pub fn show_judging(ui: &mut Ui, project: &Project, commands: &mut Commands) {
    let Some(judging) = project.judging() else { return };
    if judging.progress().is_some_and(|progress| widgets::progress(ui, "Judging", progress)) {
        commands.queue(Control::CancelJudging);
    }
    if judging.is_cancelled() {
        widgets::hint(ui, "The judging was cancelled.");
        if ui.button("Judge it now").clicked() {
            commands.queue(Control::ResumeJudging);
        }
    }
}

/// The buttons that end a trial, and put its program into the scenario.
pub fn show_reference_button(ui: &mut Ui, project: &Project, commands: &mut Commands) {
    let name =
        if project.challenge().is_some() { "Make it the reference" } else { "Keep this program" };
    let button = ui.add_enabled(Trial::has_new_reference(project), widgets::primary(name));
    let button = button
        .on_hover_text("Go back to the level editor, with this as the scenario's own program")
        .on_disabled_hover_text("Write a program first, or play by hand");
    if button.clicked() {
        commands.queue(Trial::EndWithReference);
    }
    if project.challenge().is_some() && Trial::has_new_reference(project) {
        widgets::menu(ui, "Keep as…", |ui| {
            if widgets::button(
                ui,
                "A further solution",
                "It has to pass, and counts for the record",
            ) {
                commands.queue(Trial::EndWithFurtherSolution);
            }
            if widgets::button(ui, "A wrong solution", "It has to fail some case") {
                commands.queue(Trial::EndWithWrongSolution);
            }
        });
    }
}

/// The draft's problems that no editor underlines. They go below a form, so that the form stays in place.
pub fn show_problems(ui: &mut Ui, project: &Project) {
    let draft = &project.draft();
    let texts = [&draft.program, &draft.starter].into_iter().chain(&draft.document.world);
    let loose = project
        .problems()
        .iter()
        .filter(|problem| !texts.clone().any(|text| is_about(problem, text)));
    ui.vertical(|ui| loose.for_each(|problem| widgets::problem(ui, problem, false)));
}
