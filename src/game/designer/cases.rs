//! The form for the cases. What a case expects can be taken from the program's run of it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{findings::Findings, goals, pointing::Pointing};
use crate::{
    game::{
        lifecycle::{Mode, Opened},
        playback::Playback,
        project::{Project, views},
        widgets::{
            self, AddPanels, Area, Panel, Purpose, fields, theme,
            typing::{self, FieldKind},
        },
    },
    lang::Language,
    scenario::{Case, SeedRange, Verdict},
    sim::{End, Turn},
    source::{quoted, shortened},
    terrain::Seed,
};

/// An endless program's output is no expectation, and would swamp the form.
const LONGEST_TAKEN_OUTPUT: usize = 64 << 10;

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::Side);
    app.init_resource::<NewCases>();
    app.add_observer(|_: On<Opened>, mut new: ResMut<NewCases>| *new = default());
    app.add_panel(Panel { name: "Cases", area, rank: 41, scrolls: true }, show);
}

#[derive(Resource, Default)]
struct NewCases {
    /// What has been typed for the next one.
    input: String,
    /// The names of those that take their expectations from the next verdict.
    waiting: Vec<String>,
}

/// What the user has asked for on a case's card.
enum Wish {
    Watch,
    TakeResults,
    Remove,
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut pointing: ResMut<Pointing>,
    mut new: ResMut<NewCases>,
    findings: Res<Findings>,
) {
    let language = project.language();
    let is_challenge = project.draft.document.challenge.is_some();
    let are_current = findings.are_current(&project);
    if are_current {
        let judged = project.draft.document.cases.iter_mut().zip(&findings.verdicts);
        let waiting = std::mem::take(&mut new.waiting);
        for (case, verdict) in judged.filter(|(case, _)| waiting.contains(&case.name)) {
            *case = with_results(case, verdict, is_challenge);
        }
    }
    show_new_case(ui, &mut new, &mut project);
    let has_error = project.problems.errors() > 0;

    let watched = project.case().map(|case| case.name.clone());
    let mut wished = None;
    for (index, case) in project.draft.document.cases.iter_mut().enumerate() {
        let verdict = findings.verdicts.get(index).filter(|_| !has_error);
        let edge = if watched.as_ref() == Some(&case.name) { theme::STONE } else { theme::SHADOW };
        ui.push_id(index, |ui| {
            theme::card().stroke((1.0, edge)).show(ui, |ui| {
                let has_news = verdict
                    .is_some_and(|verdict| with_results(case, verdict, is_challenge) != *case);
                let wish = show_buttons(ui, index, verdict, has_news && are_current);
                wished = wish.map(|wish| (index, wish)).or(wished.take());
                show_case(ui, case, language, is_challenge, &mut pointing);
                if let Some(verdict) = verdict.filter(|verdict| !verdict.passed()) {
                    let seeds = case.seeds.map_or(1, SeedRange::count);
                    widgets::prose(ui, &views::explain(verdict, seeds), theme::RED);
                }
            })
        });
    }
    views::show_problems(ui, &project);
    if let Some((index, wish)) = wished {
        grant(wish, index, findings.verdicts.get(index), &mut project, &mut commands);
    }
}

fn grant(
    wish: Wish,
    index: usize,
    verdict: Option<&Verdict>,
    project: &mut Project,
    commands: &mut Commands,
) {
    project.mark_undo_point();
    let is_challenge = project.draft.document.challenge.is_some();
    let cases = &mut project.draft.document.cases;
    match (wish, verdict) {
        (Wish::Remove, _) => _ = cases.remove(index),
        (Wish::TakeResults, Some(verdict)) => {
            cases[index] = with_results(&cases[index], verdict, is_challenge)
        }
        (Wish::TakeResults, None) => {}
        (Wish::Watch, _) => {
            let case = cases[index].clone();
            let failure = verdict.filter(|verdict| !verdict.passed() && case.seeds.is_some());
            project.choose_case(&case.name, failure.map(|verdict| verdict.seed), commands);
            commands.queue(Playback::Play);
        }
    }
}

fn show_new_case(ui: &mut Ui, new: &mut NewCases, project: &mut Project) {
    fields::row(ui, "New input", |ui| {
        typing::declare(fields::code(ui, &mut new.input), FieldKind::Scratch)
    });
    fields::row(ui, "", |ui| {
        let button = ui.add(widgets::primary("Add a case"));
        let purpose = "It expects the output that the program gives for this input";
        if button.on_hover_text(purpose).clicked() {
            project.mark_undo_point();
            let cases = &mut project.draft.document.cases;
            let case = next_case(cases, std::mem::take(&mut new.input));
            new.waiting.push(case.name.clone());
            cases.push(case);
        }
        ui.weak("It expects what the program writes.");
        ui.response()
    });
}

/// A case on the same seeds as the last one, and with the same patience.
fn next_case(cases: &[Case], input: String) -> Case {
    let mut names = (cases.len() + 1..).map(|number| format!("case {number}"));
    let name = names.find(|name| cases.iter().all(|case| case.name != *name)).unwrap_or_default();
    let Case { seed, seeds, max_turns, .. } = cases.last().cloned().unwrap_or_default();
    Case { name, input, seed, seeds, max_turns, ..Case::default() }
}

/// `case`, expecting what `verdict` has found.
///
/// A challenge's cases judge other programs too, so they take neither the turns nor the ending.
fn with_results(case: &Case, verdict: &Verdict, is_challenge: bool) -> Case {
    let mut case = case.clone();
    if verdict.broken.is_some() || verdict.output.len() > LONGEST_TAKEN_OUTPUT {
        return case;
    }
    // A puzzle that is about goals has no use for a check that nothing is written.
    if case.output.is_some() || !verdict.output.is_empty() {
        case.output = Some(verdict.output.clone());
    }
    if !is_challenge {
        case.end = verdict.end;
        case.turns = case.turns.map(|_| verdict.turns);
    }
    case
}

fn show_buttons(
    ui: &mut Ui,
    index: usize,
    verdict: Option<&Verdict>,
    has_news: bool,
) -> Option<Wish> {
    let row = ui.horizontal_wrapped(|ui| {
        widgets::outcome(ui, verdict.map(Verdict::passed));
        let watch = ui.button("Watch").on_hover_text("Run this case in the world panel");
        let output = quoted(&shortened(verdict.map_or("", |verdict| &verdict.output), 60));
        let take = ui
            .add_enabled(has_news, egui::Button::new("Expect what the program writes"))
            .on_hover_text(format!("It writes {output}"));
        let is_removed = widgets::remove_button(ui, &format!("case {}", index + 1));
        let wishes = [
            (watch.clicked(), Wish::Watch),
            (take.clicked(), Wish::TakeResults),
            (is_removed, Wish::Remove),
        ];
        wishes.into_iter().find_map(|(is_clicked, wish)| is_clicked.then_some(wish))
    });
    row.inner
}

fn show_case(
    ui: &mut Ui,
    case: &mut Case,
    language: Language,
    is_challenge: bool,
    pointing: &mut Pointing,
) {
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
    goals::show(ui, &mut case.goals, language, pointing);
}
