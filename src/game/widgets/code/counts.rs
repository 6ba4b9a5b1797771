//! The numbers under a program's text: long stretches' lengths, routines' numbers and shorthand's values.

use std::ops::Range;

use bevy_egui::egui::{Align2, Color32, FontId, Galley, Rect, Ui, Vec2, pos2};

use super::style::{LABEL_HEIGHT, row_height};
use crate::{
    analysis::{Count, TokenKind, counts},
    game::widgets::theme,
    lang::Language,
    source::{Source, Span},
};

/// A number under a part of the text.
#[derive(Debug, PartialEq)]
pub(super) struct Label {
    pub span: Span,
    /// The same part, counted in characters as a galley does.
    characters: Range<usize>,
    number: i64,
    colour: Color32,
    is_routine: bool,
}

/// The labels of the `open` part of the `whole` text, in order. Their places are in that part.
pub(super) fn labels(language: Language, whole: &str, open: Range<usize>) -> Vec<Label> {
    let text = &whole[open.clone()];
    let mut bytes_seen = 0;
    let mut characters_seen = 0;
    let mut characters_before = |offset: usize| {
        characters_seen += text[std::mem::replace(&mut bytes_seen, offset)..offset].chars().count();
        characters_seen
    };
    let label = |Count { span, number, kind }: Count| {
        let span = Span::new(span.start() - open.start, span.end() - open.start);
        let characters = characters_before(span.start())..characters_before(span.end());
        Label {
            span,
            characters,
            number,
            colour: theme::of_token(kind),
            is_routine: kind == TokenKind::Structure,
        }
    };
    let source = Source::new("", whole);
    let is_open = |count: &Count| open.start <= count.span.start() && count.span.end() <= open.end;
    // A pasted carriage return shifts every place.
    let all = if source.text() == whole { counts(language, &source) } else { Vec::new() };
    all.into_iter().filter(is_open).map(label).collect()
}

/// Those of `labels` that are under some of `bytes`.
pub(super) fn within(labels: &[Label], bytes: Range<usize>) -> &[Label] {
    if bytes.is_empty() {
        return &[];
    }
    let later = &labels[labels.partition_point(|label| label.span.end() <= bytes.start)..];
    &later[..later.partition_point(|label| label.span.start() < bytes.end)]
}

/// A stretch is underlined on each of its rows, and has its number on the widest of them.
pub(super) fn paint(ui: &Ui, labels: &[Label], galley: &Galley, corner: Vec2) {
    let below_letters = row_height(ui) + LABEL_HEIGHT / 2.0 - 1.0;
    let mut pieces: Vec<(&Label, Rect)> = Vec::new();
    let mut next_row_start = 0;
    for row in &galley.rows {
        let row_start = next_row_start;
        let row_end = row_start + row.glyphs.len();
        next_row_start = row_end + usize::from(row.ends_with_newline);
        let rect = row.rect().translate(corner);
        if !ui.is_rect_visible(rect) {
            continue;
        }
        let first = labels.partition_point(|label| label.characters.end <= row_start);
        for label in labels[first..].iter().take_while(|label| label.characters.start < row_end) {
            let glyphs = label.characters.start.max(row_start) - row_start
                ..label.characters.end.min(row_end) - row_start;
            let mut orders = row.glyphs[glyphs].iter().filter(|glyph| !glyph.chr.is_whitespace());
            let Some(first) = orders.next() else { continue };
            let last = orders.next_back().unwrap_or(first);
            let [left, right] = [first.pos.x, last.max_x()]
                .map(|x| pos2(rect.left() + x, rect.top() + below_letters));
            pieces.push((label, Rect::from_min_max(left, right)));
        }
    }
    for &(label, line) in pieces.iter().filter(|(label, _)| !label.is_routine) {
        let faint = label.colour.gamma_multiply(0.45);
        ui.painter().hline(line.shrink2(Vec2::X).x_range(), line.top(), (1.0, faint));
    }
    // From the end, since of routines that stand side by side only the last has orders.
    let mut taken = Rect::NOTHING;
    for of_one in pieces.chunk_by(|one, next| one.0 == next.0).rev() {
        let label = of_one[0].0;
        let lines = of_one.iter().map(|&(_, line)| line);
        let widest =
            lines.reduce(|one, next| if next.width() > one.width() + 0.5 { next } else { one });
        if let Some(place) = widest.and_then(|line| paint_number(ui, label, line, taken)) {
            taken = place;
        }
    }
}

/// Gives the room that the number takes. It is left out if that would reach into `taken`.
fn paint_number(ui: &Ui, label: &Label, line: Rect, taken: Rect) -> Option<Rect> {
    let painter = ui.painter();
    let number =
        painter.layout_no_wrap(label.number.to_string(), FontId::monospace(11.0), label.colour);
    let place = if label.is_routine {
        // A long number grows into the margin, and not into the next label.
        Align2::RIGHT_CENTER.anchor_size(line.right_center(), number.size())
    } else {
        Align2::CENTER_CENTER.anchor_size(line.center(), number.size())
    };
    let room = place.expand2(Vec2::new(2.0, -4.0));
    if room.intersects(taken) {
        return None;
    }
    painter.rect_filled(room, 0, theme::VOID);
    painter.galley(place.min, number, label.colour);
    Some(room)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn routines_are_numbered_and_stretches_of_four_are_counted() {
        let text = "// é +\n->>> +mm mm\n m";
        let labels = labels(Language::Armok, text, 0..text.len());
        let shown =
            Vec::from_iter(labels.into_iter().map(|label| (label.characters, label.number)));
        assert_eq!(shown, [(7..8, 1), (12..13, 2), (13..21, 5)]);
    }
}
