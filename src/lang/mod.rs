//! Armok and Sokolang text to programs that keep their source spans.

pub mod armok;
pub mod brainfuck;
mod language;
mod page;
mod recognise;
pub mod say;
pub mod shorthand;
pub mod sokoban;
pub mod sokolang;
mod workshop;

use std::sync::Arc;

pub use self::language::Language;
use self::shorthand::{Budget, Expansion};
pub use self::workshop::{
    Counts, Formula, Reported, Rocks, Rules, Work, WorkshopKind, WorkshopSet,
};
use crate::source::{Diagnostics, Position, Source, Span, shortened};

/// A parsed program in either language. Cloning shares it.
#[derive(Clone, Debug)]
pub enum Program {
    Armok(Arc<armok::Program>),
    Sokolang(Arc<sokolang::Program>),
}

impl Program {
    /// Parses `source`, giving all that could be read of it even where errors are reported.
    pub fn parse(language: Language, source: &Source, diagnostics: &mut Diagnostics) -> Self {
        Self::parse_within(&mut Budget::default(), language, source, diagnostics)
    }

    /// As [`parse`](Self::parse), where other programs share the `budget` for shorthand.
    pub fn parse_within(
        budget: &mut Budget,
        language: Language,
        source: &Source,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        if !shorthand::is_used_in(source.text()) {
            if language == Language::Armok {
                armok::warn_of_slips(source, diagnostics);
            }
            return Self::parse_plain(language, source, source, None, diagnostics);
        }
        let expansion = Expansion::within(budget, language, source, diagnostics);
        let has_failed = expansion.is_none();
        let mut expansion = expansion.unwrap_or_default();
        let plain = Source::new(source.name(), &std::mem::take(&mut expansion.text));
        let mut problems = Diagnostics::default();
        let program = Self::parse_plain(language, &plain, source, Some(&expansion), &mut problems);
        if !has_failed {
            diagnostics.append(problems.moved_to(source, |span| expansion.place_of(span)));
        }
        program
    }

    /// Parses `plain`, which is the `written` text or the text of its `expansion`.
    fn parse_plain(
        language: Language,
        plain: &Source,
        written: &Source,
        expansion: Option<&Expansion>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let source = written.clone();
        let replace = |span: &mut Span| *span = expansion.map_or(*span, |it| it.place_of(*span));
        match language {
            Language::Armok => {
                let mut program = armok::Program { source, ..armok::parse(plain, diagnostics) };
                let order_at = |&offset: &u32| {
                    program.spans.partition_point(|span| span.start() < offset as usize) as u32
                };
                program.round_starts =
                    expansion.iter().flat_map(|it| &it.round_starts).map(order_at).collect();
                program.spans_mut().for_each(replace);
                Self::Armok(program.into())
            }
            Language::Sokolang => {
                let mut program =
                    sokolang::Program { source, ..sokolang::parse(plain, diagnostics) };
                program.spans_mut().for_each(replace);
                Self::Sokolang(program.into())
            }
        }
    }

    pub fn language(&self) -> Language {
        match self {
            Self::Armok(_) => Language::Armok,
            Self::Sokolang(_) => Language::Sokolang,
        }
    }

    pub fn source(&self) -> &Source {
        match self {
            Self::Armok(program) => &program.source,
            Self::Sokolang(program) => &program.source,
        }
    }

    /// The place of the order or action with this index. One that was edited in has none.
    pub fn span_of(&self, index: u32) -> Option<Span> {
        match self {
            Self::Armok(program) => program.spans.get(index as usize).copied(),
            Self::Sokolang(program) => program.steps.get(index as usize).map(|step| step.span),
        }
    }

    /// Each order or action, by its index and its place. Sokolang's brackets are none.
    pub fn instructions(&self) -> impl Iterator<Item = (u32, Span)> {
        let all = (0..).map_while(|index| Some((index, self.span_of(index)?)));
        all.filter(|&(index, _)| match self {
            Self::Armok(_) => true,
            Self::Sokolang(program) => {
                matches!(program.steps[index as usize].kind, sokolang::StepKind::Act(_))
            }
        })
    }

    /// What is written at `place`, and where that is.
    pub fn describe(&self, place: Span) -> String {
        let Position { line, column } = Position::of(self.source().text(), place.start());
        format!("`{}` at line {line}, column {column}", shortened(self.source().slice(place), 40))
    }

    /// The last instruction of those in a row that were written as one with this, such as `48m`.
    pub fn last_written_with(&self, index: u32) -> u32 {
        let later = (index + 1..).take_while(|&next| {
            self.span_of(next).is_some_and(|it| Some(it) == self.span_of(index))
        });
        later.last().unwrap_or(index)
    }

    /// Whether `other` has the same orders or actions, however they are written.
    pub fn has_instructions_of(&self, other: &Self) -> bool {
        let meaning = |step: &sokolang::Step| (step.prefix, step.count, step.kind);
        match (self, other) {
            (Self::Armok(one), Self::Armok(other)) => one.orders == other.orders,
            (Self::Sokolang(one), Self::Sokolang(other)) => {
                one.steps.iter().map(meaning).eq(other.steps.iter().map(meaning))
            }
            _ => false,
        }
    }

    /// Whether `other` differs from it in no more than comments, layout and shorthand.
    pub fn means_same_as(&self, other: &Self) -> bool {
        let shape = |routine: &armok::Routine| (routine.has_dwarf, routine.orders.clone());
        self.has_instructions_of(other)
            && match (self, other) {
                (Self::Armok(one), Self::Armok(other)) => {
                    one.routines.iter().map(shape).eq(other.routines.iter().map(shape))
                }
                (Self::Sokolang(one), Self::Sokolang(other)) => {
                    one.same_in(other, sokolang::Zone::Map)
                        && one.same_in(other, sokolang::Zone::Stacks)
                }
                _ => false,
            }
    }

    /// The measure that challenges score: what is spelled out, whatever its layout and comments.
    pub fn size(&self) -> u64 {
        match self {
            Self::Armok(program) => program.size() as u64,
            Self::Sokolang(program) => program.size() as u64,
        }
    }
}
