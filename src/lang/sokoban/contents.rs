//! What both readers of level files give.

use super::{board::Row, notes::Notes};
use crate::source::{Diagnostic, Span};

pub(super) const MOST_LEVELS: usize = 20_000;

/// What a file has, in either form, before its boards are checked.
#[derive(Default)]
pub(super) struct Contents<'a> {
    pub name: Option<String>,
    /// A reader may stop at the first one past the limit.
    pub entries: Vec<Entry<'a>>,
}

/// A board's rows, and all that is said about it.
pub(super) struct Entry<'a> {
    pub start: Span,
    pub rows: Result<Vec<Row<'a>>, Diagnostic>,
    pub notes: Notes,
    pub games: Vec<Span>,
}
