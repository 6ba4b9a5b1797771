//! Waiting for input.
//!
//! Whether a turn reads depends on what the others do earlier in it, and a host's entities can't be
//! taken back. So a copy of the run goes ahead, and finds the first turn that would lack input.

use bevy_ecs::prelude::*;

use super::{
    clock::Turn, console::Console, simulation::Simulation, snapshot::Snapshot, view::CurrentRun,
};

/// The copy that goes ahead of a host's run. The scout exists while more input may come.
#[derive(Resource, Default)]
pub(super) struct Scout {
    copy: Option<Simulation>,
    /// The copy is out of date once the run has been given more input.
    pub is_up_to_date: bool,
    /// The first turn that would lack input, if the copy has got there.
    pub starves_on: Option<Turn>,
}

/// The last turn on the way to `until` that the run has enough input for.
pub(super) fn last_fed_turn(
    In(until): In<Turn>,
    mut scout: ResMut<Scout>,
    current: CurrentRun,
) -> Turn {
    let Scout { copy, is_up_to_date, starves_on } = &mut *scout;
    let Some(run) = current.view_if_whole() else { return until };
    if copy.is_none() {
        *copy = Simulation::new(run.setup().clone()).ok();
    }
    let Some(copy) = copy else { return until };
    if !std::mem::replace(is_up_to_date, true) {
        Snapshot::of(run, None).restore(&mut copy.world);
        let mut console = copy.world.resource_mut::<Console>();
        // The copy has none of the output that the snapshot counts on.
        console.forget_output();
        console.stops_when_starved = true;
    }
    // One turn further, to know at once when the run stands before a wait.
    copy.advance_to(until + 1);
    *starves_on = copy.view().is_starved().then(|| copy.turn());
    starves_on.map_or(until, |turn| until.min(turn.earlier(1)))
}
