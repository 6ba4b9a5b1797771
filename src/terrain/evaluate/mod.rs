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

pub(super) use lanes::LARGEST_BLOCK;
use lanes::Lanes;

use super::{
    Region, Tile, Type,
    blueprint::Id,
    bounds::Bounds,
    cell::Word,
    graph::{Graph, Node, Source},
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

/// Working memory, kept from one block of a world to the next.
#[derive(Default)]
pub struct Scratch {
    slots: Vec<Option<Box<Slot>>>,
    block: u64,
}

/// The first error of each cell. It stays empty while there is none.
pub(super) type CellErrors = Vec<Option<CellError>>;

impl Scratch {
    /// Writes the graph's value at each tile of `block` to `out`, in reading order.
    pub(super) fn evaluate(
        &mut self,
        graph: &Graph,
        block: Region,
        out: &mut [Word],
    ) -> CellErrors {
        self.pass(&graph.nodes, &graph.landings, graph.root, block, out)
    }

    fn pass(
        &mut self,
        nodes: &[Node],
        landings: &[Id],
        root: Id,
        block: Region,
        out: &mut [Word],
    ) -> CellErrors {
        self.block += 1;
        self.slots.resize_with(nodes.len(), || None);
        let log = ErrorLog { cells: out.len(), errors: Vec::new() };
        let (bounds, width) = (Bounds::around(block), block.width as usize);
        let mut pass = Pass { nodes, scratch: self, block, bounds, width, log };
        let all = Lanes::all(out.len());
        for &landing in landings {
            match nodes[landing as usize].value_type {
                Type::Bool => _ = pass.truths(landing, &all),
                Type::Cell | Type::Int | Type::Float => pass.demand(landing, &all),
            }
        }
        pass.log.errors.clear();
        out.fill(0);
        match nodes[root as usize].value_type {
            Type::Bool => pass.truths(root, &all).update(out, |_, _| 1),
            Type::Cell => pass.paint(root, &all, out),
            Type::Int | Type::Float => pass.copy(root, &all, out),
        }
        pass.log.errors
    }

    /// The value of a node that is the same everywhere.
    pub(super) fn evaluate_once(&mut self, nodes: &[Node], node: Id) -> Result<Word, CellError> {
        if let Source::Constant(word) = nodes[node as usize].source {
            return Ok(word);
        }
        let mut value = [0];
        let errors = self.pass(nodes, &[], node, Region::new(Tile::default(), 1, 1), &mut value);
        self.slots[node as usize] = None;
        errors.first().copied().flatten().map_or(Ok(value[0]), Err)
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

impl Scratch {
    /// The values of `node`, which [`Pass::demand`] has worked out.
    fn words(&self, nodes: &[Node], node: Id) -> Words<'_> {
        match (&nodes[node as usize].source, &self.slots[node as usize]) {
            (Source::Constant(word), _) => Words::Same(*word),
            (_, Some(slot)) => Words::Each(&slot.words),
            (_, None) => Words::Same(0),
        }
    }
}

/// The evaluation of one block.
struct Pass<'a> {
    nodes: &'a [Node],
    scratch: &'a mut Scratch,
    block: Region,
    bounds: Bounds,
    width: usize,
    log: ErrorLog,
}

impl Pass<'_> {
    /// Has `work` fill the node's slot for those of `needed` that it does not know yet, at least.
    fn remember(
        &mut self,
        node: Id,
        needed: &Lanes,
        work: impl FnOnce(&mut Self, &Lanes, &mut Slot),
    ) {
        match self.nodes[node as usize].source {
            Source::Constant(_) => {}
            Source::Failed(CellError { reason, site }) => needed.each(|cell| {
                self.log.note(cell, reason, site);
            }),
            _ => {
                // No node depends on itself, so nobody misses the slot while it is out.
                let mut slot = self.scratch.slots[node as usize].take().unwrap_or_default();
                if slot.block != self.scratch.block {
                    slot.block = self.scratch.block;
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
                self.scratch.slots[node as usize] = Some(slot);
            }
        }
    }

    /// Works out a number or cell node for the `needed` cells.
    fn demand(&mut self, node: Id, needed: &Lanes) {
        self.remember(node, needed, |pass, missing, slot| {
            slot.words.resize(pass.log.cells, 0);
            if pass.nodes[node as usize].value_type == Type::Cell {
                missing.update(&mut slot.words, |_, _| 0);
                pass.paint_parts(node, missing, &mut slot.words);
            } else {
                pass.compute(node, missing, slot);
            }
        });
    }

    fn copy(&mut self, node: Id, needed: &Lanes, out: &mut [Word]) {
        self.demand(node, needed);
        let words = self.scratch.words(self.nodes, node);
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
