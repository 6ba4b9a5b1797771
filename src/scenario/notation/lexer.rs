//! The pieces of a scenario's text, each with the path that leads there, however broken the text is.

use super::{
    layout::{Kind, plain_name},
    scanner::{DEEPEST, Scanner},
};
use crate::source::Span;

/// These names may stand before a bracket, and say nothing of what the bracket holds.
const STRUCT_NAMES: [&str; 8] =
    ["Some", "Scenario", "Case", "Challenge", "Limits", "SeedRange", "Region", "Entry"];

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

/// One step of a [path](Lexer::path). `Some(...)` around a value is no step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Inside<'a> {
    /// The value of this field.
    Field(&'a str),
    /// The brackets after this choice.
    Variant(&'a str),
    /// A struct's brackets, where a field's name comes next.
    Struct,
    List,
    MapKey,
    MapValue,
}

/// Gives each piece but the comments.
pub struct Lexer<'a> {
    text: &'a str,
    scanner: Scanner<'a>,
    open: Vec<Bracket<'a>>,
    /// The last piece, which gives a bracket or a colon its meaning.
    last: (Lexeme, &'a str),
}

struct Bracket<'a> {
    mark: &'a str,
    /// The name that stands before the bracket.
    name: Option<&'a str>,
    /// The field whose value has begun. In a map, the colon stands in for a field.
    field: Option<&'a str>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, scanner: Scanner::new(text), open: Vec::new(), last: (Lexeme::Mark, "") }
    }

    /// The way from the outermost bracket to the last piece, as in `[Field("goals"), List]`.
    pub fn path(&self) -> Vec<Inside<'a>> {
        let steps = self.open.iter().flat_map(|bracket| {
            let variant = bracket.name.filter(|name| !STRUCT_NAMES.contains(name));
            let inner = match (bracket.mark, bracket.field) {
                ("{", None) => Some(Inside::MapKey),
                ("{", Some(_)) => Some(Inside::MapValue),
                (_, Some(field)) => Some(Inside::Field(field)),
                ("[", None) => Some(Inside::List),
                _ if variant.is_some() || bracket.name == Some("Some") => None,
                _ => Some(Inside::Struct),
            };
            [variant.map(Inside::Variant), inner]
        });
        steps.flatten().collect()
    }

    /// Each string that is still to come, with its path.
    pub fn strings(mut self) -> impl Iterator<Item = (Span, Vec<Inside<'a>>)> {
        std::iter::from_fn(move || {
            let (_, literal) = self.find(|&(lexeme, _)| lexeme == Lexeme::String)?;
            Some((literal, self.path()))
        })
    }

    /// How many brackets are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// The comments before the last piece, or all of them once the text has ended.
    pub fn comments(&self) -> &[Span] {
        &self.scanner.comments
    }

    fn follow(&mut self, lexeme: Lexeme, piece: &'a str) {
        let (last_lexeme, last) = std::mem::replace(&mut self.last, (lexeme, piece));
        let name = (last_lexeme == Lexeme::Choice).then_some(last);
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

impl Iterator for Lexer<'_> {
    type Item = (Lexeme, Span);

    fn next(&mut self) -> Option<Self::Item> {
        if self.open.len() > DEEPEST {
            return None;
        }
        let (kind, span) = self.scanner.piece()?;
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
