//! Writing a program that prints a given text.

mod crew;
mod keeper;
mod relay;
mod saying;

pub use self::saying::Saying;
use super::{Language, Rocks, page::code_of};
use crate::source::{Diagnostic, grouped, quoted, shortened};

/// A crew's program grows with the square of this, and has to fit in a file.
pub const MOST_CHARACTERS: usize = 1000;
/// Each rock takes an order of its own.
const MOST_ROCKS: Rocks = 14_000_000;

/// A program that writes `text` and finishes. Armok's needs only the classic rules.
pub fn say(text: &str, language: Language) -> Result<Saying, Diagnostic> {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() > MOST_CHARACTERS {
        return Err(Diagnostic::error(format!(
            "the text has {} characters, and the limit is {}",
            grouped(characters.len()),
            grouped(MOST_CHARACTERS)
        )));
    }
    let heading = format!("// Writes {}.\n", quoted(&shortened(text, 70)));
    let Saying { program, turns } = match language {
        Language::Armok => in_armok(&characters)?,
        Language::Sokolang => keeper::say(&characters),
    };
    Ok(Saying { program: heading + &program, turns })
}

fn in_armok(characters: &[char]) -> Result<Saying, Diagnostic> {
    let refusal = |message| Diagnostic::error(message).help("Sokolang can write this text");
    if let Some(index) = characters.iter().position(|&character| character == '\0') {
        let place = index + 1;
        return Err(refusal(format!("character {place} is a NUL, which no dwarf can sell")));
    }
    let rocks: Rocks = characters.iter().copied().map(code_of).sum();
    if rocks > MOST_ROCKS {
        return Err(refusal(format!(
            "the codes of these characters add up to {} rocks, and the limit is {}",
            grouped(rocks),
            grouped(MOST_ROCKS)
        )));
    }
    // Higher codes would take a digger for each of thousands of tiles.
    let suits_a_crew = characters.iter().all(|&character| character <= '\u{ff}');
    Ok(if suits_a_crew { crew::say(characters) } else { relay::say(characters, rocks) })
}
