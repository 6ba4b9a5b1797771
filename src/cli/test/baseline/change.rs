//! How a case's scores differ from the baseline's.

use std::fmt;

use serde::Serialize;

use crate::{
    scenario::{Measure, Measures},
    source::grouped,
};

/// A score that is not the baseline's.
#[derive(Clone, Copy, Serialize)]
pub struct Change {
    pub measure: &'static str,
    pub before: u64,
    pub now: u64,
    /// Whether the score is worse by more than the tolerance.
    #[serde(rename = "fails")]
    pub is_too_bad: bool,
}

impl Change {
    /// One change for each measure that differs. `tolerance` is in percent.
    pub fn between(old: Measures, new: Measures, tolerance: f64) -> Vec<Self> {
        let changes = Measure::ALL.into_iter().map(|measure| {
            let (before, now) = (old.get(measure), new.get(measure));
            // The slack keeps a change of exactly the tolerance from being rounded past it.
            let is_too_bad = now.saturating_sub(before) as f64 * 100.0
                > before as f64 * tolerance * (1.0 + 1e-12);
            Self { measure: measure.name(), before, now, is_too_bad }
        });
        changes.filter(|change| change.before != change.now).collect()
    }

    pub fn in_words(changes: &[Self]) -> String {
        Vec::from_iter(changes.iter().map(Self::to_string)).join(", ")
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} → {}", self.measure, grouped(self.before), grouped(self.now))?;
        let percent = (self.now as f64 / self.before as f64 - 1.0) * 100.0;
        if self.before > 0 { write!(f, " ({percent:+.1}%)") } else { Ok(()) }
    }
}
