//! What the user works on, with what that amounts to: its problems, or its scenario.

use super::{
    applied::Applied, buffer::Buffer, draft::Draft, file_watch::FileWatch, files::Files,
    request::Request,
};
use crate::{
    debug::{NewRun, Revision},
    lang::Program,
    scenario::{Loader, Scenario, tidy},
    source::{Diagnostics, Source},
};

/// All that a draft's scenario follows from.
pub(super) struct Inputs {
    pub request: Request,
    pub files: Files,
    pub buffer: Buffer,
}

/// The inputs can be changed only through [`change`](Self::change), so the rest is always of them.
pub struct Checked {
    inputs: Inputs,
    revision: Revision,
    scenario: Option<Scenario>,
    problems: Diagnostics,
    size: u64,
    /// It was set up to see whether it can be, and is kept so that starting it costs nothing more.
    run: Option<NewRun>,
}

impl Checked {
    pub(super) fn new(inputs: Inputs) -> Self {
        let (revision, problems) = Default::default();
        let mut checked = Self { inputs, revision, scenario: None, problems, size: 0, run: None };
        checked.check();
        checked
    }

    /// Changes the inputs, and checks them anew. If `applied` is of them, they get its revision.
    pub(super) fn change<T>(
        &mut self,
        applied: &Applied,
        change: impl FnOnce(&mut Inputs) -> T,
    ) -> T {
        let outcome = change(&mut self.inputs);
        self.check();
        if self.scenario.is_some() && applied.is_of(self.inputs.buffer.draft()) {
            self.revision = applied.revision();
        }
        outcome
    }

    fn check(&mut self) {
        let Inputs { request, files, buffer } = &mut self.inputs;
        let mut loader = Loader::new(request.reach);
        let scenario = build(buffer.draft(), files, request, &mut loader);
        files.watch.add(&loader.watched);
        self.revision = Revision::next();
        self.problems = loader.diagnostics;
        self.size = match &scenario {
            Some(scenario) => scenario.program.size(),
            None => {
                let source = Source::new("", &buffer.draft().program);
                Program::parse(files.scenario.language(), &source, &mut Diagnostics::default())
                    .size()
            }
        };
        let run = scenario.as_ref().map(|scenario| request.choice.new_run(scenario));
        self.run = run.and_then(|run| self.problems.accept(run));
        self.scenario = if self.run.is_some() { scenario } else { None };
    }

    pub(super) fn request(&self) -> &Request {
        &self.inputs.request
    }

    pub(super) fn files(&self) -> &Files {
        &self.inputs.files
    }

    /// What is watched has no bearing on the scenario.
    pub(super) fn watch(&mut self) -> &mut FileWatch {
        &mut self.inputs.files.watch
    }

    /// The files as they are on disk now.
    pub(super) fn load_again(&mut self) -> Result<Files, Diagnostics> {
        self.inputs.files.load_again(&self.inputs.request)
    }

    pub(super) fn take_run(&mut self) -> Option<NewRun> {
        self.run.take()
    }

    /// The draft and its undo history.
    pub fn buffer(&self) -> &Buffer {
        &self.inputs.buffer
    }

    /// Changes whenever the draft's scenario does.
    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// The draft's scenario, unless the draft has errors.
    pub fn scenario(&self) -> Option<&Scenario> {
        self.scenario.as_ref()
    }

    pub(super) fn problems(&self) -> &Diagnostics {
        &self.problems
    }

    /// The size of as much of the draft's program as can be read.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// The files' errors, or else the draft's.
    pub fn errors(&self) -> Option<Diagnostics> {
        self.files().errors.clone().or(self.problems.or_fail(Some(())).err())
    }

    /// Whether a challenge's own program is more than its starter, and so may give it away.
    pub fn has_reference(&self) -> bool {
        let Scenario { program, starter, .. } = &self.files().as_written;
        starter.as_ref().is_some_and(|starter| starter.source().text() != program.source().text())
    }
}

fn build(draft: &Draft, files: &Files, request: &Request, loader: &mut Loader) -> Option<Scenario> {
    let loaded = &files.scenario;
    if draft.document == files.draft.document && !request.in_designer && files.errors.is_none() {
        // This is how `cratefort test --program` does it.
        let source = Source::new(loaded.program.source().name(), &draft.program);
        let program = Program::parse(loaded.language(), &source, &mut loader.diagnostics);
        let scenario = loader.diagnostics.accept(loaded.with_program(program));
        return loader.diagnostics.or_fail(scenario).ok();
    }
    let source = Source::new("draft.ron", &tidy(&draft.inlined(loaded.language())));
    loader.load(&source, loaded.folder.clone()).ok()
}
