//! The numbers that Armok's text does not show: each long stretch's length, and each routine's number.

use super::tokens::TokenKind;
use crate::{
    lang::armok::{SHORTEST_COUNTED, Token, stretches, tokens},
    source::Span,
};

/// A number for a part of the text. It numbers a routine if the part is a [`TokenKind::Structure`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Count {
    pub span: Span,
    pub number: usize,
    pub kind: TokenKind,
}

/// The counts of `text`, in order.
pub fn counts(text: &str) -> Vec<Count> {
    let count = |span, number, token| Count { span, number, kind: TokenKind::of_armok(token) };
    let routines = openings(text).zip(1..).map(|(span, number)| count(span, number, Token::Dwarf));
    let long = stretches(text).into_iter().filter(|stretch| stretch.length >= SHORTEST_COUNTED);
    let lengths =
        long.map(|stretch| count(stretch.span, stretch.length, Token::Order(stretch.order)));
    let mut all: Vec<_> = routines.chain(lengths).collect();
    all.sort_by_key(|count| count.span);
    all
}

/// Where each routine's `+` or `-` stands.
pub(super) fn openings(text: &str) -> impl Iterator<Item = Span> {
    let openings = tokens(text).filter(|(token, _)| matches!(token, Token::Dwarf | Token::Routine));
    openings.map(|(_, span)| span)
}
