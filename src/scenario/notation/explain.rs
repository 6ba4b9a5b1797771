//! `ron`'s errors in the words of somebody who writes a scenario.

use ron::Error;

use super::{
    layout::{Entry, Kind, Node},
    scanner::Flaw,
};
use crate::source::{Diagnostic, Source, Span, unexpected_character};

/// How each field with a shape of its own is written.
const EXAMPLES: [(&str, &str); 19] = [
    ("seeds", "(from: 1, to: 20)"),
    ("area", "(x: 0, y: 0, width: 16, height: 1)"),
    ("limits", "(turns: 100, size: 20)"),
    ("par", "(turns: 100, size: 20)"),
    ("program", r#"Armok("+>")"#),
    ("starter", r#"Armok("+")"#),
    ("challenge", r#"(brief: "...", starter: Armok("+"))"#),
    ("cases", r#"[(name: "first", input: "a", output: "b")]"#),
    ("goals", "[Rocks(x: 2, count: Exactly(3))]"),
    ("count", "Exactly(3)"),
    ("values", "[1, 2, 3]"),
    ("palette", r#"[(name: "loam", kind: Terrain)]"#),
    ("look", r#"Image("loam.png")"#),
    ("worlds", r#"{"ground": "{stone}"}"#),
    ("hints", r#"["...", "..."]"#),
    ("requires", r#"["first-steps"]"#),
    ("editable", "[Stacks, Actions]"),
    ("rules", "Fortress"),
    ("end", "TurnLimit"),
];

/// The message for `error`, which `ron` found at `span`.
pub fn explain(
    source: &Source,
    error: &Error,
    span: Span,
    layout: &Result<Node, Flaw>,
) -> Diagnostic {
    match (error, layout) {
        (Error::NoSuchStructField { expected, found, .. }, _) => {
            unknown(source, span, "field", found, expected)
        }
        (Error::NoSuchEnumVariant { expected, found, .. }, _) => {
            unknown(source, span, "choice", found, expected)
        }
        (_, Ok(root)) => of_wrong_value(source, error, span, root),
        (_, Err(flaw)) => of_broken_text(source, error, span, flaw),
    }
}

fn unknown(source: &Source, span: Span, noun: &str, found: &str, known: &[&str]) -> Diagnostic {
    let start = source.text()[..span.end()].rfind(found).unwrap_or(span.start());
    source
        .error(Span::new(start, start + found.len()), format!("unknown {noun} `{found}`"))
        .help(format!("the {noun}s here are `{}`", known.join("`, `")))
        .did_you_mean(found, known.iter().copied())
}

/// The message for a text whose brackets, quotes and commas are in order.
fn of_wrong_value(source: &Source, error: &Error, span: Span, root: &Node) -> Diagnostic {
    let holders: Vec<_> = root.entries_around(span.end()).collect();
    let value = holders.last().map_or(root, |entry| &entry.value);
    let group = root.group_around(span.end());
    let (place, message) = match error {
        Error::MissingStructField { .. } => (group.span, plain_words(error)),
        Error::DuplicateStructField { .. } => return source.error(value.span, plain_words(error)),
        Error::InvalidEscape(_) => {
            let help = match value.kind {
                Kind::Text { inside, .. } => backslash_help(source.slice(inside)),
                Kind::Atom | Kind::Group { .. } => None,
            };
            return source.error(value.span, plain_words(error)).maybe_help(help);
        }
        Error::ExpectedDifferentStructName { expected, found } => {
            let error =
                source.error(value.span, format!("this is a `{expected}`, not a `{found}`"));
            return error
                .help(format!("write `{expected}(...)`, or the brackets alone"))
                .fix_part(found, *expected);
        }
        Error::ExpectedStructName(name) => {
            let error = source.error(value.span, format!("expected the name `{name}` before this"));
            return error.help("`explicit_struct_names` is enabled at the top of the file");
        }
        Error::ExpectedIdentifier | Error::SuggestRawIdentifier(_) | Error::ExpectedMapColon
            if lacks_field_names(source, group)
                && holders.last().is_some_and(|last| last.key.is_none()) =>
        {
            (group.span, "each value here needs its field's name".into())
        }
        Error::ExpectedIdentifier | Error::SuggestRawIdentifier(_) => {
            let help = "choices are written like `Fortress`, `Finished` or `File(\"path\")`";
            let message = match value.kind {
                Kind::Text { .. } => "expected a name without quotes",
                Kind::Atom | Kind::Group { .. } => "expected the name of a choice",
            };
            return source
                .error(value.span, message)
                .help(help)
                .maybe_help(example(source, &holders));
        }
        _ => (value.span, plain_words(error)),
    };
    source.error(place, message).maybe_help(example(source, &holders))
}

fn lacks_field_names(source: &Source, group: &Node) -> bool {
    matches!(group.kind, Kind::Group { open, .. } if source.text()[open..].starts_with('('))
}

/// How to write the innermost field around an error.
fn example(source: &Source, holders: &[&Entry]) -> Option<String> {
    let field = holders.iter().rev().find_map(|entry| entry.key_text(source.text()))?;
    let (_, value) = EXAMPLES.iter().find(|(name, _)| *name == field)?;
    Some(format!("it is written like `{field}: {value}`"))
}

fn of_broken_text(source: &Source, error: &Error, span: Span, flaw: &Flaw) -> Diagnostic {
    let text = source.text();
    let next = text[span.end()..].trim_start();
    let here = if next.is_empty() { source.end() } else { Span::within(text, &next[..0]) };
    match (next.chars().next(), flaw) {
        (Some(odd @ ('“' | '”' | '„' | '‘' | '’' | '–' | '—' | '−')), _) => {
            unexpected_character(source, here.start(), odd)
        }
        (_, Flaw::UnclosedString(quote)) => source
            .error(*quote, "this string is never closed")
            .help("text that holds quotes or backslashes goes between `r#\"` and `\"#`"),
        (None, _) if !text.trim().contains('\n') && text.contains("//") => source
            .error(here, "the file ends inside a `//` comment")
            .help("it is all on one line: were its line breaks lost?"),
        (None, _) => source
            .error(here, "the file ends before the scenario does")
            .help("a scenario is `(version: 1, name: \"...\", program: ...)`"),
        _ if matches!(error, Error::ExpectedComma) => {
            source.error(here, "expected a comma before this").help(
                "if this is inside a string that holds quotes, put the string between `r#\"` and `\"#`",
            ).fix(", ")
        }
        _ => source.error(here, plain_words(error)),
    }
}

fn plain_words(error: &Error) -> String {
    match error {
        Error::MissingStructField { field, .. } => format!("the field `{field}` is missing"),
        Error::DuplicateStructField { field, .. } => format!("the field `{field}` is given twice"),
        Error::SuggestRawIdentifier(found) => format!("expected a name, and found `{found}`"),
        Error::ExpectedNamedStructLike(_)
        | Error::ExpectedStructLike
        | Error::ExpectedDifferentStructName { .. } => {
            "expected `(` and fields, as in `(name: value)`".into()
        }
        _ => {
            let mut message = error.to_string();
            if let Some(first) = message.get_mut(..1) {
                first.make_ascii_lowercase();
            }
            message
        }
    }
}

/// Advice for a string, as written or as read, in which a backslash may be meant as itself.
pub fn backslash_help(text: &str) -> Option<String> {
    const ESCAPES: [(char, &str); 5] =
        [('\\', "/"), ('\n', "/n"), ('\t', "/t"), ('\r', "/r"), ('\0', "/0")];
    let mut path = text.replace(r"\\", "/");
    for (escaped, spelling) in ESCAPES {
        path = path.replace(escaped, spelling);
    }
    let advice = r"a backslash in a string starts an escape; write `\\` for one that is meant";
    let is_path = path.len() < 200 && std::path::Path::new(&path).extension().is_some();
    match (path == text, is_path) {
        (true, _) => None,
        (false, true) => Some(format!("{advice}, or `/` between folders: `{path}`")),
        (false, false) => Some(advice.into()),
    }
}
