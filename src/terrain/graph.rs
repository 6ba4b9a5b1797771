//! A compiled world: nodes that each have one value at a tile. All seeds share it.

use std::ops::Index;

use super::{
    Seed, Type,
    bounds::{Axis, Bounds},
    cell::Word,
    noise::Perlin,
    operation::{Id, Operation},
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
    Hash(Place),
    Perlin(Perlin, Place),
    Operation(Operation),
}

impl Source {
    /// Calls `visit` with each node that it is made from.
    pub fn each_operand(&self, visit: impl FnMut(Id)) {
        match self {
            Self::Constant(_) | Self::Failed(_) | Self::Axis(_) => {}
            Self::Moved(_, place) | Self::Hash(place) | Self::Perlin(_, place) => {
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
    /// If each seed has a node of its own in this one's place, the index of its [`Recipe`]. This one
    /// then only shows what kind of node that is.
    pub recipe: Option<u32>,
}

/// How to make a node that depends on the seed, once that is known.
#[derive(Debug)]
pub(super) enum Recipe {
    Seed,
    Perlin([Id; 4], Place),
    /// An operation on constants.
    Constant(Operation),
    /// A test of `x` and `y` against constants, which give it its bounds.
    Bounded(Operation),
}

/// The nodes of a graph as one seed has them.
pub(super) struct Nodes<'a> {
    pub shared: &'a [Node],
    pub seed: Seed,
    /// Gives the nodes that the recipes have made.
    pub seeded: &'a dyn Fn() -> &'a [Node],
}

impl<'a> Nodes<'a> {
    /// The nodes as they are before there is a seed.
    pub fn unseeded(shared: &'a [Node]) -> Self {
        Self { shared, seed: Seed(0), seeded: &|| &[] }
    }
}

impl Index<Id> for Nodes<'_> {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        let node = &self.shared[id as usize];
        node.recipe.and_then(|recipe| (self.seeded)().get(recipe as usize)).unwrap_or(node)
    }
}

impl Node {
    /// A test with bounds keeps only a bit for each cell, and no errors.
    pub fn keeps_words(&self) -> bool {
        !self.is_fixed() && self.bounds.is_none()
    }

    pub fn octave_count(&self) -> usize {
        if let Source::Perlin(noise, _) = &self.source { noise.octave_count() } else { 0 }
    }

    pub fn is_fixed(&self) -> bool {
        matches!(self.source, Source::Constant(_) | Source::Failed(_))
    }
}

/// A compiled world. Each node comes after those that it is made from.
#[derive(Debug)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    /// Each recipe with the node that it replaces, in the order of the nodes.
    pub recipes: Vec<(Id, Recipe)>,
    pub root: Id,
    /// The nodes to work out before the root, in order, so that no recursion goes deep.
    pub landings: Vec<Id>,
    /// The most work that one cell can take, without the octaves of its noise.
    pub steps: u64,
    /// How many cells to evaluate at once.
    pub block_cells: usize,
}

/// Outside these bounds, `operation` is false. `None` unless it is such a test, which can never fail.
pub(super) fn bounds_of(operation: &Operation, nodes: &Nodes) -> Option<Bounds> {
    match operation {
        Operation::Compare(comparison, [left, right]) if nodes[*left].value_type == Type::Int => {
            match (&nodes[*left].source, &nodes[*right].source) {
                (Source::Axis(axis), Source::Constant(number)) => {
                    Some(Bounds::of_comparison(*axis, *comparison, number.cast_signed()))
                }
                _ => None,
            }
        }
        Operation::Logic { deciding: true, operands } => {
            operands.iter().try_fold(Bounds::NOWHERE, |all, &id| Some(all.union(nodes[id].bounds?)))
        }
        Operation::Logic { deciding: false, operands } => operands
            .iter()
            .try_fold(Bounds::EVERYWHERE, |all, &id| Some(all.intersection(nodes[id].bounds?))),
        _ => None,
    }
}
