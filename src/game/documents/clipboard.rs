//! Copying a text for the user.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::workspace::Notices;

/// What goes to the clipboard with the next frame.
#[derive(Resource)]
struct ToCopy {
    text: String,
    news: String,
}

/// Copies `text`, and then tells the user `news`.
pub fn copy(commands: &mut Commands, text: String, news: impl Into<String>) {
    // A browser may refuse, so there `news` is told only once the page has handed it back.
    #[cfg(target_family = "wasm")]
    if crate::platform::IN_BROWSER {
        return crate::platform::page::copy(&text, &news.into());
    }
    commands.insert_resource(ToCopy { text, news: news.into() });
}

pub(super) fn hand_over(InMut(ui): InMut<Ui>, world: &mut World) {
    if let Some(ToCopy { text, news }) = world.remove_resource() {
        ui.ctx().copy_text(text);
        world.resource_mut::<Notices>().tell(news);
    }
}
