//! A level's board, read and checked.

use std::{borrow::Cow, collections::BTreeSet, fmt};

use super::repeats::Repeats;
use crate::{
    lang::sokolang::{Letter, Square},
    source::{Diagnostic, Source, Span, counted, is_blank},
};

const MOST_SQUARES: usize = 1 << 16;
/// Over all the boards of a file, once their counts are spelled out.
pub(super) const MOST_SQUARES_IN_ALL: usize = 1 << 24;

/// A column and a row.
type Place = (usize, usize);

/// One or more rows as a file has them.
pub(super) struct Row<'a> {
    /// The text differs from what is at `span` where XML has escapes.
    pub text: Cow<'a, str>,
    pub span: Span,
}

/// A board with one player, enough crates and no gap, in Sokolang's squares.
///
/// Floor that the player can't get to is [`Square::Open`], and no row ends in that.
#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    pub rows: Vec<Vec<Square>>,
}

fn square_of(symbol: char) -> Option<Square> {
    Some(match symbol {
        '#' => Square::Wall,
        '@' | 'p' => Square::Player,
        '+' | 'P' => Square::PlayerOnMark,
        '$' | 'b' => Square::Crate(Letter::OF_SOKOBAN),
        '*' | 'B' => Square::CrateOnMark,
        '.' => Square::Mark,
        '-' | '_' => Square::Open,
        _ if is_blank(symbol) && symbol != '\t' => Square::Open,
        _ => return None,
    })
}

/// Sokoban's own notation on one line. Progress is kept under it, so it must not change.
impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = |square: &Square| match square {
            Square::Wall => '#',
            Square::Player => '@',
            Square::PlayerOnMark => '+',
            Square::Crate(_) => '$',
            Square::CrateOnMark => '*',
            Square::Mark => '.',
            Square::Open | Square::Floor => '-',
        };
        let rows = self.rows.iter().map(|row| String::from_iter(row.iter().map(symbol)));
        f.write_str(&Vec::from_iter(rows).join("|"))
    }
}

impl Board {
    /// Reads the board that has these `lines` and is at `start`. Its squares are taken from `room`.
    pub(super) fn read(
        source: &Source,
        start: Span,
        lines: &[Row],
        room: &mut usize,
    ) -> Result<Self, Diagnostic> {
        let (rows, spans) = rows_of(source, lines, room)?;
        let mut board = Self { rows };
        let at_top = |message: String| source.error(start, message);
        if lines.is_empty() {
            return Err(at_top("this level has no rows".into()));
        }
        let players: Vec<_> = board.places(Square::has_player).take(2).collect();
        let player = match players[..] {
            [] => {
                return Err(
                    at_top("this level has no player".into()).help("write `@`, or `+` on a goal")
                );
            }
            [player] => player,
            [_, (_, row), ..] => {
                return Err(source.error(spans[row], "this level has a second player"));
            }
        };
        let marks = board.places(Square::has_mark).count();
        let crates = board.places(|square| square.crate_letter().is_some()).count();
        if marks == 0 {
            return Err(
                at_top("this level has no goal".into()).help("write `.`, or `*` under a box")
            );
        }
        if crates < marks {
            let counts = format!("{} for {}", counted(crates, "crate"), counted(marks, "goal"));
            return Err(at_top(format!("this level has too few crates: {counts}")));
        }

        // Boxes on goals may stand in for a wall.
        let inside = board.reach(player, &[Square::Wall]).or_else(|gap| {
            board.reach(player, &[Square::Wall, Square::CrateOnMark]).map_err(|_| gap)
        });
        let inside = inside.map_err(|(column, row)| {
            if board.is_hexagonal() {
                return at_top("this level is Hexoban, which is played on hexagons".into())
                    .help("Cratefort plays only Sokoban, on squares");
            }
            let message =
                format!("this level has a gap in its wall, at square {} of this row", column + 1);
            source.error(spans[row], message).help("the player could walk off the board there")
        })?;
        board.lay_floor(&inside);
        Ok(board)
    }

    pub fn places(&self, is_wanted: impl Fn(Square) -> bool + Copy) -> impl Iterator<Item = Place> {
        self.rows.iter().enumerate().flat_map(move |(row, squares)| {
            let wanted = squares.iter().enumerate().filter(move |(_, square)| is_wanted(**square));
            wanted.map(move |(column, _)| (column, row))
        })
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// Hexoban spaces out its cells and shifts every other row, so all have one chessboard colour.
    fn is_hexagonal(&self) -> bool {
        let filled = self.places(|square| square != Square::Open);
        let colours: BTreeSet<_> = filled.map(|(column, row)| (column + row) % 2).collect();
        colours.len() == 1 && self.rows.len() >= 3
    }

    fn square(&self, (column, row): Place) -> Option<Square> {
        self.rows.get(row)?.get(column).copied()
    }

    /// All that can be walked to from `start`, or else the nearest place that leads outside.
    fn reach(&self, start: Place, barriers: &[Square]) -> Result<BTreeSet<Place>, Place> {
        // Floor before a row's first wall is outside already.
        let margins: Vec<_> = self.rows.iter().map(|row| indent_of(row)).collect();
        let mut reached = BTreeSet::from([start]);
        let mut waiting = std::collections::VecDeque::from([start]);
        while let Some(place @ (column, row)) = waiting.pop_front() {
            let around = [
                (column.wrapping_sub(1), row),
                (column + 1, row),
                (column, row.wrapping_sub(1)),
                (column, row + 1),
            ];
            for next in around {
                let square = self.square(next).ok_or(place)?;
                if next.0 < margins[next.1] {
                    return Err(place);
                }
                if !barriers.contains(&square) && reached.insert(next) {
                    waiting.push_back(next);
                }
            }
        }
        Ok(reached)
    }

    /// Also drops the margin that all rows share, as Sokolang's map would.
    fn lay_floor(&mut self, inside: &BTreeSet<Place>) {
        for &(column, row) in inside {
            let square = &mut self.rows[row][column];
            if *square == Square::Open {
                *square = Square::Floor;
            }
        }
        let filled = self.rows.iter().filter(|row| !row.is_empty());
        let margin = filled.map(|row| indent_of(row)).min().unwrap_or(0);
        self.rows.iter_mut().for_each(|row| _ = row.drain(..margin.min(row.len())));
        while self.rows.pop_if(|row| row.is_empty()).is_some() {}
        self.rows.drain(..self.rows.iter().take_while(|row| row.is_empty()).count());
    }
}

fn indent_of(row: &[Square]) -> usize {
    row.iter().take_while(|&&square| square == Square::Open).count()
}

/// The rows on `lines`, and the line of each.
fn rows_of(
    source: &Source,
    lines: &[Row],
    room: &mut usize,
) -> Result<(Vec<Vec<Square>>, Vec<Span>), Diagnostic> {
    let tabs = lines
        .iter()
        .map(|Row { text, .. }| text.len() - text.trim_start_matches('\t').len())
        .min()
        .unwrap_or(0);
    let mut rows = Vec::new();
    let mut spans = Vec::new();
    let mut squares = 0;
    for Row { text, span } in lines {
        let line = text[tabs..].trim_end_matches(is_blank);
        let is_verbatim = source.slice(*span) == text;
        let span = if is_verbatim { Span::new(span.start() + tabs, span.end()) } else { *span };
        let is_notation = |symbol: char| {
            square_of(symbol).is_some() || symbol.is_ascii_digit() || "|()".contains(symbol)
        };
        if let Some((offset, symbol)) =
            line.char_indices().find(|&(_, symbol)| !is_notation(symbol))
        {
            let message = match symbol {
                '\t' => "a tab in a board could stand for any number of squares".into(),
                _ => format!("`{symbol}` is no square of a Sokoban board"),
            };
            let place =
                if is_verbatim { Span::of_char(span.start() + offset, symbol) } else { span };
            return Err(source.error(place, message));
        }
        let symbols = Repeats::measure(line.chars(), MOST_SQUARES, "squares")
            .map_err(|cause| source.error(span, cause))?;
        squares += symbols.length.max(1);
        *room = room.saturating_sub(symbols.length);
        let refuse =
            |what, most| Err(Diagnostic::over_limit(what, most, "squares").at(source, span));
        if *room == 0 {
            return refuse("the file's boards have more", MOST_SQUARES_IN_ALL);
        }
        if squares > MOST_SQUARES {
            return refuse("this board has more", MOST_SQUARES);
        }
        let symbols = symbols.spelled_out();
        for symbols in
            symbols.strip_suffix(&['|']).unwrap_or(&symbols).split(|&symbol| symbol == '|')
        {
            let mut row: Vec<_> = symbols.iter().copied().filter_map(square_of).collect();
            while row.pop_if(|square| *square == Square::Open).is_some() {}
            rows.push(row);
            spans.push(span);
        }
    }
    Ok((rows, spans))
}
