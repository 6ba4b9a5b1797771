//! `--feedback`: a letter for each entrant. It has his own results, and only what players may see.

use std::{
    collections::HashSet,
    fmt::Write,
    path::{Path, PathBuf},
    time::Duration,
};

use super::{entrants::Entrant, judging::Scorecard, placing::Placing, ranking::Ranking};
use crate::{
    cli::{
        output,
        spelling::{folded, make_unique},
    },
    debug::{Failure, FailureSearch},
    platform::{Deadline, Steps, Work},
    scenario::{Case, Judge, Measure, Miss, Scenario, Verdict},
    source::{Diagnostic, counted, grouped, identity, printable, quoted, shortened},
};

/// A letter explains this many failing cases of one challenge, and counts the others.
const MOST_CASES_TOLD: usize = 5;
/// The most characters of an input or an output that a letter shows.
const LONGEST_TEXT: usize = 2000;
/// File systems take names of 255 bytes.
const LONGEST_FILE_NAME: usize = 200;

/// A path in `folder` for each entrant's letter. It makes sure that none would replace what is judged.
pub fn paths(
    folder: &Path,
    entrants: &[Entrant],
    files_read: &[PathBuf],
) -> Result<Vec<PathBuf>, Diagnostic> {
    output::refuse_stdout("--feedback", folder, "entrant")?;
    let mut names = Vec::from_iter(entrants.iter().map(|entrant| {
        let name = entrant
            .name
            .replace(|symbol: char| symbol.is_control() || r#"/\:*?"<>|"#.contains(symbol), "-");
        name[..name.floor_char_boundary(LONGEST_FILE_NAME)].to_owned()
    }));
    make_unique(names.iter_mut(), folded);
    let deliveries =
        entrants.iter().flat_map(|entrant| &entrant.deliveries).map(|delivery| &delivery.path);
    let inputs = HashSet::<_>::from_iter(deliveries.chain(files_read).map(|path| identity(path)));
    let paths = Vec::from_iter(names.iter().map(|name| folder.join(format!("{name}.txt"))));
    for path in &paths {
        let whole = Path::new(".").join(path);
        let existing =
            whole.ancestors().find(|start| start.exists()).map(identity).unwrap_or_default();
        let is_another_kind = || {
            std::fs::read(path)
                .is_ok_and(|old| !old.is_empty() && !old.starts_with(HEADING.as_bytes()))
        };
        let cause = if existing.ancestors().any(|place| inputs.contains(place)) {
            "would be among the files that are judged"
        } else if path.is_file() && is_another_kind() {
            "exists, and is no feedback"
        } else {
            continue;
        };
        let error = Diagnostic::error(format!("{} {cause}", path.display()));
        return Err(error.help("give --feedback a folder of its own; nothing was changed"));
    }
    paths.iter().try_for_each(|path| output::prepare("--feedback", path, &[]))?;
    Ok(paths)
}

const HEADING: &str = "Results for ";

/// Why the program of `scenario` fails: on the visible cases in full, and on one hidden input.
pub fn explanation(scenario: &Scenario, timeout: Duration) -> String {
    let end = Deadline::after(timeout);
    let mut text = String::new();
    let mut failing = HashSet::new();
    let mut has_told_of_hidden = false;
    let (hidden, visible): (Vec<_>, Vec<_>) = scenario.cases().iter().partition(|case| case.hidden);
    for case in visible.into_iter().chain(hidden) {
        if has_told_of_hidden || failing.contains(&case.name) {
            continue;
        }
        let judge = Judge::of_case(scenario, case).on_one_core().until_first_failure();
        let verdict = judge.within(end.time_left()).verdict();
        if !verdict.has_failed() {
            continue;
        }
        if case.hidden {
            has_told_of_hidden = true;
            let miss = Miss::of(case, &verdict);
            text += &section(
                "a hidden case",
                [("input", shown(&miss.input)), ("why", miss.how.into())],
            );
        } else if failing.insert(&case.name) && failing.len() <= MOST_CASES_TOLD {
            text += &of_visible_case(scenario, case, &verdict);
        }
    }
    if failing.len() > MOST_CASES_TOLD {
        text += &format!(
            "\n  It fails {} more.\n",
            counted(failing.len() - MOST_CASES_TOLD, "visible case")
        );
    }
    text
}

fn of_visible_case(scenario: &Scenario, listed: &Case, verdict: &Verdict) -> String {
    let mut search = FailureSearch::new(scenario, listed, verdict);
    let incidents = Steps(|| search.step()).finish();
    let why = Failure::of(scenario, listed, verdict, &incidents)
        .map(|failure| printable(&failure.to_string()));
    let case = verdict.case(listed);
    let seed = listed.seeds.map(|_| format!(" on seed {}", verdict.seed)).unwrap_or_default();
    let lines = [
        ("input", shown(&case.input)),
        ("expected", case.output.as_deref().map_or("any output".into(), shown)),
        ("actual", shown(&verdict.output)),
        ("why", why.unwrap_or_default()),
    ];
    section(&format!("the case “{}”{seed}", printable(&shortened(&case.name, 200))), lines)
}

fn section<const LINES: usize>(case: &str, lines: [(&str, String); LINES]) -> String {
    let lines = lines.map(|(label, text)| format!("    {label:<9} {text}\n"));
    format!("\n  It fails {case}:\n{}", lines.concat())
}

fn shown(text: &str) -> String {
    quoted(&shortened(text, LONGEST_TEXT))
}

/// The letter of the entrant with this `index`.
pub fn letter(
    index: usize,
    entrant: &Entrant,
    card: &Scorecard,
    ranking: &Ranking,
    timeout: Duration,
) -> String {
    let own = |text: &str| printable(&without_organisers_folders(text, entrant));
    let mut letter = format!("{HEADING}{}\n", printable(&entrant.name));
    if let Some(total) = ranking.totals.iter().find(|total| total.index == index)
        && ranking.contests.len() > 1
    {
        let rank =
            total.rank.map(|rank| format!(", and have rank {rank} over all")).unwrap_or_default();
        let all = counted(ranking.contests.len(), "challenge");
        let _ = writeln!(letter, "You have solved {} of {all}{rank}.", total.solved);
    }
    for (contest, outcome) in ranking.contests.iter().zip(&card.results) {
        let scenario = &contest.challenge.scenario;
        let result = match &outcome.placing {
            Placing::Passed(scores) => {
                let score = |&measure: &Measure| {
                    format!("{} {}", measure.name(), grouped(scores.get(measure)))
                };
                let scores =
                    Vec::from_iter(Measure::of(scenario.language()).iter().map(score)).join(", ");
                let rank =
                    contest.rows.iter().find(|row| row.index == index).and_then(|row| row.rank);
                format!("passed, with {scores}. Its rank is {}.", rank.unwrap_or_default())
            }
            Placing::Failed(miss) if outcome.explanation.is_empty() => {
                format!("failed {}.", miss.for_players())
            }
            Placing::Failed(_) => "failed.".into(),
            Placing::TimedOut => {
                format!("timed out: it had not finished after {} s.", timeout.as_secs_f64())
            }
            Placing::Unreadable(reason) => format!("can't be read: {}", own(reason)),
            Placing::Missing => "no solution was found among your files.".into(),
        };
        let title = printable(&shortened(&scenario.document.name, 200));
        let stem = printable(&contest.challenge.stem);
        let _ = write!(letter, "\n{title} ({stem}): {result}\n{}", outcome.explanation);
    }
    if !card.remarks.is_empty() {
        letter += "\nAbout your files:\n";
        card.remarks.iter().for_each(|remark| {
            letter += &format!("  {}\n", own(&format!("{} {}", remark.file, remark.text)))
        });
    }
    letter
}

/// `text` with the paths of his files cut down to start at what he handed in.
fn without_organisers_folders(text: &str, entrant: &Entrant) -> String {
    entrant.deliveries.iter().fold(text.to_owned(), |text, delivery| {
        let name = delivery.path.file_name().unwrap_or_default().to_string_lossy();
        text.replace(&delivery.path.display().to_string(), &name)
    })
}
