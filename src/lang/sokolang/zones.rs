//! Parting the text into its three zones.

use serde::{Deserialize, Serialize};

use crate::{
    lang::{
        Language,
        shorthand::{self, Shorthand},
    },
    source::{Diagnostic, Diagnostics, Source, Span, is_blank, spliced},
};

/// One of the three parts of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Zone {
    Map,
    Stacks,
    Actions,
}

impl Zone {
    pub const ALL: [Self; 3] = [Self::Map, Self::Stacks, Self::Actions];

    pub fn name(self) -> &'static str {
        match self {
            Self::Map => "map",
            Self::Stacks => "stacks",
            Self::Actions => "actions",
        }
    }
}

/// Where each zone stands, without the lines of dashes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Zones([Span; 3]);

impl Zones {
    /// Finds the zones. It is an error if the lines of dashes between them are missing.
    pub fn split(source: &Source) -> Result<Self, Diagnostic> {
        let text = source.text();
        let separators: Vec<_> = separators(text).take(3).collect();
        let layout =
            "a program is a map, a line of `---`, the stacks, a line of `---`, and the actions";
        match separators[..] {
            [first, second] => Ok(Self([
                Span::new(0, first.start()),
                Span::new(first.end(), second.start()),
                Span::new(second.end(), text.len()),
            ])),
            [_, _, third] => Err(source.error(third, "a fourth zone starts here").help(layout)),
            _ => Err(match inline_separator(text) {
                Some(dashes) => source
                    .error(dashes, "`---` has to stand on a line of its own")
                    .help("were the program's line breaks lost? Each row of the map needs its own line too"),
                None => {
                    let found = ["no line", "only one line"][separators.len()];
                    let message = format!("the program has {found} of `---`, and needs two");
                    source.error(source.end(), message).help(layout)
                }
            }),
        }
    }

    pub fn span(&self, zone: Zone) -> Span {
        self.0[zone as usize]
    }

    /// The zone's lines, less comments, spaces at their ends and the blank lines around them.
    pub fn lines<'a>(&self, source: &'a Source, zone: Zone) -> Vec<&'a str> {
        let all = self.all_lines(source, zone).into_iter();
        let all = all.filter(|line| line.is_row).map(|line| line.text);
        let trimmed = all.map(|line| line.trim_end_matches(is_blank));
        let mut lines: Vec<_> = trimmed.skip_while(|line| line.is_empty()).collect();
        while lines.pop_if(|line| line.is_empty()).is_some() {}
        lines
    }

    /// Every line of the zone. In shorthand, a `def` that spans lines joins them into one.
    pub(super) fn all_lines<'a>(&self, source: &'a Source, zone: Zone) -> Vec<Line<'a>> {
        let (text, zone) = (source.text(), self.span(zone).range());
        let mut declared = Vec::new();
        if shorthand::is_used_in(text) {
            let read = Shorthand::read(Language::Sokolang, source, &mut Diagnostics::default());
            declared.extend(read.declarations());
        }
        let blanked = spliced(text, declared.iter().map(|&it| (it, " ".repeat(it.range().len()))));
        let line = |code: &str| {
            let span = Span::within(&blanked, code);
            let later = &declared[declared.partition_point(|it| it.end() <= span.start())..];
            let own = later.iter().take_while(|it| it.start() < span.end());
            let declarations = Vec::from_iter(own.map(|&it| source.slice(it)));
            let has_code = !is_comment(code) && !code.chars().all(is_blank);
            let is_row = has_code || (!is_comment(code) && declarations.is_empty());
            Line { text: source.slice(span), declarations, has_code, is_row }
        };
        blanked[zone].lines().map(line).collect()
    }
}

/// One line of a zone.
pub(super) struct Line<'a> {
    pub text: &'a str,
    /// Shorthand's header, `let`s and `def`s in it.
    pub declarations: Vec<&'a str>,
    /// Whether it has anything but those, a comment and white space.
    pub has_code: bool,
    /// Whether it has code or is empty, and so would be a row of a map.
    pub is_row: bool,
}

/// The lines of dashes in `text`, each with its line break.
pub fn separators(text: &str) -> impl Iterator<Item = Span> {
    let lines = text.split_inclusive('\n').filter(|line| is_separator(line));
    lines.map(|line| Span::within(text, line))
}

fn is_comment(line: &str) -> bool {
    line.trim_start_matches(is_blank).starts_with("//")
}

/// Three or more hyphens, or the long dashes that word processors make of them.
pub fn is_separator(line: &str) -> bool {
    let line = line.trim_matches(is_blank);
    let is_dash = |character| matches!(character, '-' | '–' | '—' | '―' | '−' | '─');
    line.chars().all(is_dash) && !matches!(line, "" | "-" | "--")
}

fn inline_separator(text: &str) -> Option<Span> {
    let mut mixed = text.lines().filter(|line| !is_separator(line));
    mixed.find_map(|line| line.find("---").map(|at| Span::within(text, &line[at..at + 3])))
}

/// Whether `text` is meant as Sokolang, though it may be broken.
pub fn resembles(text: &str) -> bool {
    let code = || text.lines().filter(|line| !is_comment(line));
    let first = code().flat_map(str::chars).find(|&character| !is_blank(character));
    let has_dashes = code().any(|line| is_separator(line) || line.contains("---"));
    // The world may place the player, and then the text can start with its first line of dashes.
    let has_no_map = code().find(|line| !line.trim().is_empty()).is_some_and(is_separator)
        && code().filter(|line| is_separator(line)).count() == 2;
    let has_player = code().any(|line| line.contains('@'))
        || (has_no_map && !code().any(|line| line.contains(['<', '>'])));
    has_dashes && has_player && !matches!(first, Some('+' | '!'))
}
