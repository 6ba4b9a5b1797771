//! Telling a file's boards and saved games from the text around them.

use super::{
    contents::MOST_LEVELS,
    notes::{Line, is_prose},
    rows::{Notation, is_board, is_digit},
};
use crate::source::{Span, is_blank};

/// In bytes. A longer line of moves is never taken for a title.
const LONGEST_LOOKALIKE: usize = 16;

/// What a file is made of.
pub(super) enum Block<'a> {
    /// A blank line, or a line with nothing to read, like a rule across the page.
    Blank,
    Text(Line<'a>),
    Board(Vec<&'a str>),
    Game(Game),
}

#[derive(Clone, Copy)]
pub(super) struct Game {
    pub span: Span,
    /// Whether it has neither play in reverse nor jumps.
    pub is_forward: bool,
    /// Whether it starts on the line of a key, such as `Solution:`.
    pub has_key: bool,
}

/// Reading stops at the first board past the limit.
pub(super) fn blocks(text: &str) -> Vec<Block<'_>> {
    // DOS ended a file with this character.
    let lines = text.trim_end_matches('\x1a').lines().map(|line| line.trim_end_matches(is_blank));
    let mut lines: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("::")).collect();
    lines.dedup_by(|line, before| line.is_empty() && before.is_empty());
    let notation = Notation::of(&lines);
    let mut blocks = Vec::new();
    let mut rest = &lines[..];
    let mut boards = 0;
    while let [line, ..] = rest
        && boards <= MOST_LEVELS
    {
        let (length, block) = if let Some(length) = comment_block(rest, notation) {
            (length, Block::Text(Line::REMARK))
        } else if let rows @ [_, ..] = &notation.rows_at(rest)[..] {
            boards += usize::from(is_board(rows));
            (rows.len(), if is_board(rows) { Block::Board(rows.to_vec()) } else { words(line) })
        } else if let Some((length, game)) = (boards > 0).then(|| game_at(text, rest)).flatten() {
            (length, Block::Game(game))
        } else {
            (1, words(line))
        };
        blocks.push(block);
        rest = &rest[length..];
    }
    restore_titles(text, &mut blocks);
    blocks
}

fn words(line: &str) -> Block<'_> {
    let words = without_mark(line);
    if words.contains(char::is_alphanumeric) { Block::Text(Line::of(words)) } else { Block::Blank }
}

fn starts_with_key(line: &str, key: &str) -> bool {
    line.trim_start().get(..key.len()).is_some_and(|start| start.eq_ignore_ascii_case(key))
}

/// The lines in the comment block that starts here. With no end, `Comment:` is a note of one line.
fn comment_block(lines: &[&str], notation: Notation) -> Option<usize> {
    let is_start = |line: &&str| starts_with_key(line, "comment:");
    let is_end =
        |line: &&str| ["comment-end", "comment_end"].iter().any(|key| starts_with_key(line, key));
    lines.first().filter(|line| is_start(line))?;
    let end = 1 + lines[1..].iter().position(|line| is_start(line) || is_end(line))?;
    // A note that is complete by itself hides no level, whatever end may follow.
    let is_complete = !lines[0].ends_with(':') || lines[1].is_empty();
    let hides_level = || {
        let mut rest = &lines[1..end];
        while !rest.is_empty() {
            let rows = notation.rows_at(rest);
            if is_board(&rows) {
                return true;
            }
            rest = &rest[rows.len().max(1)..];
        }
        false
    };
    (is_end(&lines[end]) && !(is_complete && hides_level())).then_some(end + 1)
}

/// `line` from after the `;` or `//` that makes it a comment.
fn without_mark(line: &str) -> &str {
    line.trim_start_matches(|symbol| is_blank(symbol) || matches!(symbol, ';' | '/'))
}

/// The saved game that starts here, with the number of its lines.
fn game_at(text: &str, lines: &[&str]) -> Option<(usize, Game)> {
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
    // Moves end in no count, so such a line right below them is the next level's title.
    following.pop_if(|line| line.ends_with(is_digit) && line.len() <= LONGEST_LOOKALIKE);
    // A solution ends in a push, so a word such as `Dull` is a title.
    let is_word = first.starts_with(char::is_uppercase)
        && first.len() > 1
        && first[1..].chars().all(char::is_lowercase);
    if is_word && following.is_empty() && after_key.is_none() {
        return None;
    }
    let last = following.last().unwrap_or(&first);
    let span = Span::within(text, first).to(Span::within(text, last));
    let is_forward = !text[span.range()].contains(['[', '{']);
    Some((1 + following.len(), Game { span, is_forward, has_key: after_key.is_some() }))
}

/// Makes text of the titles that could be moves, such as `R2D2` and `3D`.
///
/// The first can't be a game. The second is one, unless it stands where the file's other levels
/// have their titles, and the file's other games have titles of their own.
fn restore_titles<'a>(text: &'a str, blocks: &mut [Block<'a>]) {
    let filled = blocks.iter().enumerate().filter(|(_, block)| !matches!(block, Block::Blank));
    let filled: Vec<_> = filled.map(|(index, _)| index).collect();
    let before = |place: usize| place.checked_sub(1).map(|place| &blocks[filled[place]]);
    let after = |place: usize| filled.get(place + 1).map(|&index| &blocks[index]);
    let is_above_board = |place| matches!(after(place), Some(Block::Board(_)));
    let is_below_board = |place: usize| {
        matches!(blocks[..filled[place]].last(), Some(Block::Board(_)))
            && !matches!(after(place), Some(Block::Game(_)))
    };
    let has_titles = |is_there: &dyn Fn(usize) -> bool| {
        (0..filled.len()).any(|place| {
            matches!(blocks[filled[place]], Block::Text(Line::Words(words)) if !is_prose(words))
                && is_there(place)
        })
    };
    let (has_titles_above, has_titles_below) =
        (has_titles(&is_above_board), has_titles(&is_below_board));

    let (mut sure, mut likely) = (Vec::new(), Vec::new());
    let mut has_untitled_games = false;
    for (place, &index) in filled.iter().enumerate() {
        let Block::Game(Game { span, has_key: false, .. }) = blocks[index] else { continue };
        let has_title = match before(place) {
            Some(Block::Text(Line::Words(words))) => {
                filled[place - 1] + 1 == index || starts_with_key(words, "solution")
            }
            Some(Block::Text(line)) => *line == Line::REMARK && filled[place - 1] + 1 == index,
            _ => false,
        };
        let line = &text[span.range()];
        let is_short = line.len() <= LONGEST_LOOKALIKE && !line.contains('\n');
        let has_steps_and_pushes =
            line.contains(char::is_lowercase) && line.ends_with(char::is_uppercase);
        let is_in_place = (has_titles_above && is_above_board(place))
            || (has_titles_below && is_below_board(place));
        let follows_game = matches!(before(place), Some(Block::Game(_)));
        if has_title {
            continue;
        }
        if is_short
            && (line.ends_with(is_digit) || (is_in_place && follows_game && !has_steps_and_pushes))
        {
            sure.push((index, line));
        } else if is_short && is_in_place && !has_steps_and_pushes {
            likely.push((index, line));
        } else {
            has_untitled_games = true;
        }
    }
    if !has_untitled_games {
        sure.extend(likely);
    }
    for (index, line) in sure {
        blocks[index] = Block::Text(Line::Words(line));
    }
}
