//! Pixels in memory, and drawing on them.

use glam::{IVec2, UVec2};

/// A colour: red, green, blue and opacity.
pub type Rgba = [u8; 4];
pub const UNTINTED: Rgba = [u8::MAX; 4];

/// A rectangle of pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub size: UVec2,
    /// The pixels in reading order. Alpha is not premultiplied.
    pub pixels: Vec<Rgba>,
}

/// A rectangle of a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cutout {
    pub corner: UVec2,
    pub size: UVec2,
}

/// How a cutout is put on a picture.
#[derive(Clone, Copy, Debug)]
pub struct Stamp {
    pub at: IVec2,
    pub size: UVec2,
    pub tint: Rgba,
    pub flipped: bool,
}

impl Stamp {
    pub fn plain(at: IVec2, size: UVec2) -> Self {
        Self { at, size, tint: UNTINTED, flipped: false }
    }
}

impl Picture {
    pub fn filled(size: UVec2, colour: Rgba) -> Self {
        Self { size, pixels: vec![colour; size.x as usize * size.y as usize] }
    }

    pub fn whole(&self) -> Cutout {
        Cutout { corner: UVec2::ZERO, size: self.size }
    }

    /// Draws a part of `source` over this picture.
    pub fn draw(&mut self, source: &Self, cutout: Cutout, stamp: Stamp) {
        let from = stamp.at.max(IVec2::ZERO);
        let to = (stamp.at + stamp.size.as_ivec2()).min(self.size.as_ivec2());
        let is_tinted = stamp.tint != UNTINTED;
        for y in from.y..to.y {
            let source_y = cutout.corner.y + (y - stamp.at.y) as u32 * cutout.size.y / stamp.size.y;
            let source_row =
                &source.pixels[(source_y * source.size.x + cutout.corner.x) as usize..];
            let row = &mut self.pixels[y as usize * self.size.x as usize..];
            for x in from.x..to.x {
                let mut column = (x - stamp.at.x) as u32;
                if stamp.size.x != cutout.size.x {
                    column = column * cutout.size.x / stamp.size.x;
                }
                let colour = source_row
                    [if stamp.flipped { cutout.size.x - 1 - column } else { column } as usize];
                match if is_tinted { multiply(colour, stamp.tint) } else { colour } {
                    [.., 0] => {}
                    colour @ [.., u8::MAX] => row[x as usize] = colour,
                    colour => row[x as usize] = over(colour, row[x as usize]),
                }
            }
        }
    }

    /// Paints as much of this rectangle as is inside the picture.
    pub fn fill(&mut self, corner: IVec2, size: UVec2, colour: Rgba) {
        let inside = |at: IVec2| at.max(IVec2::ZERO).as_uvec2().min(self.size);
        let (from, to) = (inside(corner), inside(corner + size.as_ivec2()));
        for y in from.y..to.y {
            let row = &mut self.pixels[(y * self.size.x) as usize..];
            row[from.x as usize..to.x as usize].fill(colour);
        }
    }

    /// The mean of the pixels that can be seen.
    pub fn mean_colour(&self) -> [u8; 3] {
        let seen = || self.pixels.iter().filter(|pixel| pixel[3] > 127);
        std::array::from_fn(|channel| {
            (seen().map(|pixel| usize::from(pixel[channel])).sum::<usize>() / seen().count().max(1))
                as u8
        })
    }

    pub fn png(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size.x, self.size.y);
        encoder.set_color(png::ColorType::Rgba);
        let written = encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(self.pixels.as_flattened()));
        written.expect("a picture has pixels, and memory takes any bytes");
        bytes
    }
}

/// `colour` tinted, channel by channel.
pub fn multiply(colour: Rgba, tint: Rgba) -> Rgba {
    let channel = |index: usize| (u16::from(colour[index]) * u16::from(tint[index]) / 255) as u8;
    [channel(0), channel(1), channel(2), channel(3)]
}

/// `top` as it is seen over `bottom`. It must not be wholly transparent.
pub fn over(top: Rgba, bottom: Rgba) -> Rgba {
    let top_share = u32::from(top[3]);
    let bottom_share = u32::from(bottom[3]) * (255 - top_share) / 255;
    let alpha = top_share + bottom_share;
    let channel = |index: usize| {
        ((u32::from(top[index]) * top_share + u32::from(bottom[index]) * bottom_share) / alpha)
            as u8
    };
    [channel(0), channel(1), channel(2), alpha as u8]
}
