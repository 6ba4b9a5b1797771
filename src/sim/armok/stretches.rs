//! Many turns in one step, for a dwarf whom nobody can see between them.

use super::{
    context::Worker,
    tunnel::{Ground, Spot, Tunnel},
};
use crate::lang::{
    Rocks,
    armok::{Order, Repeat},
};

/// Whether a stretch is long enough to be worth leaving the ordinary turns for.
#[inline(always)]
pub(super) fn is_long(repeat: &Repeat) -> bool {
    repeat.count > 2
}

/// Carries out the dwarf's present call a stretch at a time, and tells how many turns that took.
///
/// It stops before any turn that does more than move him or some rocks: work, a wall, a hazard, a
/// mayor, a tile that nobody has reached, or an overflow. Such an order gets an ordinary turn.
#[inline(never)]
pub(super) fn take_stretches(
    repeats: &[Repeat],
    tunnel: &mut Tunnel,
    dwarf: &mut Worker,
    most_turns: u64,
) -> u64 {
    let call = dwarf.orders.current.range();
    let end = call.start + (call.len() as u64).min(most_turns) as usize;
    let repeats = &repeats[..end];
    let (spots, start) = tunnel.spots_and_index_of(dwarf.x);
    // As locals, they stay in registers.
    let (mut next, mut place, mut load) = (call.start, start, dwarf.load);
    while let Some(&Repeat { order, count }) = repeats.get(next) {
        let mut count = usize::from(count);
        if count > end - next {
            // With `min`, each step would have to wait for the comparison.
            std::hint::cold_path();
            count = end - next;
        }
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
            let way = spots[start + 1..spots.len().min(start + 1 + count)].iter();
            *place += way.take_while(|spot| spot.is_clear()).count();
            Some(*place - start)
        }
        Order::Left => {
            let way = spots[start.saturating_sub(count)..start].iter().rev();
            *place -= way.take_while(|spot| spot.is_clear()).count();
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
