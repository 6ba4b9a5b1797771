//! Short messages for the user. Good news fades, and bad news stays until it is dismissed.

use bevy::prelude::*;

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

    /// Adds bad news.
    pub fn warn(&mut self, problem: impl ToString) {
        self.add(problem.to_string(), true);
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
