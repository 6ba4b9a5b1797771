//! The form for the cases, and the button that runs them all.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::goals;
use crate::{
    game::{
        lifecycle::Mode,
        playback::{Motion, Playback, Timeline},
        project::{Judging, Project, views},
        widgets::{self, AddPanels, Area, Panel, Purpose, fields, theme},
    },
    lang::Language,
    scenario::{Case, SeedRange, Verdict},
    sim::{CurrentRun, End, RunView, Turn},
    source::counted,
    terrain::Seed,
};

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::Side);
    app.add_panel(Panel { name: "Cases", area, rank: 41, scrolls: true }, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    mut project: ResMut<Project>,
    mut commands: Commands,
    current: CurrentRun,
    timeline: Res<Timeline>,
    motion: Res<Motion>,
    mut judging: ResMut<Judging>,
) {
    let run = current.view();
    let has_results = run.turn() > Turn::START && !motion.is_moving() && !timeline.is_edited();
    show_summary(ui, &mut project, &mut judging);
    views::show_problems(ui, &project);
    let language = project.language();
    let is_applied = project.is_applied();
    let watched = project.case().map(|case| case.name.clone()).filter(|_| is_applied);
    let is_challenge = project.draft.document.challenge.is_some();
    let mut index = 0;
    let mut to_watch = None;
    project.draft.document.cases.retain_mut(|case| {
        let verdict = judging.verdicts.get(index).filter(|_| is_applied);
        let mut is_removed = false;
        index += 1;
        let is_watched = watched.as_ref() == Some(&case.name);
        let card =
            theme::card().stroke((1.0, if is_watched { theme::STONE } else { theme::SHADOW }));
        ui.push_id(index, |ui| {
            card.show(ui, |ui| {
                ui.horizontal_wrapped(|ui| {
                    widgets::outcome(ui, verdict.map(Verdict::passed));
                    if ui
                        .button("Watch")
                        .on_hover_text("Run this case in the world panel")
                        .clicked()
                    {
                        to_watch = Some((
                            case.name.clone(),
                            verdict.filter(|verdict| !verdict.passed()).map(|verdict| verdict.seed),
                        ));
                    }
                    let take = ui.add_enabled(
                        is_watched && has_results,
                        egui::Button::new("Take the expectations from this run"),
                    );
                    if take
                        .on_disabled_hover_text("Watch this case to its end first, or pause it")
                        .clicked()
                    {
                        take_expectations(case, run, is_challenge);
                    }
                    is_removed = widgets::remove_button(ui, &format!("case {index}"));
                });
                let failure = verdict.filter(|verdict| !verdict.passed());
                ui.vertical(|ui| {
                    failure.map(|verdict| {
                        widgets::prose(
                            ui,
                            &views::explain(verdict, case.seeds.map_or(1, SeedRange::count)),
                            theme::RED,
                        )
                    })
                });
                show_case(ui, case, language, is_challenge);
            })
        });
        !is_removed
    });
    if let Some((name, seed)) = to_watch {
        project.choose_case(&name, seed, &mut commands);
        commands.queue(Playback::Play);
    }
}

fn show_summary(ui: &mut Ui, project: &mut Project, judging: &mut Judging) {
    ui.horizontal_wrapped(|ui| {
        let button = ui.add_enabled(project.is_applied(), widgets::primary("Run all cases"));
        if button.on_disabled_hover_text("Mend the errors first").clicked() {
            judging.begin(project);
        }
        if ui.button("Add a case").clicked() {
            let cases = &mut project.draft.document.cases;
            let mut names = (cases.len() + 1..).map(|number| format!("case {number}"));
            cases.extend(
                names
                    .find(|name| cases.iter().all(|case| case.name != *name))
                    .map(|name| Case::named(&name)),
            );
        }
        let failed = judging.verdicts.iter().filter(|verdict| !verdict.passed()).count();
        match (judging.verdicts.len(), failed) {
            (0, _) => ui.weak(""),
            (_, 0) if judging.starter_passes => {
                ui.colored_label(theme::ORANGE, "All pass, but so does the starter.")
            }
            (all, 0) => ui.colored_label(theme::GREEN, format!("{} passed.", counted(all, "case"))),
            (all, _) => ui
                .colored_label(theme::RED, format!("{failed} of {} failed.", counted(all, "case"))),
        };
    });
    views::show_judging(ui, judging);
}

/// A challenge's cases judge other programs too, so they don't take the exact turns.
fn take_expectations(case: &mut Case, run: RunView, is_challenge: bool) {
    case.output = Some(run.output().to_owned());
    case.end = run.end();
    case.turns = Some(run.turn()).filter(|_| !is_challenge && case.seeds.is_none());
    if case.end == End::TurnLimit {
        case.max_turns = Some(run.turn());
    }
}

fn show_case(ui: &mut Ui, case: &mut Case, language: Language, is_challenge: bool) {
    fields::row(ui, "Name", |ui| fields::line(ui, &mut case.name));
    if is_challenge {
        fields::row(ui, "", |ui| {
            ui.checkbox(&mut case.hidden, "Hidden until the others pass");
            ui.response()
        });
    }
    fields::row(ui, "Input", |ui| fields::code(ui, &mut case.input));
    fields::row(ui, "Output", |ui| {
        let label = if case.output.is_some() { "" } else { "Check it" };
        fields::optional(ui, label, &mut case.output, String::new())
            .map_or(ui.response(), |output| fields::code(ui, output))
    });
    fields::row(ui, "Seeds", |ui| {
        if case.seeds.is_none()
            && let Some(seed) = fields::optional(ui, "its own", &mut case.seed, Seed(1))
        {
            fields::number(ui, "", &mut seed.0);
        }
        if let Some(seeds) = fields::optional(
            ui,
            "a range",
            &mut case.seeds,
            SeedRange { from: Seed(1), to: Seed(20) },
        ) {
            case.seed = None;
            fields::number(ui, "from ", &mut seeds.from.0);
            fields::number(ui, "to ", &mut seeds.to.0);
        }

        ui.response()
    });
    fields::row(ui, "End", |ui| {
        fields::choice(
            ui,
            &mut case.end,
            [End::Finished, End::TurnLimit, End::Stalled, End::Error],
            |end| end.to_string(),
        );
        for (label, turns, usual) in
            [("on turn", &mut case.turns, 1), ("stop after", &mut case.max_turns, 10_000)]
        {
            if let Some(turns) = fields::optional(ui, label, turns, Turn(usual)) {
                fields::number(ui, "", &mut turns.0);
            }
        }
        ui.response()
    });
    goals::show_limits(ui, "At most", &mut case.limits, language);
    goals::show(ui, &mut case.goals, language);
}
