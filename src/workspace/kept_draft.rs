//! Unsaved work as the data folder holds it. A player's solutions are kept there too.

use std::{collections::HashSet, path::PathBuf};

use serde::{Deserialize, Serialize};

use super::{
    draft::Draft,
    files::Files,
    origin::Origin,
    request::Request,
    store::{Store, StoreKey},
};
use crate::{
    lang::Language,
    platform::files,
    scenario::{ProgramText, built_in_scenarios},
    source::{Reach, Source},
};

pub(super) const FOLDER: &str = "drafts";

/// A draft that differs from its files. This is a stored format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct KeptDraft {
    /// A digest of the files that the draft started from.
    pub(super) base: u64,
    pub(super) draft: Draft,
    /// The last version without errors, if the draft has some.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) last_good: Option<Draft>,
    /// The first release did not store it.
    #[serde(default)]
    pub(super) owner: Option<Owner>,
}

/// What a draft was made of.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Owner {
    /// See [`Origin::identity`].
    #[serde(rename = "subject")]
    pub origin: String,
    /// The identity of what stood in for the origin's program.
    pub(super) program: Option<String>,
    pub(super) is_solution: bool,
    /// Whether it is the solution that its challenge opens with. That has no file to be saved to.
    pub(super) is_own_solution: bool,
    pub(super) in_editor: bool,
    /// Whether nothing but this draft leads back to its origin.
    pub is_pasted: bool,
    /// See [`Origin::locator`]. It is left out where it is the identity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) locator: Option<String>,
    /// For the program of a trial, the name of the file in which that level's tries are kept.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) trial: Option<String>,
}

impl Owner {
    /// What leads back to its origin.
    pub fn locator(&self) -> &str {
        self.locator.as_ref().unwrap_or(&self.origin)
    }

    /// What the names of its drafts' files start with.
    pub(super) fn usual_key(&self) -> StoreKey {
        StoreKey::about(
            FOLDER,
            &[&self.origin, self.program.as_deref().unwrap_or_default()].concat(),
        )
    }

    /// Whether a file of it is no longer where it was.
    pub(super) fn is_gone(&self) -> bool {
        let identities = [&self.origin].into_iter().chain(&self.program);
        let mut origins = identities.map(|identity| Origin::locate(identity));
        origins.any(|origin| origin.path().is_some_and(|path| !files::exists(path)))
    }

    /// Whether it is still a challenge that can be played. A file may have gone, or have changed.
    fn is_playable(&self, reach: Reach) -> bool {
        let request = Request::new(Origin::locate(&self.origin), reach);
        let is_challenge = |files: Files| files.is_for_player && files.errors.is_none();
        request.origin.path().is_none() || Files::load(&request).is_ok_and(is_challenge)
    }

    /// Whether `kept` is the same kind of work as this owner's, whatever it was made of.
    pub(super) fn is_like(&self, kept: &KeptDraft) -> bool {
        let kind = |owner: &Self| (owner.is_solution, owner.is_own_solution);
        kept.owner.as_ref().map(kind).unwrap_or_default() == kind(self)
    }

    /// The draft that is gone on with when this is opened.
    pub(super) fn latest_draft(&self, store: &Store) -> Option<(StoreKey, KeptDraft)> {
        let usual = self.usual_key();
        let mut keys = store.keys(FOLDER).into_iter().filter(|key| key.stems_from(&usual));
        keys.find_map(|key| {
            let kept = store.read::<Option<KeptDraft>>(&key).filter(|kept| self.is_like(kept))?;
            Some((key, kept))
        })
    }
}

impl KeptDraft {
    /// The latest first.
    pub(super) fn all(store: &Store) -> impl Iterator<Item = (StoreKey, Self)> {
        store.list::<Option<Self>>(FOLDER).into_iter().filter_map(|(key, kept)| Some((key, kept?)))
    }

    /// Has `store` hold it, under `key` if that takes the place of no other draft. Gives the key
    /// that it has then, and whether it is new there.
    pub(super) fn add_to(&self, store: &Store, key: StoreKey) -> (StoreKey, bool) {
        let usual = self.owner.as_ref().map_or(key.clone(), Owner::usual_key);
        let mut is_taken = false;
        for (known, kept) in Self::all(store) {
            if kept == *self {
                return (known, false);
            }
            is_taken |= known == key || known.stems_from(&usual);
        }
        // Under another name it gets a card, and is not what its document opens with.
        let key = if is_taken { StoreKey::about(FOLDER, "merged").fresh() } else { key };
        store.update(&key, |kept| *kept = Some(self.clone()));
        (key, true)
    }

    pub(super) fn discarded_key() -> StoreKey {
        StoreKey::fixed("discarded")
    }

    /// The work that was discarded last, in any window.
    pub fn last_discarded(store: &Store) -> Option<Self> {
        store.read(&Self::discarded_key())
    }

    /// Makes the work that was discarded last a draft again.
    pub fn bring_back(store: &Store) {
        let Some(work) = Self::last_discarded(store) else { return };
        work.add_to(store, work.owner.clone().unwrap_or_default().usual_key().fresh());
        store.remove(&Self::discarded_key());
    }

    /// The name of its scenario.
    pub fn name(&self) -> &str {
        &self.draft.document.name
    }

    pub(super) fn language(&self) -> Language {
        match self.draft.document.program {
            ProgramText::Armok(_) => Language::Armok,
            ProgramText::Sokolang(_) => Language::Sokolang,
            ProgramText::File(_) => Language::of_content(&Source::new("", &self.draft.program))
                .unwrap_or(Language::Armok),
        }
    }
}

/// All the drafts, by the way that leads back to them. The latest come first.
#[derive(Default)]
pub struct Drafts {
    /// Those that their challenges open with.
    pub solutions: Vec<Owner>,
    /// All the others, each of which needs a card.
    pub unsaved: Vec<(StoreKey, KeptDraft)>,
}

impl Drafts {
    /// `known_files` may be what a draft of the first release was made of.
    pub fn read(store: &Store, known_files: &[PathBuf], reach: Reach) -> Self {
        let files = known_files.iter().cloned().map(Origin::File);
        let origins = files.chain(built_in_scenarios().into_iter().map(Origin::BuiltIn));
        let owner = |origin: Origin| Owner {
            origin: origin.identity(),
            in_editor: true,
            ..Owner::default()
        };
        let known: Vec<_> = origins.map(owner).collect();
        let mut drafts = Self::default();
        let mut begun = HashSet::new();
        for (key, mut kept) in KeptDraft::all(store) {
            kept.owner =
                kept.owner.or_else(|| known.iter().find(|owner| owner.usual_key() == key).cloned());
            let is_opened_with = |owner: &mut Owner| {
                owner.is_own_solution
                    && key.stems_from(&owner.usual_key())
                    && owner.is_playable(reach)
                    && begun.insert(owner.origin.clone())
            };
            match kept.owner.take_if(is_opened_with) {
                Some(owner) => drafts.solutions.push(owner),
                None => drafts.unsaved.push((key, kept)),
            }
        }
        drafts
    }
}
