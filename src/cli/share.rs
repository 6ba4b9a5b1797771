//! `cratefort share`

use std::path::PathBuf;

use super::{Outcome, Status, terminal};
use crate::{
    lang::{Language, Rules},
    platform,
    scenario::{Link, Loader, Pack},
    sim::Turn,
    source::{Diagnostic, Reach, printable},
    terrain::Seed,
};

/// The arguments of `share`.
#[derive(clap::Args)]
pub struct Options {
    /// A scenario, a program, a pack or a link; `-` is standard input
    file: PathBuf,
    /// The site that the link leads to [default: CRATEFORT_SITE, or none]
    #[arg(long, value_name = "URL")]
    site: Option<String>,
    /// Open paused on this turn
    #[arg(long, value_name = "N")]
    turn: Option<u64>,
    /// The case to open [default: the scenario's first]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    case: Option<String>,
    /// The program's input [default: the case's]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// The world's seed
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<i64>,
    /// The rules: fortress is for Armok, and sokoban for Sokolang
    #[arg(long, ignore_case = true)]
    rules: Option<Rules>,
    /// The language of a bare program, whatever its name and content say
    #[arg(long, ignore_case = true)]
    lang: Option<Language>,
    /// Add this program, to stand in for the scenario's own or to be a challenge's solution
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
    /// Show only the world and the play bar, for an iframe
    #[arg(long)]
    embed: bool,
}

pub fn share(options: &Options, reach: Reach) -> Outcome {
    let loader = || Loader { language: options.lang, ..Loader::new(reach) };
    if let Some(pack) = Pack::in_argument(&options.file)? {
        return share_pack(&pack, options, loader);
    }
    let mut link = match Link::in_argument(&options.file)? {
        Some(link) => link,
        None => Link::to(&loader().open(&options.file)?)?,
    };
    if let Some(rules) = options.rules {
        let mut scenario = loader().open_link(&Link { program: None, ..link.clone() })?;
        scenario.use_rules(rules);
        link = Link { text: Link::to(&scenario)?.text, built_in: None, ..link };
    }
    if let Some(path) = &options.program {
        let mut reader = loader();
        let program = reader.open_program(path)?;
        terminal::report(&reader.diagnostics);
        let scenario = loader().open_link(&link)?.with_program(program)?;
        link.program = Some(scenario.program.source().text().to_owned());
    }
    link.case = options.case.clone().or(link.case);
    link.seed = options.seed.map(Seed).or(link.seed);
    link.input = options.input.clone().or(link.input);
    link.turn = options.turn.map(Turn).or(link.turn);
    link.is_embedded |= options.embed;

    // No link is printed that would not open.
    let mut visitor = loader();
    visitor.open_link(&link)?;
    terminal::report(&visitor.diagnostics);
    print(&link, options)
}

fn share_pack(pack: &Pack, options: &Options, loader: impl Fn() -> Loader) -> Outcome {
    let Options {
        turn: None,
        case: None,
        input: None,
        seed: None,
        rules: None,
        program: None,
        embed: false,
        ..
    } = options
    else {
        return Err(Diagnostic::error(
            "a link to a pack opens its shelf, so it takes no option but --site",
        )
        .into());
    };
    pack.load(loader)?.into_iter().try_for_each(|(scenario, _)| scenario.map(drop))?;
    print(&pack.link(), options)
}

fn print(link: &Link, options: &Options) -> Outcome {
    let address = link.address(options.site.clone().or_else(platform::site).as_deref())?;
    terminal::print(|out| writeln!(out, "{}", printable(&address)))?;
    Ok(Status::Success)
}
