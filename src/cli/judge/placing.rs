//! How one entrant has done on one challenge, and the order in which scores rank.

use crate::{
    scenario::{Measure, Measures, Miss},
    source::{Diagnostic, shortened},
};

/// The most characters that a reason has.
const LONGEST_REASON: usize = 200;

/// How one entrant has done on one challenge.
#[derive(Clone)]
pub enum Placing {
    Passed(Measures),
    Failed(Miss),
    TimedOut,
    /// The text is the reason, which may quote the program or name its path.
    Unreadable(String),
    Missing,
}

/// Who gets to read a table.
#[derive(Clone, Copy, PartialEq)]
pub enum Readers {
    Organiser,
    /// The public learns nothing of a hidden case, of a program's text, or of the organiser's folders.
    Public,
}

impl Placing {
    pub fn unreadable(error: &Diagnostic) -> Self {
        Self::Unreadable(shortened(&error.in_short(), LONGEST_REASON))
    }

    /// Less is better. Scores go by the measure that is `first`, and then by all in their usual order.
    pub fn merit(&self, first: Measure) -> impl Ord + use<> {
        let status = match self {
            Self::Passed(_) => 0,
            Self::Failed(_) => 1,
            Self::TimedOut => 2,
            Self::Unreadable(_) => 3,
            Self::Missing => 4,
        };
        (status, self.scores().map(|scores| (scores.get(first), scores)))
    }

    pub fn scores(&self) -> Option<Measures> {
        if let Self::Passed(scores) = self { Some(*scores) } else { None }
    }

    /// Its name in reports.
    pub fn status(&self) -> &'static str {
        match self {
            Self::Passed(_) => "passed",
            Self::Failed(_) => "failed",
            Self::TimedOut => "timed_out",
            Self::Unreadable(_) => "unreadable",
            Self::Missing => "missing",
        }
    }

    pub fn reason(&self, readers: Readers) -> Option<String> {
        match (self, readers) {
            (Self::Failed(miss), Readers::Organiser) => Some(miss.to_string()),
            (Self::Failed(miss), Readers::Public) => Some(miss.for_players()),
            (Self::Unreadable(reason), Readers::Organiser) => Some(reason.clone()),
            _ => None,
        }
    }
}
