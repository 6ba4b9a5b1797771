//! Which part of the run is drawn below an entity, and how.

use bevy_camera::visibility::{RenderLayers, Visibility};
use bevy_ecs::prelude::*;
use bevy_math::Rect;
use bevy_sprite::{Anchor, Sprite};
use bevy_transform::prelude::*;
use glam::{Vec2, vec2};

use crate::{debug::Revision, scene::Markers, terrain::Region};

/// Lengths are in the art's pixels. They count from the top-left corner of `region`, with y
/// downward, so that floats stay exact however far out that is.
#[derive(Component, Default)]
#[require(Transform, Visibility)]
pub struct Framing {
    /// With `None`, nothing is drawn.
    pub region: Option<Region>,
    /// The point that is at the entity's origin.
    pub origin: Vec2,
    /// Nothing is drawn outside this, if there is one.
    pub edge: Option<Rect>,
    /// Screen pixels to each of the art's, if that is known. A sprite on whole pixels stays crisp.
    pub zoom: Option<f32>,
    /// How long the latest turn is acted out, and how long ago it was due.
    pub turn_seconds: f32,
    pub lateness: f64,
    /// This revision changes when the run has jumped, so that what was being acted out is void.
    pub jump: Revision,
    /// Whether to leave out all movement but that of the turns themselves.
    pub is_still: bool,
    /// Where written characters fly to.
    pub output_at: Vec2,
    /// Whether the end of the output is drawn along the top of `edge`.
    pub has_caption: bool,
    pub markers: Markers,
}

/// Any sprite that a [`Framing`] has put below its entity.
#[derive(Component, Default)]
#[require(Sprite, Anchor::TOP_LEFT)]
pub(super) struct Drawn;

impl Framing {
    /// Makes `sprite` show the part `cutout` of its image at `place`, as far as that is inside the edge.
    /// Gives the visibility of the sprite, which is hidden if all of it is outside.
    pub(super) fn put(
        &self,
        sprite: &mut Sprite,
        transform: &mut Transform,
        cutout: Rect,
        place: Rect,
        depth: f32,
    ) -> Visibility {
        let shown = self.edge.map_or(place, |edge| edge.intersect(place));
        let share = |point: Vec2| {
            let share = (point - place.min) / place.size();
            vec2(if sprite.flip_x { 1.0 - share.x } else { share.x }, share.y)
        };
        let [from, to] =
            [shown.min, shown.max].map(|point| cutout.min + share(point) * cutout.size());
        sprite.rect = Some(Rect::from_corners(from, to));
        sprite.custom_size = Some(shown.size());
        let corner = shown.min - self.origin;
        transform.translation = vec2(corner.x, -corner.y).extend(depth);
        if shown.is_empty() { Visibility::Hidden } else { Visibility::Inherited }
    }
}

/// Gives a stage's render layers to its sprites, since Bevy does not pass them on to children.
pub(super) fn share_layers(
    mut commands: Commands,
    stages: Query<(&Children, Option<&RenderLayers>), With<Framing>>,
    sprites: Query<(Entity, Option<&RenderLayers>), With<Drawn>>,
) {
    for (children, layers) in &stages {
        for (sprite, _) in sprites.iter_many(children).filter(|&(_, own)| own != layers) {
            match layers {
                Some(layers) => commands.entity(sprite).try_insert(layers.clone()),
                None => commands.entity(sprite).try_remove::<RenderLayers>(),
            };
        }
    }
}
