//! The built-in scenarios, in the groups and the order in which they are offered.

use std::sync::LazyLock;

use super::{
    kept_draft::Drafts,
    level::LevelIn,
    origin::Origin,
    series::Series,
    store::{PROGRESS_FOLDER, Progress, Store},
};
use crate::scenario::built_in_scenarios;

const PATH: &str = include_str!("../../assets/campaign-path.txt");
const AUTHORS_CHALLENGE: &str = "challenges/hello-world.ron";

/// Built-in scenarios that belong together.
struct Chapter {
    prefix: &'static str,
    title: &'static str,
    blurb: &'static str,
    finale: Option<Finale>,
}

/// The challenge that a chapter builds up to.
struct Finale {
    prefix: &'static str,
    triumph: Triumph,
}

/// What a solution has achieved beyond its own challenge.
#[derive(Clone, Copy)]
pub struct Triumph {
    pub title: &'static str,
    pub praise: &'static str,
}

impl Triumph {
    const OF_CAMPAIGN: Self = Self {
        title: "All solved!",
        praise: "That was the last one. Every dwarf has died of melancholy, which is a good end, \
            and every crate is where it belongs. There are still records to chase.",
    };

    /// Of having just solved `origin`, with this progress in it `before`.
    pub fn of(origin: &Origin, before: &Progress, store: &Store) -> Option<Self> {
        let is_solved =
            |origin: Origin| store.read::<Progress>(&Progress::key(&origin.identity())).is_solved();
        let Origin::BuiltIn(path) = origin else { return None };
        if !before.is_solved() && campaign().all(is_solved) {
            return Some(Self::OF_CAMPAIGN);
        }
        let mut finales = CHAPTERS.iter().flat_map(|chapter| &chapter.finale);
        finales.find(|finale| path.starts_with(finale.prefix)).map(|finale| finale.triumph)
    }
}

/// The first two are only to be watched, and the rest are the campaign.
const CHAPTERS: [Chapter; 6] = [
    Chapter {
        prefix: "",
        title: "Watch",
        blurb: "Finished programs, to see what the languages can do.",
        finale: None,
    },
    Chapter {
        prefix: "classics/",
        title: "Classics",
        blurb: "The programs that every esoteric language is asked for.",
        finale: None,
    },
    Chapter {
        prefix: "challenges/armok",
        title: "Armok challenges",
        blurb: "Dwarves who know five orders. No reading needed: start with the first.",
        finale: Some(Finale {
            prefix: "challenges/armok-13-",
            triumph: Triumph {
                title: "Master of Armok!",
                praise: "You have sorted with five orders and a heap of rocks. \
                    The dwarves will sing of it, in order.",
            },
        }),
    },
    Chapter {
        prefix: "challenges/sokolang",
        title: "Sokolang challenges",
        blurb: "A warehouse keeper whose crates compute.",
        finale: Some(Finale {
            prefix: "challenges/sokolang-12-",
            triumph: Triumph {
                title: "Master of crates!",
                praise: "You have found prime factors by shoving crates about. \
                    The stocktaker has gone to lie down.",
            },
        }),
    },
    Chapter {
        prefix: "challenges/fortress",
        title: "Fortress challenges",
        blurb: "Armok with seven more workshops.",
        finale: Some(Finale {
            prefix: "challenges/fortress-09-",
            triumph: Triumph {
                title: "Master of the fortress!",
                praise: "You have settled the succession, and flooded the realm. \
                    The mayor would have taken the credit.",
            },
        }),
    },
    Chapter {
        prefix: "challenges/terrain",
        title: "Unknown ground",
        blurb: "Each world is different, and one program has to solve them all.",
        finale: None,
    },
];

impl Chapter {
    fn origins(&self) -> impl Iterator<Item = Origin> {
        let belongs = |path: &&str| match self.prefix {
            "" => !path.contains('/'),
            "challenges/armok" => path.starts_with(self.prefix) || *path == AUTHORS_CHALLENGE,
            _ => path.starts_with(self.prefix),
        };
        let mut paths = Vec::from_iter(built_in_scenarios().into_iter().filter(belongs));
        paths.sort_by_key(|path| self.finale.iter().any(|finale| path.starts_with(finale.prefix)));
        paths.into_iter().map(Origin::BuiltIn)
    }
}

/// All the challenges, in the order in which a player is led through them.
fn campaign() -> impl Iterator<Item = Origin> {
    PATH.lines().filter(|line| line.starts_with("challenges/")).map(Origin::BuiltIn)
}

/// The chapters, and then the Sokoban levels that come with the game.
pub fn built_in_series() -> impl Iterator<Item = Series> {
    let series =
        |chapter: &Chapter| Series::new(chapter.title, chapter.blurb, chapter.origins().collect());
    CHAPTERS.iter().map(series).chain([sokoban_levels()])
}

fn sokoban_levels() -> Series {
    let blurb =
        "The puzzle that Sokolang comes from. Open a .sok, .xsb, .slc or .txt file for more.";
    Series::new("Sokoban", blurb, LevelIn::built_in().map(Origin::Level).collect())
}

/// The challenge that follows `origin` in the series that was `opened`, or in a built-in one.
pub fn next_challenge(origin: &Origin, opened: Option<&Series>) -> Option<Origin> {
    static BUILT_IN: LazyLock<[Series; 2]> =
        LazyLock::new(|| [Series::new("", "", campaign().collect()), sokoban_levels()]);
    opened
        .into_iter()
        .chain(&*BUILT_IN)
        .find(|series| series.origins.contains(origin))?
        .after(origin)
}

/// The first unsolved challenge from the one that was last worked on. `None` if all are solved.
pub fn challenge_to_continue(store: &Store, drafts: &Drafts) -> Option<Origin> {
    let keys: Vec<_> = campaign().map(|origin| Progress::key(&origin.identity())).collect();
    let kept = store.list::<Progress>(PROGRESS_FOLDER);
    let begun = drafts.solutions.iter().map(|owner| Progress::key(&owner.origin));
    let mut worked_on = begun.chain(kept.iter().map(|(key, _)| key.clone()));
    let last = worked_on.find_map(|key| keys.iter().position(|known| *known == key));
    let is_solved = |index: &usize| {
        kept.iter().any(|(key, progress)| *key == keys[*index] && progress.is_solved())
    };
    let mut from_there = (0..keys.len()).cycle().skip(last.unwrap_or(0)).take(keys.len());
    campaign().nth(from_there.find(|index| !is_solved(index))?)
}
