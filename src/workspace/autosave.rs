//! Keeping one project's unsaved work in the data folder.
//!
//! Each opening writes to a file of its own, so no window can overwrite another's work.

use super::{
    kept_draft::{FOLDER, KeptDraft, Owner},
    store::{Store, StoreKey},
};

/// One project's place among the drafts.
pub(super) struct Autosave {
    pub store: Store,
    key: StoreKey,
    /// What the data folder has of this work.
    pub kept: Option<KeptDraft>,
    /// The draft that the work went on from. It goes once it has been replaced.
    inherited: Option<(StoreKey, KeptDraft)>,
    has_changed: bool,
    /// Whether the project has changed since it was last kept.
    pub is_due: bool,
}

impl Autosave {
    /// Goes on with the draft under `wanted`, or else the latest of `owner`, or else with one that
    /// was made of files with the digest `base` before they were moved.
    pub fn begin(
        store: &Store,
        owner: &Owner,
        wanted: Option<&StoreKey>,
        base: Option<u64>,
    ) -> Self {
        let has_moved = |(_, kept): &(StoreKey, KeptDraft)| {
            Some(kept.base) == base
                && owner.is_like(kept)
                && kept.owner.as_ref().is_some_and(Owner::is_gone)
        };
        let mut inherited = match wanted {
            Some(key) => store.read::<Option<KeptDraft>>(key).map(|kept| (key.clone(), kept)),
            None => owner
                .latest_draft(store)
                .or_else(|| base.and_then(|_| KeptDraft::all(store).find(has_moved))),
        };
        let kept = inherited.as_ref().map(|(_, kept)| kept.clone());
        // What has not been written yet is this window's own.
        let own = inherited.take_if(|(key, _)| !store.is_written(key)).map(|(key, _)| key);
        Self {
            store: store.clone(),
            key: own.unwrap_or_else(|| owner.usual_key().fresh()),
            kept,
            inherited,
            has_changed: false,
            is_due: true,
        }
    }

    /// Has the data folder hold `wanted`. `None` says that there is no unsaved work.
    pub fn keep(&mut self, wanted: Option<KeptDraft>) {
        if self.kept != wanted {
            self.kept = self.store.update(&self.key, |kept| *kept = wanted);
            self.has_changed = true;
            self.drop_inherited();
        }
    }

    /// Puts the work back if another window has taken it out, and tells whether it had to.
    pub fn put_back(&mut self) -> bool {
        let Some(work) = &self.kept else { return false };
        let place = match &self.inherited {
            Some((key, _)) if !self.has_changed => key,
            _ => &self.key,
        };
        if self.store.keys(FOLDER).contains(place) {
            return false;
        }
        let (key, _) = work.add_to(&self.store, self.key.fresh());
        self.inherited = Some((key, work.clone()));
        self.has_changed = false;
        true
    }

    /// The user is discarding the work, which can be brought back until other work is discarded.
    pub fn note_discarded(&self) {
        if let Some(work) = &self.kept {
            self.store.update(&KeptDraft::discarded_key(), |last| *last = Some(work.clone()));
        }
    }

    /// Has to be tried again after a write has failed.
    pub fn drop_inherited(&mut self) {
        let is_replaced = self.has_changed && self.is_written();
        if let Some((key, old)) = self.inherited.take_if(|_| is_replaced) {
            // The window that wrote it may have gone on too.
            self.store
                .update(&key, |kept: &mut Option<KeptDraft>| _ = kept.take_if(|kept| *kept == old));
        }
    }

    pub fn is_written(&self) -> bool {
        self.store.is_written(&self.key)
    }
}
