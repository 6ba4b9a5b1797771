//! The names of the files in the data folder.

use std::path::Path;

use crate::platform::unique_number;

/// The name of a file in the data folder. Nothing that a scenario says can make it a path.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StoreKey(pub(super) String);

impl StoreKey {
    /// The one file with this name.
    pub fn fixed(name: &'static str) -> Self {
        Self(name.to_owned())
    }

    /// The file in `folder` that is about `subject`, a path or the like.
    pub fn about(folder: &'static str, subject: &str) -> Self {
        let stem = Path::new(subject).file_stem().unwrap_or_default().to_string_lossy();
        let readable: String =
            stem.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '-').take(40).collect();
        Self(format!("{folder}/{readable}-{:016x}", Self::digest(subject)))
    }

    /// The file in `folder` with a name from outside, if that is a name that a key could have.
    pub fn checked(folder: &'static str, name: &str) -> Option<Self> {
        let is_plain = name.chars().all(|symbol| symbol.is_ascii_alphanumeric() || symbol == '-');
        (is_plain && (1..=100).contains(&name.len())).then(|| Self(format!("{folder}/{name}")))
    }

    /// Its name, without its folder.
    pub fn name(&self) -> &str {
        self.0.rsplit('/').next().unwrap_or_default()
    }

    /// A file about the same subject, with a name that no window has used yet.
    pub fn fresh(&self) -> Self {
        Self(format!("{}-{:x}", self.0, unique_number()))
    }

    /// Whether this is `usual`, or was made from it by [`fresh`](Self::fresh).
    pub fn stems_from(&self, usual: &Self) -> bool {
        self.0.starts_with(&usual.0)
    }

    /// FNV-1a. It is stored, so it can't be the standard hasher, which may change.
    pub fn digest(text: &str) -> u64 {
        text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        })
    }
}
