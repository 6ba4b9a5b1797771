//! `cratefort world`

use std::{
    collections::BTreeMap,
    io::{self, Write},
    path::PathBuf,
    sync::Arc,
};

use super::{Outcome, Status, names::ExtraNames, output, terminal, values};
use crate::{
    lang::Language,
    scenario::{Format, Loader, Scenario},
    scene,
    sim::Land,
    source::{Diagnostic, Diagnostics, Folder, Reach, Source, printable},
    terrain::{Blueprint, Generator, Kind, Region, Seed, Tile, Type},
};

const MOST_CELLS_SHOWN: u64 = 1 << 24;
const MOST_CELLS_COUNTED: u64 = 1 << 32;

/// The arguments of `world`.
#[derive(clap::Args)]
pub struct Options {
    /// A .world file, or a scenario for its world; `-` is standard input
    #[arg(required_unless_present = "expression")]
    file: Option<PathBuf>,
    /// Show this DSL text in place of a file
    #[arg(short, long, value_name = "EXPR", conflicts_with = "file", allow_hyphen_values = true)]
    expression: Option<String>,
    /// The world's seed [default: the scenario's, or 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<i64>,
    /// The top-left cell [default: so that the origin is in view]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = parse_tile)]
    at: Option<Tile>,
    /// How many columns and rows to show
    #[arg(long, value_name = "WxH", default_value = "64x24", value_parser = values::parse_size)]
    size: (u32, u32),
    #[command(flatten)]
    names: ExtraNames,
    /// Draw the world without a Sokolang scenario's map
    #[arg(long)]
    no_map: bool,
    /// Write a picture with the game's sprites; `-` is standard output
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Draw the picture from the side, as Armok's cave is [default: for an Armok scenario]
    #[arg(long, requires = "png")]
    side_view: bool,
    /// Print how many cells of each name there are
    #[arg(long)]
    stats: bool,
    /// Print JSON: the values row by row, or with --stats the counts
    #[arg(long)]
    json: bool,
}

fn parse_tile(text: &str) -> Result<Tile, &'static str> {
    let pair = text
        .split_once(',')
        .and_then(|(x, y)| Some(Tile::new(x.trim().parse().ok()?, y.trim().parse().ok()?)));
    pair.ok_or("write two whole numbers that fit in 32 bits, like -8,4")
}

pub fn show(options: &Options, reach: Reach) -> Outcome {
    let mut loader = Loader { palette: options.names.palette()?, ..Loader::new(reach) };
    let other_output = options.json.then_some("--json").or(options.stats.then_some("--stats"));
    output::refuse_sharing("--png", options.png.as_deref(), other_output)?;
    let Loaded { blueprint, seed, scenario } = load(options, &mut loader)?;
    terminal::report(&loader.diagnostics);
    let seed = options.seed.map_or(seed, Seed);
    let generator = blueprint.generator(seed)?;
    let language = scenario.as_ref().map(Scenario::language);
    let has_map = language == Some(Language::Sokolang) && !options.no_map;
    let map: Option<Land> = match scenario {
        Some(scenario) if has_map => Some(scenario.setup(seed, "")?.land),
        _ => None,
    };
    let (width, height) = options.size;
    let corner = options.at.unwrap_or(Tile::new(-((width / 8) as i32), (height / 2) as i32));
    let region = Region::new(corner, width, height);
    let most = if options.stats { MOST_CELLS_COUNTED } else { MOST_CELLS_SHOWN };
    if region.cell_count() > most {
        return Err(
            Diagnostic::over_limit(&format!("{width}x{height} is more"), most, "cells").into()
        );
    }
    generator.check_cost(region, "a region of this size")?;
    if let Some(path) = &options.png {
        output::clean_up_on_signals();
        output::prepare_picture("--png", path, "PNG", &loader.watched)?;
        let usual = language.map_or(scene::Viewpoint::Above, scene::Viewpoint::of);
        let viewpoint = if options.side_view { scene::Viewpoint::Side } else { usual };
        let picture = scene::picture_of_world(&generator, map.as_ref(), region, viewpoint)?;
        output::write(path, &picture.png())?;
        terminal::note(&format!("wrote {}", output::name(path)));
    }
    if options.stats {
        print_stats(&generator, region, options.json)?;
    } else if options.json {
        terminal::print_json(&generator.rows(region)?)?;
    } else if options.png.is_none() {
        let text =
            scene::text::of_world(&generator, map.as_ref(), region, terminal::stdout_colours())?;
        terminal::print(|out| out.write_all(text.as_bytes()))?;
    }
    Ok(Status::Success)
}

/// A world, with the scenario that it is from.
struct Loaded {
    blueprint: Arc<Blueprint>,
    seed: Seed,
    scenario: Option<Scenario>,
}

impl Loaded {
    fn of(scenario: Scenario, seed: Option<Seed>) -> Self {
        let seed = seed.unwrap_or(scenario.document.seed);
        Self { blueprint: scenario.world.clone(), seed, scenario: Some(scenario) }
    }
}

fn load(options: &Options, loader: &mut Loader) -> Result<Loaded, Diagnostics> {
    if let Some(file) = &options.file {
        if let Some(link) = loader.link_in(file)? {
            return Ok(Loaded::of(loader.open_link(&link)?, link.seed));
        }
        if let Some(member) = loader.open_member(file)? {
            return Ok(Loaded::of(member, None));
        }
    }
    let (source, folder) = match (&options.file, &options.expression) {
        (Some(path), _) => (loader.read(path)?, Folder::beside(path, loader.reach)),
        (None, text) => (
            Source::new("<expression>", text.as_deref().unwrap_or_default()),
            Folder::current(loader.reach),
        ),
    };
    let is_scenario = match options.file.as_deref().map(Format::of_path) {
        Some(Some(format)) => format != Format::World,
        Some(None) => {
            Format::of_content(&source).ok() == Some(Format::Scenario)
                && source.text().contains("version")
        }
        None => false,
    };
    if !is_scenario {
        let blueprint = loader.load_world(&source, folder)?;
        return Ok(Loaded { blueprint, seed: Seed::default(), scenario: None });
    }
    loader.load(&source, folder).map(|scenario| Loaded::of(scenario, None))
}

fn print_stats(generator: &Generator, region: Region, as_json: bool) -> Result<(), Diagnostic> {
    let census = generator.census(region)?;
    let cells = region.cell_count();
    let named = |kind| {
        let counts = generator.palette().entries().iter().zip(census.by_name());
        counts
            .filter(|&(entry, &count)| entry.kind == kind && count > 0)
            .map(|(entry, &count)| (entry.name.as_str(), count))
            .collect()
    };
    let groups: Vec<(_, BTreeMap<_, _>)> = match generator.value_type() {
        Type::Cell => vec![
            ("terrain", named(Kind::Terrain)),
            ("entity", named(Kind::Entity)),
            ("robot", census.robots.clone()),
        ],
        Type::Bool => {
            vec![("value", [("true", census.truths), ("false", cells - census.truths)].into())]
        }
        Type::Int | Type::Float => Vec::new(),
    };
    let range = groups.is_empty().then_some(census.range);
    if as_json {
        let mut report = serde_json::json!({"type": generator.value_type(), "cells": cells});
        for (group, counts) in groups {
            report[group] = serde_json::json!(counts);
        }
        if let Some((least, greatest)) = range {
            let number = |number: f64| {
                if number.is_finite() { number.into() } else { number.to_string().into() }
            };
            report["least"] = number(least);
            report["greatest"] = number(greatest);
        }
        return terminal::print_json(&report);
    }
    terminal::print(|out| {
        writeln!(out, "{cells} cells")?;
        groups
            .into_iter()
            .try_for_each(|(group, counts)| write_counts(out, group, counts, cells))?;
        range.map_or(Ok(()), |(least, greatest)| writeln!(out, "from {least} to {greatest}"))
    })
}

fn write_counts(
    out: &mut dyn Write,
    group: &str,
    counts: BTreeMap<&str, u64>,
    cells: u64,
) -> io::Result<()> {
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    counts.into_iter().try_for_each(|(name, count)| {
        let percent = 100.0 * count as f64 / cells as f64;
        writeln!(out, "{group:<8} {:<16} {count:>10} {percent:>6.2}%", printable(name))
    })
}
