//! Which of a pattern's choices, as in `a|b`, its texts have taken.

use std::collections::BTreeSet;

use super::steps::{Budget, Step, Steps};
use crate::source::{Source, Span};

/// The choices of one pattern that no text so far has taken.
pub struct Choices {
    steps: Steps,
    untaken: BTreeSet<Span>,
}

impl Choices {
    /// `None` if `pattern` has an error.
    pub fn of(pattern: &str) -> Option<Self> {
        let steps = Steps::parse(&Source::new("", pattern), &mut Budget::default()).ok()?;
        Some(Self { untaken: steps.choices.values().flatten().copied().collect(), steps })
    }

    /// Where they are written, from left to right.
    pub fn untaken(&self) -> &BTreeSet<Span> {
        &self.untaken
    }

    /// Strikes out each choice through which the pattern can spell `text`.
    pub fn take(&mut self, text: &str) {
        if self.untaken.is_empty() {
            return;
        }
        let characters = Vec::from_iter(text.chars());
        let mut reached = vec![self.with_choices(vec![self.steps.first])];
        for &character in &characters {
            let onward = reached.last().into_iter().flatten();
            let onward = Vec::from_iter(onward.filter_map(|&step| self.after(step, character)));
            if onward.is_empty() {
                return;
            }
            reached.push(self.with_choices(onward));
        }
        // Going back from the end, keep the steps from which the rest of the text can be spelled.
        let mut useful_later = BTreeSet::new();
        for (place, steps) in reached.iter().enumerate().rev() {
            let mut useful = BTreeSet::new();
            for &step in steps {
                let is_useful = match (&self.steps.all[step], characters.get(place)) {
                    (Step::OneOf(firsts), _) => {
                        let spans = self.steps.choices.get(&step).into_iter().flatten();
                        for (_, span) in
                            firsts.iter().zip(spans).filter(|(first, _)| useful.contains(*first))
                        {
                            self.untaken.remove(span);
                        }
                        firsts.iter().any(|first| useful.contains(first))
                    }
                    (Step::End, next) => next.is_none(),
                    (Step::Character(..), next) => next
                        .and_then(|&character| self.after(step, character))
                        .is_some_and(|next| useful_later.contains(&next)),
                };
                useful.extend(is_useful.then_some(step));
            }
            useful_later = useful;
        }
    }

    /// Where `step` leads, if it can spell `character`.
    fn after(&self, step: usize, character: char) -> Option<usize> {
        let Step::Character(class, next, _) = &self.steps.all[step] else { return None };
        class
            .iter()
            .any(|range| (range.start()..=range.end()).contains(&character))
            .then_some(*next)
    }

    /// These steps, and all that they lead to with no character.
    fn with_choices(&self, mut open: Vec<usize>) -> BTreeSet<usize> {
        let mut all = BTreeSet::new();
        while let Some(step) = open.pop() {
            if let (true, Step::OneOf(firsts)) = (all.insert(step), &self.steps.all[step]) {
                open.extend(firsts);
            }
        }
        all
    }
}
