//! What a picture of one moment is made from, besides the run itself.

use foldhash::HashMap;
use glam::{Vec2, vec2};

use super::canvas::SIDE;
use crate::{
    lang::sokolang::Direction,
    sim::{SpawnOrder, TurnEvent},
    terrain::{Region, Tile},
};

/// What is to be drawn, and when.
#[derive(Clone, Copy)]
pub struct Shot<'a> {
    pub region: Region,
    /// How far the latest turn has been acted out, from 0 to 1. The run is at the end of that turn.
    pub phase: f32,
    pub seconds: f64,
    /// Where written characters fly to, in the shot's pixels.
    pub output_at: Vec2,
    pub markers: &'a Markers,
}

/// What the debugger and the challenge screen point at.
#[derive(Clone, Debug, Default)]
pub struct Markers {
    pub selected: Option<SpawnOrder>,
    pub cursors: Vec<Tile>,
    pub breakpoints: Vec<Tile>,
    pub goals: Vec<Tile>,
}

/// What each actor is seen to do.
#[derive(Default)]
pub struct Acting {
    /// What each actor spent the latest turn on.
    pub deeds: HashMap<SpawnOrder, TurnEvent>,
    pub facings: HashMap<SpawnOrder, Direction>,
}

impl Acting {
    /// The deed that `actor` is in the middle of in `shot`.
    pub fn deed_of(&self, actor: SpawnOrder, shot: Shot) -> Option<&TurnEvent> {
        if shot.phase < 1.0 { self.deeds.get(&actor) } else { None }
    }
}

/// When an event's effect is seen.
#[derive(Clone, Copy)]
pub struct Timing {
    /// The share of its turn that passes first.
    pub start: f32,
    pub seconds: f32,
}

impl Timing {
    pub const WRITING: Self = Self::new(0.4, 1.3);
    pub const READING: Self = Self::new(0.0, 0.6);
    /// When a swung pick strikes, or somebody bumps into something.
    pub const IMPACT: Self = Self::new(0.5, 0.35);

    pub const fn new(start: f32, seconds: f32) -> Self {
        Self { start, seconds }
    }
}

/// A step in `direction` as a change in pixels, where y grows downward.
pub fn stride(direction: Direction) -> Vec2 {
    let (dx, dy) = direction.delta();
    vec2(dx as f32, -dy as f32) * SIDE
}

/// A point on the way from `from` to `to`, along a throw that rises this `height`.
pub fn arc(from: Vec2, to: Vec2, height: f32, progress: f32) -> Vec2 {
    from.lerp(to, progress) - Vec2::Y * height * 4.0 * progress * (1.0 - progress)
}
