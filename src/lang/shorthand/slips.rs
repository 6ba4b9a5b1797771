//! Warnings about shorthand that is allowed, and is unlikely to mean what its author wants.

use std::collections::HashSet;

use super::syntax::{Definition, Item, ItemKind, Meaning, Shorthand};
use crate::{
    lang::{Language, sokolang::separators},
    source::{Diagnostic, Diagnostics, Source, Span, is_blank},
};

/// Looks through a text that has no error.
pub(super) fn warn_of_slips(
    language: Language,
    source: &Source,
    shorthand: &Shorthand,
    diagnostics: &mut Diagnostics,
) {
    let first_count = match language {
        Language::Armok => 0,
        Language::Sokolang => separators(source.text()).nth(1).map_or(usize::MAX, Span::end),
    };
    let search = Search { language, source, shorthand };
    let mut lead = None;
    for item in &shorthand.items {
        if item.span.start() >= first_count {
            diagnostics.extend(search.parted_counts(item));
        }
        diagnostics.extend(lead.and_then(|lead| search.lead_before_piece(lead, item)));
        diagnostics.extend(search.misplaced_label(item));
        let may_lead = item.span.end() > first_count || shorthand.is_in_piece(item.span.start());
        lead = match item.kind {
            ItemKind::Text if may_lead => {
                source.slice(item.span).trim_end().chars().last().or(lead)
            }
            _ => (may_lead && search.is_number(item)).then_some('0'),
        };
    }
    let used = HashSet::<_>::from_iter(shorthand.mentions.iter().filter_map(|it| it.definition));
    for (index, definition) in shorthand.definitions.iter().enumerate() {
        if matches!(definition.meaning, Meaning::Parameter) && !used.contains(&index) {
            let name = source.slice(definition.name);
            let warning =
                source.warning(definition.name, format!("the parameter `{name}` is never used"));
            diagnostics.push(warning.help(format!("in the piece, write it as `{{{name}}}`")));
        }
        diagnostics.extend(search.sum_as_piece(definition));
    }
}

struct Search<'a> {
    language: Language,
    source: &'a Source,
    shorthand: &'a Shorthand,
}

impl Search<'_> {
    /// The items of the piece that `item` uses, if it uses one.
    fn piece_of(&self, item: &Item) -> Option<&[Item]> {
        let ItemKind::Use { mention, .. } = item.kind else { return None };
        let (_, Meaning::Piece { body, .. }) = self.shorthand.meaning_of(mention)? else {
            return None;
        };
        Some(&self.shorthand.items[body.clone()])
    }

    fn is_number(&self, item: &Item) -> bool {
        matches!(item.kind, ItemKind::Number(_) | ItemKind::Use { .. })
            && self.piece_of(item).is_none()
    }

    /// A label's name looks like a call, but it is a count for whatever comes next.
    fn parted_counts(&self, item: &Item) -> Vec<Diagnostic> {
        let text = self.source.text();
        let numbers = match item.kind {
            ItemKind::Text => {
                let runs =
                    self.source.slice(item.span).split(|symbol: char| !symbol.is_ascii_digit());
                runs.filter(|run| !run.is_empty()).map(|run| Span::within(text, run)).collect()
            }
            _ => Vec::from_iter(self.is_number(item).then_some(item.span)),
        };
        let is_parted = |number: &Span| {
            let rest = &text[number.end()..];
            rest.starts_with(|it| is_blank(it) || "/!".contains(it))
                && !rest.trim_start().starts_with('}')
        };
        let warning = |number| {
            let warning =
                self.source.warning(number, "this number is a count for what follows the gap");
            warning.help("write a count right before what it repeats; a label's name is a number, and no call")
        };
        numbers.into_iter().filter(is_parted).take(100).map(warning).collect()
    }

    /// `lead` is the last symbol before `item`.
    fn lead_before_piece(&self, lead: char, item: &Item) -> Option<Diagnostic> {
        let is_prefix = self.language == Language::Sokolang && "+-@".contains(lead);
        let body = self.piece_of(item).filter(|_| is_prefix || lead.is_ascii_digit())?;
        let message = match body {
            [] => "this piece is empty, so what stands before it applies to what follows",
            _ if self.has_several_parts(body) => {
                "what stands before this piece applies only to its first step"
            }
            _ => return None,
        };
        let warning = self.source.warning(item.span, message);
        Some(match lead {
            '+' | '-' => {
                warning.help("in `[ ]` it would be a loop, which repeats until a test ends it")
            }
            _ => warning
                .help("put the piece in `[ ]`")
                .fix(format!("[{}]", self.source.slice(item.span))),
        })
    }

    /// Whether a piece has more than one order, action, group or piece.
    fn has_several_parts(&self, body: &[Item]) -> bool {
        let symbols = body.iter().flat_map(|item| match item.kind {
            ItemKind::Text | ItemKind::Open { .. } | ItemKind::Close => {
                self.source.slice(item.span).chars()
            }
            _ if matches!(item.kind, ItemKind::To(_)) || self.piece_of(item).is_some() => {
                "w".chars()
            }
            _ => "".chars(),
        });
        let others = if self.language == Language::Armok { "]<>+-" } else { "]" };
        let mut depth = 0;
        // A long piece may be used many times.
        let mut ends_of_parts = symbols.take(1000).filter(|&symbol| {
            depth += i64::from(symbol == '[') - i64::from(symbol == ']');
            depth == 0 && (symbol.is_alphabetic() || others.contains(symbol))
        });
        ends_of_parts.nth(1).is_some()
    }

    fn misplaced_label(&self, item: &Item) -> Option<Diagnostic> {
        let ItemKind::Label(_) = item.kind else { return None };
        let text = self.source.text();
        let before = text[..item.span.start()].trim_end_matches([' ', '\t']);
        let next = text[item.span.end()..].trim_start_matches([' ', '\t']).chars().next();
        let (message, help) = match (self.language, next) {
            (Language::Armok, Some('+' | '-')) if before.ends_with('\n') => {
                ("this label names the routine above it", "write it after the `+` or `-`")
            }
            (Language::Sokolang, None | Some('\n' | ',')) => {
                ("no value follows this label", "write it right before its value")
            }
            _ => return None,
        };
        Some(self.source.warning(item.span, message).help(help))
    }

    fn sum_as_piece(&self, definition: &Definition) -> Option<Diagnostic> {
        let Meaning::Piece { .. } = definition.meaning else { return None };
        let (_, body) = self.source.slice(definition.span).strip_suffix('}')?.split_once('=')?;
        let is_number = |term: &str| term.trim().parse::<u64>().is_ok();
        let is_sum = body.contains(['+', '-']) && body.split(['+', '-']).all(is_number);
        let warning = || {
            self.source.warning(definition.span, "a piece is text, so this sum is not worked out")
        };
        is_sum.then(|| warning().help("write `let` in place of `def`").fix_part("def", "let"))
    }
}
