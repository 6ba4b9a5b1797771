//! A scenario file's fields, as they are written.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Goal;
use crate::{
    lang::{Language, Program, Rules, WorkshopKind, sokolang::Zone},
    sim::{End, Turn},
    terrain::{Entry, Region, Seed},
};

/// The newest version of the format.
pub const VERSION: u32 = 2;
const DEFAULT_MAX_TURNS: Turn = Turn(1_000_000);

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A scenario as its file has it, in the newest format.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Scenario")]
pub struct Document {
    pub version: u32,
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub description: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub seed: Seed,
    #[serde(default, skip_serializing_if = "is_default")]
    pub palette: Vec<Entry>,
    /// Worlds that imports find before any file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub worlds: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "is_default")]
    pub world: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub area: Option<Region>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub rules: Rules,
    /// The only workshops that dwarves may build.
    #[serde(skip_serializing_if = "is_default")]
    pub workshops: Option<Vec<WorkshopKind>>,
    pub program: ProgramText,
    /// What every case has to meet.
    #[serde(default, skip_serializing_if = "is_default")]
    pub goals: Vec<Goal>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: Limits,
    #[serde(default, skip_serializing_if = "is_default")]
    pub cases: Vec<Case>,
    #[serde(skip_serializing_if = "is_default")]
    pub challenge: Option<Challenge>,
}

impl Document {
    /// A scenario that runs `program` once, with every optional field left out.
    pub fn new(name: &str, program: ProgramText) -> Self {
        Self { version: 1, name: name.to_owned(), program, ..Self::default() }
    }

    /// The earliest version of the format that has all its fields. It is written with that one.
    pub fn needed_version(&self) -> u32 {
        let has_lists = |challenge: &Challenge| {
            !challenge.also_solved_by.is_empty() || !challenge.not_solved_by.is_empty()
        };
        let is_new = self.workshops.is_some()
            || self.cases.iter().any(Case::is_generated)
            || self.challenge.as_ref().is_some_and(has_lists);
        if is_new { 2 } else { 1 }
    }
}

/// A program as a scenario gives it: by its path, or by its text.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum ProgramText {
    File(String),
    Armok(String),
    Sokolang(String),
}

impl Default for ProgramText {
    fn default() -> Self {
        Self::Armok(String::new())
    }
}

impl ProgramText {
    pub(super) fn of(program: &Program) -> Self {
        Self::inline(program.language(), program.source().text())
    }

    pub fn inline(language: Language, text: &str) -> Self {
        match language {
            Language::Armok => Self::Armok(text.to_owned()),
            Language::Sokolang => Self::Sokolang(text.to_owned()),
        }
    }
}

/// The program whose output a case expects.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Oracle {
    /// The scenario's own, as it is written.
    Reference,
    File(String),
    Armok(String),
    Sokolang(String),
}

impl Oracle {
    pub fn inline(language: Language, text: &str) -> Self {
        match language {
            Language::Armok => Self::Armok(text.to_owned()),
            Language::Sokolang => Self::Sokolang(text.to_owned()),
        }
    }

    /// `None` for the reference.
    pub(super) fn program(&self) -> Option<ProgramText> {
        match self.clone() {
            Self::Reference => None,
            Self::File(path) => Some(ProgramText::File(path)),
            Self::Armok(text) => Some(ProgramText::Armok(text)),
            Self::Sokolang(text) => Some(ProgramText::Sokolang(text)),
        }
    }
}

/// One input, with what the run has to make of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub input: String,
    /// A regular expression, from which each seed picks its input.
    #[serde(skip_serializing_if = "is_default")]
    pub inputs: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub seed: Option<Seed>,
    #[serde(skip_serializing_if = "is_default")]
    pub seeds: Option<SeedRange>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_turns: Option<Turn>,
    #[serde(skip_serializing_if = "is_default")]
    pub output: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub oracle: Option<Oracle>,
    #[serde(skip_serializing_if = "is_default")]
    pub turns: Option<Turn>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub end: End,
    #[serde(default, skip_serializing_if = "is_default")]
    pub goals: Vec<Goal>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: Limits,
    /// In a challenge, the player sees it only once the other cases pass.
    #[serde(default, skip_serializing_if = "is_default")]
    pub hidden: bool,
}

impl Case {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    pub fn has_input(&self) -> bool {
        !self.input.is_empty() || self.inputs.is_some()
    }

    /// Whether its input or its output depends on the seed.
    pub fn is_generated(&self) -> bool {
        self.inputs.is_some() || self.oracle.is_some()
    }

    /// The turn at which the run is stopped.
    pub fn turn_limit(&self) -> Turn {
        self.max_turns.unwrap_or(DEFAULT_MAX_TURNS)
    }
}

/// Both ends are included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SeedRange {
    pub from: Seed,
    pub to: Seed,
}

impl SeedRange {
    pub fn count(self) -> u64 {
        self.from.0.abs_diff(self.to.0).saturating_add(1)
    }

    pub fn each(self) -> impl Iterator<Item = Seed> {
        (self.from.0..=self.to.0).map(Seed)
    }

    /// Its first `count` seeds, or all if they are fewer. `count` is not 0.
    pub fn first(self, count: u64) -> Self {
        Self { to: self.to.min(Seed(self.from.0.saturating_add_unsigned(count - 1))), ..self }
    }
}

/// Something that a solution is scored on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Measure {
    Turns,
    Size,
    Dwarves,
}

impl Measure {
    pub const ALL: [Self; 3] = [Self::Turns, Self::Size, Self::Dwarves];

    /// The measures that mean something in `language`.
    pub fn of(language: Language) -> &'static [Self] {
        if language == Language::Armok { &Self::ALL } else { &Self::ALL[..2] }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Turns => "turns",
            Self::Size => "size",
            Self::Dwarves => "dwarves",
        }
    }
}

/// A ceiling for each measure: a limit that must be kept, or a par to aim for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    #[serde(skip_serializing_if = "is_default")]
    pub turns: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    pub size: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    pub dwarves: Option<u64>,
}

impl Limits {
    /// Whether `score` is at or under the limit, or there is none.
    pub fn allows(self, measure: Measure, score: u64) -> bool {
        self.get(measure).is_none_or(|limit| score <= limit)
    }

    pub fn get(mut self, measure: Measure) -> Option<u64> {
        *self.get_mut(measure)
    }

    pub fn get_mut(&mut self, measure: Measure) -> &mut Option<u64> {
        match measure {
            Measure::Turns => &mut self.turns,
            Measure::Size => &mut self.size,
            Measure::Dwarves => &mut self.dwarves,
        }
    }
}

/// What makes a scenario a task for a player.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    pub brief: String,
    pub starter: ProgramText,
    #[serde(default, skip_serializing_if = "is_default")]
    pub hints: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub par: Limits,
    /// The challenges to try first, by file name without `.ron`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub requires: Vec<String>,
    /// The Sokolang zones that the player may change. The others must stay as in the starter.
    #[serde(skip_serializing_if = "is_default")]
    pub editable: Option<Vec<Zone>>,
    /// Further solutions, each of which has to pass.
    #[serde(default, skip_serializing_if = "is_default")]
    pub also_solved_by: Vec<ProgramText>,
    /// Wrong solutions, each of which has to fail.
    #[serde(default, skip_serializing_if = "is_default")]
    pub not_solved_by: Vec<ProgramText>,
}

impl Challenge {
    /// A challenge with every optional field left out.
    pub fn new(brief: String, starter: ProgramText) -> Self {
        Self { brief, starter, ..Self::default() }
    }

    pub fn editable_zones(&self) -> &[Zone] {
        self.editable.as_deref().unwrap_or(&[Zone::Stacks, Zone::Actions])
    }

    /// The zones that the player has to leave as they are.
    pub fn fixed_zones(&self) -> impl Iterator<Item = Zone> {
        Zone::ALL.into_iter().filter(|zone| !self.editable_zones().contains(zone))
    }
}
