//! One thing that is wrong or weak in a scenario.

use crate::{
    scenario::{Role, Scenario, notation::Segment},
    source::{Diagnostic, sentence},
};

/// More findings than these of one kind would only hide the others.
pub(super) const MOST_OF_A_KIND: usize = 5;

/// What a [`Finding`] is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    /// A program that does not do what its list says.
    Listed(Role),
    Starter,
    Par,
    /// What the cases expect.
    Expectations,
    /// Which inputs the cases try.
    Inputs,
}

/// One thing that is wrong or weak in a scenario.
#[derive(Clone, Debug)]
pub struct Finding {
    pub topic: Topic,
    /// A warning, or a note if the author may well have meant it so. It has its place in the file.
    pub diagnostic: Diagnostic,
}

impl Finding {
    pub(super) fn at(
        scenario: &Scenario,
        path: &[Segment],
        topic: Topic,
        said: Diagnostic,
    ) -> Self {
        Self { topic, diagnostic: scenario.locate(path, said) }
    }

    /// Whether it is more than advice.
    pub fn is_flaw(&self) -> bool {
        !self.diagnostic.is_note()
    }

    /// What it says, as the window shows it.
    pub fn sentence(&self) -> String {
        sentence(&format!("{}.", self.diagnostic.message))
    }
}
