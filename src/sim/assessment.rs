//! How a run stands with one goal.

/// Whether a goal is met now, and what there is.
pub struct Assessment {
    pub is_met: bool,
    /// What there is, in the few words of a report.
    pub actual: String,
    /// What there is, as a clause for a player. The clause is empty if the goal is met.
    pub shortfall: String,
}

impl Assessment {
    /// `shortfall` is given the report's words.
    pub fn new(is_met: bool, actual: impl ToString, shortfall: impl Fn(&str) -> String) -> Self {
        let actual = actual.to_string();
        Self { is_met, shortfall: if is_met { String::new() } else { shortfall(&actual) }, actual }
    }
}
