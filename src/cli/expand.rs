//! `cratefort expand`

use std::path::PathBuf;

use super::{Outcome, Status, terminal};
use crate::{
    lang::{Language, shorthand::Expansion},
    scenario::Loader,
    source::Reach,
};

/// The arguments of `expand`.
#[derive(clap::Args)]
pub struct Options {
    /// A program, or a scenario or a link for its program; `-` is standard input
    file: PathBuf,
    /// The language of a bare program, whatever its name and content say
    #[arg(long, ignore_case = true)]
    lang: Option<Language>,
}

pub fn expand(options: &Options, reach: Reach) -> Outcome {
    let mut loader = Loader { language: options.lang, is_stand_in: true, ..Loader::new(reach) };
    let scenario = match loader.link_in(&options.file)? {
        Some(link) => loader.open_link(&link)?,
        None => loader.open(&options.file)?,
    };
    terminal::report(&loader.diagnostics);
    let source = scenario.program.source();
    let bytes = match Expansion::of(scenario.language(), source) {
        Some(expansion) => expansion.text.into_bytes(),
        None if scenario.is_bare => source.form().encode(source.text()),
        None => source.text().into(),
    };
    terminal::print(|out| out.write_all(&bytes))?;
    Ok(Status::Success)
}
