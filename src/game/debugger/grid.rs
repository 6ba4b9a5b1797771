//! The grid on Sokolang's floor, and the rulers that number its columns and rows.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Color32, FontId, Ui, pos2};

use crate::{
    game::{
        stage::Lens,
        widgets::{AddPanels, Slot, device, theme},
    },
    lang::Language,
    terrain::{Region, Tile},
    workspace::{Project, View},
};

const RULER_HEIGHT: f32 = 15.0;
const DIGIT_WIDTH: f32 = 7.0;
const LINE: Color32 = Color32::from_black_alpha(44);

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::OnTerrain, show);
}

fn show(InMut(ui): InMut<Ui>, project: Res<Project>, lens: Res<Lens>) {
    if project.language() != Language::Sokolang || project.activity().view() != View::Panels {
        return;
    }
    let Some(region) = lens.region() else { return };
    let view = ui.max_rect();
    let painter = ui.painter();
    let first = region.top_left();
    let last = region.bottom_right();
    let square = |x, y| lens.rect_of(Region::new(Tile::new(x, y), 1, 1), ui);
    let columns = || (first.x..=last.x).map(|x| (x, square(x, first.y).x_range()));
    let rows = || (last.y..=first.y).map(|y| (y, square(first.x, y).y_range()));
    columns().for_each(|(_, span)| _ = painter.vline(span.min, view.y_range(), (1.0, LINE)));
    rows().for_each(|(_, span)| _ = painter.hline(view.x_range(), span.min, (1.0, LINE)));

    // On a small screen they would cover too much, and a tap names a tile too.
    if device::is_small_screen(ui) {
        return;
    }
    let width_of =
        |a: i32, b: i32| a.to_string().len().max(b.to_string().len()) as f32 * DIGIT_WIDTH + 6.0;
    let top = view.with_max_y(view.top() + RULER_HEIGHT);
    let left = view.with_min_y(top.bottom()).with_max_x(view.left() + width_of(first.y, last.y));
    let number = |ruler: egui::Rect, at, value: i32, is_pointed_at: bool| {
        let colour = if is_pointed_at { theme::GOLD } else { theme::TEXT };
        let font = FontId::monospace(11.0);
        painter.with_clip_rect(ruler).text(at, Align2::CENTER_CENTER, value, font, colour);
    };
    for ruler in [top, left] {
        painter.rect_filled(ruler, 0, theme::VOID.gamma_multiply(0.75));
    }
    // Where the squares are too small for each to have its number, only some do.
    let side = square(first.x, first.y).width();
    let pitch = |needed: f32| {
        [1, 2, 5, 10].into_iter().find(|&pitch| pitch as f32 * side >= needed).unwrap_or(50)
    };
    for (x, span) in columns().filter(|(x, _)| x % pitch(width_of(first.x, last.x)) == 0) {
        let is_pointed_at = lens.hovered.is_some_and(|tile| tile.x == x);
        number(top.with_min_x(left.right()), pos2(span.center(), top.center().y), x, is_pointed_at);
    }
    for (y, span) in rows().filter(|(y, _)| y % pitch(RULER_HEIGHT) == 0) {
        let is_pointed_at = lens.hovered.is_some_and(|tile| tile.y == y);
        number(left, pos2(left.center().x, span.center()), y, is_pointed_at);
    }
}
