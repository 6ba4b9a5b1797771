//! Things to open in a set order, under one title: a chapter of the campaign, a pack, or Sokoban levels.

use std::{collections::HashSet, path::PathBuf, sync::Arc};

use super::{
    level::{LevelIn, levels_at},
    origin::Origin,
    request::{Request, View},
};
use crate::{
    lang::sokoban::Collection,
    scenario::{Link, Loader, Pack, PackAddress},
    source::{Diagnostic, Diagnostics, Source, counted, printable, shortened},
};

/// In characters.
const LONGEST_TITLE: usize = 32;

/// What the gallery shows as one shelf.
#[derive(Clone)]
pub struct Series {
    pub title: String,
    pub blurb: &'static str,
    pub origins: Vec<Origin>,
    /// What the `requires` of a pack's challenges call each of them. Other series have none.
    pub stems: Vec<String>,
    /// The identities of those that there is something to solve in.
    pub challenges: Vec<String>,
    /// The file or the link that it was read from.
    pub source: Option<Origin>,
    pub problems: Diagnostics,
}

impl Series {
    pub(super) fn new(title: &str, blurb: &'static str, origins: Vec<Origin>) -> Self {
        let title = printable(&shortened(title, LONGEST_TITLE));
        let challenges = origins.iter().map(Origin::identity).collect();
        Self {
            title,
            blurb,
            origins,
            challenges,
            stems: Vec::new(),
            source: None,
            problems: Diagnostics::default(),
        }
    }

    /// What to open in place of a project, if `request` names a pack or a file of levels.
    pub fn named_by(request: &Request) -> Result<Option<Self>, Diagnostics> {
        let path = if request.language.is_none() { request.origin.path() } else { None };
        let pack = match (&request.origin, path) {
            (Origin::Link(text), _) => Pack::in_source(&Link::source(text))?,
            (Origin::Hosted(address, text), _) if address.stem.is_none() => {
                Pack::in_source(&Source::new(address.file(), text))?
            }
            (_, Some(path)) => Pack::in_argument(path)?,
            _ => None,
        };
        let path = path.map(PathBuf::from);
        let Some(pack) = pack else {
            return Ok(path.and_then(|path| Some(Self::of_levels(&levels_at(&path)?, Some(path)))));
        };
        // Each card loads its own scenario, so this is where the pack is held to its budget.
        let loaded = pack.load(|| Loader::new(request.reach))?;
        let mut series = Self::new(&pack.name, "A pack of challenges.", Vec::new());
        series.source = (request.view != View::Embedded).then(|| request.origin.clone());
        series.problems = request.warnings.clone();
        let mut texts = HashSet::new();
        for ((stem, source), (scenario, _)) in pack.members.iter().zip(loaded) {
            // Two cards would share one progress, and nothing could tell which of them is open.
            if !texts.insert(source.text()) {
                let message = format!(
                    "the pack's `{stem}` is a copy of an earlier scenario, so it has no card of its own"
                );
                series.problems.push(Diagnostic::warning(message));
                continue;
            }
            let origin = match request.origin.hosted() {
                Some(pack) => Origin::Hosted(
                    PackAddress { stem: Some(stem.clone()), ..pack },
                    source.text().into(),
                ),
                None => Origin::of_linked(source.text()),
            };
            if !scenario.is_ok_and(|scenario| scenario.starter.is_none()) {
                series.challenges.push(origin.identity());
            }
            series.origins.push(origin);
            series.stems.push(stem.clone());
        }
        Ok(Some(series))
    }

    /// They have no `path` if they were pasted.
    pub fn of_levels(collection: &Arc<Collection>, path: Option<PathBuf>) -> Self {
        // With no file to come back to, a lone one is kept as a challenge from a link is.
        let origin = |level: LevelIn| match (collection.levels.len(), &path) {
            (1, None) => Origin::Link(level.scenario_text().into()),
            _ => Origin::Level(level),
        };
        let origins = LevelIn::all_of(collection, path.is_none()).map(origin).collect();
        let series = Self::new(&collection.name, "A file of Sokoban levels.", origins);
        Self { source: path.map(Origin::File), problems: problems_of(collection), ..series }
    }

    /// Its own origin for the challenge or the level that `origin` is.
    pub(super) fn member_like(&self, origin: &Origin) -> Option<Origin> {
        // Two levels may have one board, and differ only in their titles.
        let (identity, locator) = (origin.identity(), origin.locator());
        let alike = self.origins.iter().filter(|member| member.identity() == identity);
        alike.min_by_key(|member| member.locator() != locator).cloned()
    }

    /// The one after `origin`, if that is in it.
    pub fn after(&self, origin: &Origin) -> Option<Origin> {
        self.origins.iter().skip_while(|&other| other != origin).nth(1).cloned()
    }
}

fn problems_of(collection: &Collection) -> Diagnostics {
    // The first can be about the encoding, and the rest are mostly alike.
    let warnings = collection.warnings.iter().take(2);
    let faults = Vec::from_iter(collection.levels.iter().filter_map(|level| level.as_ref().err()));
    let summary = Diagnostic::error(format!("{} can't be read", counted(faults.len(), "level")));
    let summary = (faults.len() > 1).then(|| summary.help("`cratefort import` lists them all"));
    warnings.chain(faults.first().copied()).cloned().chain(summary).collect()
}
