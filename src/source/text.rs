//! A named text, which may be a string inside another.

use std::sync::Arc;

use super::{
    Position, SavedForm, Span,
    decode::{Decoded, EncodingIssueAt, unify_line_ends},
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
    issue: EncodingIssueAt,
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
        Self(Arc::new(Contents { name: name.into(), text, form, issue: None, embedding: None }))
    }

    /// The text of a file's bytes, in whichever encoding they are.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Self {
        let Decoded { text, form, issue } = Decoded::of(bytes);
        Self(Arc::new(Contents { name: name.into(), text, form, issue, embedding: None }))
    }

    /// The value of a string literal in this source. Its errors point into this source.
    pub fn embed(&self, text: &str, anchors: Vec<(usize, usize)>) -> Self {
        // Escaped line ends are unified without moving any byte, so the anchors hold.
        let text = text.replace("\r\n", " \n").replace('\r', "\n");
        let embedding = Some(Embedding { outer: self.clone(), anchors });
        let name = self.0.name.clone();
        Self(Arc::new(Contents { name, text, form: self.0.form, issue: None, embedding }))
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

    /// The first byte about which the decoding is in doubt.
    pub(super) fn encoding_issue(&self) -> EncodingIssueAt {
        self.0.issue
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

    /// Where the byte `offset` of its file is in this text. An escape stands for what it gives.
    pub fn offset_from_file(&self, offset: usize) -> usize {
        let Some(Embedding { anchors, .. }) = &self.0.embedding else { return offset };
        let next = anchors.partition_point(|&(_, outer)| outer <= offset);
        let Some(&(inner, outer)) = anchors[..next].last() else { return 0 };
        let most = anchors.get(next).map_or(self.text().len(), |&(end, _)| end.saturating_sub(1));
        self.text().floor_char_boundary((inner + offset - outer).min(most.max(inner)))
    }

    /// Whether both are the same text, in the same place of files with one name.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let start = |source: &Self| source.in_file(Span::EMPTY).1;
        (self.name(), start(self), self.text()) == (other.name(), start(other), other.text())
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

/// `text` with each of the `edits` made. They come in the order of their spans, and may overlap.
pub fn spliced(text: &str, edits: impl IntoIterator<Item = (Span, impl AsRef<str>)>) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for (span, replacement) in edits {
        result.extend([&text[copied..span.start().max(copied)], replacement.as_ref()]);
        copied = copied.max(span.end());
    }
    result + &text[copied..]
}

/// White space, with the invisible characters that come along from web pages.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}
