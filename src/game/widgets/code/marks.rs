//! What one frame of an editor shows, besides its text.

use bevy_egui::egui::{Color32, Id};

use super::{locked::Locks, pointer::Pointer};
use crate::{
    analysis::Syntax,
    lang::Language,
    source::{Diagnostics, Span},
};

/// A background for a part of the text.
#[derive(Clone, Copy)]
pub struct Mark {
    pub span: Span,
    pub background: Color32,
}

/// One frame of a code editor: what to mark in its text.
pub struct Code<'a> {
    /// Its name for screen readers, which also tells it from other editors.
    pub name: &'static str,
    pub syntax: Syntax,
    /// Those that are about this text are underlined, and listed below it.
    pub problems: &'a Diagnostics,
    /// Later ones cover earlier ones.
    pub marks: Vec<Mark>,
    /// Where the run stands.
    pub pointers: Vec<Pointer>,
    /// Their lines get a dot in the margin.
    pub breakpoints: Vec<Span>,
    pub scroll_to: Option<Span>,
    pub locks: Option<Locks<'a>>,
    /// Whether its owner applies the rewrites that would mend the problems.
    pub offers_cures: bool,
}

impl<'a> Code<'a> {
    pub fn new(name: &'static str, syntax: Syntax, problems: &'a Diagnostics) -> Self {
        Self {
            name,
            syntax,
            problems,
            marks: Vec::new(),
            pointers: Vec::new(),
            breakpoints: Vec::new(),
            scroll_to: None,
            locks: None,
            offers_cures: false,
        }
    }

    pub fn id(&self) -> Id {
        Id::new(self.name)
    }

    /// `None` for a world.
    pub(super) fn language(&self) -> Option<Language> {
        if let Syntax::Program(language) = self.syntax { Some(language) } else { None }
    }
}
