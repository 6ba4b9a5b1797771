//! Counting what a region of a world holds.

use std::collections::BTreeMap;

use crate::platform::parallel::*;

use super::{
    Generator, NameId, Patch, Region, Tile, Value, evaluate::Scratch, generator::TALLEST_BLOCK,
    operator::CellError,
};
use crate::source::Diagnostic;

impl Generator {
    /// How many cells of `region` hold each name, in memory that does not grow with the region.
    pub fn census(&self, region: Region) -> Result<Census, Diagnostic> {
        let names = self.palette().entries().len();
        let mut census = Census::new(names);
        for part in region.split(1 << 14, 1 << 12) {
            let pieces: Vec<_> = part.split(1 << 10, TALLEST_BLOCK).collect();
            let start = || (Scratch::default(), Census::new(names));
            let counts = pieces.into_par_iter().fold(start, |(mut scratch, mut census), piece| {
                census.count(&self.patch_with(&mut scratch, piece));
                (scratch, census)
            });
            census = census.merge(
                counts.map(|(_, census)| census).reduce(|| Census::new(names), Census::merge),
            );
            if let Some((tile, error)) = census.error {
                return Err(self.explain(tile, error));
            }
        }
        Ok(census)
    }
}

/// Counts of what a region holds.
#[derive(Debug)]
pub struct Census {
    by_name: Vec<u64>,
    /// Cells with each robot.
    pub robots: BTreeMap<&'static str, u64>,
    /// The least and greatest of the numbers.
    pub range: (f64, f64),
    /// How many of the bools are true.
    pub truths: u64,
    error: Option<(Tile, CellError)>,
}

impl Census {
    fn new(names: usize) -> Self {
        Self {
            by_name: vec![0; names],
            robots: BTreeMap::new(),
            range: (f64::INFINITY, f64::NEG_INFINITY),
            truths: 0,
            error: None,
        }
    }

    /// The count of each name, in the palette's order.
    pub fn by_name(&self) -> &[u64] {
        &self.by_name
    }

    fn count(&mut self, patch: &Patch) {
        self.error = self.error.or_else(|| patch.first_error());
        for &word in &patch.words {
            match patch.value_type.read(word) {
                Value::Cell(cell) => {
                    for index in
                        [cell.terrain(), cell.entity()].into_iter().flatten().map(NameId::index)
                    {
                        self.by_name[index] += 1;
                    }
                    for robot in cell.robots() {
                        *self.robots.entry(robot.name()).or_default() += 1;
                    }
                }
                Value::Bool(truth) => self.truths += u64::from(truth),
                value => {
                    let number = value.magnitude().unwrap_or_default();
                    self.range = (self.range.0.min(number), self.range.1.max(number));
                }
            }
        }
    }

    fn merge(mut self, other: Self) -> Self {
        for (count, more) in self.by_name.iter_mut().zip(other.by_name) {
            *count += more;
        }
        for (robot, more) in other.robots {
            *self.robots.entry(robot).or_default() += more;
        }
        self.range = (self.range.0.min(other.range.0), self.range.1.max(other.range.1));
        Self { truths: self.truths + other.truths, error: self.error.or(other.error), ..self }
    }
}
