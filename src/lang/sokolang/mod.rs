//! Sokolang's source text: a map, stacks and actions, parted by lines of dashes.

mod actions;
mod copying;
mod map;
mod paint;
mod rewrite;
mod stacks;
mod zones;

pub use actions::{Action, Direction, Prefix, Step, StepKind, compact};
pub use copying::{copy_zone, spelled_zone, zone_text};
pub use map::{Letter, Map, Square};
pub use paint::{map_of, repainted};
pub use rewrite::with_actions;
pub use stacks::{MOST_VALUES, StackName, StartingStack};
pub use zones::{Zone, Zones, is_separator, resembles, separators};

use crate::source::{Diagnostics, Source, Span};

/// A parsed Sokolang program.
#[derive(Debug)]
pub struct Program {
    pub source: Source,
    pub map: Map,
    pub stacks: Vec<StartingStack>,
    pub steps: Vec<Step>,
}

impl Program {
    /// The actions, groups and stack values, counted as they are written.
    pub fn size(&self) -> usize {
        let written = self.steps.iter().filter(|step| !matches!(step.kind, StepKind::Close { .. }));
        written.count() + self.stacks.iter().map(|stack| stack.values.len()).sum::<usize>()
    }

    /// Every place in its source that it keeps.
    pub(super) fn spans_mut(&mut self) -> impl Iterator<Item = &mut Span> {
        let of_map = [&mut self.map.span].into_iter().chain(&mut self.map.first_shared);
        let names = self.stacks.iter_mut().map(|stack| &mut stack.name_span);
        of_map.chain(names).chain(self.steps.iter_mut().map(|step| &mut step.span))
    }

    /// The turns that one pass over the actions takes, unless a prefix has a say in that.
    pub fn turns_of_a_pass(&self) -> Option<u64> {
        let mut repeats = vec![1_u64];
        let mut turns = 0_u64;
        for step in &self.steps {
            if step.prefix != Prefix::Always {
                return None;
            }
            let times = repeats.last()?.checked_mul(step.count)?;
            match step.kind {
                StepKind::Act(_) => turns = turns.checked_add(times)?,
                StepKind::Open { .. } => repeats.push(times),
                StepKind::Close { .. } => _ = repeats.pop(),
            }
        }
        Some(turns)
    }

    /// Whether `zone` means the same in both programs, whatever its layout and comments.
    pub fn same_in(&self, other: &Self, zone: Zone) -> bool {
        let stacks = |program: &Self| {
            let filled = program.stacks.iter().filter(|stack| !stack.values.is_empty());
            let mut stacks: Vec<_> =
                filled.map(|stack| (stack.name, stack.values.clone())).collect();
            stacks.sort_unstable();
            stacks
        };
        let meaning = |step: &Step| (step.prefix, step.count, step.kind);
        match zone {
            Zone::Map => self.map.rows == other.map.rows,
            Zone::Stacks => stacks(self) == stacks(other),
            Zone::Actions => self.steps.iter().map(meaning).eq(other.steps.iter().map(meaning)),
        }
    }
}

/// Gives all that can be read of `source`, even where errors are reported.
pub fn parse(source: &Source, diagnostics: &mut Diagnostics) -> Program {
    let zones = diagnostics.accept(Zones::split(source)).unwrap_or_default();
    Program {
        source: source.clone(),
        map: map::parse(source, &zones.lines(source, Zone::Map), diagnostics),
        stacks: stacks::parse(source, &zones.lines(source, Zone::Stacks), diagnostics),
        steps: actions::parse(source, &zones.lines(source, Zone::Actions), diagnostics),
    }
}
