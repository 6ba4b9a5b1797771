//! `cratefort judge`
//!
//! Paths become `entrants`. Each one's `files` are read, their `contents` are sorted into an `entry`,
//! and `judging` that gives a scorecard. The `ranking` is made from the scorecards alone.

mod bulk;
mod challenges;
mod contents;
mod entrants;
mod entry;
mod feedback;
mod files;
mod judging;
mod placing;
mod ranking;
mod tables;

use std::{
    num::NonZeroUsize,
    path::PathBuf,
    sync::atomic::{AtomicUsize, Ordering},
    time::Duration,
};

use self::{
    challenges::Challenges,
    entrants::Entrant,
    entry::Entry,
    files::Finder,
    judging::{Referee, Scorecard},
    ranking::Ranking,
};
use super::{Outcome, Status, jobs, members::Collection, output, terminal, values};
use crate::{
    platform::Deadline,
    scenario::{Judge, Measure, Scenario, SeedRange},
    source::{Diagnostic, Diagnostics, Reach, counted},
};

/// This many remarks about one entrant's files are shown, and the others are counted.
const MOST_REMARKS: usize = 20;

/// The arguments of `judge`.
#[derive(clap::Args)]
pub struct Options {
    /// A scenario, a folder of them, a pack, or a link
    challenges: PathBuf,
    /// One entrant each: a program, a file that holds links, exported progress, or a folder of such files
    #[arg(required = true, value_name = "ENTRY")]
    entries: Vec<PathBuf>,
    /// Each ENTRY is the unpacked folder of all the submissions to an assignment in Moodle or Canvas
    #[arg(long)]
    bulk: bool,
    /// Run these seeds as well as its own, for every case that has a range
    #[arg(long, value_name = "FROM..TO", value_parser = values::parse_seeds, allow_hyphen_values = true)]
    seeds: Option<SeedRange>,
    /// The measure that ranks first; the others follow in their usual order
    #[arg(long, value_name = "MEASURE", default_value = "turns", ignore_case = true)]
    rank_by: Measure,
    /// Write a file for each entrant, safe to send to him, with his scores and why he fails
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    /// The time that one entry gets on one challenge, and that the challenge's oracles get
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = values::parse_seconds, allow_negative_numbers = true)]
    timeout: Duration,
    /// How many entrants to judge at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Print one JSON object in place of the tables
    #[arg(long)]
    json: bool,
    /// Print the tables as Markdown, to be published: they name no hidden case
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
}

pub fn judge(options: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    let pool = jobs::pool(options.jobs)?;
    let entrants = match options.bulk {
        true => entrants::in_bulk(&options.entries)?,
        false => entrants::at(&options.entries),
    };
    let mut collection = Collection::load(&options.challenges, reach)?;
    let letters = options
        .feedback
        .as_deref()
        .map(|folder| feedback::paths(folder, &entrants, &collection.files_read));
    let letters = letters.transpose()?.unwrap_or_default();
    pool.install(|| prepare(&mut collection, options))?;
    let challenges =
        Challenges::new(collection.scenarios, &options.challenges, &collection.files_read);
    terminal::report(&warnings(&challenges, &entrants, options));

    let cards = judge_all(options, &challenges, &entrants, &pool);
    cards.iter().for_each(show_remarks);
    let ranking = Ranking::new(&challenges, &entrants, &cards, options.rank_by);
    match (options.json, options.markdown) {
        (true, _) => terminal::print_json(&ranking.to_json())?,
        (_, true) => terminal::print(|out| tables::markdown(out, &ranking))?,
        _ => terminal::print(|out| tables::text(out, &ranking))?,
    }
    for (index, path) in letters.iter().enumerate() {
        let letter =
            feedback::letter(index, &entrants[index], &cards[index], &ranking, options.timeout);
        output::write(path, letter.as_bytes())?;
    }
    if let Some(folder) = &options.feedback {
        terminal::note(&format!(
            "wrote feedback for {} to {}",
            counted(letters.len(), "entrant"),
            output::name(folder)
        ));
    }
    Ok(Status::Success)
}

/// Adds the seeds, works out the oracles' answers, and shows the findings.
fn prepare(collection: &mut Collection, options: &Options) -> Result<(), Diagnostic> {
    for (_, scenario) in &mut collection.scenarios {
        options.seeds.into_iter().for_each(|seeds| scenario.add_seeds(seeds));
        ask_oracles(scenario, options.timeout)?;
    }
    collection.survey(Some(options.timeout));
    Ok(())
}

/// No entrant pays for the oracles' time, or is blamed for their faults.
fn ask_oracles(scenario: &Scenario, timeout: Duration) -> Result<(), Diagnostic> {
    let end = Deadline::after(timeout);
    let mut cases = scenario.cases().iter();
    cases
        .find_map(|case| Judge::ask_oracle(scenario, case, end.time_left())?.broken)
        .map_or(Ok(()), Err)
}

/// The warnings about how the contest is set up.
fn warnings(challenges: &Challenges, entrants: &[Entrant], options: &Options) -> Diagnostics {
    let mut warnings = Diagnostics::from_iter(entrants::namesakes(entrants));
    let (real, plain): (Vec<_>, Vec<_>) =
        challenges.ids().partition(|&id| challenges[id].scenario.starter.is_some());
    if !real.is_empty() {
        warnings.extend(plain.into_iter().map(|id| {
            let message =
                format!("`{}` is no challenge, but counts in the ranking", challenges[id].stem);
            Diagnostic::warning(message)
                .help("the players' copy lacks it; move it out of the folder")
        }));
    }
    let has_range = |id| challenges[id].scenario.cases().iter().any(|case| case.seeds.is_some());
    if options.seeds.is_some() && !challenges.ids().any(has_range) {
        let warning =
            Diagnostic::warning("no case has a range of seeds, so --seeds changes nothing");
        warnings
            .push(warning.help("judge with your own challenges, and not with the players' copy"));
    }
    if !options.bulk {
        let is_one_of_several = |path: &&PathBuf| entrants::looks_like_bulk(path);
        warnings.extend(options.entries.iter().filter(is_one_of_several).map(|path| {
            Diagnostic::warning(format!(
                "`{}` looks like a bulk download, but is judged as one entrant",
                path.display()
            ))
            .help("add --bulk")
        }));
    }
    warnings
}

/// A scorecard for each entrant, in their order. A thread holds one entry at a time.
fn judge_all(
    options: &Options,
    challenges: &Challenges,
    entrants: &[Entrant],
    pool: &rayon::ThreadPool,
) -> Vec<Scorecard> {
    let Options { timeout, rank_by, .. } = *options;
    let referee = Referee { challenges, timeout, rank_by, large_program: Default::default() };
    let finder = Finder::new(challenges, entrants);
    let explain = |scenario: &Scenario| match options.feedback {
        Some(_) => feedback::explanation(scenario, timeout),
        None => String::new(),
    };
    let bar = terminal::progress_bar("judging", entrants.len() as u64);
    let next = AtomicUsize::new(0);
    let take_next = || {
        let index = next.fetch_add(1, Ordering::Relaxed);
        let card = referee.judge(Entry::read(entrants.get(index)?, challenges, &finder), explain);
        bar.inc(1);
        Some((index, card))
    };
    let shares = pool.broadcast(|_| Vec::from_iter(std::iter::from_fn(take_next)));
    bar.finish_and_clear();
    let mut cards = Vec::from_iter(shares.into_iter().flatten());
    cards.sort_unstable_by_key(|&(index, _)| index);
    cards.into_iter().map(|(_, card)| card).collect()
}

/// Each file is named, so these are not counted as other warnings are after the third.
fn show_remarks(card: &Scorecard) {
    let lines = card
        .remarks
        .iter()
        .take(MOST_REMARKS)
        .map(|remark| format!("{} {}", remark.file, remark.text));
    let others = card.remarks.len().saturating_sub(MOST_REMARKS);
    let count = (others > 0).then(|| {
        format!("and {} of that entry; --feedback lists them all", counted(others, "more file"))
    });
    lines.chain(count).for_each(|line| terminal::report(&Diagnostic::warning(line).into()));
}
