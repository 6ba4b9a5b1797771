//! Perlin noise, with the same bits as Swarm's.
//!
//! The order of every operation is part of the definition. Rust never fuses or reorders float
//! arithmetic, so the vector paths give the same bits as the plain one.

use std::sync::LazyLock;

use multiversion::multiversion;

use super::{Tile, evaluate::WIDEST, operator::Failure};

pub(super) const MOST_OCTAVES: i64 = 64;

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
#[derive(Debug)]
pub(super) struct Perlin {
    seed_term: u32,
    /// Last first, the order in which they are summed.
    octaves: Vec<Octave>,
}

impl Perlin {
    pub fn new(seed: i64, octaves: i64, scale: f64, persistence: f64) -> Result<Self, Failure> {
        match octaves {
            ..0 => return Err(Failure::NegativeOctaves),
            0..=MOST_OCTAVES => {}
            _ => return Err(Failure::TooManyOctaves),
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
                let [gx, gy] =
                    gradient(gradients, row_term, column.lattice.wrapping_add(column_side as u32));
                slope(gx, row.offsets[row_side], gy * column.offsets[column_side])
            };
            let [near, far] =
                [0, 1].map(|side| blend(row.weight, corner(0, side), corner(1, side)));
            clamp(blend(column.weight, near, far)) * octave.amplitude + sum
        }))
    }

    /// The noise at each crossing of `xs` and `ys`, added into zeroed `out`. Rows with no y are skipped.
    pub fn fill(&self, xs: &[i32], ys: &[Option<i32>], out: &mut [f64]) {
        fill_grid(self, &GRADIENTS, xs, ys, out);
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
fn gradient(gradients: &Gradients, row_term: u32, column: u32) -> [f64; 2] {
    let hash = row_term.wrapping_add(column.wrapping_mul(31337));
    gradients[usize::from((hash ^ hash >> 8) as u8)]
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

/// What one row of the lattice gives each column, at the corner before it and the one after.
///
/// It is aligned so that no vector load crosses a cache line.
#[repr(C, align(64))]
struct LatticeRow {
    gx: [[f64; WIDEST]; 2],
    column_part: [[f64; WIDEST]; 2],
    lattice: Option<u32>,
}

impl LatticeRow {
    const UNSET: Self =
        Self { lattice: None, gx: [[0.0; WIDEST]; 2], column_part: [[0.0; WIDEST]; 2] };

    #[inline(always)]
    fn sides(&self, width: usize) -> [(&[f64], &[f64]); 2] {
        let gx = &self.gx;
        let part = &self.column_part;
        [(&gx[0][..width], &part[0][..width]), (&gx[1][..width], &part[1][..width])]
    }

    #[inline(always)]
    fn move_to(
        &mut self,
        lattice: u32,
        noise: &Perlin,
        gradients: &Gradients,
        columns: &[Between],
    ) {
        if self.lattice.replace(lattice) == Some(lattice) {
            return;
        }
        let row_term = noise.row_term(lattice);
        for (index, column) in columns.iter().enumerate().take(WIDEST) {
            for side in 0..2 {
                let [gx, gy] =
                    gradient(gradients, row_term, column.lattice.wrapping_add(side as u32));
                self.gx[side][index] = gx;
                self.column_part[side][index] = gy * column.offsets[side];
            }
        }
    }
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn fill_grid(
    noise: &Perlin,
    gradients: &Gradients,
    xs: &[i32],
    ys: &[Option<i32>],
    out: &mut [f64],
) {
    let width = xs.len().min(WIDEST);
    let mut columns = [Between::default(); WIDEST];
    let mut weights = [0.0; WIDEST];
    // An even row of the lattice and an odd one, so that moving on by one keeps one of them.
    let mut lattice_rows = [LatticeRow::UNSET, LatticeRow::UNSET];
    for octave in &noise.octaves {
        for index in 0..width {
            columns[index] = Between::column(xs[index], octave);
            weights[index] = columns[index].weight;
        }
        for lattice_row in &mut lattice_rows {
            lattice_row.lattice = None;
        }
        for (y, sums) in ys.iter().zip(out.chunks_exact_mut(width)) {
            let Some(y) = *y else { continue };
            let row = Between::row(y, octave);
            let lines = [row.lattice, row.lattice.wrapping_add(1)];
            for line in lines {
                lattice_rows[line as usize % 2].move_to(line, noise, gradients, &columns[..width]);
            }
            let before = &lattice_rows[lines[0] as usize % 2];
            let after = &lattice_rows[lines[1] as usize % 2];
            // Slices of one length need no bounds check, which would leave the loop a scalar tail.
            let sums = &mut sums[..width];
            let weights = &weights[..width];
            let before = before.sides(width);
            let after = after.sides(width);
            let offsets = row.offsets;
            let weight = row.weight;
            let amplitude = octave.amplitude;
            for index in 0..width {
                let along = |side: usize| {
                    let from = slope(before[side].0[index], offsets[0], before[side].1[index]);
                    let to = slope(after[side].0[index], offsets[1], after[side].1[index]);
                    blend(weight, from, to)
                };
                sums[index] += clamp(blend(weights[index], along(0), along(1))) * amplitude;
            }
        }
    }
    for sum in out {
        *sum = clamp(*sum);
    }
}
