//! A Sokoban level is solved by a walk, which is one pass over the program's actions.
//!
//! Sokolang would repeat them, and so let one step push a crate all the way.

use crate::{
    lang::{Program, Rules},
    sim::Turn,
    workspace::applied::{Applied, MOST_ORDERS_BY_HAND},
};

/// What the program of a Sokoban level comes to.
#[derive(Clone, Copy)]
pub struct Walk {
    /// `None` if the program is empty, or is more than a walk.
    pub length: Option<Turn>,
    pub(super) solves_level: bool,
}

impl Walk {
    /// `None` unless the scenario is a Sokoban level.
    pub(super) fn of(applied: &Applied) -> Option<Self> {
        let Program::Sokolang(program) = &applied.scenario().program else { return None };
        (applied.scenario().document.rules == Rules::Sokoban).then(|| {
            let turns = program.turns_of_a_pass();
            let length = turns.filter(|turns| (1..=MOST_ORDERS_BY_HAND).contains(turns)).map(Turn);
            Self { length, solves_level: length.is_some_and(|end| applied.solves_case_by(end)) }
        })
    }
}
