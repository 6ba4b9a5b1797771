//! Nodes whose value is a cell. `<>` is associative, so layers go straight onto the result.

use super::{Lanes, Pass};
use crate::terrain::{
    Cell,
    cell::Word,
    graph::Source,
    operation::{Id, Operation},
    operator::Reason,
    with_stack,
};

impl Pass<'_, '_> {
    /// Lays `node` over the `needed` cells of `canvas`.
    pub(super) fn paint(&mut self, node: Id, needed: &Lanes, canvas: &mut [Word]) {
        let layer = &self.nodes[node];
        match layer.source {
            Source::Constant(word) if Cell(word) == Cell::EMPTY => {}
            // Most layers are like this, and it can't fail.
            Source::Constant(word) if !Cell(word).has_robots() => {
                needed.update(canvas, |_, below| Cell(below).under_names_of(Cell(word)).0);
            }
            Source::Operation(_) if layer.uses <= 1 => {
                with_stack(|| self.paint_parts(node, needed, canvas))
            }
            _ => {
                self.demand(node, needed);
                let words = self.memory.words(self.nodes, node);
                needed.update(canvas, |cell, below| {
                    match Cell(below).under(Cell(words.at(cell))) {
                        Some(layered) => layered.0,
                        None => self.log.note(cell, Reason::TooManyRobots, layer.site),
                    }
                });
            }
        }
    }

    pub(super) fn paint_parts(&mut self, node: Id, needed: &Lanes, canvas: &mut [Word]) {
        match &self.nodes[node].source {
            Source::Operation(Operation::Overlay(layers)) => {
                for &layer in layers {
                    self.paint(layer, needed, canvas);
                }
            }
            Source::Operation(Operation::Choose(arms, otherwise)) => {
                self.choose(arms, *otherwise, needed, |pass, value, cells| {
                    pass.paint(value, cells, canvas)
                });
            }
            _ => unreachable!("a cell that varies comes from an overlay or a choice"),
        }
    }
}
