//! The numbers that a text does not show: each long stretch's length, each routine's number, and
//! what shorthand's names and sums come to.

use super::{shorthand::read_shorthand, tokens::TokenKind};
use crate::{
    lang::{
        Language,
        armok::{SHORTEST_COUNTED, Stretch, Token, stretches, tokens},
        shorthand::{self, Expansion, Meaning},
    },
    source::{Source, Span, spliced},
};

/// A number for a part of the text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Count {
    pub span: Span,
    pub number: i64,
    /// It is [`Structure`](TokenKind::Structure) for a routine's number, [`Value`](TokenKind::Value)
    /// for shorthand's, and else the kind of the stretch's order.
    pub kind: TokenKind,
}

/// The counts of `source`, in order.
pub fn counts(language: Language, source: &Source) -> Vec<Count> {
    let text = source.text();
    let mut all = match (language, shorthand::is_used_in(text)) {
        (_, true) => of_shorthand(language, source).unwrap_or_default(),
        (Language::Armok, false) => routines(text).collect(),
        (Language::Sokolang, false) => Vec::new(),
    };
    if language == Language::Armok {
        let has_count = |stretch: &Stretch| {
            let before = &text[..stretch.span.start()];
            before.ends_with('}') || before.trim_end().ends_with(|it: char| it.is_ascii_digit())
        };
        let is_plain = !shorthand::is_used_in(text);
        let is_shown = |it: &Stretch| it.length >= SHORTEST_COUNTED && (is_plain || !has_count(it));
        all.extend(written_stretches(source).into_iter().filter(is_shown).map(|stretch| {
            let kind = TokenKind::of_armok(Token::Order(stretch.order));
            Count { span: stretch.span, number: stretch.length as i64, kind }
        }));
    }
    all.sort_by_key(|count| count.span);
    all.dedup_by_key(|count| count.span);
    all
}

/// The stretches of an Armok program. The letters of shorthand's words make none.
pub fn written_stretches(source: &Source) -> Vec<Stretch> {
    let words = read_shorthand(Language::Armok, source).lexemes.into_iter();
    let hidden = words.map(|(_, span)| (span, ".".repeat(span.range().len())));
    stretches(&spliced(source.text(), hidden))
}

fn routines(text: &str) -> impl Iterator<Item = Count> {
    let openings = tokens(text).filter(|(token, _)| token.opens_routine());
    openings.zip(1..).map(|((_, span), number)| Count { span, number, kind: TokenKind::Structure })
}

fn of_shorthand(language: Language, source: &Source) -> Option<Vec<Count>> {
    let expansion = Expansion::of(language, source)?;
    let read = read_shorthand(language, source);
    // An Armok label's number is under its routine's `+` or `-` already.
    let named =
        read.definitions.iter().zip(&expansion.values).filter_map(|(definition, &value)| {
            let is_shown = match definition.meaning {
                Meaning::Number(_) => {
                    let given = source.slice(definition.span).split_once('=')?.1;
                    given.trim_matches([' ', '}']).parse::<i64>().is_err()
                }
                Meaning::Label => language == Language::Sokolang,
                Meaning::Piece { .. } | Meaning::Parameter => false,
            };
            is_shown.then_some((definition.name, value?))
        });
    let values = named.chain(expansion.numbers.iter().copied());
    let mut all =
        Vec::from_iter(values.map(|(span, number)| Count { span, number, kind: TokenKind::Value }));
    if language == Language::Armok {
        let placed =
            routines(&expansion.text).map(|it| Count { span: expansion.place_of(it.span), ..it });
        all.extend(placed.filter(|count| count.span.range().len() == 1));
    }
    Some(all)
}
