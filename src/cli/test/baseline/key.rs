//! What a baseline knows a file by. It is stored, so it must not change.

use std::{
    ffi::OsStr,
    path::{Component, Path, PathBuf},
};

use serde::{Deserialize, Serialize};

use crate::{scenario::Link, workspace::StoreKey};

/// A file's real path from the current folder, with `/` on every system; or a link's digest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct FileKey(String);

impl FileKey {
    /// For a path or a link that a command was given.
    pub fn of_argument(argument: &Path) -> Self {
        match Link::name_of_argument(argument) == argument {
            true => Self(argument.to_string_lossy().into()).resolved(),
            false => Self(format!("<link {:016x}>", digest_of_link(argument))),
        }
    }

    /// For the scenario with this name, in the pack that this is the key of.
    pub fn of_member(&self, name: &OsStr) -> Self {
        Self(format!("{}/{}", self.0, name.display()))
    }

    /// The one key of the file that this leads to. A stored key may be another spelling of it.
    pub fn resolved(self) -> Self {
        let Some(path) = self.path() else { return self };
        let here = real(Path::new("."));
        let shared = path.components().zip(here.components()).take_while(|(a, b)| a == b).count();
        if shared == 0 {
            // It is on another drive.
            return Self(path.display().to_string());
        }
        let up = here.components().skip(shared).map(|_| Component::ParentDir);
        let parts = up.chain(path.components().skip(shared));
        Self(Vec::from_iter(parts.map(|part| part.as_os_str().to_string_lossy())).join("/"))
    }

    /// Where its file is, or was. A link and standard input are nowhere.
    pub fn path(&self) -> Option<PathBuf> {
        let start = self.0.split('/').next().unwrap_or_default();
        let is_nowhere = start == "-" || (start.starts_with("<link") && start.ends_with('>'));
        (!is_nowhere).then(|| real(Path::new(&self.0)))
    }

    /// The key that every link had in baselines from before each got its own.
    pub fn as_any_link(&self) -> Option<Self> {
        let (_, member) = self.0.strip_prefix("<link ")?.split_once('>')?;
        Some(Self(format!("{}{member}", Link::NAME)))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// It covers what is run, and not how the address is written.
fn digest_of_link(argument: &Path) -> u64 {
    let link = Link::in_argument(argument).ok().flatten().unwrap_or_default();
    let scenario = link.built_in.map_or(link.text, |built_in| built_in.name());
    StoreKey::digest(&format!("{scenario}\0{}", link.program.unwrap_or_default()))
}

/// `path` through all links, as far as it exists. The rest of it is taken as it is written.
fn real(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    let existing = path.ancestors().find_map(|start| Some((start.canonicalize().ok()?, start)));
    let Some((mut real, start)) = existing else { return path };
    for part in path.components().skip(start.components().count()) {
        match part {
            Component::ParentDir => drop(real.pop()),
            _ => real.push(part),
        }
    }
    real
}
