//! The lines in which an output differs from the expected one.

use similar::{ChangeTag, TextDiff};

use crate::{
    cli::terminal::{BAD, FAINT, GOOD},
    source::{printable, shortened},
};

pub const LINE_WIDTH: usize = 100;
const MOST_DIFF_LINES: usize = 30;
const CONTEXT_LINES: usize = 2;
/// This many lines are compared from the first difference on, at a quadratic cost at worst.
const MOST_LINES_COMPARED: usize = 500;

/// The lines of `text` that are compared, of which the first has this number.
fn compared(text: &str, first: usize) -> Vec<&str> {
    text.split_inclusive('\n').skip(first).take(MOST_LINES_COMPARED).collect()
}

/// The lines that differ, with a little context. Spaces at a line's end show as `·`.
pub fn lines(expected: &str, actual: &str) -> Vec<String> {
    let same_start = expected.bytes().zip(actual.bytes()).take_while(|(a, b)| a == b).count();
    let line_start = expected.as_bytes()[..same_start]
        .iter()
        .rposition(|&byte| byte == b'\n')
        .map_or(0, |newline| newline + 1);
    // A long line is shown from a little before the place where it first differs.
    let skip = (same_start - line_start).saturating_sub(LINE_WIDTH / 2);
    let same_lines = expected[..line_start].matches('\n').count();
    let [old, new] =
        [expected, actual].map(|text| compared(text, same_lines.saturating_sub(CONTEXT_LINES)));
    let diff = TextDiff::from_slices(&old, &new);
    let groups = diff.grouped_ops(CONTEXT_LINES);
    let changes = groups.iter().flatten().flat_map(|operation| diff.iter_changes(operation));
    // Near the end of what is compared, a line may seem to be missing that only comes later.
    let is_sure = |index: Option<usize>| index.is_none_or(|index| index < MOST_LINES_COMPARED / 2);
    let changes =
        changes.take_while(|change| is_sure(change.old_index()) && is_sure(change.new_index()));
    let lines = changes.map(|change| {
        let (style, sign) = match change.tag() {
            ChangeTag::Delete => (GOOD, '-'),
            ChangeTag::Insert => (BAD, '+'),
            ChangeTag::Equal => (FAINT, ' '),
        };
        let line = change.value();
        let from =
            if line.len() > skip.max(LINE_WIDTH) { line.floor_char_boundary(skip) } else { 0 };
        let (body, end) = line[from..].split_at(line[from..].trim_end_matches([' ', '\n']).len());
        let shown = shortened(
            &format!("{}{}", body.replace('\\', r"\\"), end.replace(' ', "·")),
            LINE_WIDTH,
        );
        format!("{style}{sign} {}{}{style:#}", if from > 0 { "…" } else { "" }, printable(&shown))
    });
    let mut shown = vec![format!("{GOOD}- expected{GOOD:#}  {BAD}+ actual{BAD:#}")];
    shown.extend(lines.take(MOST_DIFF_LINES + 1));
    if shown.len() > MOST_DIFF_LINES + 1 {
        shown[MOST_DIFF_LINES + 1] = "…".into();
    }
    shown
}
