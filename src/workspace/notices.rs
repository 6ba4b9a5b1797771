//! Short messages for the user.

use bevy_ecs::prelude::*;

use super::store::Store;
use crate::source::{Diagnostics, printable, sentence};

const SECONDS_SHOWN: f32 = 5.0;
const MOST_SHOWN: usize = 5;

/// How long a notice stays.
#[derive(Clone, Copy, PartialEq)]
pub enum NoticeKind {
    /// It fades.
    News,
    /// It stays until it is dismissed, or something else is opened.
    Error,
    /// A stored file can't be read. That holds whatever is open, so it stays until it is dismissed.
    Unreadable,
    /// It stays until it is dismissed, or the data folder can be written again.
    NotSaving,
}

/// One message in the corner of the window.
pub struct Notice {
    pub text: String,
    pub kind: NoticeKind,
    age: f32,
}

/// The messages for the user.
#[derive(Resource, Default)]
pub struct Notices {
    /// The oldest comes first.
    pub shown: Vec<Notice>,
    has_told_of_not_saving: bool,
}

impl Notices {
    /// Adds good news.
    pub fn tell(&mut self, text: impl Into<String>) {
        self.add(text.into(), NoticeKind::News);
    }

    /// Adds bad news. A problem with no place in a text is put in plain sentences.
    pub fn warn(&mut self, problems: impl Into<Diagnostics>) {
        let problems = problems.into();
        let text = match Vec::from_iter(problems.iter())[..] {
            [problem] if problem.place.is_none() => {
                let parts = [&problem.message].into_iter().chain(&problem.help);
                let sentences = parts.map(|part| {
                    let stop = if part.ends_with(['.', '?']) { "" } else { "." };
                    sentence(&printable(part)) + stop
                });
                Vec::from_iter(sentences).join(" ")
            }
            _ => problems.to_string(),
        };
        self.add(text, NoticeKind::Error);
    }

    #[cfg(target_family = "wasm")]
    pub fn first_error(&self) -> Option<&str> {
        self.shown
            .iter()
            .find(|notice| notice.kind == NoticeKind::Error)
            .map(|notice| &*notice.text)
    }

    /// Takes away the errors, which are about what the user was doing before.
    pub fn forget_errors(&mut self) {
        self.shown.retain(|notice| notice.kind != NoticeKind::Error);
    }

    /// Tells of what has gone wrong with the data folder, and of when saving works again.
    pub fn follow(&mut self, store: &Store) {
        for trouble in store.take_troubles() {
            self.add(printable(&trouble), NoticeKind::Unreadable);
        }
        let obstacle = store.obstacle();
        let had_told = std::mem::replace(&mut self.has_told_of_not_saving, obstacle.is_some());
        match obstacle {
            Some(cause) if !had_told => {
                let text = format!(
                    "Progress, drafts and settings are not being saved: {cause}. They last while \
                     this stays open, and the gallery's Progress menu can export them."
                );
                self.add(printable(&text), NoticeKind::NotSaving);
            }
            None if had_told => {
                self.shown.retain(|notice| notice.kind != NoticeKind::NotSaving);
                self.tell("Saving works again, and all is saved.");
            }
            _ => {}
        }
    }

    pub fn let_pass(&mut self, seconds: f32) {
        self.shown.retain_mut(|notice| {
            notice.age += seconds;
            notice.kind != NoticeKind::News || notice.age < SECONDS_SHOWN
        });
    }

    fn add(&mut self, text: String, kind: NoticeKind) {
        self.shown.retain(|notice| notice.text != text);
        if self.shown.len() == MOST_SHOWN {
            self.shown.remove(0);
        }
        self.shown.push(Notice { text, kind, age: 0.0 });
    }
}
