//! A compiled world: nodes that each have one value at a tile.

use super::{
    Seed, Type,
    blueprint::{Id, Operation},
    bounds::{Axis, Bounds},
    cell::Word,
    noise::Perlin,
    operator::{CellError, Site},
};

/// The nodes that give x and y.
pub(super) type Place = [Id; 2];
/// The tile that was asked for. These are the first two nodes of every graph.
pub(super) const HERE: Place = [0, 1];

/// Where a node's value comes from.
#[derive(Debug)]
pub(super) enum Source {
    Constant(Word),
    /// A constant that can't be worked out. It only matters where it is needed.
    Failed(CellError),
    Axis(Axis),
    /// One coordinate of an `imap`'s place, wrapped to 32 bits. Either needs both to have a value.
    Moved(Axis, Place),
    Hash(Seed, Place),
    Perlin(Perlin, Place),
    Operation(Operation),
}

impl Source {
    /// Calls `visit` with each node that it is made from.
    pub fn each_operand(&self, visit: impl FnMut(Id)) {
        match self {
            Self::Constant(_) | Self::Failed(_) | Self::Axis(_) => {}
            Self::Moved(_, place) | Self::Hash(_, place) | Self::Perlin(_, place) => {
                place.iter().copied().for_each(visit);
            }
            Self::Operation(operation) => operation.each_operand(visit),
        }
    }
}

/// One value of the graph, to be worked out for a block of cells.
#[derive(Debug)]
pub(super) struct Node {
    pub source: Source,
    pub value_type: Type,
    pub site: Site,
    /// How many operands refer to it, up to 255.
    pub uses: u8,
    /// A bool with bounds is known to be false outside them.
    pub bounds: Option<Bounds>,
}

impl Node {
    /// A test with bounds keeps only a bit for each cell, and no errors.
    pub fn keeps_words(&self) -> bool {
        !self.is_fixed() && self.bounds.is_none()
    }

    pub fn is_fixed(&self) -> bool {
        matches!(self.source, Source::Constant(_) | Source::Failed(_))
    }
}

/// A compiled world. Each node comes after those that it is made from.
#[derive(Debug)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub root: Id,
    /// The nodes to work out before the root, in order, so that no recursion goes deep.
    pub landings: Vec<Id>,
    /// The most work that one cell can take.
    pub steps: u64,
    /// How many cells to evaluate at once.
    pub block_cells: usize,
}

/// Outside these bounds, `operation` is false. `None` unless it is such a test, which can never fail.
pub(super) fn bounds_of(operation: &Operation, nodes: &[Node]) -> Option<Bounds> {
    let node = |id: Id| &nodes[id as usize];
    match operation {
        Operation::Compare(comparison, [left, right]) if node(*left).value_type == Type::Int => {
            match (&node(*left).source, &node(*right).source) {
                (Source::Axis(axis), Source::Constant(number)) => {
                    Some(Bounds::of_comparison(*axis, *comparison, number.cast_signed()))
                }
                _ => None,
            }
        }
        Operation::Logic { deciding: true, operands } => {
            operands.iter().try_fold(Bounds::NOWHERE, |all, &id| Some(all.union(node(id).bounds?)))
        }
        Operation::Logic { deciding: false, operands } => operands
            .iter()
            .try_fold(Bounds::EVERYWHERE, |all, &id| Some(all.intersection(node(id).bounds?))),
        _ => None,
    }
}
