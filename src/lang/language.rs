//! The two languages, and the extensions of their files.

use std::{fmt, path::Path};

use serde::{Deserialize, Serialize};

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
