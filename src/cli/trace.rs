//! The trace of a run: which events it has, and their lines.

use std::io::{self, Write};

use super::terminal;
use crate::{
    lang::{Language, Work, WorkshopKind},
    sim::{Actor, Happening, Turn, TurnEvent},
    source::{Diagnostic, Position, shortened},
    terrain::Tile,
};

/// Armok's workshops with a formula add their own.
const ARMOK_KINDS: &str = "walked mined dumped built removed read wrote ordered jailed freed loitered pulled_lever bore died";
const SOKOLANG_KINDS: &str =
    "walked pushed pulled blocked switched waited transferred commanded read wrote";

/// How a trace is written.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum TraceFormat {
    Text,
    #[value(alias = "jsonl")]
    Json,
}

/// Refuses a kind of event that no program in `language` has, since it would match nothing.
pub fn check_kinds(kinds: &[String], language: Language) -> Result<(), Diagnostic> {
    let formulas = WorkshopKind::ALL.iter().filter_map(|kind| match &kind.facts().work {
        Work::Calculate(formula) => Some(formula.event),
        _ => None,
    });
    let known: Vec<_> = match language {
        Language::Armok => ARMOK_KINDS.split(' ').chain(formulas).collect(),
        Language::Sokolang => SOKOLANG_KINDS.split(' ').collect(),
    };
    let unknown = kinds.iter().find(|&kind| kind != "end" && !known.contains(&kind.as_str()));
    unknown.map_or(Ok(()), |kind| {
        let message = format!("--only: {language} has no event `{}`", shortened(kind, 40));
        Err(Diagnostic::error(message).help(format!("its events are {}", known.join(", "))))
    })
}

/// Whether `event` is of one of `kinds`, which are named as in JSON. With none, every event is.
pub fn is_among(event: &TurnEvent, kinds: &[String]) -> bool {
    let is_named = |json: serde_json::Value| kinds.iter().any(|kind| json["event"] == *kind);
    kinds.is_empty() || serde_json::to_value(&event.happening).is_ok_and(is_named)
}

/// Writes the line of `event`, whose order or action stands at `place`.
pub fn write(
    out: &mut impl Write,
    format: TraceFormat,
    event: &TurnEvent,
    place: Option<Position>,
) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Line<'a> {
        turn: Turn,
        actor: Actor,
        #[serde(flatten)]
        tile: Tile,
        #[serde(flatten)]
        happening: &'a Happening,
        line: Option<usize>,
        column: Option<usize>,
    }

    match format {
        TraceFormat::Text => {
            let place = place.map(|place| place.to_string()).unwrap_or_default();
            writeln!(out, "turn {:<7} {place:<8} {event}", event.turn.0)
        }
        TraceFormat::Json => {
            let &TurnEvent { turn, actor, tile, ref happening, .. } = event;
            let (line, column) = place.map(|place| (place.line, place.column)).unzip();
            terminal::write_json(out, &Line { turn, actor, tile, happening, line, column })
        }
    }
}
