//! SLC, the XML form of a collection.

use std::path::Path;

use super::{
    board::Row,
    contents::{Contents, Entry, MOST_LEVELS},
    notes::{Notes, tidied},
    xml::{Attributes, Piece, Pieces, XmlError},
};
use crate::source::{Diagnostic, Diagnostics, Source, Span, is_blank};

/// The first tag that shows `source` to be SLC, if it is.
pub fn start_of_slc(source: &Source) -> Option<Span> {
    let text = source.text();
    let extension = Path::new(source.name()).extension().unwrap_or_default();
    if !text.trim_start_matches(is_blank).starts_with('<') && !extension.eq_ignore_ascii_case("slc")
    {
        return None;
    }
    let lower = text.to_ascii_lowercase();
    let mut tags = ["<sokobanlevels", "<levelcollection", "<l>"].into_iter();
    tags.find_map(|tag| lower.find(tag).map(|start| Span::new(start, start + tag.len())))
}

pub(super) fn read<'a>(source: &'a Source, warnings: &mut Diagnostics) -> Contents<'a> {
    let mut reader = Reader {
        source,
        warnings,
        contents: Contents::default(),
        author: None,
        level: None,
        element: None,
        is_unfinished: false,
    };
    let mut pieces = Pieces::of(source.text());
    for (span, piece) in &mut pieces {
        reader.take(span, piece);
        if reader.contents.entries.len() > MOST_LEVELS {
            return reader.contents;
        }
    }
    let is_cut_off = reader.is_unfinished || reader.level.is_some();
    let cause = "the file breaks off here, so levels may be missing".into();
    if let Some(error) =
        pieces.surrender().or(is_cut_off.then_some(XmlError { span: source.end(), cause }))
    {
        reader.level.get_or_insert_with(|| entry(error.span, Notes::default()));
        reader.note(error);
        reader.end_level();
    }
    reader.contents
}

fn entry<'a>(start: Span, notes: Notes) -> Entry<'a> {
    Entry { start, rows: Ok(Vec::new()), notes, games: Vec::new() }
}

struct Reader<'a, 'w> {
    source: &'a Source,
    warnings: &'w mut Diagnostics,
    contents: Contents<'a>,
    /// The author of the levels that name no author.
    author: Option<String>,
    level: Option<Entry<'a>>,
    /// The text so far of a level's open `L`, or else of the file's `Title`.
    element: Option<Row<'a>>,
    /// Whether the list of levels has begun and not ended.
    is_unfinished: bool,
}

impl<'a> Reader<'a, '_> {
    fn take(&mut self, span: Span, piece: Piece<'a>) {
        match piece {
            Piece::Open(name, attributes) => self.open(span, &name, attributes),
            Piece::Close(name) => self.close(span, &name),
            Piece::Text(text) => match &mut self.element {
                Some(row) if row.text.is_empty() => *row = Row { text, span },
                Some(row) => {
                    *row.text.to_mut() += &text;
                    row.span = row.span.to(span);
                }
                None => {}
            },
            Piece::Broken(error) => self.note(error),
        }
    }

    fn open(&mut self, span: Span, name: &str, attributes: Result<Attributes, XmlError>) {
        let value = |key| tidied(attributes.as_ref().ok()?.get(key)?);
        // What the format calls `Copyright` holds the author's name.
        let author = || value("copyright").or_else(|| value("author"));
        let empty = Row { text: "".into(), span };
        match name {
            "sokobanlevels" => self.is_unfinished = true,
            "levelcollection" => {
                self.end_level();
                self.is_unfinished = true;
                self.author = author();
            }
            "level" => {
                self.end_level();
                let title = value("id").or_else(|| value("name"));
                let author = author().or_else(|| self.author.clone());
                self.level = Some(entry(span, Notes { title, author, ..Notes::default() }));
            }
            "l" => {
                self.expect_no_row();
                if self.level.is_none() {
                    self.level = Some(entry(span, Notes::default()));
                    self.note(XmlError { span, cause: "this row is in no `<Level>`".into() });
                }
                self.element = Some(empty);
            }
            "title" if self.level.is_none() => self.element = Some(empty),
            _ => self.expect_no_row(),
        }
        attributes.err().into_iter().for_each(|error| self.note(error));
    }

    fn close(&mut self, span: Span, name: &str) {
        match (name, &mut self.level) {
            ("l", Some(level)) => match (self.element.take(), &mut level.rows) {
                (Some(row), Ok(rows)) => rows.push(row),
                _ => self.note(XmlError { span, cause: "this row lacks its `<L>`".into() }),
            },
            ("title", None) => {
                let title = self.element.take().and_then(|title| {
                    tidied(&Vec::from_iter(title.text.split_whitespace()).join(" "))
                });
                self.contents.name = self.contents.name.take().or(title);
            }
            ("level", _) => self.end_level(),
            ("levelcollection" | "sokobanlevels", _) => {
                self.end_level();
                self.is_unfinished = false;
            }
            _ => {}
        }
    }

    fn expect_no_row(&mut self) {
        if let Some(Row { span, .. }) = self.level.as_ref().and_then(|_| self.element.take()) {
            self.note(XmlError { span, cause: "this row lacks its `</L>`".into() });
        }
    }

    fn end_level(&mut self) {
        self.expect_no_row();
        self.element = None;
        self.contents.entries.extend(self.level.take());
    }

    /// A level's first error is why it can't be read. Outside a level, an error costs nothing.
    fn note(&mut self, XmlError { span, cause }: XmlError) {
        match &mut self.level {
            Some(Entry { rows: Err(_), .. }) => {}
            Some(level) => level.rows = Err(Diagnostic::error(cause).at(self.source, span)),
            None => self.warnings.push(self.source.warning(span, cause)),
        }
    }
}
