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
#[derive(Default)]
pub(super) struct Remembered<T>(HashMap<PathBuf, Memory<T>>);

struct Memory<T> {
    value: T,
    sources: Vec<Dependency>,
    is_asked_for: bool,
}

/// A file that a value was worked out from, as it was then.
struct Dependency {
    path: PathBuf,
    identity: PathBuf,
    version: Version,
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
            && memory.sources.iter().all(|file| version_of(&file.identity) == file.version)
        {
            memory.is_asked_for = true;
            return memory.value.clone();
        }
        let as_it_is = |path: PathBuf| {
            let identity = identity(&path);
            Dependency { version: version_of(&identity), identity, path }
        };
        // The version is taken before the file is read, so a change meanwhile shows the next time.
        let mut sources = vec![as_it_is(path.to_owned())];
        let (value, paths) = work_out();
        sources.extend(paths.into_iter().map(as_it_is));
        self.0
            .insert(path.to_owned(), Memory { value: value.clone(), sources, is_asked_for: true });
        value
    }

    /// Drops the values that came through a symbolic link which now leads elsewhere.
    pub fn forget_redirected(&mut self) {
        let leads_there = |file: &Dependency| identity(&file.path) == file.identity;
        self.0.retain(|_, memory| memory.sources.iter().all(leads_there));
    }

    /// Drops the values that nobody has asked for since this was last called.
    pub fn forget_unasked(&mut self) {
        self.0.retain(|_, memory| std::mem::take(&mut memory.is_asked_for));
    }
}
