//! `cratefort say`

use super::{Outcome, Status, terminal};
use crate::lang::{self, Language};

/// The arguments of `say`.
#[derive(clap::Args)]
pub struct Options {
    /// What the program is to write, up to 1,000 characters
    #[arg(allow_hyphen_values = true)]
    text: String,
    /// The language of the program
    #[arg(long, default_value = "armok", ignore_case = true)]
    lang: Language,
}

pub fn say(options: &Options) -> Outcome {
    let saying = lang::say::say(&options.text, options.lang)?;
    terminal::print(|out| out.write_all(saying.program.as_bytes()))?;
    Ok(Status::Success)
}
