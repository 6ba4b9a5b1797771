//! All the user's progress and unsaved work as one file, and merging such a file in.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::{
    kept_draft::{FOLDER, KeptDraft},
    store::{Key, PROGRESS_FOLDER, Progress, Store},
};
use crate::source::{Diagnostic, Source, Span, counted, read_file, shortened, write_atomically};

const VERSION: u32 = 1;

/// The contents of the data folder's files, by name. This is a stored format.
#[derive(Serialize, Deserialize)]
pub struct Backup {
    version: u32,
    progress: BTreeMap<String, Progress>,
    drafts: BTreeMap<String, KeptDraft>,
}

impl Backup {
    /// All that `store` holds, also what has not reached the disk.
    pub fn of(store: &Store) -> Self {
        let progress = store.list::<Progress>(PROGRESS_FOLDER).into_iter();
        let drafts = KeptDraft::all(store);
        Self {
            version: VERSION,
            progress: progress.map(|(key, progress)| (key.name().to_owned(), progress)).collect(),
            drafts: drafts.map(|(key, draft)| (key.name().to_owned(), draft)).collect(),
        }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("it holds nothing that JSON can't")
    }

    pub fn write(&self, path: &Path) -> Result<(), Diagnostic> {
        write_atomically(path, self.to_json().as_bytes())
    }

    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::parse(&read_file(path)?)
    }

    pub fn parse(source: &Source) -> Result<Self, Diagnostic> {
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }

        let Header { version } = parse(source)?;
        if version > VERSION {
            let message = format!("this progress is from a newer Cratefort (format {version})");
            return Err(source.error(Span::EMPTY, message));
        }
        parse(source)
    }

    /// How much it holds, in words.
    pub fn summary(&self) -> String {
        let owners = self.drafts.values().filter_map(|kept| kept.owner.as_ref());
        let solutions: Vec<_> = owners.filter(|owner| owner.is_own_solution).collect();
        let begun = solutions.iter().map(|owner| Progress::key(&owner.origin).name().to_owned());
        let challenges = BTreeSet::from_iter(begun.chain(self.progress.keys().cloned())).len();
        let drafts = counted(self.drafts.len() - solutions.len(), "unsaved draft");
        format!("{} and {drafts}", counted(challenges, "challenge"))
    }

    /// Adds it to `store`, where the better score wins and no draft takes the place of another.
    pub fn merge_into(self, store: &Store) -> Result<(), Diagnostic> {
        let progress = with_keys(PROGRESS_FOLDER, self.progress)?;
        let ours: Vec<_> = KeptDraft::all(store).collect();
        for (key, theirs) in with_keys(FOLDER, self.drafts)? {
            if ours.iter().any(|(_, kept)| *kept == theirs) {
                continue;
            }
            // Under another name it gets a card, and is not what its document opens with.
            let usual = theirs.owner.as_ref().map_or(key.clone(), |owner| owner.usual_key());
            let is_taken = ours.iter().any(|(known, _)| *known == key || known.stems_from(&usual));
            let key = if is_taken { Key::about(FOLDER, "merged").fresh() } else { key };
            store.update(&key, |kept| *kept = Some(theirs));
        }
        let known = store.list::<Progress>(PROGRESS_FOLDER);
        for (key, theirs) in progress {
            let twin = known.iter().find(|(_, ours)| ours.is_about_same_file(&theirs));
            store.update(twin.map_or(&key, |(key, _)| key), |ours: &mut Progress| {
                ours.merge(theirs)
            });
        }
        Ok(())
    }
}

fn parse<T: DeserializeOwned>(source: &Source) -> Result<T, Diagnostic> {
    serde_json::from_str(source.text()).map_err(|error| {
        let lines = source.text().split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let offset = source.text().floor_char_boundary(offset);
        let cause = error.to_string();
        let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
        source
            .error(Span::new(offset, offset), format!("this is no exported progress: {cause}"))
            .help("choose a file that Progress › Export wrote; nothing was changed")
    })
}

fn with_keys<T>(
    folder: &'static str,
    named: BTreeMap<String, T>,
) -> Result<Vec<(Key, T)>, Diagnostic> {
    let with_key = |(name, contents): (String, T)| {
        let key = Key::checked(folder, &name).ok_or_else(|| {
            Diagnostic::error(format!(
                "the file has an entry with the bad name `{}`",
                shortened(&name, 60)
            ))
            .help("nothing was changed")
        });
        Ok((key?, contents))
    };
    named.into_iter().map(with_key).collect()
}
