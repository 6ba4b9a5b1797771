//! Where the thing under the cursor comes from.

use std::collections::BTreeSet;

use super::{
    cursor::{Cursor, binding_of, cell_name_at, world_token_at},
    text::Part,
};
use crate::{
    analysis::{
        first_run::{FirstRunSearch, instruction_at},
        tokens::Syntax,
    },
    debug::Replay,
    lang::{Language, Program},
    scenario::{
        Inside::{Field, List, Variant},
        Lexeme, Lexer, string_at,
    },
    sim::{Budget, armok::Happening},
    source::{Source, Span},
    terrain::syntax::Token,
};

impl Cursor {
    /// Gives each place as a span of its file. The search may take a run of about a second.
    pub fn definitions(&self) -> Vec<(Source, Span)> {
        let places = match self.in_part() {
            Some((part, _)) if let Some(name) = self.definition_of_name() => {
                vec![(part.source.clone(), name)]
            }
            Some((part, offset)) if part.syntax == Syntax::Program(Language::Armok) => {
                self.routines_called(part, offset).unwrap_or_default()
            }
            Some((part, offset)) if part.syntax == Syntax::World => {
                Vec::from_iter(self.in_world(part, offset))
            }
            Some(_) => Vec::new(),
            None => Vec::from_iter(self.named_file().map(|file| (file, Span::EMPTY))),
        };
        let in_file = |(source, span): &(Source, Span)| {
            let (file, span) = source.in_file(*span);
            (file.clone(), span)
        };
        places.iter().map(in_file).collect()
    }

    /// The routines that the order at `offset` gives a dwarf, in the first case.
    fn routines_called(&self, part: &Part, offset: usize) -> Option<Vec<(Source, Span)>> {
        let (setup, limit) = self.first_run_of(part)?;
        let program = setup.land.program.clone();
        let Program::Armok(armok) = &program else { return None };
        let under = program.instructions().find(|(_, span)| span.start() == offset);
        let order = under.map(|(index, _)| index).or_else(|| instruction_at(&program, offset))?;
        let is_it = |other: u32| program.span_of(other) == program.span_of(order);
        let mut replay = Replay::new(setup, &[], Budget::orders(FirstRunSearch::BUDGET)).ok()?;
        let called = replay.events_until(limit).filter_map(|event| match event.in_cave()? {
            &Happening::Ordered { routine } if event.instruction.is_some_and(is_it) => {
                Some(routine)
            }
            _ => None,
        });
        let called = BTreeSet::from_iter(called);
        let routines = armok.routines.iter().zip(1..).filter(|(_, number)| called.contains(number));
        Some(routines.map(|(routine, _)| (part.source.clone(), routine.opening)).collect())
    }

    fn in_world(&self, part: &Part, offset: usize) -> Option<(Source, Span)> {
        let source = &part.source;
        match world_token_at(source, offset)? {
            (Token::Name, name) => Some((source.clone(), binding_of(source, name)?.name)),
            (Token::Cell, _) => self.declaration_of(source.slice(cell_name_at(source, offset)?)),
            (Token::Import, import) => {
                Some((self.import(source.slice(import).trim_matches('"'))?, Span::EMPTY))
            }
            _ => None,
        }
    }

    /// An imported world can also reach its scenario's `worlds`, and all of that scenario's folder.
    fn import(&self, name: &str) -> Option<Source> {
        let of_scenario = || {
            let imports = self.loaded.as_ref()?.world.as_ref()?.imports();
            imports.iter().find(|import| import.name == name).cloned()
        };
        Some(self.library().find(name).or_else(of_scenario)?.source)
    }

    /// Where the scenario's `palette` declares `name`.
    fn declaration_of(&self, name: &str) -> Option<(Source, Span)> {
        let file = &self.scenario()?.file;
        let (literal, _) = Lexer::new(file.text()).strings().find(|(literal, path)| {
            path == &[Field("palette"), List, Field("name")]
                && string_at(file, *literal).is_some_and(|it| it.text().eq_ignore_ascii_case(name))
        })?;
        Some((file.clone(), literal))
    }

    /// The program, image or challenge that the string here names, if the file is within reach.
    fn named_file(&self) -> Option<Source> {
        let (_, literal, path) = self.in_scenario().filter(|found| found.0 == Lexeme::String)?;
        let written = string_at(&self.text.file, literal)?;
        let relative = match path[..] {
            [Field("challenge"), Field("requires"), List] => format!("{}.ron", written.text()),
            [.., Variant("File" | "Image")] => written.text().to_owned(),
            _ => return None,
        };
        let path = self.folder.disk_path(&relative)?;
        // An editor reads the file itself, so the source needs no text.
        self.folder.has(&relative).ok()?.then(|| Source::new(path.display().to_string(), ""))
    }
}
