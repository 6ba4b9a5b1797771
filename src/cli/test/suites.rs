//! Loading the files, and choosing the cases to run.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{
    baseline::{CaseName, FileKey, Inventory},
    options::{Options, Shard},
};
use crate::{
    cli::{
        files::{self, Found},
        members::{self, Member},
    },
    lang::Program,
    scenario::{Case, Format, Scenario},
    source::{Diagnostic, Diagnostics, Reach, printable},
};

/// A file, and what loading it gave.
pub struct Suite {
    /// The path or the link that was given.
    pub argument: PathBuf,
    pub member: Member,
    /// The file's name in a baseline.
    pub key: FileKey,
    /// The scenario as it is written, where `--program` takes its program's place.
    pub with_own_program: Option<Scenario>,
}

impl Suite {
    fn of(
        argument: &Path,
        key: FileKey,
        mut member: Member,
        options: &Options,
        program: Option<&Program>,
    ) -> Self {
        match &mut member.scenario {
            Ok(scenario) => {
                options.seeds.into_iter().for_each(|seeds| scenario.use_seeds(seeds));
                options.rules.into_iter().for_each(|rules| scenario.use_rules(rules));
            }
            // A broken file's warnings are shown with its errors.
            Err(_) => member.loader.diagnostics = Diagnostics::default(),
        }
        let with_own_program = program.and(member.scenario.as_ref().ok().cloned());
        let filter = options.filter.as_deref().unwrap_or_default();
        // A program in another language is no fault of a scenario that is not to be run.
        if let (Some(program), Some(own)) = (program, &with_own_program)
            && own.cases().iter().any(matcher(filter, &member.name, own))
        {
            member.scenario = own.with_program(program.clone()).map_err(Diagnostics::from);
        }
        Self { argument: argument.to_owned(), member, key, with_own_program }
    }

    /// Its name and its errors, if it can't be loaded.
    pub fn problems(&self) -> Option<(&Path, Diagnostics)> {
        Some((&self.member.name, self.member.scenario.as_ref().err()?.clone()))
    }

    /// Whether the program that is judged is the scenario's own, and neither `--program` nor a link's.
    pub fn has_own_program(&self) -> bool {
        self.with_own_program.is_none()
            && self.member.link.as_ref().is_none_or(|link| link.program.is_none())
    }

    pub fn case_count(&self) -> usize {
        self.member.scenario.as_ref().map_or(0, |scenario| scenario.cases().len())
    }
}

/// Tells of each case of the scenario in `file` whether `--filter` lets it run.
fn matcher<'a>(
    filter: &'a str,
    file: &'a Path,
    scenario: &Scenario,
) -> impl Fn(&Case) -> bool + use<'a> {
    let all_match =
        scenario.document.name.contains(filter) || file.to_string_lossy().contains(filter);
    move |case| {
        all_match || case.name.contains(filter) || name_of(file, case).to_string().contains(filter)
    }
}

fn name_of(file: &Path, case: &Case) -> CaseName {
    CaseName { file: file.to_string_lossy().into(), name: case.name.clone() }
}

/// A case to run.
#[derive(Clone, Copy)]
pub struct TestCase<'a> {
    pub suite: &'a Suite,
    pub scenario: &'a Scenario,
    pub case: &'a Case,
    /// The case's place in its scenario, from 0.
    pub index: usize,
}

impl TestCase<'_> {
    /// The case's name in reports.
    pub fn title(self) -> String {
        self.name().to_string()
    }

    pub fn name(self) -> CaseName {
        name_of(&self.suite.member.name, self.case)
    }

    pub fn file_name(self) -> String {
        printable(&self.suite.member.name.to_string_lossy())
    }

    pub fn is_in_same_file(self, other: Self) -> bool {
        std::ptr::eq(self.suite, other.suite)
    }
}

/// All the files that `options` name, with `program` in the place of their own.
pub fn load(
    options: &Options,
    reach: Reach,
    program: Option<&Program>,
) -> Result<(Vec<Suite>, Inventory), Diagnostic> {
    let search = files::search(&options.paths, |format| format == Format::Scenario)?;
    if search.found.is_empty() {
        return Err(Diagnostic::error("found no scenario to test")
            .help("folders are searched for `.ron` files; `cratefort new NAME` writes one"));
    }
    let suites = search.found.par_iter().flat_map_iter(|Found { path, .. }| {
        let key = FileKey::of_argument(path);
        members::load(path, || options.loader(reach)).into_iter().map(move |member| {
            let key = match member.name.file_name() {
                Some(name) if member.is_in_pack => key.of_member(name),
                _ => key.clone(),
            };
            Suite::of(path, key, member, options, program)
        })
    });
    let suites: Vec<_> = suites.collect();
    let mut inventory = Inventory::of(&search);
    for suite in &suites {
        let Ok(scenario) = &suite.member.scenario else { continue };
        let names = scenario.cases().iter().map(|case| case.name.clone());
        inventory.add(suite.key.clone(), names.collect());
    }
    Ok((suites, inventory))
}

/// The cases to run.
pub fn select<'a>(options: &Options, suites: &'a [Suite]) -> Result<Vec<TestCase<'a>>, Diagnostic> {
    let filter = options.filter.as_deref().unwrap_or_default();
    let mut tests = Vec::new();
    for suite in suites {
        let Ok(scenario) = &suite.member.scenario else { continue };
        let matches = matcher(filter, &suite.member.name, scenario);
        let cases = scenario.cases().iter().enumerate().filter(|(_, case)| matches(case));
        tests.extend(cases.map(|(index, case)| TestCase { suite, scenario, case, index }));
    }
    if tests.is_empty() && suites.iter().all(|suite| suite.member.scenario.is_ok()) {
        let total: usize = suites.iter().map(Suite::case_count).sum();
        return Err(Diagnostic::error(format!(
            "none of the {total} cases matches the filter `{filter}`"
        )));
    }
    if let Some(Shard { index, count }) = options.shard {
        // Dealt out by file name, so that the order of the arguments does not change the shares.
        tests.sort_by_key(|test| &test.suite.argument);
        tests = tests.into_iter().skip(index).step_by(count).collect();
    }
    Ok(tests)
}
