//! The one list of what the user can do outside the panels. The bars, the menus, the shortcuts and
//! the help are all drawn from it, so no screen can lack an action that another has.

mod action;
mod buttons;
pub mod editing;
pub mod files;
pub mod playback;
pub mod tools;
pub mod view;

use bevy::prelude::*;
use bevy_egui::egui::Ui;

pub use self::{
    action::{Action, Situation},
    buttons::{show_bar, show_items, width_of_bar},
};
use super::progress_menu;
use crate::game::widgets::run_part;

/// The actions of one menu.
pub struct Group {
    pub title: &'static str,
    pub actions: &'static [Action],
    /// What the menu has below them, such as a slider.
    pub rest: fn(&mut World, &mut Ui),
}

impl Group {
    const fn new(title: &'static str, actions: &'static [Action]) -> Self {
        Self { title, actions, rest: |_, _| {} }
    }
}

/// All the actions of one screen.
pub struct List {
    /// The top bar always starts with the one that is offered.
    pub ways_back: &'static [Action],
    /// Each has a button of its own in the top bar, from the right, if there is room.
    pub tools: &'static [Action],
    pub menus: &'static [Group],
}

const VIEW: Group = Group {
    rest: |world, ui| run_part(world, ui, view::show_settings),
    ..Group::new("View", view::ALL)
};

pub const OF_PROJECT: List = List {
    ways_back: &tools::WAYS_BACK,
    tools: tools::OF_PROJECT,
    menus: &[
        Group::new("File", files::OF_PROJECT),
        Group::new("Edit", editing::ALL),
        Group::new("Playback", playback::ALL),
        VIEW,
    ],
};

pub const OF_GALLERY: List = List {
    ways_back: &[],
    tools: tools::OF_GALLERY,
    menus: &[
        VIEW,
        Group {
            rest: |world, ui| run_part(world, ui, progress_menu::show_discarded),
            ..Group::new("Progress", files::OF_PROGRESS)
        },
    ],
};

/// In somebody's page a run is only watched.
const OF_EMBED: List = List { ways_back: &[], tools: playback::ALL, menus: &[] };

impl List {
    /// That of the present screen.
    pub fn of(now: Situation) -> &'static Self {
        match now.project() {
            None => &OF_GALLERY,
            Some(project) if project.activity().is_embedded() => &OF_EMBED,
            Some(_) => &OF_PROJECT,
        }
    }

    pub fn actions(&self) -> impl Iterator<Item = &'static Action> {
        self.menus.iter().flat_map(|group| group.actions).chain(self.tools).chain(self.ways_back)
    }
}
