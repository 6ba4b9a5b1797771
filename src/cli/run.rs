//! `cratefort run`

use std::{
    fs::File,
    io::{self, BufWriter, IsTerminal, Write},
    path::PathBuf,
};

use super::{
    Outcome, Status, deaths, terminal,
    trace::{self, TraceFormat},
};
use crate::{
    lang::{Language, Rules},
    scenario::{Case, Link, Loader},
    sim::{
        End, Halt, Input, Problem, Report, RunView, Setup, Simulation, Streams, Turn, armok::Cause,
    },
    source::{Diagnostic, Diagnostics, Lines, Reach, counted},
    terrain::Seed,
};

/// What to run, and under which conditions. Flags win over a link's options, those over the
/// case, and the case over the scenario.
#[derive(clap::Args)]
pub struct Choice {
    /// A scenario, a program or a link; `-` is standard input
    pub file: PathBuf,
    /// The case to run, or `#N` for the N-th [default: the scenario's first]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    case: Option<String>,
    /// The program's input [default: the case's, or with no case standard input]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// Take the program's input from a file; `-` is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "input")]
    input_file: Option<PathBuf>,
    /// Stop after this many turns [default: the case's limit, or none]
    #[arg(long, value_name = "N")]
    max_turns: Option<u64>,
    /// The world's seed
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<i64>,
    /// The rules: fortress is for Armok, and sokoban for Sokolang
    #[arg(long, ignore_case = true)]
    rules: Option<Rules>,
    /// The language of a bare program, whatever its name and content say
    #[arg(long, ignore_case = true)]
    lang: Option<Language>,
    /// Run this program in place of the scenario's own
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
}

/// The flags that say what is printed about a run.
#[derive(clap::Args)]
pub struct Reporting {
    /// Print the final state as one JSON object, in place of the output
    #[arg(long)]
    pub json: bool,
    /// Print a line for each event on stderr; `--trace=json` prints JSON Lines
    #[arg(long, value_name = "FORMAT", num_args = 0..=1, require_equals = true, default_missing_value = "text")]
    trace: Option<TraceFormat>,
    /// Leave the turns before N out of the trace or the picture
    #[arg(long, value_name = "N")]
    from: Option<u64>,
    /// Trace only these kinds of event, named as in `--trace=json`, such as `wrote,died`
    #[arg(long, value_name = "KIND,…", value_delimiter = ',', requires = "trace")]
    only: Vec<String>,
}

/// The arguments of `run`.
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    reporting: Reporting,
}

/// A run that is ready to start.
pub struct Prepared {
    pub setup: Setup,
    pub input: Option<Input>,
    /// The paths of all that it reads. `-` is standard input.
    pub files_read: Vec<PathBuf>,
    pub max_turns: Option<Turn>,
    pub goal_tiles: Vec<crate::terrain::Tile>,
}

impl Choice {
    /// Loads the files, shows their warnings, and settles the seed, input and limit.
    pub fn prepare(&self, reach: Reach) -> Result<Prepared, Diagnostics> {
        let mut loader = Loader { language: self.lang, ..Loader::new(reach) };
        let (mut scenario, link) = match loader.link_in(&self.file)? {
            Some(link) => (loader.open_link(&link)?, link),
            None => (loader.open(&self.file)?, Link::default()),
        };
        if let Some(path) = &self.program {
            scenario = scenario.with_program(loader.open_program(path)?)?;
        }
        terminal::report(&loader.diagnostics);
        if let Some(rules) = self.rules {
            scenario.use_rules(rules);
        }
        let case = scenario.case(self.case.as_deref().or(link.case.as_deref()))?;
        let seed = self.seed.map(Seed).or(link.seed).unwrap_or(scenario.seeds(case).from);
        let usual_input = link.input.or(case.map(|case| scenario.input_of(case, seed)));
        let mut files_read = loader.watched;
        let (text, input) = match (&self.input, &self.input_file, &usual_input) {
            (Some(text), ..) => (text.as_str(), None),
            (None, Some(path), _) => {
                files_read.push(path.clone());
                ("", Some(open_input_file(path)?))
            }
            (None, None, Some(text)) => (text.as_str(), None),
            (None, None, None) => {
                files_read.push("-".into());
                ("", Some(Input::new(io::stdin())))
            }
        };
        let setup = scenario.setup(seed, text)?;
        let max_turns = self.max_turns.map(Turn).or(case.map(Case::turn_limit));
        Ok(Prepared { setup, input, files_read, max_turns, goal_tiles: scenario.goal_tiles(case) })
    }
}

fn open_input_file(path: &std::path::Path) -> Result<Input, Diagnostic> {
    if path == "-" {
        return Ok(Input::new(io::stdin()));
    }
    let unreadable = |cause| Diagnostic::error(format!("can't read {}: {cause}", path.display()));
    File::open(path).map(Input::new).map_err(unreadable)
}

pub fn run(options: &Options, reach: Reach) -> Outcome {
    if options.reporting.from.is_some() && options.reporting.trace.is_none() {
        let error = Diagnostic::error("`run` takes --from only with --trace");
        return Err(error
            .help("it leaves turns out of the trace, and the output is always whole")
            .into());
    }
    let Prepared { setup, input, max_turns, .. } = options.choice.prepare(reach)?;
    let mut simulation = Simulation::new(setup)?;
    let writer = (!options.reporting.json).then(|| Box::new(io::stdout()) as _);
    simulation.connect(Streams { input, writer });
    options.reporting.drive(&mut simulation, max_turns.unwrap_or(Turn::NEVER))?;
    options.reporting.conclude(simulation.view())
}

impl Reporting {
    /// The last turn that is left out.
    pub fn start(&self) -> Turn {
        Turn(self.from.unwrap_or_default()).earlier(1)
    }

    /// Runs to `limit`, tracing if that is asked for.
    pub fn drive(&self, simulation: &mut Simulation, limit: Turn) -> Result<(), Diagnostic> {
        let program = simulation.view().program().clone();
        trace::check_kinds(&self.only, program.language())?;
        simulation.advance_to(self.trace.map_or(limit, |_| limit.min(self.start())));
        let Some(format) = self.trace else { return Ok(()) };
        simulation.report_events(true);
        let lines = Lines::of(program.source());
        let mut out = BufWriter::new(io::stderr());
        while simulation.is_before(limit) {
            // Turn by turn, so that the trace is up to date when the program waits for input.
            simulation.advance_toward(simulation.turn() + 1);
            let events = simulation.take_events();
            let mut wanted = events.iter().filter(|event| trace::is_among(event, &self.only));
            let written = wanted.try_for_each(|event| {
                let span = event.instruction.and_then(|instruction| program.span_of(instruction));
                trace::write(&mut out, format, event, span.map(|span| lines.position(span)))
            });
            if written.and_then(|()| out.flush()).is_err() {
                simulation.close_pipe();
            }
        }
        Ok(())
    }

    /// Prints the report and the summary of a run that is over, and gives its status.
    pub fn conclude(&self, run: RunView) -> Outcome {
        match run.halt() {
            Some(Halt::PipeClosed) => return Ok(Status::Success),
            Some(Halt::Broken(cause)) => return Err(Diagnostic::clone(cause).into()),
            _ => {}
        }
        if self.json {
            terminal::print_json(&Report::of(run))?;
        } else if run.is_mid_line() && io::stdout().is_terminal() {
            terminal::note("");
        }
        let end = run.end();
        let turns = counted(run.turn().0, "turn");
        let error = run.halt().and_then(Halt::diagnostic);
        if self.trace == Some(TraceFormat::Json) {
            let summary = serde_json::json!({"event": "end", "end": end.key(), "turn": run.turn(), "error": error.map(Problem::of)});
            let _ = terminal::write_json(&mut io::stderr(), &summary);
        } else {
            if let Some(first) = self.from.filter(|&first| first > run.turn().0.max(1)) {
                terminal::note(&format!("--from {first} leaves nothing: the run has {turns}"));
            }
            for death in deaths::lines(run, |cause| cause != Cause::Melancholy) {
                terminal::note(&format!("died: {death}"));
            }
            terminal::report(&error.cloned().map(Diagnostics::from).unwrap_or_default());
            terminal::note(&format!(
                "{end} {} {turns}",
                if end == End::Finished { "in" } else { "after" }
            ));
        }
        Ok(if end == End::Finished { Status::Success } else { Status::Failed })
    }
}
