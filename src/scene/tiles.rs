//! Painting cells: ground, what stands on it, and the edges that join walls up.

use glam::{IVec2, UVec2, ivec2, uvec2};

use super::{
    FrameId, Picture, Rgba, Sheet, TILE,
    picture::{Cutout, Stamp, UNTINTED, multiply},
    sheet::{Body, Sprite, sprite},
};
use crate::{
    lang::Language,
    sim::LandPatch,
    terrain::{Cell, Entry, Hazard, Kind, Look, Meaning, NameId, Palette, Region, Tile},
};

/// From the side, ground is the far wall of a hollow, and lies in shadow.
const BACK_WALL: Rgba = [118, 108, 138, 255];
const SIDES: [(&str, (i32, i32)); 4] =
    [("n", (0, 1)), ("w", (-1, 0)), ("e", (1, 0)), ("s", (0, -1))];
const CORNERS: [(&str, (i32, i32)); 4] =
    [("ne", (1, 1)), ("nw", (-1, 1)), ("se", (1, -1)), ("sw", (-1, -1))];

/// From where terrain is seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Viewpoint {
    Side,
    Above,
}

impl Viewpoint {
    pub fn of(language: Language) -> Self {
        match language {
            Language::Armok => Self::Side,
            Language::Sokolang => Self::Above,
        }
    }
}

/// How one name of the palette is drawn.
pub struct Appearance {
    name: String,
    sprite: Sprite,
    /// A scenario's own image, which takes the sprite's place.
    image: Option<Picture>,
    tint: Rgba,
}

impl Appearance {
    pub fn of(entry: &Entry) -> Self {
        let name: &str = match (&entry.look, entry.meaning) {
            (Some(Look::Sprite(name)), _) => name,
            (_, Meaning::Solid) => "bedrock",
            (_, Meaning::Minable(_)) => "wall",
            (_, Meaning::Pile(_)) => "rubble",
            (_, Meaning::Deadly(Hazard::Magma)) => "magma",
            (_, Meaning::Deadly(Hazard::Water)) => "water",
            (_, Meaning::Workshop(workshop)) => &format!("shop.{}", workshop.name()),
            (_, Meaning::Mark) => "mark",
            (_, Meaning::Crate(_)) => "crate",
            _ if entry.kind == Kind::Terrain => "snow",
            _ => "unknown",
        };
        let size = UVec2::splat(TILE);
        let image =
            entry.look.as_ref().and_then(Look::pixels).map(|pixels| Picture { size, pixels });
        let tint = entry.tint.map_or(UNTINTED, |tint| [tint.0[0], tint.0[1], tint.0[2], u8::MAX]);
        Self { name: name.to_owned(), sprite: sprite(name), image, tint }
    }

    /// What its sprite looks like on `tile`, in this frame of the terrain's loop.
    pub fn frame_on(&self, tile: Tile, frame: u32) -> (FrameId, Rgba) {
        let looped = if self.sprite.loops { frame } else { 0 };
        (
            self.sprite.frame(if self.sprite.has_variants { variant(tile) } else { looped }),
            self.tint,
        )
    }

    /// The name alone, on one tile.
    pub fn picture(&self) -> Picture {
        let mut picture = Picture::filled(UVec2::splat(TILE), [0; 4]);
        self.draw(&mut picture, IVec2::ZERO, Tile::default(), 0, UNTINTED);
        picture
    }

    fn draw(&self, picture: &mut Picture, at: IVec2, tile: Tile, frame: u32, shade: Rgba) {
        let stamp =
            Stamp { tint: multiply(self.tint, shade), ..Stamp::plain(at, UVec2::splat(TILE)) };
        if let Some(image) = &self.image {
            return picture.draw(image, image.whole(), stamp);
        }
        let Cutout { corner, size } = Sheet::get().cutout(self.frame_on(tile, frame).0);
        // A workshop is two tiles high, and its lower one is the workshop proper.
        let bottom = Cutout { corner: corner + uvec2(0, size.y - TILE), size: stamp.size };
        picture.draw(&Sheet::get().picture, bottom, stamp);
    }
}

/// The top-left corner of `tile`, in pixels from the top-left corner of a `region` that is near it.
pub fn corner_in(region: Region, tile: Tile) -> IVec2 {
    ivec2(tile.x.wrapping_sub(region.x), region.y.wrapping_sub(tile.y)) * TILE as i32
}

/// The first two variants are the plain ones, and are chosen most.
fn variant(tile: Tile) -> u32 {
    let mixed = (tile.x.cast_unsigned().wrapping_mul(0x9e37_79b1)
        ^ tile.y.cast_unsigned().wrapping_mul(0x85eb_ca6b))
    .wrapping_mul(0xc2b2_ae35);
    [0, 1, 0, 1, 0, 1, 2, 3][((mixed ^ mixed >> 15).wrapping_mul(0x27d4_eb2f) >> 29) as usize]
}

/// Paints the cells of one patch.
pub struct TilePainter<'a> {
    /// The patch has to reach one tile past what is painted.
    patch: &'a LandPatch,
    palette: &'a Palette,
    viewpoint: Viewpoint,
    /// The appearance of each name that the patch holds.
    appearances: Vec<Option<Appearance>>,
}

impl<'a> TilePainter<'a> {
    pub fn new(patch: &'a LandPatch, palette: &'a Palette, viewpoint: Viewpoint) -> Self {
        let mut appearances: Vec<_> = palette.entries().iter().map(|_| None).collect();
        for name in
            patch.cells.iter().flatten().flat_map(|cell| [cell.terrain(), cell.entity()]).flatten()
        {
            appearances[name.index()].get_or_insert_with(|| Appearance::of(palette.entry(name)));
        }
        Self { patch, palette, viewpoint, appearances }
    }

    pub fn is_animated(&self) -> bool {
        self.appearances
            .iter()
            .flatten()
            .any(|appearance| appearance.sprite.loops && appearance.image.is_none())
    }

    /// `region` in this frame of the terrain's loop.
    pub fn paint(&self, region: Region, frame: u32) -> Picture {
        let mut picture = Picture::filled(uvec2(region.width, region.height) * TILE, [0; 4]);
        let corner = |tile| corner_in(region, tile);
        for tile in region.tiles() {
            match self.patch.cell(tile) {
                Some(cell) => self.paint_cell(&mut picture, corner(tile), tile, cell, frame),
                None => ["void", "broken"]
                    .into_iter()
                    .for_each(|name| overlay(&mut picture, name, corner(tile))),
            }
        }
        for tile in region
            .grown(1)
            .tiles()
            .filter(|&tile| self.top_of(tile).is_some_and(|top| top.name == "torch"))
        {
            overlay(&mut picture, "glow", corner(tile) - TILE as i32);
        }
        picture
    }

    fn appearance(&self, name: Option<NameId>) -> Option<&Appearance> {
        self.appearances[name?.index()].as_ref()
    }

    fn top_of(&self, tile: Tile) -> Option<&Appearance> {
        self.appearance(self.palette.decisive(self.patch.cell(tile)?))
    }

    fn body(&self, tile: Tile) -> Body {
        self.top_of(tile).map_or(Body::Loose, |top| top.sprite.body)
    }

    fn paint_cell(&self, picture: &mut Picture, at: IVec2, tile: Tile, cell: Cell, frame: u32) {
        let top = self.top_of(tile);
        let ground = self.appearance(cell.terrain());
        let body = self.body(tile);
        let is_outdoors = ground.is_some_and(|ground| matches!(&*ground.name, "sky" | "night"));
        if ground.is_none_or(|ground| ground.image.is_some()) {
            overlay(picture, "void", at);
        }
        if let Some(ground) = ground {
            let is_back_wall = self.viewpoint == Viewpoint::Side
                && ground.sprite.body == Body::Loose
                && !is_outdoors;
            ground.draw(picture, at, tile, frame, if is_back_wall { BACK_WALL } else { UNTINTED });
        }
        if body == Body::Loose && !is_outdoors && self.body(tile.moved((0, 1))) == Body::Block {
            overlay(picture, "shade", at);
        }
        if let Some(top) = top
            && self.palette.decisive(cell) != cell.terrain()
        {
            top.draw(picture, at, tile, frame, UNTINTED);
        }
        match (body, self.viewpoint) {
            // Turf has its own edge of grass.
            (Body::Block, Viewpoint::Side) if top.is_some_and(|top| top.name == "turf") => {}
            (Body::Block, Viewpoint::Side) => self.paint_edges(picture, at, tile, "cave"),
            (Body::Block, Viewpoint::Above) => self.paint_edges(picture, at, tile, "top"),
            (Body::Liquid, _) => {
                for (side, _) in
                    SIDES.iter().filter(|(_, delta)| self.body(tile.moved(*delta)) != Body::Liquid)
                {
                    overlay(picture, &format!("shore.{side}"), at);
                }
            }
            (Body::Loose, _) => {}
        }
    }

    fn paint_edges(&self, picture: &mut Picture, at: IVec2, tile: Tile, set: &str) {
        let is_open = |delta| self.body(tile.moved(delta)) != Body::Block;
        let sides = SIDES.iter().filter(|(_, delta)| is_open(*delta));
        let corners = CORNERS.iter().filter(|(_, (dx, dy))| {
            is_open((*dx, *dy)) && !is_open((*dx, 0)) && !is_open((0, *dy))
        });
        for (name, _) in sides.chain(corners) {
            overlay(picture, &format!("{set}.{name}"), at);
        }
    }
}

/// Draws the first frame of the sprite with this name.
pub fn overlay(picture: &mut Picture, name: &str, at: IVec2) {
    let cutout = Sheet::get().cutout(sprite(name).frame(0));
    picture.draw(&Sheet::get().picture, cutout, Stamp::plain(at, cutout.size));
}
