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

    /// Whether `text`, whose file has this format's extension, is plainly another program's.
    pub fn is_foreign(self, text: &str) -> bool {
        match self {
            Self::Scenario => notation::is_foreign(text) && !notation::resembles_pack(text),
            // The map editor Tiled keeps JSON in `.world` files, and the simulator Gazebo XML.
            Self::World => {
                let first_key = text
                    .trim_start()
                    .strip_prefix('{')
                    .and_then(|inside| inside.trim_start().strip_prefix('"')?.split_once('"'));
                first_key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
                    || text.trim_start().starts_with('<')
            }
            Self::Program(_) | Self::Pack => false,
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
