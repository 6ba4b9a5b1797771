//! The author's solutions, which a player may watch once he has solved the challenge.

use bevy::prelude::*;
use bevy_egui::egui::{Label, RichText, Ui};

use crate::{
    game::{documents::Spoiler, widgets},
    lang::Language,
    scenario::{Measure, Measures},
    source::grouped,
    workspace::{Activity, AuthorsSolution, Open, Origin, Project, Request},
};

/// None is offered in a trial, since opening one would close the level editor that waits.
pub fn to_watch(project: &Project) -> &[AuthorsSolution] {
    match project.activity() {
        Activity::Solve(solving) if solving.progress().is_solved() => {
            solving.standings().of_author()
        }
        _ => &[],
    }
}

/// Opens `solution` as a link to it would. The first time in a challenge, the player is asked.
pub fn watch(commands: &mut Commands, project: &Project, solution: &AuthorsSolution) {
    let program = Some(Origin::Link(solution.program.clone()));
    let request = Request { program, ..project.request().for_own_solution() };
    if project.activity().solving().is_some_and(|solving| solving.progress().has_seen_records) {
        commands.trigger(Open(request));
    } else {
        commands.insert_resource(Spoiler(request));
    }
}

/// A button for each solution that can be watched, with its scores.
pub fn show(ui: &mut Ui, commands: &mut Commands, project: &Project) {
    let (all, language) = (to_watch(project), project.language());
    for (index, solution) in all.iter().enumerate() {
        let records = Vec::from_iter(records_of(all, index, language).map(Measure::name));
        let name = if records.is_empty() {
            format!("Watch solution {}", index + 1)
        } else {
            format!("Watch the record for {}", records.join(", "))
        };
        ui.horizontal_wrapped(|ui| {
            if widgets::button(ui, &name, "It earns nothing, and your own work stays as it is") {
                watch(commands, project, solution);
            }
            let scores = RichText::new(in_words(solution.scores, language)).small().weak();
            ui.add(Label::new(scores).extend());
        });
    }
}

/// The measures in which the solution at `index` is the best. The other measures settle a tie.
pub fn records_of(
    all: &[AuthorsSolution],
    index: usize,
    language: Language,
) -> impl Iterator<Item = Measure> {
    let holder_of = move |measure| {
        let rank = |scores: Measures| (scores.get(measure), scores.turns, scores.size);
        (0..all.len()).min_by_key(|&index| rank(all[index].scores))
    };
    Measure::of(language).iter().copied().filter(move |&measure| holder_of(measure) == Some(index))
}

/// Like `turns 7, size 22, dwarves 4`.
pub fn in_words(scores: Measures, language: Language) -> String {
    let each = |&measure: &Measure| format!("{} {}", measure.name(), grouped(scores.get(measure)));
    Vec::from_iter(Measure::of(language).iter().map(each)).join(", ")
}
