//! The window's part of [`crate::fuzz`].

use crate::{
    source::Source,
    workspace::{Backup, Store},
};

/// Merges a file of exported progress in. What the data folder then holds has to export, and read back.
pub fn progress(contents: &[u8]) {
    let Ok(backup) = Backup::parse(&Source::decode("fuzz.json", contents)) else { return };
    backup.solutions();
    let store = Store::new(None);
    if backup.merge_into(&store).is_err() {
        return;
    }
    // The second time, each entry meets one that is there already, with another draft.
    let changed = String::from_utf8_lossy(contents).replace("\"draft\": \"", "\"draft\": \"+");
    if let Ok(again) = Backup::parse(&Source::new("fuzz.json", &changed)) {
        let _ = again.merge_into(&store);
    }
    let exported = Backup::of(&store).to_json();
    if let Err(error) = Backup::parse(&Source::new("exported.json", &exported)) {
        panic!("{error}");
    }
}
