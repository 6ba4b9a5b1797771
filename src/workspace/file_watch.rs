//! Noticing that a project's files have changed on disk.

use std::{collections::BTreeMap, path::PathBuf};

use crate::platform::files;

/// It looks by path, so a save by rename and a file that appears later are seen too.
#[derive(Default)]
pub(super) struct FileWatch {
    stamps: BTreeMap<PathBuf, Option<files::Stamp>>,
    /// Makes the next poll report a change.
    pub is_outdated: bool,
}

impl FileWatch {
    pub fn add(&mut self, paths: &[PathBuf]) {
        for path in paths.iter().filter(|path| *path != "-") {
            self.stamps.entry(path.clone()).or_insert_with(|| files::stamp(path));
        }
    }

    /// Whether any file has changed since this was last asked.
    pub fn poll(&mut self) -> bool {
        let mut has_changed = std::mem::take(&mut self.is_outdated);
        for (path, known) in &mut self.stamps {
            let current = files::stamp(path);
            has_changed |= std::mem::replace(known, current) != current;
        }
        has_changed
    }
}
