//! Laws of baselines and contests, each held on random histories from a fixed seed.

mod baseline;
mod ranking;
mod secrets;
