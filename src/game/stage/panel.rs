//! The panel that the world shows through. It turns the pointer into pans, zooms and selections.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Align2, Sense, Ui, UiBuilder, WidgetType};

use super::{
    lens::{Aim, Lens},
    pointer::Pointer,
};
use crate::{
    debug::Selection,
    game::{
        sound,
        widgets::{self, AddPanels, Area, Panel, Slot, device, fill_slot, run_part, theme},
    },
    sim::CurrentRun,
    workspace::{Mode, Project},
};

const BANNER_HEIGHT: f32 = 30.0;
const CAMERA_BUTTONS_WIDTH: f32 = 136.0;
const MUTE_BUTTON_WIDTH: f32 = 46.0;
/// How far the wheel has to turn, in points, for one step of zoom.
const NOTCH: f32 = 36.0;

/// The name of this panel.
pub const WORLD_PANEL: &str = "World";

pub(super) fn plugin(app: &mut App) {
    let area = |_| Some(Area::Centre);
    app.add_panel(Panel { name: WORLD_PANEL, area, rank: 0, scrolls: false }, show);
}

fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    let Some(view) = run_part(world, ui, follow_pointer) else { return };
    let mut terrain = ui.new_child(UiBuilder::new().max_rect(view.rect));
    terrain.shrink_clip_rect(view.rect);
    fill_slot(world, &mut terrain, Slot::OnTerrain);
    fill_slot(world, &mut ui.new_child(UiBuilder::new().max_rect(view.rect)), Slot::OverWorld);
    if !world.resource::<Project>().activity().is_embedded() {
        let corner = UiBuilder::new().max_rect(ui.max_rect().shrink(2.0));
        let mut corner = ui.new_child(corner.layout(egui::Layout::right_to_left(Align::Min)));
        run_part(world, &mut corner, sound::show_mute_button);
    }
    view.context_menu(|ui| fill_slot(world, ui, Slot::TileMenu));

    // An inspected tile has a card, but in the level editor the tooltip has more to say.
    let hovered = world.resource::<Lens>().hovered;
    let has_card = hovered == world.resource::<Selection>().tile
        && world.resource::<Project>().mode() != Mode::Design;
    let has_tool = world.resource::<Pointer>().is_lent;
    let is_wanted = !has_card && !has_tool && !device::is_touch(ui);
    if hovered.is_some() && is_wanted && !view.context_menu_opened() {
        view.on_hover_ui_at_pointer(|ui| fill_slot(world, ui, Slot::TileTooltip));
    }
}

/// Gives the response of the part that the world shows through, if there is room for one.
fn follow_pointer(
    InMut(ui): InMut<Ui>,
    current: CurrentRun,
    mut lens: ResMut<Lens>,
    mut selection: ResMut<Selection>,
    mut tool: ResMut<Pointer>,
    mut wheel: Local<f32>,
) -> Option<egui::Response> {
    let (banner, view) = ui.max_rect().split_top_bottom_at_y(ui.max_rect().top() + BANNER_HEIGHT);
    let pixels_per_point = ui.pixels_per_point();
    let physical = |position: egui::Pos2| Vec2::new(position.x, position.y) * pixels_per_point;
    if !view.is_positive() {
        return None;
    }
    lens.viewport = Some(Rect::from_corners(physical(view.min), physical(view.max)));
    lens.output_at = physical(show_banner(ui, banner, lens.aim, current.view().output()));

    let response = ui.interact(view, ui.id().with("world"), Sense::CLICK | Sense::DRAG);
    widgets::describe(&response, WidgetType::Other, "The world");
    let pinch =
        ui.input(egui::InputState::multi_touch).filter(|touch| view.contains(touch.start_pos));
    tool.follow(&response, |position| lens.tile_at(physical(position)));
    tool.follow_swipes(&response);
    let is_touched = ui.input(egui::InputState::any_touches);
    let is_taken = tool.is_lent || (tool.takes_swipes && is_touched);
    let is_panning =
        response.dragged() && !(is_taken && response.dragged_by(egui::PointerButton::Primary));
    if let Some(touch) = pinch {
        lens.pan(physical(touch.translation_delta.to_pos2()));
    } else if is_panning {
        lens.pan(physical(response.drag_delta().to_pos2()));
        ui.ctx().set_cursor_icon(egui::CursorIcon::Grabbing);
    }
    let pointer =
        if is_panning || pinch.is_some() { None } else { response.hover_pos().map(physical) };
    lens.hovered = pointer.map(|pointer| lens.tile_at(pointer));
    if let Some(centre) = pinch.map(|touch| physical(touch.center_pos)).or(pointer) {
        *wheel +=
            ui.input(|input| input.smooth_scroll_delta.y + input.zoom_delta().ln() * 4.0 * NOTCH);
        if wheel.abs() >= NOTCH {
            lens.zoom_by(std::mem::take(&mut *wheel).signum() as isize, centre);
        }
    }
    // A finger that has been lifted hovers over nothing.
    let pressed = ui.ctx().pointer_interact_pos().map(|position| lens.tile_at(physical(position)));
    tool.clicked = if response.clicked() && !tool.is_lent { pressed } else { None };
    if let Some(tile) = tool.clicked {
        selection.select_next_on(current.view(), tile);
    }
    if tool.clicked.is_some() || response.secondary_clicked() {
        selection.tile = pressed;
    }
    show_camera_buttons(ui, banner, &selection, &mut lens);
    Some(response)
}

/// Whether the camera's buttons are there only while they are of use. A finger's reach down into
/// the world, and in a narrow banner they take the output's room.
fn spares_buttons(ui: &Ui, banner: egui::Rect) -> bool {
    device::is_touch(ui) || banner.width() < 3.0 * CAMERA_BUTTONS_WIDTH
}

fn show_camera_buttons(ui: &mut Ui, banner: egui::Rect, selection: &Selection, lens: &mut Lens) {
    let is_spared = spares_buttons(ui, banner);
    let row = banner.shrink(2.0).with_max_x(banner.right() - ui.spacing().interact_size.y - 14.0);
    let layout = egui::Layout::right_to_left(Align::Min);
    let mut bar = ui.new_child(UiBuilder::new().max_rect(row).layout(layout));
    for (aim, name, purpose, is_possible) in [
        (Aim::Selection, "Follow", "Follow the selection  (F)", selection.actor.is_some()),
        (Aim::Action, "Frame", "Keep the action in view  (F)", true),
    ] {
        if is_spared && (lens.aim == aim || lens.aim == Aim::Action || !is_possible) {
            continue;
        }
        let button = egui::Button::selectable(lens.aim == aim, name)
            .frame_when_inactive(is_spared || lens.aim == aim);
        let button =
            bar.add_enabled(is_possible, button).on_disabled_hover_text("Click on somebody first");
        if button.on_hover_text(device::worded(ui, purpose)).clicked() {
            lens.aim = aim;
        }
    }
}

/// Shows the end of the output. Gives the place of the next character.
fn show_banner(ui: &Ui, rect: egui::Rect, aim: Aim, output: &str) -> egui::Pos2 {
    ui.painter().rect_filled(rect.expand2(egui::vec2(0.0, 0.5)), 0, theme::INK);
    let has_buttons = !spares_buttons(ui, rect) || aim != Aim::Action;
    let taken = MUTE_BUTTON_WIDTH + if has_buttons { CAMERA_BUTTONS_WIDTH } else { 0.0 };
    let free = rect.with_min_x(rect.left() + 8.0).with_max_x(rect.right() - taken);
    let painter = ui.painter().with_clip_rect(free);
    let small = egui::FontId::proportional(12.0);
    let label = painter.text(free.left_center(), Align2::LEFT_CENTER, "OUTPUT ", small, theme::ASH);
    let room = ((free.right() - label.right()) / 11.0 - 2.0) as usize;
    let shown = end_of(output, room);
    let (start, font) =
        (label.right_center() + egui::vec2(4.0, 0.0), egui::FontId::monospace(18.0));
    let output = painter.text(start, Align2::LEFT_CENTER, shown, font, theme::PARCHMENT);
    let cursor = output.right() + 1.0..=output.right() + 10.0;
    painter.hline(cursor, rect.center().y + 8.0, (2.0, theme::GOLD));
    egui::pos2(output.right() - 24.0, rect.top())
}

/// As much of the end of `output` as can be shown in `room` characters, after dots if that is not all.
fn end_of(output: &str, mut room: usize) -> String {
    let mut pieces = Vec::new();
    for character in output.chars().rev() {
        let piece = if character == ' ' { " ".into() } else { widgets::visible(character) };
        let Some(left) = room.checked_sub(piece.chars().count()) else {
            pieces.push("…".into());
            break;
        };
        room = left;
        pieces.push(piece);
    }
    pieces.into_iter().rev().collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_long_output_starts_with_dots_and_no_code_is_cut() {
        assert_eq!(super::end_of("a b", 3), "a b");
        assert_eq!(super::end_of("a bc", 3), "… bc");
        assert_eq!(super::end_of("日本!", 12), r"…\u{672c}!");
    }
}
