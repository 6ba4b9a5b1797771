//! Whole pictures with no GPU: of a moment of a run, of a world, and of one name.

use std::collections::HashMap;

use glam::{DVec2, IVec2, UVec2, uvec2};

use super::{
    Chunk, Director, Focus, Markers, Picture, Quad, Shot, TILE, Viewpoint, heat_map,
    picture::Stamp,
    tiles::{Appearance, TilePainter, corner_in, overlay},
};
use crate::{
    sim::{Land, LandPatch, RunView},
    source::{Diagnostic, grouped},
    terrain::{Entry, Generator, Region, Robot, Type},
};

const MOST_TILES: u64 = 1 << 18;

/// Draws frames of one run, and keeps the terrain that is in view between them.
#[derive(Default)]
pub struct Studio {
    pub director: Director,
    chunks: HashMap<Chunk, Vec<Picture>>,
}

impl Studio {
    /// The view of `size` pixels around `centre`. The `banner` counts from its top-left corner.
    pub fn frame(
        &mut self,
        run: RunView,
        centre: DVec2,
        size: UVec2,
        (phase, seconds): (f32, f64),
        mut banner: Vec<Quad>,
    ) -> Picture {
        let tiles = size.as_dvec2() / f64::from(TILE);
        let region = Focus { centre, size: tiles }.region();
        let shift = ((centre - tiles / 2.0).fract_gl() * f64::from(TILE)).as_ivec2();
        let mut picture = Picture::filled(size, [0, 0, 0, u8::MAX]);

        let chunks = Chunk::covering(run, region);
        self.chunks.retain(|chunk, _| chunks.contains(chunk));
        for chunk in chunks {
            let frames = self.chunks.entry(chunk).or_insert_with(|| chunk.paint(run.land()));
            let terrain = &frames[Chunk::frame_at(seconds, frames.len())];
            let stamp =
                Stamp::plain(corner_in(region, chunk.region.top_left()) - shift, terrain.size);
            picture.draw(terrain, terrain.whole(), stamp);
        }
        let shot = Shot {
            region,
            phase,
            seconds,
            output_at: shift.as_vec2(),
            markers: &Markers::default(),
        };
        for quad in &mut banner {
            quad.at += shift.as_vec2();
        }
        picture.draw_quads(&self.director.compose(run, shot, banner), shift);
        picture
    }
}

/// A still of the run as it stands, centred on the action.
pub fn picture_of_run(run: RunView, size: UVec2) -> Picture {
    let focus = Focus::of(run, &[]);
    // Where the whole map does not fit, the part with the player is the one to show.
    let tiles = size.as_dvec2() / f64::from(TILE);
    let centre = if run.yard().is_some() { focus.centre_within(tiles, run) } else { focus.centre };
    Studio::default().frame(run, centre, size, (1.0, 0.0), Vec::new())
}

/// What a name of the palette looks like, alone on one tile.
pub fn picture_of_name(entry: &Entry) -> Picture {
    Appearance::of(entry).picture()
}

/// `region` of a world: its sprites, or a heat map if it gives bools or numbers.
///
/// A `map` is laid over it.
pub fn picture_of_world(
    generator: &Generator,
    map: Option<&Land>,
    region: Region,
    viewpoint: Viewpoint,
) -> Result<Picture, Diagnostic> {
    if region.cell_count() > MOST_TILES {
        let (width, height, limit) = (region.width, region.height, grouped(MOST_TILES));
        let message =
            format!("a picture of {width}x{height} tiles is more than the limit of {limit}");
        return Err(Diagnostic::error(message));
    }
    generator.whole_patch(region)?;
    if generator.value_type() != Type::Cell {
        let (heat, _) = heat_map(generator, region);
        let mut picture = Picture::filled(uvec2(region.width, region.height) * TILE, [0; 4]);
        picture.draw(&heat, heat.whole(), Stamp::plain(IVec2::ZERO, picture.size));
        return Ok(picture);
    }
    let around = region.grown(1);
    let patch = generator.patch(region.grown(1));
    let cell_at = |tile| {
        let cell = patch.cell(tile)?;
        Some(map.map_or(cell, |map| map.cell_at_start(tile, cell)))
    };
    let cells = LandPatch { region: around, cells: around.tiles().map(cell_at).collect() };
    let mut picture = TilePainter::new(&cells, generator.palette(), viewpoint).paint(region, 0);
    for tile in region.tiles() {
        for robot in cells.cell(tile).unwrap_or_default().robots() {
            let name = if robot == Robot::Dwarf { "dwarf.idle" } else { "keeper.down.idle" };
            overlay(&mut picture, name, corner_in(region, tile));
        }
    }
    Ok(picture)
}
