//! `cratefort play`, and `cratefort` alone

use std::path::PathBuf;

use super::Outcome;
use crate::{
    lang::{Language, Rules},
    source::Reach,
};

/// The arguments of `play`.
#[derive(clap::Args, Default)]
pub struct Options {
    /// A scenario, a program, a pack, a link, brainfuck or a file of Sokoban levels [default: the gallery]
    file: Option<PathBuf>,
    /// Wait at turn 0
    #[arg(long)]
    paused: bool,
    /// How fast to play
    #[arg(long, value_name = "TURNS_PER_SECOND", value_parser = parse_speed, allow_negative_numbers = true)]
    speed: Option<f64>,
    /// The case to open [default: the scenario's first]
    #[arg(long, value_name = "NAME", requires = "file", allow_hyphen_values = true)]
    case: Option<String>,
    /// The program's input [default: the case's; with no case the window asks]
    #[arg(long, value_name = "TEXT", requires = "file", allow_hyphen_values = true)]
    input: Option<String>,
    /// The world's seed
    #[arg(long, value_name = "N", requires = "file", allow_negative_numbers = true)]
    seed: Option<i64>,
    /// The rules: fortress is for Armok, and sokoban for Sokolang
    #[arg(long, requires = "file", ignore_case = true)]
    rules: Option<Rules>,
    /// The language of a bare program, whatever its name and content say, or the one to compile brainfuck to
    #[arg(long, requires = "file", ignore_case = true)]
    lang: Option<Language>,
    /// Play this program, or this scenario's, in place of the scenario's own
    #[arg(long, value_name = "FILE", requires = "file")]
    program: Option<PathBuf>,
}

fn parse_speed(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&speed: &f64| speed > 0.0).ok_or("write a number above 0")
}

#[cfg(feature = "gui")]
pub fn play(options: &Options, reach: Reach) -> Outcome {
    use crate::{
        game,
        scenario::RunOptions,
        terrain::Seed,
        workspace::{Origin, Request},
    };

    let with_options = |usual: Request| {
        let program = options.program.as_deref().map(Origin::of_program).transpose()?;
        Ok::<_, crate::source::Diagnostics>(Request {
            program: program.or(usual.program),
            choice: RunOptions {
                case: options.case.clone().or(usual.choice.case),
                input: options.input.clone().or(usual.choice.input),
                seed: options.seed.map(Seed).or(usual.choice.seed),
                rules: options.rules,
                ..usual.choice
            },
            ..usual
        })
    };
    let request =
        options.file.as_deref().map(|file| Request::for_argument(file, options.lang, reach));
    let request = request.transpose()?.map(with_options).transpose()?;
    let launch = game::Launch { request, reach, paused: options.paused, speed: options.speed };
    Ok(match game::run(launch)? {
        game::Closing::ByUser => super::Status::Success,
        game::Closing::Interrupted => super::Status::Interrupted,
        game::Closing::Terminated => super::Status::Terminated,
    })
}

#[cfg(not(feature = "gui"))]
pub fn play(_: &Options, _: Reach) -> Outcome {
    let error = crate::source::Diagnostic::error("this build of Cratefort has no window");
    Err(error
        .help(
            "`cratefort run FILE` needs none; for the window, take the download without `no-window` in its name, or build without --no-default-features",
        )
        .into())
}
