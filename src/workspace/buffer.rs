//! The draft and its undo history. Steps to undo come from the edits themselves.

use std::sync::Arc;

use super::draft::Draft;
use crate::debug::Revision;

const MOST_STEPS: usize = 100;

/// One go at the text, such as a click, a drag or some quick typing. Its edits are undone together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Burst(Revision);

impl Burst {
    /// One that no edit has been part of yet.
    pub fn next() -> Self {
        Self(Revision::next())
    }
}

/// The history starts with what was opened, so no undo can lead to anything else.
#[derive(Clone)]
pub struct Buffer {
    versions: Vec<Arc<Draft>>,
    present: usize,
    /// That of the last edit, unless an undo or a redo has come since.
    burst: Option<Burst>,
}

impl Buffer {
    pub(super) fn new(opened: Draft) -> Self {
        Self { versions: vec![opened.into()], present: 0, burst: None }
    }

    pub fn draft(&self) -> &Arc<Draft> {
        &self.versions[self.present]
    }

    /// Makes `draft` the present one.
    pub(super) fn edit(&mut self, burst: Burst, draft: Draft) {
        if draft == **self.draft() {
            return;
        }
        let goes_on = self.burst.replace(burst) == Some(burst);
        self.versions.truncate(self.present + usize::from(!goes_on));
        if self.versions.last().is_some_and(|last| **last == draft) {
            // The burst has taken itself back.
            self.burst = None;
        } else {
            self.versions.push(draft.into());
        }
        self.versions.drain(..self.versions.len().saturating_sub(MOST_STEPS + 1));
        self.present = self.versions.len() - 1;
    }

    pub fn can_undo(&self) -> bool {
        self.present > 0
    }

    pub fn can_redo(&self) -> bool {
        self.present + 1 < self.versions.len()
    }

    pub(super) fn undo(&mut self) {
        self.present -= usize::from(self.can_undo());
        self.burst = None;
    }

    pub(super) fn redo(&mut self) {
        self.present += usize::from(self.can_redo());
        self.burst = None;
    }

    /// Changes every version in what is not the user's own work, such as a challenge's brief.
    pub(super) fn rewrite_history(&mut self, change: impl Fn(&Draft) -> Draft) {
        self.versions.iter_mut().for_each(|version| *version = change(version).into());
    }
}
