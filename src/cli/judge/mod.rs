//! `cratefort judge`

mod entry;
mod ranking;
mod tables;

use std::{
    num::NonZeroUsize,
    path::PathBuf,
    sync::atomic::{AtomicUsize, Ordering},
    time::Duration,
};

use self::{
    entry::Entry,
    ranking::{Placing, Ranking},
};
use super::{Outcome, Status, jobs, members, terminal, values};
use crate::{
    scenario::{Judge, Scenario, SeedRange},
    source::{Diagnostic, Reach, shortened},
};

/// The arguments of `judge`.
#[derive(clap::Args)]
pub struct Options {
    /// A scenario, a folder of them, a pack, or a link
    challenges: PathBuf,
    /// One entrant each: a program, a file that holds a link, exported progress, or a folder with
    /// such a file for each challenge
    #[arg(required = true, value_name = "ENTRY")]
    entries: Vec<PathBuf>,
    /// Use these seeds for every case that has a range
    #[arg(long, value_name = "FROM..TO", value_parser = values::parse_seeds, allow_hyphen_values = true)]
    seeds: Option<SeedRange>,
    /// The time that one entry gets on one challenge
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = values::parse_seconds, allow_negative_numbers = true)]
    timeout: Duration,
    /// How many entrants to judge at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Print one JSON object in place of the tables
    #[arg(long)]
    json: bool,
    /// Print the tables as Markdown
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
}

pub fn judge(options: &Options, reach: Reach) -> Outcome {
    let pool = jobs::pool(options.jobs)?;
    let mut challenges = members::load_by_stem(&options.challenges, reach)?;
    for (_, scenario) in &mut challenges {
        options.seeds.into_iter().for_each(|seeds| scenario.use_seeds(seeds));
        pool.install(|| ask_oracles(scenario))?;
    }
    let has_range = |(_, scenario): &(String, Scenario)| {
        scenario.cases().iter().any(|case| case.seeds.is_some())
    };
    if options.seeds.is_some() && !challenges.iter().any(has_range) {
        let warning =
            Diagnostic::warning("no case has a range of seeds, so --seeds changes nothing");
        terminal::report(
            &warning.help("judge with your own challenges, and not with the players' copy").into(),
        );
    }
    let mut placings = judge_all(options, &challenges, &pool);
    placings.sort_unstable_by_key(|&(index, _)| index);
    let names = entry::names(&options.entries);
    let ranking =
        Ranking::new(&challenges, names.iter().zip(placings.into_iter().map(|(_, all)| all)));
    match (options.json, options.markdown) {
        (true, _) => terminal::print_json(&ranking.to_json())?,
        (_, true) => terminal::print(|out| tables::markdown(out, &ranking))?,
        _ => terminal::print(|out| tables::text(out, &ranking))?,
    }
    Ok(Status::Success)
}

/// No entrant pays for the oracles' time, or is blamed for their faults.
fn ask_oracles(scenario: &Scenario) -> Result<(), Diagnostic> {
    let mut faults =
        scenario.cases().iter().filter_map(|case| Judge::ask_oracle(scenario, case, None)?.broken);
    faults.next().map_or(Ok(()), Err)
}

/// For each entry, with its index, how it does on each challenge. A thread holds one entry at a time.
fn judge_all(
    options: &Options,
    challenges: &[(String, Scenario)],
    pool: &rayon::ThreadPool,
) -> Vec<(usize, Vec<Placing>)> {
    let bar = terminal::progress_bar("judging", (options.entries.len() * challenges.len()) as u64);
    let next = AtomicUsize::new(0);
    let take_next = || {
        let index = next.fetch_add(1, Ordering::Relaxed);
        let path = options.entries.get(index)?;
        let entry = Entry::read(path, challenges.len() == 1);
        let placings = challenges.iter().map(|(stem, scenario)| {
            Placing::of(entry.programs_for(stem, scenario), scenario, options.timeout)
        });
        let placings = Vec::from_iter(placings.inspect(|_| bar.inc(1)));
        let unused = entry.unused(challenges.iter().map(|(stem, _)| stem));
        if placings.contains(&Placing::Missing) && !unused.is_empty() {
            let names = shortened(&unused.join(", "), 200).to_string();
            let warning = Diagnostic::warning(format!(
                "in {}, these have the name of no challenge: {names}",
                path.display()
            ));
            bar.suspend(|| terminal::report(&warning.into()));
        }
        Some((index, placings))
    };
    let shares = pool.broadcast(|_| Vec::from_iter(std::iter::from_fn(take_next)));
    bar.finish_and_clear();
    shares.into_iter().flatten().collect()
}
