//! The scores of an earlier run. This is a stored format.
//!
//! A case leaves a baseline only when it is known to be gone, and gets a worse score only by passing.

mod change;
mod inventory;
mod key;

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
    path::Path,
};

use serde::{Deserialize, Serialize};

pub use self::{change::Change, inventory::Inventory, key::FileKey};
use crate::{
    cli::lock::Lock,
    scenario::Measures,
    source::{
        Diagnostic, Source, printable, read_file, read_json, refuse_too_large, shortened,
        unwritable, write_atomically,
    },
};

const VERSION: u32 = 1;
/// Where a report has a name more than once, the name is cut to this many characters.
pub const LONGEST_NAME: usize = 1000;

/// The worst scores of each case that has passed, by its file and its name.
#[derive(Serialize, Deserialize)]
pub struct Baseline {
    version: u32,
    files: BTreeMap<FileKey, BTreeMap<String, Measures>>,
    /// The cases about which the baselines that it was merged from disagree.
    #[serde(skip)]
    disputed: BTreeSet<(FileKey, String)>,
}

impl Default for Baseline {
    fn default() -> Self {
        Self { version: VERSION, files: BTreeMap::new(), disputed: BTreeSet::new() }
    }
}

/// A case, as reports name it.
#[derive(Clone, Serialize)]
pub struct CaseName {
    pub file: String,
    pub name: String,
}

impl fmt::Display for CaseName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} › {}", printable(&self.file), printable(&shortened(&self.name, LONGEST_NAME)))
    }
}

/// The cases that only a run has, and those that only its baseline has.
#[derive(Serialize)]
pub struct Turnover {
    pub new: Vec<CaseName>,
    pub gone: Vec<CaseName>,
}

/// What saving has changed, apart from adding cases and improving scores.
pub struct Saved {
    pub count: usize,
    pub dropped: Vec<CaseName>,
    pub worse: Vec<(CaseName, Vec<Change>)>,
}

impl Baseline {
    /// `link` is the keys of the run's only link, which take on what was stored for any link.
    pub fn read(path: &Path, link: &[FileKey]) -> Result<Self, Diagnostic> {
        let mut stored = Self::parse(&read_file(path)?)?;
        for own in link {
            if let Some(cases) = own.as_any_link().and_then(|any| stored.files.remove(&any)) {
                stored.files.entry(own.clone()).or_insert(cases);
            }
        }
        let mut baseline = Self::default();
        stored.files.into_iter().for_each(|(file, cases)| baseline.add(file.resolved(), cases));
        Ok(baseline)
    }

    pub fn parse(source: &Source) -> Result<Self, Diagnostic> {
        let baseline = read_json(source, "baseline", VERSION);
        baseline.map_err(|error| error.help("`test --save-baseline` writes one"))
    }

    /// What is at `path` before it is saved to. Any other kind of file is not written over.
    pub fn to_replace(path: &Path, link: &[FileKey]) -> Result<Self, Diagnostic> {
        let is_empty = path.metadata().map_or(true, |file| file.len() == 0);
        let baseline = if is_empty { Ok(Self::default()) } else { Self::read(path, link) };
        baseline.map_err(|error| {
            error.help("--save-baseline replaces only a baseline; nothing was changed")
        })
    }

    /// Takes on the cases of `other`, such as those of another shard.
    pub fn merge(&mut self, other: &Self) {
        other.files.iter().for_each(|(file, cases)| self.add(file.clone(), cases.clone()));
        self.disputed.extend(other.disputed.iter().cloned());
    }

    /// Nothing tells which of two scores is stale, so the better counts: that one excuses nothing.
    fn add(&mut self, file: FileKey, cases: BTreeMap<String, Measures>) {
        let known = self.files.entry(file.clone()).or_default();
        for (case, scores) in cases {
            let own = known.entry(case.clone()).or_insert(scores);
            if *own != scores {
                *own = own.best(scores);
                self.disputed.insert((file.clone(), case));
            }
        }
    }

    pub fn scores_of(&self, file: &FileKey, case: &str) -> Option<Measures> {
        self.files.get(file)?.get(case).copied()
    }

    pub fn is_disputed(&self, file: &FileKey, case: &str) -> bool {
        self.disputed.contains(&(file.clone(), case.to_owned()))
    }

    /// Takes out the cases that are gone, and names them.
    pub fn remove_gone(&mut self, inventory: &mut Inventory) -> Vec<CaseName> {
        let mut all = Vec::new();
        for (file, cases) in &mut self.files {
            for name in Vec::from_iter(inventory.gone(file, cases.keys()).into_iter().cloned()) {
                cases.remove(&name);
                all.push(CaseName { file: file.as_str().to_owned(), name });
            }
        }
        self.files.retain(|_, cases| !cases.is_empty());
        all
    }

    /// Writes this, with all that is at `path` already, and with the scores of the cases that have `passed`.
    pub fn save<'a>(
        &self,
        path: &Path,
        link: &[FileKey],
        inventory: &mut Inventory,
        passed: impl Iterator<Item = (&'a FileKey, &'a String, Measures)>,
    ) -> Result<Saved, Diagnostic> {
        let _lock = Lock::on(path).map_err(|cause| unwritable(path, cause))?;
        let mut all = Self::to_replace(path, link)?;
        let dropped = all.remove_gone(inventory);
        all.merge(self);
        let mut worse = Vec::new();
        for (file, case, scores) in passed {
            let old = all.files.entry(file.clone()).or_default().insert(case.clone(), scores);
            let changes = Change::between(old.unwrap_or(scores), scores, 0.0);
            if changes.iter().any(|change| change.is_too_bad) {
                worse.push((
                    CaseName { file: file.as_str().to_owned(), name: case.clone() },
                    changes,
                ));
            }
        }
        let text =
            serde_json::to_string_pretty(&all).expect("it holds nothing that JSON can't") + "\n";
        refuse_too_large(text.len(), "it would be").map_err(|error| {
            unwritable(path, error.message).help("save a baseline for each folder")
        })?;
        write_atomically(path, text.as_bytes())?;
        Ok(Saved { count: all.files.values().map(BTreeMap::len).sum(), dropped, worse })
    }
}
