//! Reading a stored format that is JSON with a version.

use serde::{Deserialize, de::DeserializeOwned};

use super::{Diagnostic, Source, Span};

/// Messages call it `noun`. A newer file may have any fields, so its version is looked at first.
pub fn read_json<T: DeserializeOwned>(
    source: &Source,
    noun: &str,
    newest: u32,
) -> Result<T, Diagnostic> {
    #[derive(Deserialize)]
    struct Header {
        version: u32,
    }

    let Header { version } = parse(source, noun)?;
    if version > newest {
        let message = format!("this {noun} is from a newer Cratefort (format {version})");
        return Err(source.error(Span::EMPTY, message));
    }
    parse(source, noun)
}

fn parse<T: DeserializeOwned>(source: &Source, noun: &str) -> Result<T, Diagnostic> {
    serde_json::from_str(source.text()).map_err(|error| {
        let lines = source.text().split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let offset = source.text().floor_char_boundary(offset);
        let cause = error.to_string();
        let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
        source.error(Span::new(offset, offset), format!("this is no {noun}: {cause}"))
    })
}
