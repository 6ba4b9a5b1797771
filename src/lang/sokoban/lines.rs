//! Telling a file's boards and saved games from the text around them.

use crate::source::{Span, is_blank};

/// A line that is neither a row nor moves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Line<'a> {
    Blank,
    /// Without a comment's mark.
    Text(&'a str),
    /// It is inside a `Comment:` block, and so gives no title or field.
    Remark,
}

/// What a file is made of.
pub(super) enum Block<'a> {
    Text(Line<'a>),
    Board(Vec<&'a str>),
    Game(Span),
}

pub(super) fn blocks(text: &str) -> Vec<Block<'_>> {
    // DOS ended a file with this character.
    let lines = text.trim_end_matches('\x1a').lines().map(|line| line.trim_end_matches(is_blank));
    let lines: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("::")).collect();
    let mut blocks = Vec::new();
    let mut rest = &lines[..];
    let mut has_board = false;
    while let [line, ..] = rest {
        let taken = if let Some(length) = comment_block(rest) {
            blocks.push(Block::Text(Line::Remark));
            length
        } else if let rows @ [_, ..] = &rows_at(rest)[..] {
            let is_board = is_board(rows);
            has_board |= is_board;
            blocks.push(if is_board {
                Block::Board(rows.to_vec())
            } else {
                Block::Text(Line::Remark)
            });
            rows.len()
        } else if let Some((length, span)) = game_at(text, rest).filter(|_| has_board) {
            // These brackets stand for play in reverse and for jumps.
            let is_forward = !text[span.range()].contains(['[', '{']);
            blocks.push(Block::Game(if is_forward { span } else { Span::EMPTY }));
            length
        } else {
            let words = without_mark(line);
            let has_words = words.contains(char::is_alphanumeric);
            blocks.push(Block::Text(if has_words { Line::Text(words) } else { Line::Blank }));
            1
        };
        rest = &rest[taken..];
    }
    blocks
}

fn starts_with_key(line: &str, key: &str) -> bool {
    line.trim_start().get(..key.len()).is_some_and(|start| start.eq_ignore_ascii_case(key))
}

/// How many lines it has, if one starts here. With no end, `Comment:` is a note of one line.
fn comment_block(lines: &[&str]) -> Option<usize> {
    let is_start = |line: &&str| starts_with_key(line, "comment:");
    let is_end =
        |line: &&str| ["comment-end", "comment_end"].iter().any(|key| starts_with_key(line, key));
    lines.first().filter(|line| is_start(line))?;
    let next = 1 + lines[1..].iter().position(|line| is_start(line) || is_end(line))?;
    is_end(&lines[next]).then_some(next + 1)
}

/// `line` from after the `;` or `//` that makes it a comment.
fn without_mark(line: &str) -> &str {
    line.trim_start_matches(|symbol| is_blank(symbol) || matches!(symbol, ';' | '/'))
}

fn without_comment(line: &str) -> &str {
    let end = [line.find(';'), line.find("//")].into_iter().flatten().min();
    line[..end.unwrap_or(line.len())].trim_end_matches(is_blank)
}

/// A title such as `#12` ends in a digit, which no row does.
fn has_only_squares(line: &str) -> bool {
    let is_square = |symbol: char| {
        "#@+$*.-_pPbB|()".contains(symbol) || symbol.is_ascii_digit() || is_blank(symbol)
    };
    !line.is_empty()
        && line.chars().all(is_square)
        && !line.ends_with(|symbol: char| symbol.is_ascii_digit())
}

/// The rows that start here. Faulty ones are among them, so that they are reported.
fn rows_at<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let can_start = |line: &str| has_only_squares(line) && line.contains(['#', '*']);
    let can_follow = |line: &&str| {
        let start = line.trim_start();
        let is_walled = start.starts_with("###") || (start.starts_with('#') && line.ends_with('#'));
        is_walled
            || (has_only_squares(line) && line.contains(['#', '*', '@', '$', '+', '.', '-', '_']))
    };
    if !can_start(without_comment(lines[0])) {
        return Vec::new();
    }
    lines.iter().map(|line| without_comment(line)).take_while(can_follow).collect()
}

/// A rule of `#` or `*` across the page is none.
fn is_board(rows: &[&str]) -> bool {
    rows.len() >= 3 || rows.iter().any(|row| row.contains(['@', '$', '|']))
}

/// The saved game that starts here, with the number of its lines.
fn game_at(text: &str, lines: &[&str]) -> Option<(usize, Span)> {
    let has_only_moves = |line: &&str| {
        let is_part = |symbol: char| {
            "udlrUDLR()[]{}*".contains(symbol) || symbol.is_ascii_digit() || is_blank(symbol)
        };
        !line.is_empty() && line.chars().all(is_part)
    };
    let after_key = without_mark(lines[0])
        .split_once(':')
        .filter(|(key, _)| ["solution", "moves"].iter().any(|name| starts_with_key(key, name)));
    let first = after_key.map_or(lines[0], |(_, moves)| moves).trim();
    if !has_only_moves(&first) || !first.contains(char::is_alphabetic) {
        return None;
    }
    let mut following: Vec<_> = lines[1..].iter().copied().take_while(has_only_moves).collect();
    // A number right below the moves is the next level's title.
    following.pop_if(|line| line.trim().chars().all(|symbol| symbol.is_ascii_digit()));
    // A solution ends in a push, so a word such as `Dull` is a title.
    let is_word = first.starts_with(char::is_uppercase)
        && first.len() > 1
        && first[1..].chars().all(char::is_lowercase);
    if is_word && following.is_empty() && after_key.is_none() {
        return None;
    }
    let last = following.last().unwrap_or(&first);
    Some((1 + following.len(), Span::within(text, first).to(Span::within(text, last))))
}
