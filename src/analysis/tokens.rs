//! The kinds of token in all three languages. It works on broken text too.

use self::TokenKind::*;
use super::shorthand::read_shorthand;
use crate::{
    lang::{
        Language,
        armok::{self, Order},
        shorthand::{self, Lexeme},
        sokolang::{Zone, Zones},
    },
    source::{Source, Span},
    terrain::syntax::{self, Keyword as Word, Token},
};

/// The language that a text is read as.
#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Syntax {
    Program(Language),
    World,
}

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenKind {
    /// A comment, a space, or whatever else is only there to be read past.
    Comment,
    /// What starts a routine, a group or an import, and a mark on a map.
    Structure,
    Walk,
    Mine,
    /// Dumping, and switching between push and pull.
    Haul,
    /// A `w`, and the player.
    Work,
    Crate,
    Value,
    Number,
    /// The world's coordinates, seed and hash.
    Variable,
    Keyword,
    Function,
    Cell,
    /// One of shorthand's names.
    Name,
    /// A name that a world binds.
    Binding,
    Field,
    /// A string of a scenario that holds no program or world.
    Prose,
    Invalid,
    Other,
}

impl Syntax {
    /// A kind for each byte of `text`.
    pub fn kinds(self, text: &str) -> Vec<TokenKind> {
        let mut kinds = vec![Comment; text.len()];
        let mut note =
            |span: Span, kind| kinds.get_mut(span.range()).unwrap_or_default().fill(kind);
        match self {
            Self::Program(language) if shorthand::is_used_in(text) => {
                of_shorthand(language, text, note)
            }
            Self::Program(Language::Armok) => {
                armok::tokens(text).for_each(|(token, span)| note(span, TokenKind::of_armok(token)))
            }
            Self::Program(Language::Sokolang) => of_sokolang(text, note),
            Self::World => {
                syntax::tokens(text).for_each(|(token, span)| note(span, of_world(token)))
            }
        }
        kinds
    }
}

impl TokenKind {
    pub(super) fn of_armok(token: armok::Token) -> Self {
        match token {
            armok::Token::Dwarf | armok::Token::Routine => Structure,
            armok::Token::Order(Order::Left | Order::Right) => Walk,
            armok::Token::Order(Order::Mine) => Mine,
            armok::Token::Order(Order::Dump) => Haul,
            armok::Token::Order(Order::Work) => Work,
            armok::Token::Comment | armok::Token::LoneCommentMark => Comment,
        }
    }
}

fn of_shorthand(language: Language, text: &str, mut note: impl FnMut(Span, TokenKind)) {
    let read = read_shorthand(language, &Source::new("", text));
    if language == Language::Armok {
        for (offset, symbol) in text.char_indices() {
            let kind = match (symbol, Order::from_char(symbol)) {
                (_, Some(order)) => TokenKind::of_armok(armok::Token::Order(order)),
                ('+' | '-', _) => Structure,
                ('0'..='9', _) => Value,
                _ => Other,
            };
            note(Span::of_char(offset, symbol), kind);
        }
    } else {
        of_sokolang(text, &mut note);
        for declaration in read.declarations() {
            of_zone(
                Zone::Actions,
                text,
                text.get(declaration.range()).unwrap_or(&text[..0]),
                &mut note,
            );
        }
    }
    for &(lexeme, span) in &read.lexemes {
        let kind = match lexeme {
            Lexeme::Comment => Comment,
            Lexeme::Keyword => Keyword,
            Lexeme::Name => Name,
            Lexeme::Number => Value,
            Lexeme::Mark => Other,
        };
        note(span, kind);
    }
}

fn of_sokolang(text: &str, mut note: impl FnMut(Span, TokenKind)) {
    let source = Source::new("", text);
    let Ok(zones) = Zones::split(&source) else { return note(Span::new(0, text.len()), Other) };
    for zone in Zone::ALL {
        for line in zones.lines(&source, zone) {
            of_zone(zone, source.text(), line, &mut note);
        }
    }
}

/// Notes the kinds that `part` of `text` has in this zone.
fn of_zone(zone: Zone, text: &str, part: &str, note: &mut impl FnMut(Span, TokenKind)) {
    let start = Span::within(text, part).start();
    for (offset, character) in part.char_indices() {
        let kind = match (zone, character.to_ascii_lowercase()) {
            (Zone::Map, '#' | '.') | (Zone::Stacks, ',' | ':') => Comment,
            (Zone::Map, '*') | (Zone::Actions, '+' | '-' | '@' | '[' | ']') => Structure,
            (Zone::Map | Zone::Stacks, '@') | (Zone::Actions, 'w') => Work,
            (Zone::Actions, 'p') => Haul,
            (Zone::Actions, 'a'..='z') => Walk,
            (_, 'a'..='z') => Crate,
            _ => Value,
        };
        note(Span::of_char(start + offset, character), kind);
    }
}

fn of_world(token: Token) -> TokenKind {
    match token {
        Token::Int | Token::Float => Number,
        Token::Keyword(Word::X | Word::Y | Word::Seed | Word::Hash) => Variable,
        Token::Keyword(Word::Let | Word::In | Word::If | Word::Then | Word::Else) => Keyword,
        Token::Keyword(_) => Function,
        Token::Cell => Cell,
        Token::Import => Structure,
        Token::Comment => Comment,
        Token::Unclosed(_) | Token::Stray(_) => Invalid,
        Token::Name => Binding,
        Token::Infix(_) | Token::Mark(_) | Token::End => Other,
    }
}
