//! `cratefort unpack`

use std::{
    fs,
    path::{Component, Path, PathBuf},
};

use super::{Outcome, Status, output, terminal};
use crate::{
    platform::AtomicFile,
    scenario::{Link, Loader, Pack},
    source::{Diagnostic, Diagnostics, Reach, counted, grouped, printable, read_bytes, unwritable},
};

/// The arguments of `unpack`.
#[derive(clap::Args)]
pub struct Options {
    /// A pack, or a link to one; `-` is standard input
    file: PathBuf,
    /// The folder to write the scenarios to
    #[arg(long, short, value_name = "FOLDER")]
    output: PathBuf,
}

pub fn unpack(options: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    let folder = &options.output;
    output::refuse_stdout("-o", folder, "scenario")?;
    let pack = read(&options.file, reach)?;

    let mut problems = Diagnostics::default();
    let mut missing = Vec::new();
    for (stem, source) in &pack.members {
        let path = problems.accept(place_for(folder, stem, source.text()));
        missing.extend(path.flatten().map(|path| (path, source.text())));
    }
    problems.or_fail(Some(()))?;
    write_all(folder, &missing)?;

    let count = counted(missing.len(), "scenario");
    let mut summary = format!("wrote {count} to {}", output::name(folder));
    if missing.len() < pack.members.len() {
        summary += &format!("; {} already there", grouped(pack.members.len() - missing.len()));
    }
    terminal::note(&summary);
    Ok(Status::Success)
}

fn read(argument: &Path, reach: Reach) -> Result<Pack, Diagnostics> {
    let link = Link::in_argument(argument)?;
    if let Some(pack) = Pack::in_argument_with(argument, link.as_ref())? {
        link.iter().for_each(|link| terminal::report(&link.warnings()));
        return Ok(pack);
    }
    if link.is_none() {
        Loader::new(reach).read(argument)?;
    }
    let name = Link::name_of_argument(argument).display();
    Err(Diagnostic::error(format!("{name} is no pack")).help("`cratefort pack` writes one").into())
}

/// Where the scenario with this `stem` is to be written. `None` if its `text` is there already.
fn place_for(folder: &Path, stem: &str, text: &str) -> Result<Option<PathBuf>, Diagnostic> {
    let name = Pack::file_name(stem);
    let is_plain = matches!(Path::new(&name).components().next(), Some(Component::Normal(_)));
    if !is_plain || printable(&name) != name {
        return Err(Diagnostic::error(format!(
            "the pack names a scenario `{stem}`, as no file should be"
        ))
        .help("change its `file` in the pack; nothing was written"));
    }
    let path = folder.join(name);
    match path.symlink_metadata() {
        Err(_) => Ok(Some(path)),
        Ok(_) if read_bytes(&path).is_ok_and(|bytes| bytes == text.as_bytes()) => Ok(None),
        Ok(_) => Err(Diagnostic::error(format!(
            "{} exists, and differs from the pack's",
            path.display()
        ))
        .help("move it away, or give -o another folder; nothing was written")),
    }
}

/// If one of the `files` can't be written, those before it are taken back.
fn write_all(folder: &Path, files: &[(PathBuf, &str)]) -> Result<(), Diagnostic> {
    AtomicFile::begin_batch(folder).map_err(|cause| unwritable(folder, cause))?;
    for (index, (path, text)) in files.iter().enumerate() {
        if let Err(cause) = AtomicFile::add_to_batch(path, text.as_bytes()) {
            files[..index].iter().for_each(|(written, _)| drop(fs::remove_file(written)));
            return Err(unwritable(path, cause).help("nothing was written"));
        }
    }
    Ok(())
}
