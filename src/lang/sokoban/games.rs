//! Saved games: their notation, and how many of them a file may have replayed.

use super::{Board, repeats::Repeats};
use crate::{
    lang::sokolang::Action,
    source::{Diagnostics, Source, Span, counted},
};

const MOST_MOVES: usize = 1_000_000;
const MOST_GAMES: usize = 16;
/// What a game may cost for each byte that it takes up. Real counts and groups save far less.
const STEPS_PER_BYTE: usize = 8;
/// What the games of a file may cost beyond that, together.
const SPARE_STEPS: usize = 4_000_000;

fn measured(text: &str) -> Result<Repeats<impl Iterator<Item = char> + Clone>, String> {
    // A star marks the position at which the game was left.
    let symbols = text.chars().filter(|&symbol| !symbol.is_whitespace() && symbol != '*');
    Repeats::measure(symbols, MOST_MOVES, "moves")
}

/// The moves that `text` has in LURD notation. An error says why it has none.
pub fn moves(text: &str) -> Result<Vec<Action>, String> {
    let step = |letter| match Action::from_char(letter) {
        Some(action @ Action::Move(_)) => Ok(action),
        _ => Err(format!("`{letter}` is no move")),
    };
    measured(text)?.spelled_out().into_iter().map(step).collect()
}

/// Keeps the work of replaying in proportion to the file. A step is a move, or a square to set up.
///
/// The budget is spent as the file is read, so a level comes out the same alone as among all the others.
pub(super) struct ReplayBudget {
    spare: usize,
}

impl ReplayBudget {
    pub fn new() -> Self {
        Self { spare: SPARE_STEPS }
    }

    /// Keeps the `games` of a board that the budget can pay for.
    pub fn afford(
        &mut self,
        source: &Source,
        board: &Board,
        mut games: Vec<Span>,
        warnings: &mut Diagnostics,
    ) -> Vec<Span> {
        let squares: usize = board.rows.iter().map(|row| row.len().max(1)).sum();
        // To set it up once costs no more than the level does anyway.
        let mut setup = 0;
        games.truncate(MOST_GAMES);
        games.retain(|&game| {
            let text = source.slice(game);
            let Ok(Repeats { length, .. }) = measured(text) else { return true };
            let excess = (length + setup).saturating_sub(STEPS_PER_BYTE * text.len());
            let Some(rest) = self.spare.checked_sub(excess) else {
                let message = format!(
                    "this saved game is left out: to replay its {} would pass the file's limit",
                    counted(length, "move"),
                );
                let help = "put its level in a file of its own";
                warnings.push(source.warning(game, message).help(help));
                return false;
            };
            self.spare = rest;
            setup = squares;
            true
        });
        games
    }
}
