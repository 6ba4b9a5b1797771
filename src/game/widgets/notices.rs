//! Short messages for the user. Good news fades, and bad news stays until it is dismissed.

use bevy::prelude::*;

use crate::source::{Diagnostics, printable, sentence};

const SECONDS_SHOWN: f32 = 5.0;
const MOST_SHOWN: usize = 5;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notices>().add_systems(Update, expire);
}

/// One message in the corner of the window.
pub struct Notice {
    pub text: String,
    pub is_bad: bool,
    age: f32,
}

/// The messages that are shown, oldest first.
#[derive(Resource, Default)]
pub struct Notices(pub Vec<Notice>);

impl Notices {
    /// Adds good news.
    pub fn tell(&mut self, text: impl Into<String>) {
        self.add(text.into(), false);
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
        self.add(text, true);
    }

    fn add(&mut self, text: String, is_bad: bool) {
        self.0.retain(|notice| notice.text != text);
        if self.0.len() == MOST_SHOWN {
            self.0.remove(0);
        }
        self.0.push(Notice { text, is_bad, age: 0.0 });
    }
}

fn expire(time: Res<Time>, mut notices: ResMut<Notices>) {
    notices.0.retain_mut(|notice| {
        notice.age += time.delta_secs();
        notice.is_bad || notice.age < SECONDS_SHOWN
    });
}
