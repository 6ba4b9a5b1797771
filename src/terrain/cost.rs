//! What a region of a world costs, known before any of it is evaluated.

use super::{
    Region,
    bounds::Bounds,
    graph::{Graph, Nodes},
    operation::Id,
    seeding::SeededGraph,
};

/// The limit on the steps for one region. It is a few seconds' work.
pub(super) const MOST_STEPS: u64 = 4_000_000_000;
/// A world that takes no more than these for each cell may be as large as it likes.
pub(super) const STEPS_OF_A_CHEAP_CELL: u64 = 1000;
/// In a block of fewer cells than this, a step takes as long as if it had this many.
const CELLS_WORTH_A_STEP: usize = 64;

/// Whether evaluating `region` stays within the limit.
pub(super) fn is_affordable(seeded: &SeededGraph, region: Region) -> bool {
    let (graph, cells) = (&seeded.graph, region.cell_count());
    let allowed = MOST_STEPS.max(cells.saturating_mul(STEPS_OF_A_CHEAP_CELL));
    let allowed = allowed / (CELLS_WORTH_A_STEP / graph.block_cells).max(1) as u64;
    cells.saturating_mul(seeded.steps()) <= allowed
        || seeded.with_nodes(|nodes| steps_within_bounds(graph, nodes, region)) <= allowed
}

/// Each node counts for the cells that can need it. All branches of an `if` count.
fn steps_within_bounds(graph: &Graph, nodes: &Nodes, region: Region) -> u64 {
    let mut needed = vec![Bounds::NOWHERE; graph.nodes.len()];
    for &first in graph.landings.iter().chain([&graph.root]) {
        needed[first as usize] = Bounds::around(region);
    }
    let mut total = 0_u64;
    for id in (0..graph.nodes.len()).rev() {
        let node = &nodes[id as Id];
        let within = node.bounds.map_or(needed[id], |bounds| bounds.intersection(needed[id]));
        let mut steps = node.octave_count();
        node.source.each_operand(|operand| {
            needed[operand as usize] = needed[operand as usize].union(within);
            // An operand with bounds of its own is skipped at no cost outside them.
            steps += usize::from(nodes[operand].bounds.is_none());
        });
        let cells = within.cell_count().min(region.cell_count());
        total = total.saturating_add(cells.saturating_mul(steps as u64));
    }
    total
}
