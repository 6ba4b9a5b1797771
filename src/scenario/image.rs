//! The look of a scenario's own names: checked, and with images read into the palette.

use std::io::Cursor;

use crate::{
    source::{Diagnostic, did_you_mean},
    terrain::{Look, Palette},
};

const LARGEST_SIDE: u32 = 1024;

/// `look` as a sprite or as pixels. `read` gives the bytes of a file that it names.
pub(super) fn resolve(
    look: Look,
    read: impl FnOnce(&str) -> Result<Vec<u8>, Diagnostic>,
) -> Result<Look, Diagnostic> {
    match &look {
        Look::Image(path) => decode(&read(path)?)
            .map_err(|cause| Diagnostic::error(format!("can't use `{path}` as an image: {cause}"))),
        Look::Pixels(_) if look.pixels().is_some() => Ok(look),
        Look::Pixels(_) => Err(Diagnostic::error(
            "`Pixels` takes 16 rows, each of 16 `rrggbbaa` colours parted by spaces",
        )),
        Look::Sprite(name) => {
            let palette = Palette::built_in();
            let sprites = || {
                palette.entries().iter().filter_map(|entry| match &entry.look {
                    Some(Look::Sprite(sprite)) => Some(sprite.as_str()),
                    _ => None,
                })
            };
            if sprites().any(|sprite| sprite == name) {
                return Ok(look);
            }
            Err(Diagnostic::error(format!("there is no sprite named `{name}`"))
                .maybe_help(did_you_mean(name, sprites())))
        }
    }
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
    let pixel = |column, row| {
        let start =
            middle(row, frame.height) * frame.line_size + middle(column, frame.width) * channels;
        let rgba = match samples[start..][..channels] {
            [grey] => [grey, grey, grey, u8::MAX],
            [grey, alpha] => [grey, grey, grey, alpha],
            [red, green, blue] => [red, green, blue, u8::MAX],
            [red, green, blue, alpha, ..] => [red, green, blue, alpha],
            [] => [0; 4],
        };
        format!("{:08x}", u32::from_be_bytes(rgba))
    };
    let row = |row| (0..Look::SIDE).map(|column| pixel(column, row)).collect::<Vec<_>>().join(" ");
    Ok(Look::Pixels((0..Look::SIDE).map(row).collect()))
}
