//! What there is to hear, and which event calls for it.

#![deny(clippy::wildcard_enum_match_arm)]

use crate::sim::{
    Happening,
    armok::{self, Cause},
    sokolang,
};

/// One of the game's sounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cue {
    Pick,
    Dump,
    /// At any workshop but the trader's, or on a mark.
    Work,
    Scrape,
    Bump,
    Transfer,
    Crumble,
    Build,
    Purchase,
    Sale,
    Death(Cause),
    /// With how many have come before it. Each is higher than the last.
    Star(u8),
    Fanfare,
}

/// Where sounds crowd each other, the one with the higher rank is heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Routine,
    Notable,
    Fatal,
    Reward,
}

impl Cue {
    /// `None` for what is silent, such as a step.
    pub fn of(happening: &Happening) -> Option<Self> {
        match happening {
            Happening::Armok(happening) => Self::in_cave(happening),
            Happening::Sokolang(happening) => Self::in_yard(happening),
        }
    }

    fn in_cave(happening: &armok::Happening) -> Option<Self> {
        use armok::Happening::*;
        match happening {
            Mined { opened: true, .. } | Removed { .. } => Some(Self::Crumble),
            Mined { took, .. } => took.then_some(Self::Pick),
            Dumped { landing, .. } => landing.is_thrown().then_some(Self::Dump),
            Built { .. } => Some(Self::Build),
            Read { .. } => Some(Self::Purchase),
            Wrote { .. } => Some(Self::Sale),
            Ordered { .. } | Jailed | Freed { .. } | Bred { .. } | Calculated(_) => {
                Some(Self::Work)
            }
            Died { cause } => Some(Self::Death(*cause)),
            // The lever is heard as the flood.
            Walked { .. } | Loitered | PulledLever => None,
        }
    }

    fn in_yard(happening: &sokolang::Happening) -> Option<Self> {
        use sokolang::Happening::*;
        match happening {
            Pushed { .. } | Pulled { .. } => Some(Self::Scrape),
            Blocked { .. } => Some(Self::Bump),
            Transferred { .. } => Some(Self::Transfer),
            Commanded { .. } => Some(Self::Work),
            Read { .. } => Some(Self::Purchase),
            Wrote { .. } => Some(Self::Sale),
            Walked { .. } | Switched { .. } | Waited => None,
        }
    }

    pub fn rank(self) -> Rank {
        use Cue::*;
        match self {
            Pick | Dump | Work | Scrape | Bump | Transfer => Rank::Routine,
            Crumble | Build | Purchase | Sale => Rank::Notable,
            Death(_) => Rank::Fatal,
            Star(_) | Fanfare => Rank::Reward,
        }
    }
}
