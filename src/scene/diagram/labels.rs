//! A diagram's axes, marks and legend.

use glam::{IVec2, UVec2, Vec2, ivec2, uvec2, vec2};

use super::layout::{LEGEND_LINE, Layout};
use crate::{
    lang::WorkshopKind,
    scene::{
        Picture, Rgba, Sheet, TILE,
        canvas::{Canvas, Font, GOLD, INK, PARCHMENT, TEAL, faded},
        picture::Stamp,
        workshop_sprite,
    },
    sim::{Turn, armok::Ground},
    source::grouped,
    terrain::Hazard,
};

const ASH: Rgba = [0x9a, 0x99, 0xb0, 0xff];
const RED: Rgba = [0xff, 0x50, 0x48, 0xff];
/// In the order of [`WorkshopKind::ALL`].
const WORKSHOP_COLOURS: [u32; 10] = [
    0xf98f2bff, 0x3b76b8ff, 0xa8d163ff, 0xd5d9e2ff, 0x9250b4ff, 0xe6552fff, 0xe583c4ff, 0xc0834aff,
    0x2f9c8cff, 0x66aee0ff,
];
/// The least room from one turn's number to the next.
const BETWEEN_TURNS: f64 = 26.0;

/// What is marked where it happens.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Mark {
    Workshop(WorkshopKind),
    Birth,
    Death,
    Sale,
}

impl Mark {
    /// A mark covers those of a lower layer.
    pub fn layer(self) -> usize {
        match self {
            Self::Workshop(kind) => kind as usize,
            Self::Birth => usize::MAX - 2,
            Self::Death => usize::MAX - 1,
            Self::Sale => usize::MAX,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Workshop(kind) => kind.name(),
            Self::Birth => "birth",
            Self::Death => "death",
            Self::Sale => "sale",
        }
    }

    fn draw(self, picture: &mut Picture, middle: IVec2) {
        let (colour, has): (Rgba, fn(IVec2) -> bool) = match self {
            Self::Workshop(kind) => (colour_of(kind), |at| at.max_element() <= 2),
            Self::Birth => (TEAL, |at| at.element_sum() == 2),
            Self::Death => (RED, |at| at.x == at.y),
            Self::Sale => (GOLD, |at| at.length_squared() <= 5),
        };
        let square = (-2..=2).flat_map(|y| (-2..=2).map(move |x| ivec2(x, y)));
        let pixels = square.filter(|at| has(at.abs())).map(|at| middle + at);
        pixels.clone().for_each(|at| picture.fill(at + IVec2::Y, UVec2::ONE, INK));
        pixels.for_each(|at| picture.fill(at, UVec2::ONE, colour));
    }
}

/// Its name in the legend, and its colour.
pub(super) fn look_of(ground: Ground) -> (&'static str, Rgba) {
    match ground {
        Ground::Open => ("open", [0x13, 0x0d, 0x1d, 0xff]),
        Ground::Wall => ("rock", [0x4f, 0x39, 0x38, 0xff]),
        Ground::Solid => ("bedrock", [0x2c, 0x26, 0x3e, 0xff]),
        Ground::Deadly(Hazard::Magma) => ("magma", [0x7e, 0x2a, 0x3e, 0xff]),
        Ground::Deadly(Hazard::Water) => ("water", [0x23, 0x2f, 0x5c, 0xff]),
    }
}

pub(super) fn colour_of(kind: WorkshopKind) -> Rgba {
    WORKSHOP_COLOURS[kind as usize % WORKSHOP_COLOURS.len()].to_be_bytes()
}

/// Puts each workshop's sprite at the top of its band, if a tile is wide enough for that.
pub(super) fn draw_workshops(picture: &mut Picture, layout: &Layout, marks: &[(Mark, UVec2)]) {
    let zoom = (layout.tile_width() as u32 / TILE).min(layout.scale);
    let sheet = Sheet::get();
    for &(mark, UVec2 { x, y }) in marks {
        let (Mark::Workshop(kind), 1..) = (mark, zoom) else { return };
        let cutout = sheet.cutout(workshop_sprite(kind).frame(0));
        let size = cutout.size * zoom;
        let lowest = (layout.corner.y + layout.plot_size.y).saturating_sub(size.y);
        let top = uvec2(x * layout.scale, (y * layout.scale).min(lowest)).as_ivec2();
        let stamp = Stamp::plain(top - ivec2(size.x as i32 / 2, 0), size);
        // It is faint, so that the lines and marks over it stand out.
        picture.draw(&sheet.picture, cutout, Stamp { tint: faded(stamp.tint, 0.45), ..stamp });
    }
}

pub(super) fn draw(
    picture: &mut Picture,
    layout: &Layout,
    grounds: &[Ground],
    marks: &[(Mark, UVec2)],
) {
    let mut layer = Picture::filled(layout.size / layout.scale, [0; 4]);
    let mut canvas = Canvas::default();
    label_axes(&mut canvas, layout);

    let mut kinds = Vec::from_iter(marks.iter().rev().map(|&(mark, ..)| mark));
    kinds.dedup();
    let mut at = ivec2(6, ((layout.corner.y + layout.plot_size.y) / layout.scale) as i32 + 7);
    let right = layer.size.x as i32;
    // Writes the legend's next name, and gives the middle of its swatch.
    let mut add_name = |name: &str| {
        let width = Font::Large.width(name) as i32 + 8;
        if at.x + width > right {
            at = ivec2(6, at.y + LEGEND_LINE as i32);
        }
        let middle = at + ivec2(2, 3);
        canvas.text(Font::Large, name, (at + ivec2(8, 0)).as_vec2(), ASH);
        at.x += width + 8;
        middle
    };
    for mark in kinds {
        mark.draw(&mut layer, add_name(mark.name()));
    }
    for (name, colour) in grounds.iter().copied().map(look_of) {
        layer.fill(add_name(name) - 3, UVec2::splat(7), colour);
    }
    layer.draw_quads(&canvas.quads, IVec2::ZERO);
    for &(mark, at) in marks.iter().filter(|(mark, ..)| !matches!(mark, Mark::Workshop(_))) {
        mark.draw(&mut layer, at.as_ivec2());
    }
    picture.draw(&layer, layer.whole(), Stamp::plain(IVec2::ZERO, layer.size * layout.scale));
}

fn label_axes(canvas: &mut Canvas, layout: &Layout) {
    let scale = f64::from(layout.scale);
    let (corner, size) =
        ((layout.corner / layout.scale).as_vec2(), layout.plot_size / layout.scale);
    let ends_at = |canvas: &mut Canvas, text: &str, at: Vec2, colour| {
        canvas.text(Font::Large, text, at - vec2(Font::Large.width(text), 0.0), colour);
    };
    ends_at(canvas, "turn", corner - vec2(5.0, 13.0), PARCHMENT);
    canvas.text(Font::Large, "tile", corner - vec2(0.0, 22.0), PARCHMENT);

    let [first, last] = layout.tiles.map(|x| x as u64);
    let room = f64::from(Font::Large.width(&grouped(last))) + 7.0;
    for x in round_numbers(first, last, room * scale / layout.tile_width()) {
        let (text, middle) = (grouped(x), (layout.middle_of(x as i32) / scale) as f32);
        let half = Font::Large.width(&text) / 2.0;
        let end = (middle + half).max(corner.x + 2.0 * half);
        if end <= (layout.size.x / layout.scale) as f32 {
            ends_at(canvas, &text, vec2(end, corner.y - 12.0), ASH);
            canvas.rectangle(vec2(middle, corner.y - 3.0), uvec2(1, 3), ASH);
        }
    }
    let (first, last) = (layout.start.0, layout.last_turn.0);
    let least_step = BETWEEN_TURNS * (last - first) as f64 / f64::from(size.y);
    let is_clear_of_last = |turn: &u64| (last - turn) as f64 >= least_step / 2.0 && *turn < last;
    for turn in round_numbers(first, last, least_step).filter(is_clear_of_last).chain([last]) {
        let at = vec2(corner.x, (layout.row_of(Turn(turn)) / layout.scale) as f32);
        ends_at(canvas, &grouped(turn), at - vec2(5.0, 3.0), ASH);
        canvas.rectangle(at - vec2(3.0, 0.0), uvec2(3, 1), ASH);
        canvas.rectangle(at, uvec2(size.x, 1), faded(ASH, 0.07));
    }
}

/// The multiples of 1, 2 or 5 times a power of ten from `first` to `last`, at least `least_step` apart.
fn round_numbers(first: u64, last: u64, least_step: f64) -> impl Iterator<Item = u64> {
    let mut steps = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    let step = steps.find(|&step| step as f64 >= least_step).unwrap_or(u64::MAX);
    (first.div_ceil(step)..=last / step).map(move |count| count * step)
}
