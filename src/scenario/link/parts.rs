//! From all that follows a link's `#v1.` to its text and its options.
//!
//! A link that loses its `program` on the way passes as the author's solution. So what can be
//! repaired is, what has two readings draws a warning, and what is left is refused.

use percent_encoding::percent_decode_str;

use super::{
    finding::{Start, before_tag, unescaped, without_punctuation},
    hosted,
    packing::{cut_short, damaged, is_in_alphabet},
};
use crate::source::{Diagnostic, is_blank, shortened};

/// How often a link may have been percent-encoded as a whole.
const MOST_ENCODINGS: usize = 3;
const MOST_OPTIONS: usize = 100;

/// What a part of a link is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Name {
    /// The first part, which has no name.
    Text,
    Program,
    Case,
    Seed,
    Input,
    Turn,
    Embed,
    Debug,
    /// This option does nothing but make a link end in a letter.
    End,
    Unknown,
}

const OPTIONS: [(&str, Name); 8] = [
    ("program", Name::Program),
    ("case", Name::Case),
    ("seed", Name::Seed),
    ("input", Name::Input),
    ("turn", Name::Turn),
    ("embed", Name::Embed),
    ("debug", Name::Debug),
    ("end", Name::End),
];

/// The text or one option, with its value still percent-encoded.
pub struct Part {
    pub name: Name,
    pub written_name: String,
    pub value: String,
}

impl Part {
    fn option(written: &str) -> Self {
        let (name, value) = written.split_once('=').unwrap_or((written, ""));
        let written_name = name.replace(is_blank, "");
        let known = OPTIONS.iter().find(|(known, _)| known.eq_ignore_ascii_case(&written_name));
        let name = known.map_or(Name::Unknown, |&(_, name)| name);
        Self { name, written_name, value: value.to_owned() }
    }

    fn new(written: &str, is_first: bool) -> Self {
        if !is_first {
            return Self::option(written);
        }
        Self { name: Name::Text, written_name: String::new(), value: written.to_owned() }
    }

    /// In a text of the user's, `%26` is simply an `&`.
    fn is_encoded_as_a_whole(&self) -> bool {
        let has = |text: &str, code: &str| {
            let text = text.to_ascii_uppercase();
            ["%", "%25", "%2525"].iter().any(|start| text.contains(&format!("{start}{code}")))
        };
        let has_stem = self.name == Name::Text && self.value.starts_with(hosted::PREFIX);
        let is_users_text = has_stem || matches!(self.name, Name::Case | Name::Input);
        has(&self.written_name, "3D")
            || has(&self.written_name, "26")
            || ((has(&self.value, "26") || self.value.contains("%25")) && !is_users_text)
    }
}

/// The parts of the link that `start` has found, with warnings about how they were read.
pub fn read(start: &Start) -> Result<(Vec<Part>, Vec<String>), Diagnostic> {
    let all = unescaped(start.after);
    let inside = all.split(&start.closers()[..]).next().unwrap_or_default();
    let inside = if start.before.contains('<') { before_tag(inside) } else { inside };
    refuse_second_link(inside, &all[inside.len()..])?;

    let mut warnings = Vec::new();
    let (earlier, last) = inside.rsplit_once('&').map_or((None, inside), |(a, b)| (Some(a), b));
    let (last, outside) = last.split_at(length_of_last(last, earlier.is_none()));
    refuse_hidden_option(outside)?;

    let mut parts = Vec::new();
    for written in earlier.iter().flat_map(|earlier| earlier.split('&')).chain([last]) {
        add_part(written, MOST_ENCODINGS, &mut parts)?;
    }
    for part in &mut parts {
        refuse_hidden_option(&part.value)?;
        warnings.extend(ambiguity_in(part)?);
        part.value.retain(|symbol| !matches!(symbol, '\r' | '\n'));
    }
    match parts.last() {
        Some(last) if last.name == Name::Input && !outside.trim_matches(is_blank).is_empty() => {
            let outside = shortened(outside.trim_matches(is_blank), 20);
            warnings
                .push(format!("`{outside}` at the link's end is taken to be no part of `input`"));
        }
        Some(Part { name: Name::Unknown, written_name, .. })
            if !written_name.is_empty()
                && !last.contains('=')
                && OPTIONS.iter().any(|(known, _)| known.starts_with(written_name)) =>
        {
            return Err(cut_short());
        }
        _ => {}
    }
    Ok((parts, warnings))
}

fn add_part(written: &str, encodings_left: usize, parts: &mut Vec<Part>) -> Result<(), Diagnostic> {
    if parts.len() > MOST_OPTIONS {
        return Err(damaged(&format!("it has more than the limit of {MOST_OPTIONS} options")));
    }
    let part = Part::new(written, parts.is_empty());
    if !part.is_encoded_as_a_whole() || encodings_left == 0 {
        parts.push(part);
        return Ok(());
    }
    let decoded = unescaped(&percent_decode_str(written).decode_utf8_lossy());
    decoded.split('&').try_for_each(|inner| add_part(inner, encodings_left - 1, parts))
}

/// How much of the text after the last `&` is the link's, and not the sentence's that it stands in.
fn length_of_last(written: &str, is_first: bool) -> usize {
    let part = Part::new(written, is_first);
    let value_start = written.len() - part.value.len();
    let value = &written[value_start..];
    let length = match part.name {
        Name::Text | Name::Program => {
            length_of_run(value, |symbol| is_in_alphabet(symbol) || "%=".contains(symbol))
        }
        Name::Seed | Name::Turn => {
            length_of_run(value, |symbol| symbol.is_ascii_digit() || symbol == '-')
        }
        Name::Case | Name::Input => {
            // A line of nothing but such symbols is the rest of a link that a mail has broken.
            let is_rest = |line: &&str| {
                let line = without_punctuation(line);
                !line.is_empty()
                    && line.chars().all(|symbol| symbol.is_ascii_alphanumeric() || symbol == '%')
            };
            let mut lines = value.split_inclusive('\n');
            let first = lines.next().map_or(0, str::len);
            let length = first + lines.take_while(is_rest).map(str::len).sum::<usize>();
            without_punctuation(&value[..length]).len()
        }
        Name::Embed | Name::Debug | Name::End | Name::Unknown => {
            let word = without_punctuation(written.split(is_blank).next().unwrap_or_default());
            let is_known = Part::option(word).name != Name::Unknown;
            return if is_known { word.len() } else { without_punctuation(written).len() };
        }
    };
    value_start + length
}

/// The length of the symbols that `belong`, with the blanks among them. A stray symbol in the
/// middle of the first word does not end it, so that it is reported.
fn length_of_run(value: &str, belongs: impl Fn(char) -> bool) -> usize {
    let run =
        value.split(|symbol| !belongs(symbol) && !is_blank(symbol)).next().unwrap_or_default();
    let first_word = value.split(is_blank).next().unwrap_or_default();
    run.trim_end_matches(is_blank).len().max(without_punctuation(first_word).len())
}

/// Markdown has a link twice where it is its own label. Two that differ leave us no choice.
fn refuse_second_link(inside: &str, outside: &str) -> Result<(), Diagnostic> {
    let second = Start::in_text(outside);
    let mut later =
        std::iter::successors(Start::in_text(outside), |link| Start::in_text(link.after));
    let has_other = later.any(|link| !link.after.starts_with(inside));
    if inside.contains("#v1.") || inside.contains("#v1/") || has_other {
        return Err(Diagnostic::error("this text holds more than one link").help("give just one"));
    }
    refuse_hidden_option(second.map_or(outside, |second| second.before))
}

/// Cratefort encodes the `=` in a value, so `program=` there has lost its `&` on the way.
fn refuse_hidden_option(text: &str) -> Result<(), Diagnostic> {
    let text = text.to_ascii_lowercase();
    let is_hidden = |name: &&str| {
        text.match_indices(&format!("{name}=")).any(|(at, _)| {
            let before = &text[..at];
            before.ends_with("%26")
                || before.ends_with(|symbol: char| !symbol.is_alphanumeric() && symbol != '_')
        })
    };
    match OPTIONS.iter().map(|(name, _)| *name).find(is_hidden) {
        Some(name) => Err(damaged(&format!("its option `{name}` has no plain `&` before it"))),
        None => Ok(()),
    }
}

fn ambiguity_in(part: &Part) -> Result<Option<String>, Diagnostic> {
    let name = &part.written_name;
    Ok(match part.name {
        // Sites add these to count their visitors.
        Name::Unknown if name.is_empty() || name.starts_with("utm_") => None,
        Name::Unknown => {
            refuse_hidden_option(&format!("{name}="))?;
            Some(format!(
                "the link's option `{}` is unknown, and has no effect",
                shortened(name, 40)
            ))
        }
        Name::Input if part.value.contains(['\r', '\n']) => {
            Some("a line break in the link's `input` is left out".into())
        }
        Name::Input if part.value.contains(is_blank) => {
            Some("the link's `input` is taken to go on after a space".into())
        }
        _ => None,
    })
}
