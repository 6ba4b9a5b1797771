//! Giving the draft to others: as one scenario, or as a link to what is on the screen.

use super::{
    activity::Mode, kept_draft::Owner, origin::Origin, project::Project, request::Request,
    store::Store, verdicts::Judging,
};
use crate::{
    debug::Timeline,
    scenario::{Link, Scenario},
    sim::{RunView, Turn},
    source::{Diagnostic, Diagnostics, Reach},
};

/// The turn on the screen, and what it takes to get there.
#[derive(Clone)]
pub struct Moment {
    pub turn: Turn,
    input: Option<String>,
}

/// Says that `error` keeps the draft from something, as in "be saved".
pub fn mend_first(deed: &str, error: &Diagnostic) -> Diagnostic {
    Diagnostic::error(format!("it can't {deed} while it has an error: {}", error.message))
        .help("mend that first; the draft is kept meanwhile")
}

impl Moment {
    /// An error tells the user why no link can lead there.
    pub fn of(project: &Project, run: RunView, timeline: &Timeline) -> Result<Self, &'static str> {
        if !project.is_applied() {
            Err("The run is of an older text. Run this one first.")
        } else if timeline.is_altered() {
            Err("This run has been edited, and a link holds no edits.")
        } else {
            Ok(Self { turn: run.turn(), input: timeline.given_input() })
        }
    }
}

/// The draft as a scenario that has its file's comments and layout.
pub(super) fn draft_as_scenario(project: &Project) -> Result<Scenario, Diagnostic> {
    let mut scenario = project.checked().scenario().cloned().ok_or_else(|| {
        Diagnostic::error("a text with errors can't be put into one file or a link")
            .help("mend them first; the draft is kept meanwhile")
    })?;
    let Scenario { file, is_bare, .. } = &project.checked().files().as_written;
    (scenario.file, scenario.is_bare) = (file.clone(), *is_bare);
    Ok(scenario)
}

/// What others get. A player's draft is no part of the challenge.
pub fn published(project: &Project) -> Result<Scenario, Diagnostic> {
    let files = project.checked().files();
    if files.is_for_player && files.errors.is_none() {
        Ok(files.as_written.clone())
    } else {
        draft_as_scenario(project)
    }
}

/// Judges what would be given away, if that is a challenge which may be the user's own.
pub fn review(project: &Project) -> Option<Judging> {
    let is_designed = project.mode() == Mode::Design;
    let is_own = is_designed || matches!(project.request().origin, Origin::File(_));
    let scenario =
        published(project).ok().filter(|scenario| is_own && scenario.starter.is_some())?;
    Some(if is_designed && project.verdicts().soundness.is_some() {
        Judging::finished(project.verdicts().clone())
    } else {
        Judging::begin(&scenario, true)
    })
}

/// Whether a link to it is a challenge, which can go with or without the program in the editor.
pub fn is_challenge(project: &Project) -> bool {
    project.draft().document.challenge.is_some()
}

/// A link to the draft. Unless it is a challenge with no solution, it names the run that is shown.
pub fn link(
    project: &Project,
    with_solution: bool,
    moment: Option<&Moment>,
) -> Result<Link, Diagnostic> {
    let Request { origin, program, choice, .. } = project.request();
    let mut scenario = published(project)?;
    if let Some(rules) = choice.rules {
        scenario.use_rules(rules);
    }
    let has_own_program = project.is_untouched() && program.is_none();
    let is_as_it_came =
        choice.rules.is_none() && (project.checked().files().is_for_player || has_own_program);
    let (built_in, hosted) =
        if is_as_it_came { (origin.built_in(), origin.hosted()) } else { (None, None) };
    let mut link = Link { built_in, hosted, ..Link::to(&scenario)? };
    if is_challenge(project) {
        if !with_solution {
            return Ok(link);
        }
        link.program = Some(draft_as_scenario(project)?.program.source().text().to_owned());
    }
    let case =
        choice.case_of(&scenario).filter(|&case| Some(case) != scenario.document.cases.first());
    link.case = case.map(|case| case.name.clone());
    link.seed = choice.seed;
    link.input = choice.input.clone().or(moment.and_then(|moment| moment.input.clone()));
    link.turn = moment.map(|moment| moment.turn);
    Ok(link)
}

/// The scenario at `origin` with its latest unsaved changes, if it has any.
pub fn unsaved_version(
    origin: &Origin,
    store: &Store,
    reach: Reach,
) -> Option<Result<Scenario, Diagnostics>> {
    let (key, kept) =
        Owner { origin: origin.identity(), ..Owner::default() }.latest_draft(store)?;
    Some(kept.open(&key, reach).and_then(|project| Ok(published(&project)?)))
}
