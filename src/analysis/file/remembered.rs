//! What has been worked out from some files, for as long as none of them changes.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use crate::{debug::Revision, platform::files::Stamp, source::identity};

/// Tells one state of a file from the next.
#[derive(PartialEq)]
pub(super) enum Version {
    InEditor(Revision),
    OnDisk(Option<Stamp>),
}

/// A value for each of some paths.
pub(super) struct Remembered<T>(HashMap<PathBuf, Memory<T>>);

struct Memory<T> {
    value: T,
    /// The files that it was worked out from, as they were.
    sources: Vec<(PathBuf, Version)>,
    is_asked_for: bool,
}

impl<T> Default for Remembered<T> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<T: Clone> Remembered<T> {
    /// The value for `path`. If need be, `work_out` gives it anew, with the other files that it depends on.
    pub fn get(
        &mut self,
        path: &Path,
        version_of: impl Fn(&Path) -> Version,
        work_out: impl FnOnce() -> (T, Vec<PathBuf>),
    ) -> T {
        if let Some(memory) = self.0.get_mut(path)
            && memory.sources.iter().all(|(file, version)| version_of(file) == *version)
        {
            memory.is_asked_for = true;
            return memory.value.clone();
        }
        // Taken before the file is read, so that a change meanwhile shows the next time.
        let own = identity(path);
        let mut sources = vec![(own.clone(), version_of(&own))];
        let (value, files) = work_out();
        sources.extend(files.into_iter().map(|file| {
            let version = version_of(&file);
            (file, version)
        }));
        self.0
            .insert(path.to_owned(), Memory { value: value.clone(), sources, is_asked_for: true });
        value
    }

    /// Drops the values that nobody has asked for since this was last called.
    pub fn forget_unasked(&mut self) {
        self.0.retain(|_, memory| std::mem::take(&mut memory.is_asked_for));
    }
}
