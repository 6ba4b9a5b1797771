//! The facts behind a failure, found by running the case again with events on.

use std::path::Path;

use serde::Serialize;

use super::Job;
use crate::{
    cli::shell::Shell,
    scenario::Verdict,
    scene,
    sim::{EventKind, Halt, RunView, Simulation, Turn, TurnEvent, keep_recent},
    source::{Diagnostic, Reach, counted},
};

const TURNS_SHOWN: u64 = 5;
const MOST_EVENTS_SHOWN: usize = 12;
const MOST_DEATHS_SHOWN: usize = 8;

/// What a report says of a failure, beyond the checks that it missed.
#[derive(Default, Serialize)]
pub struct Explanation {
    pub first_wrong_character: Option<Difference>,
    #[serde(skip)]
    pub error: Option<Diagnostic>,
    pub deaths: Vec<String>,
    pub last_turns: Vec<String>,
    pub picture: Vec<String>,
    /// Opens the window on this case.
    pub command: String,
}

/// The first character in which the output is not the expected one.
#[derive(Serialize)]
pub struct Difference {
    /// Counted in characters, from 1.
    pub position: usize,
    pub expected: Option<char>,
    pub actual: Option<char>,
    /// When, by whom and where in the source it was written. None of them, if it never was.
    pub turn: Option<Turn>,
    pub writer: Option<String>,
    pub place: Option<String>,
}

impl Explanation {
    pub fn new(job: Job, verdict: &Verdict, program: Option<&Path>, reach: Reach) -> Self {
        let command = play_command(job, verdict, program, reach);
        let start =
            || Simulation::new(job.scenario.setup(verdict.seed, &job.case.input).ok()?).ok();
        let Some(mut simulation) = start().filter(|_| verdict.broken.is_none()) else {
            return Self { command, error: verdict.broken.clone(), ..Self::default() };
        };
        simulation.advance_to(verdict.turns.earlier(TURNS_SHOWN));
        simulation.report_events(true);
        let mut events = Vec::new();
        while simulation.is_before(verdict.turns) {
            simulation.advance_toward(verdict.turns);
            keep_recent(&mut events, simulation.take_events());
        }
        let last_events = &events[events.len().saturating_sub(MOST_EVENTS_SHOWN)..];
        let difference =
            job.case.output.as_ref().and_then(|expected| difference(expected, verdict, start()?));
        Self {
            first_wrong_character: difference,
            error: simulation.view().halt().and_then(Halt::diagnostic).cloned(),
            deaths: deaths(simulation.view()),
            last_turns: last_events
                .iter()
                .map(|event| format!("turn {}: {event}", event.turn))
                .collect(),
            picture: scene::text::of_run(simulation.view()),
            command,
        }
    }
}

fn difference(expected: &str, verdict: &Verdict, simulation: Simulation) -> Option<Difference> {
    let same = expected.chars().zip(verdict.output.chars()).take_while(|(a, b)| a == b);
    let (characters, bytes) = same.fold((0, 0), |(characters, bytes), (letter, _)| {
        (characters + 1, bytes + letter.len_utf8())
    });
    let expected = expected[bytes..].chars().next();
    let actual = verdict.output[bytes..].chars().next();
    let program = simulation.view().program().clone();
    let event = actual.and_then(|_| event_that_wrote(simulation, bytes, verdict.turns));
    let span = event.as_ref().and_then(|event| program.span_of(event.instruction?));
    (expected != actual).then(|| Difference {
        position: characters + 1,
        expected,
        actual,
        turn: event.as_ref().map(|event| event.turn),
        writer: event.map(|event| event.actor.name.to_string()),
        place: span.map(|span| program.source().locate(span)),
    })
}

fn event_that_wrote(mut simulation: Simulation, byte: usize, last: Turn) -> Option<TurnEvent> {
    simulation.report_events(true);
    let mut written = 0;
    while simulation.is_before(last) {
        simulation.advance_toward(last);
        for event in simulation.take_events() {
            if event.kind() == EventKind::Wrote {
                written += event.text().map_or(0, str::len);
                if written > byte {
                    return Some(event);
                }
            }
        }
    }
    None
}

fn deaths(run: RunView) -> Vec<String> {
    let dwarves = run.cave().into_iter().flat_map(|cave| cave.dwarves());
    let mut dead = dwarves.filter_map(|dwarf| Some((dwarf, dwarf.life.death()?)));
    let lines = dead.by_ref().take(MOST_DEATHS_SHOWN).map(|(dwarf, death)| {
        format!(
            "dwarf {} on tile {}, turn {}: {}",
            dwarf.id,
            dwarf.tile.x,
            death.turn,
            death.cause.story()
        )
    });
    let mut lines: Vec<_> = lines.collect();
    lines.extend(
        Some(dead.count())
            .filter(|&more| more > 0)
            .map(|more| format!("and {} more", counted(more, "dwarf"))),
    );
    lines
}

fn play_command(job: Job, verdict: &Verdict, program: Option<&Path>, reach: Reach) -> String {
    let mut words =
        vec!["cratefort".into(), "play".into(), Shell::LOCAL.word(&job.argument.to_string_lossy())];
    if !job.scenario.document.cases.is_empty() {
        words.extend(["--case".into(), Shell::LOCAL.word(&job.case.name)]);
    }
    if job.case.seeds.is_some() {
        words.extend(["--seed".into(), verdict.seed.to_string()]);
    }
    match program {
        Some(program) => {
            words.extend(["--program".into(), Shell::LOCAL.word(&program.to_string_lossy())])
        }
        // A challenge would open on the player's draft, and its own file stands for its reference.
        None if job.scenario.starter.is_some() => {
            words.extend(["--program".into(), words[2].clone()])
        }
        None => {}
    }
    words.extend((reach == Reach::Anywhere).then(|| "--allow-outside".into()));
    words.join(" ")
}
