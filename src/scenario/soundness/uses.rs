//! The cases that share a pattern or an oracle. What one of them misses, another may try.

use std::{
    collections::{HashMap, VecDeque},
    hash::Hash,
};

use crate::scenario::{Case, Scenario, SeedRange};

/// A case, by its index, with its seeds.
#[derive(Clone, Copy)]
pub struct Use {
    pub case: usize,
    pub seeds: SeedRange,
}

/// For each value that `part` gives for some case, all the cases that have it, in their order.
pub fn uses_of<'a, Part: Eq + Hash + 'a>(
    scenario: &'a Scenario,
    part: impl Fn(&'a Case) -> Option<&'a Part>,
) -> VecDeque<VecDeque<Use>> {
    let mut groups = VecDeque::new();
    let mut places = HashMap::new();
    for (index, case) in scenario.cases().iter().enumerate() {
        let Some(part) = part(case) else { continue };
        let place = *places.entry(part).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), VecDeque::new);
        groups[place].push_back(Use { case: index, seeds: scenario.seeds(Some(case)) });
    }
    groups
}
