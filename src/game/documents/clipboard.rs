//! Copying a text for the user.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

/// Copies `text`, and then tells the user `news`.
#[cfg(not(target_family = "wasm"))]
pub fn copy(ui: &Ui, commands: &mut Commands, text: String, news: impl Into<String>) {
    let news = news.into();
    ui.ctx().copy_text(text);
    commands
        .queue(|world: &mut World| world.resource_mut::<crate::workspace::Notices>().tell(news));
}

/// A browser may refuse, so `news` is told only once the page has handed it back.
#[cfg(target_family = "wasm")]
pub fn copy(_: &Ui, _: &mut Commands, text: String, news: impl Into<String>) {
    crate::platform::page::copy(&text, &news.into());
}
