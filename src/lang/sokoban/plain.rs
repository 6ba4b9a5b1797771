//! Files of plain text: giving each board the title and the credit that are its own.

use super::{
    board::Row,
    contents::{Contents, Entry},
    convention::{Convention, Layout, Side},
    gap::{Gap, Paragraph, gaps},
    lines::{Block, blocks},
    notes::{Heading, Line, NoteKind, Notes},
};
use crate::source::Span;

/// A gap's lines, by what they are about.
struct Parts<'g, 'a> {
    gap: &'g Gap<'a>,
    previous: &'g [Line<'a>],
    /// About all the levels from here on: the file's header, or that of a collection within it.
    section: &'g [Line<'a>],
    next: &'g [Line<'a>],
}

pub(super) fn read(text: &str) -> Contents<'_> {
    let blocks = blocks(text);
    let gaps = gaps(&blocks);
    let [header, between @ .., trailer] = &gaps[..] else { return Contents::default() };
    let convention = Layout { header, between, trailer }.convention();
    let parts = divide(header, between, trailer, convention);
    let heads = Heads::of(&parts[1..parts.len() - 1], convention);
    let file = heads.section_in(&parts[0]);
    let name = file.collection.clone().or(file.title.clone());
    let file = Notes { title: None, collection: None, ..file };

    let boards = blocks.iter().filter_map(|block| match block {
        Block::Board(rows) => Some(rows),
        _ => None,
    });
    let mut inherited = file.clone();
    let entries = boards.zip(parts.windows(2)).enumerate().map(|(index, (rows, around))| {
        let (above, below) = (&around[0], &around[1]);
        let (head, tail) = (Notes::of(above.next), Notes::of(below.previous));
        if index > 0 && (!above.section.is_empty() || head.collection.is_some()) {
            let section = heads.section_in(above);
            let collection = section.collection.clone().or(section.title.clone());
            inherited = Notes { title: None, collection, ..section }.or(file.clone());
        }
        let is_above = convention.titles == Side::Above || convention.credit == Side::Above;
        let own = if is_above { head.or(tail) } else { tail.or(head) };
        // A sentence at the top is about the file, unless the other levels have titles there too.
        let may_be_prose = index > 0 || between.is_empty() || heads.have_titles;
        let title = own.title.or_else(|| heading(above.gap, below.gap, convention, may_be_prose));
        let title = title.or_else(|| below.title_after_games());
        Entry {
            start: Span::within(text, rows[0].trim_start()),
            rows: Ok(rows
                .iter()
                .map(|row| Row { text: (*row).into(), span: Span::within(text, row) })
                .collect()),
            notes: Notes { title, collection: None, ..own }.or(inherited.clone()),
            games: below.gap.games.clone(),
        }
    });
    Contents { name, entries: entries.collect() }
}

fn divide<'g, 'a>(
    header: &'g Gap<'a>,
    between: &'g [Gap<'a>],
    trailer: &'g Gap<'a>,
    convention: Convention,
) -> Vec<Parts<'g, 'a>> {
    let (section, next) = header.lines.split_at(convention.start_of_next(header, true));
    let mut parts = vec![Parts { gap: header, previous: &[], section, next }];
    // Some programs name the collection in each level's notes.
    let levels_name_collection = Notes::of(trailer.before_games()).collection.is_some();
    parts.extend(between.iter().map(|gap| {
        let next = convention.start_of_next(gap, false);
        let section = start_of_section(gap, next, levels_name_collection).unwrap_or(next);
        Parts {
            gap,
            previous: &gap.lines[..section.min(gap.before_games().len())],
            section: &gap.lines[section..next],
            next: &gap.lines[next..],
        }
    }));
    parts.push(Parts { gap: trailer, previous: trailer.before_games(), section: &[], next: &[] });
    parts
}

/// Where the header of another collection starts, if there is one before the line at `end`.
fn start_of_section(gap: &Gap, end: usize, levels_name_collection: bool) -> Option<usize> {
    let first_title = gap.lines.iter().position(Line::is_title);
    let last_credit = gap.lines[..end].iter().rposition(Line::is_credit);
    let is_start = |paragraph: &&Paragraph| {
        let lines = gap.lines_of(paragraph);
        let follows_title = first_title.is_some_and(|at| at < paragraph.lines.start);
        let names_collection = lines.iter().any(|line| line.kind() == Some(NoteKind::Collection));
        let is_heading = lines.len() == 1
            && Heading::in_paragraph(lines, 0).is_some_and(|heading| !heading.is_prose);
        (names_collection && !levels_name_collection)
            || (follows_title && lines.iter().any(Line::is_title))
            || (follows_title
                && is_heading
                && last_credit.is_some_and(|at| at > paragraph.lines.start))
    };
    let mut apart = gap
        .paragraphs
        .iter()
        .filter(|paragraph| !paragraph.touches_previous && paragraph.lines.start < end);
    apart.find(is_start).map(|paragraph| paragraph.lines.start)
}

impl Parts<'_, '_> {
    /// A `Title:` below a saved game is the level's only if that has no other.
    fn title_after_games(&self) -> Option<String> {
        let end = self.gap.lines.len() - self.section.len() - self.next.len();
        Notes::of(self.gap.lines.get(self.previous.len()..end)?).title
    }
}

/// What the levels after the first have above their boards.
struct Heads {
    have_titles: bool,
    have_credit: bool,
}

impl Heads {
    fn of(between: &[Parts], convention: Convention) -> Self {
        let has_title = |parts: &Parts| {
            parts.next.iter().any(Line::is_title)
                || (convention.headings == Side::Above && parts.gap.last_heading.is_some())
        };
        let has_credit = |parts: &Parts| {
            parts.next.iter().any(Line::is_credit) && Notes::of(parts.next).collection.is_none()
        };
        Self {
            have_titles: between.iter().any(has_title),
            have_credit: between.iter().any(has_credit),
        }
    }

    /// A collection's notes, with those above its first board unless they are that level's alone.
    fn section_in(&self, parts: &Parts) -> Notes {
        let notes = Notes { title: None, ..Notes::of(parts.next) };
        let title = parts.next.iter().position(|line| line.is_title() || line.kind().is_none());
        let is_above_title = parts.next.iter().position(Line::is_credit) < title;
        let is_for_all = notes.collection.is_some()
            || (!self.have_credit && (is_above_title || !self.have_titles));
        Notes::of(parts.section).or(if is_for_all { notes } else { Notes::default() })
    }
}

/// The title that a board has by its place. One on the unusual side counts if it is no other's.
fn heading(above: &Gap, below: &Gap, convention: Convention, may_be_prose: bool) -> Option<String> {
    let is_claimed = |gap: &Gap| {
        gap.first_heading
            .as_ref()
            .zip(gap.last_heading.as_ref())
            .is_some_and(|(first, last)| first.at == last.at)
    };
    let over = above.last_heading.as_ref().filter(|heading| may_be_prose || !heading.is_prose);
    let under = below.first_heading.as_ref();
    let found = match convention.headings {
        Side::Above => over.or(under.filter(|heading| {
            !heading.is_prose && below.paragraphs[0].touches_previous && !is_claimed(below)
        })),
        Side::Below => under.or(over.filter(|heading| {
            !heading.is_prose
                && !is_claimed(above)
                && above.last_paragraph().is_some_and(|last| last.touches_next)
        })),
    };
    found.map(|heading| heading.title.clone())
}
