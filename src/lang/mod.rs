//! Armok and Sokolang text to programs that keep their source spans.

pub mod armok;
pub mod brainfuck;
mod page;
mod recognise;
pub mod say;
pub mod sokoban;
pub mod sokolang;
mod workshop;

use std::{fmt, path::Path, sync::Arc};

use serde::{Deserialize, Serialize};

pub use self::workshop::{
    Counts, Formula, Reported, Rocks, Rules, Work, WorkshopKind, WorkshopSet,
};
use crate::source::{Diagnostics, Source, Span};

/// The two languages that programs are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    Armok,
    Sokolang,
}

impl Language {
    /// The language that a file's extension names, in any letter case.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "armok" | "df" => Some(Self::Armok),
            "soko" => Some(Self::Sokolang),
            _ => None,
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Armok => "armok",
            Self::Sokolang => "soko",
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// A parsed program in either language. Cloning shares it.
#[derive(Clone, Debug)]
pub enum Program {
    Armok(Arc<armok::Program>),
    Sokolang(Arc<sokolang::Program>),
}

impl Program {
    /// Parses `source`, giving all that could be read of it even where errors are reported.
    pub fn parse(language: Language, source: &Source, diagnostics: &mut Diagnostics) -> Self {
        match language {
            Language::Armok => Self::Armok(Arc::new(armok::parse(source, diagnostics))),
            Language::Sokolang => Self::Sokolang(Arc::new(sokolang::parse(source, diagnostics))),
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

    /// The measure that challenges score: what is written, whatever its layout and comments.
    pub fn size(&self) -> u64 {
        match self {
            Self::Armok(program) => program.size() as u64,
            Self::Sokolang(program) => program.size() as u64,
        }
    }
}
