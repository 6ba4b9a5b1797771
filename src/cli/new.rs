//! `cratefort new`

use std::path::PathBuf;

use super::{Outcome, Status, terminal};
use crate::{
    lang::Language,
    scenario::{Format, template},
    source::{Diagnostic, printable, write_new},
};

/// The arguments of `new`.
#[derive(clap::Args)]
pub struct Options {
    /// The scenario's name. It is written to NAME.ron, which must not exist
    name: PathBuf,
    /// The language of its program
    #[arg(long, default_value = "armok", ignore_case = true)]
    lang: Language,
}

pub fn create(options: &Options) -> Outcome {
    let mut path = options.name.clone();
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
