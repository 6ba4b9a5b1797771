//! Many turns in one step, for a dwarf whom nobody can see between them.

use std::sync::Arc;

use super::{
    context::Worker,
    tunnel::{Ground, Spot, Tunnel},
};
use crate::lang::{Rocks, armok::Order};

/// An order, and how often it comes in a row from here on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stretch {
    order: Order,
    length: u16,
}

impl Stretch {
    /// The one that starts at each of `orders`.
    pub fn from_each_of(orders: &[Order]) -> Arc<[Self]> {
        let rests = orders.chunk_by(Order::eq).flat_map(|whole| (1..=whole.len()).rev());
        let lengths = rests.map(|length| length.try_into().unwrap_or(u16::MAX));
        orders.iter().zip(lengths).map(|(&order, length)| Self { order, length }).collect()
    }

    /// Whether it pays to leave the ordinary turns for it.
    #[inline(always)]
    pub fn is_long(&self) -> bool {
        self.length > 2
    }
}

/// Carries out the dwarf's present call a stretch at a time, and tells how many turns that took.
///
/// It stops before any turn that does more than move him or some rocks: work, a wall, a hazard, a
/// mayor, a tile that nobody has reached, or an overflow. That is left to an ordinary turn.
#[inline(never)]
pub(super) fn take_stretches(
    stretches: &[Stretch],
    tunnel: &mut Tunnel,
    dwarf: &mut Worker,
    most_turns: u64,
) -> u64 {
    let call = dwarf.orders.current.range();
    let end = call.start + (call.len() as u64).min(most_turns) as usize;
    let stretches = &stretches[..end];
    let (spots, start) = tunnel.spots_and_index_of(dwarf.x);
    // As locals, they stay in registers.
    let (mut next, mut place, mut load) = (call.start, start, dwarf.load);
    while let Some(&Stretch { order, length }) = stretches.get(next) {
        let count = usize::from(length).min(end - next);
        match repeat(order, count, spots, &mut place, &mut load) {
            Some(done @ 1..) => next += done,
            _ => break,
        }
    }
    dwarf.orders.current.next = next as u32;
    dwarf.x += place as i32 - start as i32;
    dwarf.load = load;
    (next - call.start) as u64
}

/// Carries `order` out up to `count` times, for a dwarf on `spots[place]`, and tells how often.
#[inline(always)]
fn repeat(
    order: Order,
    count: usize,
    spots: &mut [Spot],
    place: &mut usize,
    load: &mut Rocks,
) -> Option<usize> {
    let start = *place;
    match order {
        Order::Right => {
            while *place < start + count && spots.get(*place + 1).is_some_and(Spot::is_clear) {
                *place += 1;
            }
            Some(*place - start)
        }
        Order::Left => {
            while *place + count > start
                && spots.get(place.wrapping_sub(1)).is_some_and(Spot::is_clear)
            {
                *place -= 1;
            }
            Some(start - *place)
        }
        Order::Mine => {
            let spot = spots.get_mut(start + 1).filter(|spot| spot.ground != Ground::Wall)?;
            spot.give_to(load, count as Rocks).map(|_| count)
        }
        Order::Dump => {
            spots.get_mut(start.wrapping_sub(1))?.take_from(load, count as Rocks).map(|_| count)
        }
        Order::Work => None,
    }
}
