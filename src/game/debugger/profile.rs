//! Where the turns go: the course of the run, and the costliest parts of the source.

use std::cmp::Reverse;

use bevy::prelude::{App, InMut, ResMut};
use bevy_egui::egui::{Color32, Rect, Sense, Ui, WidgetType, vec2};

use super::{
    diagram::{self, Chart},
    editor::Shading,
};
use crate::{
    debug::{Occupation, Playback},
    game::{
        playback::Debugger,
        widgets::{self, AddPanels, Area, Panel, theme},
    },
    sim::{Place, Turn},
    source::counted,
};

const COLOURS: [Color32; Occupation::ALL.len()] =
    [theme::BLUE, theme::ORANGE, theme::VIOLET, theme::TEAL, theme::RED];
const LANE_HEIGHT: f32 = 20.0;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(diagram::plugin);
    let area = |_| Some(Area::BelowRight);
    app.add_panel(Panel { name: "Profile", area, rank: 73, scrolls: true }, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    mut debugger: Debugger,
    mut shading: ResMut<Shading>,
    mut chart: ResMut<Chart>,
) {
    match debugger.current.view().place() {
        Place::Cave(_) => chart.show(ui, &mut debugger),
        Place::Yard(_) => show_lane(ui, &mut debugger),
    }
    ui.checkbox(&mut shading.0, "Shade the program by turns spent");
    let names = match debugger.current.view().place() {
        Place::Cave(_) => ["walk", "mine", "dump", "work", "in vain"],
        Place::Yard(_) => ["walk", "push", "pull", "w, p", "blocked"],
    };
    let slices = || debugger.lookahead.slices.iter();
    let totals = Occupation::ALL
        .map(|occupation| slices().map(|slice| slice.turns[occupation as usize]).sum::<u64>());
    let all = totals.iter().sum::<u64>().max(1);
    ui.horizontal_wrapped(|ui| {
        for ((name, colour), total) in names.into_iter().zip(COLOURS).zip(totals) {
            let percent = 100.0 * total as f64 / all as f64;
            ui.colored_label(colour, format!("{name}\u{a0}{percent:.0}%"));
        }
    });
    let Debugger { current, lookahead, .. } = debugger;
    let scope = if lookahead.end().is_some() { "The whole run" } else { "So far" };
    widgets::hint(ui, &format!("{scope}: {}.", counted(lookahead.reach().0, "turn")));
    let costliest = lookahead.costs.iter().max_by_key(|&(&place, turns)| (turns, Reverse(place)));
    if let Some((&place, &turns @ 2..)) = costliest {
        let order = current.view().program().describe(place);
        widgets::hint(ui, &format!("Costliest: {order}, with {}.", counted(turns, "turn")));
    }
}

/// A bar in which each slice of time has the colour of what the player mostly did.
fn show_lane(ui: &mut Ui, debugger: &mut Debugger) {
    let Debugger { commands, current, lookahead, .. } = debugger;
    let size = vec2(ui.available_width(), LANE_HEIGHT);
    let (plot, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
    widgets::describe(&response, WidgetType::Image, "Plot of the player's turns");
    let last = lookahead.reach().0.max(1) as f32;
    let x_of = |turn: Turn| plot.left() + plot.width() * (turn.0 as f32 / last).min(1.0);
    ui.painter().rect_filled(plot, 0, theme::VOID);
    let mostly = lookahead.slices.iter().map(|slice| {
        let turns = &slice.turns;
        (0..turns.len()).filter(|&index| turns[index] > 0).max_by_key(|&index| turns[index])
    });
    let mut first = 0;
    for stretch in mostly.collect::<Vec<_>>().chunk_by(PartialEq::eq) {
        if let Some(occupation) = stretch[0] {
            let [left, right] =
                [first, first + stretch.len()].map(|it| x_of(lookahead.start_of(it)));
            let bar = Rect::from_x_y_ranges(left..=right, plot.y_range());
            ui.painter().rect_filled(bar, 0, COLOURS[occupation]);
        }
        first += stretch.len();
    }
    ui.painter().vline(x_of(current.view().turn()), plot.y_range(), (2.0, theme::PARCHMENT));
    if let Some(pointer) = response.interact_pointer_pos() {
        let share = ((pointer.x - plot.left()) / plot.width()).clamp(0.0, 1.0);
        commands.queue(Playback::GoTo(Turn((share * last).round() as u64)));
    }
}
