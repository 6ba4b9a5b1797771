//! The report for scripts.

use serde_json::{Value, json};

use super::{Finished, Results};
use crate::sim::Problem;

pub fn report(results: &Results) -> Value {
    let broken = results.broken.iter().map(|(path, diagnostics)| {
        let errors: Vec<_> =
            diagnostics.iter().filter(|found| found.is_error()).map(Problem::of).collect();
        json!({"file": path.to_string_lossy(), "errors": errors})
    });
    json!({
        "passed": results.passed(),
        "failed": results.failed(),
        "blessed": results.blessed(),
        "skipped": results.skipped,
        "seconds": results.time.as_secs_f64(),
        "broken": broken.collect::<Vec<_>>(),
        "warnings": results.warnings.iter().map(Problem::of).collect::<Vec<_>>(),
        "cases": results.cases.iter().map(case).collect::<Vec<_>>(),
    })
}

fn case(Finished { job, verdict, explanation, blessed, time }: &Finished) -> Value {
    json!({
        "file": job.path.to_string_lossy(),
        "scenario": job.scenario.document.name,
        "name": job.case.name,
        "status": if *blessed { "blessed" } else if verdict.passed() { "passed" } else { "failed" },
        "seconds": time.as_secs_f64(),
        "seed": verdict.seed,
        "failing_seeds": verdict.failing_seeds,
        "input": job.case.input,
        "expected_output": job.case.output,
        "output": verdict.output,
        "end": verdict.end.key(),
        "turns": verdict.turns,
        "worst": {"turns": verdict.measures.turns, "size": verdict.measures.size, "dwarves": verdict.measures.dwarves},
        "checks": verdict.checks,
        "error": explanation.as_ref().and_then(|explanation| explanation.error.as_ref()).map(Problem::of),
        "explanation": explanation,
    })
}
