//! Laying an editor's text out, with its colours, marks and underlines.

use std::{ops::Range, sync::Arc};

use bevy_egui::egui::{self, Align, Color32, Galley, Id, Stroke, TextFormat, Ui, text::LayoutJob};

use super::{
    Code,
    counts::{self, Label},
    locked::Folding,
};
use crate::{
    game::widgets::{Syntax, theme},
    source::Diagnostic,
};

const LETTER_WIDTH: f32 = 8.5;

/// An editor's text as it was last laid out.
#[derive(Clone)]
pub(super) struct Laid {
    /// A hash of all that it was made from.
    key: u64,
    pub galley: Arc<Galley>,
    pub labels: Arc<[Label]>,
}

impl Laid {
    pub fn last(ui: &Ui, editor: Id) -> Option<Self> {
        ui.data(|data| data.get_temp(editor))
    }

    pub fn forget(ui: &Ui, editor: Id) {
        ui.data_mut(|data| data.remove::<Self>(editor));
    }
}

/// How one byte of the text looks.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Style {
    colour: Color32,
    background: Color32,
    underline: Stroke,
    has_label: bool,
}

impl Style {
    pub fn of_all(text: &str, syntax: Syntax) -> Vec<Self> {
        let plain = |colour| Self {
            colour,
            background: Color32::TRANSPARENT,
            underline: Stroke::NONE,
            has_label: false,
        };
        syntax.colours(text).into_iter().map(plain).collect()
    }
}

/// The height of a row that has no label under it.
pub(super) fn row_height(ui: &Ui) -> f32 {
    ui.fonts_mut(|fonts| fonts.row_height(&theme::code_font()))
}

/// The job for `part` of `text`, which has a style for each byte.
pub(super) fn job_for(
    ui: &Ui,
    text: &str,
    styles: &[Style],
    part: Range<usize>,
    width: f32,
) -> LayoutJob {
    let mut job = LayoutJob::simple(String::new(), theme::code_font(), theme::TEXT, width);
    let labelled_height = row_height(ui) + counts::HEIGHT;
    let starts: Vec<_> =
        text[part.clone()].char_indices().map(|(offset, _)| part.start + offset).collect();
    for alike in starts.chunk_by(|&one, &next| styles[one] == styles[next]) {
        let Style { colour, background, underline, has_label } = styles[alike[0]];
        let format = TextFormat {
            font_id: theme::code_font(),
            color: colour,
            background,
            underline,
            line_height: has_label.then_some(labelled_height),
            valign: Align::TOP,
            expand_bg: 0.0,
            ..Default::default()
        };
        job.append(
            &text[alike[0]..text.ceil_char_boundary(alike[alike.len() - 1] + 1)],
            0.0,
            format,
        );
    }
    job
}

impl Code<'_> {
    /// Colouring takes longer than all else in a frame, so it is done only when something changes.
    pub(super) fn laid_out(
        &self,
        ui: &Ui,
        folding: &Folding,
        open: &str,
        problems: &[&Diagnostic],
        width: f32,
    ) -> Laid {
        let places = problems
            .iter()
            .map(|problem| (problem.is_error(), problem.place.as_ref().map(|(_, span)| *span)));
        let whole = folding.joined(open);
        let key = egui::util::hash((
            &whole,
            folding.start(),
            open.len(),
            &self.marks,
            Vec::from_iter(places),
            width.to_bits(),
            self.syntax,
        ));
        let (job, labels) = match Laid::last(ui, self.id()).filter(|last| last.key == key) {
            // The fonts still get the job, since their atlas may have been made anew.
            Some(last) => (LayoutJob::clone(&last.galley.job), last.labels),
            None => {
                let labels = if self.is_armok() { counts::labels(&whole) } else { Vec::new() };
                let styles = self.styles(&whole, &labels, problems);
                let start = whole.len() - folding.after().len() - open.len();
                let mut job = job_for(ui, &whole, &styles, start..start + open.len(), width);
                // Wrapping at words would leave an indent alone on its row, before a long row of orders.
                let is_too_long = |word: &str| word.len() as f32 * LETTER_WIDTH > width;
                let mut indented = open.lines().filter(|line| line.starts_with(' '));
                job.wrap.break_anywhere =
                    indented.any(|line| line.split_whitespace().next().is_some_and(is_too_long));
                (job, labels.into())
            }
        };
        let laid = Laid { key, galley: ui.fonts_mut(|fonts| fonts.layout_job(job)), labels };
        ui.data_mut(|data| data.insert_temp(self.id(), laid.clone()));
        laid
    }

    fn styles(&self, text: &str, labels: &[Label], problems: &[&Diagnostic]) -> Vec<Style> {
        let mut styles = Style::of_all(text, self.syntax);
        for label in labels {
            styles[label.span.range()].iter_mut().for_each(|style| style.has_label = true);
        }
        // These spans may be those of the text before this frame's typing.
        for mark in &self.marks {
            for style in styles.get_mut(mark.span.range()).unwrap_or_default() {
                *style = Style { colour: theme::TEXT, background: mark.background, ..*style };
            }
        }
        for problem in problems {
            let Some((_, span)) = &problem.place else { continue };
            let start = span.start().saturating_sub(span.range().is_empty().into());
            let colour = if problem.is_error() { theme::RED } else { theme::ORANGE };
            for style in styles.get_mut(start..span.end()).unwrap_or_default() {
                style.underline = Stroke::new(2.0, colour);
            }
        }
        styles
    }
}
