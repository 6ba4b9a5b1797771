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

    fn paint(self, ui: &Ui, page: &Page) {
        let Some((place, shown)) = page.rect_of(self.span()).zip(page.text_of(self.span())) else {
            return;
        };
        if !ui.is_rect_visible(place) {
            return;
        }
        let (background, ink) = match self {
            Self::Next(_, colour) => (colour, theme::VOID),
            Self::Culprit(_) => (theme::BLOOD, Color32::WHITE),
        };
        let painter = ui.painter();
        let letters =
            painter.layout_no_wrap(shown.lines().take(1).collect(), theme::code_font(), ink);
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
        pointer.paint(ui, page);
    }
}
