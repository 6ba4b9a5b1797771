//! Short addresses, which name a scenario that comes with the game and don't hold it.

use crate::{
    scenario::{BuiltIn, built_in_levels, catalogue::read_built_in, sokoban},
    source::{Diagnostic, is_blank, shortened},
};

/// What the start of `written` names. A mail may have broken the name, or a sentence may follow it.
pub fn named(written: &str) -> Result<BuiltIn, Diagnostic> {
    let first_word = written.split(is_blank).next().unwrap_or_default();
    let with_name =
        |name: &str| BuiltIn::all().find(|known| known.name().eq_ignore_ascii_case(name));
    with_name(&written.replace(is_blank, "")).or_else(|| with_name(first_word)).ok_or_else(|| {
        let name = shortened(first_word, 60);
        Diagnostic::error(format!(
            "the link names `{name}`, which does not come with this Cratefort"
        ))
        .help("it may be cut short, or be from a newer Cratefort")
    })
}

/// The scenario's text.
pub fn text_of(built_in: BuiltIn) -> Result<String, Diagnostic> {
    match built_in {
        BuiltIn::Scenario(path) => Ok(read_built_in(path)?.0.text().to_owned()),
        BuiltIn::Level(index) => {
            let level = built_in_levels().levels[index].as_ref().map_err(Clone::clone)?;
            Ok(sokoban::import(built_in_levels(), index, level).text)
        }
    }
}
