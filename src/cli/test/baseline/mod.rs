//! The scores of an earlier run, and how the present ones differ. This is a stored format.

use std::{collections::BTreeMap, fmt, path::Path};

use serde::{Deserialize, Serialize};

use super::suites::TestCase;
use crate::{
    cli::lock::Lock,
    scenario::{Measure, Measures},
    source::{Diagnostic, Source, grouped, read_file, read_json, unwritable, write_atomically},
};

const VERSION: u32 = 1;

/// The worst scores of each case that has passed, by its file and its name.
#[derive(Serialize, Deserialize)]
pub struct Baseline {
    version: u32,
    files: BTreeMap<String, BTreeMap<String, Measures>>,
}

impl Default for Baseline {
    fn default() -> Self {
        Self { version: VERSION, files: BTreeMap::new() }
    }
}

/// The same on every system, and however the path from the current folder is written.
fn file_key(test: TestCase) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let path = test.suite.name.strip_prefix(here).unwrap_or(&test.suite.name);
    let parts = path.iter().filter(|&part| part != ".").map(|part| part.to_string_lossy());
    Vec::from_iter(parts).join("/").replace("//", "/")
}

impl Baseline {
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::parse(&read_file(path)?)
    }

    pub fn parse(source: &Source) -> Result<Self, Diagnostic> {
        let baseline = read_json(source, "baseline", VERSION);
        baseline.map_err(|error| error.help("`test --save-baseline` writes one"))
    }

    /// What is at `path` before it is saved to. Any other kind of file is not written over.
    pub fn to_replace(path: &Path) -> Result<Self, Diagnostic> {
        let is_empty = path.metadata().map_or(true, |file| file.len() == 0);
        let baseline = if is_empty { Ok(Self::default()) } else { Self::read(path) };
        baseline.map_err(|error| {
            error.help("--save-baseline replaces only a baseline; nothing was changed")
        })
    }

    /// Takes on the cases of `other`, such as those of another shard.
    pub fn merged(mut self, other: Self) -> Self {
        for (file, cases) in other.files {
            self.files.entry(file).or_default().extend(cases);
        }
        self
    }

    fn scores_of(&self, test: TestCase) -> Option<Measures> {
        self.files.get(&file_key(test))?.get(&test.case.name).copied()
    }

    /// `None` for a case that it does not have. `tolerance` is in percent.
    pub(super) fn changes(
        &self,
        test: TestCase,
        scores: Measures,
        tolerance: f64,
    ) -> Option<Vec<Change>> {
        let old = self.scores_of(test)?;
        let changes = Measure::ALL.into_iter().map(|measure| {
            let (before, now) = (old.get(measure), scores.get(measure));
            // The slack keeps a change of exactly the tolerance from being rounded past it.
            let is_too_bad = now.saturating_sub(before) as f64 * 100.0
                > before as f64 * tolerance * (1.0 + 1e-12);
            Change { measure: measure.name(), before, now, is_too_bad }
        });
        Some(changes.filter(|change| change.before != change.now).collect())
    }

    /// Saves the scores of the cases that have some. A failing case keeps its old ones, so that it
    /// does not come back as new. Unless the run `is_whole`, so do all the cases that it has left out.
    pub(super) fn save<'a>(
        path: &Path,
        cases: impl Iterator<Item = (TestCase<'a>, Option<Measures>)>,
        is_whole: bool,
    ) -> Result<(), Diagnostic> {
        let _lock = Lock::on(path).map_err(|cause| unwritable(path, cause))?;
        let old = Self::to_replace(path)?;
        let mut new = Self::default();
        for (test, scores) in cases {
            let Some(scores) = scores.or(old.scores_of(test)) else { continue };
            new.files.entry(file_key(test)).or_default().insert(test.case.name.clone(), scores);
        }
        let all = if is_whole { new } else { old.merged(new) };
        let text = serde_json::to_string_pretty(&all).expect("it holds nothing that JSON can't");
        write_atomically(path, (text + "\n").as_bytes())
    }
}

/// A score that is not the baseline's.
#[derive(Clone, Copy, Serialize)]
pub struct Change {
    pub measure: &'static str,
    pub before: u64,
    pub now: u64,
    /// Whether it is worse by more than the tolerance.
    #[serde(rename = "fails")]
    pub is_too_bad: bool,
}

impl Change {
    pub fn in_words(changes: &[Self]) -> String {
        Vec::from_iter(changes.iter().map(Self::to_string)).join(", ")
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} → {}", self.measure, grouped(self.before), grouped(self.now))?;
        let percent = (self.now as f64 / self.before as f64 - 1.0) * 100.0;
        if self.before > 0 { write!(f, " ({percent:+.1}%)") } else { Ok(()) }
    }
}
