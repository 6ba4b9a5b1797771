//! The files that commands write besides their text: reports, GIFs and pictures.

use std::{
    io::{self, IsTerminal},
    path::{Path, PathBuf},
};

use same_file::Handle;

use super::terminal;
use crate::{
    platform::{AtomicFile, FileKind, discard_unfinished_files, files},
    scenario::Format,
    source::{Diagnostic, identity, printable, unwritable, write_atomically},
};

/// What stands for standard output in the place of a file's name.
pub const STDOUT: &str = "-";
const PICTURE_ENDINGS: [&str; 6] = ["GIF", "JPEG", "JPG", "PNG", "SVG", "WEBP"];

/// Refuses to mix an output on stdout with what `other` prints there.
pub fn refuse_sharing(
    option: &str,
    path: Option<&Path>,
    other: Option<&str>,
) -> Result<(), Diagnostic> {
    match other {
        Some(other) if path.is_some_and(|path| path == STDOUT) => {
            Err(Diagnostic::error(format!("`{option} -` and {other} would both print to stdout"))
                .help(format!("give {option} the name of a file")))
        }
        _ => Ok(()),
    }
}

/// As [`prepare`], for a picture in this `format`, which a terminal would show as garbage.
pub fn prepare_picture(
    option: &str,
    path: &Path,
    format: &str,
    inputs: &[PathBuf],
) -> Result<(), Diagnostic> {
    if path == STDOUT && io::stdout().is_terminal() {
        return Err(Diagnostic::error("a picture can't be written to a terminal")
            .help(format!("redirect the output, or give {option} the name of a file")));
    }
    let ending = path.extension().map(|ending| ending.to_string_lossy().to_uppercase());
    if ending.is_some_and(|ending| ending != format && PICTURE_ENDINGS.contains(&&*ending)) {
        let message = format!("{} will be a {format}, whatever its name says", name(path));
        terminal::report(&Diagnostic::warning(message).into());
    }
    prepare(option, path, inputs)
}

/// Replaces the file at `path`, or prints to stdout.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    if path == STDOUT {
        return terminal::print_bytes(|out| out.write_all(bytes));
    }
    write_atomically(path, bytes)
}

/// For an option that names a folder, in which there is a file for each of several things.
pub fn refuse_stdout(option: &str, folder: &Path, thing: &str) -> Result<(), Diagnostic> {
    if folder != STDOUT {
        return Ok(());
    }
    Err(Diagnostic::error(format!(
        "`{option} -` means stdout, but each {thing} needs a file of its own"
    ))
    .help("name a folder; `./-` is one that is called `-`"))
}

/// What messages call the output.
pub fn name(path: &Path) -> String {
    if path == STDOUT { "<stdout>".into() } else { printable(&path.to_string_lossy()) }
}

/// Makes sure, before the work starts, that `path` can be written and would destroy nothing.
///
/// `option` is the flag that named it, and `inputs` are the files that the command reads.
pub fn prepare(option: &str, path: &Path, inputs: &[PathBuf]) -> Result<(), Diagnostic> {
    if path == STDOUT {
        return Ok(());
    }
    let refusal = |cause: &str| {
        unwritable(path, cause).help(format!(
            "{option} takes the name of the file to write, or `-` for stdout; nothing was changed"
        ))
    };
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    if let Some(format) = Format::of_path(path).or(Format::of_path(&target)) {
        return Err(refusal(&format!("that is the name of a {}", format.noun())));
    }
    if is_among(path, inputs) {
        return Err(refusal("this command reads that file"));
    }
    if files::kind(path).is_ok_and(|kind| kind == FileKind::Stream) {
        return Err(refusal("it is not a regular file"));
    }
    AtomicFile::create(path).map(drop).map_err(|cause| unwritable(path, cause))
}

/// Whether the file at `path` is one of `inputs`, under whatever name. `-` is standard input.
pub fn is_among(path: &Path, inputs: &[PathBuf]) -> bool {
    if path == STDOUT {
        return false;
    }
    // The file may not exist yet.
    let place = |path: &Path| identity(&Path::new(".").join(path));
    inputs.iter().any(|input| place(input) == place(path))
        || handle_of(path).is_some_and(|existing| {
            inputs.iter().filter_map(|input| handle_of_input(input)).any(|input| input == existing)
        })
}

/// Opening a pipe would block, and no output replaces one.
fn handle_of(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

fn handle_of_input(path: &Path) -> Option<Handle> {
    if path == "-" { Handle::stdin().ok() } else { handle_of(path) }
}

/// Makes Ctrl-C and a request to terminate say so, and take unfinished files with them.
pub fn clean_up_on_signals() {
    // Setting the handler fails only where a handler is in place already.
    let _ = ctrlc::set_handler(|| stop("interrupted", 130));
    #[cfg(unix)]
    if let Ok(mut signals) = signal_hook::iterator::Signals::new([signal_hook::consts::SIGTERM]) {
        std::thread::spawn(move || signals.forever().for_each(|_| stop("terminated", 143)));
    }
}

fn stop(how: &str, status: i32) {
    let _no_more_files = discard_unfinished_files();
    terminal::note(&format!("\n{how}: no file was left half written"));
    std::process::exit(status);
}
