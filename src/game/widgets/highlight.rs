//! The colours of source text in all three languages. It works on broken text too.

use bevy_egui::egui::Color32;

use super::theme::{ASH, BLUE, GOLD, GREEN, ORANGE, PARCHMENT, RED, TEAL, TEXT, VIOLET};
use crate::{
    lang::{
        Language,
        armok::{self, Order},
        sokolang::{Zone, Zones},
    },
    source::{Source, Span},
    terrain::syntax::{self, Keyword, Token},
};

/// The language that a text is coloured as.
#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Syntax {
    Program(Language),
    World,
}

impl Syntax {
    /// A colour for each byte of `text`.
    pub fn colours(self, text: &str) -> Vec<Color32> {
        let mut colours = vec![ASH; text.len()];
        let mut paint =
            |span: Span, colour| colours.get_mut(span.range()).unwrap_or_default().fill(colour);
        match self {
            Self::Program(Language::Armok) => {
                armok::tokens(text).for_each(|(token, span)| paint(span, of_armok(token)))
            }
            Self::Program(Language::Sokolang) => of_sokolang(text, paint),
            Self::World => {
                syntax::tokens(text).for_each(|(token, span)| paint(span, of_world(token)))
            }
        }
        colours
    }
}

pub(super) fn of_armok(token: armok::Token) -> Color32 {
    match token {
        armok::Token::Dwarf | armok::Token::Routine => GOLD,
        armok::Token::Order(Order::Left | Order::Right) => BLUE,
        armok::Token::Order(Order::Mine) => ORANGE,
        armok::Token::Order(Order::Dump) => VIOLET,
        armok::Token::Order(Order::Work) => TEAL,
        armok::Token::Comment | armok::Token::LoneCommentMark => ASH,
    }
}

fn of_sokolang(text: &str, mut paint: impl FnMut(Span, Color32)) {
    let source = Source::new("", text);
    let Ok(zones) = Zones::split(&source) else { return paint(Span::new(0, text.len()), TEXT) };
    for zone in Zone::ALL {
        for line in zones.lines(&source, zone) {
            let start = Span::within(source.text(), line).start();
            for (offset, character) in line.char_indices() {
                let colour = match (zone, character.to_ascii_lowercase()) {
                    (Zone::Map, '#' | '.') | (Zone::Stacks, ',' | ':') => ASH,
                    (Zone::Map, '*') | (Zone::Actions, '+' | '-' | '@' | '[' | ']') => GOLD,
                    (Zone::Map | Zone::Stacks, '@') | (Zone::Actions, 'w') => TEAL,
                    (Zone::Actions, 'p') => VIOLET,
                    (Zone::Actions, 'a'..='z') => BLUE,
                    (_, 'a'..='z') => ORANGE,
                    _ => PARCHMENT,
                };
                paint(Span::of_char(start + offset, character), colour);
            }
        }
    }
}

fn of_world(token: Token) -> Color32 {
    match token {
        Token::Int | Token::Float => ORANGE,
        Token::Keyword(Keyword::X | Keyword::Y | Keyword::Seed | Keyword::Hash) => TEAL,
        Token::Keyword(
            Keyword::Let | Keyword::In | Keyword::If | Keyword::Then | Keyword::Else,
        ) => VIOLET,
        Token::Keyword(_) => BLUE,
        Token::Cell => GREEN,
        Token::Import => GOLD,
        Token::Comment => ASH,
        Token::Unclosed(_) | Token::Stray(_) => RED,
        Token::Name | Token::Infix(_) | Token::Mark(_) | Token::End => TEXT,
    }
}
