//! Nodes whose value is a bool.

use multiversion::multiversion;

use super::{Lanes, Pass, Words, lanes::GROUP};
use crate::terrain::{
    Type,
    cell::Word,
    graph::{Node, Source},
    operation::{Id, Operation},
    operator::Comparison,
    with_stack,
};

impl Pass<'_, '_> {
    /// Those of the `needed` cells where `node` is true.
    pub(super) fn truths(&mut self, node: Id, needed: &Lanes) -> Lanes {
        let Node { source, uses, bounds, .. } = &self.nodes[node];
        if bounds.is_some_and(|bounds| bounds.intersection(self.bounds).is_empty()) {
            return Lanes::NONE;
        }
        // Nobody else will ask, so it need not be remembered.
        if let (Source::Operation(_), ..=1) = (source, uses) {
            return with_stack(|| self.decide(node, needed));
        }
        self.remember(node, needed, |pass, missing, slot| {
            slot.truths = slot.truths | pass.decide(node, missing);
        });
        match (source, &self.memory.slots[node as usize]) {
            (Source::Constant(1), _) => *needed,
            (Source::Constant(_) | Source::Failed(_), _) | (_, None) => Lanes::NONE,
            (_, Some(slot)) => slot.truths & *needed,
        }
    }

    fn decide(&mut self, node: Id, needed: &Lanes) -> Lanes {
        let Source::Operation(operation) = &self.nodes[node].source else {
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
        let [if_less, if_equal, if_greater] = comparison.outcomes();
        let operand_type = self.nodes[left].value_type;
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
        let [left, right] = [left, right].map(|node| self.memory.words(self.nodes, node));
        compare_numbers(comparison, operand_type, [left, right], needed)
    }
}

/// Compares whole groups of cells, needed or not, since a comparison can't fail and needs no branch.
#[multiversion(targets("x86_64+avx2"))]
fn compare_numbers(
    comparison: Comparison,
    operand_type: Type,
    [left, right]: [Words; 2],
    needed: &Lanes,
) -> Lanes {
    let left_copies = [left.at(0); GROUP];
    let right_copies = [right.at(0); GROUP];
    needed.filter(
        #[inline(always)]
        |first| {
            let sides = [group(left, first, &left_copies), group(right, first, &right_copies)];
            match operand_type {
                Type::Int => compare_group(comparison, sides, Word::cast_signed),
                _ => compare_group(comparison, sides, f64::from_bits),
            }
        },
    )
}

/// Each comparison gets a loop of its own, which then works on several cells at a time.
#[inline(always)]
fn compare_group<T: PartialOrd>(
    comparison: Comparison,
    sides: [&[Word]; 2],
    read: impl Fn(Word) -> T,
) -> u64 {
    match comparison {
        Comparison::Equal => bits_where(sides, |a, b| read(a) == read(b)),
        Comparison::Unequal => bits_where(sides, |a, b| read(a) != read(b)),
        Comparison::Less => bits_where(sides, |a, b| read(a) < read(b)),
        Comparison::AtMost => bits_where(sides, |a, b| read(a) <= read(b)),
        Comparison::Greater => bits_where(sides, |a, b| read(a) > read(b)),
        Comparison::AtLeast => bits_where(sides, |a, b| read(a) >= read(b)),
    }
}

#[inline(always)]
fn bits_where([left, right]: [&[Word]; 2], holds: impl Fn(Word, Word) -> bool) -> u64 {
    let mut bits = 0;
    for bit in 0..left.len().min(right.len()) {
        bits |= u64::from(holds(left[bit], right[bit])) << bit;
    }
    bits
}

/// The values of the group that starts at `first`. A constant's are in `copies`.
#[inline(always)]
fn group<'a>(words: Words<'a>, first: usize, copies: &'a [Word; GROUP]) -> &'a [Word] {
    match words {
        Words::Same(_) => copies,
        Words::Each(words) => &words[first..words.len().min(first + GROUP)],
    }
}
