//! Evaluates a graph of nodes for a block of cells at a time.
//!
//! Every step is told which cells need its value, and touches only those. That is what keeps the
//! language lazy: what a mask hides costs nothing, and a branch that isn't taken can't fail.
//!
//! Only a very deep graph has landings, which are worked out beforehand for all cells. A node keeps
//! its errors with its values, so those too count only where the node is needed.

mod bools;
mod cells;
mod lanes;
mod numbers;
mod random;

use std::cell::Cell;

pub(super) use lanes::LARGEST_BLOCK;
use lanes::Lanes;

use super::{
    Region, Tile, Type,
    bounds::Bounds,
    cell::Word,
    graph::{Nodes, Source},
    operation::Id,
    operator::{CellError, Reason, Site},
    with_stack,
};

/// What is known of one node in the current block.
#[derive(Default)]
struct Slot {
    block: u64,
    known: Lanes,
    truths: Lanes,
    words: Vec<Word>,
    errors: CellErrors,
}

/// The slots of a graph's nodes, and the number of the block that is current.
#[derive(Default)]
struct Memory {
    slots: Vec<Option<Box<Slot>>>,
    block: u64,
}

thread_local!(static SPARE_MEMORY: Cell<Option<Memory>> = const { Cell::new(None) });

/// Working memory, kept from one block to the next.
///
/// Making it takes longer than a small block does, so a thread passes it on from world to world.
pub struct Scratch(Memory);

impl Default for Scratch {
    fn default() -> Self {
        Self(SPARE_MEMORY.take().unwrap_or_default())
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        /// More slots than these would hold on to too much memory.
        const MOST_SLOTS: usize = 1024;
        if (1..=MOST_SLOTS).contains(&self.0.slots.len()) {
            let _ = SPARE_MEMORY.try_with(|spare| spare.set(Some(std::mem::take(&mut self.0))));
        }
    }
}

/// The first error of each cell. It stays empty while there is none.
pub(super) type CellErrors = Vec<Option<CellError>>;

impl Scratch {
    /// Writes the value of `root` at each tile of `block` to `out`, in reading order.
    pub(super) fn evaluate(
        &mut self,
        nodes: &Nodes,
        landings: &[Id],
        root: Id,
        block: Region,
        out: &mut [Word],
    ) -> CellErrors {
        let memory = &mut self.0;
        memory.block += 1;
        memory.slots.resize_with(memory.slots.len().max(nodes.shared.len()), || None);
        let log = ErrorLog { cells: out.len(), errors: Vec::new() };
        let (bounds, width) = (Bounds::around(block), block.width as usize);
        let mut pass = Pass { nodes, memory, block, bounds, width, log };
        let all = Lanes::all(out.len());
        for &landing in landings {
            match nodes[landing].value_type {
                Type::Bool => _ = pass.truths(landing, &all),
                Type::Cell | Type::Int | Type::Float => pass.demand(landing, &all),
            }
        }
        pass.log.errors.clear();
        out.fill(0);
        match nodes[root].value_type {
            Type::Bool => pass.truths(root, &all).update(out, |_, _| 1),
            Type::Cell => pass.paint(root, &all, out),
            Type::Int | Type::Float => pass.copy(root, &all, out),
        }
        pass.log.errors
    }

    /// The constant that an operation on constants comes to. So each operator is written once.
    pub(super) fn fold(&mut self, nodes: &Nodes, node: Id) -> Source {
        let mut value = [0];
        let errors =
            self.evaluate(nodes, &[], node, Region::new(Tile::default(), 1, 1), &mut value);
        self.0.slots[node as usize] = None;
        errors.first().copied().flatten().map_or(Source::Constant(value[0]), Source::Failed)
    }
}

struct ErrorLog {
    cells: usize,
    errors: CellErrors,
}

impl ErrorLog {
    /// Evaluation goes on with a made-up value, so only a cell's first error is real.
    #[cold]
    fn note(&mut self, cell: usize, reason: Reason, site: Site) -> Word {
        self.errors.resize(self.cells, None);
        self.errors[cell].get_or_insert(CellError { reason, site });
        0
    }
}

/// A node's values in the current block.
#[derive(Clone, Copy)]
enum Words<'a> {
    Same(Word),
    Each(&'a [Word]),
}

impl Words<'_> {
    #[inline(always)]
    fn at(self, cell: usize) -> Word {
        match self {
            Self::Same(word) => word,
            Self::Each(words) => words[cell],
        }
    }
}

impl Memory {
    /// The values of `node`, which [`Pass::demand`] has worked out.
    fn words(&self, nodes: &Nodes, node: Id) -> Words<'_> {
        match (&nodes[node].source, &self.slots[node as usize]) {
            (Source::Constant(word), _) => Words::Same(*word),
            (Source::Failed(_), _) | (_, None) => Words::Same(0),
            (_, Some(slot)) => Words::Each(&slot.words),
        }
    }
}

/// The evaluation of one block.
struct Pass<'a, 'n> {
    nodes: &'a Nodes<'n>,
    memory: &'a mut Memory,
    block: Region,
    bounds: Bounds,
    width: usize,
    log: ErrorLog,
}

impl Pass<'_, '_> {
    /// Has `work` fill the node's slot for those of `needed` that it does not know yet, at least.
    fn remember(
        &mut self,
        node: Id,
        needed: &Lanes,
        work: impl FnOnce(&mut Self, &Lanes, &mut Slot),
    ) {
        match self.nodes[node].source {
            Source::Constant(_) => {}
            Source::Failed(CellError { reason, site }) => needed.each(|cell| {
                self.log.note(cell, reason, site);
            }),
            _ => {
                // No node depends on itself, so nobody misses the slot while it is out.
                let mut slot = self.memory.slots[node as usize].take().unwrap_or_default();
                if slot.block != self.memory.block {
                    slot.block = self.memory.block;
                    slot.known = Lanes::NONE;
                    slot.truths = Lanes::NONE;
                    slot.errors.clear();
                }
                let missing = *needed - slot.known;
                if !missing.is_empty() {
                    std::mem::swap(&mut self.log.errors, &mut slot.errors);
                    with_stack(|| work(self, &missing, &mut slot));
                    std::mem::swap(&mut self.log.errors, &mut slot.errors);
                    slot.known = slot.known | missing;
                }
                if !slot.errors.is_empty() {
                    needed.each(|cell| {
                        if let Some(CellError { reason, site }) = slot.errors[cell] {
                            self.log.note(cell, reason, site);
                        }
                    });
                }
                self.memory.slots[node as usize] = Some(slot);
            }
        }
    }

    /// Works out a number or cell node for the `needed` cells.
    fn demand(&mut self, node: Id, needed: &Lanes) {
        self.remember(node, needed, |pass, missing, slot| {
            slot.words.resize(pass.log.cells, 0);
            if pass.nodes[node].value_type == Type::Cell {
                missing.update(&mut slot.words, |_, _| 0);
                pass.paint_parts(node, missing, &mut slot.words);
            } else {
                pass.compute(node, missing, slot);
            }
        });
    }

    fn copy(&mut self, node: Id, needed: &Lanes, out: &mut [Word]) {
        self.demand(node, needed);
        let words = self.memory.words(self.nodes, node);
        needed.update(out, |cell, _| words.at(cell));
    }

    /// Calls `take` with each value of an `if`, and the cells that choose it.
    fn choose(
        &mut self,
        arms: &[[Id; 2]],
        otherwise: Id,
        needed: &Lanes,
        mut take: impl FnMut(&mut Self, Id, &Lanes),
    ) {
        let mut undecided = *needed;
        for &[condition, value] in arms {
            let chosen = self.truths(condition, &undecided);
            if !chosen.is_empty() {
                take(self, value, &chosen);
            }
            undecided = undecided - chosen;
            if undecided.is_empty() {
                return;
            }
        }
        take(self, otherwise, &undecided);
    }
}
