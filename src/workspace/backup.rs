//! All the user's progress and unsaved work as one file, and merging such a file in.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
};

use serde::{Deserialize, Serialize};

use super::{
    kept_draft::{Drafts, FOLDER, KeptDraft},
    origin::Origin,
    store::{PROGRESS_FOLDER, Progress, Store, StoreKey},
};
use crate::{
    scenario::{built_in_scenarios, name_in},
    source::{
        Diagnostic, Reach, Source, counted, read_file, read_json, shortened, write_atomically,
    },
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

    /// For each challenge its scored solutions, its named ones, and then the drafts. The scores are only claims.
    pub fn solutions(&self) -> Vec<Solutions> {
        let built_in =
            built_in_scenarios().into_iter().map(|path| Origin::BuiltIn(path).identity());
        let built_in = BTreeMap::from_iter(
            built_in.map(|identity| (Progress::key(&identity).name().to_owned(), identity)),
        );
        let best = self.progress.iter().filter_map(|(key, progress)| {
            let identity = progress.locator().or(built_in.get(key).map(String::as_str))?;
            Some(Solutions::new(identity, progress.programs().chain(progress.draft.as_deref())))
        });
        let drafts = self.drafts.values().filter_map(|kept| {
            let owner = kept.owner.as_ref().filter(|owner| owner.is_own_solution)?;
            Some(Solutions::new(&owner.origin, [kept.draft.program.as_str()]))
        });
        best.chain(drafts).collect()
    }

    /// How much it holds, in words. `store` holds all of it, and each draft that counts has a card.
    pub fn summary(&self, store: &Store, reach: Reach) -> String {
        let cards = Drafts::read(store, &[], reach).unsaved;
        let begun = self.progress.iter().filter(|(_, progress)| progress.is_begun());
        let (tried, played): (Vec<_>, Vec<_>) =
            begun.partition(|(_, progress)| progress.is_of_trials);
        let mut challenges = BTreeSet::from_iter(played.into_iter().map(|(name, _)| name.clone()));
        let mut unsaved = 0;
        for (name, kept) in &self.drafts {
            match &kept.owner {
                Some(owner) if cards.iter().all(|(key, _)| key.name() != name) => {
                    challenges.insert(Progress::key(&owner.origin).name().to_owned());
                }
                _ => unsaved += 1,
            }
        }
        let (challenges, unsaved) =
            (counted(challenges.len(), "challenge"), counted(unsaved, "unsaved draft"));
        match tried.len() {
            0 => format!("{challenges} and {unsaved}"),
            levels => {
                format!("{challenges}, {unsaved} and the tries of {}", counted(levels, "level"))
            }
        }
    }

    /// Adds it to `store`, where no program takes the place of another. Gives what was new there.
    pub fn merge_into(self, store: &Store) -> Result<Option<Self>, Diagnostic> {
        let progress = with_keys(PROGRESS_FOLDER, self.progress)?;
        let mut new = Self { version: VERSION, progress: BTreeMap::new(), drafts: BTreeMap::new() };
        for (key, theirs) in with_keys(FOLDER, self.drafts)? {
            if let (key, true) = theirs.add_to(store, key) {
                new.drafts.insert(key.name().to_owned(), theirs);
            }
        }
        let known = store.list::<Progress>(PROGRESS_FOLDER);
        for (key, theirs) in progress {
            // A challenge's file may have another path here, or several copies.
            let twins =
                known.iter().filter(|(own, ours)| *own == key || ours.is_about_same_file(&theirs));
            let twins = Vec::from_iter(twins.map(|(key, _)| key));
            for twin in if twins.is_empty() { vec![&key] } else { twins } {
                store.update(twin, |ours: &mut Progress| {
                    let before = ours.clone();
                    ours.merge(theirs.clone());
                    if *ours != before && theirs.is_begun() {
                        new.progress.insert(key.name().to_owned(), theirs.clone());
                    }
                });
            }
        }
        Ok((new.progress.len() + new.drafts.len() > 0).then_some(new))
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
        let challenge = match Origin::locate(identity) {
            Origin::Link(text) => Label::Name(name_in(&text)),
            Origin::Hosted(address, _) => Label::FileStem(address.stem.unwrap_or_default()),
            Origin::Level(level) => Label::Name(name_in(&level.scenario_text())),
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
) -> Result<Vec<(StoreKey, T)>, Diagnostic> {
    let with_key = |(name, contents): (String, T)| {
        let key = StoreKey::checked(folder, &name).ok_or_else(|| {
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
