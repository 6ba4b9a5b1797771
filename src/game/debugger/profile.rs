//! Where the turns go: what each dwarf did over time, and the costliest parts of the source.

use std::cmp::Reverse;

use bevy::prelude::{App, InMut, ResMut};
use bevy_egui::egui::{Align2, Color32, FontId, Rect, Sense, Ui, WidgetType, vec2};

use super::editor::Shading;
use crate::{
    debug::{Occupation, Playback},
    game::{
        playback::Debugger,
        widgets::{self, AddPanels, Area, Panel, theme},
    },
    sim::{Place, SpawnOrder, Turn},
    source::counted,
};

const COLOURS: [Color32; Occupation::ALL.len()] =
    [theme::BLUE, theme::ORANGE, theme::VIOLET, theme::TEAL, theme::RED];
const LABEL_WIDTH: f32 = 26.0;

pub(super) fn plugin(app: &mut App) {
    let area = |_| Some(Area::BelowRight);
    app.add_panel(Panel { name: "Profile", area, rank: 73, scrolls: true }, show);
}

fn show(InMut(ui): InMut<Ui>, mut debugger: Debugger, mut shading: ResMut<Shading>) {
    ui.checkbox(&mut shading.0, "Shade the program by turns spent");
    let names = match debugger.current.view().place() {
        Place::Cave(_) => ["walk", "mine", "dump", "work", "in vain"],
        Place::Yard(_) => ["walk", "push", "pull", "w, p", "blocked"],
    };
    let lanes = || debugger.lookahead.slices.iter().flat_map(|slice| &slice.lanes);
    let totals = Occupation::ALL
        .map(|occupation| lanes().map(|lane| lane[occupation as usize]).sum::<u64>());
    let all = totals.iter().sum::<u64>().max(1);
    ui.horizontal_wrapped(|ui| {
        for ((name, colour), total) in names.into_iter().zip(COLOURS).zip(totals) {
            let percent = 100.0 * total as f64 / all as f64;
            ui.colored_label(colour, format!("{name}\u{a0}{percent:.0}%"));
        }
    });
    show_plot(ui, &mut debugger);
    let Debugger { current, lookahead, .. } = debugger;
    let scope = if lookahead.end().is_some() { "The whole run" } else { "So far" };
    widgets::hint(ui, &format!("{scope}: {}.", counted(lookahead.reach().0, "turn")));
    let costliest = lookahead.costs.iter().max_by_key(|&(&place, turns)| (turns, Reverse(place)));
    if let Some((&place, &turns @ 2..)) = costliest {
        let order = current.view().program().describe(place);
        widgets::hint(ui, &format!("Costliest: {order}, with {}.", counted(turns, "turn")));
    }
}

/// A lane for each dwarf, in which each slice of time has the colour of what he mostly did.
fn show_plot(ui: &mut Ui, debugger: &mut Debugger) {
    let Debugger { commands, current, selection, lookahead, .. } = debugger;
    let run = current.view();
    let count = lookahead.slices.iter().map(|slice| slice.lanes.len()).max().unwrap_or(0);
    let height = if count <= 4 { 20.0 } else { 12.0 };
    let size = vec2(ui.available_width(), height * count as f32);
    let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
    widgets::describe(&response, WidgetType::Image, format!("Plot of {}", counted(count, "lane")));
    let plot = rect.with_min_x(rect.left() + LABEL_WIDTH);
    let last = lookahead.reach().0.max(1) as f32;
    let x_of = |turn: Turn| plot.left() + plot.width() * (turn.0 as f32 / last).min(1.0);
    ui.painter().rect_filled(plot, 0, theme::VOID);
    for lane in 0..count {
        let rows =
            plot.top() + height * lane as f32..=plot.top() + height * (lane + 1) as f32 - 2.0;
        let colour =
            if selection.actor == Some(SpawnOrder(lane as u32)) { theme::GOLD } else { theme::ASH };
        let dwarf = run.cave().map(|cave| {
            cave.dwarf(SpawnOrder(lane as u32)).map_or(String::new(), |dwarf| dwarf.id.to_string())
        });
        let (corner, name) = ([plot.left() - 4.0, *rows.start()], dwarf.unwrap_or("@".into()));
        ui.painter().text(corner.into(), Align2::RIGHT_TOP, name, FontId::monospace(10.0), colour);
        let mostly = lookahead.slices.iter().map(|slice| {
            let turns = slice.lanes.get(lane)?;
            (0..turns.len())
                .filter(|&occupation| turns[occupation] > 0)
                .max_by_key(|&occupation| turns[occupation])
        });
        let mut first = 0;
        for stretch in mostly.collect::<Vec<_>>().chunk_by(PartialEq::eq) {
            if let Some(occupation) = stretch[0] {
                let columns = x_of(lookahead.start_of(first))
                    ..=x_of(lookahead.start_of(first + stretch.len()));
                let bar = Rect::from_x_y_ranges(columns, rows.clone());
                ui.painter().rect_filled(bar, 0, COLOURS[occupation]);
            }
            first += stretch.len();
        }
    }
    ui.painter().vline(x_of(run.turn()), plot.y_range(), (2.0, theme::PARCHMENT));
    if let Some(pointer) = response.interact_pointer_pos() {
        let share = ((pointer.x - plot.left()) / plot.width()).clamp(0.0, 1.0);
        commands.queue(Playback::GoTo(Turn((share * last).round() as u64)));
        selection.actor = Some(SpawnOrder(((pointer.y - plot.top()) / height) as u32))
            .filter(|actor| actor.index() < count);
    }
}
