//! The text between two boards, and what its layout says about which of them it belongs to.

use std::{collections::HashMap, ops::Range};

use super::{
    lines::Block,
    notes::{Heading, Line},
};
use crate::source::Span;

const LONGEST_KEY: usize = 30;

/// Lines with no blank one among them.
#[derive(Clone, Debug)]
pub(super) struct Paragraph {
    pub lines: Range<usize>,
    /// Whether it stands right below a board or a saved game.
    pub touches_previous: bool,
    /// Whether it stands right above the next board.
    pub touches_next: bool,
    is_after_game: bool,
}

impl Paragraph {
    /// Whether its place alone ties it to what is above.
    pub fn hangs(&self) -> bool {
        self.touches_previous && !self.touches_next
    }
}

/// All between two boards, before the first or after the last.
#[derive(Debug, Default)]
pub(super) struct Gap<'a> {
    pub lines: Vec<Line<'a>>,
    pub paragraphs: Vec<Paragraph>,
    pub games: Vec<Span>,
    /// The first line after a saved game. Such lines are about that game, or about the next level.
    pub first_after_game: Option<usize>,
    /// The title that the level before would have, if titles are below boards.
    pub first_heading: Option<Heading>,
    /// The title that the level after would have, if titles are above boards.
    pub last_heading: Option<Heading>,
}

/// There is one gap more than there are boards.
pub(super) fn gaps<'a>(blocks: &[Block<'a>]) -> Vec<Gap<'a>> {
    let parts = Vec::from_iter(blocks.split(|block| matches!(block, Block::Board(_))));
    let gaps = parts
        .iter()
        .enumerate()
        .map(|(index, part)| Gap::of(part, index > 0, index + 1 < parts.len()));
    let mut gaps: Vec<_> = gaps.collect();
    hide_unknown_fields(&mut gaps);
    for (index, gap) in gaps.iter_mut().enumerate() {
        gap.find_headings(index > 0, index + 1 < parts.len());
    }
    gaps
}

/// Programs invent keys, as in `Rating: 5`. Such a key shows by coming back among a board's notes.
fn hide_unknown_fields(gaps: &mut [Gap]) {
    let mut places: HashMap<&str, Vec<(usize, usize)>> = HashMap::new();
    for (index, gap) in gaps.iter().enumerate() {
        for paragraph in &gap.paragraphs {
            if !paragraph.touches_previous
                && gap.lines_of(paragraph).iter().all(|line| line.kind().is_none())
            {
                continue;
            }
            for at in paragraph.lines.clone() {
                if let Line::Words(text) = gap.lines[at]
                    && let Some((key, _)) = text.split_once(": ")
                    && key.len() <= LONGEST_KEY
                {
                    places.entry(key).or_default().push((index, at));
                }
            }
        }
    }
    for (index, at) in places.into_values().filter(|places| places.len() > 1).flatten() {
        gaps[index].lines[at] = Line::REMARK;
    }
}

impl<'a> Gap<'a> {
    fn of(blocks: &[Block<'a>], follows_board: bool, precedes_board: bool) -> Self {
        let mut gap = Self::default();
        for (index, block) in blocks.iter().enumerate() {
            let before = blocks[..index].last();
            match *block {
                Block::Text(line) => {
                    let at = gap.lines.len();
                    gap.lines.push(line);
                    if !matches!(before, Some(Block::Text(_))) {
                        gap.paragraphs.push(Paragraph {
                            lines: at..at,
                            touches_previous: before
                                .map_or(follows_board, |block| matches!(block, Block::Game(_))),
                            touches_next: false,
                            is_after_game: gap.first_after_game.is_some(),
                        });
                    }
                    if let Some(paragraph) = gap.paragraphs.last_mut() {
                        paragraph.lines.end = at + 1;
                        paragraph.touches_next = precedes_board && index + 1 == blocks.len();
                    }
                }
                Block::Game(game) => {
                    // The last words before a game are its own title.
                    if !game.has_key
                        && let Some(line @ Line::Words(_)) = gap.lines.last_mut()
                    {
                        *line = Line::REMARK;
                    }
                    while gap.paragraphs.pop_if(|paragraph| paragraph.is_after_game).is_some() {}
                    gap.first_after_game.get_or_insert(gap.lines.len());
                    gap.games.extend(game.is_forward.then_some(game.span));
                }
                Block::Blank | Block::Board(_) => {}
            }
        }
        gap
    }

    fn find_headings(&mut self, follows_board: bool, precedes_board: bool) {
        let heading_of = |paragraph: &Paragraph| {
            Heading::in_paragraph(self.lines_of(paragraph), paragraph.lines.start)
        };
        let first = self.paragraphs.first().filter(|first| follows_board && !first.is_after_game);
        let first = first.and_then(heading_of).filter(|heading| heading.at == 0);
        let last = if precedes_board { self.last_paragraph() } else { None };
        let last = last.and_then(|paragraph| {
            let lines = self.lines_of(paragraph);
            let heading = heading_of(paragraph)?;
            let has_fields = lines.iter().any(|line| line.kind().is_some());
            let is_on_top = heading.at == paragraph.lines.start;
            let is_at_bottom = lines.last().is_some_and(|line| line.kind().is_none());
            let fits = if paragraph.touches_next {
                is_at_bottom || !lines.iter().any(Line::is_title)
            } else {
                !has_fields
                    || (is_on_top
                        && !paragraph.touches_previous
                        && !lines.iter().any(Line::is_title))
            };
            fits.then_some(heading)
        });
        (self.first_heading, self.last_heading) = (first, last);
    }

    pub fn lines_of(&self, paragraph: &Paragraph) -> &[Line<'a>] {
        &self.lines[paragraph.lines.clone()]
    }

    /// The paragraph nearest to the next board, unless a saved game comes between them.
    pub fn last_paragraph(&self) -> Option<&Paragraph> {
        self.paragraphs.last().filter(|last| last.is_after_game || self.first_after_game.is_none())
    }

    /// The last `Title:` with its paragraph, if it could be about the next board.
    pub fn last_title(&self) -> Option<(usize, &Paragraph)> {
        let at = self.lines.iter().rposition(Line::is_title)?;
        let paragraph = self.paragraphs.iter().find(|paragraph| paragraph.lines.contains(&at))?;
        let is_before_game = self.first_after_game.is_some_and(|game| at < game);
        let is_before_heading =
            self.last_heading.as_ref().is_some_and(|heading| heading.at > at && !heading.is_prose);
        (!paragraph.hangs() && !is_before_game && !is_before_heading).then_some((at, paragraph))
    }

    /// Whether it has an `Author:` or a `Copyright:` that could be about the next board.
    pub fn ends_in_credit(&self) -> bool {
        self.last_paragraph()
            .is_some_and(|last| !last.hangs() && self.lines_of(last).iter().any(Line::is_credit))
    }

    /// The lines that come before any saved game.
    pub fn before_games(&self) -> &[Line<'a>] {
        &self.lines[..self.first_after_game.unwrap_or(self.lines.len())]
    }
}
