//! Finding what a pattern allows and no seed draws: a choice, or its shortest or longest texts.

use std::collections::VecDeque;

use super::{
    finding::{Finding, MOST_OF_A_KIND, Topic, in_quotes},
    uses::{Use, uses_of},
};
use crate::{
    platform::{Deadline, Work},
    scenario::{
        Allowance, Pattern, Scenario,
        notation::Segment::{Field, Index},
        pattern::Choices,
    },
    source::{Diagnostic, Span, counted, grouped, printable, shortened},
    terrain::Seed,
};

/// Draws each pattern's texts until it has seen all that it looks for.
pub struct InputSearch {
    scenario: Scenario,
    allowance: Allowance,
    /// For each pattern, the cases that have it.
    waiting: VecDeque<VecDeque<Use>>,
    drawing: Option<Drawing>,
    found: Vec<Finding>,
}

/// How far the search is in one pattern.
struct Drawing {
    index: usize,
    deadline: Deadline,
    seeds: Box<dyn Iterator<Item = Seed> + Send + Sync>,
    drawn: u64,
    /// Whether a text of the shortest length has come, and one of the longest.
    has_extremes: [bool; 2],
    choices: Choices,
}

impl InputSearch {
    pub fn of(scenario: &Scenario, allowance: Allowance) -> Self {
        let waiting = uses_of(scenario, |case| case.inputs.as_ref());
        Self { scenario: scenario.clone(), allowance, waiting, drawing: None, found: Vec::new() }
    }

    /// `None` if there is nothing to look for, since the seeds draw every text.
    fn begin(&self, uses: VecDeque<Use>) -> Option<Drawing> {
        let index = uses[0].case;
        let case = &self.scenario.cases()[index];
        let text_count = self.scenario.pattern_of(case)?.text_count().unwrap_or(u64::MAX);
        if uses.iter().any(|used| used.seeds.count() >= text_count) {
            return None;
        }
        let deadline = Deadline::after(self.allowance.time());
        let mut choices = Choices::of(case.inputs.as_ref()?)?;
        // A listed input is the surest way to try a rare choice.
        let listed = self.scenario.cases().iter().filter(|case| case.inputs.is_none());
        listed.take_while(|_| !deadline.has_passed()).for_each(|case| choices.take(&case.input));
        let seeds = Box::new(uses.into_iter().flat_map(|used| used.seeds.each()));
        Some(Drawing { index, deadline, seeds, drawn: 0, has_extremes: [false; 2], choices })
    }

    /// Draws one more text, and gives `drawing` back unless that has settled it.
    fn draw(&mut self, mut drawing: Drawing) -> Option<Drawing> {
        let pattern = self.scenario.pattern_of(&self.scenario.cases()[drawing.index])?;
        let seed = drawing.seeds.next();
        if let Some(seed) = seed.filter(|_| !drawing.deadline.has_passed()) {
            let text = pattern.text_for(seed);
            for (has_come, length) in drawing.has_extremes.iter_mut().zip(pattern.extreme_lengths())
            {
                *has_come |= text.chars().count() == length;
            }
            drawing.choices.take(&text);
            drawing.drawn += 1;
            let has_seen_all =
                drawing.has_extremes == [true; 2] && drawing.choices.untaken().is_empty();
            return (!has_seen_all).then_some(drawing);
        }
        let findings = drawing.findings(&self.scenario, pattern, seed.is_none());
        self.found.extend(findings);
        None
    }
}

impl Drawing {
    fn findings(&self, scenario: &Scenario, pattern: &Pattern, is_whole: bool) -> Vec<Finding> {
        let case = &scenario.cases()[self.index];
        let name = in_quotes(&case.name);
        let subject = match is_whole {
            true => format!("no seed of {name}"),
            false => format!(
                "none of the {} seeds of {name} that there was time for",
                grouped(self.drawn)
            ),
        };
        let mut warnings = Vec::new();
        let extremes = ["shortest", "longest"].into_iter().zip(pattern.extreme_lengths());
        let missed = extremes.zip(self.has_extremes).filter(|(_, has_come)| !has_come);
        for ((which, length), _) in missed {
            let length = counted(length, "character");
            let warning =
                Diagnostic::warning(format!("{subject} draws its {which} inputs, of {length}"));
            warnings.push(
                warning.help("start the seeds at 1: the shortest and the longest come first"),
            );
        }
        let mut last_named = Span::EMPTY;
        for &choice in outermost_first(&self.choices).iter() {
            if choice.start() < last_named.end() || warnings.len() >= MOST_OF_A_KIND {
                continue;
            }
            last_named = choice;
            let text = &case.inputs.as_deref().unwrap_or_default()[choice.range()];
            let choice = match text {
                "" => "the empty choice".into(),
                _ => format!("the choice `{}`", printable(&shortened(text, 40))),
            };
            let warning = Diagnostic::warning(format!("{subject} draws {choice} of its pattern"));
            warnings.push(warning.help("add a case that has such an input, or more seeds"));
        }
        let path = [Field("cases"), Index(self.index), Field("inputs")];
        warnings
            .into_iter()
            .map(|warning| Finding::at(scenario, &path, Topic::Inputs, warning))
            .collect()
    }
}

/// The untaken ones from left to right, each before the choices that are inside it.
fn outermost_first(choices: &Choices) -> Vec<Span> {
    let mut spans = Vec::from_iter(choices.untaken().iter().copied());
    spans.sort_by_key(|span| (span.start(), std::cmp::Reverse(span.end())));
    spans
}

impl Work for InputSearch {
    type Output = Vec<Finding>;

    fn advance(&mut self, deadline: Deadline) -> Option<Vec<Finding>> {
        while self.found.len() < MOST_OF_A_KIND {
            self.drawing = match self.drawing.take() {
                Some(drawing) => self.draw(drawing),
                None => {
                    let Some(uses) = self.waiting.pop_front() else { break };
                    self.begin(uses)
                }
            };
            if deadline.has_passed() {
                return None;
            }
        }
        Some(std::mem::take(&mut self.found))
    }
}
