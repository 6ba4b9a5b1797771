//! One window's hold on a place for unsaved work, which another window may want too.

use super::kept_draft::KeptDraft;
use crate::game::store::{Home, Key, Progress};

/// A challenge from a link is kept with the progress in it, unless it would crowd all else out.
const LONGEST_KEPT_LINK: usize = 128 << 10;

/// Where the data folder has a project's unsaved work.
pub(super) struct Keeper {
    pub home: Home,
    pub key: Key,
    /// Whether that is a challenge's progress, and not a file among the drafts.
    pub is_progress: bool,
    /// Whether the challenge came in a link or was pasted, so that only its progress leads back to it.
    pub has_no_file: bool,
    /// What this window last read or wrote there. Anything else is another window's work.
    pub last: Option<KeptDraft>,
}

impl Keeper {
    /// Puts `wanted` in the place of this window's work, unless another's is there.
    pub fn replace(&self, wanted: Option<&KeptDraft>) -> bool {
        fn swap<T: PartialEq + Clone>(
            kept: &mut Option<T>,
            last: Option<&T>,
            wanted: Option<&T>,
        ) -> bool {
            let is_ours = [None, last, wanted].contains(&kept.as_ref());
            if is_ours {
                *kept = wanted.cloned();
            }
            is_ours
        }
        let mut is_ours = false;
        if self.is_progress {
            let identity = wanted.and_then(|kept| kept.owner.as_ref()).map(|owner| &owner.subject);
            let link =
                identity.filter(|identity| self.has_no_file && identity.len() <= LONGEST_KEPT_LINK);
            let [last, wanted] =
                [self.last.as_ref(), wanted].map(|kept| Some(&kept?.draft.program));
            self.home.update(&self.key, |kept: &mut Progress| {
                is_ours = swap(&mut kept.draft, last, wanted);
                kept.link = link.cloned().or(kept.link.take());
            });
        } else {
            self.home.update(&self.key, |kept| is_ours = swap(kept, self.last.as_ref(), wanted));
        }
        is_ours
    }
}
