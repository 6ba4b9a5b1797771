//! A walk through a scenario's text that knows which field it is in, however broken the text is.

use super::{
    layout::{Kind, plain_name},
    scanner::{DEEPEST, Scanner},
};
use crate::source::Span;

/// These may stand before a bracket, and say nothing of what is in it.
const STRUCT_NAMES: [&str; 7] =
    ["Scenario", "Case", "Challenge", "Limits", "SeedRange", "Region", "Entry"];

/// A piece of RON.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lexeme {
    /// A name with a colon after it.
    Field,
    /// Any other name.
    Choice,
    /// A number or a character.
    Literal,
    String,
    /// A bracket, a comma, or anything else.
    Mark,
}

/// Gives each piece but the comments.
pub struct Walk<'a> {
    text: &'a str,
    scanner: Scanner<'a>,
    open: Vec<Bracket<'a>>,
    /// The last piece, which gives a bracket or a colon its meaning.
    last: (Lexeme, &'a str),
}

struct Bracket<'a> {
    mark: &'a str,
    /// The name before it, or nothing.
    name: &'a str,
    /// The field whose value has begun. In a map it is a colon.
    field: Option<&'a str>,
}

impl<'a> Walk<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, scanner: Scanner::new(text), open: Vec::new(), last: (Lexeme::Mark, "") }
    }

    /// The fields and choices that lead to here, as in `scenario cases goals Rocks count`. It ends
    /// in `(` where a field's name or a choice's one value comes next.
    pub fn path(&self) -> String {
        let mut words = vec!["scenario"];
        for bracket in &self.open {
            let says_more =
                !["", "Some"].contains(&bracket.name) && !STRUCT_NAMES.contains(&bracket.name);
            words.extend(says_more.then_some(bracket.name).into_iter().chain(bracket.field));
        }
        let innermost =
            self.open.iter().rfind(|bracket| bracket.name != "Some" || bracket.field.is_some());
        if innermost.is_some_and(|bracket| bracket.mark == "(" && bracket.field.is_none()) {
            words.push("(");
        }
        words.join(" ")
    }

    /// How many brackets are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Those that it has passed.
    pub fn comments(&self) -> &[Span] {
        &self.scanner.comments
    }

    fn follow(&mut self, lexeme: Lexeme, piece: &'a str) {
        let (last_lexeme, last) = std::mem::replace(&mut self.last, (lexeme, piece));
        let name = if last_lexeme == Lexeme::Choice { last } else { "" };
        match (piece, self.open.last_mut()) {
            ("(" | "[" | "{", _) => self.open.push(Bracket { mark: piece, name, field: None }),
            (")" | "]" | "}", _) => _ = self.open.pop(),
            (":", Some(bracket)) => {
                bracket.field = Some(if last_lexeme == Lexeme::Field { last } else { piece })
            }
            (_, Some(bracket)) if piece == "," || lexeme == Lexeme::Field => bracket.field = None,
            _ => {}
        }
    }
}

impl Iterator for Walk<'_> {
    type Item = (Lexeme, Span);

    fn next(&mut self) -> Option<Self::Item> {
        let (kind, span) = self.scanner.piece().filter(|_| self.open.len() <= DEEPEST)?;
        let piece = plain_name(&self.text[span.range()]);
        let lexeme = match (kind, piece.chars().next().unwrap_or_default()) {
            (Kind::Text { .. }, _) => Lexeme::String,
            (_, first) if first.is_alphabetic() && self.scanner.is_before(':') => Lexeme::Field,
            (_, first) if first.is_alphabetic() => Lexeme::Choice,
            (_, '0'..='9' | '-' | '\'') => Lexeme::Literal,
            _ => Lexeme::Mark,
        };
        self.follow(lexeme, piece);
        Some((lexeme, span))
    }
}
