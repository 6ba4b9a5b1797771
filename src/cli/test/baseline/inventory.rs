//! Which cases exist, as far as one run of `test` can tell.

use std::{
    collections::{HashMap, HashSet},
    path::{Path, PathBuf},
};

use super::FileKey;
use crate::{cli::files::Search, scenario::Pack};

/// The cases of the files that a run has loaded, and the paths that it was given.
#[derive(Default)]
pub struct Inventory {
    /// The cases of each file, including those that a filter or a shard has left out.
    cases: HashMap<FileKey, HashSet<String>>,
    covered: HashSet<PathBuf>,
    /// The names in each pack that has been asked about. A pack that can't be read has `None`.
    packs: HashMap<PathBuf, Option<HashSet<String>>>,
}

impl Inventory {
    pub fn of(search: &Search) -> Self {
        let covered = search.covered.iter().filter_map(|path| FileKey::of_argument(path).path());
        let foreign =
            search.passed_over.iter().map(|path| (FileKey::of_argument(path), HashSet::new()));
        Self { cases: foreign.collect(), covered: covered.collect(), ..Self::default() }
    }

    /// Notes all the cases of a file that has been loaded.
    pub fn add(&mut self, file: FileKey, cases: HashSet<String>) {
        self.cases.insert(file, cases);
    }

    /// Those of `cases` that the run's paths cover, and that `file` is known not to have any more.
    pub(super) fn gone<'a>(
        &mut self,
        file: &FileKey,
        cases: impl Iterator<Item = &'a String>,
    ) -> Vec<&'a String> {
        if let Some(present) = self.cases.get(file) {
            return cases.filter(|case| !present.contains(*case)).collect();
        }
        let is_gone = file.path().is_some_and(|path| {
            path.ancestors().any(|folder| self.covered.contains(folder)) && !self.may_exist(&path)
        });
        if is_gone { cases.collect() } else { Vec::new() }
    }

    /// A broken file still has its cases, and so has a broken pack.
    fn may_exist(&mut self, path: &Path) -> bool {
        let Some(pack) = path.parent().filter(|holder| holder.is_file()) else {
            return path.try_exists().unwrap_or(true);
        };
        let names = self.packs.entry(pack.to_owned()).or_insert_with(|| {
            let members = Pack::in_argument(pack).ok()??.members;
            Some(members.iter().map(|(stem, _)| Pack::file_name(stem)).collect())
        });
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        names.as_ref().is_none_or(|names| names.contains(&*name))
    }
}
