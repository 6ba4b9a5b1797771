//! The scene's pictures as Bevy's images.

use bevy::{
    asset::RenderAssetUsages,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};

use crate::scene::Picture;

pub(super) fn image_of(picture: &Picture) -> Image {
    Image::new(
        Extent3d { width: picture.size.x, height: picture.size.y, depth_or_array_layers: 1 },
        TextureDimension::D2,
        picture.pixels.as_flattened().to_vec(),
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::RENDER_WORLD,
    )
}
