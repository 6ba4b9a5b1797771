//! What an entrant has handed in, and the programs in it for each challenge.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use crate::{
    lang::{Language, Program},
    scenario::{Format, Link, Scenario, name_in},
    source::{Diagnostic, Diagnostics, Folder, Reach, Source, identity, read_file},
    workspace::{Backup, Solutions},
};

/// Of those that exported progress has for one challenge.
const MOST_PROGRAMS: usize = 20;

/// What each entrant is called. Where two would have one name, they go by their paths.
pub fn names(paths: &[PathBuf]) -> Vec<String> {
    let name_of = |path: &PathBuf| {
        let whole = if path.file_name().is_some() { path.clone() } else { identity(path) };
        let name = if path.is_dir() { whole.file_name() } else { whole.file_stem() };
        name.unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
    };
    let mut counts = HashMap::new();
    paths.iter().for_each(|path| *counts.entry(name_of(path)).or_insert(0) += 1);
    let unique = |path: &PathBuf| Some(name_of(path)).filter(|name| counts[name] == 1);
    paths.iter().map(|path| unique(path).unwrap_or_else(|| path.display().to_string())).collect()
}

/// Windows hides the last extension, so that `a.armok.txt` is a common name.
fn is_for(file: &str, stem: &str) -> bool {
    let without_text = file.strip_suffix(".txt").unwrap_or(file);
    [file, without_text]
        .iter()
        .filter_map(|name| Path::new(name).file_stem())
        .any(|own| own.eq_ignore_ascii_case(stem))
}

pub enum Entry {
    /// With the names of its files.
    Folder(Folder, Vec<String>),
    /// With whether it is known which challenge it is for.
    File(Handed, bool),
    Unreadable(Diagnostic),
}

/// What one file holds.
pub enum Handed {
    /// With the name of its challenge, if it came in a link to that.
    Program(Source, Option<String>),
    Progress(Vec<Solutions>),
}

impl Entry {
    pub fn read(path: &Path, is_one_challenge: bool) -> Self {
        let entry = if path.is_dir() {
            Self::folder(path)
        } else {
            read_file(path).and_then(Handed::of).map(|handed| Self::File(handed, is_one_challenge))
        };
        entry.unwrap_or_else(Self::Unreadable)
    }

    /// No link in it leads out, such as to the author's reference.
    fn folder(path: &Path) -> Result<Self, Diagnostic> {
        let files = path
            .read_dir()
            .map_err(|cause| Diagnostic::error(format!("can't read the folder: {cause}")))?;
        let mut names =
            Vec::from_iter(files.flatten().filter_map(|file| file.file_name().into_string().ok()));
        names.sort_unstable();
        Ok(Self::Folder(Folder::beside(&path.join("entry"), Reach::OwnFolder), names))
    }

    /// The names in a folder that are those of no challenge.
    pub fn unused<'a>(&self, stems: impl Iterator<Item = &'a String> + Clone) -> Vec<&str> {
        let Self::Folder(_, names) = self else { return Vec::new() };
        let is_unused = |name: &&String| {
            !name.starts_with('.') && !stems.clone().any(|stem| is_for(name, stem))
        };
        names.iter().filter(is_unused).map(String::as_str).collect()
    }

    /// Its programs for the challenge in the file with this `stem`. Exported progress can have several.
    pub fn programs_for(
        &self,
        stem: &str,
        scenario: &Scenario,
    ) -> Result<Vec<Program>, Diagnostic> {
        match self {
            Self::Unreadable(error) => Err(error.clone()),
            Self::File(handed, is_meant) => handed.programs_for(stem, scenario, *is_meant),
            Self::Folder(folder, names) => {
                let fitting = names.iter().filter(|name| is_for(name, stem));
                // A copy of the challenge may lie beside its solution.
                let name = fitting.min_by_key(|name| match Format::of_path(Path::new(name)) {
                    Some(format) if format == Format::Program(scenario.language()) => 0,
                    None => 1,
                    Some(_) => 2,
                });
                let Some(name) = name else { return Ok(Vec::new()) };
                let file = folder
                    .text(name)?
                    .ok_or_else(|| Diagnostic::error(format!("`{name}` leads nowhere")))?;
                Handed::of(file)?.programs_for(stem, scenario, true)
            }
        }
    }
}

impl Handed {
    fn of(file: Source) -> Result<Self, Diagnostic> {
        if file.text().trim_start().starts_with('{') {
            return Ok(Self::Progress(Backup::parse(&file)?.solutions()));
        }
        let (source, challenge) = match Link::in_file(&file)? {
            Some(Link { program: Some(program), text, .. }) => {
                (Link::source(&program), name_in(&text))
            }
            Some(link) => (Link::source(&link.text), None),
            None => (file, None),
        };
        // A scenario's own program is the author's reference, which must earn nobody else a place.
        if matches!(Format::of_content(&source), Ok(Format::Scenario | Format::Pack)) {
            return Err(Diagnostic::error("this holds a scenario, and not an entrant's program"));
        }
        Ok(Self::Program(source, challenge))
    }

    /// Unless it `is_meant` for this challenge, a program for another is none.
    fn programs_for(
        &self,
        stem: &str,
        scenario: &Scenario,
        is_meant: bool,
    ) -> Result<Vec<Program>, Diagnostic> {
        let (ours, name) = (scenario.language(), &scenario.document.name);
        let parse = |source: &Source| {
            let mut problems = Diagnostics::default();
            let program = Program::parse(ours, source, &mut problems);
            problems.first_error().cloned().map_or(Ok(program), Err)
        };
        match self {
            Self::Progress(all) => {
                let fitting = all.iter().filter(|solutions| solutions.are_for(stem, name));
                let texts = fitting.flat_map(|solutions| &solutions.programs);
                let parsed = Vec::from_iter(
                    texts.take(MOST_PROGRAMS).map(|text| parse(&Source::new("<progress>", text))),
                );
                let has_any = parsed.iter().any(Result::is_ok);
                parsed.into_iter().filter(|program| program.is_ok() || !has_any).collect()
            }
            Self::Program(_, Some(other)) if !is_meant && other != name => Ok(Vec::new()),
            Self::Program(source, _) => {
                let named = Language::of_path(Path::new(source.name()));
                match named
                    .or_else(|| Language::of_content(source).ok())
                    .filter(|&theirs| theirs != ours)
                {
                    Some(_) if !is_meant => Ok(Vec::new()),
                    Some(theirs) => {
                        Err(Diagnostic::error(format!("this is in {theirs}, and not in {ours}")))
                    }
                    None => Ok(vec![parse(source)?]),
                }
            }
        }
    }
}
