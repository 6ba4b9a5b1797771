//! Going between places in an editor's text and places on the screen.

use std::ops::Range;

use bevy_egui::egui::{self, Galley, Rect, text::CCursor, vec2};

use super::wrap::Row;
use crate::source::Span;

/// The part of the text that is in the editor, as it stands on the screen.
pub(super) struct Page<'a> {
    pub galley: &'a Galley,
    pub rows: &'a [Row],
    pub rows_in_view: Range<usize>,
    pub bytes_in_view: Range<usize>,
    pub corner: egui::Vec2,
    /// Its offset in the whole text.
    pub start: usize,
}

impl Page<'_> {
    /// For each row that `span` is on: where a cursor before its part would be, and that part.
    pub fn rows_of(&self, span: Span) -> impl Iterator<Item = (Rect, &str)> {
        let [start, end] = [span.start(), span.end()].map(|it| it.saturating_sub(self.start));
        let later = &self.rows[self.rows.partition_point(|row| row.bytes.end <= start)..];
        later.iter().take_while(move |row| row.bytes.start < end).filter_map(move |row| {
            let part = row.bytes.start.max(start)..row.bytes.end.min(end);
            let corner = self.start + part.start;
            Some((self.rect_of(Span::new(corner, corner))?, self.galley.text().get(part)?))
        })
    }

    /// Where a cursor before `span` would be.
    pub fn rect_of(&self, span: Span) -> Option<Rect> {
        let before = self.galley.text().get(..span.start().checked_sub(self.start)?)?;
        let cursor = CCursor { prefer_next_row: true, ..CCursor::new(before.chars().count()) };
        Some(self.galley.pos_from_cursor(cursor).translate(self.corner))
    }

    /// The offset of the character at `position`, unless that is past the end of its row.
    pub fn offset_on(&self, position: egui::Pos2) -> Option<usize> {
        let offset = self.offset_under(position);
        let before = self.rect_of(Span::new(offset, offset))?;
        before.expand2(vec2(before.height(), 0.0)).contains(position).then_some(offset)
    }

    pub fn offset_under(&self, position: egui::Pos2) -> usize {
        let cursor = self.galley.cursor_from_pos(position.to_vec2() - self.corner - vec2(4.0, 0.0));
        let (before, rest) = self.galley.text().split_at(offset_of(self.galley.text(), cursor));
        // Past the end of a line, its last character is meant, and not the next line's first.
        let is_past_end = rest.lines().next().is_none_or(str::is_empty);
        let last = before.chars().next_back().filter(|&last| is_past_end && last != '\n');
        self.start + before.len() - last.map_or(0, char::len_utf8)
    }
}

pub(super) fn offset_of(text: &str, cursor: CCursor) -> usize {
    text.char_indices().nth(cursor.index.0).map_or(text.len(), |(offset, _)| offset)
}
