//! How a part of an editor's text looks: its colours, marks and underlines.

use std::ops::Range;

use bevy_egui::egui::{Align, Color32, Stroke, TextFormat, Ui, text::LayoutJob};

use crate::{analysis::TokenKind, game::widgets::theme};

/// The room for a label under its row.
pub(super) const LABEL_HEIGHT: f32 = 12.0;

/// How one byte of the text looks.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Style {
    pub colour: Color32,
    pub background: Color32,
    pub underline: Stroke,
    pub has_label: bool,
}

impl Style {
    pub fn plain(colour: Color32) -> Self {
        Self { colour, background: Color32::TRANSPARENT, underline: Stroke::NONE, has_label: false }
    }

    pub fn format(self, ui: &Ui) -> TextFormat {
        TextFormat {
            font_id: theme::code_font(),
            color: self.colour,
            background: self.background,
            underline: self.underline,
            line_height: self.has_label.then(|| row_height(ui) + LABEL_HEIGHT),
            valign: Align::TOP,
            expand_bg: 0.0,
            ..Default::default()
        }
    }
}

/// The height of a row that has no label under it.
pub(super) fn row_height(ui: &Ui) -> f32 {
    ui.fonts_mut(|fonts| fonts.row_height(&theme::code_font()))
}

/// A job with no text yet, which wraps nowhere.
pub(super) fn empty_job() -> LayoutJob {
    LayoutJob { keep_trailing_whitespace: true, ..Default::default() }
}

/// The styles of a part of a text. Offsets are those of the whole.
pub(super) struct Styles {
    start: usize,
    styles: Vec<Style>,
}

impl Styles {
    /// `kinds` has one for each byte of the whole text.
    pub fn of(kinds: &[TokenKind], part: Range<usize>) -> Self {
        Self {
            start: part.start,
            styles: kinds[part].iter().map(|&kind| Style::plain(theme::of_token(kind))).collect(),
        }
    }

    /// Changes those of `bytes` that are in the part.
    pub fn change(&mut self, bytes: Range<usize>, change: impl FnMut(&mut Style)) {
        let within = |offset: usize| offset.saturating_sub(self.start).min(self.styles.len());
        let bytes = within(bytes.start)..within(bytes.end);
        self.styles[bytes].iter_mut().for_each(change);
    }

    /// The job for `bytes` of `text`, which are in the part.
    pub fn job(&self, ui: &Ui, text: &str, bytes: Range<usize>) -> LayoutJob {
        let mut job = empty_job();
        let style_at = |offset: usize| self.styles[offset - self.start];
        let starts = Vec::from_iter(bytes.filter(|&offset| text.is_char_boundary(offset)));
        for alike in starts.chunk_by(|&one, &next| style_at(one) == style_at(next)) {
            let end = text.ceil_char_boundary(alike[alike.len() - 1] + 1);
            job.append(&text[alike[0]..end], 0.0, style_at(alike[0]).format(ui));
        }
        job
    }
}
