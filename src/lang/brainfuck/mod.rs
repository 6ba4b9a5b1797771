//! Compiling brainfuck to classic Armok and to Sokolang. `docs/brainfuck.md` explains both.

mod cave;
mod cell;
mod commands;
mod heading;
mod size;
mod yard;

use std::path::Path;

pub use self::heading::is_compiled;
use self::size::TooLarge;
use super::Language;
use crate::source::{Diagnostic, LARGEST_FILE, Source, Span};

/// Whether a file's extension is one of brainfuck's.
pub fn is_named_so(path: &Path) -> bool {
    path.extension()
        .is_some_and(|own| ["b", "bf"].iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// A note at the first `,` in `source`, since many programs expect something else of it.
pub fn note_on_input(source: &Source, language: Language) -> Option<Diagnostic> {
    let read = Span::of_char(source.text().find(',')?, ',');
    let end = match language {
        Language::Armok => "at the end of its input",
        Language::Sokolang => "at the end of its input, or at an empty line",
    };
    let note = Diagnostic::note(format!("this program reads, and will end {end}"));
    Some(
        note.at(source, read)
            .help("`,` never stores 0 or -1 there, so what would follow is not run"),
    )
}

/// A commented program in `language` that does what the brainfuck in `source` does.
pub fn compile(source: &Source, language: Language) -> Result<String, Diagnostic> {
    let commands = commands::read(source)?;
    let program = match language {
        Language::Armok => cave::compile(&commands),
        Language::Sokolang => yard::compile(&commands),
    };
    program.map_err(|TooLarge| {
        let most = LARGEST_FILE >> 20;
        let message =
            format!("in {language}, this would be larger than a file's limit of {most} MiB");
        let help =
            "an Armok program grows with the square of its loops, and `--lang sokolang` does not";
        source
            .error(Span::EMPTY, message)
            .maybe_help((language == Language::Armok).then(|| help.into()))
    })
}
