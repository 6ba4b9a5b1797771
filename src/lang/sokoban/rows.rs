//! Telling a board's rows from text that is made of the same characters.

use crate::source::is_blank;

fn without_comment(line: &str) -> &str {
    let end = [line.find(';'), line.find("//")].into_iter().flatten().min();
    line[..end.unwrap_or(line.len())].trim_end_matches(is_blank)
}

pub(super) fn is_digit(symbol: char) -> bool {
    symbol.is_ascii_digit()
}

fn has_digit_before(line: &str, is_next: fn(char) -> bool) -> bool {
    line.chars().zip(line.chars().skip(1)).any(|(one, next)| is_digit(one) && is_next(next))
}

fn has_only_squares(line: &str) -> bool {
    let is_square =
        |symbol: char| "#@+$*.-_pPbB|()".contains(symbol) || is_digit(symbol) || is_blank(symbol);
    !line.is_empty() && line.chars().all(is_square)
}

/// How a file writes its rows.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    has_counts: bool,
}

impl Notation {
    pub fn of(lines: &[&str]) -> Self {
        let has_count = |line: &str| {
            let has_pieces = line.contains('#') && line.contains(['@', '$', '+', '|']);
            let counts_walls = line.ends_with('#') && has_digit_before(line, |next| next == '#');
            has_only_squares(line) && line.contains(is_digit) && (has_pieces || counts_walls)
        };
        Self { has_counts: lines.iter().any(|line| has_count(without_comment(line))) }
    }

    /// Whether its digits are a number, as in `#12`, `#7 (2)` or `### 3 ###`, and no counts.
    fn is_numbered(self, line: &str) -> bool {
        let ends_in_wall = line.trim_end_matches(['-', '_', ')']).ends_with(['#', '*', 'B']);
        let could_count = self.has_counts || (ends_in_wall && !has_digit_before(line, is_blank));
        let is_dangling = line.ends_with(is_digit) || has_digit_before(line, |next| next == ')');
        line.contains(is_digit) && !line.contains(['@', '$', '|']) && (is_dangling || !could_count)
    }

    /// The rows that start here. Faulty ones are among them, so that they are reported.
    pub fn rows_at<'a>(self, lines: &[&'a str]) -> Vec<&'a str> {
        let is_sound = |line: &str| {
            has_only_squares(line) && !line.ends_with(is_digit) && !self.is_numbered(line)
        };
        let is_faulty = |line: &str| {
            let start = line.trim_start();
            let is_walled =
                start.starts_with("###") || (start.starts_with('#') && line.ends_with('#'));
            // As in `### Two ###`.
            let is_banner = start.trim_start_matches('#').starts_with(' ')
                && !line.contains(['@', '$', '.', '*', '+'])
                && (self.is_numbered(line) || line.matches(char::is_alphabetic).nth(2).is_some());
            is_walled && !is_banner
        };
        let can_follow = |line: &&str| {
            is_faulty(line)
                || (is_sound(line) && line.contains(['#', '*', '@', '$', '+', '.', '-', '_']))
        };
        let first = without_comment(lines[0]);
        if !is_sound(first) || !first.contains(['#', '*']) {
            return Vec::new();
        }
        lines.iter().map(|line| without_comment(line)).take_while(can_follow).collect()
    }
}

/// A rule of `#` or `*` across the page is no board.
pub(super) fn is_board(rows: &[&str]) -> bool {
    rows.len() >= 3 || rows.iter().any(|row| row.contains(['@', '$', '|']))
}
