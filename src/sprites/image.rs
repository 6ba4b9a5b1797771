//! The scene's pictures as Bevy's images.

use bevy_image::{Image, ImageSampler};

use crate::scene::Picture;

pub(super) fn image_of(picture: &Picture) -> Image {
    let mut image = Image {
        data: Some(picture.pixels.as_flattened().to_vec()),
        // Whatever the app's default is, pixel art must not be blurred.
        sampler: ImageSampler::nearest(),
        asset_usage: bevy_asset::RenderAssetUsages::RENDER_WORLD,
        ..Image::default()
    };
    image.texture_descriptor.size.width = picture.size.x;
    image.texture_descriptor.size.height = picture.size.y;
    image
}
