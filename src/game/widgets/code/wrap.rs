//! Cutting a text into the editor's rows. The font is monospaced, so that needs no laying out.

use std::ops::Range;

use crate::source::Span;

/// A line, or a part of one that is too long.
#[derive(Debug)]
pub(super) struct Row {
    /// Without any line break.
    pub bytes: Range<usize>,
    pub ends_with_newline: bool,
}

/// The rows of `text`, of which none is wider than `columns`, but for a space at its end.
pub(super) fn rows(text: &str, columns: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    for line in text.split('\n') {
        let Range { mut start, end } = Span::within(text, line).range();
        loop {
            let cut = start + length_of_first_row(&text[start..end], columns);
            rows.push(Row { bytes: start..cut, ends_with_newline: cut == end && end < text.len() });
            start = cut;
            if start == end {
                break;
            }
        }
    }
    rows
}

/// It ends after a space, unless that would leave an indent alone on the row.
fn length_of_first_row(line: &str, columns: usize) -> usize {
    let mut width = 0;
    let mut has_word = false;
    let mut after_last_space = None;
    for (offset, character) in line.char_indices() {
        width += columns_of(character);
        let is_space = character == ' ';
        if offset > 0 && width > columns + usize::from(is_space) {
            return after_last_space.unwrap_or(offset);
        }
        if is_space && has_word {
            after_last_space = Some(offset + 1);
        }
        has_word |= !character.is_whitespace();
    }
    line.len()
}

/// At most. What is not ASCII may come from a wider font.
fn columns_of(character: char) -> usize {
    match character {
        '\t' => 4,
        ..='\u{4ff}' => 1,
        _ => 2,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &str) -> String {
        let shown = rows(text, 6).into_iter().map(|row| {
            format!("{}{}", &text[row.bytes], if row.ends_with_newline { "¶" } else { "|" })
        });
        shown.collect()
    }

    #[test]
    fn rows_end_after_a_space_or_else_where_they_are_full() {
        assert_eq!(wrapped(""), "|");
        assert_eq!(wrapped("mmmmmm\n\n"), "mmmmmm¶¶|");
        assert_eq!(wrapped("mm mm mmm"), "mm mm |mmm|");
        assert_eq!(wrapped("mmmmmm mm"), "mmmmmm |mm|");
        assert_eq!(wrapped("  mmmmmmmmmmmm"), "  mmmm|mmmmmm|mm|");
        assert_eq!(wrapped("größe⛏⛏\tm"), "größe|⛏⛏|\tm|");
    }
}
