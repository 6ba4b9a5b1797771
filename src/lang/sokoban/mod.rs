//! Sokoban's level files (.sok, .xsb and .txt), and its notation for moves.

mod board;
mod lines;
mod notes;
mod repeats;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use self::board::Board;
use self::{
    lines::{Block, Line, blocks},
    notes::{Notes, TitlePlace},
    repeats::expanded,
};
use super::sokolang::Action;
use crate::source::{Diagnostic, Source, Span, grouped};

const MOST_LEVELS: usize = 20_000;
/// Over all the boards of a file, once their counts are spelled out.
const MOST_SQUARES_IN_ALL: usize = 1 << 24;
const MOST_MOVES: usize = 1_000_000;
/// Each one that is kept may have to be replayed.
const MOST_GAMES: usize = 16;

/// The levels of one file.
#[derive(Debug)]
pub struct Collection {
    pub source: Source,
    pub name: String,
    /// In the file's order. An error is why that level can't be read.
    pub levels: Vec<Result<Level, Diagnostic>>,
}

/// One puzzle, with the credit for it.
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    pub title: String,
    pub author: Option<String>,
    pub copyright: Option<String>,
    pub board: Board,
    /// Where the file has saved games of it. Not each is a solution.
    pub games: Vec<Span>,
}

/// A board's lines, and all that is said about it.
#[derive(Default)]
struct Entry<'a> {
    rows: Vec<&'a str>,
    notes: Notes,
    games: Vec<Span>,
}

impl Collection {
    pub fn read(source: &Source) -> Self {
        let (header, mut entries) = entries(source.text());
        let stem = Path::new(source.name()).file_stem().unwrap_or_default().to_string_lossy();
        let stem =
            if stem.starts_with('<') { "Pasted levels".to_owned() } else { stem.replace('_', " ") };
        let name = header.collection.clone().or(header.title.clone()).unwrap_or(stem);

        let surplus = entries.get(MOST_LEVELS).map(|entry| {
            let message =
                format!("the file has more than the limit of {} levels", grouped(MOST_LEVELS));
            Err(source.error(Span::within(source.text(), entry.rows[0]), message))
        });
        entries.truncate(MOST_LEVELS);
        let mut room = MOST_SQUARES_IN_ALL;
        let levels = entries.into_iter().zip(1..).map(|(Entry { rows, notes, games }, number)| {
            let title = match notes.title {
                Some(title) if title.contains(char::is_alphabetic) => title,
                Some(title) => format!("Level {title}"),
                None => format!("Level {number}"),
            };
            Ok(Level {
                title,
                author: notes.author.or(header.author.clone()),
                copyright: notes.copyright.or(header.copyright.clone()),
                board: Board::read(source, &rows, &mut room)?,
                games,
            })
        });
        let levels = levels.chain(surplus).collect();
        Self { source: source.clone(), name, levels }
    }

    /// The levels that can be read, each with its index.
    pub fn readable(&self) -> impl Iterator<Item = (usize, &Level)> {
        self.levels
            .iter()
            .enumerate()
            .filter_map(|(index, level)| Some((index, level.as_ref().ok()?)))
    }
}

/// The notes on the whole file, and its levels.
fn entries(text: &str) -> (Notes, Vec<Entry<'_>>) {
    let mut header = Notes::default();
    let mut entries: Vec<Entry> = Vec::new();
    let mut between: Vec<Line> = Vec::new();
    let blocks = blocks(text);
    let titles = TitlePlace::in_file(&blocks);
    for block in blocks {
        let earlier = match entries.last_mut() {
            None => Some(&mut header),
            // What follows a saved game is about that game.
            Some(entry) => entry.games.is_empty().then_some(&mut entry.notes),
        };
        match block {
            Block::Text(line) => between.push(line),
            Block::Board(rows) => {
                let notes = Notes::before_board(&std::mem::take(&mut between), earlier, titles);
                entries.push(Entry { rows, notes, games: Vec::new() });
            }
            Block::Game(span) => {
                earlier.into_iter().for_each(|notes| notes.take_fields(&between));
                between.clear();
                let with_room = entries.last_mut().filter(|entry| entry.games.len() < MOST_GAMES);
                with_room.into_iter().for_each(|entry| entry.games.push(span));
            }
        }
    }
    if let Some(last) = entries.last_mut().filter(|entry| entry.games.is_empty()) {
        last.notes.take_all_after_board(&between);
    }
    (header, entries)
}

/// The moves that `text` has in LURD notation. An error says why it has none.
pub fn moves(text: &str) -> Result<Vec<Action>, String> {
    // A star marks the position at which the game was left.
    let symbols = text.chars().filter(|&symbol| !symbol.is_whitespace() && symbol != '*');
    let letters = expanded(symbols, MOST_MOVES, "moves")?;
    let step = |letter| match Action::from_char(letter) {
        Some(action @ Action::Move(_)) => Ok(action),
        _ => Err(format!("`{letter}` is no move")),
    };
    letters.into_iter().map(step).collect()
}
