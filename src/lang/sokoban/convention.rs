//! Whether a file puts titles and credit above its boards or below them.
//!
//! A line between two boards could be about either, but a file keeps to one way. That shows at its
//! two ends, and wherever a line touches one board and not the other.

use super::{
    gap::Gap,
    notes::{Heading, Line, is_prose},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Side {
    Above,
    Below,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Convention {
    /// Titles that are only known by their place.
    pub headings: Side,
    /// `Title:` notes.
    pub titles: Side,
    /// `Author:` and `Copyright:` notes.
    pub credit: Side,
}

/// The text of a file that has a board.
pub(super) struct Layout<'g, 'a> {
    pub header: &'g Gap<'a>,
    pub between: &'g [Gap<'a>],
    pub trailer: &'g Gap<'a>,
}

fn above_if(is_above: bool) -> Side {
    if is_above { Side::Above } else { Side::Below }
}

fn is_telling(heading: &Option<Heading>) -> bool {
    heading.as_ref().is_some_and(|heading| !heading.is_prose)
}

impl Layout<'_, '_> {
    pub fn convention(&self) -> Convention {
        let titles = self.side_of_titles();
        Convention {
            headings: self.side_of_headings(),
            titles,
            credit: self.side_of_credit(titles),
        }
    }

    fn count(&self, is_so: impl Fn(&Gap) -> bool) -> usize {
        self.between.iter().filter(|gap| is_so(gap)).count()
    }

    fn side_of_headings(&self) -> Side {
        let Self { header, between, trailer } = *self;
        let is_attached =
            |gap: &Gap| gap.paragraphs.first().is_some_and(|first| first.touches_previous);
        let starts_with_one = is_telling(&header.last_heading);
        let ends_with_one = is_telling(&trailer.first_heading);
        // One way may give each level a title and leave none over.
        if starts_with_one && !ends_with_one && between.iter().all(|gap| gap.last_heading.is_some())
        {
            return Side::Above;
        }
        let is_first_or_loose = |gap: &Gap| {
            gap.first_heading.is_some() && (is_attached(gap) || !gap.paragraphs[0].touches_next)
        };
        let may_have_one = header.last_paragraph().is_some_and(|last| {
            header
                .lines_of(last)
                .last()
                .is_some_and(|line| matches!(line, Line::Words(text) if !is_prose(text)))
        });
        if ends_with_one && !may_have_one && between.iter().all(is_first_or_loose) {
            return Side::Below;
        }

        let is_above = |gap: &Gap| {
            is_telling(&gap.last_heading)
                && gap.last_paragraph().is_some_and(|last| !last.touches_previous)
        };
        let is_below = |gap: &Gap| {
            is_telling(&gap.first_heading) && gap.paragraphs[0].hangs() && !is_above(gap)
        };
        let above = self.count(is_above) + usize::from(starts_with_one);
        let below = self.count(is_below) + usize::from(ends_with_one && is_attached(trailer));
        // A line that stands apart at the top is unlike titles that all touch their boards.
        let stands_apart = header.last_paragraph().is_some_and(|last| !last.touches_next)
            && self.count(|gap| gap.first_heading.is_some() && is_attached(gap)) > 0;
        above_if(above > below || (above == below && !(stands_apart && ends_with_one)))
    }

    fn side_of_titles(&self) -> Side {
        let has_title = |gap: &Gap| gap.lines.iter().any(Line::is_title);
        // At the top of a file, a `Title:` is the collection's unless more speaks for the level.
        let starts_with_one = self.header.last_title().is_some_and(|(_, paragraph)| {
            let is_last = paragraph.lines.end == self.header.lines.len();
            paragraph.touches_next
                || self.count(has_title) > 0
                || (is_last && self.between.is_empty())
        });
        let is_above = |gap: &Gap| {
            gap.last_title()
                .is_some_and(|(_, paragraph)| paragraph.touches_next && !paragraph.touches_previous)
        };
        let is_below = |gap: &Gap| has_title(gap) && gap.last_title().is_none();
        let above = self.count(is_above) + usize::from(starts_with_one);
        let below = self.count(is_below) + usize::from(has_title(self.trailer));
        above_if(above > below)
    }

    fn side_of_credit(&self, titles: Side) -> Side {
        let has_credit = |gap: &Gap| gap.before_games().iter().any(Line::is_credit);
        let has_title = |gap: &Gap| gap.lines.iter().any(Line::is_title);
        let is_below = has_credit(self.trailer)
            || self.count(|gap| has_credit(gap) && !gap.ends_in_credit()) > 0
            || (titles == Side::Below && (self.count(has_title) > 0 || has_title(self.trailer)));
        let credited = self.count(|gap| gap.ends_in_credit());
        let touches_board = self.header.last_paragraph().is_some_and(|last| last.touches_next);
        let is_regular = credited > 0 && (touches_board || credited == self.between.len());
        above_if(!is_below && self.header.ends_in_credit() && is_regular)
    }
}

impl Convention {
    /// The index of the first line in `gap` that is about the next board.
    pub fn start_of_next(self, gap: &Gap, is_header: bool) -> usize {
        let end = gap.lines.len();
        if self.titles == Side::Above
            && let Some((at, paragraph)) = gap.last_title()
        {
            let has_earlier_title = gap.lines[paragraph.lines.start..at].iter().any(Line::is_title);
            let is_shared = paragraph.touches_previous && self.credit == Side::Below;
            return if has_earlier_title || is_shared { at } else { paragraph.lines.start };
        }
        let Some(last) = gap.last_paragraph().filter(|last| !last.hangs()) else { return end };
        let heading = if self.headings == Side::Above { gap.last_heading.as_ref() } else { None };
        let has_files_title = is_header && gap.lines_of(last).iter().any(Line::is_title);
        let leans_on_next = last.touches_next && !last.touches_previous;
        if !has_files_title && (leans_on_next || self.credit == Side::Above) {
            last.lines.start
        } else {
            heading.map_or(end, |heading| heading.at)
        }
    }
}
