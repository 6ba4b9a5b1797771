//! The challenge: its brief, its goals as they stand, its cases, hints and scores.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{chart, records, solutions};
use crate::{
    debug::Playback,
    game::{
        documents::{AskForFile, FilePurpose, views},
        playback::Debugger,
        widgets::{self, AddPanels, Area, Panel, Purpose, art, code::Locks, device, theme},
    },
    lang::sokolang::Zone,
    scenario::{Challenge, Measure, sokoban},
    source::{counted, grouped, shortened},
    workspace::{Mode, Project, Solving},
};

/// The name of this panel.
pub const BRIEF_PANEL: &str = "Challenge";

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Solve, Area::BelowLeft);
    app.add_panel(Panel { name: BRIEF_PANEL, area, rank: 10, scrolls: true }, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    Debugger { mut commands, mut project, current, timeline, .. }: Debugger,
    mut new_name: Local<String>,
) {
    let scenario = project.scenario().clone();
    let Some(challenge) = &scenario.document.challenge else { return };
    show_setback(ui, &project);
    for paragraph in challenge.brief.split("\n\n").take(40) {
        let is_for_touch = paragraph == sokoban::ABOUT_KEYS && !device::has_keys(ui);
        let by_touch = "Your moves write the program as you go.";
        widgets::prose(ui, if is_for_touch { by_touch } else { paragraph.trim() }, theme::TEXT);
    }
    if scenario.language() == crate::lang::Language::Sokolang {
        let zones: Vec<_> = challenge.editable_zones().iter().copied().map(Zone::name).collect();
        widgets::hint(ui, &format!("You may change: {}.", zones.join(", ")));
    }
    if let Some(locks) = Locks::of(&scenario, Mode::Solve) {
        locks.show(ui, &project.draft().program);
    }
    let case = project.applied().case_or_implied().clone();
    widgets::section(ui, "Goals");
    views::show_goals(ui, &project, &case, current.view(), &timeline);
    if timeline.is_edited() {
        ui.colored_label(theme::VIOLET, "This run has been edited, so it scores nothing.");
    }
    widgets::section(ui, "Cases");
    views::show_judging(ui, &project, &mut commands);
    show_cases(ui, &mut commands, &mut project);
    if !challenge.hints.is_empty()
        && let Some(solving) = project.solving_mut()
    {
        widgets::section(ui, "Hints");
        show_hints(ui, challenge, solving);
    }
    widgets::section(ui, "Scores");
    if let Some(program) = show_scores(ui, &mut commands, challenge, &project) {
        solutions::load(&mut commands, &project, program);
    }
    chart::show(ui, &mut commands, &project, challenge.par);
    records::show(ui, &mut commands, &project);
    widgets::section(ui, "Your solutions");
    solutions::show(ui, &mut commands, &mut project, &mut new_name);
}

/// It stands first, since the gallery calls such a challenge solved.
fn show_setback(ui: &mut Ui, project: &Project) -> Option<()> {
    let solving = project.activity().solving()?;
    let standing = solutions::standing_in_words(solving, solving.setback()?, project.language())?;
    let news = format!(
        "This challenge has become harder, and a solution of yours now {standing}. You keep it, and your stars."
    );
    theme::card().show(ui, |ui| ui.colored_label(theme::ORANGE, widgets::legible(&news)));
    Some(())
}

fn show_cases(ui: &mut Ui, commands: &mut Commands, project: &mut Project) {
    let scenario = project.scenario().clone();
    let mut hidden = 0;
    for (index, case) in scenario.cases().iter().enumerate() {
        if !project.reveals(case) {
            hidden += 1;
            continue;
        }
        let verdict = project.verdicts().of_cases.get(&index);
        let (has_passed, seed) = verdict.map(|verdict| (verdict.passed(), verdict.seed)).unzip();
        let failure = verdict.and_then(|verdict| views::explain(project, case, verdict));
        let seeds = scenario.seeds(Some(case)).count();
        ui.horizontal(|ui| {
            widgets::outcome(ui, has_passed);
            let name = if seeds > 1 {
                format!("{} ({})", case.name, counted(seeds, "seed"))
            } else {
                case.name.clone()
            };
            let is_open = project.applied().case().is_some_and(|open| open.name == case.name);
            let row = widgets::row(ui, is_open, shortened(&name, 80));
            let of_seeds = if seeds > 1 { views::what_seeds_do(case) } else { "" };
            let hover = failure.map(|line| line + "\n").unwrap_or_default()
                + of_seeds
                + "Click to watch this case.";
            if row.on_hover_text(hover).clicked() {
                project.choose_case(&case.name, seed, commands);
                commands.queue(Playback::Play);
            }
        });
    }
    if hidden > 0 {
        let cases = counted(hidden, "hidden case");
        widgets::hint(ui, &format!("And {cases}, shown once these pass."));
    }
    if !project.is_applied() {
        widgets::hint(ui, "Run your changes to have them judged.");
    }
}

fn show_hints(ui: &mut Ui, challenge: &Challenge, solving: &mut Solving) {
    let progress = solving.progress();
    let hints: Vec<_> = challenge.hints.iter().filter(|hint| !hint.trim().is_empty()).collect();
    for hint in hints.iter().take(progress.hints_seen) {
        theme::card().show(ui, |ui| widgets::prose(ui, hint, theme::TEXT));
    }
    let seen = progress.hints_seen + 1;
    if seen <= hints.len() && ui.button(format!("Show hint {seen} of {}", hints.len())).clicked() {
        solving.update_progress(|progress| progress.hints_seen = seen);
    }
}

/// Gives the best solution that the user wants in the editor.
fn show_scores(
    ui: &mut Ui,
    commands: &mut Commands,
    challenge: &Challenge,
    project: &Project,
) -> Option<String> {
    let solving = project.activity().solving()?;
    let board = &solving.progress().scoreboard;
    let mut wanted = None;
    for &measure in Measure::of(project.language()) {
        let par = challenge.par.get(measure);
        let mut marks = par.map_or("no par".into(), |par| format!("par {}", grouped(par)));
        if let Some(record) = solving.standings().record() {
            marks += &format!(", record {}", grouped(record.get(measure)));
        }
        ui.horizontal_wrapped(|ui| {
            art::show(ui, art::star(board.has_star(measure, challenge.par)), 2.0);
            ui.label(measure.name());
            ui.weak(marks).on_hover_text("A record is the best among the author's solutions");
            let Some(best) = board.best(measure) else { return };
            widgets::menu(ui, format!("best {}", grouped(best.score)), |ui| {
                if ui.button("Load it into the editor").clicked() {
                    wanted = Some(best.program.clone());
                }
                if ui.button("Export it as a file…").clicked() {
                    commands.trigger(AskForFile(FilePurpose::ExportText(best.program)));
                }
            });
        });
    }
    wanted
}
