//! A place in a file, with all that a question about it can draw on.

use std::{sync::Arc, time::Duration};

use super::{
    loaded::Loaded,
    text::{Part, Text},
};
use crate::{
    analysis::tokens::Syntax,
    platform::Deadline,
    scenario::{Inside, Lexeme, Scenario},
    sim::{Setup, Turn},
    source::{Folder, Source, Span},
    terrain::{
        Entry, Library, Palette,
        syntax::{self, Bound, Token},
    },
};

/// The time for a question that takes a run, or a world's values.
const MOST_TIME: Duration = Duration::from_secs(1);

/// A cursor borrows nothing, so it can be asked in the background.
pub struct Cursor {
    pub(super) text: Arc<Text>,
    pub(super) offset: usize,
    /// What the file is loaded as, or as a part of.
    pub(super) loaded: Option<Arc<Loaded>>,
    pub(super) folder: Folder,
}

impl Cursor {
    /// The program or world around the cursor, and the cursor's offset in that part.
    pub(super) fn in_part(&self) -> Option<(&Part, usize)> {
        let part = self.text.part_at(self.offset)?;
        Some((part, part.source.offset_from_file(self.offset)))
    }

    /// The word or string of a scenario that the cursor touches, with its path.
    pub(super) fn in_scenario(&self) -> Option<(Lexeme, Span, Vec<Inside<'_>>)> {
        let mut lexer = self.text.lexer();
        let (lexeme, span) =
            lexer.find(|&(lexeme, span)| lexeme != Lexeme::Mark && span.end() >= self.offset)?;
        span.touches(self.offset).then(|| (lexeme, span, lexer.path()))
    }

    pub(super) fn scenario(&self) -> Option<&Scenario> {
        self.loaded.as_ref()?.scenario.as_ref()
    }

    /// The run of the first case with the program of `part`, and that case's limit.
    pub(super) fn first_run_of(&self, part: &Part) -> Option<(Setup, Turn)> {
        let scenario = self.loaded.as_ref()?.running(&part.source)?;
        let case = &scenario.cases()[0];
        let mut setup = scenario.setup_of(Some(case)).ok()?;
        setup.land.generator.deadline = Self::deadline();
        Some((setup, case.turn_limit()))
    }

    pub(super) fn deadline() -> Deadline {
        Deadline::after(MOST_TIME)
    }

    /// The scenario's own names, and then the built-in ones.
    pub(super) fn palette(&self) -> Vec<Entry> {
        let own = self.scenario().map(|scenario| &scenario.document.palette[..]);
        [own.unwrap_or_default(), Palette::built_in().entries()].concat()
    }

    /// Where this file's imports are looked for.
    pub(super) fn library(&self) -> Library {
        let named = self.text.parts.iter().filter(|part| part.syntax == Syntax::World);
        let inline = named.filter_map(|part| Some((part.name.clone()?, part.source.clone())));
        Library { inline: inline.collect(), folder: self.folder.clone() }
    }
}

/// The word, cell or import of a world that `offset` touches.
pub(super) fn world_token_at(source: &Source, offset: usize) -> Option<(Token, Span)> {
    let is_wanted = |&(token, span): &(Token, Span)| match token {
        Token::Name | Token::Keyword(_) => span.touches(offset),
        _ => span.range().contains(&offset),
    };
    syntax::tokens(source.text()).find(is_wanted)
}

/// The binding that the name at `name` makes, or uses.
pub(super) fn binding_of(source: &Source, name: Span) -> Option<Bound> {
    syntax::bindings(source).into_iter().rfind(|bound| {
        let is_seen = bound.name == name || bound.scope.touches(name.start());
        is_seen && source.slice(bound.name) == source.slice(name)
    })
}

/// The name in a cell that `offset` touches.
pub(super) fn cell_name_at(source: &Source, offset: usize) -> Option<Span> {
    syntax::names_in_cells(source.text()).find(|name| name.touches(offset))
}
