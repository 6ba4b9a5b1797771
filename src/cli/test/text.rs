//! The report for people. All text from a scenario or a program is made printable first.

use std::{
    io::{self, Write},
    path::Path,
    time::Duration,
};

use super::{
    baseline::{Change, Saved},
    challenges::ListedSolution,
    diff::{self, LINE_WIDTH},
    explain::{self, EndingLines, place_of_wrong_output},
    results::{Alike, Finished, Results},
    suites::TestCase,
};
use crate::{
    cli::{
        output,
        terminal::{BAD, FAINT, GOOD, NOTABLE, STRONG},
    },
    debug::Failure,
    scenario::{Demand, Mismatch, Verdict},
    source::{abridged, counted, grouped, printable, quoted, shortened},
    terrain::Seed,
};

const MOST_SEEDS_SHOWN: usize = 30;
const MOST_CHECKS_SHOWN: usize = 24;
const MOST_ALIKE_SHOWN: usize = 8;

/// The line that is printed as soon as a case is done.
pub fn case_line(out: &mut dyn Write, finished: &Finished) -> io::Result<()> {
    let mut facts = counted(finished.verdict.measures.turns, "turn");
    if finished.test.case.seeds.is_some() {
        facts = format!("{}, at most {facts}", counted(finished.verdict.seeds_run, "seed"));
    }
    if let Some(timeout) = finished.verdict.timeout {
        facts = format!("timed out after {}", seconds(timeout));
    }
    let (mark, title) = (mark(finished.failure.is_none()), finished.test.title());
    writeln!(out, "{mark} {title} {FAINT}({facts}){FAINT:#}{}", changes(finished))
}

fn mark(has_passed: bool) -> String {
    if has_passed { format!("{GOOD}    PASS{GOOD:#}") } else { format!("{BAD}    FAIL{BAD:#}") }
}

/// The changes against the baseline, to end a case's line.
fn changes(finished: &Finished) -> String {
    finished.changes_in_words().map(|changes| format!(" {changes}")).unwrap_or_default()
}

/// What has been saved as a baseline, with all that it has lost by that.
pub fn saved(saved: &Saved, path: &Path) -> String {
    let mut lines = vec![format!(
        "saved the scores of {} to {}",
        counted(saved.count, "case"),
        output::name(path)
    )];
    lines.extend(saved.dropped.iter().map(|case| format!("  dropped {case}, which is gone")));
    let worse = |(case, changes): &(_, Vec<_>)| {
        format!("  took on {case} as it is now: {}", Change::in_words(changes))
    };
    lines.extend(saved.worse.iter().map(worse));
    lines.join("\n")
}

/// The line for a case that has failed, but has many seeds still to run.
pub fn early_failure(test: TestCase, seed: Seed) -> String {
    let facts = format!("seed {seed} fails; trying the others");
    format!("{BAD} FAILING{BAD:#} {} {FAINT}({facts}){FAINT:#}", test.title())
}

/// The line for a case that has been running for this `time`.
pub fn slow(test: TestCase, time: Duration, timeout: Option<Duration>) -> String {
    let advice = if timeout.is_none() { "; --timeout would stop it" } else { "" };
    let facts = format!("still running after {}{advice}", seconds(time));
    format!("{NOTABLE}    SLOW{NOTABLE:#} {} {FAINT}({facts}){FAINT:#}", test.title())
}

fn seconds(time: Duration) -> String {
    format!("{} s", time.as_secs_f64())
}

/// What follows the cases' lines: broken files, each kind of failure in full, and the totals.
pub fn conclusion(out: &mut dyn Write, results: &Results, is_quiet: bool) -> io::Result<()> {
    for ListedSolution { test, judged, error } in &results.solutions {
        if error.is_some() || !is_quiet {
            writeln!(out, "{} {} › {judged}", mark(error.is_none()), test.file_name())?;
        }
    }
    for (path, diagnostics) in &results.broken {
        let path = printable(&path.to_string_lossy());
        writeln!(out, "\n{BAD}  BROKEN{BAD:#} {path}\n{}", diagnostics.render(true))?;
    }
    for finished in results.cases.iter().filter(|finished| finished.is_blessed) {
        writeln!(
            out,
            "{NOTABLE} BLESSED{NOTABLE:#} {}{}",
            finished.test.title(),
            changes(finished)
        )?;
    }
    let (new, gone) =
        results.turnover.as_ref().map_or((&[][..], &[][..]), |cases| (&cases.new, &cases.gone));
    for (word, cases) in [("NEW", new), ("GONE", gone)] {
        cases.iter().try_for_each(|case| writeln!(out, "{NOTABLE}{word:>8}{NOTABLE:#} {case}"))?;
    }
    results.failures().iter().try_for_each(|alike| write_alike(out, alike))?;
    results
        .errors_of_solutions()
        .try_for_each(|error| writeln!(out, "\n{}", error.render(true)))?;
    let scores = if is_quiet { &[] } else { &results.scores[..] };
    for (index, scores) in scores.iter().enumerate() {
        let gap = if index == 0 { "\n" } else { "" };
        writeln!(out, "{gap}{NOTABLE}  SCORES{NOTABLE:#} {}  {scores}", scores.test.file_name())?;
    }
    let mut totals = format!("{} passed, {} failed", results.passed(), results.failed());
    let extras = [
        (results.blessed(), "blessed"),
        (results.skipped, "skipped"),
        (new.len(), "new"),
        (gone.len(), "gone"),
    ];
    let extras = extras.iter().filter(|(count, _)| *count > 0);
    totals.extend(extras.map(|(count, word)| format!(", {count} {word}")));
    if !results.broken.is_empty() {
        totals += &format!(", {}", counted(results.broken.len(), "broken file"));
    }
    if results.warnings.warnings() > 0 {
        totals += &format!(", {}", counted(results.warnings.warnings(), "warning"));
    }
    let style = if results.failed() + results.broken.len() == 0 { GOOD } else { BAD };
    writeln!(out, "\n{style}{totals}{style:#}")
}

/// The first of the cases in full, and the others in a line each.
fn write_alike(out: &mut dyn Write, alike: &Alike) -> io::Result<()> {
    let [(first, failure), others @ ..] = &alike[..] else { return Ok(()) };
    let title = first.test.title();
    writeln!(out, "\n{BAD}--- FAIL{BAD:#} {STRONG}{title}{STRONG:#}\n{}", failure.details)?;
    if others.is_empty() {
        return Ok(());
    }
    let verb = if others.len() == 1 { "fails" } else { "fail" };
    writeln!(out, "  {BAD}{} more {verb} in the same way{BAD:#}", grouped(others.len()))?;
    for (other, failure) in others.iter().take(MOST_ALIKE_SHOWN) {
        let summary = shortened(&failure.summary, 2 * LINE_WIDTH);
        writeln!(out, "    {} {FAINT}({summary}){FAINT:#}", other.test.title())?;
    }
    if others.len() > MOST_ALIKE_SHOWN {
        writeln!(out, "    …")?;
    }
    Ok(())
}

/// A failure in one line.
pub fn summary(verdict: &Verdict) -> String {
    let unmet = verdict.unmet().map(ToString::to_string);
    let broken =
        verdict.broken.iter().map(|cause| printable(&shortened(&cause.message, 6 * LINE_WIDTH)));
    let timeout = verdict.timeout.map(|timeout| format!("timed out after {}", seconds(timeout)));
    broken.chain(timeout).chain(unmet).take(MOST_CHECKS_SHOWN).collect::<Vec<_>>().join(". ")
}

/// A failure in full, with styles. `command` opens the window on its case.
pub fn details(
    test: TestCase,
    verdict: &Verdict,
    failure: Option<&Failure>,
    command: &str,
) -> String {
    let mut text = String::new();
    let mut section = |label: &str, lines: &[String]| text += &explain::section(label, lines);
    if let Some(timeout) = verdict.timeout {
        let place = if verdict.is_unfinished() {
            format!(", on turn {}", verdict.turns)
        } else {
            String::new()
        };
        let line = format!("still running after the time limit of {}{place}", seconds(timeout));
        section("timed out", &[line]);
    }
    let unmet = verdict.unmet().take(MOST_CHECKS_SHOWN);
    let mut unmet: Vec<_> =
        unmet.map(|check| format!("{}; {BAD}got{BAD:#} {}", check.wanted, check.actual)).collect();
    let more = verdict.unmet().count() - unmet.len() + verdict.goals_left_out;
    unmet.extend((more > 0).then(|| format!("and {} more", grouped(more))));
    section("expected", &unmet);
    if let Some(seeds) = test.case.seeds {
        let is_shortest = test.case.inputs.is_some() && !verdict.is_unfinished();
        let why = if is_shortest { ", with the shortest input" } else { "" };
        let tally = seeds_line(verdict, seeds.count());
        section("seeds", &[format!("{tally} (shown: seed {}{why})", verdict.seed)]);
    }
    section("input", &[quoted(&shortened(&test.case.input, LINE_WIDTH))]);
    match (&test.case.output, failure) {
        (Some(expected), Some(failure @ Failure { mismatch: Some(mismatch), .. })) => {
            section("output", &diff::lines(expected, &verdict.output));
            let writing = writing(test, failure).unwrap_or_default();
            section("differs", &[describe(*mismatch) + &writing]);
        }
        _ if verdict.unmet().any(|check| check.demand != Demand::Output) => {
            section("output", &[quoted(&shortened(&verdict.output, LINE_WIDTH))])
        }
        _ => {}
    }
    let ending = EndingLines::of(failure);
    let is_far_from_end = |it: &&Failure| {
        let both = it.wrong_output.as_ref().zip(it.ending.as_ref());
        both.is_some_and(|(event, ending)| !ending.last_events.contains(event))
    };
    if let Some(failure) = failure.filter(is_far_from_end) {
        let then = EndingLines::up_to(failure.up_to_wrong_output.as_deref());
        section("up to it", &then.last_turns);
        section("after it", &then.picture);
        section("deaths", &ending.deaths);
    } else {
        section("deaths", &ending.deaths);
        section("last turns", &ending.last_turns);
        section("at the end", &ending.picture);
    }
    if verdict.broken.is_none() && failure.is_some_and(|failure| failure.ending.is_none()) {
        section("note", &["the run is too long to replay for more details".into()]);
    }
    section("watch it", &[command.into()]);
    text.extend(verdict.broken.iter().chain(&verdict.error).map(|error| error.render(true) + "\n"));
    text.trim_end().to_owned()
}

fn seeds_line(verdict: &Verdict, seed_count: u64) -> String {
    let Verdict { failing_seeds, seeds_run, .. } = verdict;
    if verdict.is_unfinished() {
        return format!("{seeds_run} of {seed_count} had passed");
    }
    let listed = abridged(failing_seeds.iter(), MOST_SEEDS_SHOWN, ", ");
    let among = if *seeds_run < seed_count {
        format!("the {seeds_run} tried")
    } else {
        seed_count.to_string()
    };
    format!("{} of {among} fail: {listed}", failing_seeds.len())
}

fn describe(mismatch: Mismatch) -> String {
    let shown = |letter: Option<char>| {
        letter.map_or("the end".into(), |letter| {
            format!("{} ({})", quoted(&letter.to_string()), u32::from(letter))
        })
    };
    let (expected, got) = (shown(mismatch.wanted), shown(mismatch.got));
    format!("at character {}: expected {expected}, got {got}", mismatch.agreed + 1)
}

/// When, by whom and where the first wrong character was written, if it was.
fn writing(test: TestCase, failure: &Failure) -> Option<String> {
    let event = failure.wrong_output.as_ref()?;
    let place = place_of_wrong_output(failure, &test.scenario.program)?;
    Some(format!(", written on turn {} by {} at {place}", event.turn, event.actor.name))
}
