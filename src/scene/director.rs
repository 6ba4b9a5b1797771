//! Turns a run's state and latest events into a picture of one moment.

use glam::{Vec2, vec2};

use super::{
    canvas::{Canvas, GOLD, Quad, TEAL, faded},
    cave::{self, CaveScene},
    effects::Effects,
    shot::{Acting, Shot},
    yard,
};
use crate::sim::{Happening, LandPatch, Place, RunView, TurnEvent};

/// Remembers what has just happened in one run, and composes its pictures.
#[derive(Default)]
pub struct Director {
    acting: Acting,
    effects: Effects,
    /// The cave's row as the world made it, for tiles in view that no dwarf has reached.
    untouched: Option<LandPatch>,
}

impl Director {
    /// Takes in the events of the turns just taken. The last of those turns is acted out from
    /// `seconds` on, and lasts `turn_seconds`. For `place_of`, see [`Effects::start`].
    pub fn observe(
        &mut self,
        events: &[TurnEvent],
        seconds: f64,
        turn_seconds: f32,
        place_of: impl Fn(usize) -> Vec2,
    ) {
        let Some(last) = events.last() else { return };
        self.acting.deeds.clear();
        let latest = events.iter().rev().take_while(|event| event.turn == last.turn);
        for event in latest.filter(|event| event.is_deed) {
            let facing = match &event.happening {
                Happening::Armok(deed) => cave::facing(deed),
                Happening::Sokolang(deed) => yard::facing(deed),
            };
            self.acting
                .facings
                .extend(facing.map(|direction| (event.actor.spawn_order, direction)));
            self.acting.deeds.insert(event.actor.spawn_order, event.clone());
        }
        self.effects.start(events, seconds, turn_seconds, place_of);
    }

    /// Whether anything would move even though no turn is taken.
    pub fn is_busy(&self, seconds: f64) -> bool {
        self.effects.last_until() > seconds
    }

    /// All that moves, as it is seen in `shot`. Only the characters that fly to `banner` cover it.
    pub fn compose(&mut self, run: RunView, shot: Shot, banner: Vec<Quad>) -> Vec<Quad> {
        let mut canvas = Canvas { region: shot.region, quads: Vec::new() };
        for &tile in &shot.markers.goals {
            canvas.still("cursor", canvas.corner(tile)).tinted(TEAL);
        }
        let Self { acting, effects, untouched } = self;
        match run.place() {
            Place::Cave(cave) => CaveScene { cave, land: run.land(), acting, effects, shot }
                .draw(&mut canvas, untouched),
            Place::Yard(yard) => yard::draw(acting, &mut canvas, yard, run.setup().rules, shot),
        }
        effects.draw(&mut canvas, run, shot);
        for &tile in &shot.markers.breakpoints {
            canvas.still("flag", canvas.corner(tile) + vec2(8.0, 0.0));
        }
        for &tile in &shot.markers.cursors {
            canvas.still("cursor", canvas.corner(tile)).tinted(faded(GOLD, 0.9));
        }
        canvas.quads.extend(banner);
        effects.draw_written(&mut canvas, shot);
        canvas.quads
    }
}
