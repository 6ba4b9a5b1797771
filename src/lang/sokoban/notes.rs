//! Titles and credit, and the lines of text that give them.

use crate::source::{is_blank, shortened};

const LONGEST_VALUE: usize = 200;
/// In characters. A line that is longer may be a title, but does not show where a file has them.
const LONGEST_USUAL_TITLE: usize = 60;
const MOST_LINES_OF_HEADING: usize = 12;

/// What a `Key: value` line is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum NoteKind {
    Title,
    Author,
    Copyright,
    Collection,
    Other,
}

impl NoteKind {
    /// A line that starts with a known key is never a title.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_lowercase();
        Some(match &*name {
            "title" => Self::Title,
            "author" | "authors" | "author(s)" => Self::Author,
            "copyright" => Self::Copyright,
            "collection" | "set" => Self::Collection,
            "comment" | "comment-end" | "comment_end" | "date" | "description" | "difficulty"
            | "email" | "e-mail" | "homepage" | "id" | "mail" | "note" | "solution" | "solver"
            | "url" | "website" => Self::Other,
            _ if name.starts_with("date ") => Self::Other,
            _ => return None,
        })
    }
}

/// A line that says something.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Line<'a> {
    Field(NoteKind, &'a str),
    /// Any other text, without a comment's mark.
    Words(&'a str),
}

impl<'a> Line<'a> {
    /// A line that gives neither a title nor credit.
    pub const REMARK: Self = Self::Field(NoteKind::Other, "");

    pub fn of(text: &'a str) -> Self {
        let field =
            text.split_once(':').and_then(|(key, value)| Some((NoteKind::named(key)?, value)));
        field.map_or(Self::Words(text), |(key, value)| Self::Field(key, value))
    }

    pub fn kind(self) -> Option<NoteKind> {
        match self {
            Self::Field(key, _) => Some(key),
            Self::Words(_) => None,
        }
    }

    pub fn is_title(&self) -> bool {
        self.kind() == Some(NoteKind::Title)
    }

    pub fn is_credit(&self) -> bool {
        matches!(self.kind(), Some(NoteKind::Author | NoteKind::Copyright))
    }
}

/// What is known of a level, or of a run of them.
#[derive(Clone, Debug, Default)]
pub(super) struct Notes {
    pub title: Option<String>,
    pub author: Option<String>,
    pub copyright: Option<String>,
    pub collection: Option<String>,
}

impl Notes {
    /// The first value of each key counts.
    pub fn of(lines: &[Line]) -> Self {
        let value = |wanted| {
            lines.iter().find_map(|line| match *line {
                Line::Field(key, value) if key == wanted => tidied(value),
                _ => None,
            })
        };
        Self {
            title: value(NoteKind::Title),
            author: value(NoteKind::Author),
            copyright: value(NoteKind::Copyright),
            collection: value(NoteKind::Collection),
        }
    }

    /// These, with their blanks filled from `other`.
    pub fn or(self, other: Self) -> Self {
        Self {
            title: self.title.or(other.title),
            author: self.author.or(other.author),
            copyright: self.copyright.or(other.copyright),
            collection: self.collection.or(other.collection),
        }
    }
}

pub(super) fn tidied(text: &str) -> Option<String> {
    let text = text.trim_matches(is_blank);
    let unquoted =
        ['\'', '"'].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote));
    let text = unquoted.unwrap_or(text).replace(char::is_control, " ");
    (!text.is_empty()).then(|| shortened(&text, LONGEST_VALUE))
}

pub(super) fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` is like `7` or `Level 7`.
fn is_numbered(text: &str) -> bool {
    text.ends_with(|last: char| last.is_ascii_digit()) && text.split_whitespace().count() <= 2
}

fn is_quoted(text: &str) -> bool {
    ['\'', '"'].iter().any(|&quote| text.starts_with(quote) && text.ends_with(quote))
}

/// Whether `text` reads as a sentence rather than as a title.
pub(super) fn is_prose(text: &str) -> bool {
    text.chars().nth(LONGEST_USUAL_TITLE).is_some()
        || (text.ends_with(['.', ':']) && text.split_whitespace().nth(2).is_some())
}

/// A title that is known only by its place.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    /// The index of its first line.
    pub at: usize,
    pub title: String,
    pub is_prose: bool,
}

impl Heading {
    /// What the words of a paragraph say, if they are one line, or a number with a name below it.
    pub fn in_paragraph(lines: &[Line], first_index: usize) -> Option<Self> {
        let words = lines.iter().zip(first_index..).filter_map(|(line, at)| match *line {
            Line::Words(text) => Some((at, text)),
            Line::Field(..) => None,
        });
        let mut words = Vec::from_iter(words.take(MOST_LINES_OF_HEADING + 1));
        // Remarks may stand beside a number and its name.
        let number = words.iter().position(|(_, text)| is_numbered(text));
        let name = words.iter().rposition(|(_, text)| is_quoted(text));
        if let Some((number, name)) = number.zip(name).filter(|(number, name)| number < name)
            && words.len() <= MOST_LINES_OF_HEADING
        {
            words = vec![words[number], words[name]];
        }
        let (at, title, is_prose) = match words[..] {
            [(at, title)] => (at, tidied(title)?, is_prose(title)),
            [(at, number), (_, name)] if name.starts_with(['\'', '"']) => {
                (at, format!("{}: {}", tidied(number)?, tidied(name)?), false)
            }
            [(at, number), (_, remark)] if is_number(number) && !is_number(remark) => {
                (at, tidied(number)?, false)
            }
            _ => return None,
        };
        Some(Self { at, title, is_prose })
    }
}
