//! `cratefort diagram`

use std::path::PathBuf;

use glam::UVec2;

use super::{
    Outcome, output,
    record::{BETWEEN_REPORTS, parse_size, play_out},
    run::{Choice, Reporting},
    terminal,
};
use crate::{
    lang::Language,
    platform::{Deadline, Work},
    scene::{Diagram, Drawing, Outline},
    sim::Budget,
    source::{Diagnostic, Reach, grouped},
};

/// A run that has not ended after this many orders is taken to be endless.
const MOST_ORDERS: u64 = 1 << 28;
/// A picture with a shorter side has small letters.
const SIDE_FOR_LARGE_LETTERS: u32 = 480;

/// The arguments of `diagram`.
#[derive(clap::Args)]
pub struct Options {
    /// The PNG to write; `-` is standard output
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
    /// The picture's size in pixels [default: 960x720]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<UVec2>,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    reporting: Reporting,
}

pub fn draw(Options { output: path, size, choice, reporting }: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    output::refuse_sharing("-o", Some(path), reporting.json.then_some("--json"))?;
    let prepared = choice.prepare(reach)?;
    if prepared.setup.land.program.language() != Language::Armok {
        let error = Diagnostic::error("`diagram` draws only Armok, and this program is Sokolang");
        return Err(error
            .help("its map is not one row; `cratefort record` makes a GIF of it")
            .into());
    }
    output::prepare_picture("-o", path, "PNG", &prepared.files_read)?;
    let (setup, simulation) = play_out(prepared, reporting, MOST_ORDERS)?;
    if let Some(setup) = setup {
        let size = size.unwrap_or(Diagram::DEFAULT_SIZE);
        let is_large = size.min_element() >= SIDE_FOR_LARGE_LETTERS;
        let mut drawing = Drawing::new(Outline {
            setup,
            edits: Vec::new(),
            start: reporting.start(),
            last_turn: simulation.turn(),
            budget: Budget::to_repeat(simulation.view().work()),
            size,
            scale: if is_large { Diagram::DEFAULT_SCALE } else { 1 },
        })?;
        let bar = terminal::progress_bar("drawing", 100);
        let diagram = loop {
            match drawing.advance(Deadline::after(BETWEEN_REPORTS)) {
                Some(diagram) => break diagram,
                None => bar.set_position((100.0 * drawing.progress()) as u64),
            }
        };
        bar.finish_and_clear();
        output::write(path, &diagram?.picture.png())?;
        let [first, last] = [reporting.start() + 1, simulation.turn()].map(|turn| turn.0);
        let turns = format!("turns {} to {}", grouped(first.min(last)), grouped(last));
        terminal::note(&format!("wrote {}: {turns}", output::name(path)));
    }
    reporting.conclude(simulation.view())
}
