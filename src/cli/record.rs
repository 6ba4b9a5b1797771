//! `cratefort record`

use std::{
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use glam::UVec2;

use super::{
    Outcome, output,
    run::{Choice, Prepared, Reporting},
    terminal,
};
use crate::{
    platform::{Deadline, SpooledFile, Work},
    scene::{EndSearch, Filming, FilmingError, Recording},
    sim::{Budget, Halt, Input, Setup, Simulation, Streams},
    source::{Diagnostic, Reach, counted, unwritable},
};

/// A picture has to end, even where the program does not.
const ENDLESS_TURNS: u64 = 100_000;
pub(super) const BETWEEN_REPORTS: Duration = Duration::from_millis(100);
const SIDES: std::ops::RangeInclusive<u32> = 64..=4096;

/// The arguments of `record`.
#[derive(clap::Args)]
pub struct Options {
    /// The GIF to write; `-` is standard output
    #[arg(short, long, value_name = "OUT.gif")]
    output: PathBuf,
    /// The GIF's size in pixels [default: 768x432]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<UVec2>,
    /// The longest that the GIF may last; a long run is sped up
    #[arg(long, value_name = "N", default_value_t = Recording::DEFAULT_SECONDS, value_parser = parse_seconds)]
    seconds: f64,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    reporting: Reporting,
}

fn parse_seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.1..=600.0).contains(seconds));
    seconds.ok_or("write a number from 0.1 to the limit of 600")
}

pub(super) fn parse_size(text: &str) -> Result<UVec2, String> {
    let size = super::values::parse_size(text)
        .ok()
        .filter(|(width, height)| SIDES.contains(width) && SIDES.contains(height));
    size.map(UVec2::from).ok_or_else(|| {
        let (least, most) = (SIDES.start(), SIDES.end());
        format!("write a width and height from {least} to the limit of {most}, like 768x432")
    })
}

pub fn record(options: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    let report = options.reporting.json.then_some("--json");
    output::refuse_sharing("-o", Some(&options.output), report)?;
    let prepared = options.choice.prepare(reach)?;
    output::prepare_picture("-o", &options.output, "GIF", &prepared.files_read)?;
    let interests = prepared.goal_tiles.clone();
    let (setup, simulation) = play_out(prepared, &options.reporting, EndSearch::MOST_ORDERS)?;
    if let Some(setup) = setup {
        let recording = Recording {
            setup,
            edits: Vec::new(),
            interests,
            start: options.reporting.start(),
            last_turn: simulation.turn(),
            budget: Budget::to_repeat(simulation.view().work()),
            most_seconds: options.seconds,
            size: options.size.unwrap_or(Recording::DEFAULT_SIZE),
        };
        let frames = counted(recording.frame_count(), "frame");
        write_gif(recording, &options.output)?;
        terminal::note(&format!("wrote {}: {frames}", output::name(&options.output)));
    }
    options.reporting.conclude(simulation.view())
}

/// Plays the run for a picture. With no turn limit, it goes to its end if that comes within `most_orders`.
///
/// Gives the run, and what repeats it with the input that it has read, unless it has broken off.
pub(super) fn play_out(
    Prepared { mut setup, input, max_turns, .. }: Prepared,
    reporting: &Reporting,
    most_orders: u64,
) -> Result<(Option<Setup>, Simulation), Diagnostic> {
    let mut simulation = Simulation::new(setup.clone())?;
    let input = input.map(|input| Input { is_kept: true, ..input });
    simulation.connect(Streams { input, writer: None });
    let cut_off = reporting.start() + ENDLESS_TURNS;
    reporting.drive(&mut simulation, max_turns.unwrap_or(cut_off))?;
    let run = simulation.view();
    if max_turns.is_none() && run.halt().is_none() && run.work() < most_orders {
        // Only this run has the input, so it does the search, and a new one is reported.
        let mut search = EndSearch::new(simulation, &[], most_orders);
        let end = search.advance(Deadline::NEVER).flatten();
        setup.input += search.run().kept_input();
        drop(search);
        simulation = Simulation::new(setup.clone())?;
        simulation.advance_to(cut_off);
        reporting.drive(&mut simulation, end.unwrap_or(cut_off))?;
    }
    let run = simulation.view();
    let has_broken_off = matches!(run.halt(), Some(Halt::Broken(_) | Halt::PipeClosed));
    if !has_broken_off && reporting.start().0 >= run.turn().0.max(1) {
        let (first, turns) = (reporting.start().0 + 1, counted(run.turn().0, "turn"));
        return Err(Diagnostic::error(format!(
            "--from {first} leaves nothing: the run has {turns}"
        )));
    }
    setup.input += run.kept_input();
    Ok(((!has_broken_off).then_some(setup), simulation))
}

fn write_gif(recording: Recording, path: &Path) -> Result<(), Diagnostic> {
    if path == output::STDOUT {
        return match film(Filming::new(recording, BufWriter::new(io::stdout()))?) {
            Ok(mut out) => terminal::settle(out.flush()),
            Err(FilmingError::Unwritable(cause)) => terminal::settle(Err(cause)),
            Err(FilmingError::TooCostly(error)) => Err(error),
        };
    }
    let file = SpooledFile::create(path).map_err(|cause| unwritable(path, cause))?;
    let file = film(Filming::new(recording, file)?).map_err(|error| error.about(path))?;
    file.commit().map_err(|cause| unwritable(path, cause))
}

fn film<Out: Write>(mut filming: Filming<Out>) -> Result<Out, FilmingError> {
    let bar = terminal::progress_bar("recording", filming.frame_count());
    loop {
        if let Some(result) = filming.advance(Deadline::after(BETWEEN_REPORTS)) {
            bar.finish_and_clear();
            return result;
        }
        bar.set_position(filming.frames_done);
    }
}
