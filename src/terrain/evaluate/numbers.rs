//! Nodes whose value is an int or a float.

use super::{Lanes, Pass, Slot};
use crate::terrain::{
    Tile, Type,
    bounds::Axis,
    cell::Word,
    graph::{Node, Place, Source},
    operation::{Id, Operation, Step},
    operator::{Reason, Unary},
};

fn coordinate(axis: Axis, tile: Tile) -> Word {
    i64::from(if axis == Axis::X { tile.x } else { tile.y }).cast_unsigned()
}

impl Pass<'_, '_> {
    pub(super) fn compute(&mut self, node: Id, needed: &Lanes, slot: &mut Slot) {
        let node = &self.nodes[node];
        let out = &mut slot.words[..];
        match &node.source {
            Source::Axis(axis) => self.fill_axis(*axis, slot),
            Source::Moved(axis, place) => {
                self.at_each_tile(*place, needed, out, |tile| coordinate(*axis, tile));
            }
            Source::Hash(place) => self.hash(self.nodes.seed, *place, needed, out),
            Source::Perlin(noise, place) => self.perlin(noise, *place, needed, slot),
            Source::Operation(Operation::Unary(operator, operand)) => {
                self.copy(*operand, needed, out);
                self.apply_unary(*operator, node, needed, out);
            }
            Source::Operation(Operation::Arithmetic(first, steps)) => {
                self.copy(*first, needed, out);
                for step in steps {
                    self.apply_step(step, node.value_type, needed, out);
                }
            }
            Source::Operation(Operation::Choose(arms, otherwise)) => {
                self.choose(arms, *otherwise, needed, |pass, value, cells| {
                    pass.copy(value, cells, out)
                });
            }
            _ => unreachable!("the other nodes are constant, or give no number"),
        }
    }

    /// It takes less time to do all the cells than to pick some.
    fn fill_axis(&self, axis: Axis, slot: &mut Slot) {
        for (row, words) in slot.words.chunks_mut(self.width).enumerate() {
            for (column, word) in words.iter_mut().enumerate() {
                *word = coordinate(axis, self.block.tile(column as u32, row as u32));
            }
        }
        slot.known = Lanes::all(slot.words.len());
    }

    fn apply_unary(&mut self, operator: Unary, node: &Node, needed: &Lanes, out: &mut [Word]) {
        needed.update(out, |cell, word| {
            let int = word.cast_signed();
            let float = f64::from_bits(word);
            let result = match (node.value_type, operator) {
                (Type::Float, Unary::Abs) => Some(float.abs().to_bits()),
                (Type::Float, _) => Some((-float).to_bits()),
                (_, Unary::Abs) => int.checked_abs().map(i64::cast_unsigned),
                _ => int.checked_neg().map(i64::cast_unsigned),
            };
            result.unwrap_or_else(|| self.log.note(cell, Reason::Overflow, node.site))
        });
    }

    fn apply_step(&mut self, step: &Step, value_type: Type, needed: &Lanes, out: &mut [Word]) {
        let &Step { operator, operand, site } = step;
        self.demand(operand, needed);
        let right = self.memory.words(self.nodes, operand);
        if value_type == Type::Float {
            needed.update(out, |cell, left| {
                operator.of_floats(f64::from_bits(left), f64::from_bits(right.at(cell))).to_bits()
            });
        } else {
            needed.update(out, |cell, left| {
                match operator.of_ints(left.cast_signed(), right.at(cell).cast_signed()) {
                    Ok(number) => number.cast_unsigned(),
                    Err(reason) => self.log.note(cell, reason, site),
                }
            });
        }
    }

    /// Gives each needed cell the `value` of the tile that `place` sends it to.
    pub(super) fn at_each_tile(
        &mut self,
        place: Place,
        needed: &Lanes,
        out: &mut [Word],
        value: impl Fn(Tile) -> Word,
    ) {
        let tile_of = self.tiles(place, needed);
        needed.update(out, |cell, _| value(tile_of(cell)));
    }

    /// Tells of each needed cell which tile `place` sends it to.
    pub(super) fn tiles(&mut self, place: Place, needed: &Lanes) -> impl Fn(usize) -> Tile {
        for node in place {
            self.demand(node, needed);
        }
        let [xs, ys] = place.map(|node| self.memory.words(self.nodes, node));
        move |cell| Tile::new(xs.at(cell) as i32, ys.at(cell) as i32)
    }
}
