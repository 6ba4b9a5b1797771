//! Copies of the user's files in the browser's storage, so that they are there after a reload.
//!
//! The user has each of these files too. So the oldest copies go, to leave room for progress.

use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};

use super::data_folder::DataFolder;

const FOLDER: &str = "files";
const VERSION: u32 = 1;
const LARGEST_FILE: usize = 256 << 10;
const MOST_STORED: usize = 1 << 20;

/// This is a stored format. The contents are the file's bytes in base64.
#[derive(Serialize, Deserialize)]
struct StoredFile {
    version: u32,
    contents: String,
}

/// The paths of all the copies.
pub(super) fn paths() -> impl Iterator<Item = PathBuf> {
    DataFolder.list(FOLDER).into_iter().map(|name| PathBuf::from(&name[FOLDER.len() + 1..]))
}

pub(super) fn read(path: &Path) -> Option<Vec<u8>> {
    let name = format!("{FOLDER}/{}", path.display());
    let stored: StoredFile = serde_json::from_slice(&DataFolder.read(&name).ok()??).ok()?;
    BASE64_STANDARD.decode(stored.contents).ok().filter(|_| stored.version <= VERSION)
}

pub(super) fn keep(path: &Path, bytes: &[u8]) {
    let name = format!("{FOLDER}/{}", path.display());
    let is_progress = path.extension().is_some_and(|extension| extension == "json");
    if is_progress || bytes.len() > LARGEST_FILE || write(&name, bytes).is_none() {
        // An older copy would pass for this file.
        let _ = DataFolder.remove(&name);
    }
    let mut stored = 0;
    for name in DataFolder.list(FOLDER) {
        stored += DataFolder.read(&name).ok().flatten().map_or(0, |text| text.len());
        if stored > MOST_STORED {
            let _ = DataFolder.remove(&name);
        }
    }
}

fn write(name: &str, bytes: &[u8]) -> Option<()> {
    let stored = StoredFile { version: VERSION, contents: BASE64_STANDARD.encode(bytes) };
    DataFolder.write(name, &serde_json::to_vec(&stored).ok()?).ok()
}
