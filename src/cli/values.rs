//! The words that options take, for types that know nothing of the command line.

use std::{str::FromStr, time::Duration};

use clap::{ValueEnum, builder::PossibleValue};

use crate::{
    lang::{Language, Rules},
    scenario::{MOST_SEEDS, Measure, SeedRange},
    source::grouped,
    terrain::Seed,
};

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

impl ValueEnum for Measure {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}

/// The two numbers of `text`, which has `separator` between them.
pub fn pair<N: FromStr>(text: &str, separator: &str) -> Option<(N, N)> {
    let (first, second) = text.split_once(separator)?;
    Some((first.parse().ok()?, second.parse().ok()?))
}

pub fn parse_size(text: &str) -> Result<(u32, u32), &'static str> {
    let size =
        pair(&text.replace('X', "x"), "x").filter(|&(width, height)| width > 0 && height > 0);
    size.ok_or("write two whole numbers above 0, like 64x24")
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("write a number of seconds above 0, like 2.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub fn parse_seeds(text: &str) -> Result<SeedRange, String> {
    let ends = pair(text, "..").filter(|(from, to)| from <= to);
    let (from, to) = ends.ok_or("write the lowest seed and then the highest, like 1001..1200")?;
    let seeds = SeedRange { from: Seed(from), to: Seed(to) };
    if seeds.count() > MOST_SEEDS {
        return Err(format!("that is more than the limit of {} seeds", grouped(MOST_SEEDS)));
    }
    Ok(seeds)
}
