//! What one version of the draft amounts to: its problems, and its scenario if it has no error.

use super::{
    draft::Draft,
    files::{Files, Mode},
    request::Request,
};
use crate::{
    debug::{NewRun, Revision},
    lang::{Language, Program},
    scenario::{Loader, Scenario, tidy},
    source::{Diagnostics, Folder, Source},
};

/// It follows from the draft, the files and the choice of a run alone.
#[derive(Default)]
pub(super) struct Checked {
    pub revision: Revision,
    pub scenario: Option<Scenario>,
    pub problems: Diagnostics,
    /// The size of as much of its program as can be read.
    pub size: u64,
    /// It was set up to see whether it can be, and is kept so that starting it costs nothing more.
    pub run: Option<NewRun>,
}

impl Checked {
    /// `files` are made to watch whatever else the draft imports.
    pub fn of(draft: &Draft, files: &mut Files, request: &Request) -> Self {
        let mut loader = Loader::new(request.reach);
        let scenario = build(draft, files, &mut loader);
        files.watch(&loader.watched);
        let mut problems = loader.diagnostics;
        let run = scenario
            .as_ref()
            .and_then(|scenario| problems.accept(request.choice.new_run(scenario)));
        let program =
            scenario.as_ref().map(|scenario| scenario.program.clone()).unwrap_or_else(|| {
                let source = Source::new("", &draft.program);
                Program::parse(files.scenario.language(), &source, &mut Diagnostics::default())
            });
        let scenario = scenario.filter(|_| run.is_some());
        Self { revision: Revision::next(), scenario, problems, size: program.size(), run }
    }
}

fn build(draft: &Draft, files: &Files, loader: &mut Loader) -> Option<Scenario> {
    let loaded = &files.scenario;
    if draft.document == files.draft.document
        && files.mode != Mode::Design
        && files.errors.is_none()
    {
        // This is how `cratefort test --program` does it.
        let source = Source::new(loaded.program.source().name(), &draft.program);
        let program = Program::parse(loaded.language(), &source, &mut loader.diagnostics);
        let scenario = loader.diagnostics.accept(loaded.with_program(program));
        return loader.diagnostics.or_fail(scenario).ok();
    }
    let source = Source::new("draft.ron", &tidy(&draft.inlined(loaded.language())));
    loader.load(&source, loaded.folder.clone()).ok()
}

/// An empty scenario, for the window to show while a draft has had no version without errors.
pub(super) fn stand_in(language: Language, request: &Request) -> Scenario {
    let text = if language == Language::Armok { "" } else { "@*\n---\n---\n" };
    let mut loader = Loader { language: Some(language), ..Loader::new(request.reach) };
    loader.load(&Source::new("", text), Folder::Nowhere).expect("it has no error")
}
