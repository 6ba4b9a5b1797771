//! All the user's progress and unsaved work as one file, and merging such a file in.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
};

use serde::{Deserialize, Serialize};

use super::{
    kept_draft::{FOLDER, KeptDraft},
    origin::Origin,
    store::{Key, PROGRESS_FOLDER, Progress, Store},
};
use crate::{
    scenario::{built_in_scenarios, name_in},
    source::{Diagnostic, Source, counted, read_file, read_json, shortened, write_atomically},
};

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
        read_json(source, "exported progress", VERSION).map_err(|error| {
            error.help("choose a file that Progress › Export wrote; nothing was changed")
        })
    }

    /// For each challenge its best solutions, its named ones, and then the drafts. The scores are only claims.
    pub fn solutions(&self) -> Vec<Solutions> {
        let built_in =
            built_in_scenarios().into_iter().map(|path| Origin::BuiltIn(path).identity());
        let built_in = BTreeMap::from_iter(
            built_in.map(|identity| (Progress::key(&identity).name().to_owned(), identity)),
        );
        let best = self.progress.iter().filter_map(|(key, progress)| {
            let identity = progress.identity().or(built_in.get(key).map(String::as_str))?;
            Some(Solutions::new(identity, progress.programs().chain(progress.draft.as_deref())))
        });
        let drafts = self.drafts.values().filter_map(|kept| {
            let owner = kept.owner.as_ref().filter(|owner| owner.is_own_solution)?;
            Some(Solutions::new(&owner.origin, [kept.draft.program.as_str()]))
        });
        best.chain(drafts).collect()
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

/// A player's programs for one challenge.
pub struct Solutions {
    pub challenge: Label,
    pub programs: Vec<String>,
}

/// What a challenge is known by on another computer.
#[derive(Clone)]
pub enum Label {
    FileStem(String),
    Name(Option<String>),
}

impl Solutions {
    fn new<'a>(identity: &str, programs: impl IntoIterator<Item = &'a str>) -> Self {
        let challenge = match Origin::with_identity(identity) {
            Origin::Link(text) => Label::Name(name_in(&text)),
            _ => {
                // The path may be another system's.
                let file = Path::new(identity.rsplit(['/', '\\']).next().unwrap_or_default());
                Label::FileStem(file.file_stem().unwrap_or_default().to_string_lossy().into())
            }
        };
        let mut seen = BTreeSet::new();
        let programs = programs.into_iter().filter(|&program| seen.insert(program));
        Self { challenge, programs: programs.map(String::from).collect() }
    }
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
