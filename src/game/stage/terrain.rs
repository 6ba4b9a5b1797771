//! Terrain, streamed in and out in chunks that are painted off the main thread.

use std::collections::HashSet;

use bevy::{prelude::*, sprite::Anchor, window::RequestRedraw};

use super::{image::image_of, lens::Lens};
use crate::{
    debug::{Revision, Timeline},
    game::lifecycle::{FrameSystems, Screen},
    platform::Pending,
    scene::{Chunk, Picture, TILE},
    sim::{CurrentRun, Setup},
    workspace::Opened,
};

/// Tiles beyond the view that are painted ahead of a pan.
const MARGIN: u32 = 6;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(clear);
    app.add_systems(Update, (stream, paint, finish, place).chain().in_set(FrameSystems::Draw));
}

#[derive(Component)]
#[require(Sprite, Anchor::TOP_LEFT, Visibility::Hidden, Frames, DespawnOnExit::<Screen>(Screen::Play))]
struct Ground {
    chunk: Chunk,
    /// The run whose land it shows, or is being painted from.
    of: Revision,
}

/// The last pictures stay up until the next are done, so an edited world never flickers.
#[derive(Component, Default)]
struct Frames(Vec<Handle<Image>>);

#[derive(Component)]
struct Painting(Pending<Vec<Picture>>);

fn clear(_: On<Opened>, mut commands: Commands, grounds: Query<Entity, With<Ground>>) {
    grounds.iter().for_each(|entity| commands.entity(entity).despawn());
}

fn stream(
    mut commands: Commands,
    lens: Res<Lens>,
    current: CurrentRun,
    grounds: Query<(Entity, &Ground)>,
) {
    let Some(view) = lens.region() else { return };
    let mut missing: HashSet<_> =
        Chunk::covering(current.view(), view.grown(MARGIN)).into_iter().collect();
    for (entity, ground) in &grounds {
        if !missing.remove(&ground.chunk) {
            commands.entity(entity).despawn();
        }
    }
    commands.spawn_batch(Vec::from_iter(
        missing.into_iter().map(|chunk| Ground { chunk, of: default() }),
    ));
}

fn paint(
    mut commands: Commands,
    setup: Res<Setup>,
    timeline: Res<Timeline>,
    mut images: ResMut<Assets<Image>>,
    mut grounds: Query<(Entity, &mut Ground, &mut Frames)>,
) {
    for (entity, mut ground, mut frames) in &mut grounds {
        if std::mem::replace(&mut ground.of, timeline.start_revision()) == timeline.start_revision()
        {
            continue;
        }
        let chunk = ground.chunk;
        let land = setup.land.clone();
        if chunk.is_strip() {
            *frames = upload(&chunk.paint(&land), &mut images);
        } else {
            commands.entity(entity).insert(Painting(Pending::start(move || chunk.paint(&land))));
        }
    }
}

fn finish(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut paintings: Query<(Entity, &mut Painting, &mut Frames)>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    for (entity, mut painting, mut frames) in &mut paintings {
        redraw.write(RequestRedraw);
        if let Some(pictures) = painting.0.take() {
            *frames = upload(&pictures, &mut images);
            commands.entity(entity).remove::<Painting>();
        }
    }
}

fn upload(pictures: &[Picture], images: &mut Assets<Image>) -> Frames {
    Frames(pictures.iter().map(|picture| images.add(image_of(picture))).collect())
}

fn place(
    time: Res<Time>,
    settings: Res<crate::workspace::Settings>,
    lens: Res<Lens>,
    mut grounds: Query<(&Ground, &Frames, &mut Sprite, &mut Transform, &mut Visibility)>,
) {
    let Some(view) = lens.region() else { return };
    let seconds = if settings.has_less_motion() { 0.0 } else { time.elapsed_secs_f64() };
    for (Ground { chunk, .. }, Frames(frames), mut sprite, mut transform, mut visibility) in
        &mut grounds
    {
        if frames.is_empty() {
            continue;
        }
        let region = chunk.region;
        let corner =
            IVec2::new(region.x.wrapping_sub(view.x), region.y.wrapping_sub(view.y)).as_vec2();
        transform.translation =
            (corner * TILE as f32).extend(if chunk.is_strip() { -1.0 } else { -2.0 });
        sprite.image = frames[Chunk::frame_at(seconds, frames.len())].clone();
        sprite.custom_size = Some((UVec2::new(region.width, region.height) * TILE).as_vec2());
        visibility.set_if_neq(Visibility::Inherited);
    }
}
