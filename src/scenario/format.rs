//! Telling the kinds of file apart.

use std::path::Path;

use super::notation;
use crate::{
    lang::Language,
    source::{Diagnostic, Source},
};

/// The formats that Cratefort reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Scenario,
    Program(Language),
    World,
    Pack,
}

impl Format {
    /// The format that a file's extension names, in any letter case.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "ron" => Some(Self::Scenario),
            "world" => Some(Self::World),
            "pack" => Some(Self::Pack),
            _ => Language::of_path(path).map(Self::Program),
        }
    }

    /// The pack, scenario or program that `source` looks like.
    pub fn of_content(source: &Source) -> Result<Self, Diagnostic> {
        if notation::resembles_pack(source.text()) {
            Ok(Self::Pack)
        } else if notation::resembles(source.text()) {
            Ok(Self::Scenario)
        } else {
            Language::of_content(source).map(Self::Program)
        }
    }

    /// What messages call a file of this format.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Scenario => "scenario",
            Self::Program(_) => "program",
            Self::World => "world",
            Self::Pack => "pack",
        }
    }
}
