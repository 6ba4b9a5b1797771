//! How far each order is repeated, so that a run can take many turns in one step.

use std::sync::Arc;

use super::Order;

/// An order, and how often it comes in a row from here on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Repeat {
    pub order: Order,
    pub count: u16,
}

impl Repeat {
    /// The repeat that starts at each of `orders`.
    pub fn at_each_of(orders: &[Order]) -> Arc<[Self]> {
        let rests = orders.chunk_by(Order::eq).flat_map(|whole| (1..=whole.len()).rev());
        let counts = rests.map(|count| count.try_into().unwrap_or(u16::MAX));
        orders.iter().zip(counts).map(|(&order, count)| Self { order, count }).collect()
    }
}
