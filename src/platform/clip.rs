//! A short sound, as both platforms take it.

use std::sync::Arc;

/// One channel of samples, each between -1 and 1.
#[derive(Clone)]
pub struct Clip(pub Arc<[f32]>);

impl Clip {
    /// Samples a second.
    pub const RATE: u32 = 44_100;

    pub fn seconds(&self) -> f32 {
        self.0.len() as f32 / Self::RATE as f32
    }
}
