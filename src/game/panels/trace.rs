//! The events around the present turn, with a filter. A click on one goes to its turn.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::{
        run::{Excerpt, REACH, Run},
        ui::{
            theme,
            typing::{self, Trait},
            widgets,
        },
    },
    sim::{Event, Happening, SpawnOrder, Turn},
};

const ROW_HEIGHT: f32 = 18.0;

/// What the panel lists, and how.
#[derive(Default)]
pub struct Listing {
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
    fn refresh(&mut self, run: &Run) -> bool {
        let crowd = run.simulation().armok().map_or(1, |cave| cave.living_count().max(1) as u64);
        let last_turn = std::mem::replace(&mut self.last_turn_seen, run.turn());
        let is_fast = !run.is_playing() || last_turn + (REACH / crowd / 16).max(1) < run.turn();
        if (run.is_moving() && is_fast)
            || self.shown.as_ref().is_some_and(|shown| shown.serves(run))
        {
            self.next = None;
            return false;
        }
        self.next.take_if(|next| !next.serves(run));
        self.next.get_or_insert_with(|| Excerpt::begin(run)).gather(run.deadline());
        if let Some(complete) = self.next.take_if(|next| next.is_complete()) {
            self.shown = Some(complete);
            self.passing = None;
        }
        self.next.is_some()
    }

    fn filter(&mut self, selected: Option<SpawnOrder>) {
        let Some(Excerpt { events, .. }) = &self.shown else { return };
        let actor = selected.filter(|_| self.only_selected);
        if self.passing.as_ref().is_some_and(|(_, words, of)| (words, *of) == (&self.words, actor))
        {
            return;
        }
        let words = self.words.to_lowercase();
        let passes = |event: &Event| {
            actor.is_none_or(|order| order == event.actor.order)
                && (words.is_empty() || event.to_string().to_lowercase().contains(&words))
        };
        let indices = (0..events.len()).filter(|&index| passes(&events[index]));
        self.passing = Some((indices.collect(), self.words.clone(), actor));
        self.scrolled_to = None;
    }
}

pub fn show(InMut(ui): InMut<Ui>, mut run: ResMut<Run>, mut listing: Local<Listing>) {
    ui.horizontal(|ui| {
        ui.checkbox(&mut listing.only_selected, "Selected only");
        let field = ui.add(
            egui::TextEdit::singleline(&mut listing.words)
                .hint_text("Filter, such as: dies")
                .desired_width(f32::INFINITY),
        );
        let field = typing::declare(field, Trait::IsScratch);
        ui.ctx().accesskit_node_builder(field.id, |node| node.set_label("Filter"));
    });
    let is_gathering = listing.refresh(&run);
    if is_gathering {
        ui.ctx().request_repaint();
    }
    if !listing.shown.as_ref().is_some_and(|shown| shown.has_turn_of(&run)) {
        let excuse = if is_gathering {
            "Gathering the events…"
        } else {
            "Too fast to list. Pause to read the trace."
        };
        return widgets::hint(ui, excuse);
    }
    listing.filter(run.selected);
    let Listing {
        shown: Some(Excerpt { events, .. }),
        passing: Some((indices, ..)),
        scrolled_to,
        ..
    } = &mut *listing
    else {
        return;
    };
    let spacing = ui.spacing_mut();
    spacing.item_spacing.y = 0.0;
    spacing.interact_size.y = ROW_HEIGHT;
    spacing.button_padding.y = 0.0;
    let now = run.turn();
    let mut list = egui::ScrollArea::vertical().auto_shrink(false);
    if scrolled_to.replace(now) != Some(now) {
        let row = indices.partition_point(|&index| events[index].turn < now);
        list = list.vertical_scroll_offset(
            (row as f32 * ROW_HEIGHT - ui.available_height() / 2.0).max(0.0),
        );
    }
    list.show_rows(ui, ROW_HEIGHT, indices.len(), |ui, rows| {
        for event in indices[rows].iter().map(|&index| &events[index]) {
            let colour = match event.happening {
                Happening::Died { .. } => theme::RED,
                Happening::Wrote { .. } | Happening::Read { .. } => theme::TEAL,
                _ => theme::TEXT,
            };
            let colour = if event.turn > now { colour.gamma_multiply(0.55) } else { colour };
            let line = widgets::runs(
                ui,
                [
                    (format!("{:>4} ", event.turn), theme::ASH),
                    (format!("{} {}", event.actor.name, event.happening), colour),
                ],
            );
            if widgets::row(ui, event.turn == now, line).on_hover_text(event.to_string()).clicked()
            {
                run.go_to(event.turn);
                (run.selected, *scrolled_to) = (Some(event.actor.order), Some(event.turn));
            }
        }
    });
}
