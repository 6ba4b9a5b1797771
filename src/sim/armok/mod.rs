//! Armok's rules: dwarves and workshops are entities, and the cave is a resource.

mod act;
mod cave;
mod context;
mod crew;
mod dwarf;
mod edit;
mod happening;
mod orders;
mod start;
mod state;
mod stretches;
mod tunnel;
mod view;
mod work;
mod workshops;

use bevy_ecs::{prelude::*, schedule::ScheduleConfigs, system::ScheduleSystem};

pub use self::{
    dwarf::{Cause, Dead, Dwarf, Life, Load},
    edit::Edit,
    happening::{Calculation, Happening, Landing},
    tunnel::{Ground, Spot},
    view::{DwarfView, View},
    workshops::{Workshop, check_workshops},
};
pub(super) use self::{
    start::{Start, remove_resources},
    state::State,
    view::Resources,
    workshops::despawn_workshops,
};

/// The systems that take a batch of turns, and bring the entities up to date.
pub(super) fn systems() -> ScheduleConfigs<ScheduleSystem> {
    (act::act, crew::mark_the_dead, crew::spawn_newborns, workshops::update_workshops).chain()
}
