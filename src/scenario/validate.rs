//! What serde can't check of a scenario's fields.

use std::collections::{BTreeSet, HashSet};

use super::{
    Goal, Scenario,
    notation::{
        Key::{self, Field, Index},
        Parsed,
    },
};
use crate::{
    lang::{Language, Program, Rules},
    source::{Diagnostic, Diagnostics, grouped},
    terrain::Region,
};

const LARGEST_AREA: u64 = 1 << 22;
const LONGEST_AREA_SIDE: u32 = 1 << 16;
const MOST_SEEDS: u64 = 1_000_000;
/// Checking runs nothing, so it sets up only this many of the cases' seeds.
const SEEDS_TRIED: usize = 8;

fn is_too_large(area: Region) -> bool {
    area.cell_count() > LARGEST_AREA || area.width.max(area.height) > LONGEST_AREA_SIDE
}

pub(super) fn fields(
    parsed: &Parsed,
    language: Option<Language>,
    starter: Option<&Program>,
    diagnostics: &mut Diagnostics,
) {
    let document = &parsed.document;
    let mut report = |path: &[Key], diagnostic| diagnostics.push(parsed.locate(path, diagnostic));
    if document.area.is_some_and(is_too_large) {
        let (cells, side) = (grouped(LARGEST_AREA), grouped(LONGEST_AREA_SIDE));
        report(
            &[Field("area")],
            Diagnostic::error(format!(
                "the area is larger than the limit of {cells} tiles, or {side} on a side"
            )),
        );
    }
    if language == Some(Language::Sokolang) && document.rules == Rules::Fortress {
        report(
            &[Field("rules")],
            Diagnostic::warning("`rules` are Armok's, and change nothing in Sokolang"),
        );
    }
    if let (Some(language), Some(starter)) = (language, starter)
        && starter.language() != language
    {
        let message =
            format!("the starter is in {}, but the program is in {language}", starter.language());
        report(&[Field("challenge"), Field("starter")], Diagnostic::error(message));
    }

    let mut check_goals = |owner: &[Key], goals: &[Goal]| {
        for (index, goal) in goals.iter().enumerate() {
            if let Some(flaw) = language.and_then(|language| goal.flaw(language)) {
                report(&[owner, &[Field("goals"), Index(index)]].concat(), Diagnostic::error(flaw));
            }
        }
    };
    check_goals(&[], &document.goals);
    for (index, case) in document.cases.iter().enumerate() {
        check_goals(&[Field("cases"), Index(index)], &case.goals);
    }

    let mut names = HashSet::new();
    for (index, case) in document.cases.iter().enumerate() {
        let mut refuse = |field, message: String| {
            report(&[Field("cases"), Index(index), Field(field)], Diagnostic::error(message))
        };
        if !names.insert(&case.name) {
            refuse("name", format!("there is already a case named `{}`", case.name));
        }
        match case.seeds {
            Some(_) if case.seed.is_some() => {
                refuse("seeds", "a case has `seed` or `seeds`, not both".into())
            }
            Some(seeds) if seeds.from > seeds.to => {
                refuse("seeds", "`from` is after `to`, so there is no seed to run".into())
            }
            Some(seeds) if seeds.count() > MOST_SEEDS => {
                refuse("seeds", format!("more than the limit of {} seeds", grouped(MOST_SEEDS)))
            }
            _ => {}
        }
    }
}

/// Sets the cases up without running them, for what only the generated world can show.
pub(super) fn setups(scenario: &Scenario, diagnostics: &mut Diagnostics) {
    let has_no_map =
        matches!(&scenario.program, Program::Sokolang(program) if program.map.rows.is_empty());
    if scenario.document.area.is_some_and(is_too_large) || (has_no_map && diagnostics.errors() > 0)
    {
        return;
    }
    let mut seeds = BTreeSet::new();
    let mut stacks_in_use = BTreeSet::new();
    let cases =
        scenario.cases().iter().filter(|case| seeds.insert(scenario.seeds(Some(case)).from));
    for case in cases.take(SEEDS_TRIED) {
        let Some(simulation) = diagnostics.accept(scenario.start(Some(case))) else { return };
        stacks_in_use.extend(simulation.sokolang().into_iter().flat_map(|view| view.stack_names()));
    }
    if let Program::Sokolang(program) = &scenario.program {
        for stack in program.stacks.iter().filter(|stack| !stacks_in_use.contains(&stack.name)) {
            let warning = program
                .source
                .warning(stack.name_span, format!("no crate has the letter `{}`", stack.name));
            diagnostics.push(
                warning.help("nothing can use this stack; put its crate on the map, or remove it"),
            );
        }
    }
}
