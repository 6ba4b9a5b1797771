//! `cratefort import`

use std::{
    fs::{self, File},
    io::{ErrorKind, Write},
    path::{Path, PathBuf},
};

use rayon::prelude::*;

use super::{Outcome, Status, terminal};
use crate::{
    lang::sokoban::{Collection, Level},
    scenario::{Loader, sokoban},
    source::{
        Diagnostic, Diagnostics, Reach, Span, counted, file_stem_for, grouped, printable,
        unwritable,
    },
};

/// The arguments of `import`.
#[derive(clap::Args)]
pub struct Options {
    /// A file of Sokoban levels (.sok, .xsb or .txt); `-` is standard input
    file: PathBuf,
    /// The folder to write to. No file in it is overwritten
    #[arg(long, short, value_name = "FOLDER")]
    output: PathBuf,
}

/// What became of one level.
#[derive(Default)]
struct Fate {
    is_written: bool,
    has_solution: bool,
    problems: Vec<Diagnostic>,
}

pub fn import(options: &Options, reach: Reach) -> Outcome {
    let source = Loader::new(reach).read(&options.file)?;
    let collection = Collection::read(&source);
    if collection.levels.is_empty() {
        let help = "a level is a board of `#` walls, with `@` the player, `$` boxes and `.` goals";
        return Err(source.error(Span::EMPTY, "found no Sokoban level here").help(help).into());
    }
    let folder = &options.output;
    fs::create_dir_all(folder).map_err(|cause| unwritable(folder, cause))?;

    // Titles are somebody else's text, so the names come from the file's and from the order alone.
    let stem = file_stem_for(&options.file.file_stem().unwrap_or_default().to_string_lossy());
    let digits = collection.levels.len().to_string().len().max(3);
    let fates = collection.levels.par_iter().enumerate().map(|(index, level)| match level {
        Ok(level) => write(
            &collection,
            index,
            level,
            &folder.join(format!("{stem}-{:0digits$}.ron", index + 1)),
        ),
        Err(error) => Fate { problems: vec![error.clone()], ..Fate::default() },
    });
    let fates: Vec<_> = fates.collect();

    let mut problems = Diagnostics::default();
    fates.iter().flat_map(|fate| &fate.problems).for_each(|problem| problems.push(problem.clone()));
    terminal::report(&problems);
    let written = fates.iter().filter(|fate| fate.is_written);
    let solved = written.clone().filter(|fate| fate.has_solution).count();
    let written = written.count();
    let mut summary = format!(
        "wrote {} to {}, {} with a solution",
        counted(written, "challenge"),
        printable(&folder.to_string_lossy()),
        grouped(solved)
    );
    if written < fates.len() {
        summary += &format!("; {} left out", counted(fates.len() - written, "level"));
    }
    terminal::note(&summary);
    Ok(if written < fates.len() { Status::Unusable } else { Status::Success })
}

fn write(collection: &Collection, index: usize, level: &Level, path: &Path) -> Fate {
    let sokoban::Imported { text, has_solution, warnings: mut problems } =
        sokoban::import(collection, index, level);
    let failure = write_new(path, &text).err();
    let is_written = failure.is_none();
    problems.extend(failure);
    Fate { is_written, has_solution, problems }
}

/// It replaces nothing, so it need not wait for the disk as an `AtomicFile` does, thousands of times.
fn write_new(path: &Path, text: &str) -> Result<(), Diagnostic> {
    let mut file = File::create_new(path).map_err(|cause| match cause.kind() {
        ErrorKind::AlreadyExists => Diagnostic::error(format!("{} already exists", path.display()))
            .help("it was left as it is"),
        _ => unwritable(path, cause),
    })?;
    file.write_all(text.as_bytes()).map_err(|cause| {
        let _ = fs::remove_file(path);
        unwritable(path, cause)
    })
}
