//! The limits on spelling out, since a few lines can stand for gigabytes.

use crate::source::{Diagnostic, LARGEST_FILE};

/// A step is a byte of the written text, each time that it is read.
pub(super) const MOST_STEPS: u64 = 100_000_000;

/// What is left for spelling out. All the programs of a scenario, or of a pack, share one.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    steps: u64,
    bytes: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Self { steps: MOST_STEPS, bytes: LARGEST_FILE }
    }
}

impl Budget {
    /// A smaller one, which is quick to tell whether a program has more than this many bytes.
    pub fn of_bytes(bytes: u64) -> Self {
        Self { steps: MOST_STEPS / LARGEST_FILE * bytes, bytes }
    }

    pub(super) fn spend_steps(&mut self, steps: u64) -> Result<(), Diagnostic> {
        self.steps = self.steps.checked_sub(steps).ok_or_else(too_many_steps)?;
        Ok(())
    }

    pub(super) fn spend_bytes(&mut self, bytes: u64) -> Result<(), Diagnostic> {
        let error = || {
            Diagnostic::over_limit("spelled out, the program is larger", LARGEST_FILE >> 20, "MiB")
                .help("in a scenario or a pack, all the programs in shorthand count together")
        };
        self.bytes = self.bytes.checked_sub(bytes).ok_or_else(error)?;
        Ok(())
    }

    /// This budget after a trial that has left `left`. Its text is not kept, and only took time.
    pub(super) fn after_trial(self, left: Self) -> Self {
        Self { steps: left.steps.saturating_sub(self.bytes - left.bytes), ..self }
    }
}

pub(super) fn too_many_steps() -> Diagnostic {
    Diagnostic::over_limit("spelling this out takes more", MOST_STEPS, "steps")
        .help("pieces that use other pieces multiply")
}
