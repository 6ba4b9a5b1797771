//! The way from the window to a page of the manual.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::{
    game::widgets,
    lang::{Language, Rules},
    platform,
    source::Diagnostic,
    workspace::{Mode, Notices, Project},
};

/// A page of the manual, by the stem of its file in `docs`.
#[derive(Clone, Copy)]
pub struct ManualPage(&'static str);

impl ManualPage {
    pub const FIRST: Self = Self("index");
    pub const OF_WORLDS: [(&str, Self); 2] =
        [("Learn worlds", Self("learn-worlds")), ("All about worlds", Self("worlds"))];

    /// The page about what the user is doing.
    pub fn about(project: Option<&Project>) -> Self {
        match project {
            Some(project) if project.mode() == Mode::Design => Self("level-editor"),
            Some(project) if project.activity().is_sokoban_level() => Self("sokoban"),
            Some(_) => Self("window"),
            None => Self::FIRST,
        }
    }

    /// A tutorial and a reference, each with the name of its button.
    pub fn of_language(language: Language, rules: Rules) -> [(&'static str, Self); 2] {
        let learn_sokolang = ("Learn Sokolang", Self("learn-sokolang"));
        match (language, rules) {
            (Language::Armok, _) => {
                [("Learn Armok", Self("learn-armok")), ("All about Armok", Self("armok"))]
            }
            (_, Rules::Sokoban) => [("All about Sokoban", Self("sokoban")), learn_sokolang],
            _ => [learn_sokolang, ("All about Sokolang", Self("sokolang"))],
        }
    }

    pub fn show_button(self, ui: &mut Ui, commands: &mut Commands, name: &str) {
        if widgets::button(ui, name, "Open this page of the manual in a browser") {
            commands.queue(self);
        }
    }
}

impl Command for ManualPage {
    type Out = ();

    fn apply(self, world: &mut World) {
        let Self(stem) = self;
        let mut notices = world.resource_mut::<Notices>();
        let Some(address) = platform::manual().map(|folder| format!("{folder}/{stem}.html")) else {
            return notices.tell(format!(
                "This program has no folder `manual` beside it. The page is docs/{stem}.md in Cratefort's source."
            ));
        };
        if let Err(cause) = platform::browse(&address) {
            notices.warn(Diagnostic::error(format!("can't open {address}: {cause}")));
        }
    }
}
