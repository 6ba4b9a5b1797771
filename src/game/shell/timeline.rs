//! The timeline: the whole run, with marks for output, deaths and edits, to be dragged along.

use bevy::prelude::InMut;
use bevy_egui::egui::{Align, Layout, Rect, Sense, Stroke, Ui, UiBuilder, WidgetInfo, pos2, vec2};

use crate::{
    debug::{Lookahead, Playback, Timeline},
    game::{
        playback::Debugger,
        widgets::{self, device, theme},
    },
    sim::{RunView, Turn},
};

/// That of a character of the turn's number.
const DIGIT_WIDTH: f32 = 8.0;
const HEIGHT: f32 = 20.0;

/// The last turn on the line. With no end in sight it doubles as the run goes.
fn extent(run: RunView, timeline: &Timeline, lookahead: &Lookahead) -> Turn {
    let open_ended =
        || Turn(timeline.furthest(run).0.saturating_add(1).next_power_of_two().max(128));
    lookahead.end().unwrap_or_else(open_ended).max(run.turn()).max(Turn(1))
}

pub(super) fn show(InMut(ui): InMut<Ui>, debugger: Debugger) {
    let Debugger { mut commands, project, current, timeline, lookahead, .. } = debugger;
    let run = current.view();
    let id = ui.next_auto_id();
    // The line keeps its length while it is held, or its end would run away from the pointer.
    let is_held = ui.ctx().read_response(id).is_some_and(|line| line.is_pointer_button_down_on());
    let held = ui.data(|data| data.get_temp(id)).filter(|_| is_held);
    let last = held.or(project.activity().end_of_unfinished_walk());
    let last = last.unwrap_or_else(|| extent(run, &timeline, &lookahead));
    ui.data_mut(|data| data.insert_temp(id, last));

    let number_width = (format!("turn {last}").len().max(9) + 1) as f32 * DIGIT_WIDTH;
    let height = if device::is_touch(ui) { device::FINGER } else { HEIGHT };
    let size = vec2(ui.available_width() - number_width, height);
    let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
    let rect = rect.shrink2(vec2(0.0, (height - HEIGHT) / 2.0));
    let number = widgets::code(format!("turn {}", run.turn()), theme::PARCHMENT);
    let beside = rect.with_min_x(rect.right()).with_max_x(rect.right() + number_width - 4.0);
    let beside = UiBuilder::new().max_rect(beside).layout(Layout::right_to_left(Align::Center));
    ui.new_child(beside).label(number);
    response.widget_info(|| WidgetInfo::slider(true, run.turn().0 as f64, "Timeline"));

    let track = rect.shrink2(vec2(6.0, 7.0));
    let x_of = |turn: Turn| {
        track.left() + track.width() * (turn.min(last).0 as f64 / last.0 as f64) as f32
    };
    let turn_at = |x: f32| {
        let share = f64::from((x - track.left()) / track.width()).clamp(0.0, 1.0);
        Turn((share * last.0 as f64).round() as u64)
    };
    if let Some(pointer) =
        response.interact_pointer_pos().filter(|pointer| turn_at(pointer.x) != run.turn())
    {
        commands.queue(Playback::GoTo(turn_at(pointer.x)));
    }

    let painter = ui.painter();
    painter.rect_filled(track, 3, theme::SHADOW);
    painter.rect_filled(track.with_max_x(x_of(run.turn())), 3, theme::STONE);
    let tick = |turn, heights: [f32; 2], colour| {
        let [from, to] = heights.map(|height| rect.top() + height);
        painter.vline(x_of(turn), from..=to, Stroke::new(2.0, colour))
    };
    for (index, slice) in
        lookahead.slices.iter().enumerate().filter(|&(index, _)| lookahead.start_of(index) < last)
    {
        if slice.has_output {
            tick(lookahead.start_of(index + 1), [2.0, 10.0], theme::TEAL);
        }
        if slice.has_death {
            tick(lookahead.start_of(index + 1), [10.0, 18.0], theme::RED);
        }
    }
    for &(turn, _) in timeline.edits() {
        tick(turn, [0.0, 20.0], theme::VIOLET);
    }
    let knob = Rect::from_center_size(pos2(x_of(run.turn()), rect.center().y), vec2(7.0, 18.0));
    painter.rect_filled(knob, 2, theme::GOLD);
    if let Some(pointer) = response.hover_pos()
        && !device::is_touch(ui)
    {
        response.on_hover_ui_at_pointer(|ui| {
            ui.horizontal(|ui| {
                ui.label(format!("turn {}", turn_at(pointer.x)));
                ui.colored_label(theme::TEAL, "▌output");
                ui.colored_label(theme::RED, "▌death");
                ui.colored_label(theme::VIOLET, "▌edit");
            });
        });
    }
}
