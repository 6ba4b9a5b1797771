//! The files that commands write besides their text: reports, GIFs and pictures.

use std::path::{Path, PathBuf};

use same_file::Handle;

use super::terminal;
use crate::{
    platform::{AtomicFile, discard_unfinished_files},
    scenario::Format,
    source::{Diagnostic, unwritable},
};

/// Makes sure, before the work starts, that `path` can be written and would destroy nothing.
///
/// `option` is the flag that named it, and `inputs` are the files that the command reads.
pub fn prepare(option: &str, path: &Path, inputs: &[PathBuf]) -> Result<(), Diagnostic> {
    let refusal = |cause: &str| {
        unwritable(path, cause)
            .help(format!("{option} takes the name of the file to write; nothing was changed"))
    };
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    if let Some(format) = Format::of_path(path).or(Format::of_path(&target)) {
        return Err(refusal(&format!("that is the name of a {}", format.noun())));
    }
    if let Some(existing) = handle_of(path)
        && inputs.iter().filter_map(|input| handle_of_input(input)).any(|input| input == existing)
    {
        return Err(refusal("this command reads that file"));
    }
    AtomicFile::create(path).map(drop).map_err(|cause| unwritable(path, cause))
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
    // It fails only where a handler is in place already.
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
