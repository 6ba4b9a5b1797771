//! Plain models of the three languages, which share no code with the product.
//!
//! The tests check that the product agrees with them, and the benchmarks time it against them.

pub mod armok;
pub mod sokolang;
pub mod world;
