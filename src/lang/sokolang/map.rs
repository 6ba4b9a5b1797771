//! The map zone.

use std::fmt;

use super::StackName;
use crate::{
    lang::shorthand::NEEDS_HEADER,
    source::{Diagnostic, Diagnostics, Source, Span, is_blank, unexpected_character},
};

/// A crate's letter. Lower case makes it read-only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect))]
pub struct Letter(u8);

impl Letter {
    /// Sokoban's crates are all alike.
    pub const OF_SOKOBAN: Self = Self(b'A');
    pub fn new(character: char) -> Option<Self> {
        character.is_ascii_alphabetic().then_some(Self(character as u8))
    }

    pub fn as_char(self) -> char {
        char::from(self.0)
    }

    pub fn is_read_only(self) -> bool {
        self.0.is_ascii_lowercase()
    }

    /// The stack that all crates of this letter share, in either case.
    pub fn stack(self) -> StackName {
        StackName::of_letter(self.0)
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_char().fmt(f)
    }
}

/// What one character of the map stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Square {
    /// A space: floor in a bare program, and a hole that shows the world in a scenario.
    Open,
    Floor,
    Wall,
    Mark,
    Player,
    Crate(Letter),
    /// These two are for Sokoban's rules alone.
    PlayerOnMark,
    CrateOnMark,
}

impl Square {
    pub fn has_player(self) -> bool {
        matches!(self, Self::Player | Self::PlayerOnMark)
    }

    pub fn has_mark(self) -> bool {
        matches!(self, Self::Mark | Self::PlayerOnMark | Self::CrateOnMark)
    }

    pub fn crate_letter(self) -> Option<Letter> {
        match self {
            Self::Crate(letter) => Some(letter),
            Self::CrateOnMark => Some(Letter::OF_SOKOBAN),
            Self::Open
            | Self::Floor
            | Self::Wall
            | Self::Mark
            | Self::Player
            | Self::PlayerOnMark => None,
        }
    }

    /// What Sokoban's rules make of laying this on `old`: a mark and a piece share the square.
    pub fn on(self, old: Self) -> Self {
        match (self, old) {
            (Self::Player, _) if old.has_mark() => Self::PlayerOnMark,
            (Self::Crate(_), _) if old.has_mark() => Self::CrateOnMark,
            (Self::Mark, _) if old.has_player() => Self::PlayerOnMark,
            (Self::Mark, _) if old.crate_letter().is_some() => Self::CrateOnMark,
            _ => self,
        }
    }
    pub fn from_char(character: char) -> Option<Self> {
        match character {
            '.' => Some(Self::Floor),
            '#' => Some(Self::Wall),
            '*' => Some(Self::Mark),
            '@' => Some(Self::Player),
            '+' => Some(Self::PlayerOnMark),
            '&' => Some(Self::CrateOnMark),
            '\t' => None,
            _ if is_blank(character) => Some(Self::Open),
            _ => Letter::new(character).map(Self::Crate),
        }
    }

    pub fn symbol(self) -> char {
        match self {
            Self::Open => ' ',
            Self::Floor => '.',
            Self::Wall => '#',
            Self::Mark => '*',
            Self::Player => '@',
            Self::PlayerOnMark => '+',
            Self::CrateOnMark => '&',
            Self::Crate(letter) => letter.as_char(),
        }
    }
}

/// The map zone, row by row from the top.
#[derive(Debug, Default)]
pub struct Map {
    /// Top row first. Short rows are not padded, so memory follows the text's size.
    pub rows: Vec<Vec<Square>>,
    pub width: usize,
    /// The first row, for errors about the map as a whole.
    pub span: Span,
    /// The first square that a mark shares with the player or a crate.
    pub first_shared: Option<Span>,
}

impl Map {
    /// The square at this column and row, if that is inside the map's rectangle.
    pub fn square(&self, column: usize, row: usize) -> Option<Square> {
        let square = self.rows.get(row)?.get(column).copied().unwrap_or(Square::Open);
        (column < self.width).then_some(square)
    }

    /// Every written square with its column and row, in reading order.
    pub fn squares(&self) -> impl Iterator<Item = (usize, usize, Square)> {
        self.rows.iter().enumerate().flat_map(|(row, squares)| {
            squares.iter().enumerate().map(move |(column, &square)| (column, row, square))
        })
    }
}

pub(super) fn parse(source: &Source, lines: &[&str], diagnostics: &mut Diagnostics) -> Map {
    let indent = shared_indent(lines);
    let mut has_player = false;
    let mut first_shared = None;
    let mut rows = Vec::with_capacity(lines.len());
    for line in lines {
        let line_start = Span::within(source.text(), line).start();
        let squares = line.char_indices().skip(indent).map(|(offset, character)| {
            let offset = line_start + offset;
            let square = Square::from_char(character);
            if square.is_none() {
                diagnostics.push(refusal(source, offset, character));
            }
            if square.is_some_and(Square::has_player) && std::mem::replace(&mut has_player, true) {
                let error = source.error(Span::of_char(offset, '@'), "the map has a second player");
                diagnostics.push(error.help("there is exactly one `@`"));
            }
            if matches!(square, Some(Square::PlayerOnMark | Square::CrateOnMark)) {
                first_shared.get_or_insert(Span::of_char(offset, character));
            }
            square.unwrap_or(Square::Floor)
        });
        rows.push(squares.collect::<Vec<_>>());
    }
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let span = lines.first().map(|line| Span::within(source.text(), line.trim_start()));
    Map { rows, width, span: span.unwrap_or_default(), first_shared }
}

/// How many blank characters start every row alike. A tab is only like a tab.
pub(super) fn shared_indent(lines: &[&str]) -> usize {
    let mut filled = lines.iter().filter(|line| !line.is_empty());
    let Some(first) = filled.next() else { return 0 };
    let shared = |line: &str| {
        let alike =
            |&(a, b): &(char, char)| is_blank(a) && is_blank(b) && (a == '\t') == (b == '\t');
        first.chars().zip(line.chars()).take_while(alike).count()
    };
    filled.map(|line| shared(line)).fold(shared(first), usize::min)
}

fn refusal(source: &Source, offset: usize, character: char) -> Diagnostic {
    let span = Span::of_char(offset, character);
    let later = |feature| {
        let message = format!("`{character}` is {feature} from a later revision of Sokolang");
        source
            .error(span, message)
            .help("Cratefort runs the language without portals, cloners and destroyers")
    };
    match character {
        '0'..='9' => later("a portal"),
        ':' => later("a cloner"),
        '!' => later("a destroyer"),
        '{' => unexpected_character(source, offset, character).help(NEEDS_HEADER),
        '\t' => source
            .error(span, "a tab in the map could stand for any number of tiles")
            .help("write a space or `.` for each tile of floor"),
        _ => unexpected_character(source, offset, character).help(
            "a map holds `#` wall, `.` floor, `*` mark, `@` the player, and letters for crates",
        ),
    }
}
