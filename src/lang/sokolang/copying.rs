//! Giving one program a zone of another, as a challenge does with the zones that it locks.

use std::rc::Rc;

use super::{Zone, Zones, zones::Line};
use crate::{
    lang::{
        Language,
        shorthand::{self, Expansion, Meaning, Shorthand},
    },
    source::{Diagnostics, Source, Span, is_blank, spliced},
};

/// The text of `zone` in `program`, if that has its three zones.
pub fn zone_text(program: &str, zone: Zone) -> Option<&str> {
    program.get(Zones::split(&Source::new("", program)).ok()?.span(zone).range())
}

/// The lines of `zone` without comments, once any shorthand in `program` is spelled out.
pub fn spelled_zone(program: &str, zone: Zone) -> Option<String> {
    let mut plain = Source::new("", program);
    if shorthand::is_used_in(program) {
        plain = Source::new("", &Expansion::of(Language::Sokolang, &plain)?.text);
    }
    let lines = Zones::split(&plain).ok()?.lines(&plain, zone);
    Some(lines.into_iter().flat_map(|line| [line, "\n"]).collect())
}

/// Gives `program` the `zone` that `other` has, if both have their three zones.
///
/// The names of one program mean nothing in another. So where either is in shorthand, the zone is
/// copied as it spells out. The definitions, labels and comments in `program` stay.
pub fn copy_zone(program: &mut String, zone: Zone, other: &str) {
    let source = Source::new("", program);
    let Ok(zones) = Zones::split(&source) else { return };
    let with = |new: &str| spliced(source.text(), [(zones.span(zone), new)]);
    if !shorthand::is_used_in(program) && !shorthand::is_used_in(other) {
        if let Some(new) = zone_text(other, zone) {
            *program = with(new);
        }
        return;
    }
    let both = spelled_zone(program, zone).zip(spelled_zone(other, zone));
    let Some((old, new)) = both.filter(|(old, new)| old != new) else { return };
    let lines = zones.all_lines(&source, zone);
    let labels = Label::all_in(&source, zones.span(zone));
    // A row that stays as it is written can still change, with a label that it uses.
    let sparing = with(&with_rows(&lines, &old, &new, &labels));
    let is_right = spelled_zone(&sparing, zone).as_ref() == Some(&new);
    *program = if is_right { sparing } else { with(&with_rows(&lines, "", &new, &labels)) };
}

/// A zone of `lines` with the rows `new`. A line stays as it is written where `old` has the same row.
fn with_rows(lines: &[Line], old: &str, new: &str, labels: &[Label]) -> String {
    let (mut old_rows, mut new_rows) = (old.lines(), new.lines());
    let labelled = |row: &str| with_labels(row, labels);
    let first = lines.iter().position(|line| line.has_code).unwrap_or(lines.len());
    let end = lines.iter().rposition(|line| line.has_code).map_or(first, |last| last + 1);
    let as_written = |line: &Line| line.text.to_owned();

    let mut written = Vec::from_iter(lines[..first].iter().map(as_written));
    for line in &lines[first..end] {
        let rows = line.is_row.then(|| (old_rows.next(), new_rows.next()));
        match rows.filter(|(old, new)| old.is_none() || old != new) {
            None => written.push(as_written(line)),
            Some((_, new)) => {
                written.extend(line.declarations.iter().map(|&it| it.to_owned()));
                written.extend(new.map(labelled));
            }
        }
    }
    written.extend(new_rows.map(labelled));
    // One whose value has gone keeps its number, so that all that uses it can still be read.
    let lost = labels.iter().filter(|label| new.lines().all(|row| label.index_in(row).is_none()));
    written.extend(lost.map(|label| format!("{{let {} = {}}}", label.name, label.index + 1)));
    written.extend(lines[end..].iter().map(as_written));
    written.into_iter().map(|line| line + "\n").collect()
}

fn with_labels(row: &str, labels: &[Label]) -> String {
    let values = values_of(row).1;
    let mut marks = Vec::from_iter(labels.iter().filter_map(|label| {
        let start = Span::within(row, values[label.index_in(row)?]).start();
        Some((Span::new(start, start), format!("{{{}:}}", label.name)))
    }));
    marks.sort();
    spliced(row, marks)
}

/// The name and the values of the stack in `row`, as they are written.
fn values_of(row: &str) -> (&str, Vec<&str>) {
    let (name, values) = row.split_once(':').unwrap_or_default();
    let values = values.split(',').map(|value| value.trim_matches(is_blank));
    (name.trim_matches(is_blank), values.filter(|value| !value.is_empty()).collect())
}

/// A label in a stack.
struct Label<'a> {
    name: &'a str,
    /// Its stack, spelled out.
    row: Rc<str>,
    /// Of its value, from 0 at the top.
    index: usize,
}

impl<'a> Label<'a> {
    fn all_in(source: &'a Source, zone: Span) -> Vec<Self> {
        let Some(expansion) = Expansion::of(Language::Sokolang, source) else { return Vec::new() };
        let read = Shorthand::read(Language::Sokolang, source, &mut Diagnostics::default());
        let rows = expansion.text.split_inclusive('\n');
        let rows = Vec::from_iter(rows.map(|row| {
            (expansion.place_of(Span::within(&expansion.text, row)).end(), row.trim_end().into())
        }));
        let named = read.definitions.iter().zip(&expansion.values);
        let labels = named.filter(|(it, _)| {
            matches!(it.meaning, Meaning::Label) && zone.touches(it.name.start())
        });
        let label = |(it, place): (&shorthand::Definition, &Option<i64>)| {
            let (_, row) = rows.iter().find(|(end, _)| *end >= it.span.end())?;
            let index = usize::try_from((*place)? - 1).ok()?;
            Some(Self { name: source.slice(it.name), row: Clone::clone(row), index })
        };
        labels.filter_map(label).collect()
    }

    /// Where its value is in `row`, if that is its stack. It moves with all that is below it.
    fn index_in(&self, row: &str) -> Option<usize> {
        let ((old_name, old), (new_name, new)) = (values_of(&self.row), values_of(row));
        let (above, below) = (old.get(..=self.index)?, &old[self.index..]);
        let has_moved = !new.starts_with(above) && new.ends_with(below);
        let index = if has_moved { new.len() - below.len() } else { self.index };
        (old_name.eq_ignore_ascii_case(new_name) && index < new.len()).then_some(index)
    }
}
