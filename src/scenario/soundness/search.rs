//! Looking into each pattern or oracle. Cases that share one count together, since one case may try
//! what another misses.

use std::{
    collections::{HashMap, VecDeque},
    hash::Hash,
};

use super::finding::{Finding, MOST_OF_A_KIND};
use crate::{
    platform::{Deadline, Work},
    scenario::{Allowance, Case, Scenario, SeedRange},
};

/// A case, by its index, with its seeds.
#[derive(Clone, Copy)]
pub struct Use {
    pub case: usize,
    pub seeds: SeedRange,
}

/// Looks into one pattern or one oracle.
pub trait Probe: Sized {
    type Subject: Eq + Hash;

    fn subject_of(case: &Case) -> Option<&Self::Subject>;

    /// `None` if there is nothing to look for in these `uses` of one subject.
    fn begin(scenario: &Scenario, uses: VecDeque<Use>, deadline: Deadline) -> Option<Self>;

    /// `None` until the probe is done.
    fn step(&mut self, scenario: &Scenario, deadline: Deadline) -> Option<Vec<Finding>>;
}

/// Probes each subject of a scenario in turn, until there are enough findings.
pub struct Search<P> {
    scenario: Scenario,
    allowance: Allowance,
    waiting: VecDeque<VecDeque<Use>>,
    probe: Option<P>,
    found: Vec<Finding>,
}

impl<P: Probe> Search<P> {
    pub fn of(scenario: &Scenario, allowance: Allowance) -> Self {
        let waiting = uses_of::<P>(scenario);
        Self { scenario: scenario.clone(), allowance, waiting, probe: None, found: Vec::new() }
    }
}

impl<P: Probe> Work for Search<P> {
    type Output = Vec<Finding>;

    fn advance(&mut self, deadline: Deadline) -> Option<Vec<Finding>> {
        while self.found.len() < MOST_OF_A_KIND {
            if let Some(probe) = &mut self.probe {
                if let Some(findings) = probe.step(&self.scenario, deadline) {
                    self.found.extend(findings);
                    self.probe = None;
                }
            } else {
                let Some(uses) = self.waiting.pop_front() else { break };
                self.probe = P::begin(&self.scenario, uses, Deadline::after(self.allowance.time()));
            }
            if deadline.has_passed() {
                return None;
            }
        }
        Some(std::mem::take(&mut self.found))
    }
}

/// For each subject, all the cases that have it, in their order.
fn uses_of<P: Probe>(scenario: &Scenario) -> VecDeque<VecDeque<Use>> {
    let mut groups = VecDeque::new();
    let mut places = HashMap::new();
    for (index, case) in scenario.cases().iter().enumerate() {
        let Some(subject) = P::subject_of(case) else { continue };
        let place = *places.entry(subject).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), VecDeque::new);
        groups[place].push_back(Use { case: index, seeds: scenario.seeds(Some(case)) });
    }
    groups
}
