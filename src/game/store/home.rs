//! The data folder. Its files carry a version, change under a lock, and are replaced whole.

use std::{
    collections::HashSet,
    fs::{self, File},
    io::ErrorKind,
    path::{Path, PathBuf},
};

use bevy::prelude::*;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::source::write_atomically;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    version: u32,
    contents: T,
}

/// The name of a file in the data folder. Nothing that a scenario says can make it a path.
#[derive(Clone, Debug, PartialEq)]
pub struct Key(String);

impl Key {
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

    /// FNV-1a. It is stored, so it can't be the standard hasher, which may change.
    pub fn digest(text: &str) -> u64 {
        text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        })
    }
}

/// No call fails: the window has to go on. What went wrong is kept to be shown, once each.
#[derive(Resource)]
pub struct Home {
    folder: Option<PathBuf>,
    troubles: Vec<String>,
    reported: HashSet<String>,
}

impl Home {
    pub fn find() -> Self {
        let chosen = std::env::var_os("CRATEFORT_HOME").filter(|path| !path.is_empty());
        let usual =
            || Some(directories::ProjectDirs::from("", "", "cratefort")?.data_dir().to_owned());
        Self::at(chosen.map(PathBuf::from).or_else(usual))
    }

    pub fn at(folder: Option<PathBuf>) -> Self {
        Self { folder, troubles: Vec::new(), reported: HashSet::new() }
    }

    pub fn take_troubles(&mut self) -> Vec<String> {
        std::mem::take(&mut self.troubles)
    }

    pub fn read<T: DeserializeOwned + Default>(&mut self, key: &Key) -> T {
        self.locate(key).map(|(_, contents)| contents).unwrap_or_default()
    }

    /// Changes what is on disk at this moment, so that two windows lose nothing of each other's.
    pub fn update<T: Serialize + DeserializeOwned + Default>(
        &mut self,
        key: &Key,
        change: impl FnOnce(&mut T),
    ) -> T {
        let lock = self.lock(key);
        let (path, mut contents) = self
            .locate(key)
            .map_or_else(|| (None, T::default()), |(path, contents)| (Some(path), contents));
        change(&mut contents);
        let saved = lock.and_then(|_held| {
            let path = path.ok_or("its file can't be read")?;
            let envelope = Envelope { version: VERSION, contents: &contents };
            let text = serde_json::to_vec_pretty(&envelope).map_err(|cause| cause.to_string())?;
            write_atomically(&path, &text).map_err(|error| error.message)
        });
        if let Err(cause) = saved {
            self.report(format!("Progress, drafts and settings are not being saved: {cause}"));
        }
        contents
    }

    /// The system lets go of the lock when the file is dropped, or the process dies.
    fn lock(&self, key: &Key) -> Result<File, String> {
        let folder = self.folder.as_ref().ok_or("there is no data folder; set CRATEFORT_HOME")?;
        let locked = || {
            fs::create_dir_all(folder.join(&key.0).parent().unwrap_or(folder))?;
            let file = File::create(folder.join("lock"))?;
            file.lock().map(|()| file)
        };
        locked().map_err(|cause| format!("can't write in {}: {cause}", folder.display()))
    }

    /// The file to use, with its contents. One that can't be read stays as it is, and a spare
    /// beside it takes its place.
    fn locate<T: DeserializeOwned + Default>(&mut self, key: &Key) -> Option<(PathBuf, T)> {
        let folder = self.folder.clone()?;
        let [usual, spare] =
            ["json", "spare.json"].map(|extension| folder.join(format!("{}.{extension}", key.0)));
        [usual, spare.clone()].into_iter().find_map(|path| match load(&path) {
            Ok(contents) => Some((path, contents)),
            Err(cause) => {
                let meanwhile = if path == spare {
                    String::new()
                } else {
                    format!(" Until then {} is used.", spare.display())
                };
                self.report(format!(
                    "{} {cause}. It is kept as it is, to be mended.{meanwhile}",
                    path.display()
                ));
                None
            }
        })
    }

    fn report(&mut self, trouble: String) {
        if self.reported.insert(trouble.clone()) {
            self.troubles.push(trouble);
        }
    }
}

fn load<T: DeserializeOwned + Default>(path: &Path) -> Result<T, String> {
    let bytes = match fs::read(path) {
        Err(cause) if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(T::default());
        }
        read => read.map_err(|cause| format!("can't be read: {cause}"))?,
    };
    let unreadable = |cause| format!("can't be read: {cause}");
    let header: Envelope<serde::de::IgnoredAny> =
        serde_json::from_slice(&bytes).map_err(unreadable)?;
    if header.version > VERSION {
        return Err(format!("is from a newer Cratefort (format {})", header.version));
    }
    serde_json::from_slice(&bytes)
        .map(|envelope: Envelope<T>| envelope.contents)
        .map_err(unreadable)
}
