//! A file that has been loaded as `cratefort check` would, with all that it names.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::text::paths_in_scenario;
use crate::{
    lang::Program,
    platform::Deadline,
    scenario::{Format, Loader, Scenario},
    source::{Diagnostics, Folder, Reach, Source, identity},
    terrain::{Blueprint, Seed},
};

/// A scenario, or a program or a world that no scenario names.
pub struct Loaded {
    pub file: Source,
    format: Format,
    pub(super) folder: Folder,
    /// Most errors still leave a scenario, which must not be run then.
    pub(super) scenario: Option<Scenario>,
    pub(super) world: Option<Arc<Blueprint>>,
    pub problems: Diagnostics,
    /// Each path at which the loader has looked for another file.
    pub(super) watched: Vec<PathBuf>,
    /// The [`identity`] of the file itself and of each watched path.
    pub files: Vec<PathBuf>,
}

impl Loaded {
    /// This takes about as long as reading the files, since it sets no run up.
    pub(super) fn new(file: Source, format: Format, folder: Folder) -> Self {
        Self::with(Loader::new(Reach::default()), file, format, folder)
    }

    /// What a scenario would have [`watched`](Self::watched), for much less than it can cost to load.
    pub(super) fn watched_by(file: Source, folder: Folder) -> Vec<PathBuf> {
        let loader = Loader { skips_patterns: true, ..Loader::new(Reach::default()) };
        Self::with(loader, file, Format::Scenario, folder).watched
    }

    /// The same files, with the problems too that only the start of a run shows.
    pub(super) fn thoroughly(&self, deadline: Deadline) -> Option<Self> {
        let loader = Loader { deadline, ..Loader::thorough(Reach::default()) };
        let loaded = Self::with(loader, self.file.clone(), self.format, self.folder.clone());
        (!deadline.has_passed()).then_some(loaded)
    }

    fn with(mut loader: Loader, file: Source, format: Format, folder: Folder) -> Self {
        let (mut scenario, mut world) = (None, None);
        if format == Format::World {
            world = loader.load_world(&file, folder.clone()).ok();
            loader
                .diagnostics
                .extend(world.iter().filter_map(|world| world.generator(Seed::default()).err()));
        } else {
            // The world that stands in for a broken one must not be started on.
            loader.is_lenient = !loader.thorough;
            scenario = loader.load_as(&file, Some(format), folder.clone()).ok();
            world = world.or(scenario.as_ref().map(|scenario| scenario.world.clone()));
        }
        let mut watched = loader.watched;
        // A broken scenario keeps its files. Otherwise its palette's names would be errors in them.
        if format == Format::Scenario && scenario.is_none() {
            let paths = paths_in_scenario(&file);
            watched.extend(paths.iter().filter_map(|path| folder.disk_path(path)));
        }
        let paths = watched.iter().map(PathBuf::as_path).chain([Path::new(file.name())]);
        let files = paths.map(identity).collect();
        Self { file, format, folder, scenario, world, problems: loader.diagnostics, watched, files }
    }

    pub fn uses(&self, identity: &Path) -> bool {
        self.files.iter().any(|used| used == identity)
    }

    /// `None` if there is an error anywhere.
    pub(super) fn runnable(&self) -> Option<&Scenario> {
        if self.problems.errors() == 0 { self.scenario.as_ref() } else { None }
    }

    /// The scenario, with the one of its programs that `source` is the text of as its own.
    pub(super) fn running(&self, source: &Source) -> Option<Scenario> {
        let scenario = self.runnable()?;
        let is_it = |program: &&Program| program.source().is_same_as(source);
        scenario.with_program(scenario.programs().find(is_it)?.clone()).ok()
    }
}
