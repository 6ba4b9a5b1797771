//! The look of a scenario's own names: checked, and with images read into the palette.

use std::{collections::BTreeSet, io::Cursor, path::Path};

use crate::{
    source::{Diagnostic, read_bytes},
    terrain::{Look, Palette},
};

const LARGEST_SIDE: u32 = 1024;

/// `look` as a sprite or as pixels. `read` gives the bytes of a file that it names.
pub(super) fn resolve(
    look: Look,
    read: impl FnOnce(&str) -> Result<Vec<u8>, Diagnostic>,
) -> Result<Look, Diagnostic> {
    match &look {
        Look::Image(path) => decode(&read(path)?).map_err(|cause| unusable(path, &cause)),
        Look::Pixels(_) if look.pixels().is_some() => Ok(look),
        Look::Pixels(_) => Err(Diagnostic::error(
            "`Pixels` takes 16 rows, each of 16 `rrggbbaa` colours parted by spaces",
        )),
        Look::Sprite(name) => {
            let sprites = sprite_names();
            if sprites.contains(name) {
                return Ok(look);
            }
            Err(Diagnostic::error(format!("there is no sprite named `{name}`"))
                .did_you_mean(name, sprites.iter().map(String::as_str)))
        }
    }
}

/// The sprites that a name can look like, sorted.
pub fn sprite_names() -> BTreeSet<String> {
    let palette = Palette::built_in();
    let sprites = palette.entries().iter().filter_map(|entry| match &entry.look {
        Some(Look::Sprite(sprite)) => Some(sprite.clone()),
        _ => None,
    });
    sprites.collect()
}

/// The pixels of the PNG file at `path`, which the user has chosen.
pub fn read_image(path: &Path) -> Result<Look, Diagnostic> {
    decode(&read_bytes(path)?).map_err(|cause| unusable(&path.to_string_lossy(), &cause))
}

fn unusable(path: &str, cause: &str) -> Diagnostic {
    Diagnostic::error(format!("can't use `{path}` as an image: {cause}"))
}

/// A PNG of any size, scaled to one tile.
fn decode(bytes: &[u8]) -> Result<Look, String> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(|cause| cause.to_string())?;
    if reader.info().width.max(reader.info().height) > LARGEST_SIDE {
        return Err(format!("it is larger than the limit of {LARGEST_SIDE} pixels a side"));
    }
    let mut samples = vec![0; reader.output_buffer_size().ok_or("it is too large")?];
    let frame = reader.next_frame(&mut samples).map_err(|cause| cause.to_string())?;
    let channels = frame.color_type.samples();
    let middle = |index: usize, length: u32| (2 * index + 1) * length as usize / (2 * Look::SIDE);
    let pixel = |index: usize| {
        let row = index / Look::SIDE;
        let column = index % Look::SIDE;
        let start =
            middle(row, frame.height) * frame.line_size + middle(column, frame.width) * channels;
        match samples[start..][..channels] {
            [grey] => [grey, grey, grey, u8::MAX],
            [grey, alpha] => [grey, grey, grey, alpha],
            [red, green, blue] => [red, green, blue, u8::MAX],
            [red, green, blue, alpha, ..] => [red, green, blue, alpha],
            [] => [0; 4],
        }
    };
    Ok(Look::of_pixels(&Vec::from_iter((0..Look::SIDE * Look::SIDE).map(pixel))))
}
