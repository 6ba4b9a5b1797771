//! The RON format: load it, spawn it into a [`sim`](crate::sim) world, and judge its cases.

mod blame;
mod blessing;
mod budget;
mod canvas;
mod catalogue;
mod document;
mod export;
mod format;
mod generators;
mod goal;
mod image;
mod judge;
mod link;
mod load;
mod notation;
mod oracle;
mod pack;
mod parts;
mod pattern;
mod players;
mod prerequisites;
mod run_options;
pub mod sokoban;
mod solutions;
mod soundness;
mod speech;
mod template;
#[cfg(test)]
mod tests;
mod validate;
mod verdict;

use std::{path::PathBuf, sync::Arc};

pub use self::{
    budget::Allowance,
    canvas::{Brush, Canvas},
    catalogue::{BuiltIn, built_in_challenge_with, built_in_levels, built_in_scenarios},
    document::{Case, Challenge, Document, Limits, Measure, Oracle, ProgramText, SeedRange},
    format::Format,
    goal::{Amount, Goal},
    image::{read_image, sprite_names},
    judge::Judge,
    link::{Link, PackAddress},
    load::Loader,
    notation::{Inside, Lexeme, Lexer, is_scenario, name_in, rewrite, string_at, tidy},
    pack::{Audience, Pack},
    pattern::Pattern,
    run_options::RunOptions,
    solutions::{Judged, ListJudge, Miss, Role, Standing},
    soundness::{Finding, Soundness, StarterResult, Survey, Topic},
    speech::{Mismatch, with_code},
    template::template,
    validate::MOST_SEEDS,
    verdict::{Check, Demand, Detail, Measures, Verdict},
};
use crate::{
    lang::{Language, Program, Rules, WorkshopSet},
    sim::{Land, Setup, Simulation, armok::Cause},
    source::{Diagnostic, Folder, Source},
    terrain::{Blueprint, Seed, Tile},
};

/// A program with its world and cases, all read and checked. A bare program is one too.
#[derive(Clone, Debug)]
pub struct Scenario {
    pub document: Arc<Document>,
    /// The `.ron` file, or the bare program.
    pub file: Source,
    pub is_bare: bool,
    /// Where that is on disk, if it was opened from there.
    pub path: Option<PathBuf>,
    /// What its paths start from.
    pub folder: Folder,
    pub program: Program,
    /// The program that a challenge's player starts from.
    pub starter: Option<Program>,
    pub world: Arc<Blueprint>,
    /// The reference, and the challenge's further and wrong solutions.
    listed: Arc<[(Role, Program)]>,
    generators: Arc<generators::Generators>,
}

impl Scenario {
    pub fn language(&self) -> Language {
        self.program.language()
    }

    /// The reference, or one of a challenge's further and wrong solutions.
    pub fn listed_as(&self, role: Role) -> Option<&Program> {
        self.listed.iter().find(|(own, _)| *own == role).map(|(_, program)| program)
    }

    /// Whether its program is, apart from comments and layout, one that the author has listed.
    pub fn runs_listed_program(&self) -> bool {
        self.listed.iter().any(|(_, program)| program.means_same_as(&self.program))
    }

    /// The cases. A scenario that lists none has one, which must finish.
    pub fn cases(&self) -> &[Case] {
        static IMPLIED: std::sync::LazyLock<[Case; 1]> =
            std::sync::LazyLock::new(|| [Case::named("finishes")]);
        if self.document.cases.is_empty() { &*IMPLIED } else { &self.document.cases }
    }

    /// The case with this name, or else the first that is listed. `#2` names the second, unless
    /// another has that very name.
    pub fn case(&self, name: Option<&str>) -> Result<Option<&Case>, Diagnostic> {
        let Some(name) = name else { return Ok(self.document.cases.first()) };
        let numbered =
            || self.cases().get(name.strip_prefix('#')?.parse::<usize>().ok()?.checked_sub(1)?);
        let found = self.cases().iter().find(|case| case.name == name).or_else(numbered);
        found.map(Some).ok_or_else(|| {
            let names: Vec<_> = self.cases().iter().map(|case| case.name.as_str()).collect();
            Diagnostic::error(format!("{} has no case named `{name}`", self.file.name()))
                .help(format!("its cases are: {}", names.join(", ")))
                .did_you_mean(name, names)
        })
    }

    /// The seeds that `case` runs on.
    pub fn seeds(&self, case: Option<&Case>) -> SeedRange {
        let single = case.and_then(|case| case.seed).unwrap_or(self.document.seed);
        case.and_then(|case| case.seeds).unwrap_or(SeedRange { from: single, to: single })
    }

    /// Has each case that has a range of seeds run on these.
    pub fn use_seeds(&mut self, seeds: SeedRange) {
        let cases = Arc::make_mut(&mut self.document).cases.iter_mut();
        cases.flat_map(|case| &mut case.seeds).for_each(|own| *own = seeds);
    }

    /// Has each case that has a range of seeds run on these as well, as a case of the same name.
    pub fn add_seeds(&mut self, seeds: SeedRange) {
        let cases = &mut Arc::make_mut(&mut self.document).cases;
        let ranged = cases.iter().filter(|case| case.seeds.is_some());
        let further =
            Vec::from_iter(ranged.map(|case| Case { seeds: Some(seeds), ..case.clone() }));
        cases.extend(further);
    }

    /// Has it run under these rules, in place of its own.
    pub fn use_rules(&mut self, rules: Rules) {
        Arc::make_mut(&mut self.document).rules = rules;
    }

    /// The reference, and the challenge's further and wrong solutions.
    pub fn listed(&self) -> &[(Role, Program)] {
        &self.listed
    }

    /// All the programs that it has or names.
    pub fn programs(&self) -> impl Iterator<Item = &Program> {
        let oracles = self.generators.oracles.values().map(|(program, _)| program);
        self.listed.iter().map(|(_, program)| program).chain(&self.starter).chain(oracles)
    }

    /// The tiles that the goals of `case` are about.
    pub fn goal_tiles(&self, case: Option<&Case>) -> Vec<Tile> {
        let of_case = case.into_iter().flat_map(|case| &case.goals);
        self.document.goals.iter().chain(of_case).filter_map(Goal::tile).collect()
    }

    /// Whether a goal wants dwarves to die of this cause.
    pub fn asks_for(&self, case: &Case, wanted: Cause) -> bool {
        self.document.goals.iter().chain(&case.goals).any(|goal| {
            let Goal::Deaths { cause, count } = *goal else { return false };
            cause == wanted && matches!(count, Amount::Exactly(1..) | Amount::AtLeast(1..))
        })
    }

    /// This scenario with another program in place of its own.
    pub fn with_program(&self, program: Program) -> Result<Self, Diagnostic> {
        if program.language() != self.language() {
            let theirs = program.language();
            let ours = self.language();
            let (program, file) = (program.source().name(), self.file.name());
            let message = format!("{program} is in {theirs}, but {file} needs {ours}");
            return Err(Diagnostic::error(message));
        }
        Ok(Self { program, ..self.clone() })
    }

    /// What a run on this seed and input starts from.
    pub fn setup(&self, seed: Seed, input: &str) -> Result<Setup, Diagnostic> {
        let land = Land {
            generator: self.world.generator(seed)?,
            program: self.program.clone(),
            area: self.document.area.unwrap_or_default(),
            bounded: self.document.world.is_none(),
        };
        let workshops =
            self.document.workshops.as_deref().map_or(WorkshopSet::ALL, WorkshopSet::of);
        Ok(Setup { land, rules: self.document.rules, workshops, input: input.to_owned() })
    }

    /// The set-up of `case` at its first seed, or of the scenario itself with no input.
    pub fn setup_of(&self, case: Option<&Case>) -> Result<Setup, Diagnostic> {
        let seed = self.seeds(case).from;
        self.setup(seed, &case.map(|case| self.input_of(case, seed)).unwrap_or_default())
    }

    /// A run from [`setup_of`](Self::setup_of), in a world of its own.
    pub fn start(&self, case: Option<&Case>) -> Result<Simulation, Diagnostic> {
        Simulation::new(self.setup_of(case)?)
    }
}
