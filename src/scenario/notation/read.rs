//! RON text to a [`Document`], with every error in its place.

use ron::Error;
use serde::de::DeserializeOwned;

use super::{
    explain::explain,
    layout::{Node, Segment},
    options,
    places::Places,
    scanner::{DEEPEST, Flaw, Scanner},
};
use crate::{
    scenario::document::{Document, VERSION},
    source::{Diagnostic, Diagnostics, Position, Source, Span},
};

/// `ron` stops at the first error, so each further one costs another reading.
const MOST_READINGS: usize = 20;

/// Reads `source`. Fields with errors are reported and left out, so that the rest can be checked.
pub fn read(source: &Source, diagnostics: &mut Diagnostics) -> Option<(Document, Places)> {
    read_as(source, "scenario", VERSION, diagnostics)
}

/// Reads any kind of file, which messages call `noun`, and whose `newest` version is known.
pub fn read_as<T: DeserializeOwned>(
    source: &Source,
    noun: &str,
    newest: u32,
    diagnostics: &mut Diagnostics,
) -> Option<(T, Places)> {
    let mut scanner = Scanner::new(source.text());
    let layout = scanner.document();
    let mut text = source.text().to_owned();
    for &span in &scanner.odd_blanks {
        blank_out(&mut text, span);
    }
    if let Err(Flaw::TooDeep(span)) = layout {
        diagnostics
            .push(Diagnostic::over_limit("brackets nest deeper", DEEPEST, "").at(source, span));
        return None;
    }
    let root = layout.as_ref().ok();
    diagnostics.accept(root.map_or(Ok(()), |root| check_version(source, root, noun, newest)))?;

    for reading in 0..MOST_READINGS {
        let error = match options().from_str(&text) {
            Ok(document) => return Some((document, Places::new(source, layout.ok()))),
            Err(error) => error,
        };
        let offset = |position: ron::error::Position| {
            Position { line: position.line, column: position.col }.offset_in(&text)
        };
        let span = Span::new(offset(error.span.start), offset(error.span.end));
        // A field that was left out for its error is missing through no fault of the user's.
        if reading == 0 || !matches!(error.code, Error::MissingStructField { .. }) {
            diagnostics.push(explain(source, &error.code, span, &layout));
        }
        let culprit = root?.entries_around(span.end()).filter(|entry| entry.key.is_some()).last();
        blank_out(&mut text, culprit?.span_with_comma());
    }
    None
}

/// The name of the scenario in `text`, if that can be read.
pub fn name_in(text: &str) -> Option<String> {
    Some(read(&Source::new("", text), &mut Diagnostics::default())?.0.name)
}

/// Puts spaces in place of `span`, so that all other offsets stay as they are.
fn blank_out(text: &mut String, span: Span) {
    text.replace_range(span.range(), &" ".repeat(span.range().len()));
}

/// A newer file may have any fields, so its version is looked at before them.
fn check_version(source: &Source, root: &Node, noun: &str, newest: u32) -> Result<(), Diagnostic> {
    let Some(node) = root.child(source.text(), Segment::Field("version")) else { return Ok(()) };
    match ron::from_str::<u64>(source.slice(node.span)) {
        Ok(0) => {
            let error =
                source.error(node.span, format!("there is no version 0 of the {noun} format"));
            Err(error.help("write `version: 1`").fix("1"))
        }
        Ok(version) if version > newest.into() => {
            let message = format!(
                "this {noun} has version {version}, and this Cratefort reads up to version {newest}"
            );
            Err(source.error(node.span, message).help("install a newer Cratefort to open it"))
        }
        _ => Ok(()),
    }
}
