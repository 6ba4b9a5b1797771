//! Titles and credit, and which level the text between two boards is about.

use super::lines::{Block, Line};
use crate::source::{is_blank, shortened};

const LONGEST_VALUE: usize = 200;
/// A line with one of these before a colon is never a title.
const KEYS: [&str; 13] = [
    "title",
    "author",
    "authors",
    "copyright",
    "collection",
    "set",
    "comment",
    "date",
    "email",
    "website",
    "homepage",
    "description",
    "solution",
];

/// What is known of a level, or of a whole file.
#[derive(Debug, Default)]
pub(super) struct Notes {
    pub title: Option<String>,
    pub author: Option<String>,
    pub copyright: Option<String>,
    pub collection: Option<String>,
    /// A `Title:` wins over a title that is only known by its place.
    has_title_field: bool,
    has_board: bool,
}

/// The key in lower case, and the value.
fn field(line: Line<'_>) -> Option<(String, &str)> {
    let Line::Text(text) = line else { return None };
    let (key, value) = text.split_once(':')?;
    let key = key.trim().to_lowercase();
    (KEYS.contains(&&*key) || key.starts_with("date ")).then_some((key, value))
}

fn tidied(text: &str) -> Option<String> {
    let text = text.trim_matches(is_blank);
    let unquoted =
        ['\'', '"'].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote));
    let text = unquoted.unwrap_or(text).replace(char::is_control, " ");
    (!text.is_empty()).then(|| shortened(&text, LONGEST_VALUE))
}

/// The title that `paragraph` is: one line, or a number with a quoted name below it.
fn title_in(paragraph: &[Line]) -> Option<String> {
    let words: Vec<_> = paragraph.iter().copied().filter(|&line| field(line).is_none()).collect();
    match words[..] {
        [Line::Text(title)] => tidied(title),
        [Line::Text(number), Line::Text(name)] if name.starts_with(['\'', '"']) => {
            Some(format!("{}: {}", tidied(number)?, tidied(name)?))
        }
        _ => None,
    }
}

/// Where a file has its `Title:` notes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TitlePlace {
    BelowBoard,
    AboveBoard,
}

impl TitlePlace {
    /// They are above if there is one before the first board and more after it, but none after the last.
    pub fn in_file(blocks: &[Block]) -> Self {
        let is_title = |block: &Block| matches!(block, Block::Text(line) if field(*line).is_some_and(|(key, _)| key == "title"));
        let gaps = blocks.split(|block| matches!(block, Block::Board(_)));
        match Vec::from_iter(gaps.map(|gap| gap.iter().any(is_title)))[..] {
            [true, true, .., false] => Self::AboveBoard,
            _ => Self::BelowBoard,
        }
    }
}

impl Notes {
    /// The notes of the board that follows `lines`. The rest of them go to those that are `earlier`.
    pub fn before_board(
        lines: &[Line],
        mut earlier: Option<&mut Self>,
        titles: TitlePlace,
    ) -> Self {
        let is_first = earlier.as_ref().is_some_and(|notes| !notes.has_board);
        let end = lines.iter().rposition(|&line| line != Line::Blank).map_or(0, |last| last + 1);
        let start =
            lines[..end].iter().rposition(|&line| line == Line::Blank).map_or(0, |blank| blank + 1);
        let paragraph = &lines[start..end];
        let has_fields = paragraph.iter().any(|&line| field(line).is_some());
        let touches_next = end == lines.len();
        let touches_last = start == 0 && !is_first;
        let lacks_title = earlier.as_ref().is_some_and(|notes| notes.title.is_none());
        let is_about_next = if has_fields {
            let has_heading = field(paragraph[0]).is_none() && title_in(paragraph).is_some();
            !touches_last && (touches_next || has_heading || titles == TitlePlace::AboveBoard)
        } else {
            // Some files put each title right below its board.
            touches_next || !touches_last || !lacks_title
        };

        let mut notes = Self { has_board: true, ..Self::default() };
        if is_about_next {
            notes.title = title_in(paragraph);
            notes.take_fields(paragraph);
        }
        if let Some(earlier) = &mut earlier {
            if is_first {
                // Credit above the first board is meant for all that have none of their own.
                earlier.take_fields(&lines[..if is_about_next { start } else { end }]);
                earlier.collection = earlier.collection.take().or(notes.collection.clone());
                if earlier.collection.is_some() || start == 0 {
                    earlier.author = earlier.author.take().or(notes.author.clone());
                }
            } else {
                earlier.take_all_after_board(&lines[..if is_about_next { start } else { end }]);
            }
        }
        notes
    }

    pub fn take_all_after_board(&mut self, lines: &[Line]) {
        if self.title.is_none() {
            self.title = lines.split(|&line| line == Line::Blank).next().and_then(title_in);
        }
        self.take_fields(lines);
    }

    pub fn take_fields(&mut self, lines: &[Line]) {
        for (key, value) in lines.iter().copied().filter_map(field) {
            let Some(value) = tidied(value) else { continue };
            match &*key {
                "title" if !std::mem::replace(&mut self.has_title_field, true) => {
                    self.title = Some(value)
                }
                "author" | "authors" => _ = self.author.get_or_insert(value),
                "copyright" => _ = self.copyright.get_or_insert(value),
                "collection" | "set" => _ = self.collection.get_or_insert(value),
                _ => {}
            }
        }
    }
}
