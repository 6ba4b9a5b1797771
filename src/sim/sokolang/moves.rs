//! The crates' entities, which follow the yard after each batch of turns.

use bevy_ecs::prelude::*;

use super::{
    pieces::Crate,
    yard::{SquareId, Yard},
};
use crate::sim::roster::{Position, Roster, SpawnOrder};

/// Where the crates have got to that the batch has moved.
#[derive(Resource)]
pub(super) struct Moves {
    /// For each crate that has moved, its last square, by spawn order.
    squares: Vec<Option<SquareId>>,
    moved: Vec<SpawnOrder>,
}

impl Moves {
    /// No moves yet, for the player and this many crates.
    pub fn for_crates(count: usize) -> Self {
        Self { squares: vec![None; 1 + count], moved: Vec::new() }
    }

    #[inline(always)]
    pub fn note(&mut self, moved: SpawnOrder, square: SquareId) {
        if self.squares[moved.index()].replace(square).is_none() {
            self.moved.push(moved);
        }
    }
}

/// Gives each crate that has moved its new [`Position`].
pub(super) fn update_crates(
    mut moves: ResMut<Moves>,
    yard: Res<Yard>,
    roster: Res<Roster>,
    mut crates: Query<&mut Position, With<Crate>>,
) {
    let Moves { squares, moved } = &mut *moves;
    for index in moved.drain(..).map(SpawnOrder::index) {
        if let (Some(square), Ok(mut position)) =
            (squares[index].take(), crates.get_mut(roster.0[index]))
        {
            *position = Position::new(yard.tile_of(square));
        }
    }
}
