//! Shorthand's names at the cursor: where one is defined, which ones there are, and renaming one.

use super::{cursor::Cursor, text::Part};
use crate::{
    analysis::shorthand::read_shorthand,
    lang::shorthand::{Meaning, Shorthand, is_name},
    source::{Diagnostic, Span},
};

impl Cursor {
    /// The program around the cursor, its parts, and the name that the cursor touches with the
    /// index of its definition.
    fn name(&self) -> Option<(&Part, Shorthand, Span, usize)> {
        let (part, offset) = self.in_part()?;
        let read = read_shorthand(part.language()?, &part.source);
        let (name, index) = read.names().find(|(name, _)| name.touches(offset))?;
        Some((part, read, name, index))
    }

    /// Where the name at the cursor is defined, in its program.
    pub(super) fn definition_of_name(&self) -> Option<Span> {
        self.name().map(|(_, read, _, index)| read.definitions[index].name)
    }

    /// The name at the cursor, if it can be renamed.
    pub fn name_to_rename(&self) -> Option<Span> {
        self.name().map(|(part, _, name, _)| part.in_file(name))
    }

    /// The places that have to become `new`. It is an error if the program would then mean another thing.
    pub fn places_to_rename(&self, new: &str) -> Result<Vec<Span>, Diagnostic> {
        let no_name = || Diagnostic::error("only the names of shorthand can be renamed");
        let (part, read, _, index) = self.name().ok_or_else(no_name)?;
        if !is_name(new) {
            let rule =
                "a name has ASCII letters, digits and `_`, starts with no digit, and is no keyword";
            return Err(Diagnostic::error(rule));
        }
        let own = &read.definitions[index];
        let clashes = read.definitions.iter().any(|other| {
            let are_parameters =
                [own, other].iter().all(|it| matches!(it.meaning, Meaning::Parameter));
            let are_apart = are_parameters && own.span != other.span;
            other.name != own.name && !are_apart && part.source.slice(other.name) == new
        });
        if clashes {
            return Err(Diagnostic::error(format!("the name `{new}` is taken")));
        }
        let places = read.names().filter(|&(_, other)| other == index);
        Ok(places.map(|(name, _)| part.in_file(name)).collect())
    }
}
