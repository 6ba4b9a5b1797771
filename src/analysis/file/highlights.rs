//! What to colour in a file.

use super::text::Text;
use crate::{
    analysis::tokens::TokenKind,
    scenario::Lexeme,
    source::{Span, is_blank},
};

/// An editor would not draw more, and a message with more takes gigabytes to make.
const MOST_HIGHLIGHTS: usize = 250_000;

impl Text {
    /// The first highlights, in order. None has a line break, or white space at either end.
    pub fn highlights(&self) -> Vec<(Span, TokenKind)> {
        let (text, kinds) = (self.file.text(), self.kinds());
        let mut highlights = Vec::new();
        for line in text.lines() {
            let line = Span::within(text, line);
            let mut start = line.start();
            for alike in kinds[line.range()].chunk_by(|a, b| a == b) {
                let written = text.get(start..start + alike.len()).unwrap_or_default();
                let written = written.trim_matches(is_blank);
                if !written.is_empty() {
                    highlights.push((Span::within(text, written), alike[0]));
                }
                if highlights.len() == MOST_HIGHLIGHTS {
                    return highlights;
                }
                start += alike.len();
            }
        }
        highlights
    }

    /// Gives a kind for each byte of the file.
    fn kinds(&self) -> Vec<TokenKind> {
        let mut kinds = vec![TokenKind::Other; self.file.text().len()];
        let mut note =
            |span: Span, kind| kinds.get_mut(span.range()).unwrap_or_default().fill(kind);
        let mut lexer = self.lexer();
        for (lexeme, span) in &mut lexer {
            let kind = match lexeme {
                Lexeme::Field => TokenKind::Field,
                Lexeme::Choice => TokenKind::Cell,
                Lexeme::Literal => TokenKind::Number,
                Lexeme::String => TokenKind::Prose,
                Lexeme::Mark => TokenKind::Other,
            };
            note(span, kind);
        }
        lexer.comments().iter().for_each(|&comment| note(comment, TokenKind::Comment));
        for part in &self.parts {
            let mut start = 0;
            for alike in part.syntax.kinds(part.source.text()).chunk_by(|a, b| a == b) {
                note(part.in_file(Span::new(start, start + alike.len())), alike[0]);
                start += alike.len();
            }
        }
        kinds
    }
}
