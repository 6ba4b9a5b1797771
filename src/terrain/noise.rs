//! Perlin noise, with the same bits as Swarm's.
//!
//! The order of every operation is part of the definition. Rust never fuses or reorders float
//! arithmetic, so the vector paths give the same bits as the plain one.

use std::sync::LazyLock;

use multiversion::multiversion;

use super::{
    Tile,
    operator::{MOST_OCTAVES, Reason},
};

/// How many columns are worked out together.
pub(super) const STRIP: usize = 64;

/// A number for each column of a strip. It is aligned so that no vector load crosses a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Row(pub [f64; STRIP]);

impl Row {
    const ZERO: Self = Self([0.0; STRIP]);
}

type Gradients = [[f64; 2]; 256];

static GRADIENTS: LazyLock<Gradients> = LazyLock::new(|| {
    let lines =
        include_str!("../../assets/gradients.txt").lines().filter(|line| !line.starts_with("//"));
    let mut numbers =
        lines.flat_map(str::split_whitespace).filter_map(|number| number.parse().ok());
    std::array::from_fn(|_| [(); 2].map(|()| numbers.next().expect("the table has 256 pairs")))
});

#[derive(Clone, Copy, Debug)]
struct Octave {
    scale: f64,
    amplitude: f64,
}

/// The noise of one `perlin` term, with its octaves set up.
#[derive(Debug, Default)]
pub(super) struct Perlin {
    seed_term: u32,
    /// Last first, the order in which they are summed.
    octaves: Vec<Octave>,
}

impl Perlin {
    pub fn new(seed: i64, octaves: i64, scale: f64, persistence: f64) -> Result<Self, Reason> {
        match octaves {
            ..0 => return Err(Reason::NegativeOctaves),
            0..=MOST_OCTAVES => {}
            _ => return Err(Reason::TooManyOctaves),
        }
        let series = std::iter::successors(Some((1.0, 1.0)), |(frequency, amplitude)| {
            Some((frequency * 2.0, amplitude * persistence))
        });
        let series = series
            .take(octaves as usize)
            .map(|(frequency, amplitude)| Octave { scale: scale * frequency, amplitude });
        let mut octaves: Vec<_> = series.collect();
        octaves.reverse();
        Ok(Self { seed_term: (seed as u32).wrapping_mul(1013), octaves })
    }

    pub fn octave_count(&self) -> usize {
        self.octaves.len()
    }

    pub fn at(&self, tile: Tile) -> f64 {
        let gradients = &*GRADIENTS;
        clamp(self.octaves.iter().fold(0.0, |sum, octave| {
            let row = Between::row(tile.y, octave);
            let column = Between::column(tile.x, octave);
            let corner = |row_side: usize, column_side: usize| {
                let row_term = self.row_term(row.lattice.wrapping_add(row_side as u32));
                let column_term = column_term(column.lattice.wrapping_add(column_side as u32));
                let [gx, gy] = gradients[usize::from(gradient_index(row_term, column_term))];
                slope(gx, row.offsets[row_side], gy * column.offsets[column_side])
            };
            let [near, far] =
                [0, 1].map(|side| blend(row.weight, corner(0, side), corner(1, side)));
            clamp(blend(column.weight, near, far)) * octave.amplitude + sum
        }))
    }

    /// For each of `ys`, the noise at each of `xs`, of which there are at most [`STRIP`].
    pub fn strip(&self, xs: &[i32], ys: &[i32]) -> Vec<Row> {
        let mut sums = vec![Row::ZERO; ys.len()];
        if !ys.is_empty() {
            add_octaves(self, &GRADIENTS, xs, ys, &mut sums);
        }
        sums
    }

    #[inline(always)]
    fn row_term(&self, lattice: u32) -> u32 {
        lattice.wrapping_mul(1619).wrapping_add(self.seed_term)
    }
}

/// Where a coordinate lies between two lines of the lattice.
#[derive(Clone, Copy, Default)]
struct Between {
    /// The line before it, modulo 2^32.
    lattice: u32,
    /// Its distance from that line and from the next.
    offsets: [f64; 2],
    weight: f64,
}

impl Between {
    #[inline(always)]
    fn row(y: i32, octave: &Octave) -> Self {
        Self::column(y.wrapping_neg(), octave)
    }

    #[inline(always)]
    fn column(x: i32, octave: &Octave) -> Self {
        const RANGE: f64 = (1 << 30) as f64;
        let mut position = f64::from(x) / 2.0 * octave.scale;
        if position.abs() >= RANGE {
            position =
                2.0 * (position - (position / RANGE).floor() * RANGE) - RANGE.copysign(position);
        }
        // Swarm floors to an integer, which has no negative zero.
        let line = position.floor() + 0.0;
        let t = position - line;
        let cube = t * t * t;
        let weight = (6.0 * (cube * t * t) - 15.0 * (cube * t)) + 10.0 * cube;
        Self { lattice: line as i64 as u32, offsets: [t, position - (line + 1.0)], weight }
    }
}

#[inline(always)]
fn column_term(lattice: u32) -> u32 {
    lattice.wrapping_mul(31337)
}

#[inline(always)]
fn gradient_index(row_term: u32, column_term: u32) -> u8 {
    let hash = row_term.wrapping_add(column_term);
    (hash ^ hash >> 8) as u8
}

#[inline(always)]
fn slope(gx: f64, row_offset: f64, column_part: f64) -> f64 {
    2.12 * (gx * row_offset + column_part)
}

#[inline(always)]
fn blend(weight: f64, from: f64, to: f64) -> f64 {
    (1.0 - weight) * from + weight * to
}

/// Limits to [-1, 1], and sends NaN to -1.
#[inline(always)]
fn clamp(value: f64) -> f64 {
    let above = if value > -1.0 { value } else { -1.0 };
    if above < 1.0 { above } else { 1.0 }
}

/// Where the columns of a strip lie in one octave. Each pair is for the line before and the one after.
struct Columns {
    width: usize,
    terms: [[u32; STRIP]; 2],
    offsets: [Row; 2],
    weights: Row,
}

impl Columns {
    #[inline(always)]
    fn move_to(&mut self, xs: &[i32], octave: &Octave) {
        for (index, &x) in xs.iter().enumerate().take(STRIP) {
            let column = Between::column(x, octave);
            for side in 0..2 {
                self.terms[side][index] = column_term(column.lattice.wrapping_add(side as u32));
                self.offsets[side].0[index] = column.offsets[side];
            }
            self.weights.0[index] = column.weight;
        }
    }
}

/// What one row of the lattice gives each column, at the corner before it and the one after.
struct LatticeRow {
    gx: [Row; 2],
    column_part: [Row; 2],
    lattice: Option<u32>,
}

impl LatticeRow {
    const UNSET: Self = Self { lattice: None, gx: [Row::ZERO; 2], column_part: [Row::ZERO; 2] };

    #[inline(always)]
    fn move_to(&mut self, lattice: u32, noise: &Perlin, gradients: &Gradients, columns: &Columns) {
        if self.lattice.replace(lattice) == Some(lattice) {
            return;
        }
        let row_term = noise.row_term(lattice);
        for side in 0..2 {
            // In a loop of their own, the indices are worked out many at a time.
            let mut indices = [0; STRIP];
            for (index, &term) in indices.iter_mut().zip(&columns.terms[side]) {
                *index = gradient_index(row_term, term);
            }
            for (column, &index) in indices.iter().enumerate().take(columns.width) {
                let [gx, gy] = gradients[usize::from(index)];
                self.gx[side].0[column] = gx;
                self.column_part[side].0[column] = gy * columns.offsets[side].0[column];
            }
        }
    }
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn add_octaves(noise: &Perlin, gradients: &Gradients, xs: &[i32], ys: &[i32], out: &mut [Row]) {
    // A multiple of the vectors' length leaves the loops no scalar tail.
    let width = xs.len().next_multiple_of(8).min(STRIP);
    let mut columns =
        Columns { width, terms: [[0; STRIP]; 2], offsets: [Row::ZERO; 2], weights: Row::ZERO };
    // An even row of the lattice and an odd one, so that moving on by one keeps one of them.
    let mut lattice_rows = [LatticeRow::UNSET, LatticeRow::UNSET];
    for octave in &noise.octaves {
        columns.move_to(xs, octave);
        for lattice_row in &mut lattice_rows {
            lattice_row.lattice = None;
        }
        for (&y, Row(sums)) in ys.iter().zip(&mut *out) {
            let Between { lattice, offsets, weight } = Between::row(y, octave);
            let lines = [lattice, lattice.wrapping_add(1)];
            for line in lines {
                lattice_rows[line as usize % 2].move_to(line, noise, gradients, &columns);
            }
            let before = &lattice_rows[lines[0] as usize % 2];
            let after = &lattice_rows[lines[1] as usize % 2];
            let amplitude = octave.amplitude;
            for (index, sum) in sums[..width].iter_mut().enumerate() {
                let corner = |row: &LatticeRow, side: usize, offset: f64| {
                    slope(row.gx[side].0[index], offset, row.column_part[side].0[index])
                };
                let along = |side: usize| {
                    blend(weight, corner(before, side, offsets[0]), corner(after, side, offsets[1]))
                };
                *sum += clamp(blend(columns.weights.0[index], along(0), along(1))) * amplitude;
            }
        }
    }
    for Row(sums) in out {
        sums[..width].iter_mut().for_each(|sum| *sum = clamp(*sum));
    }
}
