//! Finding what a pattern allows and no seed draws: a choice, or its shortest or longest texts.

use std::collections::VecDeque;

use super::{
    finding::{Finding, MOST_OF_A_KIND, Topic},
    search::{Probe, Use},
};
use crate::{
    platform::Deadline,
    scenario::{
        Case, Pattern, Scenario,
        notation::Segment::{Field, Index},
        pattern::Choices,
    },
    source::{Diagnostic, Span, counted, grouped, in_quotes, printable, shortened},
    terrain::Seed,
};

/// Draws a pattern's texts until all that it looks for has come.
pub struct Drawing {
    index: usize,
    deadline: Deadline,
    seeds: Box<dyn Iterator<Item = Seed> + Send + Sync>,
    drawn: u64,
    /// Whether a text of the shortest length has come, and one of the longest.
    has_extremes: [bool; 2],
    choices: Choices,
}

impl Probe for Drawing {
    type Subject = String;

    fn subject_of(case: &Case) -> Option<&String> {
        case.inputs.as_ref()
    }

    /// There is nothing to look for if the seeds draw every text.
    fn begin(scenario: &Scenario, uses: VecDeque<Use>, deadline: Deadline) -> Option<Self> {
        let index = uses[0].case;
        let case = &scenario.cases()[index];
        let text_count = scenario.pattern_of(case)?.text_count().unwrap_or(u64::MAX);
        if uses.iter().any(|used| used.seeds.count() >= text_count) {
            return None;
        }
        let mut choices = Choices::of(case.inputs.as_ref()?)?;
        // A listed input is the surest way to try a rare choice.
        let listed = scenario.cases().iter().filter(|case| case.inputs.is_none());
        listed.take_while(|_| !deadline.has_passed()).for_each(|case| choices.take(&case.input));
        let seeds = Box::new(uses.into_iter().flat_map(|used| used.seeds.each()));
        Some(Self { index, deadline, seeds, drawn: 0, has_extremes: [false; 2], choices })
    }

    fn step(&mut self, scenario: &Scenario, _: Deadline) -> Option<Vec<Finding>> {
        let pattern = scenario.pattern_of(&scenario.cases()[self.index]).expect("`begin` found it");
        let text = match self.seeds.next() {
            Some(seed) if !self.deadline.has_passed() => pattern.text_for(seed),
            left => return Some(self.findings(scenario, pattern, left.is_none())),
        };
        for (has_come, length) in self.has_extremes.iter_mut().zip(pattern.extreme_lengths()) {
            *has_come |= text.chars().count() == length;
        }
        self.choices.take(&text);
        self.drawn += 1;
        (self.has_extremes == [true; 2] && self.choices.untaken().is_empty()).then(Vec::new)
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

/// The untaken choices from left to right, each before the choices that are inside it.
fn outermost_first(choices: &Choices) -> Vec<Span> {
    let mut spans = Vec::from_iter(choices.untaken().iter().copied());
    spans.sort_by_key(|span| (span.start(), std::cmp::Reverse(span.end())));
    spans
}
