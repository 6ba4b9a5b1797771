//! The sound device of a system that Cratefort knows none of.

use std::error::Error;

use super::mixer::Mixer;

pub fn play_until_idle(_: &Mixer) -> Result<(), Box<dyn Error>> {
    Err("there is no sound on this system".into())
}
