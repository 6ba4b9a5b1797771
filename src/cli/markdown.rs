//! Markdown in which users' text stays text.

/// `text`, which is printable, with a code for each character that could mean something.
pub fn escaped(text: &str) -> String {
    // The last three mean something only in an address, which would become a link.
    let has_address = text.contains("www.") || text.contains("://");
    let plain = if has_address { "-,;%+()" } else { "-,;%+().:/" };
    let escape = |symbol: char| match symbol.is_ascii_punctuation() && !plain.contains(symbol) {
        true => format!("&#{};", u32::from(symbol)),
        false => symbol.into(),
    };
    text.chars().map(escape).collect()
}

/// A table whose first row names the columns.
pub fn table(rows: &[Vec<String>]) -> String {
    let line = |row: &Vec<String>| {
        String::from_iter(row.iter().map(|cell| format!("| {} ", escaped(cell)))) + "|\n"
    };
    let mut lines = Vec::from_iter(rows.iter().map(line));
    lines.insert(1, "|---".repeat(rows[0].len()) + "|\n");
    lines.concat()
}
