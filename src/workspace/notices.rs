//! Short messages for the user.

use bevy_ecs::prelude::*;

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
    /// It holds whatever is open, so it stays until it is dismissed.
    StoreTrouble,
}

/// One message in the corner of the window.
pub struct Notice {
    pub text: String,
    pub kind: NoticeKind,
    age: f32,
}

/// The messages that are shown, oldest first.
#[derive(Resource, Default)]
pub struct Notices(pub Vec<Notice>);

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
        self.0.iter().find(|notice| notice.kind == NoticeKind::Error).map(|notice| &*notice.text)
    }

    /// Takes away the errors, which are about what was open before.
    pub(super) fn forget_errors(&mut self) {
        self.0.retain(|notice| notice.kind != NoticeKind::Error);
    }

    pub fn let_pass(&mut self, seconds: f32) {
        self.0.retain_mut(|notice| {
            notice.age += seconds;
            notice.kind != NoticeKind::News || notice.age < SECONDS_SHOWN
        });
    }

    pub fn add(&mut self, text: String, kind: NoticeKind) {
        self.0.retain(|notice| notice.text != text);
        if self.0.len() == MOST_SHOWN {
            self.0.remove(0);
        }
        self.0.push(Notice { text, kind, age: 0.0 });
    }
}
