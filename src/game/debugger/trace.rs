//! The events around the present turn, with a filter. A click on one goes to its turn.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    debug::{Excerpt, FrameBudget, Playback, REACH},
    game::{
        playback::Debugger,
        widgets::{self, AddPanels, Area, Panel, device, fields, theme},
    },
    platform::Deadline,
    sim::{EventKind, SpawnOrder, Turn, TurnEvent},
};

const ROW_HEIGHT: f32 = 18.0;

pub(super) fn plugin(app: &mut App) {
    let area = |_| Some(Area::BelowRight);
    app.add_panel(Panel { name: "Trace", area, rank: 71, scrolls: false }, show);
}

/// What the panel lists, and how.
#[derive(Default)]
struct Listing {
    shown: Option<Excerpt>,
    /// The one that takes its place once it is complete.
    next: Option<Excerpt>,
    words: String,
    only_selected: bool,
    /// The indices of the events that pass, and the filter that they passed.
    passing: Option<(Vec<usize>, String, Option<SpawnOrder>)>,
    scrolled_to: Option<Turn>,
    last_turn_seen: Turn,
}

impl Listing {
    /// Tells whether it is gathering events. A fast run would need new ones on every frame.
    fn refresh(&mut self, debugger: &Debugger, deadline: Deadline) -> bool {
        let Debugger { current, timeline, motion, .. } = debugger;
        let run = current.view();
        let last_turn = std::mem::replace(&mut self.last_turn_seen, run.turn());
        let has_leapt = last_turn + (REACH / run.crowd() / 16).max(1) < run.turn();
        let is_fast = motion.is_travelling() || (motion.is_playing() && has_leapt);
        if is_fast || self.shown.as_ref().is_some_and(|shown| shown.serves(run, timeline)) {
            self.next = None;
            return false;
        }
        self.next.take_if(|next| !next.serves(run, timeline));
        self.next.get_or_insert_with(|| Excerpt::begin(run, timeline)).gather(deadline);
        if let Some(complete) = self.next.take_if(|next| next.is_complete()) {
            self.shown = Some(complete);
            self.passing = None;
        }
        self.next.is_some()
    }

    fn filter(&mut self, selected: Option<SpawnOrder>) {
        let Some(Excerpt { events, .. }) = &self.shown else { return };
        let actor = if self.only_selected { selected } else { None };
        if self.passing.as_ref().is_some_and(|(_, words, of)| (words, *of) == (&self.words, actor))
        {
            return;
        }
        let words = self.words.to_lowercase();
        let passes = |event: &TurnEvent| {
            actor.is_none_or(|actor| actor == event.actor.spawn_order)
                && (words.is_empty() || event.to_string().to_lowercase().contains(&words))
        };
        let indices = (0..events.len()).filter(|&index| passes(&events[index]));
        self.passing = Some((indices.collect(), self.words.clone(), actor));
        self.scrolled_to = None;
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    debugger: Debugger,
    budget: Res<FrameBudget>,
    mut listing: Local<Listing>,
) {
    ui.horizontal(|ui| {
        ui.checkbox(&mut listing.only_selected, "Selected only");
        let field =
            egui::TextEdit::singleline(&mut listing.words).hint_text("Filter, such as: dies");
        fields::scratch(ui, "Filter", field.desired_width(f32::INFINITY));
    });
    let is_gathering = listing.refresh(&debugger, budget.deadline());
    let Debugger { mut commands, current, timeline, mut selection, .. } = debugger;
    let run = current.view();
    if is_gathering {
        ui.ctx().request_repaint();
    }
    if !listing.shown.as_ref().is_some_and(|shown| shown.has_turn_of(run, &timeline)) {
        let excuse = if is_gathering {
            "Gathering the events…"
        } else {
            "Too fast to list. Pause to read the trace."
        };
        return widgets::hint(ui, excuse);
    }
    listing.filter(selection.actor);
    let Listing {
        shown: Some(Excerpt { events, .. }),
        passing: Some((indices, ..)),
        scrolled_to,
        ..
    } = &mut *listing
    else {
        return;
    };
    let row_height = if device::is_touch(ui) { device::FINGER } else { ROW_HEIGHT };
    let spacing = ui.spacing_mut();
    spacing.item_spacing.y = 0.0;
    spacing.interact_size.y = row_height;
    spacing.button_padding.y = 0.0;
    let now = run.turn();
    let mut list = widgets::filling_scroll();
    if scrolled_to.replace(now) != Some(now) {
        let row = indices.partition_point(|&index| events[index].turn < now);
        list = list.vertical_scroll_offset(
            (row as f32 * row_height - ui.available_height() / 2.0).max(0.0),
        );
    }
    list.show_rows(ui, row_height, indices.len(), |ui, rows| {
        for event in indices[rows].iter().map(|&index| &events[index]) {
            let colour = if event.kind() == EventKind::Died {
                theme::RED
            } else if event.text().is_some() {
                theme::TEAL
            } else {
                theme::TEXT
            };
            let colour = if event.turn > now { colour.gamma_multiply(0.55) } else { colour };
            let what = format!("{} {}", event.actor.name, event.happening);
            let line =
                widgets::runs(ui, [(format!("{:>4} ", event.turn), theme::ASH), (what, colour)]);
            if widgets::row(ui, event.turn == now, line).on_hover_text(event.to_string()).clicked()
            {
                commands.queue(Playback::GoTo(event.turn));
                selection.actor = Some(event.actor.spawn_order);
                *scrolled_to = Some(event.turn);
            }
        }
    });
}
