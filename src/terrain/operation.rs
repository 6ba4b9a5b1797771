//! A value that is made of other values, in a checked world and in a compiled one alike.

use super::operator::{Arithmetic, Comparison, Site, Unary};

/// An index into a list of terms, or of the nodes compiled from them.
pub(super) type Id = u32;

/// One operator of a chain of arithmetic, with its right operand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub operator: Arithmetic,
    pub operand: Id,
    pub site: Site,
}

/// What terms and compiled nodes have in common: a value made of other values.
#[derive(Clone, Debug)]
pub(super) enum Operation {
    Unary(Unary, Id),
    Arithmetic(Id, Vec<Step>),
    Compare(Comparison, [Id; 2]),
    /// `||` if the deciding value is true, and `&&` if it is false.
    Logic {
        deciding: bool,
        operands: Vec<Id>,
    },
    /// Pairs of condition and value, and the value if none holds.
    Choose(Vec<[Id; 2]>, Id),
    Overlay(Vec<Id>),
}

impl Operation {
    /// Calls `visit` with each operand, in the order of the text.
    pub fn each_operand(&self, mut visit: impl FnMut(Id)) {
        self.clone().each_operand_mut(|operand| visit(*operand));
    }

    /// Calls `visit` with each operand, which it may replace.
    pub fn each_operand_mut(&mut self, visit: impl FnMut(&mut Id)) {
        match self {
            Self::Unary(_, operand) => [operand].into_iter().for_each(visit),
            Self::Arithmetic(first, steps) => {
                let rest = steps.iter_mut().map(|step| &mut step.operand);
                [first].into_iter().chain(rest).for_each(visit);
            }
            Self::Compare(_, operands) => operands.iter_mut().for_each(visit),
            Self::Logic { operands, .. } | Self::Overlay(operands) => {
                operands.iter_mut().for_each(visit);
            }
            Self::Choose(arms, otherwise) => {
                arms.iter_mut().flatten().chain([otherwise]).for_each(visit);
            }
        }
    }
}
