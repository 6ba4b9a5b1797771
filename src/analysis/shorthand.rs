//! What the names and the braces of a program in shorthand stand for.

use crate::{
    lang::{
        Language,
        armok::SHORTEST_COUNTED,
        shorthand::{Expansion, Lexeme, Meaning, Shorthand, is_used_in},
    },
    source::{Diagnostics, Source, Span, shortened},
};

/// No more characters than these are shown of a piece.
const LONGEST_PIECE: usize = 300;

/// The parts of `source`, whatever errors it has. A plain program has none.
pub fn read_shorthand(language: Language, source: &Source) -> Shorthand {
    if !is_used_in(source.text()) {
        return Shorthand::default();
    }
    Shorthand::read(language, source, &mut Diagnostics::default())
}

/// Whether what is typed at `offset` goes into a name or a sum, and is none of the language's symbols.
pub fn is_in_braces(read: &Shorthand, source: &Source, offset: usize) -> bool {
    let before = &read.lexemes[..read.lexemes.partition_point(|(_, span)| span.start() < offset)];
    if before.last().is_some_and(|&(it, span)| it == Lexeme::Comment && span.touches(offset)) {
        return false;
    }
    // Faulty braces are skipped to their end, which is then no lexeme.
    let written = before.iter().rev().map(|&(_, span)| (source.slice(span), span));
    let since = Vec::from_iter(
        written.clone().take_while(|(it, _)| !["{", "}"].contains(it)).map(|(it, _)| it),
    );
    let Some(("{", brace)) = written.clone().nth(since.len()) else { return false };
    let is_in_piece = since.last() == Some(&"def") && since.contains(&"=");
    let after_lexemes = before.last().map_or(brace, |&(_, span)| span).end().min(offset);
    !is_in_piece && !source.text()[after_lexemes..offset].contains(['}', '\n'])
}

/// A name's value or a piece's expansion, in one line of the user's own text.
#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    pub span: Span,
    pub text: String,
}

impl Explanation {
    /// Of the name or the braces at `offset`.
    pub fn at(language: Language, source: &Source, offset: usize) -> Option<Self> {
        let read = read_shorthand(language, source);
        let name = read.names().find(|(name, _)| name.range().contains(&offset));
        let braces = read.uses().find(|braces| braces.range().contains(&offset));
        let span = name.map(|(name, _)| name).or(braces)?;
        let expansion = Expansion::of(language, source);
        let of_braces = || {
            let (braces, expansion) = (braces?, expansion.as_ref()?);
            let number = expansion.numbers.iter().find(|(place, _)| *place == braces);
            let meant = match number {
                Some((_, number)) => number.to_string(),
                None if read.is_in_piece(offset) => return None,
                None => in_one_line(language, expansion.text_for(braces)),
            };
            let meant = if meant.is_empty() { "no order" } else { &meant };
            Some(Self {
                span: braces,
                text: format!("{} = {meant}", one_line(source.slice(braces))),
            })
        };
        let Some((_, index)) = name else { return of_braces() };
        let (definition, name) = (&read.definitions[index], source.slice(span));
        let as_written = || Self { span, text: one_line(source.slice(definition.span)) };
        Some(match (&definition.meaning, expansion.as_ref().and_then(|it| it.values[index])) {
            (Meaning::Piece { .. }, _) => of_braces().unwrap_or_else(as_written),
            (Meaning::Parameter, _) => {
                Self { span, text: format!("{name} is a parameter of this piece") }
            }
            (Meaning::Number(_) | Meaning::Label, Some(value)) => {
                let whole = of_braces().filter(|whole| whole.span.range().len() > name.len() + 3);
                let whole = whole.map_or(String::new(), |whole| format!(", so {}", whole.text));
                Self { span, text: format!("{name} = {value}{whole}") }
            }
            (Meaning::Number(_) | Meaning::Label, None) => as_written(),
        })
    }
}

fn one_line(text: &str) -> String {
    let words = text.split_whitespace().take(LONGEST_PIECE);
    shortened(&Vec::from_iter(words).join(" "), LONGEST_PIECE)
}

/// `spelled` in one line. Armok's long stretches get counts, since nobody can count 48 letters.
fn in_one_line(language: Language, spelled: &str) -> String {
    if language == Language::Sokolang {
        return one_line(spelled);
    }
    let stretch = |stretch: &[u8]| match stretch {
        [order, ..] if stretch.len() >= SHORTEST_COUNTED && order.is_ascii_graphic() => {
            format!(" {}{} ", stretch.len(), char::from(*order))
        }
        _ => {
            String::from_iter(stretch.iter().map(|&it| if it.is_ascii() { it.into() } else { ' ' }))
        }
    };
    let stretches = spelled.as_bytes().chunk_by(u8::eq).take(2 * LONGEST_PIECE);
    one_line(&String::from_iter(stretches.map(stretch)))
}
