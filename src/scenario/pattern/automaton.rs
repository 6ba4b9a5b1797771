//! A pattern as states in which each text has one path, so that texts can be counted and numbered.

use std::{
    collections::{BTreeMap, BTreeSet, HashSet},
    ops::Range,
};

use super::steps::{Budget, Step, Steps};
use crate::source::Diagnostic;

/// In characters.
const LONGEST_TEXT: usize = 1000;
/// No count goes higher.
pub(super) const COUNTLESS: u64 = 1 << 62;
/// These codes are no characters.
const SURROGATES: Range<u32> = 0xd800..0xe000;

/// Its first state is the start.
#[derive(Debug)]
pub(super) struct Automaton {
    pub states: Vec<State>,
}

#[derive(Debug, Default)]
pub(super) struct State {
    /// Ranges of codes in rising order, each with the index of the state that it leads to.
    pub exits: Vec<(Range<u32>, usize)>,
    /// For each length, how many texts lead from here to the end.
    counts: Vec<u64>,
}

impl State {
    pub fn count(&self, length: usize) -> u64 {
        self.counts.get(length).copied().unwrap_or(0)
    }
}

/// The steps that can come next, with the highest first. None of them is a choice.
type Position = Vec<usize>;

impl Automaton {
    pub fn of(steps: &Steps, budget: &mut Budget) -> Result<Self, Diagnostic> {
        let start = position_at(steps, vec![steps.first], budget)?;
        let mut indices = BTreeMap::from([(start.clone(), 0)]);
        let mut waiting = vec![(start, 0)];
        let mut states = vec![State::default()];
        while let Some((position, index)) = waiting.pop() {
            states[index].counts.push(position.ends_with(&[0]).into());
            for (codes, next) in exits_from(steps, &position, budget)? {
                let next = *indices.entry(next).or_insert_with_key(|next| {
                    waiting.push((next.clone(), states.len()));
                    states.push(State::default());
                    states.len() - 1
                });
                states[index].exits.push((codes, next));
            }
        }
        // Steps lead only to lower ones, so in this order a state comes after all that it leads to.
        for index in indices.into_values() {
            states[index].counts = counts_of(&states[index], &states, budget)?;
        }
        Ok(Self { states })
    }

    /// How many texts it has of each length.
    pub fn counts(&self) -> &[u64] {
        &self.states[0].counts
    }
}

fn position_at(
    steps: &Steps,
    mut open: Vec<usize>,
    budget: &mut Budget,
) -> Result<Position, Diagnostic> {
    let mut seen = BTreeSet::new();
    while let Some(index) = open.pop() {
        budget.spend(1)?;
        if let (true, Step::OneOf(choices)) = (seen.insert(index), &steps.all[index]) {
            open.extend(choices);
        }
    }
    // With every copy in it, `.{0,15}e.{0,15}` would have a position for each way to place the `e`s.
    let mut known = HashSet::new();
    let adds_texts = |&index: &usize| match &steps.all[index] {
        Step::End => true,
        Step::OneOf(_) => false,
        Step::Character(.., families) => {
            families.iter().filter(|&&family| known.insert(family)).count() == families.len()
        }
    };
    Ok(seen.into_iter().rev().filter(adds_texts).collect())
}

fn exits_from(
    steps: &Steps,
    position: &Position,
    budget: &mut Budget,
) -> Result<Vec<(Range<u32>, Position)>, Diagnostic> {
    let mut ways = Vec::new();
    for &index in position {
        let Step::Character(class, next, _) = &steps.all[index] else { continue };
        budget.spend(class.ranges().len())?;
        ways.extend(
            class.iter().map(|range| (range.start() as u32..range.end() as u32 + 1, *next)),
        );
    }
    let borders = ways.iter().flat_map(|(codes, _)| [codes.start, codes.end]);
    let borders = BTreeSet::from_iter(borders.chain([SURROGATES.start, SURROGATES.end]));
    let mut exits = Vec::new();
    for (&first, &end) in borders.iter().zip(borders.iter().skip(1)) {
        budget.spend(ways.len())?;
        let taken = ways.iter().filter(|(codes, _)| codes.contains(&first));
        let next = Vec::from_iter(taken.map(|&(_, next)| next));
        if !next.is_empty() && !SURROGATES.contains(&first) {
            exits.push((first..end, position_at(steps, next, budget)?));
        }
    }
    Ok(exits)
}

fn counts_of(state: &State, states: &[State], budget: &mut Budget) -> Result<Vec<u64>, Diagnostic> {
    let mut counts = state.counts.clone();
    for (codes, next) in &state.exits {
        let onward = &states[*next].counts;
        if onward.len() > LONGEST_TEXT {
            let what = "this pattern has texts longer";
            return Err(Diagnostic::over_limit(what, LONGEST_TEXT, "characters"));
        }
        budget.spend(onward.len())?;
        counts.resize(counts.len().max(onward.len() + 1), 0);
        for (count, onward) in counts[1..].iter_mut().zip(onward) {
            *count = count.saturating_add(onward.saturating_mul(codes.len() as u64)).min(COUNTLESS);
        }
    }
    Ok(counts)
}
