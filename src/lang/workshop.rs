//! Armok's workshops: each one's name and rule, and the two sets of rules that allow them.

use serde::{Deserialize, Serialize};

/// A count of rocks: a load or a pile. It is never negative.
pub type Rocks = i64;

/// A language's own rules, or a variant of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rules {
    #[default]
    Classic,
    /// Armok with more workshops.
    Fortress,
    /// Sokolang as the puzzle game that it comes from.
    Sokoban,
}

impl Rules {
    /// The workshops that can be built, in order of the load that builds them.
    pub fn workshops(self) -> &'static [WorkshopKind] {
        match self {
            Self::Classic | Self::Sokoban => &WorkshopKind::ALL[..3],
            Self::Fortress => WorkshopKind::ALL,
        }
    }

    /// The workshop that this load builds.
    pub fn workshop_for(self, load: Rocks) -> Option<WorkshopKind> {
        self.workshops().get(usize::try_from(load - 1).ok()?).copied()
    }
}

/// Some kinds of workshop, with a bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WorkshopSet(u32);

impl WorkshopSet {
    pub const ALL: Self = Self(u32::MAX);

    pub fn of(kinds: &[WorkshopKind]) -> Self {
        Self(kinds.iter().fold(0, |bits, &kind| bits | 1 << kind as u32))
    }

    pub fn has(self, kind: WorkshopKind) -> bool {
        self.0 & 1 << kind as u32 != 0
    }
}

/// The kinds of building that Armok's dwarves work at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect))]
#[serde(rename = "Workshop")]
#[non_exhaustive]
#[allow(missing_docs, reason = "`facts` says what each does")]
pub enum WorkshopKind {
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

/// All that there is to know of one kind of workshop, but for its sprite.
pub struct WorkshopFacts {
    pub name: &'static str,
    /// Its character in text pictures.
    pub glyph: char,
    /// What working here does, in a line.
    pub summary: &'static str,
    /// Whether working here with no pile removes it.
    pub needs_pile: bool,
    pub work: Work,
}

/// What working at a workshop does.
pub enum Work {
    Trade,
    GiveRoutine,
    HoldOrFree,
    Nothing,
    Flood,
    Breed,
    Calculate(Formula),
}

/// Work that makes new counts from the load and the pile.
///
/// In its texts, `{by}` is the pile before the work, `{pile}` the pile after it, and `{landing}`
/// what became of the dumped rocks.
pub struct Formula {
    /// From the load and the pile. `None` if the new load does not fit in 64 bits.
    pub apply: fn(Rocks, Rocks) -> Option<Counts>,
    /// The event's name in JSON traces.
    pub event: &'static str,
    /// The keys of that event's JSON, in order. Scripts depend on them.
    pub reports: &'static [Reported],
    /// What a trace says that the dwarf does.
    pub story: &'static str,
    /// What rises over the workshop.
    pub badge: Option<&'static str>,
}

/// One fact about a calculation that JSON traces can report.
pub enum Reported {
    /// The pile before the work.
    By,
    Landing,
    Load,
    /// The pile after the work.
    Pile,
}

/// The result of a [`Formula`].
pub struct Counts {
    pub load: Rocks,
    pub pile: Rocks,
    /// How much of that load the dwarf then dumps to his left.
    pub dumped: Rocks,
}

impl WorkshopKind {
    /// In order of the load that builds them.
    pub(crate) const ALL: &[Self] = &[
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

    /// Its name in reports and worlds, such as `trader`.
    pub fn name(self) -> &'static str {
        self.facts().name
    }

    /// The load that builds it.
    pub(crate) fn cost(self) -> Rocks {
        self as Rocks + 1
    }

    pub(crate) fn facts(self) -> &'static WorkshopFacts {
        match self {
            Self::Trader => &WorkshopFacts {
                name: "trader",
                glyph: 'T',
                summary: "Writes the load as a character. With no load, reads one.",
                needs_pile: false,
                work: Work::Trade,
            },
            Self::Manager => &WorkshopFacts {
                name: "manager",
                glyph: 'M',
                summary: "With a pile of n here, the worker does routine n. With none, it closes.",
                needs_pile: true,
                work: Work::GiveRoutine,
            },
            Self::Appraiser => &WorkshopFacts {
                name: "appraiser",
                glyph: 'A',
                summary: "If the load is more than the pile, dumps one rock to the left.",
                needs_pile: false,
                work: Work::Calculate(Formula {
                    apply: |load, pile| Some(Counts { load, pile, dumped: (load > pile).into() }),
                    event: "appraised",
                    reports: &[Reported::Landing, Reported::Load],
                    story: "is appraised and {landing}",
                    badge: None,
                }),
            },
            Self::Jail => &WorkshopFacts {
                name: "jail",
                glyph: 'J',
                summary: "Frees whoever is held here, or else holds the worker.",
                needs_pile: false,
                work: Work::HoldOrFree,
            },
            Self::Mayor => &WorkshopFacts {
                name: "mayor",
                glyph: 'Y',
                summary: "With a pile of n here, whoever steps in does routine n.",
                needs_pile: true,
                work: Work::Nothing,
            },
            Self::Lever => &WorkshopFacts {
                name: "lever",
                glyph: 'L',
                summary: "Floods the cave with magma. Everybody dies.",
                needs_pile: false,
                work: Work::Flood,
            },
            Self::Nursery => &WorkshopFacts {
                name: "nursery",
                glyph: 'N',
                summary: "With a pile of n here, a dwarf is born who does routine n.",
                needs_pile: true,
                work: Work::Breed,
            },
            Self::Stockpile => &WorkshopFacts {
                name: "stockpile",
                glyph: 'S',
                summary: "The load and the pile change places.",
                needs_pile: false,
                work: Work::Calculate(Formula {
                    apply: |load, pile| Some(Counts { load: pile, pile: load, dumped: 0 }),
                    event: "swapped",
                    reports: &[Reported::Load, Reported::Pile],
                    story: "leaves {pile} at the stockpile",
                    badge: Some("swap"),
                }),
            },
            Self::Mason => &WorkshopFacts {
                name: "mason",
                glyph: 'O',
                summary: "Multiplies the load by the pile.",
                needs_pile: false,
                work: Work::Calculate(Formula {
                    apply: |load, pile| {
                        Some(Counts { load: load.checked_mul(pile)?, pile, dumped: 0 })
                    },
                    event: "multiplied",
                    reports: &[Reported::By, Reported::Load],
                    story: "multiplies by {by}",
                    badge: Some("x{by}"),
                }),
            },
            Self::Crusher => &WorkshopFacts {
                name: "crusher",
                glyph: 'C',
                summary: "Divides the load by the pile. The remainder lands to the left.",
                needs_pile: true,
                work: Work::Calculate(Formula {
                    apply: |load, pile| {
                        let remainder = load % pile;
                        Some(Counts { load: load / pile + remainder, pile, dumped: remainder })
                    },
                    event: "crushed",
                    reports: &[Reported::By, Reported::Landing, Reported::Load],
                    story: "divides by {by} and {landing}",
                    badge: Some("/{by}"),
                }),
            },
        }
    }
}
