//! The code editor: highlighting, line numbers, and marks on the text.

mod counts;
mod cursor;
mod explanation;
mod gutter;
mod layout;
mod locked;
mod marks;
mod page;
mod pointer;
mod style;
#[cfg(test)]
mod tests;
mod typed_counts;
mod wrap;

use bevy_egui::egui::{self, TextBuffer, TextEdit, Ui, vec2};

use self::{
    locked::Folding,
    page::{Page, offset_of},
    typed_counts::LARGEST_TEXT,
};
pub use self::{
    locked::Locks,
    marks::{Code, Mark},
    pointer::Pointer,
};
use super::{
    controls, device, theme,
    typing::{self, FieldKind},
};
use crate::{
    analysis::{Rewrite, Syntax},
    lang::{Language, shorthand},
    source::{Diagnostic, Span},
};

const MARGIN: i8 = 4;
/// A lower editor leaves it to others to [show](Locks::show) the locked zones.
const ROOM_FOR_LOCKED: f32 = 240.0;

/// Places are byte offsets.
#[derive(Default)]
pub struct Touched {
    pub cursor: Option<usize>,
    pub right_clicked: Option<usize>,
    /// The line whose number was clicked.
    pub line_clicked: Option<Span>,
    /// If a count has been spelled out, the text as it was before that count was typed.
    pub before_count: Option<String>,
    /// The cure that has been picked below the problems.
    pub rewrite: Option<Rewrite>,
}

pub fn is_about(problem: &Diagnostic, text: &str) -> bool {
    problem.place.as_ref().is_some_and(|(source, _)| source.text() == text)
}

impl Code<'_> {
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
        let rewrite = self.list_problems(ui, &problems, text);
        let folding = Folding::of(text, self.locks);
        // It is made on every frame, so that what follows keeps its identity.
        let has_room = !device::is_small_screen(ui) && ui.available_height() >= ROOM_FOR_LOCKED;
        ui.vertical(|ui| has_room.then(|| folding.show(ui, self.id())));

        ui.painter().rect_filled(ui.available_rect_before_wrap(), 3, theme::VOID);
        let has_map = self.syntax == Syntax::Program(Language::Sokolang);
        let map_width = if has_map { folding.width_of_open_map(ui) } else { 0.0 };
        let needed = map_width + gutter::WIDTH + 12.0;
        let is_wide = needed > ui.available_width();
        let scroll = egui::ScrollArea::new([is_wide, true]).id_salt(self.name).auto_shrink(false);
        let editor = |ui: &mut Ui| {
            if is_wide {
                ui.set_width(needed);
            }
            ui.horizontal_top(|ui| self.edit(ui, text, &folding, &problems)).inner
        };
        Touched { rewrite, ..scroll.min_scrolled_height(20.0).show(ui, editor).inner }
    }

    /// The offset in `text` at which typing would go on.
    pub fn cursor(&self, ui: &Ui, text: &str) -> usize {
        let folding = Folding::of(text, self.locks);
        folding.start() + cursor::find(ui, self.id(), folding.open())
    }

    /// Has the editor take the keys, and then `event`. It has to come before [`show`](Self::show).
    pub fn send(&self, ui: &Ui, event: egui::Event) {
        ui.memory_mut(|memory| memory.request_focus(self.id()));
        ui.input_mut(|input| input.events.push(event));
    }

    fn list_problems(&self, ui: &mut Ui, problems: &[&Diagnostic], text: &str) -> Option<Rewrite> {
        let cures = match self.language() {
            Some(language) if self.offers_cures && !problems.is_empty() => {
                Rewrite::cures(language, text)
            }
            _ => &[],
        };
        let mut picked = None;
        let panel = egui::Panel::bottom(self.id().with("problems")).frame(egui::Frame::new());
        let most = ui.available_height() / 3.0;
        let list = egui::ScrollArea::vertical().max_height(most).min_scrolled_height(most);
        // The panel is always there, so that the editor keeps its identity and its focus.
        let panel = panel.show_separator_line(false).resizable(false).min_size(0.0);
        panel.default_size(0.0).show(ui, |ui| {
            list.auto_shrink([false, true]).show(ui, |ui| {
                if !cures.is_empty() {
                    ui.horizontal_wrapped(|ui| {
                        for &cure in cures {
                            if ui.button(cure.title()).clicked() {
                                picked = Some(cure);
                            }
                        }
                    });
                }
                problems.iter().for_each(|problem| controls::problem(ui, problem, true));
            });
        });
        picked
    }

    fn edit(
        &self,
        ui: &mut Ui,
        text: &mut String,
        folding: &Folding,
        problems: &[&Diagnostic],
    ) -> Touched {
        let mut open = folding.open().to_owned();
        cursor::follow_outside_change(ui, self.id(), &open);
        let is_armok = self.language() == Some(Language::Armok);
        if is_armok {
            typed_counts::resize_stretch(ui, self.id(), &mut open);
        }
        let left = ui.cursor().left();
        ui.add_space(gutter::WIDTH);
        let top = ui.cursor().top() + f32::from(MARGIN);
        let view = egui::Rangef::new(ui.clip_rect().top() - top, ui.clip_rect().bottom() - top);
        let mut last_outline = None;
        let mut layouter = |ui: &Ui, open: &dyn TextBuffer, width: f32| {
            let outline = last_outline.insert(self.outline(ui, folding, open.as_str(), width));
            self.galley(ui, outline, outline.rows_in(view), folding.start(), problems)
        };
        let editor = TextEdit::multiline(&mut open)
            .id(self.id())
            .font(theme::code_font())
            .layouter(&mut layouter)
            .frame(egui::Frame::new().inner_margin(MARGIN))
            .desired_width(f32::INFINITY)
            .desired_rows(1);
        let output = editor.min_size(vec2(0.0, ui.clip_rect().height() - 8.0)).show(ui);
        let response = &output.response.response;
        ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(self.name));
        typing::declare(response.clone(), FieldKind::Multiline);

        let Some(outline) = last_outline else { return Touched::default() };
        let page = Page {
            galley: &output.galley,
            rows: &outline.rows,
            bytes_in_view: outline.bytes_of(outline.rows_in(view)),
            rows_in_view: outline.rows_in(view),
            corner: output.galley_pos.to_vec2(),
            start: folding.start(),
        };
        counts::paint(ui, &outline.labels, page.galley, page.corner);
        pointer::paint(ui, &self.pointers, &page);
        let cursor = output.cursor_range.map(|range| offset_of(&open, range.primary));
        // A problem that comes to be listed must not cover the line that is being typed.
        let typed = cursor.filter(|_| has_shrunk(ui, self.id())).map(|at| page.start + at);
        let wanted = self.scroll_to.or(typed.map(|at| Span::new(at, at)));
        if let Some(place) = wanted.and_then(|span| page.rect_of(span)) {
            ui.scroll_to_rect(place.expand(16.0), None);
        }
        let right_click = response.interact_pointer_pos().filter(|_| response.secondary_clicked());
        let mut touched = Touched {
            cursor: cursor.map(|offset| page.start + offset),
            right_clicked: right_click.map(|position| page.offset_under(position)),
            line_clicked: self.show_gutter(ui, &page, folding.lines_before(), left),
            ..Touched::default()
        };
        if let Some(language) = self.language() {
            explanation::show(ui, response, &page, language, text, touched.cursor);
        }
        if let Some(cursor) = cursor
            && is_armok
            && response.changed()
            && !shorthand::is_used_in(&open)
        {
            touched.before_count = typed_counts::spell_out(ui, self.id(), &mut open, cursor);
        }
        if open != folding.open() {
            *text = folding.with_edit(&open);
            ui.ctx().request_repaint();
        }
        touched
    }
}

/// Whether the view of the editor `id` is lower than it was the last time.
fn has_shrunk(ui: &Ui, id: egui::Id) -> bool {
    let height = ui.clip_rect().height();
    let swap = |last: &mut f32| std::mem::replace(last, height);
    height < ui.data_mut(|data| swap(data.get_temp_mut_or(id.with("height"), height)))
}
