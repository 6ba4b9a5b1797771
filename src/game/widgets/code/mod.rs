//! The code editor: highlighting, line numbers, and marks on the text.

use std::{ops::Range, sync::Arc};

use bevy_egui::egui::{
    self, Align2, Color32, Galley, Id, Rect, Sense, Stroke, TextBuffer, TextEdit, TextFormat, Ui,
    WidgetInfo, WidgetType, pos2,
    text::{CCursor, CCursorRange, LayoutJob},
    vec2,
};

use super::{
    controls,
    highlight::Syntax,
    theme,
    typing::{self, Trait},
};
use crate::source::{Diagnostic, Diagnostics, Span};

/// Laying out more than this on every frame would make the whole window slow.
const LARGEST_TEXT: usize = 128 << 10;
const LONGEST_WORD: usize = 60;
const GUTTER: f32 = 44.0;

/// A background for a part of the text.
#[derive(Clone, Copy, Hash)]
pub struct Mark {
    pub span: Span,
    pub background: Color32,
}

/// One frame of a code editor: what to mark in its text.
pub struct Code<'a> {
    /// Its name for screen readers, which also tells it from other editors.
    pub name: &'static str,
    pub syntax: Syntax,
    /// Those that are about this text are underlined, and listed below it.
    pub problems: &'a Diagnostics,
    /// Later ones cover earlier ones.
    pub marks: Vec<Mark>,
    /// Where the run stands.
    pub cursors: Vec<(Span, Color32)>,
    /// Their lines get a dot in the margin.
    pub breakpoints: Vec<Span>,
    pub scroll_to: Option<Span>,
}

/// Places are byte offsets.
#[derive(Default)]
pub struct Touched {
    pub cursor: Option<usize>,
    pub right_clicked: Option<usize>,
    /// The line whose number was clicked.
    pub line_clicked: Option<Span>,
}

pub fn is_about(problem: &Diagnostic, text: &str) -> bool {
    problem.place.as_ref().is_some_and(|(source, _)| source.text() == text)
}

fn offset_of(text: &str, cursor: CCursor) -> usize {
    text.char_indices().nth(cursor.index.0).map_or(text.len(), |(offset, _)| offset)
}

/// Changes the text of the editor called `name` as typing would.
///
/// `edit` is given the text and the cursor, and gives the part to replace and what with.
pub fn type_into(
    ui: &Ui,
    name: &'static str,
    text: &mut String,
    edit: impl FnOnce(&str, usize) -> (Range<usize>, String),
) {
    let id = Id::new(name);
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    let cursor =
        state.cursor.char_range().map_or(CCursor::new(text.chars().count()), |range| range.primary);

    let (range, typed) = edit(text, offset_of(text, cursor));
    text.replace_range(range.clone(), &typed);
    state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(
        text[..range.start + typed.len()].chars().count(),
    ))));
    state.store(ui.ctx(), id);
    ui.memory_mut(|memory| memory.request_focus(id));
}

impl<'a> Code<'a> {
    pub fn new(name: &'static str, syntax: Syntax, problems: &'a Diagnostics) -> Self {
        Self {
            name,
            syntax,
            problems,
            marks: Vec::new(),
            cursors: Vec::new(),
            breakpoints: Vec::new(),
            scroll_to: None,
        }
    }

    /// Fills what is left of `ui`.
    pub fn show(&self, ui: &mut Ui, text: &mut String) -> Touched {
        if text.len() > LARGEST_TEXT {
            controls::hint(
                ui,
                "This text is too long for the editor here. Change it in your own: the window follows the file.",
            );
            return Touched::default();
        }
        let problems: Vec<_> =
            self.problems.iter().filter(|problem| is_about(problem, text)).collect();
        let list =
            egui::Panel::bottom(Id::new(self.name).with("problems")).frame(egui::Frame::new());
        let most = ui.available_height() / 3.0;
        // The panel is always there, so that the editor keeps its identity and its focus.
        list.show_separator_line(false).resizable(false).min_size(0.0).default_size(0.0).show(
            ui,
            |ui| {
                egui::ScrollArea::vertical()
                    .max_height(most)
                    .min_scrolled_height(most)
                    .auto_shrink([false, true])
                    .show(ui, |ui| {
                        problems.iter().for_each(|problem| controls::problem(ui, problem, true));
                    });
            },
        );
        ui.painter().rect_filled(ui.available_rect_before_wrap(), 3, theme::VOID);
        let scroll = egui::ScrollArea::vertical().id_salt(self.name).auto_shrink(false);
        scroll.show(ui, |ui| ui.horizontal_top(|ui| self.edit(ui, text, &problems)).inner).inner
    }

    fn edit(&self, ui: &mut Ui, text: &mut String, problems: &[&Diagnostic]) -> Touched {
        self.follow_outside_change(ui, text);
        let left = ui.cursor().left();
        ui.add_space(GUTTER);
        let mut layouter = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
            self.galley(ui, text.as_str(), problems, width)
        };
        let editor = TextEdit::multiline(text)
            .id(Id::new(self.name))
            .font(theme::code_font())
            .layouter(&mut layouter);
        let editor = editor
            .frame(egui::Frame::new().inner_margin(4))
            .desired_width(f32::INFINITY)
            .desired_rows(1);
        let output = editor.min_size(vec2(0.0, ui.clip_rect().height() - 8.0)).show(ui);
        let response = &output.response.response;
        let galley = &output.galley;
        let corner = output.galley_pos.to_vec2();
        ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(self.name));
        typing::declare(response.clone(), Trait::HasLines);
        self.paint_cursors(ui, text, galley, corner);
        let mut touched = Touched::default();
        let under = |position: egui::Pos2| {
            offset_of(text, galley.cursor_from_pos(position.to_vec2() - corner - vec2(4.0, 0.0)))
        };
        touched.cursor = output.cursor_range.map(|range| offset_of(text, range.primary));
        touched.right_clicked =
            response.interact_pointer_pos().filter(|_| response.secondary_clicked()).map(under);
        if let Some(before) = self.scroll_to.and_then(|span| text.get(..span.start())) {
            ui.scroll_to_rect(
                galley
                    .pos_from_cursor(CCursor::new(before.chars().count()))
                    .translate(corner)
                    .expand(16.0),
                None,
            );
        }

        let first_rows = galley
            .rows
            .split_inclusive(|row| row.ends_with_newline)
            .map(|rows| rows[0].rect().translate(corner));
        for (number, (line, row)) in (1..).zip(text.split('\n').zip(first_rows)) {
            let margin = Rect::from_x_y_ranges(left..=left + GUTTER - 4.0, row.y_range());
            if ui.is_rect_visible(margin)
                && self.line_number(ui, number, Span::within(text, line), margin)
            {
                touched.line_clicked = Some(Span::within(text, line));
            }
        }
        touched
    }

    /// Puts the cursor after what an undo, or anything else but typing, has changed.
    fn follow_outside_change(&self, ui: &Ui, text: &str) {
        let id = Id::new(self.name);
        let Some(mut state) = TextEdit::load_state(ui.ctx(), id) else { return };
        // Undo is the document's, and this field shows one document after another.
        state.clear_undoer();
        let last = ui.data(|data| data.get_temp::<(u64, Arc<Galley>)>(id.with("job")));
        if let Some((_, last)) = last.filter(|(_, last)| last.text() != text) {
            let same = |(old, new): &(char, char)| old == new;
            let at_start = last.text().chars().zip(text.chars()).take_while(same).count();
            let at_end = last.text().chars().rev().zip(text.chars().rev()).take_while(same).count();
            let length = text.chars().count();
            let shared = length.min(last.text().chars().count());
            let cursor = CCursor::new(length - at_end.min(shared - at_start));
            state.cursor.set_char_range(Some(CCursorRange::one(cursor)));
        }
        state.store(ui.ctx(), id);
    }

    fn line_number(&self, ui: &Ui, number: usize, line: Span, margin: Rect) -> bool {
        let response = ui.interact(margin, Id::new(self.name).with(number), Sense::CLICK);
        response.widget_info(|| {
            WidgetInfo::labeled(WidgetType::Button, true, format!("Line {number}"))
        });
        let colour = if response.hovered() { theme::PARCHMENT } else { theme::STONE };
        ui.painter().text(
            margin.right_center(),
            Align2::RIGHT_CENTER,
            number,
            egui::FontId::monospace(12.0),
            colour,
        );
        if self.breakpoints.iter().any(|span| line.range().contains(&span.start())) {
            ui.painter().circle_filled(
                pos2(margin.left() + 9.0, margin.center().y),
                4.0,
                theme::RED,
            );
        }
        response.clicked()
    }

    /// Colouring takes longer than all else in a frame, so it is done only when something changes.
    fn galley(&self, ui: &Ui, text: &str, problems: &[&Diagnostic], width: f32) -> Arc<Galley> {
        let places =
            Vec::from_iter(problems.iter().map(|problem| {
                (problem.is_error(), problem.place.as_ref().map(|(_, span)| *span))
            }));
        let id = Id::new(self.name).with("job");
        let key = egui::util::hash((
            text,
            &self.marks,
            places,
            width.to_bits(),
            self.syntax == Syntax::World,
        ));
        let kept = ui
            .data(|data| data.get_temp::<(u64, Arc<Galley>)>(id))
            .filter(|(known, _)| *known == key);
        // The fonts still get the job, since their atlas may have been made anew.
        let job = kept.map_or_else(
            || self.lay_out(text, problems, width),
            |(_, galley)| LayoutJob::clone(&galley.job),
        );
        let galley = ui.fonts_mut(|fonts| fonts.layout_job(job));
        ui.data_mut(|data| data.insert_temp(id, (key, galley.clone())));
        galley
    }

    /// They move with every turn, so they are painted over the text and are no part of its layout.
    fn paint_cursors(&self, ui: &Ui, text: &str, galley: &Galley, corner: egui::Vec2) {
        for &(span, colour) in &self.cursors {
            let Some((before, shown)) = text.get(..span.start()).zip(text.get(span.range())) else {
                continue;
            };
            let cursor = CCursor { prefer_next_row: true, ..CCursor::new(before.chars().count()) };
            let place = galley.pos_from_cursor(cursor).translate(corner);
            if ui.is_rect_visible(place) {
                let letters = ui.painter().layout_no_wrap(
                    shown.lines().take(1).collect(),
                    theme::code_font(),
                    theme::VOID,
                );
                ui.painter().rect_filled(Rect::from_min_size(place.min, letters.size()), 0, colour);
                ui.painter().galley(place.min, letters, theme::VOID);
            }
        }
    }

    fn lay_out(&self, text: &str, problems: &[&Diagnostic], width: f32) -> LayoutJob {
        let mut styles: Vec<_> = self
            .syntax
            .colours(text)
            .into_iter()
            .map(|colour| (colour, Color32::TRANSPARENT, Color32::TRANSPARENT))
            .collect();
        // The spans may be those of the text before this frame's typing.
        for mark in &self.marks {
            for (colour, background, _) in styles.get_mut(mark.span.range()).unwrap_or_default() {
                *colour = theme::TEXT;
                *background = mark.background;
            }
        }
        for (problem, (_, span)) in
            problems.iter().filter_map(|problem| Some((problem, problem.place.as_ref()?)))
        {
            let start =
                if span.range().is_empty() { span.start().saturating_sub(1) } else { span.start() };
            for (.., underline) in styles.get_mut(start..span.end()).unwrap_or_default() {
                *underline = if problem.is_error() { theme::RED } else { theme::ORANGE };
            }
        }
        let mut job = LayoutJob::simple(String::new(), theme::code_font(), theme::TEXT, width);
        // A long run of orders is no word, and wraps best where the row ends.
        job.wrap.break_anywhere = text.split_whitespace().any(|word| word.len() > LONGEST_WORD);
        let starts: Vec<_> = text.char_indices().map(|(offset, _)| offset).collect();
        for run in starts.chunk_by(|&one, &next| styles[one] == styles[next]) {
            let (color, background, underline) = styles[run[0]];
            let end = text.ceil_char_boundary(run[run.len() - 1] + 1);
            let underline = if underline == Color32::TRANSPARENT {
                Stroke::NONE
            } else {
                Stroke::new(2.0, underline)
            };
            let format = TextFormat {
                font_id: theme::code_font(),
                color,
                background,
                underline,
                expand_bg: 0.0,
                ..Default::default()
            };
            job.append(&text[run[0]..end], 0.0, format);
        }
        job
    }
}
