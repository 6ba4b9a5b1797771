//! Animations that outlast their turn. They run on the clock, so they can be followed at any speed.

use std::collections::VecDeque;

use glam::Vec2;

use super::{
    bubbles,
    canvas::Canvas,
    cave_effects,
    shot::{Shot, Timing},
    yard_effects,
};
use crate::{
    lang::sokolang::Direction,
    sim::{EventKind, Happening, RunView, Turn, TurnEvent, armok},
    terrain::Tile,
};

const MOST_AT_ONCE: usize = 96;
/// Flat out, only the latest events of a frame can matter.
const MOST_CONSIDERED: usize = 4096;
/// With turns of no more seconds than this, not every character that is written can have a bubble.
const SHORT_TURN: f32 = 0.1;

struct Effect {
    event: TurnEvent,
    /// When its turn began.
    since: f64,
    delay: f32,
    length: f32,
    /// The step that led to a death.
    last_step: Option<Direction>,
    /// Where each character that it writes lands, from the shot's `output_at`.
    places: Vec<Vec2>,
}

/// The animations that are under way.
#[derive(Default)]
pub struct Effects(VecDeque<Effect>);

impl Effect {
    fn ends(&self) -> f64 {
        self.since + f64::from(self.delay + self.length)
    }

    /// The progress goes from 0 to 1 while the effect is seen.
    fn progress(&self, seconds: f64) -> f32 {
        ((seconds - self.since) as f32 - self.delay) / self.length
    }

    /// Whether this is only decoration, which goes first when there is too much.
    fn is_minor(&self) -> bool {
        let is_flood = self.event.in_cave() == Some(&armok::Happening::PulledLever);
        !is_flood && !matches!(self.event.kind(), EventKind::Wrote | EventKind::Died)
    }

    /// Whether this is a bubble that still lingers where the bubble `other` would start.
    fn is_in_way_of(&self, other: &Self) -> bool {
        let [ours, theirs] = [&self.event, &other.event];
        [ours, theirs].iter().all(|event| event.kind() == EventKind::Wrote)
            && (ours.actor == theirs.actor || ours.tile == theirs.tile)
            && self.progress(other.since) < bubbles::LINGERS_UNTIL
    }

    /// One effect of a kind on a tile can be read, but a heap can't. A command's name is wide.
    fn would_cover(&self, other: &Self) -> bool {
        let ours = &self.event;
        let theirs = &other.event;
        let reach = if ours.kind() == EventKind::Commanded { 2 } else { 0 };
        let sort = |event: &TurnEvent| (event.kind(), event.in_cave().map(std::mem::discriminant));
        theirs.tile.y == ours.tile.y
            && theirs.tile.x.abs_diff(ours.tile.x) <= reach
            && sort(theirs) == sort(ours)
    }
}

/// The step with which a dwarf has just walked to the death that `event` tells of.
fn fatal_step(event: &TurnEvent, previous: &TurnEvent) -> Option<Direction> {
    let &armok::Happening::Walked { direction } = previous.in_cave()? else { return None };
    let is_same_move = previous.actor == event.actor && previous.turn == event.turn;
    (event.kind() == EventKind::Died && is_same_move).then_some(direction)
}

fn timing(event: &TurnEvent) -> Option<Timing> {
    match &event.happening {
        Happening::Armok(happening) => cave_effects::timing(happening),
        Happening::Sokolang(happening) => yard_effects::timing(happening),
    }
}

/// How far into its turn `event` is seen to happen, from 0 to 1.
pub fn onset(event: &TurnEvent, previous: Option<&TurnEvent>) -> f32 {
    match previous.and_then(|previous| fatal_step(event, previous)) {
        Some(_) => 1.0,
        None => timing(event).map_or(0.0, |timing| timing.start),
    }
}

impl Effects {
    /// Starts the effects of turns whose last begins at `seconds`, and lasts `turn_seconds`.
    ///
    /// `place_of` tells where the character lands that starts so many bytes before the output's end.
    pub fn start(
        &mut self,
        events: &[TurnEvent],
        seconds: f64,
        turn_seconds: f32,
        place_of: impl Fn(usize) -> Vec2,
    ) {
        self.0.retain(|effect| effect.ends() > seconds);
        let events = &events[events.len().saturating_sub(MOST_CONSIDERED)..];
        let mut to_come: usize = events.iter().map(|event| event.written().len()).sum();
        for (index, event) in events.iter().enumerate() {
            let characters = event.written().char_indices().take(bubbles::MOST_CHARACTERS);
            let places = characters.map(|(offset, _)| place_of(to_come - offset)).collect();
            to_come -= event.written().len();
            let Some(timing) = timing(event) else { continue };
            let previous = events[..index].last();
            let last_step = previous.and_then(|previous| fatal_step(event, previous));
            let delay = turn_seconds * onset(event, previous);
            let (event, length) = (event.clone(), timing.seconds);
            let effect = Effect { event, since: seconds, delay, length, last_step, places };
            if turn_seconds > SHORT_TURN || !self.0.iter().any(|it| it.is_in_way_of(&effect)) {
                self.add(effect);
            }
        }
    }

    fn add(&mut self, effect: Effect) {
        if effect.is_minor() {
            match self.0.iter().position(|other| effect.would_cover(other)) {
                Some(twin) if effect.since - self.0[twin].since < 0.2 => return,
                Some(twin) => drop(self.0.remove(twin)),
                None => {}
            }
        }
        // Dwarves who die alike and together hide each other, and would crowd out all the rest.
        let event = &effect.event;
        let is_double = |Effect { event: other, .. }: &Effect| {
            (other.turn, other.tile, &other.happening) == (event.turn, event.tile, &event.happening)
        };
        if event.kind() == EventKind::Died && self.0.iter().any(is_double) {
            return;
        }
        if self.0.len() == MOST_AT_ONCE {
            self.0.remove(self.0.iter().position(Effect::is_minor).unwrap_or(0));
        }
        self.0.push_back(effect);
    }

    /// When the last effect is over.
    pub fn last_until(&self) -> f64 {
        self.0.iter().map(Effect::ends).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Whether a death on this tile and turn is still being acted out.
    pub fn is_dying(&self, tile: Tile, turn: Turn, seconds: f64) -> bool {
        self.0.iter().any(|effect @ Effect { event, .. }| {
            event.kind() == EventKind::Died
                && (event.tile, event.turn) == (tile, turn)
                && effect.ends() > seconds
        })
    }

    pub fn draw(&self, canvas: &mut Canvas, run: RunView, shot: Shot) {
        for effect @ Effect { event, .. } in &self.0 {
            let age = (shot.seconds - effect.since) as f32;
            let progress = effect.progress(shot.seconds);
            if let Some(direction) = effect.last_step
                && progress < 0.0
            {
                cave_effects::draw_last_step(canvas, event, direction, age / effect.delay);
            }
            if !(0.0..1.0).contains(&progress) {
                continue;
            }
            match &event.happening {
                Happening::Armok(happening) => {
                    cave_effects::draw(canvas, event, happening, progress, run)
                }
                Happening::Sokolang(happening) => {
                    yard_effects::draw(canvas, happening, event.tile, progress, run)
                }
            }
        }
    }

    /// The characters on their way to the output.
    pub fn draw_written(&self, canvas: &mut Canvas, shot: Shot) {
        for effect @ Effect { event, places, .. } in &self.0 {
            let places = places.iter().map(|&place| shot.output_at + place);
            let from = canvas.corner(event.tile) + bubbles::ABOVE_WRITER;
            let progress = effect.progress(shot.seconds);
            bubbles::draw_characters(canvas, event.written(), from, places, progress);
        }
    }
}
