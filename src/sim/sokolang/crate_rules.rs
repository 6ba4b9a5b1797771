//! All in which Sokoban's rules differ from Sokolang's.

use crate::lang::Rules;

/// How crates and marks behave under a run's rules.
#[derive(Clone, Copy, Debug)]
pub(super) struct CrateRules {
    /// How many crates in a row one push can move.
    pub longest_push: u32,
    /// Where pulling is not allowed, `p` only waits.
    pub allows_pulling: bool,
    pub player_covers_marks: bool,
    /// If so, a level that starts with every mark covered is not solved yet.
    pub finishes_only_on_a_push: bool,
    /// Whether the map may have a crate or the player on a mark.
    pub allows_starting_on_marks: bool,
}

impl CrateRules {
    pub fn under(rules: Rules) -> Self {
        let is_sokoban = rules == Rules::Sokoban;
        Self {
            longest_push: if is_sokoban { 1 } else { u32::MAX },
            allows_pulling: !is_sokoban,
            player_covers_marks: !is_sokoban,
            finishes_only_on_a_push: is_sokoban,
            allows_starting_on_marks: is_sokoban,
        }
    }
}
