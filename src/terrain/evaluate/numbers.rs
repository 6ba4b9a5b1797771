//! Nodes whose value is an int or a float.

use super::{Lanes, Pass, TALLEST, WIDEST};
use crate::terrain::{
    Seed, Tile, Type,
    blueprint::{Id, Operation, Step},
    cell::Word,
    compile::{Axis, HERE, Node, Place, Source},
    hash::{ColumnText, RowHasher},
    noise::Perlin,
    operator::{Failure, Unary},
};

/// The coordinates of a block in which each column has one x and each row one y.
struct Grid {
    xs: [i32; WIDEST],
    ys: [i32; TALLEST],
}

fn int_word(number: i32) -> Word {
    i64::from(number).cast_unsigned()
}

impl Pass<'_> {
    pub(super) fn compute(&mut self, node: Id, needed: &Lanes, out: &mut [Word]) {
        let node = &self.nodes[node as usize];
        let width = self.width;
        let block = self.block;
        match &node.source {
            Source::Axis(axis) => needed.each_cell(|row, column| {
                let tile = block.tile(column as u32, row as u32);
                out[row * width + column] =
                    int_word(if *axis == Axis::X { tile.x } else { tile.y });
            }),
            Source::Moved(axis, place) => self.each_tile(*place, needed, |cell, tile| {
                out[cell] = int_word(if *axis == Axis::X { tile.x } else { tile.y });
            }),
            Source::Hash(seed, place) => self.hash(*seed, *place, needed, out),
            Source::Perlin(noise, place) => self.perlin(noise, *place, needed, out),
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

    fn apply_unary(&mut self, operator: Unary, node: &Node, needed: &Lanes, out: &mut [Word]) {
        needed.each(self.width, |cell| {
            let int = out[cell].cast_signed();
            let float = f64::from_bits(out[cell]);
            let result = match (node.value_type, operator) {
                (Type::Float, Unary::Abs) => Some(float.abs().to_bits()),
                (Type::Float, _) => Some((-float).to_bits()),
                (_, Unary::Abs) => int.checked_abs().map(i64::cast_unsigned),
                _ => int.checked_neg().map(i64::cast_unsigned),
            };
            out[cell] = result.unwrap_or_else(|| self.log.note(cell, Failure::Overflow, node.site));
        });
    }

    fn apply_step(&mut self, step: &Step, value_type: Type, needed: &Lanes, out: &mut [Word]) {
        self.demand(step.operand, needed);
        let right = self.scratch.words(self.nodes, step.operand);
        if value_type == Type::Float {
            needed.each(self.width, |cell| {
                out[cell] = step
                    .operator
                    .of_floats(f64::from_bits(out[cell]), f64::from_bits(right.at(cell)))
                    .to_bits();
            });
        } else {
            needed.each(self.width, |cell| {
                out[cell] = match step
                    .operator
                    .of_ints(out[cell].cast_signed(), right.at(cell).cast_signed())
                {
                    Ok(number) => number.cast_unsigned(),
                    Err(failure) => self.log.note(cell, failure, step.site),
                };
            });
        }
    }

    /// Calls `visit` with each needed cell and the tile that `place` sends it to.
    fn each_tile(&mut self, place: Place, needed: &Lanes, mut visit: impl FnMut(usize, Tile)) {
        for node in place {
            self.demand(node, needed);
        }
        let [xs, ys] = place.map(|node| self.scratch.words(self.nodes, node));
        needed.each(self.width, |cell| {
            visit(cell, Tile::new(xs.at(cell) as i32, ys.at(cell) as i32))
        });
    }

    /// Shifts and stretches keep a grid, so noise under most `imap`s still shares its work.
    fn grid(&mut self, place: Place, needed: &Lanes) -> Option<Grid> {
        let width = self.width;
        let block = self.block;
        let mut grid = Grid {
            xs: std::array::from_fn(|column| block.tile(column as u32, 0).x),
            ys: std::array::from_fn(|row| block.tile(0, row as u32).y),
        };
        let mut holds = true;
        if place != HERE {
            self.each_tile(place, needed, |cell, tile| {
                grid.xs[cell % width] = tile.x;
                grid.ys[cell / width] = tile.y;
            });
            self.each_tile(place, needed, |cell, tile| {
                holds &= tile == Tile::new(grid.xs[cell % width], grid.ys[cell / width])
            });
        }
        holds.then_some(grid)
    }

    fn hash(&mut self, seed: Seed, place: Place, needed: &Lanes, out: &mut [Word]) {
        let Some(Grid { xs, ys }) = self.grid(place, needed) else {
            return self.each_tile(place, needed, |cell, tile| {
                out[cell] = RowHasher::new(seed, tile.y).finish(ColumnText::new(tile.x)).into();
            });
        };
        let mut columns = [None; WIDEST];
        let mut rows = [None; TALLEST];
        needed.each_cell(|row, column| {
            let text = *columns[column].get_or_insert_with(|| ColumnText::new(xs[column]));
            let hasher = rows[row].get_or_insert_with(|| RowHasher::new(seed, ys[row]));
            out[row * self.width + column] = hasher.finish(text).into();
        });
    }

    fn perlin(&mut self, noise: &Perlin, place: Place, needed: &Lanes, out: &mut [Word]) {
        let Some(Grid { xs, ys }) = self.grid(place, needed) else {
            return self
                .each_tile(place, needed, |cell, tile| out[cell] = noise.at(tile).to_bits());
        };
        let ys: [_; TALLEST] = std::array::from_fn(|row| (needed.0[row] != 0).then_some(ys[row]));
        let mut values = vec![0.0; out.len()];
        noise.fill(&xs[..self.width], &ys, &mut values);
        needed.each(self.width, |cell| out[cell] = values[cell].to_bits());
    }
}
