//! Laying out the rows of an editor's text that are in view.
//!
//! egui's text field needs a galley of the whole text, to move the cursor and to select. So the rows
//! out of view are blank ones of the right length, which all rows of that length share.

use std::{collections::HashMap, ops::Range, sync::Arc};

use bevy_egui::egui::{self, Galley, Id, Rangef, Stroke, Ui, text::LayoutJob};

use super::{
    counts::{self, Label},
    locked::Folding,
    marks::Code,
    style::{Style, Styles, empty_job},
    wrap::{self, Row},
};
use crate::{analysis::TokenKind, game::widgets::theme, source::Diagnostic};

/// All about an editor's text that stays until the text or the width changes.
pub(super) struct Outline {
    /// A hash of all that it was made from.
    key: u64,
    /// The open part of the text, with every row blank.
    blank: Galley,
    pub rows: Vec<Row>,
    /// For each byte of the open part.
    kinds: Vec<TokenKind>,
    pub labels: Vec<Label>,
}

impl Outline {
    pub fn last(ui: &Ui, editor: Id) -> Option<Arc<Self>> {
        ui.data(|data| data.get_temp(editor))
    }

    pub fn forget(ui: &Ui, editor: Id) {
        ui.data_mut(|data| data.remove::<Arc<Self>>(editor));
    }

    pub fn text(&self) -> &str {
        self.blank.text()
    }

    /// The rows that reach into `view`, which is measured from the top of the text.
    pub fn rows_in(&self, view: Rangef) -> Range<usize> {
        let rows = &self.blank.rows;
        let first = rows.partition_point(|row| row.max_y() < view.min);
        first..rows.partition_point(|row| row.min_y() <= view.max).max(first)
    }

    pub fn bytes_of(&self, rows: Range<usize>) -> Range<usize> {
        let rows = &self.rows[rows];
        rows.first()
            .zip(rows.last())
            .map_or(0..0, |(first, last)| first.bytes.start..last.bytes.end)
    }
}

fn blank_galley(ui: &Ui, text: &str, rows: &[Row], labels: &[Label]) -> Galley {
    let mut blanks = HashMap::new();
    let mut blank_for = |row: &Row| {
        let length = text[row.bytes.clone()].chars().count();
        let has_label = !counts::within(labels, row.bytes.clone()).is_empty();
        let lay_out = || {
            let mut job = empty_job();
            let style = Style { has_label, ..Style::plain(theme::TEXT) };
            job.append(&" ".repeat(length), 0.0, style.format(ui));
            ui.fonts_mut(|fonts| fonts.layout_job(job))
        };
        Arc::clone(blanks.entry((length, has_label)).or_insert_with(lay_out))
    };
    let job = LayoutJob::simple(text.into(), theme::code_font(), theme::TEXT, f32::INFINITY);
    let blanks = Vec::from_iter(rows.iter().map(&mut blank_for));
    let mut galley = Galley::concat(job.into(), &blanks, ui.pixels_per_point());
    for (placed, row) in galley.rows.iter_mut().zip(rows) {
        placed.ends_with_newline = row.ends_with_newline;
    }
    galley
}

impl Code<'_> {
    /// The outline of `open`, which is what the user has made of the open part of `folding`.
    pub(super) fn outline(
        &self,
        ui: &Ui,
        folding: &Folding,
        open: &str,
        width: f32,
    ) -> Arc<Outline> {
        let letter = ui.fonts_mut(|fonts| fonts.glyph_width(&theme::code_font(), 'm'));
        let columns = (width / letter) as usize;
        let whole = folding.joined(open);
        let scale = ui.pixels_per_point().to_bits();
        let key =
            egui::util::hash((&whole, folding.start(), open.len(), columns, scale, self.syntax));
        if let Some(last) = Outline::last(ui, self.id()).filter(|last| last.key == key) {
            return last;
        }
        let end = whole.len() - folding.after().len();
        let kinds = self.syntax.kinds(&whole)[end - open.len()..end].to_vec();
        let labels = self.language().map(|it| counts::labels(it, &whole, end - open.len()..end));
        let labels = labels.unwrap_or_default();
        let rows = wrap::rows(open, columns);
        let blank = blank_galley(ui, open, &rows, &labels);
        let outline = Arc::new(Outline { key, blank, rows, kinds, labels });
        ui.data_mut(|data| data.insert_temp(self.id(), outline.clone()));
        outline
    }

    /// The galley of `outline`, with letters in these `rows`. `start` is its offset in the whole text.
    pub(super) fn galley(
        &self,
        ui: &Ui,
        outline: &Outline,
        rows: Range<usize>,
        start: usize,
        problems: &[&Diagnostic],
    ) -> Arc<Galley> {
        let styles = self.styles(outline, outline.bytes_of(rows.clone()), start, problems);
        let mut galley = outline.blank.clone();
        for index in rows.filter(|&index| !outline.rows[index].bytes.is_empty()) {
            let job = styles.job(ui, outline.text(), outline.rows[index].bytes.clone());
            let letters = ui.fonts_mut(|fonts| fonts.layout_job(job));
            let placed = &mut galley.rows[index];
            placed.row = letters.rows[0].row.clone();
            galley.mesh_bounds |= letters.mesh_bounds.translate(placed.pos.to_vec2());
            galley.num_vertices += letters.num_vertices;
            galley.num_indices += letters.num_indices;
        }
        galley.into()
    }

    fn styles(
        &self,
        outline: &Outline,
        part: Range<usize>,
        start: usize,
        problems: &[&Diagnostic],
    ) -> Styles {
        let mut styles = Styles::of(&outline.kinds, part.clone());
        for label in counts::within(&outline.labels, part) {
            styles.change(label.span.range(), |style| style.has_label = true);
        }
        let in_open_part = |bytes: Range<usize>| {
            bytes.start.saturating_sub(start)..bytes.end.saturating_sub(start)
        };
        for mark in &self.marks {
            styles.change(in_open_part(mark.span.range()), |style| {
                *style = Style { colour: theme::TEXT, background: mark.background, ..*style };
            });
        }
        for problem in problems {
            let Some((_, span)) = &problem.place else { continue };
            let first = span.start().saturating_sub(span.range().is_empty().into());
            let colour = if problem.is_error() { theme::RED } else { theme::ORANGE };
            let underline = Stroke::new(2.0, colour);
            styles.change(in_open_part(first..span.end()), |style| style.underline = underline);
        }
        styles
    }
}
