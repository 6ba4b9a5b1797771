//! Keeps a crowd or a fast run from becoming noise, by leaving sounds out.

use super::cue::{Cue, Rank};

/// So many at their loudest still don't clip.
pub const MOST_AT_ONCE: usize = 4;
/// In seconds, as all times here. At 8 turns a second, every turn is still heard.
const LEAST_GAP: f64 = 0.09;
/// For a run that is too fast for that.
const LEAST_GAP_IN_A_HURRY: f64 = 0.26;

/// A sound, from its start to its end.
#[derive(Clone, Copy)]
pub struct Span {
    pub cue: Cue,
    pub start: f64,
    pub end: f64,
}

/// The sounds that have been let through, for as long as they are in the way of others.
#[derive(Default)]
pub struct Thinning(Vec<Span>);

impl Thinning {
    /// Whether there is room for `new`. If so, it takes that room.
    pub fn admits(&mut self, new: Span, now: f64, is_hurried: bool) -> bool {
        self.0.retain(|old| old.end.max(old.start + LEAST_GAP_IN_A_HURRY) > now);
        let rank = new.cue.rank();
        let gap = if is_hurried && rank < Rank::Reward { LEAST_GAP_IN_A_HURRY } else { LEAST_GAP };
        let is_in_the_way = |old: &Span| {
            let is_too_near = old.cue.rank() >= rank && (old.start - new.start).abs() < gap;
            let is_same_death = rank == Rank::Fatal && old.cue == new.cue && old.end > new.start;
            is_too_near || is_same_death
        };
        // The last voice is saved for what matters most.
        let room = if rank < Rank::Fatal { MOST_AT_ONCE - 1 } else { MOST_AT_ONCE };
        let is_admitted = !self.0.iter().any(is_in_the_way)
            && self.0.iter().filter(|old| old.end > now).count() < room;
        self.0.extend(is_admitted.then_some(new));
        is_admitted
    }
}
