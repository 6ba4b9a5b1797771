//! Values in the data folder. They carry a version, and a write that fails is made again.

use std::{
    collections::{BTreeMap, HashSet},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use bevy_ecs::prelude::*;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::Value;

use super::key::StoreKey;
use crate::platform::DataFolder;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    version: u32,
    contents: T,
}

/// What the data folder can hold. Its default stands for a file that is not there.
pub trait Stored: Serialize + DeserializeOwned + Default {
    /// Joins a change that was written late with what another window has written meanwhile.
    /// `before` is what both started from. Each field that this has not changed is the other's.
    fn join(self, theirs: Self, before: &Value) -> Self {
        let mut joined = json_of(&self);
        if let (Value::Object(ours), Value::Object(theirs)) = (&mut joined, json_of(&theirs)) {
            let is_unchanged = |field: &String| before.get(field) == ours.get(field);
            ours.extend(Vec::from_iter(
                theirs.into_iter().filter(|(field, _)| is_unchanged(field)),
            ));
        }
        serde_json::from_value(joined).unwrap_or(self)
    }
}

impl<T: Serialize + DeserializeOwned> Stored for Option<T> {}

impl Stored for Value {}

/// The way to the data folder. Cloning shares it.
///
/// No call fails, since the window has to go on. What went wrong is kept to be shown, once each.
#[derive(Resource, Clone)]
pub struct Store(Arc<Mutex<Ledger>>);

struct Ledger {
    /// An error says why there is none.
    folder: Result<DataFolder, String>,
    unwritten: BTreeMap<StoreKey, Unwritten>,
    /// Why changes do not reach the disk, for as long as they don't.
    obstacle: Option<String>,
    /// About files that can't be read.
    troubles: Vec<String>,
    reported: HashSet<String>,
}

/// A change that has not reached its file.
struct Unwritten {
    before: Value,
    after: Value,
    /// It knows the type of the contents.
    write_again: fn(&mut Ledger, &StoreKey),
}

impl Store {
    /// The user's own data folder. If there is none, that is its [obstacle](Self::obstacle).
    pub fn find() -> Self {
        let folder = DataFolder::find();
        let absence = folder.as_ref().err().cloned();
        let store = Self::with(folder);
        store.ledger().obstacle = absence;
        store
    }

    /// With no folder, all is kept only while the window is open.
    #[cfg(any(test, feature = "bench", feature = "fuzz"))]
    pub fn new(folder: Option<DataFolder>) -> Self {
        Self::with(folder.ok_or_else(|| "there is no data folder".into()))
    }

    fn with(folder: Result<DataFolder, String>) -> Self {
        let ledger = Ledger {
            folder,
            unwritten: BTreeMap::new(),
            obstacle: None,
            troubles: Vec::new(),
            reported: HashSet::new(),
        };
        Self(Arc::new(Mutex::new(ledger)))
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Why changes do not reach the disk, for as long as they don't.
    pub fn obstacle(&self) -> Option<String> {
        self.ledger().obstacle.clone()
    }

    /// The files that have been found unreadable since the last call, each in a sentence.
    pub fn take_troubles(&self) -> Vec<String> {
        std::mem::take(&mut self.ledger().troubles)
    }

    /// What is stored under `key`, with this window's changes that are not written yet.
    pub fn read<T: Stored>(&self, key: &StoreKey) -> T {
        let mut ledger = self.ledger();
        let on_disk = ledger.locate::<T>(key).map(|(_, contents)| contents);
        ledger.with_unwritten(key, on_disk.unwrap_or_default())
    }

    /// All that `folder` holds, the last written first.
    pub fn list<T: Stored>(&self, folder: &str) -> Vec<(StoreKey, T)> {
        self.keys(folder).into_iter().map(|key| (key.clone(), self.read(&key))).collect()
    }

    /// The same, without reading any.
    pub fn keys(&self, folder: &str) -> Vec<StoreKey> {
        let ledger = self.ledger();
        let names = ledger.folder.iter().flat_map(|data| data.list(folder));
        let written = names.filter_map(|name| {
            Some(StoreKey(name.strip_suffix(".json")?.trim_end_matches(".spare").to_owned()))
        });
        let unwritten = ledger.unwritten.keys().filter(|key| key.0.starts_with(folder));
        let mut seen = HashSet::new();
        unwritten.rev().cloned().chain(written).filter(|key| seen.insert(key.0.clone())).collect()
    }

    /// Changes what is on disk at this moment, so that two windows lose nothing of each other's.
    pub fn update<T: Stored>(&self, key: &StoreKey, change: impl FnOnce(&mut T)) -> T {
        self.ledger().update(key, change)
    }

    /// Whether every change to this file has reached the disk.
    pub fn is_written(&self, key: &StoreKey) -> bool {
        !self.ledger().unwritten.contains_key(key)
    }

    pub fn remove(&self, key: &StoreKey) {
        self.update(key, |contents| *contents = Value::Null);
    }

    /// Tries again to write all that has failed.
    pub fn retry(&self) {
        self.ledger().retry();
    }
}

impl Ledger {
    fn update<T: Stored>(&mut self, key: &StoreKey, change: impl FnOnce(&mut T)) -> T {
        let lock = self.folder.as_ref().map_err(String::clone).and_then(DataFolder::lock);
        let (name, on_disk) = self.locate::<T>(key).unzip();
        let before = json_of(on_disk.as_ref().unwrap_or(&T::default()));
        let mut contents = self.with_unwritten(key, on_disk.unwrap_or_default());
        change(&mut contents);
        let after = json_of(&contents);
        self.unwritten.remove(key);
        if after != before
            && let Err(cause) = lock.and_then(|_held| self.write(name, &contents, after.is_null()))
        {
            self.obstacle.get_or_insert(cause);
            let write_again = Self::write_again::<T>;
            self.unwritten.insert(key.clone(), Unwritten { before, after, write_again });
        }
        if self.unwritten.is_empty() && self.folder.is_ok() {
            self.obstacle = None;
        }
        contents
    }

    fn write(
        &self,
        name: Option<String>,
        contents: impl Serialize,
        is_empty: bool,
    ) -> Result<(), String> {
        let (folder, name) = self.folder.as_ref().ok().zip(name).ok_or("its file can't be read")?;
        if is_empty {
            return folder.remove(&name);
        }
        let text = serde_json::to_vec_pretty(&Envelope { version: VERSION, contents });
        folder.write(&name, &text.map_err(|cause| cause.to_string())?)
    }

    fn write_again<T: Stored>(&mut self, key: &StoreKey) {
        self.update::<T>(key, |_| {});
    }

    fn retry(&mut self) {
        let failed = self.unwritten.iter().map(|(key, change)| (key.clone(), change.write_again));
        for (key, write_again) in Vec::from_iter(failed) {
            write_again(self, &key);
        }
    }

    /// `on_disk` with this window's unwritten change, and with what another has written since.
    fn with_unwritten<T: Stored>(&self, key: &StoreKey, on_disk: T) -> T {
        let Some(Unwritten { before, after, .. }) = self.unwritten.get(key) else { return on_disk };
        let ours = T::deserialize(after).unwrap_or_default();
        if json_of(&on_disk) == *before {
            ours
        } else if after.is_null() {
            // What another window has written since is not what was to be removed.
            on_disk
        } else {
            ours.join(on_disk, before)
        }
    }

    /// The file to use, with its contents. One that can't be read stays as it is, and a spare
    /// beside it takes its place.
    fn locate<T: Stored>(&mut self, key: &StoreKey) -> Option<(String, T)> {
        let spare = format!("{}.spare.json", key.0);
        for name in [format!("{}.json", key.0), spare.clone()] {
            let folder = self.folder.as_ref().ok()?;
            let cause = match load(folder, &name) {
                Ok(contents) => return Some((name, contents)),
                Err(cause) => cause,
            };
            let mut trouble = format!(
                "The file {} {cause}. It is kept as it is, to be mended.",
                folder.describe(&name)
            );
            if name != spare {
                trouble += &format!(" Until then {} is used.", folder.describe(&spare));
            }
            self.report(trouble);
        }
        None
    }

    fn report(&mut self, trouble: String) {
        if self.reported.insert(trouble.clone()) {
            self.troubles.push(trouble);
        }
    }
}

impl Drop for Ledger {
    fn drop(&mut self) {
        self.retry();
    }
}

fn json_of(contents: &impl Serialize) -> Value {
    serde_json::to_value(contents).expect("what is stored holds nothing that JSON can't")
}

fn load<T: Stored>(folder: &DataFolder, name: &str) -> Result<T, String> {
    let read = folder.read(name).map_err(|cause| format!("can't be read: {cause}"));
    let Some(bytes) = read? else { return Ok(T::default()) };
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
