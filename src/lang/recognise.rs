//! Telling a text's language when its file's name does not.
//!
//! Armok ignores all but seven characters, so nearly any text would run as Armok, and finish.

use std::path::Path;

use super::{
    Language,
    armok::{self, Token},
    brainfuck,
    shorthand::{self, Shorthand},
    sokoban::{Collection, start_of_slc},
    sokolang,
};
use crate::source::{Diagnostic, Diagnostics, Source, Span, counted, is_blank, spliced};

impl Language {
    /// The language that `source` is in. It is an error if it is no program.
    pub fn of_content(source: &Source) -> Result<Self, Diagnostic> {
        let text = source.text();
        if brainfuck::is_named_so(Path::new(source.name())) {
            let help =
                "`cratefort compile FILE` makes it a program, and `cratefort play FILE` plays it";
            return Err(source
                .error(Span::EMPTY, "this is brainfuck, which has to be compiled")
                .help(help));
        }
        if shorthand::is_used_in(text) {
            // Armok can have lines of dashes too, and a character such as `'@'`.
            let mut as_armok = Diagnostics::default();
            Shorthand::read(Self::Armok, source, &mut as_armok);
            let has_zones = sokolang::separators(text).next().is_some();
            let is_sokolang =
                has_zones && (as_armok.errors() > 0 || !text.contains(['+', '<', '>']));
            return Ok(if is_sokolang { Self::Sokolang } else { Self::Armok });
        }
        if let Some(board) = first_sokoban_board(source) {
            let collection = Collection::read(source);
            let levels = counted(collection.levels.len(), "Sokoban level");
            let help = "`cratefort import FILE -o FOLDER` makes a challenge of each level, and \
                        `cratefort play FILE` opens them as they are";
            let help = match (collection.readable().next(), collection.levels.first()) {
                (None, Some(Err(first))) => format!("none can be played: {}", first.message),
                _ => help.to_owned(),
            };
            return Err(source
                .error(board, format!("this file holds {levels}, and no program"))
                .help(help));
        }
        if sokolang::resembles(text) {
            return Ok(Self::Sokolang);
        }
        if resembles_armok(text) {
            return Ok(Self::Armok);
        }
        let help = "if it is one, give its file the extension .armok or .soko, or pass --lang";
        Err(source.error(Span::EMPTY, "this text does not look like a program").help(help))
    }
}

impl Collection {
    /// The levels in `source`, if it is a file of them and no program.
    pub fn in_source(source: &Source) -> Option<Self> {
        first_sokoban_board(source)
            .map(|_| Self::read(source))
            .filter(|found| !found.levels.is_empty())
    }
}

fn first_sokoban_board(source: &Source) -> Option<Span> {
    let text = source.text();
    if shorthand::is_used_in(text) {
        return None;
    }
    start_of_slc(source).or_else(|| board_with_boxes(text)).or_else(|| {
        let extension =
            Path::new(source.name()).extension().unwrap_or_default().to_ascii_lowercase();
        let is_named_so = ["sok", "xsb", "slc", "hsb"].iter().any(|known| extension == *known);
        let collection = (!sokolang::resembles(text)).then(|| Collection::read(source))?;
        let has_level = collection.readable().next().is_some()
            || (is_named_so && !collection.levels.is_empty());
        let start = text.find('#').unwrap_or(0);
        has_level.then(|| Span::new(start, start))
    })
}

/// The first row of a board with Sokoban's boxes, which neither language has a use for.
fn board_with_boxes(text: &str) -> Option<Span> {
    let is_row = |line: &&str| {
        let is_square = |symbol: char| "#@+$*.-_|".contains(symbol) || symbol.is_ascii_digit();
        line.contains('#') && line.chars().all(|symbol| is_square(symbol) || is_blank(symbol))
    };
    let rows: Vec<_> = text.lines().filter(is_row).collect();
    let has = |symbols: &[char]| rows.iter().any(|row| row.contains(symbols));
    let has_boxes = has(&['$']) || (has(&['*']) && has(&['+']));
    // A stray `$` on a Sokolang map is better left to Sokolang's own message.
    let is_sokolang = sokolang::resembles(text)
        && rows.iter().any(|row| row.contains('*'))
        && !has(&['+'])
        && sokolang::Zones::split(&Source::new("", text)).is_ok();
    (has_boxes && has(&['@', '+']) && !is_sokolang).then(|| Span::within(text, rows[0]))
}

fn resembles_armok(text: &str) -> bool {
    let comments = armok::tokens(text).filter(|(token, _)| *token == Token::Comment);
    let code = spliced(text, comments.map(|(_, comment)| (comment, " ")));

    let is_order = |symbol: char| armok::Order::from_char(symbol).is_some();
    let is_armok = |symbol: char| is_order(symbol) || matches!(symbol, '+' | '-');
    let is_routine = |word: &str| {
        word.starts_with(['+', '-']) && word.chars().all(is_armok) && word.contains(is_order)
    };
    let symbols = || code.chars().filter(|&symbol| !is_blank(symbol));
    let is_mostly_armok =
        2 * symbols().filter(|&symbol| is_armok(symbol)).count() >= symbols().count();
    is_mostly_armok || (code.contains('+') && code.split(is_blank).any(is_routine))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(text: &str) -> String {
        let language = Language::of_content(&Source::new("a.txt", text));
        language.map_or_else(|error| error.message, |language| language.to_string())
    }

    #[test]
    fn programs_are_told_from_other_text() {
        for (text, wanted) in [
            ("+", "Armok"),
            ("// only a comment", "Armok"),
            ("+ > > m // a long comment that is mostly prose", "Armok"),
            ("+>>mw this line has far too little code in it to tell by counting", "Armok"),
            ("#@A*#\n---\n---\nr", "Sokolang"),
            ("{shorthand}\n{let name = '@'}\n---\n---\n+{name}m", "Armok"),
            ("// note\n{shorthand}\n{def row = #@A*#}\n{row}\n---\n---\nr", "Sokolang"),
            ("just a note", "does not look"),
            ("1 + 1 is 2", "does not look"),
            ("- eggs\n- milk + honey", "does not look"),
            ("+++ b/file.rs\n+ let x = 1;", "does not look"),
            ("######\n#+$  #\n######", "Sokoban"),
            ("; 1\n---\n#####\n#@$.#\n#####\n---\n", "Sokoban"),
            ("5#|#@$.#|5#", "Sokoban"),
            (
                "<SokobanLevels>\n---\n---\n<Level><L>5#|#@$.#|5#</L></Level></SokobanLevels>",
                "1 Sokoban",
            ),
            ("5#|#pb.#|5#\n\n5#|#.bp#|5#", "2 Sokoban levels"),
        ] {
            assert!(verdict(text).contains(wanted), "{text:?}: {}", verdict(text));
        }
    }
}
