//! The report for people. All text from a scenario or a program is made printable first.

use std::{
    io::{self, Write},
    time::{Duration, Instant},
};

use similar::{ChangeTag, TextDiff};

use super::{Finished, Job, Results, explain::Difference};
use crate::{
    cli::{
        Status,
        terminal::{BAD, FAINT, GOOD, NOTABLE, STRONG},
    },
    scenario::Subject,
    source::{counted, printable, quoted, shortened},
    terrain::Seed,
};

const MOST_DIFF_LINES: usize = 30;
const MOST_SEEDS_SHOWN: usize = 30;
const LINE_WIDTH: usize = 100;

/// The line that is printed as soon as a case is done.
pub fn case_line(out: &mut dyn Write, finished: &Finished) -> io::Result<()> {
    let (style, word) = if finished.verdict.passed() { (GOOD, "PASS") } else { (BAD, "FAIL") };
    let mut facts = counted(finished.verdict.measures.turns, "turn");
    if let Some(seeds) = finished.job.case.seeds {
        facts = format!("{}, at most {facts}", counted(seeds.count(), "seed"));
    }
    writeln!(out, "{style}{word:>8}{style:#} {} {FAINT}({facts}){FAINT:#}", finished.job.title())
}

/// For a case that has failed, but has many seeds still to run.
pub fn early_failure(job: Job, seed: Seed) -> String {
    let facts = format!("seed {seed} fails; trying the others");
    format!("{BAD} FAILING{BAD:#} {} {FAINT}({facts}){FAINT:#}", job.title())
}

/// What follows the cases' lines: broken files, each failure in full, and the totals.
pub fn conclusion(out: &mut dyn Write, results: &Results) -> io::Result<()> {
    for (path, diagnostics) in &results.broken {
        writeln!(
            out,
            "\n{BAD}  BROKEN{BAD:#} {}\n{}",
            printable(&path.to_string_lossy()),
            diagnostics.render(true)
        )?;
    }
    for finished in &results.cases {
        if finished.blessed {
            writeln!(out, "{NOTABLE} BLESSED{NOTABLE:#} {}", finished.job.title())?;
        } else if finished.status() != Status::Success {
            writeln!(
                out,
                "\n{BAD}--- FAIL{BAD:#} {STRONG}{}{STRONG:#}\n{}",
                finished.job.title(),
                failure(finished)
            )?;
        }
    }
    let mut totals = format!("{} passed, {} failed", results.passed(), results.failed());
    let extras = [(results.blessed(), "blessed"), (results.skipped, "skipped")];
    totals.extend(
        extras
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, word)| format!(", {count} {word}")),
    );
    if !results.broken.is_empty() {
        totals += &format!(", {}", counted(results.broken.len(), "broken file"));
    }
    if results.warnings.warnings() > 0 {
        totals += &format!(", {}", counted(results.warnings.warnings(), "warning"));
    }
    let style = if results.failed() + results.broken.len() == 0 { GOOD } else { BAD };
    writeln!(out, "\n{style}{totals}{style:#}")
}

/// A failure in one line.
pub fn summary(finished: &Finished) -> String {
    let unmet = finished
        .verdict
        .unmet()
        .map(|check| format!("expected: {}; got {}", check.wanted, check.actual));
    let broken = finished.verdict.broken.iter().map(|cause| printable(&cause.message));
    broken.chain(unmet).collect::<Vec<_>>().join(". ")
}

/// A failure in full, with styles.
pub fn failure(Finished { job, verdict, explanation, .. }: &Finished) -> String {
    let Some(explanation) = explanation else { return String::new() };
    let mut text = String::new();
    let mut section = |label: &str, lines: &[String]| {
        for (index, line) in lines.iter().enumerate() {
            text +=
                &format!("  {FAINT}{:<10}{FAINT:#} {line}\n", if index == 0 { label } else { "" });
        }
    };
    let unmet: Vec<_> = verdict
        .unmet()
        .map(|check| format!("{}; {BAD}got{BAD:#} {}", check.wanted, check.actual))
        .collect();
    section("expected", &unmet);
    if let Some(seeds) = job.case.seeds {
        let failing = &verdict.failing_seeds;
        let listed: Vec<_> =
            failing.iter().take(MOST_SEEDS_SHOWN).map(ToString::to_string).collect();
        let more = if failing.len() > listed.len() { ", …" } else { "" };
        let line = format!(
            "{} of {} fail: {}{more} (shown: seed {})",
            failing.len(),
            seeds.count(),
            listed.join(", "),
            verdict.seed
        );
        section("seeds", &[line]);
    }
    section("input", &[quoted(&shortened(&job.case.input, LINE_WIDTH))]);
    match (&job.case.output, &explanation.first_wrong_character) {
        (Some(expected), Some(difference)) => {
            section("output", &diff(expected, &verdict.output));
            section("differs", &[describe(difference)]);
        }
        _ if verdict.unmet().any(|check| check.subject != Subject::Output) => {
            section("output", &[quoted(&shortened(&verdict.output, LINE_WIDTH))])
        }
        _ => {}
    }
    section("deaths", &explanation.deaths);
    section("last turns", &explanation.last_turns);
    section("at the end", &explanation.picture);
    section("watch it", std::slice::from_ref(&explanation.command));
    text.extend(explanation.error.iter().map(|error| error.render(true) + "\n"));
    text.trim_end().to_owned()
}

fn describe(difference: &Difference) -> String {
    let shown = |letter: Option<char>| {
        letter.map_or("the end".into(), |letter| {
            format!("{} ({})", quoted(&letter.to_string()), u32::from(letter))
        })
    };
    let mut line = format!(
        "at character {}: expected {}, got {}",
        difference.position,
        shown(difference.expected),
        shown(difference.actual)
    );
    if let (Some(turn), Some(writer), Some(place)) =
        (difference.turn, &difference.writer, &difference.place)
    {
        line += &format!(", written on turn {turn} by {writer} at {place}");
    }
    line
}

/// The lines that differ, with a little context. Spaces at a line's end show as `·`.
fn diff(expected: &str, actual: &str) -> Vec<String> {
    let diff = TextDiff::configure()
        .deadline(Instant::now() + Duration::from_secs(2))
        .diff_lines(expected, actual);
    let same_start = expected.bytes().zip(actual.bytes()).take_while(|(a, b)| a == b).count();
    let line_start = expected.as_bytes()[..same_start]
        .iter()
        .rposition(|&byte| byte == b'\n')
        .map_or(0, |newline| newline + 1);
    // A long line is shown from a little before the place where it first differs.
    let skip = (same_start - line_start).saturating_sub(LINE_WIDTH / 2);
    let groups = diff.grouped_ops(2);
    let changes = groups.iter().flatten().flat_map(|operation| diff.iter_changes(operation));
    let lines = changes.map(|change| {
        let (style, sign) = match change.tag() {
            ChangeTag::Delete => (GOOD, '-'),
            ChangeTag::Insert => (BAD, '+'),
            ChangeTag::Equal => (FAINT, ' '),
        };
        let line = change.value();
        let from =
            if line.len() > skip.max(LINE_WIDTH) { line.floor_char_boundary(skip) } else { 0 };
        let (body, end) = line[from..].split_at(line[from..].trim_end_matches([' ', '\n']).len());
        let shown = shortened(
            &format!("{}{}", body.replace('\\', r"\\"), end.replace(' ', "·")),
            LINE_WIDTH,
        );
        format!("{style}{sign} {}{}{style:#}", if from > 0 { "…" } else { "" }, printable(&shown))
    });
    let mut shown = vec![format!("{GOOD}- expected{GOOD:#}  {BAD}+ actual{BAD:#}")];
    shown.extend(lines.take(MOST_DIFF_LINES + 1));
    if shown.len() > MOST_DIFF_LINES + 1 {
        shown[MOST_DIFF_LINES + 1] = "…".into();
    }
    shown
}
