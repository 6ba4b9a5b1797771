//! A world on one seed, and the patches of it that are asked for.

use std::sync::Arc;

use super::{
    Binding, Blueprint, Cell, Palette, Region, Seed, Tile, Type, Value,
    cell::Word,
    compile::{MOST_WORK, compile, too_much_work},
    cost::{self, MOST_STEPS},
    evaluate::{CellErrors, Scratch},
    graph::Graph,
    operator::{CellError, MOST_OCTAVES, Reason},
    seeding::SeededGraph,
};
use crate::{
    platform::{Deadline, parallel::*},
    source::{Diagnostic, grouped},
};

/// Noise shares most of its work in a block that is about square.
pub(super) const TALLEST_BLOCK: u32 = 32;
/// Regions of fewer cells than this are not worth a second thread.
const WORTH_SHARING: u64 = 1 << 16;

/// Gives the world's value at any tile. Cloning shares it.
#[derive(Clone, Debug)]
pub struct Generator {
    blueprint: Arc<Blueprint>,
    seeded: Arc<SeededGraph>,
    /// After this, every cell fails at once.
    pub deadline: Deadline,
}

/// The values of a region. A cell that failed does not spoil the others.
#[derive(Clone, Debug)]
pub struct Patch {
    region: Region,
    pub(super) value_type: Type,
    pub(super) words: Vec<Word>,
    errors: CellErrors,
}

impl Blueprint {
    /// The world on one seed.
    pub fn generator(self: &Arc<Self>, seed: Seed) -> Result<Generator, Diagnostic> {
        let graph = self.graph.get_or_init(|| compile(self, self.root).map(Arc::new));
        self.generator_for(graph.clone()?, seed)
    }

    /// A generator of the values that `binding` takes.
    pub fn generator_of(
        self: &Arc<Self>,
        binding: &Binding,
        seed: Seed,
    ) -> Result<Generator, Diagnostic> {
        self.generator_for(compile(self, binding.term)?.into(), seed)
    }

    fn generator_for(
        self: &Arc<Self>,
        graph: Arc<Graph>,
        seed: Seed,
    ) -> Result<Generator, Diagnostic> {
        let site = graph.nodes[graph.root as usize].site;
        // A seed can only add octaves, so most worlds keep to the limit with no look at it.
        let most_steps = graph.steps + graph.recipes.len() as u64 * MOST_OCTAVES as u64;
        let seeded = Arc::new(SeededGraph::new(graph, seed));
        if most_steps > MOST_WORK as u64 && seeded.steps() > MOST_WORK as u64 {
            return Err(too_much_work(self, site));
        }
        Ok(Generator { blueprint: self.clone(), seeded, deadline: Deadline::NEVER })
    }
}

impl Generator {
    fn graph(&self) -> &Graph {
        &self.seeded.graph
    }

    /// Refuses a `region` that would take too long. The message calls it `what`.
    pub fn check_cost(&self, region: Region, what: &str) -> Result<(), Diagnostic> {
        if region.cell_count() == 0 || cost::is_affordable(&self.seeded, region) {
            return Ok(());
        }
        let message = format!(
            "{what} takes more than the limit of {} steps: {} tiles, at up to {} each",
            grouped(MOST_STEPS),
            grouped(region.cell_count()),
            grouped(self.seeded.steps())
        );
        Err(self.blueprint.error(message).help("make it smaller, or the world simpler"))
    }

    pub fn blueprint(&self) -> &Arc<Blueprint> {
        &self.blueprint
    }

    pub fn palette(&self) -> &Arc<Palette> {
        self.blueprint.palette()
    }

    pub fn value_type(&self) -> Type {
        self.graph().nodes[self.graph().root as usize].value_type
    }

    pub fn value_at(&self, tile: Tile) -> Result<Value, Diagnostic> {
        let patch = self.whole_patch(Region::new(tile, 1, 1))?;
        Ok(patch.value_type.read(patch.words[0]))
    }

    /// The values of `region`, on several threads if it is large.
    pub fn patch(&self, region: Region) -> Patch {
        if region.cell_count() < WORTH_SHARING {
            return self.patch_with(&mut Scratch::default(), region);
        }
        let bands: Vec<_> = region.split(region.width, TALLEST_BLOCK).collect();
        let bands: Vec<_> = bands
            .into_par_iter()
            .map_init(Scratch::default, |scratch, band| self.patch_with(scratch, band))
            .collect();
        let mut whole =
            Patch { region, value_type: self.value_type(), words: Vec::new(), errors: Vec::new() };
        for band in bands {
            if !band.errors.is_empty() {
                whole.errors.resize(whole.words.len(), None);
                whole.errors.extend(band.errors);
            }
            whole.words.extend(band.words);
        }
        whole
    }

    /// The values of `region`, or the error of the first cell that has none.
    pub fn whole_patch(&self, region: Region) -> Result<Patch, Diagnostic> {
        let patch = self.patch(region);
        patch.first_error().map_or(Ok(patch), |(tile, error)| Err(self.explain(tile, error)))
    }

    pub(super) fn explain(&self, tile: Tile, error: CellError) -> Diagnostic {
        let message = format!("{} at x = {}, y = {}", error.reason.message(), tile.x, tile.y);
        self.blueprint
            .locate(error.site, Diagnostic::error(message).maybe_help(error.reason.help()))
    }

    /// As [`patch`](Self::patch), on this thread.
    pub fn patch_with(&self, scratch: &mut Scratch, region: Region) -> Patch {
        let mut words = vec![0; region.cell_count() as usize];
        if words.is_empty() {
            return Patch { region, value_type: self.value_type(), words, errors: Vec::new() };
        }
        let cells = self.graph().block_cells;
        if words.len() <= cells {
            let errors = self.evaluate(scratch, region, &mut words);
            return Patch { region, value_type: self.value_type(), words, errors };
        }
        let tallest = region.height.clamp(1, TALLEST_BLOCK).min(cells as u32);
        let widest = cells as u32 / tallest;
        let mut errors = Vec::new();
        let mut buffer = vec![0; cells.min(words.len())];
        for block in region.split(widest, tallest) {
            let values = &mut buffer[..block.cell_count() as usize];
            let block_errors = self.evaluate(scratch, block, values);
            let width = block.width as usize;
            let starts = (0..block.height).filter_map(|row| region.index_of(block.tile(0, row)));
            for (row, start) in starts.enumerate() {
                words[start..][..width].copy_from_slice(&values[row * width..][..width]);
                if !block_errors.is_empty() {
                    errors.resize(words.len(), None);
                    errors[start..][..width].copy_from_slice(&block_errors[row * width..][..width]);
                }
            }
        }
        Patch { region, value_type: self.value_type(), words, errors }
    }

    fn evaluate(&self, scratch: &mut Scratch, block: Region, out: &mut [Word]) -> CellErrors {
        let graph = self.graph();
        if self.deadline.has_passed() {
            let site = graph.nodes[graph.root as usize].site;
            return vec![Some(CellError { reason: Reason::OutOfTime, site }); out.len()];
        }
        self.seeded
            .with_nodes(|nodes| scratch.evaluate(nodes, &graph.landings, graph.root, block, out))
    }
}

impl Patch {
    #[inline]
    fn value(&self, index: usize) -> Option<Value> {
        self.errors
            .get(index)
            .is_none_or(Option::is_none)
            .then(|| self.value_type.read(self.words[index]))
    }

    /// Each value in reading order, or `None` where evaluation failed.
    pub fn values(&self) -> impl Iterator<Item = Option<Value>> {
        (0..self.words.len()).map(|index| self.value(index))
    }

    pub fn region(&self) -> Region {
        self.region
    }

    /// The cell at `tile`, unless that is outside or failed, or this is no world of cells.
    #[inline]
    pub fn cell(&self, tile: Tile) -> Option<Cell> {
        match self.value(self.region.index_of(tile)?)? {
            Value::Cell(cell) => Some(cell),
            _ => None,
        }
    }

    /// The cell that every tile has, if they all have the same.
    pub fn only_cell(&self) -> Option<Cell> {
        let first = self.words.first()?;
        let differences = self.words.iter().fold(0, |any, word| any | (word ^ first));
        let is_uniform = differences == 0 && self.errors.is_empty();
        if is_uniform { self.cell(self.region.top_left()) } else { None }
    }

    pub(super) fn first_error(&self) -> Option<(Tile, CellError)> {
        self.errors
            .iter()
            .zip(self.region.tiles())
            .find_map(|(error, tile)| Some((tile, (*error)?)))
    }
}
