//! `cratefort check`

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use super::{
    Outcome, Status, annotations,
    files::{self, Found},
    names::ExtraNames,
    terminal,
};
use crate::{
    lang::Language,
    scenario::{Format, Loader, Pack},
    source::{Diagnostic, Diagnostics, Folder, Reach, counted, identity},
    terrain::Seed,
};

/// The arguments of `check`.
#[derive(clap::Args)]
pub struct Options {
    /// Scenarios, programs, worlds, packs and links, or folders to search
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The language of bare programs, whatever their names and content say
    #[arg(long, ignore_case = true)]
    lang: Option<Language>,
    /// Exit with status 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    names: ExtraNames,
}

pub fn check(options: &Options, reach: Reach) -> Outcome {
    let mut found = files::search(&options.paths, |_| true)?.found;
    if found.is_empty() {
        return Err(Diagnostic::error("found no scenario, program or world to check").into());
    }
    // A program or world may need its scenario's palette or area, so it is checked as part of that.
    found.sort_by_key(|file| Format::of_path(&file.path) != Some(Format::Scenario));
    let palette = options.names.palette()?;
    let mut covered = HashSet::new();
    let mut errors = 0;
    let mut warnings = 0;
    // They are shown together, so that a warning which many files have is counted.
    let mut of_sound_files = Diagnostics::default();
    for Found { path, is_named } in &found {
        if !is_named && covered.contains(&identity(path)) {
            continue;
        }
        let new_loader = || Loader {
            language: options.lang,
            palette: palette.clone(),
            ..Loader::thorough(reach)
        };
        let mut loader = new_loader();
        let diagnostics =
            check_file(&mut loader, path, new_loader).err().unwrap_or(loader.diagnostics);
        covered.extend(loader.watched.iter().map(|path| identity(path)));
        annotations::mark_all(&diagnostics);
        errors += diagnostics.errors();
        warnings += diagnostics.warnings();
        match diagnostics.errors() {
            0 => of_sound_files.append(diagnostics),
            _ => show(&diagnostics),
        }
    }
    show(&of_sound_files);
    let counts =
        [counted(found.len(), "file"), counted(errors, "error"), counted(warnings, "warning")];
    terminal::note(&format!("checked {}: {}, {}", counts[0], counts[1], counts[2]));
    Ok(match (errors, warnings) {
        (1.., _) => Status::Unusable,
        (_, 1..) if options.deny_warnings => Status::Failed,
        _ => Status::Success,
    })
}

fn show(diagnostics: &Diagnostics) {
    if !diagnostics.is_empty() {
        terminal::report(diagnostics);
        terminal::note("");
    }
}

/// `loader` gathers the problems, also those of a pack's scenarios, which each get a `new_loader`.
fn check_file(
    loader: &mut Loader,
    path: &Path,
    new_loader: impl Fn() -> Loader,
) -> Result<(), Diagnostics> {
    if let Some(pack) = Pack::in_argument(path)? {
        for (_, own) in pack.load(new_loader)? {
            loader.diagnostics.append(own.diagnostics);
        }
        return Ok(());
    }
    if loader.open_member(path)?.is_some() {
        return Ok(());
    }
    if let Some(link) = loader.link_in(path)? {
        return loader.open_link(&link).map(drop);
    }
    let source = loader.read(path)?;
    let folder = Folder::beside(path, loader.reach);
    if loader.format_of(&source)? == Format::World {
        loader.load_world(&source, folder)?.generator(Seed::default())?;
    } else {
        loader.load(&source, folder)?;
    }
    Ok(())
}
