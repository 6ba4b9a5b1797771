//! The events around the present turn, with a filter. A click on one goes to its turn.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::{
        run::{Revision, Run},
        ui::{theme, widgets},
    },
    sim::{Event, Happening, SpawnOrder, Turn},
};

/// About this many events are listed before the present turn, and as many after it.
const REACH: u64 = 10_000;

#[derive(Default)]
pub struct Excerpt {
    course: Revision,
    /// The turns for which `events` will do.
    serves: Option<RangeInclusive<Turn>>,
    events: Vec<Event>,
    words: String,
    only_selected: bool,
    /// The indices of the events that pass, and the filter that they passed.
    passing: Option<(Vec<usize>, String, Option<SpawnOrder>)>,
    scrolled_to: Option<Turn>,
    last_turn_seen: Turn,
}

impl Excerpt {
    /// Tells whether there is an excerpt for this turn. A fast run would need one on every frame.
    fn refresh(&mut self, run: &mut Run) -> bool {
        let reach = (REACH
            / run.simulation().armok().map_or(1, |cave| cave.living_count().max(1) as u64))
        .max(4);
        let is_fast = run.is_moving()
            && std::mem::replace(&mut self.last_turn_seen, run.turn()) + reach / 16 < run.turn();
        if self.course == run.course_revision()
            && self.serves.as_ref().is_some_and(|turns| turns.contains(&run.turn()))
        {
            return true;
        }
        if is_fast || (run.is_moving() && !run.is_playing()) {
            return false;
        }
        self.serves = Some(run.turn().earlier(reach / 2)..=run.turn() + reach / 2);
        (self.course, self.events, self.passing) =
            (run.course_revision(), run.events_around(reach, REACH as usize * 4), None);
        true
    }

    fn filter(&mut self, selected: Option<SpawnOrder>) {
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
        let indices = (0..self.events.len()).filter(|&index| passes(&self.events[index]));
        (self.passing, self.scrolled_to) =
            (Some((indices.collect(), self.words.clone(), actor)), None);
    }
}

pub fn show(InMut(ui): InMut<Ui>, mut run: ResMut<Run>, mut excerpt: Local<Excerpt>) {
    ui.horizontal(|ui| {
        ui.checkbox(&mut excerpt.only_selected, "Selected only");
        let field = ui.add(
            egui::TextEdit::singleline(&mut excerpt.words)
                .hint_text("Filter, such as: dies")
                .desired_width(f32::INFINITY),
        );
        ui.ctx().accesskit_node_builder(field.id, |node| node.set_label("Filter"));
    });
    if !excerpt.refresh(&mut run) {
        return widgets::hint(ui, "Too fast to list. Pause to read the trace.");
    }
    excerpt.filter(run.selected);
    let Excerpt { events, passing: Some((indices, ..)), scrolled_to, .. } = &mut *excerpt else {
        return;
    };
    (
        ui.spacing_mut().item_spacing.y,
        ui.spacing_mut().interact_size.y,
        ui.spacing_mut().button_padding.y,
    ) = (0.0, 18.0, 0.0);
    let (now, mut list) = (run.turn(), egui::ScrollArea::vertical().auto_shrink(false));
    if scrolled_to.replace(now) != Some(now) {
        let row = indices.partition_point(|&index| events[index].turn < now);
        list =
            list.vertical_scroll_offset((row as f32 * 18.0 - ui.available_height() / 2.0).max(0.0));
    }
    list.show_rows(ui, 18.0, indices.len(), |ui, rows| {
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
