//! All that moves: the scene's quads, shown by a pool of sprites.

use bevy_asset::{Assets, Handle};
use bevy_camera::visibility::Visibility;
use bevy_color::Color;
use bevy_ecs::{change_detection::Tick, prelude::*};
use bevy_image::Image;
use bevy_math::{Rect, URect, Vec2};
use bevy_sprite::Sprite;
use bevy_time::Time;
use bevy_transform::prelude::*;

use super::{
    framing::{Drawn, Framing},
    image::image_of,
};
use crate::{
    debug::Revision,
    scene::{Director, Quad, Sheet, Shot, caption},
    sim::{CurrentRun, Setup, TurnEvent},
};

/// The quads lie between this and 1, so that a whole stage is one unit deep.
const FIRST_DEPTH: f32 = 0.02;

/// What is being acted out below a [`Framing`].
#[derive(Component, Default)]
pub struct Animation {
    director: Director,
    /// When the run began that the director knows.
    of: Option<Tick>,
    /// The last jump that the animation knows of.
    jump: Revision,
    /// When the latest turn began to be acted out, and how long that takes.
    began: f64,
    length: f32,
    quads: Vec<Quad>,
    /// Whether the next frame will differ even if no turn is taken.
    pub is_moving: bool,
}

/// The n-th of these among a stage's children shows its n-th quad.
#[derive(Component)]
#[require(Drawn)]
pub(super) struct Pooled;

pub(super) fn observe_events(
    time: Res<Time>,
    mut events: MessageReader<TurnEvent>,
    mut stages: Query<(&Framing, &mut Animation)>,
) {
    let events: Vec<_> = events.read().cloned().collect();
    for (framing, mut animation) in &mut stages {
        if animation.jump != framing.jump || framing.is_still {
            *animation = Animation { jump: framing.jump, ..Animation::default() };
        }
        if !events.is_empty() && !framing.is_still {
            let Animation { director, began, length, .. } = &mut *animation;
            *began = time.elapsed_secs_f64() - framing.lateness;
            *length = framing.turn_seconds;
            director.observe(&events, *began, *length, |_| Vec2::ZERO);
        }
    }
}

pub(super) fn compose(
    time: Res<Time>,
    setup: Option<Res<Setup>>,
    current: Option<CurrentRun>,
    mut stages: Query<(&Framing, &mut Animation), Without<crate::sim::Position>>,
) {
    let run = current.as_ref().and_then(CurrentRun::view_if_whole);
    let run_began = setup.map(|setup| setup.last_changed());
    for (framing, mut animation) in &mut stages {
        let Animation { director, of, began, length, quads, is_moving, .. } = &mut *animation;
        // A host's command may have replaced the run since the stage was framed.
        if std::mem::replace(of, run_began).is_some_and(|known| Some(known) != run_began) {
            *director = Director::default();
        }
        let seconds = if framing.is_still { 0.0 } else { time.elapsed_secs_f64() };
        let elapsed = (seconds - *began) as f32;
        let phase = if elapsed < *length { elapsed.max(0.0) / *length } else { 1.0 };
        *is_moving = phase < 1.0 || director.is_busy(seconds);
        *quads = run.zip(framing.region).map_or_else(Vec::new, |(run, region)| {
            let (banner, output_at) = match framing.edge {
                Some(edge) if framing.has_caption => caption(run.output(), edge.min, edge.width()),
                _ => (Vec::new(), framing.output_at),
            };
            let shot = Shot { region, phase, seconds, output_at, markers: &framing.markers };
            director.compose(run, shot, banner)
        });
    }
}

pub(super) fn show(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut sheet: Local<Option<Handle<Image>>>,
    stages: Query<(Entity, &Framing, &Animation, Option<&Children>)>,
    mut pool: Query<(&mut Sprite, &mut Transform, &mut Visibility), With<Pooled>>,
) {
    for (stage, framing, Animation { quads, .. }, children) in &stages {
        let sheet = sheet.get_or_insert_with(|| images.add(image_of(&Sheet::get().picture)));
        let mut dressed = quads.iter().enumerate().map(|(index, quad)| {
            let depth = FIRST_DEPTH + (1.0 - FIRST_DEPTH) * index as f32 / quads.len() as f32;
            dress(quad, framing, sheet, depth)
        });
        let mut pooled = pool.iter_many_mut(children.into_iter().flatten());
        while let Some((mut sprite, mut transform, mut shown)) = pooled.fetch_next() {
            let mut wanted = Visibility::Hidden;
            if let Some(next) = dressed.next() {
                (*sprite, *transform, wanted) = next;
            }
            shown.set_if_neq(wanted);
        }
        for next in dressed {
            commands.spawn((Pooled, next, ChildOf(stage)));
        }
    }
}

fn dress(
    quad: &Quad,
    framing: &Framing,
    sheet: &Handle<Image>,
    depth: f32,
) -> (Sprite, Transform, Visibility) {
    let &Quad { frame, at, size, tint: [red, green, blue, alpha], flipped } = quad;
    let color = Color::srgba_u8(red, green, blue, alpha);
    let mut sprite = Sprite { image: sheet.clone(), color, flip_x: flipped, ..Sprite::default() };
    let mut transform = Transform::default();
    let cutout = Sheet::get().cutout(frame);
    let cutout = URect::from_corners(cutout.corner, cutout.corner + cutout.size).as_rect();
    let at = framing.zoom.map_or(at, |zoom| (at * zoom).round() / zoom);
    let place = Rect::from_corners(at, at + size.as_vec2());
    let shown = framing.put(&mut sprite, &mut transform, cutout, place, depth);
    (sprite, transform, shown)
}
