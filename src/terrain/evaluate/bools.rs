//! Nodes whose value is a bool.

use super::{Lanes, Pass};
use crate::terrain::{
    Type,
    blueprint::{Id, Operation},
    compile::Source,
    operator::Comparison,
};

impl Pass<'_> {
    /// Those of the `needed` cells where `node` is true.
    pub(super) fn truths(&mut self, node: Id, needed: &Lanes) -> Lanes {
        self.remember(node, needed, |pass, missing, slot| {
            slot.truths = slot.truths | pass.decide(node, missing);
        });
        match (&self.nodes[node as usize].source, &self.scratch.slots[node as usize]) {
            (Source::Constant(1), _) => *needed,
            (_, Some(slot)) => slot.truths & *needed,
            (_, None) => Lanes::NONE,
        }
    }

    fn decide(&mut self, node: Id, needed: &Lanes) -> Lanes {
        let Source::Operation(operation) = &self.nodes[node as usize].source else {
            unreachable!("a bool that varies comes from an operation");
        };
        match operation {
            Operation::Unary(_, operand) => *needed - self.truths(*operand, needed),
            Operation::Compare(comparison, operands) => {
                self.compare(*comparison, *operands, needed)
            }
            Operation::Logic { deciding, operands } => {
                let mut undecided = *needed;
                for &operand in operands {
                    let truths = self.truths(operand, &undecided);
                    undecided = if *deciding { undecided - truths } else { truths };
                    if undecided.is_empty() {
                        break;
                    }
                }
                if *deciding { *needed - undecided } else { undecided }
            }
            Operation::Choose(arms, otherwise) => {
                let mut truths = Lanes::NONE;
                self.choose(arms, *otherwise, needed, |pass, value, cells| {
                    truths = truths | pass.truths(value, cells)
                });
                truths
            }
            Operation::Arithmetic(..) | Operation::Overlay(_) => unreachable!("these give no bool"),
        }
    }

    fn compare(&mut self, comparison: Comparison, [left, right]: [Id; 2], needed: &Lanes) -> Lanes {
        let [if_less, if_equal, if_greater, if_unordered] = comparison.outcomes();
        let operand_type = self.nodes[left as usize].value_type;
        if operand_type == Type::Bool {
            let left = self.truths(left, needed);
            let right = self.truths(right, needed);
            let less = right - left;
            let greater = left - right;
            let cases =
                [(if_less, less), (if_equal, *needed - less - greater), (if_greater, greater)];
            return cases
                .into_iter()
                .filter(|&(holds, _)| holds)
                .fold(Lanes::NONE, |all, (_, cells)| all | cells);
        }
        self.demand(left, needed);
        self.demand(right, needed);
        let [left, right] = [left, right].map(|node| self.scratch.words(self.nodes, node));
        // No branches: which way a comparison of noise goes can't be predicted.
        let outcome = |less: bool, equal: bool, greater: bool| {
            (less & if_less)
                | (equal & if_equal)
                | (greater & if_greater)
                | (!(less | equal | greater) & if_unordered)
        };
        if operand_type == Type::Int {
            needed.filter(self.width, |cell| {
                let a = left.at(cell).cast_signed();
                let b = right.at(cell).cast_signed();
                outcome(a < b, a == b, a > b)
            })
        } else {
            needed.filter(self.width, |cell| {
                let a = f64::from_bits(left.at(cell));
                let b = f64::from_bits(right.at(cell));
                outcome(a < b, a == b, a > b)
            })
        }
    }
}
