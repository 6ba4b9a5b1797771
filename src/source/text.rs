//! A named text, which may be a string inside another.

use std::sync::Arc;

use super::{
    Diagnostic, Position, SavedForm, Span,
    decode::{Decoded, Doubt, DoubtAt, unify_line_ends},
    printable,
};

/// A text with its name. Cloning shares it.
#[derive(Clone, Debug)]
pub struct Source(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    name: String,
    text: String,
    form: SavedForm,
    doubt: DoubtAt,
    embedding: Option<Embedding>,
}

/// Where a string literal's text stands in the file that holds it.
#[derive(Debug)]
struct Embedding {
    outer: Source,
    /// Pairs of inner and outer offsets: one at the start, and one after each escape.
    anchors: Vec<(usize, usize)>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = unify_line_ends(text.strip_prefix('\u{feff}').unwrap_or(text));
        let form = SavedForm::default();
        Self(Arc::new(Contents { name: name.into(), text, form, doubt: None, embedding: None }))
    }

    /// The text of a file's bytes, in whichever encoding they are.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Self {
        let Decoded { text, form, doubt } = Decoded::of(bytes);
        Self(Arc::new(Contents { name: name.into(), text, form, doubt, embedding: None }))
    }

    /// The value of a string literal in this source. Its errors point into this source.
    pub fn embed(&self, text: &str, anchors: Vec<(usize, usize)>) -> Self {
        // Escaped line ends are unified without moving any byte, so the anchors hold.
        let text = text.replace("\r\n", " \n").replace('\r', "\n");
        let embedding = Some(Embedding { outer: self.clone(), anchors });
        let name = self.0.name.clone();
        Self(Arc::new(Contents { name, text, form: self.0.form, doubt: None, embedding }))
    }

    pub fn name(&self) -> &str {
        &self.0.name
    }

    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The encoding and line ends that its file had.
    pub fn form(&self) -> SavedForm {
        self.0.form
    }

    /// A warning at the first doubtful byte, if the encoding was a guess or some bytes broke it.
    pub fn encoding_warning(&self) -> Option<Diagnostic> {
        let (doubt, offset) = self.0.doubt?;
        let (message, help) = match doubt {
            Doubt::Guessed => (
                "this file is not UTF-8, so its encoding is a guess: Windows-1252".into(),
                "if this character is wrong, convert the file to UTF-8",
            ),
            Doubt::Stray(byte) => (
                format!("the byte 0x{byte:02X} is not UTF-8, which is this file's encoding"),
                "each such byte is read as Windows-1252, and saved as UTF-8 for that character",
            ),
            Doubt::Mislabelled(declared) => (
                format!("this file declares {}, but its encoding is UTF-8", declared.name()),
                "it is read as UTF-8; write `encoding=\"UTF-8\"` in its first line",
            ),
            Doubt::Malformed(encoding) => (
                format!("these bytes are not {}, which is this file's encoding", encoding.name()),
                "all such bytes are read and saved as `\u{fffd}`",
            ),
        };
        let character = self.text()[offset..].chars().next()?;
        Some(self.warning(Span::of_char(offset, character), message).help(help))
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text()[span.range()]
    }

    /// The empty span after the last thing written.
    pub fn end(&self) -> Span {
        let end = self.text().trim_end().len();
        Span::new(end, end)
    }

    /// The file that holds `span`, and the span there.
    pub fn in_file(&self, span: Span) -> (&Self, Span) {
        let Some(Embedding { outer, anchors }) = &self.0.embedding else {
            return (self, span);
        };
        let outward = |offset: usize| {
            let before = anchors.partition_point(|&(inner, _)| inner <= offset);
            let (inner, outer) = anchors[..before].last().copied().unwrap_or_default();
            outer + offset - inner
        };
        outer.in_file(Span::new(outward(span.start()), outward(span.end())))
    }

    /// The line and column of `span` in its file.
    pub fn position(&self, span: Span) -> Position {
        let (file, span) = self.in_file(span);
        Position::of(file.text(), span.start())
    }

    /// `file:line:column`.
    pub fn locate(&self, span: Span) -> String {
        format!("{}:{}", printable(self.name()), self.position(span))
    }

    pub fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self, span)
    }

    pub fn warning(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(message).at(self, span)
    }
}

/// An index of a source's lines, for when many positions are needed.
pub struct Lines<'a> {
    source: &'a Source,
    starts: Vec<usize>,
    is_ascii: bool,
}

impl<'a> Lines<'a> {
    pub fn of(source: &'a Source) -> Self {
        let text = source.in_file(Span::EMPTY).0.text();
        let starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(newline, _)| newline + 1));
        Self { source, starts: starts.collect(), is_ascii: text.is_ascii() }
    }

    /// The same as [`Source::position`].
    pub fn position(&self, span: Span) -> Position {
        let (file, span) = self.source.in_file(span);
        let line = self.starts.partition_point(|&start| start <= span.start());
        let before =
            &file.text()[self.starts[line - 1]..file.text().floor_char_boundary(span.start())];
        Position {
            line,
            column: 1 + if self.is_ascii { before.len() } else { before.chars().count() },
        }
    }
}

/// White space, with the invisible characters that come along from web pages.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// The error for a character that has no place at `offset`, naming the usual culprits.
pub fn unexpected_character(source: &Source, offset: usize, character: char) -> Diagnostic {
    let span = Span::of_char(offset, character);
    match character {
        '“' | '”' | '„' | '‘' | '’' => source
            .error(span, format!("`{character}` is a curly quote"))
            .help("a word processor or web page changed it; type a straight quote in its place"),
        '–' | '—' | '−' => source
            .error(span, format!("`{character}` is a typographic dash"))
            .help("type a plain `-` in its place"),
        _ => source.error(span, format!("unexpected character `{character}`")),
    }
}
