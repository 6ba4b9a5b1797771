//! The sprite sheet, packed from its editable source in `assets/sprites`. `docs/art.md` has the format.

use std::{collections::HashMap, sync::LazyLock};

use glam::{UVec2, uvec2};

use super::picture::{Cutout, Picture, Rgba, UNTINTED};
use crate::sim::DwarfId;

/// The side of a tile, in pixels.
pub const TILE: u32 = 16;

const COLOURS: &str = include_str!("../../assets/sprites/colours.txt");
/// The other files of `assets/sprites`, as `build.rs` has packed them.
static SPRITES: LazyLock<String> = LazyLock::new(|| {
    let packed = include_bytes!(concat!(env!("OUT_DIR"), "/sprites.deflate"));
    let bytes = miniz_oxide::inflate::decompress_to_vec(packed).expect("the build packed it");
    String::from_utf8_lossy(&bytes).into()
});
const WIDTH: u32 = 768;
/// A clear pixel around each frame keeps its neighbours from bleeding in on the GPU.
const GAP: u32 = 1;

/// One frame of one sprite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FrameId(u32);

/// How a sprite of the terrain meets its neighbours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Body {
    #[default]
    Loose,
    /// Fills its tile, and gets edges where it meets open space.
    Block,
    Liquid,
}

/// What a dwarf is seen to do when he calculates at a workshop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    Hammers,
    Trades,
    Reads,
}

/// A named run of frames on the sheet.
#[derive(Clone, Copy, Debug)]
pub struct Sprite {
    first: u32,
    pub frames: u32,
    pub body: Body,
    /// Whether its frames are alternatives, to be chosen by place.
    pub has_variants: bool,
    pub loops: bool,
    pub gesture: Gesture,
}

impl Sprite {
    /// The frame with this index, counted round and round.
    pub fn frame(self, index: u32) -> FrameId {
        FrameId(self.first + index % self.frames)
    }

    /// The frame that is `progress` of the way through, from 0 to 1.
    pub fn at(self, progress: f32) -> FrameId {
        self.frame(((progress * self.frames as f32) as u32).min(self.frames - 1))
    }

    /// The same sprite in another outfit. Only for sprites that have them.
    pub fn dressed(self, outfit: usize) -> Self {
        Self {
            first: self.first + (outfit % Sheet::get().outfits.len()) as u32 * self.frames,
            ..self
        }
    }
}

/// Every frame of every sprite, in one picture.
pub struct Sheet {
    pub picture: Picture,
    cutouts: Vec<Cutout>,
    sprites: HashMap<&'static str, Sprite>,
    /// Three shades of cloth, then three of beard.
    outfits: Vec<Vec<Rgba>>,
    /// Where the next frame goes.
    cursor: UVec2,
}

/// The sprite with this name, which the sheet must have.
pub fn sprite(name: &str) -> Sprite {
    *Sheet::get().sprites.get(name).unwrap_or_else(|| panic!("the sheet has no sprite `{name}`"))
}

/// The sprite of a workshop.
pub fn workshop_sprite(kind: crate::lang::WorkshopKind) -> Sprite {
    sprite(&format!("shop.{}", kind.name()))
}

/// Which of the sheet's outfits a dwarf wears.
pub fn outfit(id: DwarfId) -> usize {
    (id.0 as usize).saturating_sub(1)
}

fn meaningful_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with("//"))
}

fn colour(digits: &str) -> Rgba {
    u32::from_str_radix(&format!("{digits:f<8}"), 16)
        .expect("a colour is hexadecimal")
        .to_be_bytes()
}

impl Sheet {
    /// A single white pixel, for drawing rectangles.
    pub const PIXEL: FrameId = FrameId(0);

    pub fn get() -> &'static Self {
        static SHEET: LazyLock<Sheet> = LazyLock::new(Sheet::pack);
        &SHEET
    }

    /// Where a frame is in the sheet's picture.
    pub fn cutout(&self, frame: FrameId) -> Cutout {
        self.cutouts[frame.0 as usize]
    }

    /// The light shade of an outfit's cloth, to colour what belongs to a dwarf.
    pub fn outfit_colour(&self, outfit: usize) -> Rgba {
        self.outfits[outfit % self.outfits.len()][2]
    }

    fn pack() -> Self {
        let mut sheet = Self {
            picture: Picture::filled(uvec2(WIDTH, 0), [0; 4]),
            cutouts: Vec::new(),
            sprites: HashMap::new(),
            outfits: Vec::new(),
            cursor: UVec2::splat(GAP),
        };
        sheet.add_frame(UVec2::ONE, |_, _| UNTINTED);
        let mut colours = [None; 128];
        colours[usize::from(b'.')] = Some([0; 4]);
        for line in meaningful_lines(COLOURS) {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["outfit", ref shades @ ..] => {
                    sheet.outfits.push(shades.iter().copied().map(colour).collect())
                }
                [key, digits, ..] => colours[usize::from(key.as_bytes()[0])] = Some(colour(digits)),
                _ => panic!("a colour needs a key and a value: {line}"),
            }
        }
        let lines: Vec<_> = meaningful_lines(&SPRITES).collect();
        for sprite in lines.chunk_by(|_, next| !next.starts_with('=')) {
            sheet.add_sprite(sprite[0], &sprite[1..], &colours);
        }
        sheet
    }

    fn add_sprite(&mut self, header: &'static str, rows: &[&str], colours: &[Option<Rgba>; 128]) {
        let words: Vec<_> = header.split_whitespace().collect();
        let name = words[1];
        let has = |flag| words[2..].contains(&flag);
        let size = uvec2(rows[0].find(' ').unwrap_or(rows[0].len()) as u32, rows.len() as u32);
        let frames = rows[0].split_whitespace().count() as u32;
        assert_eq!(words[2], format!("{}x{}", size.x, size.y), "the size of `{name}`");
        let body = if has("block") {
            Body::Block
        } else if has("liquid") {
            Body::Liquid
        } else {
            Body::Loose
        };
        let gesture = if has("trades") {
            Gesture::Trades
        } else if has("reads") {
            Gesture::Reads
        } else {
            Gesture::Hammers
        };
        let (first, has_variants, loops) =
            (self.cutouts.len() as u32, has("variants"), has("loop"));
        self.sprites.insert(name, Sprite { first, frames, body, has_variants, loops, gesture });
        let outfits = if has("outfits") { self.outfits.clone() } else { vec![Vec::new()] };
        for outfit in outfits {
            for frame in 0..frames {
                self.add_frame(size, |x, y| {
                    let key = rows[y as usize].as_bytes()[(frame * (size.x + 1) + x) as usize];
                    let shade = outfit.get(usize::from(key.wrapping_sub(b'1'))).copied();
                    shade.or(colours[usize::from(key)]).unwrap_or_else(|| {
                        panic!("`{name}` uses the unknown colour {}", char::from(key))
                    })
                });
            }
        }
    }

    fn add_frame(&mut self, size: UVec2, pixel: impl Fn(u32, u32) -> Rgba) {
        if self.cursor.x + size.x + GAP > WIDTH {
            self.cursor = uvec2(GAP, self.picture.size.y);
        }
        let corner = self.cursor;
        self.cursor.x += size.x + GAP;
        self.picture.size.y = self.picture.size.y.max(corner.y + size.y + GAP);
        self.picture.pixels.resize((WIDTH * self.picture.size.y) as usize, [0; 4]);
        for (x, y) in (0..size.y).flat_map(|y| (0..size.x).map(move |x| (x, y))) {
            self.picture.pixels[((corner.y + y) * WIDTH + corner.x + x) as usize] = pixel(x, y);
        }
        self.cutouts.push(Cutout { corner, size });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        scene::{picture::Stamp, picture_of_name},
        sim::armok::Cause,
        terrain::{Entry, Palette},
    };

    fn picture_of_sprite(name: &str) -> Picture {
        let cutout = Sheet::get().cutout(sprite(name).frame(0));
        let mut picture = Picture::filled(cutout.size, [0; 4]);
        picture.draw(&Sheet::get().picture, cutout, Stamp::plain(glam::IVec2::ZERO, cutout.size));
        picture
    }

    /// A home screen may cut it to a circle, so the crate keeps to the middle.
    fn app_icon() -> Picture {
        let mut icon = Picture::filled(UVec2::splat(512), [0x2c, 0x26, 0x3e, 0xff]);
        let the_crate = picture_of_sprite("crate");
        icon.draw(
            &the_crate,
            the_crate.whole(),
            Stamp::plain(glam::IVec2::splat(112), UVec2::splat(288)),
        );
        icon
    }

    /// With `BLESS` set, it writes the pictures.
    #[test]
    fn the_committed_pictures_are_those_of_the_packed_sheet() {
        for (path, picture) in [
            ("assets/sprites.png", &Sheet::get().picture),
            ("web/site/logo.png", &picture_of_sprite("logo")),
            ("web/site/icon.png", &picture_of_sprite("crate")),
            ("web/site/app-icon.png", &app_icon()),
        ] {
            let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
            if std::env::var_os("BLESS").is_some() {
                std::fs::write(&path, picture.png()).unwrap();
            }
            let mut reader = png::Decoder::new(std::io::Cursor::new(std::fs::read(path).unwrap()))
                .read_info()
                .unwrap();
            let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
            reader.next_frame(&mut pixels).unwrap();
            assert!(pixels == picture.pixels.as_flattened(), "run `BLESS=1 cargo test sheet`");
        }
    }

    #[test]
    fn every_name_meaning_and_death_has_a_sprite_of_its_own() {
        let unknown = picture_of_name(&Entry::default());
        for entry in Palette::built_in().entries() {
            assert_ne!(picture_of_name(entry), unknown, "{}", entry.name);
            let by_meaning = picture_of_name(&Entry { meaning: entry.meaning, ..Entry::default() });
            assert_eq!(
                by_meaning == unknown,
                entry.meaning == Default::default(),
                "{}",
                entry.name
            );
        }
        for cause in Cause::ALL {
            assert!(sprite(&format!("death.{}", cause.name())).frames > 1);
        }
    }
}
