//! A bool or number world as a map of colours.

use glam::uvec2;

use super::{Picture, Rgba};
use crate::terrain::{Generator, Region, Value};

/// The colours from low to high. They grow lighter all the way, and so need no colour vision.
const RAMP: [[f64; 3]; 5] =
    [[19., 13., 29.], [85., 48., 122.], [179., 47., 58.], [249., 143., 43.], [255., 244., 166.]];
const NO_VALUE: Rgba = [47, 156, 140, 255];

/// A pixel for each tile, and the values at the two ends of the ramp.
pub fn heat_map(generator: &Generator, region: Region) -> (Picture, [f64; 2]) {
    let patch = generator.patch(region);
    let values = || {
        patch
            .values()
            .map(|value| value.and_then(Value::magnitude).filter(|number| number.is_finite()))
    };
    let range = match generator.value_type() {
        crate::terrain::Type::Bool => [0.0, 1.0],
        _ => [values().flatten().reduce(f64::min), values().flatten().reduce(f64::max)]
            .map(Option::unwrap_or_default),
    };
    let shade = |value: f64| {
        let along = ((value - range[0]) / (range[1] - range[0]).max(f64::MIN_POSITIVE))
            * (RAMP.len() - 1) as f64;
        let step = (along as usize).min(RAMP.len() - 2);
        let channel = |index: usize| {
            (RAMP[step][index]
                + (RAMP[step + 1][index] - RAMP[step][index]) * (along - step as f64))
                as u8
        };
        [channel(0), channel(1), channel(2), u8::MAX]
    };
    let pixels = values().map(|value| value.map_or(NO_VALUE, shade)).collect();
    (Picture { size: uvec2(region.width, region.height), pixels }, range)
}
