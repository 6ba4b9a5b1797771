//! `cratefort import`

use std::{
    io::ErrorKind,
    path::{Path, PathBuf},
};

use rayon::prelude::*;

use super::{Outcome, Status, output, terminal};
use crate::{
    lang::sokoban::{Collection, Level},
    platform::AtomicFile,
    scenario::{Loader, sokoban},
    source::{Diagnostic, Reach, Span, counted, file_stem_for, grouped, printable, unwritable},
};

/// The arguments of `import`.
#[derive(clap::Args)]
pub struct Options {
    /// A file of Sokoban levels (.sok, .xsb, .slc or .txt); `-` is standard input
    file: PathBuf,
    /// The folder to write to. No file in it is overwritten, unless it is empty
    #[arg(long, short, value_name = "FOLDER")]
    output: PathBuf,
}

/// What became of one level.
enum Fate {
    Written { has_solution: bool },
    AlreadyThere,
    LeftOut(Diagnostic),
}

pub fn import(options: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    output::refuse_stdout("-o", &options.output, "level")?;
    let source = Loader::new(reach).read(&options.file)?;
    let collection = Collection::read(&source);
    if collection.levels.is_empty() {
        terminal::report(&collection.warnings);
        let help = "a level is a board of `#` walls, with `@` the player, `$` boxes and `.` goals";
        return Err(source.error(Span::EMPTY, "found no Sokoban level here").help(help).into());
    }
    let folder = &options.output;
    AtomicFile::begin_batch(folder).map_err(|cause| unwritable(folder, cause))?;

    // Titles are somebody else's text, so the names come from the file's and from the order alone.
    let stem = file_stem_for(&options.file.file_stem().unwrap_or_default().to_string_lossy());
    let digits = collection.levels.len().to_string().len().max(3);
    let fates = collection.levels.par_iter().enumerate().map(|(index, level)| match level {
        Ok(level) => {
            let path = folder.join(format!("{stem}-{:0digits$}.ron", index + 1));
            write(&collection, index, level, &path)
        }
        Err(error) => (Fate::LeftOut(error.clone()), Vec::new()),
    });
    let fates: Vec<_> = fates.collect();

    let mut problems = collection.warnings.clone();
    let (mut written, mut solved, mut already_there, mut left_out) = (0, 0, 0, 0);
    for (fate, warnings) in fates {
        problems.extend(warnings);
        match fate {
            Fate::Written { has_solution } => {
                written += 1;
                solved += usize::from(has_solution);
            }
            Fate::AlreadyThere => already_there += 1,
            Fate::LeftOut(error) => {
                left_out += 1;
                problems.push(error);
            }
        }
    }
    terminal::report(&problems);
    let (written, solved) = (counted(written, "challenge"), grouped(solved));
    let folder = printable(&folder.to_string_lossy());
    let mut summary = format!("wrote {written} to {folder}, {solved} with a solution");
    if already_there > 0 {
        summary += &format!("; {} already there", grouped(already_there));
    }
    if left_out > 0 {
        summary += &format!("; {} left out", counted(left_out, "level"));
    }
    terminal::note(&summary);
    Ok(if left_out > 0 { Status::Unusable } else { Status::Success })
}

/// Writes a level's challenge, and gives its fate with the warnings about the level.
fn write(
    collection: &Collection,
    index: usize,
    level: &Level,
    path: &Path,
) -> (Fate, Vec<Diagnostic>) {
    let sokoban::Imported { text, has_solution, warnings } =
        sokoban::import(collection, index, level);
    let fate = match AtomicFile::add_to_batch(path, text.as_bytes()) {
        Ok(true) => Fate::Written { has_solution },
        Ok(false) => Fate::AlreadyThere,
        Err(cause) if cause.kind() == ErrorKind::AlreadyExists => Fate::LeftOut(
            Diagnostic::error(format!("{} already exists", path.display()))
                .help("it holds something else, and was left as it is"),
        ),
        Err(cause) => Fate::LeftOut(unwritable(path, cause)),
    };
    (fate, warnings)
}
