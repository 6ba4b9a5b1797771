//! All the messages about some files, of which only so many are kept and shown.

use std::{collections::BTreeMap, fmt};

use super::{Diagnostic, Source, Span, grouped};

/// More messages than this about one file help nobody, and would take memory without bound.
const MOST_KEPT: usize = 100;
/// After this many of one warning, the others are counted.
const MOST_ALIKE_SHOWN: usize = 3;
/// The count names the places of this many.
const MOST_PLACES_NAMED: usize = 8;

/// Tells one warning from another, whatever names and numbers it has in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Wording(u64);

impl Wording {
    fn of(warning: &Diagnostic) -> Self {
        let outside_quotes = warning.message.split(['`', '"', '“', '”']).step_by(2);
        // Without its `s`, a plural is the same word.
        let letters = outside_quotes
            .flat_map(str::bytes)
            .filter(|&letter| letter.is_ascii_alphabetic() && letter != b's');
        Self(
            letters.fold(0, |hash: u64, letter| hash.wrapping_mul(131).wrapping_add(letter.into())),
        )
    }
}

/// All that was found wrong or doubtful in a file and the files it uses.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    /// How many there are of each warning and each note, with those that were not kept.
    alike: BTreeMap<Wording, usize>,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let is_kept = if diagnostic.is_error() {
            self.errors += 1;
            self.errors <= MOST_KEPT
        } else {
            self.warnings += usize::from(!diagnostic.is_note());
            let alike = self.alike.entry(Wording::of(&diagnostic)).or_default();
            *alike += 1;
            // A flood of one warning must not push another out.
            let is_rare = *alike <= MOST_ALIKE_SHOWN && self.alike.len() <= MOST_KEPT;
            is_rare || (self.warnings <= MOST_KEPT && self.kept.len() < 2 * MOST_KEPT)
        };
        if is_kept {
            self.kept.push(diagnostic);
        }
    }

    /// Adds all of `other`'s messages.
    pub fn append(&mut self, mut other: Self) {
        let errors = self.errors + other.errors;
        let warnings = self.warnings + other.warnings;
        for diagnostic in other.kept {
            if !diagnostic.is_error() {
                other.alike.entry(Wording::of(&diagnostic)).and_modify(|count| *count -= 1);
            }
            self.push(diagnostic);
        }
        for (wording, not_kept) in other.alike {
            *self.alike.entry(wording).or_default() += not_kept;
        }
        self.errors = errors;
        self.warnings = warnings;
    }

    /// These messages about a text that was made from `source`, each at its `place` there.
    pub fn moved_to(mut self, source: &Source, place: impl Fn(Span) -> Span) -> Self {
        for diagnostic in &mut self.kept {
            let Some((made, span)) = diagnostic.place.take() else { continue };
            if made.slice(span) != source.slice(place(span)) {
                diagnostic.fix = None;
            }
            diagnostic.place = Some((source.clone(), place(span)));
        }
        self
    }

    /// The value of `result`, or `None` with its error kept here.
    pub fn accept<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// `value` if no error was found, and otherwise all the messages.
    pub fn or_fail<T>(&self, value: Option<T>) -> Result<T, Self> {
        if self.errors == 0 { value.ok_or_else(|| self.clone()) } else { Err(self.clone()) }
    }

    /// How many errors there are, with those that were not kept.
    pub fn errors(&self) -> usize {
        self.errors
    }

    pub fn warnings(&self) -> usize {
        self.warnings
    }

    /// Whether further errors would be dropped, so that costly suggestions can be skipped.
    pub fn is_full(&self) -> bool {
        self.errors >= MOST_KEPT
    }

    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.kept.iter()
    }

    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.iter().find(|diagnostic| diagnostic.is_error())
    }

    /// Every message, by file and place. After three of one warning, it gives a count.
    pub fn render(&self, coloured: bool) -> String {
        let mut sorted: Vec<_> = self.iter().collect();
        sorted.sort_by_key(|diagnostic| {
            let (source, span) = diagnostic.place.as_ref()?;
            Some((source.name(), source.in_file(*span).1.start()))
        });
        let mut untold = self.errors + self.alike.values().sum::<usize>();
        let mut seen = BTreeMap::new();
        let mut parts = Vec::new();
        for (index, diagnostic) in sorted.iter().enumerate() {
            if diagnostic.is_error() {
                parts.push(diagnostic.render(coloured));
                untold -= 1;
                continue;
            }
            let wording = Wording::of(diagnostic);
            let count = seen.entry(wording).or_insert(0);
            *count += 1;
            if *count > MOST_ALIKE_SHOWN {
                continue;
            }
            parts.push(diagnostic.render(coloured));
            untold -= 1;
            if *count == MOST_ALIKE_SHOWN && self.alike[&wording] > MOST_ALIKE_SHOWN {
                let others = self.alike[&wording] - MOST_ALIKE_SHOWN;
                let later =
                    sorted[index + 1..].iter().filter(|other| Wording::of(other) == wording);
                parts.push(count_in_words(others, later.copied()));
                untold -= others;
            }
        }
        if untold > 0 {
            parts.push(format!("and {untold} more"));
        }
        parts.join("\n\n")
    }
}

/// The line that stands for `count` more of one warning, of which some were `kept`.
fn count_in_words<'a>(count: usize, kept: impl Iterator<Item = &'a Diagnostic>) -> String {
    let places = kept.filter_map(|warning| warning.place.as_ref()).take(MOST_PLACES_NAMED);
    let places = Vec::from_iter(places.map(|(source, span)| source.locate(*span)));
    let line = format!("and {} more like this one", grouped(count));
    match places.len() {
        0 => line,
        named if named < count => format!("{line}, at {}, …", places.join(", ")),
        _ => format!("{line}, at {}", places.join(", ")),
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::from_iter([diagnostic])
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        let mut all = Self::default();
        all.extend(diagnostics);
        all
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_of_one_warning_are_shown_and_the_rest_counted_and_no_other_is_lost() {
        let flood = |count| (0..count).map(|n| Diagnostic::warning(format!("`m{n}` is no {n}")));
        let mut all = Diagnostics::from_iter(flood(300));
        all.append(flood(200).chain([Diagnostic::warning("something else")]).collect());
        let text = all.render(false);
        assert_eq!((text.matches("is no").count(), all.warnings()), (3, 501));
        assert!(text.ends_with("and 497 more like this one\n\nwarning: something else"), "{text}");
    }
}
