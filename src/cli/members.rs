//! The scenarios that one argument of a command stands for: itself, or those of a pack.

use std::path::{Path, PathBuf};

use super::{files, terminal};
use crate::{
    scenario::{Format, Link, Loader, Pack, Scenario},
    source::{Diagnostic, Diagnostics, Reach},
};

/// One scenario, and what loading it gave.
pub struct Member {
    /// What reports call it. Its stem is that of its file.
    pub name: PathBuf,
    pub scenario: Result<Scenario, Diagnostics>,
    /// What it was loaded from, if that was a link to it alone.
    pub link: Option<Link>,
    pub is_in_pack: bool,
    /// With its warnings, and the files that it has read.
    pub loader: Loader,
}

pub fn load(argument: &Path, new_loader: impl Fn() -> Loader) -> Vec<Member> {
    let name = Link::name_of_argument(argument);
    let member = |name, load: &dyn Fn(&mut Loader, Option<&Link>) -> _, link: Option<Link>| {
        let mut loader = new_loader();
        loader.watched.push(argument.to_owned());
        let scenario = load(&mut loader, link.as_ref());
        Member { name, scenario, link, is_in_pack: false, loader }
    };
    let broken =
        |problems: Diagnostics| vec![member(name.into(), &|_, _| Err(problems.clone()), None)];
    let link = match Link::in_argument(argument) {
        Ok(link) => link,
        Err(error) => return broken(error.into()),
    };
    match Pack::in_argument_with(argument, link.as_ref()) {
        Err(problems) => broken(problems),
        Ok(Some(pack)) => {
            let mut members = Vec::from_iter(pack.members.iter().map(|(stem, source)| {
                let name = format!("{}/{}.ron", name.display(), stem.replace(['/', '\\'], "-"));
                Member {
                    is_in_pack: true,
                    ..member(name.into(), &|loader, _| loader.load_member(source), None)
                }
            }));
            if let Some((first, link)) = members.first_mut().zip(link) {
                first.loader.diagnostics.append(link.warnings());
            }
            members
        }
        Ok(None) => {
            let load = |loader: &mut Loader, link: Option<&Link>| match link {
                Some(link) => loader.open_link(link),
                None => loader.open(argument),
            };
            vec![member(name.into(), &load, link)]
        }
    }
}

/// The scenarios of a folder, a pack or a file, each with its file's stem. It shows their warnings.
pub fn load_by_stem(argument: &Path, reach: Reach) -> Result<Vec<(String, Scenario)>, Diagnostics> {
    let found = files::find(&[argument.to_owned()], |format| format == Format::Scenario)?;
    let mut problems = Diagnostics::default();
    let mut scenarios: Vec<(String, Scenario)> = Vec::new();
    for member in found.iter().flat_map(|file| load(&file.path, || Loader::new(reach))) {
        let stem = member.name.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        if scenarios.iter().any(|(other, _)| *other == stem) {
            let message =
                format!("{} has the same name as another scenario", member.name.display());
            problems.push(Diagnostic::error(message).help("rename one of the two files"));
        }
        match member.scenario {
            Ok(scenario) => {
                problems.append(member.loader.diagnostics);
                problems.extend(scenario.reference_warning());
                scenarios.push((stem, scenario));
            }
            Err(errors) => problems.append(errors),
        }
    }
    if found.is_empty() {
        problems.push(Diagnostic::error(format!(
            "{} has no `.ron` scenario in it",
            argument.display()
        )));
    }
    let scenarios = problems.or_fail(Some(scenarios))?;
    terminal::report(&problems);
    Ok(scenarios)
}
