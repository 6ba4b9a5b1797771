//! `cratefort new`

use std::{
    io::ErrorKind,
    path::{Path, PathBuf},
};

use super::{Outcome, Status, output, terminal};
use crate::{
    lang::Language,
    platform::AtomicFile,
    scenario::{Format, template},
    source::{Diagnostic, printable, unwritable},
};

/// The arguments of `new`.
#[derive(clap::Args)]
pub struct Options {
    /// The scenario's name. It is written to NAME.ron, which must not exist; `-` prints it
    name: PathBuf,
    /// The language of its program
    #[arg(long, default_value = "armok", ignore_case = true)]
    lang: Language,
}

pub fn create(options: &Options) -> Outcome {
    let mut path = options.name.clone();
    if path == Path::new(output::STDOUT) {
        output::write(&path, template(options.lang, "Untitled").as_bytes())?;
        return Ok(Status::Success);
    }
    if Format::of_path(&path) != Some(Format::Scenario) && !path.add_extension("ron") {
        return Err(
            Diagnostic::error(format!("`{}` can't be a file's name", path.display())).into()
        );
    }
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    write_new(&path, template(options.lang, &name).as_bytes())?;
    let path = printable(&path.to_string_lossy());
    terminal::note(&format!("wrote {path}; try `cratefort play` and `cratefort test` on it"));
    Ok(Status::Success)
}

/// Writes a file that must not exist yet.
fn write_new(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    let taken = || {
        Diagnostic::error(format!("{} already exists", path.display()))
            .help("choose another name; nothing was changed")
    };
    if path.exists() {
        return Err(taken());
    }
    let file = AtomicFile::holding(path, bytes).map_err(|cause| unwritable(path, cause))?;
    file.commit_as_new().map_err(|cause| match cause.kind() {
        ErrorKind::AlreadyExists => taken(),
        _ => unwritable(path, cause),
    })
}
