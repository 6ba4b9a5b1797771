//! The words that options take, for types that know nothing of the command line.

use clap::{ValueEnum, builder::PossibleValue};

use crate::lang::{Language, Rules};

impl ValueEnum for Language {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Armok, Self::Sokolang]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Armok => "armok",
            Self::Sokolang => "sokolang",
        }))
    }
}

impl ValueEnum for Rules {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Classic, Self::Fortress, Self::Sokoban]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Classic => "classic",
            Self::Fortress => "fortress",
            Self::Sokoban => "sokoban",
        }))
    }
}
