//! What to open, and how.

use std::path::{Path, PathBuf};

use super::{
    origin::{Origin, refuse_exported_progress},
    store::StoreKey,
};
use crate::{
    lang::{Language, brainfuck},
    scenario::{Document, Link, Pack, ProgramText, RunOptions, tidy},
    sim::Turn,
    source::{Diagnostic, Diagnostics, Reach, read_file},
};

/// What to open, and how.
#[derive(Clone, Debug)]
pub struct Request {
    pub origin: Origin,
    pub reach: Reach,
    pub in_designer: bool,
    /// What stands in for the origin's own program: a file, or a text from a link.
    pub program: Option<Origin>,
    pub language: Option<Language>,
    pub choice: RunOptions,
    /// The unsaved work to go on with, in place of the latest. A key with no file starts afresh.
    pub draft: Option<StoreKey>,
    /// The turn to wait on.
    pub turn: Option<Turn>,
    /// The view to start in.
    pub view: View,
    /// Set if this is the level editor's draft, which is being played: where its solutions are kept.
    pub trial: Option<StoreKey>,
    /// The pack or the file of levels that it is from, if that may not be open yet.
    pub series: Option<Origin>,
    /// About the link or the file of levels that it was read from.
    pub warnings: Diagnostics,
}

/// How much of the game is shown around the run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    Panels,
    /// The world fills the window between the two bars. A challenge opens with its panels all the same.
    WorldOnly,
    /// Only the world and the play bar, for a frame in a page. Nothing is recalled or kept.
    Embedded,
}

impl Request {
    pub fn new(origin: Origin, reach: Reach) -> Self {
        Self {
            in_designer: matches!(origin, Origin::New(..)),
            origin,
            reach,
            program: None,
            language: None,
            choice: RunOptions::default(),
            draft: None,
            turn: None,
            view: View::Panels,
            trial: None,
            series: None,
            warnings: Diagnostics::default(),
        }
    }

    pub fn for_link(link: Link, reach: Reach) -> Self {
        let warnings = link.warnings();
        let origin = Origin::of_link(&link);
        Self {
            program: link.program.map(|text| Origin::Link(text.into())),
            choice: RunOptions {
                case: link.case,
                input: link.input,
                seed: link.seed,
                ..RunOptions::default()
            },
            turn: link.turn,
            warnings,
            view: match (link.is_embedded, link.has_panels) {
                (true, _) => View::Embedded,
                (_, true) => View::Panels,
                _ => View::WorldOnly,
            },
            ..Self::new(origin, reach)
        }
    }

    /// For something that is opened just to be watched.
    pub fn to_watch(origin: Origin, reach: Reach) -> Self {
        Self { view: View::WorldOnly, ..Self::new(origin, reach) }
    }

    /// For the same origin, with its own program and its usual run.
    pub fn anew(&self, in_designer: bool) -> Self {
        Self { in_designer, language: self.language, ..Self::new(self.origin.clone(), self.reach) }
    }

    /// For the player's own draft of the same challenge, on the same case and seed.
    pub fn for_own_solution(&self) -> Self {
        Self { choice: self.choice.clone(), ..self.anew(false) }
    }

    /// Whether the editor starts with a solution from a link, or with one of the author's.
    pub fn has_linked_program(&self) -> bool {
        matches!(self.program, Some(Origin::Link(_)))
    }

    /// For a command's FILE or a chosen file, which may be a link or hold one.
    pub fn for_argument(
        argument: &Path,
        language: Option<Language>,
        reach: Reach,
    ) -> Result<Self, Diagnostics> {
        // It has the progress that it has on its pack's shelf.
        if let Some((pack, index)) = Pack::member_at(argument)? {
            let series = argument.parent().map(|path| Origin::File(path.into()));
            return Ok(Self {
                series,
                ..Self::new(Origin::of_linked(pack.members[index].1.text()), reach)
            });
        }
        Ok(match Link::in_argument(argument)? {
            Some(Link { hosted: Some(hosted), .. }) => return Err(hosted.opens_elsewhere().into()),
            Some(link) => Self { language, ..Self::for_link(link, reach) },
            None if brainfuck::is_named_so(argument) => {
                Self::to_watch(compiled(argument, language.unwrap_or(Language::Armok))?, reach)
            }
            None => {
                // Standard input can be read only once, and other errors are left to the loader.
                if argument != "-"
                    && let Ok(file) = read_file(argument)
                {
                    refuse_exported_progress(&file)?;
                }
                Self { language, ..Self::for_file(argument.into(), reach) }
            }
        })
    }

    pub fn for_file(path: PathBuf, reach: Reach) -> Self {
        Self::new(Origin::File(path), reach)
    }
}

/// A scenario for the brainfuck at `path`. It has no file, so nothing can be saved over that one.
fn compiled(path: &Path, language: Language) -> Result<Origin, Diagnostic> {
    let program = brainfuck::compile(&read_file(path)?, language)?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let document = Document::new(&name, ProgramText::inline(language, &program));
    Ok(Origin::Link(tidy(&document).into()))
}
