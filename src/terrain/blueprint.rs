//! A world that has been checked, with its imports resolved. It does not depend on the seed.

use std::sync::{Arc, OnceLock};

use super::{
    Cell, Import, Meaning, Palette, Type,
    cell::Word,
    graph::Graph,
    operation::{Id, Operation},
    operator::Site,
};
use crate::source::{Diagnostic, Source, Span};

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
    /// The compiled root, once a generator has needed it.
    pub(super) graph: OnceLock<Result<Arc<Graph>, Diagnostic>>,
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
