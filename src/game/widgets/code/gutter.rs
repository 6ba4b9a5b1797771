//! The editor's left margin: line numbers, breakpoints, and a hook where a long line goes on.

use bevy_egui::egui::{Align2, FontId, Rect, Sense, Ui, WidgetInfo, WidgetType, pos2, vec2};

use super::{marks::Code, page::Page, style};
use crate::{
    game::widgets::{device, theme},
    source::Span,
};

pub(super) const WIDTH: f32 = 44.0;

impl Code<'_> {
    /// Gives the line whose number was clicked.
    pub(super) fn show_gutter(
        &self,
        ui: &Ui,
        page: &Page,
        lines_before: usize,
        left: f32,
    ) -> Option<Span> {
        let text = page.galley.text();
        let rows = page.rows;
        let starts_line = |index: usize| index == 0 || rows[index - 1].ends_with_newline;
        let lines_above = (0..page.rows_in_view.start).filter(|&index| starts_line(index)).count();
        let size = vec2(WIDTH - 4.0, style::row_height(ui));
        let mut number = lines_before + lines_above;
        let mut clicked = None;
        for index in page.rows_in_view.clone() {
            let top = page.galley.rows[index].min_y() + page.corner.y;
            let margin = Rect::from_min_size(pos2(left, top), size);
            if !starts_line(index) {
                paint_hook(ui, margin);
                continue;
            }
            number += 1;
            let start = rows[index].bytes.start;
            let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
            let line = Span::new(page.start + start, page.start + end);
            if self.line_number(ui, number, line, margin) {
                clicked = Some(line);
            }
        }
        clicked
    }

    fn line_number(&self, ui: &Ui, number: usize, line: Span, margin: Rect) -> bool {
        // A line is too low for a finger, which sets a breakpoint by a long press on the order.
        let (sense, kind) = if device::is_touch(ui) {
            (Sense::hover(), WidgetType::Label)
        } else {
            (Sense::CLICK, WidgetType::Button)
        };
        let response = ui.interact(margin, self.id().with(number), sense);
        response.widget_info(|| WidgetInfo::labeled(kind, true, format!("Line {number}")));
        let colour = if response.hovered() { theme::PARCHMENT } else { theme::STONE };
        let font = FontId::monospace(12.0);
        ui.painter().text(margin.right_center(), Align2::RIGHT_CENTER, number, font, colour);
        if self.breakpoints.iter().any(|span| line.range().contains(&span.start())) {
            let dot = pos2(margin.left() + 9.0, margin.center().y);
            ui.painter().circle_filled(dot, 4.0, theme::RED);
        }
        response.clicked()
    }
}

/// Without it, the second row of a comment looks like a line of code.
fn paint_hook(ui: &Ui, margin: Rect) {
    let tip = margin.right_center() + vec2(0.0, 1.0);
    let bend = tip - vec2(8.0, 0.0);
    let stroke = (1.0, theme::ASH);
    ui.painter().line(vec![bend - vec2(0.0, 6.0), bend, tip], stroke);
    ui.painter().line(vec![tip + vec2(-3.0, -3.0), tip, tip + vec2(-3.0, 3.0)], stroke);
}
