//! `cratefort pack`

use std::path::PathBuf;

use super::{Outcome, Status, members::Collection, output, terminal};
use crate::{
    scenario::{Audience, Format, Pack, StarterResult},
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
    /// Write only what players may see: no solution, no hidden case, and examples for each oracle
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
    let collection = Collection::load(&options.folder, reach)?;
    if output::is_among(target, &collection.files_read) {
        return Err(Diagnostic::error("the pack would replace the one that it is made from")
            .help("give -o another name; nothing was changed")
            .into());
    }
    let usual_name = || match Pack::in_argument(&options.folder) {
        Ok(Some(pack)) => pack.name,
        _ => folder.file_name().unwrap_or_default().to_string_lossy().into_owned(),
    };
    let audience = if options.for_players { Audience::Players } else { Audience::Judges };
    let soundness = collection.survey(None);
    let name = options.name.clone().unwrap_or_else(usual_name);
    let made = Pack::of(&name, &collection.scenarios, audience)?;
    terminal::report(&made.warnings);
    output::write(target, made.pack.file.text().as_bytes())?;
    let has_starter =
        |result| soundness.iter().any(|found| found.starter.as_ref() == Some(&result));
    let secrets = match audience {
        Audience::Judges => "their solutions",
        Audience::Players if has_starter(StarterResult::Wins) => "a starter that is a solution",
        Audience::Players if has_starter(StarterResult::TooCostly) => {
            "a starter that may be a solution"
        }
        Audience::Players => "no solution",
    };
    let count = counted(made.pack.members.len(), "scenario");
    terminal::note(&format!("wrote {count} to {}, with {secrets}", output::name(target)));
    Ok(Status::Success)
}
