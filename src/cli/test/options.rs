//! What `test` can be told.

use std::{
    io::{self, Write},
    num::NonZeroUsize,
    path::PathBuf,
    time::Duration,
};

use crate::{
    cli::{output, terminal, values},
    lang::{Language, Rules},
    scenario::{Loader, SeedRange},
    source::{Diagnostic, Reach},
};

/// The arguments of `test`.
#[derive(clap::Args)]
pub struct Options {
    /// Scenarios, programs, packs and links, or folders to search for .ron scenarios
    #[arg(required = true, value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// Judge this program in place of each scenario's own
    #[arg(long, value_name = "FILE")]
    pub(super) program: Option<PathBuf>,
    /// The language of bare programs, whatever their names and content say
    #[arg(long, ignore_case = true)]
    pub(super) lang: Option<Language>,
    /// The rules: fortress is for Armok, and sokoban for Sokolang
    #[arg(long, ignore_case = true, conflicts_with = "bless")]
    pub(super) rules: Option<Rules>,
    /// Run only the cases with this text in their scenario's name, or in `FILE › CASE`
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(super) filter: Option<String>,
    /// Run only the I-th of N even shares of the cases, with I from 1
    #[arg(long, value_name = "I/N", value_parser = Shard::parse)]
    pub(super) shard: Option<Shard>,
    /// How many cases to run at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub(super) jobs: Option<NonZeroUsize>,
    /// Fail a case that is still running after this long
    #[arg(long, value_name = "SECONDS", value_parser = values::parse_seconds, allow_negative_numbers = true)]
    pub(super) timeout: Option<Duration>,
    /// Use these seeds in place of its own, for every case that has a range
    #[arg(long, value_name = "FROM..TO", value_parser = values::parse_seeds, allow_hyphen_values = true, conflicts_with = "bless")]
    pub(super) seeds: Option<SeedRange>,
    /// Write the scores of the passing cases to this file
    #[arg(long, value_name = "FILE")]
    pub(super) save_baseline: Option<PathBuf>,
    /// Print each change against these scores, and fail the cases that have got worse
    #[arg(long, value_name = "FILE")]
    pub(super) baseline: Vec<PathBuf>,
    /// By how much a score may be worse than the baseline's
    #[arg(long, value_name = "PERCENT", default_value = "0", requires = "baseline", value_parser = parse_percent, allow_negative_numbers = true)]
    pub(super) tolerance: f64,
    /// Stop at the first failure, and skip the rest
    #[arg(long, conflicts_with = "bless")]
    pub(super) fail_fast: bool,
    /// Print no line for a case that passes
    #[arg(long, short)]
    pub(super) quiet: bool,
    /// Also write a JUnit XML report; with `-` it takes standard output, and the text goes to stderr
    #[arg(long, value_name = "FILE")]
    pub(super) junit: Option<PathBuf>,
    /// Print one JSON object in place of the report
    #[arg(long)]
    pub(super) json: bool,
    /// Print a Markdown table of each scenario's result and scores; the text goes to stderr
    #[arg(long, conflicts_with = "json")]
    pub(super) markdown: bool,
    /// Write the actual output, turns and end into the cases that expect others
    #[arg(long)]
    pub(super) bless: bool,
}

impl Options {
    pub(super) fn loader(&self, reach: Reach) -> Loader {
        Loader { language: self.lang, ..Loader::new(reach) }
    }

    /// The option that takes stdout for a report of its own, if one does.
    pub(super) fn report_on_stdout(&self) -> Option<&'static str> {
        self.json.then_some("--json").or(self.markdown.then_some("--markdown"))
    }

    /// Has `write` print a part of the report for people, where that goes.
    pub(super) fn print_text(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Diagnostic> {
        match self.junit.as_deref() {
            _ if self.json => Ok(()),
            _ if self.markdown => terminal::print_aside(write),
            Some(path) if path == output::STDOUT => terminal::print_aside(write),
            _ => terminal::print(write),
        }
    }
}

fn parse_percent(text: &str) -> Result<f64, &'static str> {
    let percent = text.trim_end_matches('%').parse().ok();
    percent
        .filter(|percent: &f64| percent.is_finite() && *percent >= 0.0)
        .ok_or("write a number from 0 up, like 2.5")
}

/// One of several even shares of the cases.
#[derive(Clone, Copy)]
pub(super) struct Shard {
    /// The index counts from 0.
    pub index: usize,
    pub count: usize,
}

impl Shard {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let shard = values::pair(text, "/").filter(|&(index, count)| (1..=count).contains(&index));
        let (index, count) = shard.ok_or("write I/N with I from 1 to N, like 2/4")?;
        Ok(Self { index: index - 1, count })
    }
}
