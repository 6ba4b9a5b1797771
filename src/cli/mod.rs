//! The command line: one file for each command.

mod annotations;
mod check;
mod compile;
mod deaths;
mod diagram;
mod expand;
mod files;
mod import;
mod jobs;
mod judge;
mod lock;
mod lsp;
mod markdown;
mod members;
mod names;
mod new;
mod output;
mod pack;
mod play;
mod record;
mod run;
mod say;
mod share;
mod shell;
mod spelling;
mod status;
mod terminal;
mod test;
mod trace;
mod unpack;
mod values;
mod world;

use std::{ffi::OsString, path::Path, process::ExitCode};

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

pub(super) use self::status::{Outcome, Status};
#[cfg(feature = "fuzz")]
pub(super) use self::test::baseline::Baseline;
use crate::{
    platform::{self, console},
    source::Reach,
};

/// Watch, debug and test programs in Armok and Sokolang. With no command, opens the window on the
/// gallery. A FILE is a scenario (.ron), an Armok program (.armok, .df) or a Sokolang program
/// (.soko); `-` is standard input, and a link or F.pack/NAME.ron will do too.
#[derive(Parser)]
#[command(name = "cratefort", version, max_term_width = 100, after_help = EXIT_STATUS)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Let a scenario's paths and imports reach outside its own folder
    #[arg(long, global = true, display_order = 100)]
    allow_outside: bool,
}

const EXIT_STATUS: &str = "Exit status: 0 the program finished, or all passed; 1 it ended another way, or a case failed; \
2 bad usage, or a file or world that can't be loaded or evaluated.";

#[derive(Subcommand)]
enum Command {
    /// Open the window on a file, and follow the file as it changes
    Play(play::Options),
    /// Run a program without a window
    Run(run::Options),
    /// Run every case of every scenario under the paths
    Test(test::Options),
    /// Rank entrants on a challenge, a folder of them, or a pack
    Judge(judge::Options),
    /// Write a folder's scenarios as one file, which opens as a shelf
    Pack(pack::Options),
    /// Write each scenario of a pack as a file of its own
    Unpack(unpack::Options),
    /// Report errors and warnings, and run nothing
    Check(check::Options),
    /// Show a world: a .world file, a scenario's, or an expression
    World(world::Options),
    /// Write a run's animation as a GIF, with no display
    Record(record::Options),
    /// Draw a whole Armok run as a PNG: tiles across, turns down
    Diagram(diagram::Options),
    /// Print a link that holds a whole scenario or program
    Share(share::Options),
    /// Write a small commented scenario to start from
    New(new::Options),
    /// Write a challenge for each Sokoban level in a file
    Import(import::Options),
    /// Print a program that writes a text
    Say(say::Options),
    /// Print a program that does what a brainfuck program does
    Compile(compile::Options),
    /// Print a program in shorthand as plain Armok or Sokolang
    Expand(expand::Options),
    /// Serve the Language Server Protocol to an editor, on standard input and output
    Lsp(lsp::Options),
    /// Print a script that completes commands in a shell
    Completions {
        /// The shell that the script is for
        shell: clap_complete::Shell,
    },
}

/// Ends the help of the program, and that of each command, with its place in the manual.
fn with_ways_to_manual(program: clap::Command) -> clap::Command {
    let folder = platform::manual();
    let with_way = |command: clap::Command, page: &str, anchor: &str| {
        let way = match &folder {
            Some(folder) => format!("Manual: {folder}/{page}.html{anchor}"),
            None => {
                format!("Manual: docs/{page}.md{anchor} in the source, or `manual` in a download")
            }
        };
        let earlier = command.get_after_help().map(|text| format!("{text}\n\n"));
        command.after_help(earlier.unwrap_or_default() + &way)
    };
    with_way(program, "index", "").mut_subcommands(|command| match command.get_name() {
        "import" => with_way(command, "sokoban", "#importing"),
        "compile" => with_way(command, "brainfuck", ""),
        "lsp" => with_way(command, "editors", ""),
        name => {
            let anchor = format!("#{name}");
            with_way(command, "commands", &anchor)
        }
    })
}

/// Runs the `cratefort` command with these arguments, of which the first is its own name.
pub fn main(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let mut arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let is_from_desktop = console::is_for_us_alone();
    // A file that is dropped on the program, or opened with it, comes with no command.
    if is_from_desktop && matches!(&arguments[..], [_, file] if Path::new(file).is_file()) {
        arguments.insert(1, "play".into());
    }
    let matches = with_ways_to_manual(Arguments::command()).try_get_matches_from(arguments);
    let parsed = matches.and_then(|matches| Arguments::from_arg_matches(&matches));
    let Arguments { command, allow_outside } = match parsed {
        Ok(arguments) => arguments,
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(usage.exit_code() as u8);
        }
    };
    let reach = if allow_outside { Reach::Anywhere } else { Reach::OwnFolder };
    let command = command.unwrap_or(Command::Play(play::Options::default()));
    let has_no_console = is_from_desktop && matches!(command, Command::Play(_));
    if has_no_console {
        console::close();
    }
    let outcome = match command {
        Command::Play(options) => play::play(&options, reach),
        Command::Run(options) => run::run(&options, reach),
        Command::Test(options) => test::test(&options, reach).inspect_err(annotations::mark_all),
        Command::Check(options) => check::check(&options, reach).inspect_err(annotations::mark_all),
        Command::Judge(options) => judge::judge(&options, reach),
        Command::Pack(options) => pack::pack(&options, reach),
        Command::Unpack(options) => unpack::unpack(&options, reach),
        Command::World(options) => world::show(&options, reach),
        Command::Record(options) => record::record(&options, reach),
        Command::Diagram(options) => diagram::draw(&options, reach),
        Command::Share(options) => share::share(&options, reach),
        Command::New(options) => new::create(&options),
        Command::Import(options) => import::import(&options, reach),
        Command::Say(options) => say::say(&options),
        Command::Compile(options) => compile::compile(&options, reach),
        Command::Expand(options) => expand::expand(&options, reach),
        Command::Lsp(_) => lsp::serve(reach),
        Command::Completions { shell } => completions(shell),
    };
    let status = outcome.unwrap_or_else(|diagnostics| {
        if has_no_console {
            console::alert(&diagnostics.render(false));
        } else {
            terminal::report(&diagnostics);
        }
        Status::Unusable
    });
    ExitCode::from(status as u8)
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "cratefort", &mut script);
    terminal::print(|out| out.write_all(&script))?;
    Ok(Status::Success)
}
