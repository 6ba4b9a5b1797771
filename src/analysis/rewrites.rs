//! Changes to a whole program, into shorthand and out of it. Both editors offer them.

use crate::{
    lang::{
        Language,
        armok::spell_out_counts,
        shorthand::{self, Budget, Expansion, HEADER},
    },
    source::{Diagnostic, Diagnostics, LARGEST_FILE, Source, spliced},
};

/// One such change.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rewrite {
    UseShorthand,
    SpellOutShorthand,
    /// Makes `mmm` of each `3m` in plain Armok.
    SpellOutCounts,
}

impl Rewrite {
    pub const fn title(self) -> &'static str {
        match self {
            Self::UseShorthand => "Write in shorthand",
            Self::SpellOutShorthand => "Spell the shorthand out",
            Self::SpellOutCounts => "Spell out every count",
        }
    }

    /// Those that would mend a plain `text` in which its author has used counts or braces.
    pub fn cures(language: Language, text: &str) -> &'static [Self] {
        let is_armok = language == Language::Armok;
        if shorthand::is_used_in(text) {
            &[]
        } else if is_armok && spell_out_counts(text, 0..text.len()).any(|(_, all)| all.len() > 1) {
            &[Self::UseShorthand, Self::SpellOutCounts]
        } else if text.contains('{') || (is_armok && text.contains('[')) {
            &[Self::UseShorthand]
        } else {
            &[]
        }
    }

    /// The whole new text.
    pub fn apply(self, language: Language, source: &Source) -> Result<String, Diagnostic> {
        let text = source.text();
        match self {
            // One that is further down has been typed below a locked zone, or after some orders.
            Self::UseShorthand => {
                let lines = text.split_inclusive('\n').filter(|line| line.trim() != HEADER);
                Ok(format!("{HEADER}\n{}", String::from_iter(lines)))
            }
            Self::SpellOutShorthand => {
                let mut problems = Diagnostics::default();
                let expansion =
                    Expansion::within(&mut Budget::default(), language, source, &mut problems);
                problems.first_error().cloned().map_or(Ok(expansion.unwrap_or_default().text), Err)
            }
            Self::SpellOutCounts => {
                let counts = || spell_out_counts(text, 0..text.len());
                let fits = |length, (_, orders): (_, String)| {
                    Some(length + orders.len()).filter(|&length| length as u64 <= LARGEST_FILE)
                };
                let too_long = || {
                    Diagnostic::over_limit("the program would be larger", LARGEST_FILE >> 20, "MiB")
                };
                counts().try_fold(text.len(), fits).ok_or_else(too_long)?;
                Ok(spliced(text, counts()))
            }
        }
    }
}
