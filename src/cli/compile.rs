//! `cratefort compile`

use std::path::PathBuf;

use super::{Outcome, Status, terminal};
use crate::{
    lang::{Language, brainfuck},
    scenario::Loader,
    source::Reach,
};

/// The arguments of `compile`.
#[derive(clap::Args)]
pub struct Options {
    /// A brainfuck program, or `-` for standard input
    file: PathBuf,
    /// The language to compile it to
    #[arg(long, default_value = "armok", ignore_case = true)]
    lang: Language,
}

pub fn compile(options: &Options, reach: Reach) -> Outcome {
    let source = Loader::new(reach).read(&options.file)?;
    let program = brainfuck::compile(&source, options.lang)?;
    terminal::print(|out| out.write_all(program.as_bytes()))?;
    terminal::report(&brainfuck::note_on_input(&source, options.lang).into_iter().collect());
    Ok(Status::Success)
}
