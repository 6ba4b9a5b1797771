//! The report for scripts.

use std::{
    io::{self, Read, Seek, SeekFrom, Write},
    ops::Range,
    sync::{Mutex, PoisonError},
    time::Duration,
};

use serde::Serialize;
use serde_json::{Value, json};
use tempfile::SpooledTempFile;

use super::{
    baseline::LONGEST_NAME,
    challenges::Scores,
    explain::{EndingLines, place_of_wrong_output},
    results::{Finished, Results},
    suites::TestCase,
};
use crate::{
    cli::terminal::write_json,
    debug::Failure,
    scenario::{Check, Verdict},
    sim::Problem,
    source::{Diagnostic, shortened},
};

/// Past this many bytes, the cases wait in a temporary file.
const MOST_IN_MEMORY: usize = 64 << 20;

/// The fields of the cases that have run. They have whole outputs, which could add up to any size.
pub struct Spool(Mutex<SpooledTempFile>);

impl Default for Spool {
    fn default() -> Self {
        Self(Mutex::new(SpooledTempFile::new(MOST_IN_MEMORY)))
    }
}

/// All of a case but its status and its changes, which a blessing may still change.
#[derive(Serialize)]
struct CaseFields<'a> {
    #[serde(flatten)]
    facts: Value,
    output: &'a str,
    checks: &'a [Check],
}

impl Spool {
    /// Keeps a case's fields, and tells where.
    pub fn add(
        &self,
        test: TestCase,
        verdict: &Verdict,
        explanation: Option<Value>,
        time: Duration,
    ) -> Result<Range<u64>, Diagnostic> {
        let error = if verdict.passed() { None } else { verdict.diagnostic() };
        let facts = json!({
            "file": test.suite.member.name.to_string_lossy(),
            "scenario": shortened(&test.scenario.document.name, LONGEST_NAME),
            "name": test.case.name,
            "seconds": time.as_secs_f64(),
            "timed_out": verdict.timeout.is_some(),
            "seed": verdict.seed,
            "failing_seeds": verdict.failing_seeds,
            "input": test.case.input,
            "expected_output": test.case.output,
            "end": if verdict.is_unfinished() { "timed_out" } else { verdict.end.key() },
            "turns": verdict.turns,
            "worst": verdict.measures,
            "error": error.map(Problem::of),
            "explanation": explanation,
        });
        let add = || {
            let fields =
                fields_of(&CaseFields { facts, output: &verdict.output, checks: &verdict.checks })?;
            let mut file = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            let start = file.stream_position()?;
            file.write_all(&fields).map(|()| start..start + fields.len() as u64)
        };
        add().map_err(|cause| {
            Diagnostic::error(format!("can't keep the report in a temporary file: {cause}"))
        })
    }

    fn copy(&self, place: &Range<u64>, out: &mut dyn Write) -> io::Result<()> {
        let mut file = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(place.start))?;
        io::copy(&mut (&mut *file).take(place.end - place.start), out).map(drop)
    }
}

/// The `explanation` of a case that does not pass. `command` opens the window on that case.
pub fn explanation(test: TestCase, failure: Option<&Failure>, command: &str) -> Value {
    let first_wrong_character = failure.and_then(|failure| {
        let (mismatch, event) = (failure.mismatch?, failure.wrong_output.as_ref());
        let up_to_it = EndingLines::up_to(failure.up_to_wrong_output.as_deref());
        Some(json!({
            "last_turns": up_to_it.last_turns,
            "picture": up_to_it.picture,
            "position": mismatch.agreed + 1,
            "expected": mismatch.wanted,
            "actual": mismatch.got,
            "turn": event.map(|event| event.turn),
            "writer": event.map(|event| event.actor.name.to_string()),
            "place": place_of_wrong_output(failure, &test.scenario.program),
        }))
    });
    let EndingLines { deaths, last_turns, picture } = EndingLines::of(failure);
    json!({
        "first_wrong_character": first_wrong_character,
        "deaths": deaths,
        "last_turns": last_turns,
        "picture": picture,
        "command": command,
    })
}

/// The JSON of `object` without its braces, so that more fields can be put beside them.
fn fields_of(object: &impl Serialize) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    write_json(&mut text, object)?;
    text.truncate(text.len() - "}\n".len());
    text.remove(0);
    Ok(text)
}

pub fn write(out: &mut dyn Write, results: &Results, spool: &Spool) -> io::Result<()> {
    let broken = results.broken.iter().map(|(path, diagnostics)| {
        let errors: Vec<_> =
            diagnostics.iter().filter(|found| found.is_error()).map(Problem::of).collect();
        json!({"file": path.to_string_lossy(), "errors": errors})
    });
    let solutions = results.solutions.iter().map(|solution| {
        json!({
            "file": solution.test.suite.member.name.to_string_lossy(),
            "name": solution.judged.role.to_string(),
            "status": if solution.error.is_none() { "passed" } else { "failed" },
            "error": solution.error.as_ref().map(Problem::of),
        })
    });
    let (notes, warnings): (Vec<_>, Vec<_>) =
        results.warnings.iter().partition(|said| said.is_note());
    let mut totals = json!({
        "passed": results.passed(),
        "failed": results.failed(),
        "blessed": results.blessed(),
        "skipped": results.skipped,
        "seconds": results.time.as_secs_f64(),
        "solutions": Vec::from_iter(solutions),
        "challenges": Vec::from_iter(results.scores.iter().map(Scores::to_json)),
        "broken": broken.collect::<Vec<_>>(),
        "warnings": Vec::from_iter(warnings.into_iter().map(Problem::of)),
        "notes": Vec::from_iter(notes.into_iter().map(Problem::of)),
    });
    if let Some(turnover) = &results.turnover {
        totals["baseline"] = json!(turnover);
    }
    out.write_all(b"{")?;
    out.write_all(&fields_of(&totals)?)?;
    out.write_all(br#","cases":["#)?;
    for (index, case) in results.cases.iter().enumerate() {
        write!(out, r#"{}{{"status":"{}","#, if index > 0 { "," } else { "" }, status(case))?;
        out.write_all(&fields_of(&json!({"changes": case.changes}))?)?;
        out.write_all(b",")?;
        spool.copy(&case.json, out)?;
        out.write_all(b"}")?;
    }
    out.write_all(b"]}\n")
}

fn status(case: &Finished) -> &'static str {
    match case.failure {
        Some(_) => "failed",
        None if case.is_blessed => "blessed",
        None => "passed",
    }
}
