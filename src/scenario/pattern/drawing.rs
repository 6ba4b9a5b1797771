//! Which text a seed picks. This is a stored format: no number in it may change.
//!
//! The seeds go through the lengths in rounds, from seed 1 on. A length gives its texts in a shuffled
//! order, one in each round.

use super::automaton::{Automaton, COUNTLESS};
use crate::terrain::Seed;

/// With no more texts than these, a length that has given all of its own sits out the later rounds,
/// so that each text comes once before any comes again. With more, it starts over.
const FEW_TEXTS: u64 = 1_000_000;
/// Where a round is longer than this, the shortest and the longest length also come this often.
const LONG_ROUND: u64 = 200;
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

pub(super) fn count_if_few(automaton: &Automaton) -> Option<u64> {
    let total = automaton.counts().iter().copied().fold(0, u64::saturating_add);
    (total <= FEW_TEXTS).then_some(total)
}

pub(super) fn draw(automaton: &Automaton, seed: Seed) -> String {
    let counts = automaton.counts();
    let lengths = lengths_in_order(counts);
    let place = seed.0.wrapping_sub(1) as u64;
    let (length, round) = match count_if_few(automaton) {
        Some(total) => {
            let place = (i128::from(seed.0) - 1).rem_euclid(total.into());
            among_few(counts, &lengths, place as u64)
        }
        None if lengths.len() as u64 > LONG_ROUND && place % LONG_ROUND < 2 => {
            (lengths[(place % LONG_ROUND) as usize], place / LONG_ROUND)
        }
        None => (lengths[(place % lengths.len() as u64) as usize], place / lengths.len() as u64),
    };
    let count = counts[length];
    text_at(automaton, length, shuffled(round % count, count, length as u64))
}

/// The shortest, the longest, and then the others, each far from those before it.
fn lengths_in_order(counts: &[u64]) -> Vec<usize> {
    let lengths = Vec::from_iter((0..counts.len()).filter(|&length| counts[length] > 0));
    let mut ranks = Vec::from_iter(0..lengths.len());
    let is_inner = |rank| rank > 0 && rank < lengths.len() - 1;
    ranks.sort_by_key(|&rank| (is_inner(rank), (rank as u64).wrapping_mul(GOLDEN)));
    ranks.into_iter().map(|rank| lengths[rank]).collect()
}

/// The length and the round at `place`, which is below the number of texts.
fn among_few(counts: &[u64], lengths: &[usize], place: u64) -> (usize, u64) {
    let given_before =
        |round: u64| lengths.iter().map(|&length| counts[length].min(round)).sum::<u64>();
    let (mut round, mut too_late) = (0, FEW_TEXTS);
    while round + 1 < too_late {
        let middle = round.midpoint(too_late);
        *(if given_before(middle) <= place { &mut round } else { &mut too_late }) = middle;
    }
    let mut in_round = lengths.iter().filter(|&&length| counts[length] > round);
    let length = in_round.nth((place - given_before(round)) as usize);
    (*length.expect("the next round starts after this place"), round)
}

/// Maps the numbers below `count` onto themselves, in a way that looks random.
fn shuffled(mut number: u64, count: u64, salt: u64) -> u64 {
    let mask = count.next_power_of_two() - 1;
    // Each step can be undone, so the numbers form cycles, and one leads back below `count`.
    loop {
        for pass in 0..4 {
            number = number.wrapping_add(mixed(salt * 4 + pass)).wrapping_mul(GOLDEN) & mask;
            number ^= number >> (mask.count_ones() / 2 + 1);
        }
        if number < count {
            return number;
        }
    }
}

fn mixed(number: u64) -> u64 {
    let stir = |number: u64| (number ^ (number >> 31)).wrapping_mul(GOLDEN);
    stir(stir(stir(number.wrapping_add(GOLDEN))))
}

/// The text of this length that has `index` others before it in the alphabet. Where there are too
/// many to number, `index` only seeds the choice.
fn text_at(automaton: &Automaton, length: usize, index: u64) -> String {
    let (mut state, mut random, mut index) = (&automaton.states[0], index, u128::from(index));
    let mut text = String::new();
    for rest in (0..length).rev() {
        let exits = state.exits.iter().map(|(codes, next)| {
            let next = &automaton.states[*next];
            (codes, next, u128::from(next.count(rest)))
        });
        if state.count(rest + 1) == COUNTLESS {
            let total: u128 =
                exits.clone().map(|(codes, _, each)| codes.len() as u128 * each).sum();
            random = mixed(random);
            index = ((u128::from(random) << 64) | u128::from(mixed(!random))) % total;
        }
        for (codes, next, each) in exits {
            let Some(later) = index.checked_sub(codes.len() as u128 * each) else {
                text.extend(char::from_u32(codes.start + (index / each) as u32));
                (state, index) = (next, index % each);
                break;
            };
            index = later;
        }
    }
    text
}
