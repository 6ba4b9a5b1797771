//! `cratefort pack`

use std::path::PathBuf;

use super::{Outcome, Status, members, output, terminal};
use crate::{
    scenario::{Audience, Format, Pack},
    source::{Diagnostic, Reach, counted, identity},
};

/// The arguments of `pack`.
#[derive(clap::Args)]
pub struct Options {
    /// A folder to search for .ron scenarios, or a pack
    folder: PathBuf,
    /// The .pack file to write; `-` is standard output
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// The title of its shelf [default: the folder's name]
    #[arg(long, value_name = "TITLE", allow_hyphen_values = true)]
    name: Option<String>,
    /// Leave out hidden cases and every solution, and write oracles' outputs out
    #[arg(long)]
    for_players: bool,
}

pub fn pack(options: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    let (folder, target) = (identity(&options.folder), &options.output);
    let is_pack =
        [target, &identity(target)].iter().all(|path| Format::of_path(path) == Some(Format::Pack));
    if !is_pack && target != output::STDOUT {
        return Err(Diagnostic::error(format!("{} is not the name of a pack", target.display()))
            .help("end it in `.pack`; nothing was changed")
            .into());
    }
    if identity(target) == folder {
        return Err(Diagnostic::error("the pack would replace the one that it is made from")
            .help("give -o another name")
            .into());
    }
    let scenarios = members::load_by_stem(&options.folder, reach)?;
    let usual_name = || match Pack::in_argument(&options.folder) {
        Ok(Some(pack)) => pack.name,
        _ => folder.file_name().unwrap_or_default().to_string_lossy().into_owned(),
    };
    let audience = if options.for_players { Audience::Players } else { Audience::Judges };
    let pack = Pack::of(&options.name.clone().unwrap_or_else(usual_name), &scenarios, audience)?;
    output::write(target, pack.file.text().as_bytes())?;
    let secrets = if options.for_players { "no solution" } else { "their solutions" };
    terminal::note(&format!(
        "wrote {} to {}, with {secrets}",
        counted(scenarios.len(), "scenario"),
        output::name(target)
    ));
    Ok(Status::Success)
}
