//! Terrain, streamed in and out in chunks that are painted off the main thread.

use std::collections::HashSet;

use bevy_asset::{Assets, Handle};
use bevy_camera::visibility::Visibility;
use bevy_ecs::{change_detection::Tick, prelude::*};
use bevy_image::Image;
use bevy_math::Rect;
use bevy_sprite::Sprite;
use bevy_time::Time;
use bevy_transform::prelude::*;
use glam::{UVec2, Vec2};

use super::{
    framing::{Drawn, Framing},
    image::image_of,
};
use crate::{
    platform::Pending,
    scene::{Chunk, Picture, TILE, corner_in},
    sim::{CurrentRun, Setup},
};

/// Tiles beyond the view that are painted ahead of a pan.
const MARGIN: u32 = 6;
/// A strip lies over the squares, and all that moves over both.
const STRIP_DEPTH: f32 = 0.01;

#[derive(Component)]
#[require(Drawn, Visibility::Hidden, Frames)]
pub(super) struct Ground {
    chunk: Chunk,
    /// When the run began whose land it shows, or is being painted from.
    of: Option<Tick>,
}

/// The last pictures stay up until the next are done, so an edited world never flickers.
#[derive(Component, Default)]
pub(super) struct Frames(Vec<Handle<Image>>);

/// A chunk has this component while its pictures are being painted.
#[derive(Component)]
pub struct PendingPictures(Pending<Vec<Picture>>);

pub(super) fn stream(
    mut commands: Commands,
    current: Option<CurrentRun>,
    stages: Query<(Entity, &Framing, Option<&Children>)>,
    grounds: Query<(Entity, &Ground)>,
) {
    let run = current.as_ref().and_then(CurrentRun::view_if_whole);
    for (stage, framing, children) in &stages {
        let wanted =
            run.zip(framing.region).map(|(run, view)| Chunk::covering(run, view.grown(MARGIN)));
        let mut missing = HashSet::<_>::from_iter(wanted.unwrap_or_default());
        for (entity, ground) in grounds.iter_many(children.into_iter().flatten()) {
            if !missing.remove(&ground.chunk) {
                commands.entity(entity).try_despawn();
            }
        }
        for chunk in missing {
            commands.spawn((Ground { chunk, of: None }, ChildOf(stage)));
        }
    }
}

pub(super) fn paint(
    mut commands: Commands,
    setup: If<Res<Setup>>,
    mut images: ResMut<Assets<Image>>,
    mut grounds: Query<(Entity, &mut Ground, &mut Frames)>,
) {
    let run = setup.0.last_changed();
    for (entity, mut ground, mut frames) in &mut grounds {
        if ground.of.replace(run) == Some(run) {
            continue;
        }
        let (chunk, land) = (ground.chunk, setup.land.clone());
        if chunk.is_strip() {
            *frames = upload(&chunk.paint(&land), &mut images);
        } else {
            commands
                .entity(entity)
                .try_insert(PendingPictures(Pending::start(move || chunk.paint(&land))));
        }
    }
}

pub(super) fn finish(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut paintings: Query<(Entity, &mut PendingPictures, &mut Frames)>,
) {
    for (entity, mut painting, mut frames) in &mut paintings {
        if let Some(pictures) = painting.0.take() {
            *frames = upload(&pictures, &mut images);
            commands.entity(entity).try_remove::<PendingPictures>();
        }
    }
}

fn upload(pictures: &[Picture], images: &mut Assets<Image>) -> Frames {
    Frames(pictures.iter().map(|picture| images.add(image_of(picture))).collect())
}

pub(super) fn place(
    time: Res<Time>,
    stages: Query<&Framing>,
    mut grounds: Query<(&Ground, &ChildOf, &Frames, &mut Sprite, &mut Transform, &mut Visibility)>,
) {
    for (Ground { chunk, .. }, stage, Frames(frames), mut sprite, mut transform, mut shown) in
        &mut grounds
    {
        let Ok(framing @ &Framing { region: Some(view), .. }) = stages.get(stage.parent()) else {
            continue;
        };
        if frames.is_empty() {
            continue;
        }
        let seconds = if framing.is_still { 0.0 } else { time.elapsed_secs_f64() };
        sprite.image = frames[Chunk::frame_at(seconds, frames.len())].clone();
        let region = chunk.region;
        let corner = corner_in(view, region.top_left()).as_vec2();
        let size = (UVec2::new(region.width, region.height) * TILE).as_vec2();
        let (cutout, place) =
            (Rect::from_corners(Vec2::ZERO, size), Rect::from_corners(corner, corner + size));
        let depth = if chunk.is_strip() { STRIP_DEPTH } else { 0.0 };
        shown.set_if_neq(framing.put(&mut sprite, &mut transform, cutout, place, depth));
    }
}
