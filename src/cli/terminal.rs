//! Writing to the terminal: colour only where it is one, and no panic where it has gone away.

use std::io::{self, BufWriter, ErrorKind, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};

use crate::{
    scene::text::Colours,
    source::{Diagnostic, Diagnostics},
};

pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const NOTABLE: Style = AnsiColor::Yellow.on_default().bold();
pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();

/// The colours that stdout can show.
pub fn stdout_colours() -> Colours {
    let terminal = std::env::var("TERM").unwrap_or_default();
    if AutoStream::choice(&io::stdout()) == ColorChoice::Never {
        Colours::None
    } else if anstyle_query::truecolor() || std::env::var_os("WT_SESSION").is_some() {
        Colours::Millions
    } else if terminal.contains("256") {
        Colours::Ansi256
    } else {
        Colours::Ansi16
    }
}

/// Has `write` print to stdout. A reader that has stopped reading is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Diagnostic> {
    let mut out = BufWriter::new(anstream::stdout().lock());
    settle(write(&mut out).and_then(|()| out.flush()))
}

/// As [`print`], on stderr.
pub fn print_aside(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Diagnostic> {
    let mut out = BufWriter::new(anstream::stderr().lock());
    settle(write(&mut out).and_then(|()| out.flush()))
}

/// As [`print`], for what is no styled text and must arrive byte for byte.
pub fn print_bytes(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Diagnostic> {
    let mut out = BufWriter::new(io::stdout().lock());
    settle(write(&mut out).and_then(|()| out.flush()))
}

/// Prints one line of JSON, with the characters that could steer a terminal as escapes.
pub fn print_json(value: &impl serde::Serialize) -> Result<(), Diagnostic> {
    print_bytes(|mut out| write_json(&mut out, value))
}

/// As [`print_json`], to any writer.
pub fn write_json(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    struct Careful;

    impl serde_json::ser::Formatter for Careful {
        fn write_string_fragment<W: Write + ?Sized>(
            &mut self,
            out: &mut W,
            text: &str,
        ) -> io::Result<()> {
            let mut previous = ' ';
            text.chars().try_for_each(|character| {
                let starts_ci_command =
                    (std::mem::replace(&mut previous, character), character) == ('#', '#');
                if character.is_control() || starts_ci_command {
                    write!(out, "\\u{:04x}", u32::from(character))
                } else {
                    write!(out, "{character}")
                }
            })
        }
    }

    value.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Careful))?;
    writeln!(out)
}

/// The error, if any, of writing to stdout.
pub fn settle(written: io::Result<()>) -> Result<(), Diagnostic> {
    match written {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Diagnostic::error(format!("can't write the output: {cause}")))
        }
        _ => Ok(()),
    }
}

/// Prints a line on stderr.
pub fn note(line: &str) {
    let _ = writeln!(anstream::stderr(), "{line}");
}

/// Prints errors and warnings on stderr.
pub fn report(diagnostics: &Diagnostics) {
    if !diagnostics.is_empty() {
        note(&diagnostics.render(AutoStream::choice(&io::stderr()) != ColorChoice::Never));
    }
}

/// A bar on stderr, which stays hidden unless that is a terminal.
pub fn progress_bar(doing: &'static str, steps: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix:.bold} [{bar:40.yellow}] {pos}/{len}");
    ProgressBar::new(steps)
        .with_prefix(doing)
        .with_style(style.expect("the template is valid").progress_chars("=> "))
}
