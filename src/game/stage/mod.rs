//! Drawing the run with Bevy's sprites. It shows through the world panel, which is transparent.

mod actors;
mod camera;
mod lens;
mod terrain;

use bevy::{
    asset::RenderAssetUsages,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};

pub use self::lens::{Aim, Lens};
use crate::scene::Picture;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((camera::plugin, terrain::plugin, actors::plugin));
}

fn image_of(picture: &Picture) -> Image {
    Image::new(
        Extent3d { width: picture.size.x, height: picture.size.y, depth_or_array_layers: 1 },
        TextureDimension::D2,
        picture.pixels.as_flattened().to_vec(),
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::RENDER_WORLD,
    )
}
