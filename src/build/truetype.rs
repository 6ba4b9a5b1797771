//! Writing the least of a TrueType font that can be read: outlines and advances, with no hints.
//!
//! The crates that write fonts would add minutes to the build of everybody who uses the library.

use ab_glyph::{Font, FontRef, Point, point};

/// A point of a contour, in the font's units.
pub struct Knot {
    pub at: Point,
    pub is_on_curve: bool,
}

pub struct Glyph {
    pub advance: f32,
    pub contours: Vec<Vec<Knot>>,
}

impl Glyph {
    /// The bottom-left corner and the top-right one.
    pub fn bounds(&self) -> [Point; 2] {
        let corner = |pick: fn(f32, f32) -> f32| {
            let points = self.contours.iter().flatten().map(|knot| knot.at);
            let picked = points.reduce(|a, b| point(pick(a.x, b.x), pick(a.y, b.y)));
            picked.unwrap_or_default()
        };
        [corner(f32::min), corner(f32::max)]
    }

    /// Its entry in the table `glyf`.
    fn entry(&self) -> Vec<u8> {
        let [min, max] = self.bounds();
        let mut entry = words([self.contours.len() as f32, min.x, min.y, max.x, max.y]);
        let mut last_knot = -1.0;
        for contour in &self.contours {
            last_knot += contour.len() as f32;
            entry.extend(words([last_knot]));
        }
        let length_of_hints = 0.0;
        entry.extend(words([length_of_hints]));
        let knots = Vec::from_iter(self.contours.iter().flatten());
        entry.extend(knots.iter().map(|knot| u8::from(knot.is_on_curve)));
        for coordinate in [|at: Point| at.x, |at: Point| at.y] {
            let mut previous = 0.0;
            let all = knots.iter().map(|knot| coordinate(knot.at).round());
            entry.extend(words(all.map(|next| next - std::mem::replace(&mut previous, next))));
        }
        entry
    }
}

pub fn em(font: &FontRef) -> f32 {
    font.units_per_em().expect("each font has it")
}

/// A font with the measures of `model`, whose `glyphs` are for the characters from `first` on.
pub fn font(model: &FontRef, first: char, glyphs: &[Glyph]) -> Vec<u8> {
    // Glyph 0 is for missing characters, and stays blank.
    let (mut outlines, mut offsets, mut advances) = (Vec::new(), longs([0, 0]), longs([0]));
    for glyph in glyphs {
        outlines.extend(glyph.entry());
        offsets.extend(longs([outlines.len() as u32]));
        advances.extend(words([glyph.advance, glyph.bounds()[0].x]));
    }
    let (count, first) = (glyphs.len() as u32, u32::from(first));
    let (version, with_blank) = (longs([0x1_0000]), words([count as f32 + 1.0]));
    let line =
        words([model.ascent_unscaled(), model.descent_unscaled(), model.line_gap_unscaled()]);
    // One table of format 12, for Windows' Unicode, with one run of characters.
    let characters = longs([1, 0x3_000a, 12, 12 << 16, 28, 0, 1, first, first + count - 1, 1]);
    let magic = longs([0x1_0000, 0, 0, 0x5f0f_3cf5]);
    let has_long_offsets = words([1.0, 0.0]);
    file(&[
        (b"cmap", characters),
        (b"glyf", outlines),
        (b"head", [magic, words([0.0, em(model)]), vec![0; 30], has_long_offsets].concat()),
        (b"hhea", [version.clone(), line, vec![0; 24], with_blank.clone()].concat()),
        (b"hmtx", advances),
        (b"loca", offsets),
        (b"maxp", [version, with_blank, vec![0; 26]].concat()),
    ])
}

/// The `tables` have to be in the order of their tags. No reader asks for their checksums.
fn file(tables: &[(&[u8; 4], Vec<u8>)]) -> Vec<u8> {
    let mut directory = longs([0x1_0000, (tables.len() as u32) << 16, 0]);
    let start = directory.len() + 16 * tables.len();
    let mut contents = Vec::new();
    for (tag, table) in tables {
        directory.extend(*tag);
        directory.extend(longs([0, (start + contents.len()) as u32, table.len() as u32]));
        contents.extend(table);
        contents.resize(contents.len().next_multiple_of(4), 0);
    }
    [directory, contents].concat()
}

fn words(numbers: impl IntoIterator<Item = f32>) -> Vec<u8> {
    numbers.into_iter().flat_map(|number| (number.round() as i16).to_be_bytes()).collect()
}

fn longs(numbers: impl IntoIterator<Item = u32>) -> Vec<u8> {
    numbers.into_iter().flat_map(u32::to_be_bytes).collect()
}
