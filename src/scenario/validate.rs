//! What serde can't check of a scenario's fields.

use std::collections::{BTreeSet, HashSet};

use super::{
    Goal, Scenario,
    notation::Segment::{self, Field, Index},
    parts::PartReader,
};
use crate::{
    lang::{
        Language, Program, Rules,
        sokolang::{Letter, StackName},
    },
    platform::Deadline,
    sim::Simulation,
    source::{Diagnostic, Diagnostics, grouped},
    terrain::{Meaning, Region},
};

const LARGEST_AREA: u64 = 1 << 22;
const LONGEST_AREA_SIDE: u32 = 1 << 16;
pub const MOST_SEEDS: u64 = 1_000_000;
/// The scenario's own goals times its cases.
const MOST_GOAL_CHECKS: u64 = 100_000_000;
/// Checking runs nothing, so it sets up only this many of the cases' seeds.
const SEEDS_TRIED: usize = 8;

fn is_too_large(area: Region) -> bool {
    area.cell_count() > LARGEST_AREA || area.width.max(area.height) > LONGEST_AREA_SIDE
}

/// Reports the fields that are each well formed, but make no sense as they stand.
pub(super) fn fields(
    parts: &mut PartReader,
    language: Option<Language>,
    starter: Option<&Program>,
) {
    let &mut PartReader { document, places, .. } = parts;
    let mut report = |path: &[Segment], diagnostic| parts.report(path, diagnostic);
    if document.area.is_some_and(is_too_large) {
        let cells = grouped(LARGEST_AREA);
        let side = grouped(LONGEST_AREA_SIDE);
        let message =
            format!("the area is larger than the limit of {cells} tiles, or {side} on a side");
        report(&[Field("area")], Diagnostic::error(message));
    }
    let mut warn_of_rules = |message| report(&[Field("rules")], Diagnostic::warning(message));
    if language == Some(Language::Sokolang) && document.rules == Rules::Fortress {
        warn_of_rules("the fortress rules are Armok's, and change nothing in Sokolang");
    }
    if language == Some(Language::Armok) && document.rules == Rules::Sokoban {
        warn_of_rules("Sokoban's rules are for Sokolang, and change nothing in Armok");
    }
    if document.version < document.needed_version() {
        let message =
            "`inputs`, `oracle`, `workshops`, `also_solved_by` and `not_solved_by` need version 2";
        report(&[Field("version")], Diagnostic::error(message).help("write `version: 2`").fix("2"));
    }
    for (index, kind) in document.workshops.iter().flatten().enumerate() {
        let flaw = match language {
            Some(Language::Sokolang) => {
                "workshops are Armok's, and change nothing in Sokolang".into()
            }
            _ if document.rules.workshops().contains(kind) => continue,
            _ => format!("only under `rules: Fortress` can the {} be built", kind.name()),
        };
        report(&[Field("workshops"), Index(index)], Diagnostic::warning(flaw));
    }
    if let (Some(language), Some(starter)) = (language, starter)
        && starter.language() != language
    {
        let message =
            format!("the starter is in {}, but the program is in {language}", starter.language());
        report(&[Field("challenge"), Field("starter")], Diagnostic::error(message));
    }

    let repeats = places.repeated_keys(&[Field("worlds")], |name| {
        Diagnostic::warning(format!("the world `{name}` is named again below"))
            .help("only the last one counts; rename or remove one")
    });
    if !document.worlds.is_empty() {
        repeats.into_iter().for_each(|warning| report(&[], warning));
    }

    if document.goals.len() as u64 * document.cases.len() as u64 > MOST_GOAL_CHECKS {
        let error = Diagnostic::over_limit("goals times cases are more", MOST_GOAL_CHECKS, "");
        report(&[Field("goals")], error.help("move goals into the cases that need them"));
    }
    let mut check_goals = |owner: &[Segment], goals: &[Goal]| {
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
        if case.inputs.is_some() && places.has(&[Field("cases"), Index(index), Field("input")]) {
            refuse("inputs", "a case has `input` or `inputs`, not both".into());
        }
        if case.oracle.is_some() && case.output.is_some() {
            refuse("oracle", "a case has `output` or `oracle`, not both".into());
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

/// Finds what only the start of a run shows. Unless it `is_thorough`, it sets none up for that.
pub(super) fn starts(
    scenario: &Scenario,
    is_thorough: bool,
    deadline: Deadline,
    diagnostics: &mut Diagnostics,
) {
    if !is_thorough {
        let may_place = |letter: char| {
            scenario.document.area.is_some() && scenario.world.mentions(Meaning::Crate(letter))
        };
        let placed = ('A'..='Z').chain('a'..='z').filter(|&letter| may_place(letter));
        return stacks(scenario, placed.filter_map(Letter::new).map(Letter::stack), diagnostics);
    }
    let has_no_map =
        matches!(&scenario.program, Program::Sokolang(program) if program.map.rows.is_empty());
    if scenario.document.area.is_some_and(is_too_large) || (has_no_map && diagnostics.errors() > 0)
    {
        return;
    }
    let mut seeds = BTreeSet::new();
    let cases = scenario.cases().iter();
    let distinct = cases.filter(|case| seeds.insert(scenario.seeds(Some(case)).from));
    let mut placed = BTreeSet::new();
    for case in distinct.take(SEEDS_TRIED) {
        let simulation = scenario.setup_of(Some(case)).and_then(|mut setup| {
            setup.land.generator.deadline = deadline;
            Simulation::new(setup)
        });
        let Some(simulation) = diagnostics.accept(simulation) else { return };
        placed.extend(simulation.view().yard().into_iter().flat_map(|yard| yard.stack_names()));
    }
    stacks(scenario, placed, diagnostics);
}

/// Warns of each Sokolang stack that has no crate on the map, and is not among the world's.
fn stacks(
    scenario: &Scenario,
    of_world: impl IntoIterator<Item = StackName>,
    diagnostics: &mut Diagnostics,
) {
    let Program::Sokolang(program) = &scenario.program else { return };
    let mut unused: Vec<_> = program.stacks.iter().collect();
    unused.retain(|stack| stack.name != StackName::PLAYER);
    if unused.is_empty() || diagnostics.errors() > 0 {
        return;
    }
    let of_map = program.map.squares().filter_map(|(.., square)| square.crate_letter());
    for name in of_map.map(Letter::stack).chain(of_world) {
        unused.retain(|stack| stack.name != name);
    }
    for stack in unused {
        let message = format!("no crate has the letter `{}`", stack.name);
        let help = "nothing can use this stack; put its crate on the map, or remove it";
        diagnostics.push(program.source.warning(stack.name_span, message).help(help));
    }
}
