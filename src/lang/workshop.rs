//! Armok's workshops, and the two sets of rules that say which can be built.

use serde::{Deserialize, Serialize};

/// A count of rocks: a load or a pile. It is never negative.
pub type Rocks = i64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Rules {
    #[default]
    Classic,
    Fortress,
}

impl Rules {
    /// The workshops that can be built, in order of the load that builds them.
    pub fn workshops(self) -> &'static [Workshop] {
        match self {
            Self::Classic => &Workshop::ALL[..3],
            Self::Fortress => &Workshop::ALL,
        }
    }

    pub fn workshop_for(self, load: Rocks) -> Option<Workshop> {
        self.workshops().get(usize::try_from(load - 1).ok()?).copied()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Workshop {
    Trader,
    Manager,
    Appraiser,
    Jail,
    Mayor,
    Lever,
    Nursery,
    Stockpile,
    Mason,
    Crusher,
}

impl Workshop {
    pub const ALL: [Self; 10] = [
        Self::Trader,
        Self::Manager,
        Self::Appraiser,
        Self::Jail,
        Self::Mayor,
        Self::Lever,
        Self::Nursery,
        Self::Stockpile,
        Self::Mason,
        Self::Crusher,
    ];

    /// The load that builds it.
    pub fn cost(self) -> Rocks {
        self as Rocks + 1
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Trader => "trader",
            Self::Manager => "manager",
            Self::Appraiser => "appraiser",
            Self::Jail => "jail",
            Self::Mayor => "mayor",
            Self::Lever => "lever",
            Self::Nursery => "nursery",
            Self::Stockpile => "stockpile",
            Self::Mason => "mason",
            Self::Crusher => "crusher",
        }
    }

    /// What working here does, in a line.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Trader => "Writes the load as a character. With no load, reads one.",
            Self::Manager => "Hands out the routine that the pile numbers. No pile removes it.",
            Self::Appraiser => "If the load is more than the pile, dumps one rock to the left.",
            Self::Jail => "Frees whoever is held here, or else holds the worker.",
            Self::Mayor => "Whoever steps here gets the routine that the pile numbers.",
            Self::Lever => "Floods the cave with magma. Everybody dies.",
            Self::Nursery => "A new dwarf is born, with the routine that the pile numbers.",
            Self::Stockpile => "The load and the pile change places.",
            Self::Mason => "Multiplies the load by the pile.",
            Self::Crusher => "Divides the load by the pile. The remainder lands to the left.",
        }
    }
}
