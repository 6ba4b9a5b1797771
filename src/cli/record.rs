//! `cratefort record`

use std::{path::PathBuf, time::Duration};

use glam::uvec2;

use super::{
    Outcome, output,
    run::{Choice, Prepared, Reporting},
    terminal,
};
use crate::{
    platform::{Deadline, Work},
    scene::{Filming, Recording},
    sim::{Halt, Input, Simulation, Streams, Turn},
    source::{Reach, counted, printable},
};

/// An animation has to end, even where the program does not.
const DEFAULT_MAX_TURNS: Turn = Turn(100_000);
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);
const SIDES: std::ops::RangeInclusive<u32> = 64..=4096;

/// The arguments of `record`.
#[derive(clap::Args)]
pub struct Options {
    /// The GIF to write
    #[arg(short, long, value_name = "OUT.gif")]
    output: PathBuf,
    /// The GIF's size in pixels [default: 768x432]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<(u32, u32)>,
    /// Speed a long run up to last this many seconds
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

fn parse_size(text: &str) -> Result<(u32, u32), String> {
    let size = super::world::parse_size(text)
        .ok()
        .filter(|(width, height)| SIDES.contains(width) && SIDES.contains(height));
    size.ok_or_else(|| {
        format!(
            "write a width and height from {} to the limit of {}, like 768x432",
            SIDES.start(),
            SIDES.end()
        )
    })
}

pub fn record(options: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    let Prepared { mut setup, input, max_turns, goal_tiles, files_read } =
        options.choice.prepare(reach)?;
    output::prepare("-o", &options.output, &files_read)?;
    let mut simulation = Simulation::new(setup.clone())?;
    // The input is kept, because the run is made again for the pictures.
    let input = input.map(|input| Input { is_kept: true, ..input });
    simulation.connect(Streams { input, writer: None });
    options.reporting.drive(&mut simulation, max_turns.unwrap_or(DEFAULT_MAX_TURNS));
    if !matches!(simulation.view().halt(), Some(Halt::Broken(_) | Halt::PipeClosed)) {
        setup.input += simulation.view().kept_input();
        let size =
            options.size.map_or(Recording::DEFAULT_SIZE, |(width, height)| uvec2(width, height));
        let recording = Recording {
            setup,
            edits: Vec::new(),
            interests: goal_tiles,
            last_turn: simulation.turn(),
            most_seconds: options.seconds,
            size,
        };
        let bar = terminal::progress_bar("recording", recording.frame_count());
        let mut filming = Filming::new(recording, &options.output)?;
        let saved = loop {
            match filming.advance(Deadline::after(BETWEEN_REPORTS)) {
                Some(saved) => break saved,
                None => bar.set_position(filming.frames_done),
            }
        };
        bar.finish_and_clear();
        saved?;
        terminal::note(&format!(
            "wrote {}: {}",
            printable(&options.output.to_string_lossy()),
            counted(filming.frames_done, "frame")
        ));
    }
    options.reporting.conclude(simulation.view())
}
