//! The scenarios that one argument of a command stands for: itself, or those of a pack.

use std::{
    collections::{HashMap, HashSet},
    path::{Path, PathBuf},
    time::Duration,
};

use super::{files, spelling::folded, terminal};
use crate::{
    platform::Work,
    scenario::{Allowance, Format, Link, Loader, Pack, Scenario, Soundness, Survey},
    source::{Diagnostic, Diagnostics, Reach},
};

/// One scenario, and what loading it gave.
pub struct Member {
    /// The scenario's name in reports, which has the stem of its file.
    pub name: PathBuf,
    pub scenario: Result<Scenario, Diagnostics>,
    /// The link that the scenario came from, if that was no link to a pack.
    pub link: Option<Link>,
    pub is_in_pack: bool,
    /// The loader holds the warnings, and the files that were read.
    pub loader: Loader,
}

pub fn load(argument: &Path, new_loader: impl Fn() -> Loader) -> Vec<Member> {
    let name = Link::name_of_argument(argument);
    let alone = |scenario, link, loader| {
        vec![Member { name: name.into(), scenario, link, is_in_pack: false, loader }]
    };
    let load = || {
        let link = Link::in_argument(argument)?;
        let Some(pack) = Pack::in_argument_with(argument, link.as_ref())? else {
            let mut loader = new_loader();
            let scenario = match &link {
                Some(link) => loader.open_link(link),
                None => loader.open(argument),
            };
            return Ok(alone(scenario, link, loader));
        };
        let mut members = Vec::new();
        for ((stem, _), (scenario, loader)) in pack.members.iter().zip(pack.load(&new_loader)?) {
            let name = format!("{}/{}", name.display(), Pack::file_name(stem)).into();
            members.push(Member { name, scenario, link: None, is_in_pack: true, loader });
        }
        if let Some((first, link)) = members.first_mut().zip(link) {
            first.loader.diagnostics.append(link.warnings());
        }
        Ok(members)
    };
    let mut members = load().unwrap_or_else(|problems| alone(Err(problems), None, new_loader()));
    members.iter_mut().for_each(|member| member.loader.watched.push(argument.to_owned()));
    members
}

/// The scenarios of a folder, a pack or a file, which `pack` and `judge` know by their files' stems.
pub struct Collection {
    pub scenarios: Vec<(String, Scenario)>,
    /// `-` is standard input.
    pub files_read: Vec<PathBuf>,
    is_pack: bool,
}

impl Collection {
    /// Loads the scenarios that `argument` stands for, and shows their warnings.
    pub fn load(argument: &Path, reach: Reach) -> Result<Self, Diagnostics> {
        let found =
            files::search(&[argument.to_owned()], |format| format == Format::Scenario)?.found;
        let mut all = Self { scenarios: Vec::new(), files_read: Vec::new(), is_pack: false };
        let mut problems = Diagnostics::default();
        let mut stems = HashSet::new();
        for member in found.iter().flat_map(|file| load(&file.path, || Loader::new(reach))) {
            let stem = member.name.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            if !stems.insert(stem.clone()) {
                let message =
                    format!("{} has the same name as another scenario", member.name.display());
                problems.push(Diagnostic::error(message).help("rename one of the two files"));
            }
            all.is_pack |= member.is_in_pack;
            all.files_read.extend(member.loader.watched);
            match member.scenario {
                Ok(scenario) => {
                    problems.append(member.loader.diagnostics);
                    all.scenarios.push((stem, scenario));
                }
                Err(errors) => problems.append(errors),
            }
        }
        if found.is_empty() {
            let message = format!("{} has no `.ron` scenario in it", argument.display());
            problems.push(Diagnostic::error(message));
        }
        problems.extend(all.twins());
        let all = problems.or_fail(Some(all))?;
        terminal::report(&problems);
        Ok(all)
    }

    /// A warning for each scenario that has the title of an earlier one, or nearly its file's name.
    fn twins(&self) -> Vec<Diagnostic> {
        let mut firsts = HashMap::new();
        let mut warnings = Vec::new();
        for (stem, scenario) in &self.scenarios {
            for (what, name) in [("file name", stem), ("title", &scenario.document.name)] {
                let first = *firsts.entry((what, folded(name))).or_insert(stem);
                if first != stem {
                    let warning =
                        Diagnostic::warning(format!("`{first}` and `{stem}` have the same {what}"));
                    warnings.push(warning.help("`judge` can't tell which of them an entry is for"));
                }
            }
        }
        warnings
    }

    /// Surveys each scenario, and shows the findings. No program gets more than `timeout`.
    pub fn survey(&self, timeout: Option<Duration>) -> Vec<Soundness> {
        let of_pack = self.is_pack.then(|| Allowance::new(timeout));
        let all = Vec::from_iter(self.scenarios.iter().map(|(_, scenario)| {
            Survey::of(scenario, Vec::new(), of_pack.unwrap_or(Allowance::new(timeout))).finish()
        }));
        let findings = all.iter().flat_map(|soundness| &soundness.findings);
        terminal::report(&findings.map(|finding| finding.diagnostic.clone()).collect());
        all
    }
}
