//! A world that has been checked, with its imports resolved. It does not depend on the seed.

use std::sync::{Arc, OnceLock};

use super::{
    Cell, Import, Meaning, Palette, Type,
    cell::Word,
    operator::{Arithmetic, Comparison, Site, Unary},
};
use crate::source::{Diagnostic, Source, Span};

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

/// What a term is.
#[derive(Debug)]
pub(super) enum Shape {
    Constant(Word),
    Seed,
    X,
    Y,
    Hash,
    Perlin([Id; 4]),
    Imap([Id; 3]),
    Operation(Operation),
}

/// A checked expression. Variables and imports are gone: their uses share one term.
#[derive(Debug)]
pub(super) struct Term {
    pub shape: Shape,
    pub value_type: Type,
    pub site: Site,
}

/// A `let` binding, in a world or in one that it imports.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: String,
    pub(super) term: Id,
    /// The place of the binding's name.
    pub(super) site: Site,
}

/// A world that is ready to be given a seed.
#[derive(Debug)]
pub struct Blueprint {
    pub(super) terms: Vec<Term>,
    pub(super) root: Id,
    /// The world's own text first, then its imports.
    pub(super) files: Vec<Source>,
    pub(super) bindings: Vec<Binding>,
    pub(super) imports: Vec<Import>,
    pub(super) palette: Arc<Palette>,
    /// This is known once the world has been compiled for one seed.
    pub(super) compiles_for_any_seed: OnceLock<bool>,
}

impl Blueprint {
    pub fn value_type(&self) -> Type {
        self.terms[self.root as usize].value_type
    }

    /// The `let` bindings of its own text, which the level editor can show.
    pub fn bindings(&self) -> impl Iterator<Item = &Binding> {
        self.bindings.iter().filter(|binding| binding.site.file == 0)
    }

    /// The binding whose name stands at `name` in `source`, which may be an import.
    pub fn binding_at(&self, source: &Source, name: Span) -> Option<&Binding> {
        let mut candidates = self.bindings.iter().filter(|binding| binding.site.span == name);
        candidates.find(|binding| self.files[binding.site.file as usize].is_same_as(source))
    }

    pub fn imports(&self) -> &[Import] {
        &self.imports
    }

    pub fn palette(&self) -> &Arc<Palette> {
        &self.palette
    }

    /// Whether any cell in its text has a name with this meaning.
    pub fn mentions(&self, meaning: Meaning) -> bool {
        self.terms.iter().any(|term| match term.shape {
            Shape::Constant(word) if term.value_type == Type::Cell => {
                let names = [Cell(word).terrain(), Cell(word).entity()];
                names.into_iter().any(|name| self.palette.meaning_of(name) == meaning)
            }
            _ => false,
        })
    }

    /// An error about the world as a whole, at the start of its text.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        let text = self.files[0].text();
        self.files[0].error(Span::within(text, text.trim()), message)
    }

    pub(super) fn locate(&self, site: Site, error: Diagnostic) -> Diagnostic {
        error.at(&self.files[site.file as usize], site.span)
    }
}
