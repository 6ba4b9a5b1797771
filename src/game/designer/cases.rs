//! The form for the cases. What a case expects can be taken from the program's run of it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{generated, goals, pointing::Pointing};
use crate::{
    debug::Playback,
    game::{
        documents::views,
        widgets::{
            self, AddPanels, Area, Panel, Purpose, fields, theme,
            typing::{self, FieldKind},
        },
    },
    scenario::{Case, SeedRange, Verdict},
    sim::{End, Turn},
    source::{quoted, shortened},
    terrain::Seed,
    workspace::{AddCase, Mode, Project},
};

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::Side);
    app.add_panel(Panel { name: "Cases", area, rank: 41, scrolls: true }, show);
}

/// What the user has asked for on a case's card.
enum Wish {
    Watch(Option<Seed>),
    Remove,
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut pointing: ResMut<Pointing>,
    mut new_input: Local<String>,
) {
    if ask_for_case(ui, &mut new_input) {
        commands.queue(AddCase(std::mem::take(&mut new_input)));
    }
    let mut to_watch = None;
    project.edit(typing::burst(ui), |project, draft| {
        let mut indices = 0..;
        draft.document.cases.retain_mut(|case| {
            let index = indices.next().unwrap_or_default();
            let wish =
                ui.push_id(index, |ui| show_card(ui, project, index, case, &mut pointing)).inner;
            if let Some(Wish::Watch(seed)) = wish {
                to_watch = Some((case.name.clone(), seed));
            }
            !matches!(wish, Some(Wish::Remove))
        });
    });
    views::show_problems(ui, &project);
    if let Some((name, seed)) = to_watch {
        project.choose_case(&name, seed, &mut commands);
        commands.queue(Playback::Play);
    }
}

fn ask_for_case(ui: &mut Ui, input: &mut String) -> bool {
    let mut is_asked = false;
    fields::row(ui, "New input", |ui| typing::declare(fields::code(ui, input), FieldKind::Scratch));
    fields::group(ui, "", |ui| {
        is_asked = ui.add(widgets::primary("Add a case")).clicked();
        ui.weak("It expects what the program writes.");
    });
    is_asked
}

fn show_card(
    ui: &mut Ui,
    project: &Project,
    index: usize,
    case: &mut Case,
    pointing: &mut Pointing,
) -> Option<Wish> {
    let is_challenge = project.draft().document.challenge.is_some();
    let verdict = project.verdicts().of_cases.get(&index);
    let failure = verdict.and_then(|verdict| views::explain(project, case, verdict));
    let is_watched = project.applied().case().is_some_and(|watched| watched.name == case.name);
    let mut wish = None;
    let edge = if is_watched { theme::STONE } else { theme::SHADOW };
    theme::card().stroke((1.0, edge)).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            widgets::outcome(ui, verdict.map(Verdict::passed));
            if widgets::button(ui, "Watch", "Run this case in the world panel") {
                let failed = verdict.filter(|verdict| !verdict.passed() && case.seeds.is_some());
                wish = Some(Wish::Watch(failed.map(|verdict| verdict.seed)));
            }
            if case.oracle.is_none() {
                show_expect_button(ui, case, verdict, is_challenge);
            }
            if widgets::remove_button(ui, &format!("case {}", index + 1)) {
                wish = Some(Wish::Remove);
            }
        });
        show_case(ui, project, case, pointing);
        failure.map(|failure| widgets::prose(ui, &failure, theme::RED));
    });
    wish
}

fn show_expect_button(ui: &mut Ui, case: &mut Case, verdict: Option<&Verdict>, is_challenge: bool) {
    let changed = verdict
        .map(|verdict| case.expecting(verdict, is_challenge))
        .filter(|changed| changed != case);
    let output = quoted(&shortened(verdict.map_or("", |verdict| &verdict.output), 60));
    let button =
        ui.add_enabled(changed.is_some(), egui::Button::new("Expect what the program writes"));
    if let Some(changed) = changed
        && button.on_hover_text(format!("It writes {output}")).clicked()
    {
        *case = changed;
    }
}

fn show_case(ui: &mut Ui, project: &Project, case: &mut Case, pointing: &mut Pointing) {
    let language = project.language();
    fields::row(ui, "Name", |ui| fields::line(ui, &mut case.name));
    if project.draft().document.challenge.is_some() {
        fields::group(ui, "", |ui| {
            _ = ui.checkbox(&mut case.hidden, "Hidden until the others pass")
        });
    }
    generated::show(ui, project, case);
    fields::group(ui, "Seeds", |ui| {
        if case.seeds.is_none()
            && let Some(seed) = fields::optional(ui, "its own", &mut case.seed, Seed(1))
        {
            fields::number(ui, "", &mut seed.0);
        }
        let usual = SeedRange { from: Seed(1), to: Seed(20) };
        if let Some(seeds) = fields::optional(ui, "a range", &mut case.seeds, usual) {
            case.seed = None;
            fields::number(ui, "from ", &mut seeds.from.0);
            fields::number(ui, "to ", &mut seeds.to.0);
        }
    });
    fields::group(ui, "End", |ui| {
        let ends = [End::Finished, End::TurnLimit, End::Stalled, End::Error];
        fields::choice(ui, &mut case.end, ends, |end| end.to_string());
        for (label, turns, usual) in
            [("on turn", &mut case.turns, 1), ("stop after", &mut case.max_turns, 10_000)]
        {
            if let Some(turns) = fields::optional(ui, label, turns, Turn(usual)) {
                fields::number(ui, "", &mut turns.0);
            }
        }
    });
    goals::show_limits(ui, "At most", &mut case.limits, language);
    goals::show(ui, &mut case.goals, language, pointing);
}
