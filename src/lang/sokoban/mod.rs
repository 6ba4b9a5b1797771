//! Sokoban's level files (.sok, .xsb, .txt and .slc), and its notation for moves.

mod board;
mod contents;
mod convention;
mod games;
mod gap;
mod lines;
mod notes;
mod plain;
mod repeats;
mod rows;
mod slc;
#[cfg(test)]
mod tests;
mod xml;

use std::path::Path;

pub use self::{board::Board, games::moves, slc::start_of_slc};
use self::{
    board::MOST_SQUARES_IN_ALL,
    contents::{Contents, Entry, MOST_LEVELS},
    games::ReplayBudget,
};
use crate::source::{Diagnostic, Diagnostics, Source, Span};

/// The levels of one file.
#[derive(Debug)]
pub struct Collection {
    pub source: Source,
    pub name: String,
    /// The levels in the file's order. An error is why that level can't be read.
    pub levels: Vec<Result<Level, Diagnostic>>,
    /// About what costs no level, such as a doubtful encoding.
    pub warnings: Diagnostics,
}

/// One puzzle, with the credit for it.
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    pub title: String,
    pub author: Option<String>,
    pub copyright: Option<String>,
    /// The collection that it is from, in a file that joins several.
    pub origin: Option<String>,
    pub board: Board,
    /// Where the file has saved games of it. Not each is a solution.
    pub games: Vec<Span>,
}

impl Collection {
    pub fn read(source: &Source) -> Self {
        let mut warnings = source.encoding_warning().map(Diagnostics::from).unwrap_or_default();
        let Contents { name, mut entries } = match start_of_slc(source) {
            Some(_) => slc::read(source, &mut warnings),
            None => plain::read(source.text()),
        };
        let name = name.unwrap_or_else(|| {
            let stem = Path::new(source.name()).file_stem().unwrap_or_default().to_string_lossy();
            if stem.starts_with('<') { "Pasted levels".to_owned() } else { stem.replace('_', " ") }
        });

        let surplus = entries.get(MOST_LEVELS).map(|entry| {
            Err(Diagnostic::over_limit("the file has more", MOST_LEVELS, "levels")
                .at(source, entry.start))
        });
        entries.truncate(MOST_LEVELS);
        let mut room = MOST_SQUARES_IN_ALL;
        let mut budget = ReplayBudget::new();
        let levels =
            entries.into_iter().zip(1..).map(|(Entry { start, rows, notes, games }, number)| {
                let board = Board::read(source, start, &rows?, &mut room)?;
                Ok(Level {
                    title: match notes.title {
                        Some(title) if notes::is_number(&title) => format!("Level {title}"),
                        Some(title) => title,
                        None => format!("Level {number}"),
                    },
                    author: notes.author,
                    copyright: notes.copyright,
                    origin: notes.collection,
                    games: budget.afford(source, &board, games, &mut warnings),
                    board,
                })
            });
        let levels = levels.chain(surplus).collect();
        Self { source: source.clone(), name, levels, warnings }
    }

    /// The levels that can be read, each with its index.
    pub fn readable(&self) -> impl Iterator<Item = (usize, &Level)> {
        self.levels
            .iter()
            .enumerate()
            .filter_map(|(index, level)| Some((index, level.as_ref().ok()?)))
    }
}
