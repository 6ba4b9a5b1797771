//! What a run points at in its program: the next steps, and the orders at which it has gone wrong.
//!
//! Pointers move with every turn, so they are painted over the text and are no part of its layout.

use bevy_egui::egui::{Color32, Rect, StrokeKind, Ui};

use super::page::Page;
use crate::{game::widgets::theme, source::Span};

/// A place in the text that the run points at.
#[derive(Clone, Copy)]
pub enum Pointer {
    /// The one who wears this colour carries the instruction out next.
    Next(Span, Color32),
    /// The run has gone wrong here. A frame and light letters tell this from a dwarf in red.
    Culprit(Span),
}

impl Pointer {
    pub fn span(self) -> Span {
        let (Self::Next(span, _) | Self::Culprit(span)) = self;
        span
    }

    /// Paints the part of it that is on one row, from the corner of `place`.
    fn paint(self, ui: &Ui, place: Rect, shown: &str) {
        let (background, ink) = match self {
            Self::Next(_, colour) => (colour, theme::VOID),
            Self::Culprit(_) => (theme::BLOOD, Color32::WHITE),
        };
        let painter = ui.painter();
        let letters = painter.layout_no_wrap(shown.into(), theme::code_font(), ink);
        let rect = Rect::from_min_size(place.min, letters.size());
        painter.rect_filled(rect, 0, background);
        if matches!(self, Self::Culprit(_)) {
            painter.rect_stroke(rect, 1, (2.0, theme::FAULT), StrokeKind::Outside);
        }
        painter.galley(place.min, letters, ink);
    }
}

/// Paints those of `pointers` that are in view. Later ones cover earlier ones.
pub(super) fn paint(ui: &Ui, pointers: &[Pointer], page: &Page) {
    let in_view = page.start + page.bytes_in_view.start..=page.start + page.bytes_in_view.end;
    for pointer in pointers.iter().filter(|pointer| in_view.contains(&pointer.span().start())) {
        for (place, shown) in page.rows_of(pointer.span()) {
            if ui.is_rect_visible(place) {
                pointer.paint(ui, place, shown);
            }
        }
    }
}
