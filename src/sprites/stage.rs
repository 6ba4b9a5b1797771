//! The stage of somebody else's app.

use bevy_ecs::{change_detection::Tick, prelude::*};
use bevy_math::Rect;
use bevy_reflect::{Reflect, std_traits::ReflectDefault};
use bevy_time::{Fixed, Time};
use glam::{DVec2, IVec2, UVec2, Vec2, uvec2};

use super::{
    actors::Animation,
    framing::{Drawn, Framing},
};
use crate::{
    debug::Revision,
    scene::{Focus, TILE},
    sim::{CurrentRun, Position, ReportEvents, Setup, TurnsPerTick},
    terrain::Tile,
};

/// The size of the largest stage, in tiles.
const LARGEST: UVec2 = UVec2::splat(256);
/// The share of the way that is left after a second of gliding.
const GLIDE: f64 = 0.003;

/// Draws the run as this entity's children: a rectangle of tiles, with its middle at the entity.
///
/// A tile is [`TILE`](Self::TILE) units wide, and all of it lies between z = 0 and z = 1. Place and
/// scale it with its `Transform`. It needs [`StagePlugin`](crate::ecs::StagePlugin).
#[derive(Component, Clone, Copy, Debug, PartialEq, Reflect)]
#[reflect(Component, Default)]
#[require(Framing, Animation, Aim)]
pub struct Stage {
    size: UVec2,
    top_left: Option<IVec2>,
    has_caption: bool,
}

/// 16 by 8 tiles that follow the action.
impl Default for Stage {
    fn default() -> Self {
        Self::new(uvec2(16, 8))
    }
}

impl Stage {
    /// The side of a tile, before the entity is scaled.
    pub const TILE: f32 = TILE as f32;

    /// Shows this many tiles, at most 256 each way, and follows the action.
    pub fn new(size: UVec2) -> Self {
        Self { size, top_left: None, has_caption: false }
    }

    /// Stays in one place, with this tile in its top-left corner.
    #[must_use]
    pub fn fixed_at(self, top_left: IVec2) -> Self {
        Self { top_left: Some(top_left), ..self }
    }

    /// Shows the end of the output along its top.
    #[must_use]
    pub fn with_output(self) -> Self {
        Self { has_caption: true, ..self }
    }
}

/// Where a stage looks, in tiles, and when the run began that it looks at.
#[derive(Component, Default)]
pub(super) struct Aim(Option<(Tick, DVec2)>);

/// The actors are animated from the events.
pub(super) fn ask_for_events(_: On<Add, Stage>, mut commands: Commands) {
    commands.init_resource::<ReportEvents>();
}

pub(super) fn strike(
    removed: On<Remove, Stage>,
    mut commands: Commands,
    children: Query<&Children>,
    drawn: Query<Entity, With<Drawn>>,
) {
    for sprite in drawn.iter_many(children.get(removed.entity).into_iter().flatten()) {
        commands.entity(sprite).try_despawn();
    }
    commands.entity(removed.entity).try_remove::<(Framing, Animation, Aim)>();
}

pub(super) fn frame(
    time: Res<Time>,
    ticks: Option<Res<Time<Fixed>>>,
    turns: Option<Res<TurnsPerTick>>,
    setup: Option<Res<Setup>>,
    current: Option<CurrentRun>,
    mut stages: Query<(&Stage, &mut Framing, &mut Aim), Without<Position>>,
) {
    let run = current.as_ref().and_then(CurrentRun::view_if_whole);
    let Some((run, setup)) = run.zip(setup) else { return };
    let ticks = ticks.as_deref().copied().unwrap_or_default();
    let turns = turns.map_or(1, |turns| turns.0.max(1));
    for (stage, mut framing, mut aim) in &mut stages {
        let size = stage.size.min(LARGEST).as_dvec2();
        let corner = stage.top_left.map(|corner| Focus::corner_of(Tile::new(corner.x, corner.y)));
        let wanted = corner.map_or_else(
            || Focus::of(run, &[]).centre_within(size, run),
            |corner| corner + size / 2.0,
        );
        let last = aim.0.filter(|&(began, _)| began == setup.last_changed());
        if last.is_none() {
            framing.jump = Revision::next();
        }
        let centre =
            match last.filter(|(_, last)| corner.is_none() && last.distance(wanted) < size.x) {
                Some((_, last)) => last.lerp(wanted, 1.0 - GLIDE.powf(time.delta_secs_f64())),
                None => wanted,
            };
        aim.0 = Some((setup.last_changed(), centre));

        let region = Focus { centre, size }.region();
        let to_pixels = |tiles: DVec2| (tiles * f64::from(TILE)).as_vec2();
        let origin = to_pixels(centre - Focus::corner_of(region.top_left())).round();
        let edge = Rect::from_center_size(origin, to_pixels(size));
        *framing = Framing {
            region: Some(region),
            origin,
            edge: Some(edge),
            turn_seconds: ticks.timestep().as_secs_f32() / turns as f32,
            lateness: ticks.overstep().as_secs_f64(),
            jump: framing.jump,
            output_at: edge.min + Vec2::X * edge.width() / 2.0,
            has_caption: stage.has_caption,
            ..Framing::default()
        };
    }
}
