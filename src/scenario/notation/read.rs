//! RON text to a [`Document`], with every error in its place.

use ron::{Error, error::SpannedError};

use super::{
    layout::{DEEPEST, Flaw, Key, Kind, Node, Scanner},
    options,
};
use crate::{
    scenario::document::{Document, VERSION},
    source::{Diagnostic, Diagnostics, Position, Source, Span, did_you_mean, unexpected_character},
};

/// `ron` stops at the first error, so each further one costs another reading.
const MOST_READINGS: usize = 20;

/// A document, and where its values stand in its file.
pub struct Parsed {
    pub document: Document,
    source: Source,
    root: Option<Node>,
}

impl Parsed {
    /// A document that was not read from RON. Its errors point at the start of `source`.
    pub fn made_up(document: Document, source: &Source) -> Self {
        Self { document, source: source.clone(), root: None }
    }

    /// The node at `path`, or the last one on the way there.
    fn nearest(&self, path: &[Key]) -> Option<&Node> {
        let step = |node, &key| Node::child(node, self.source.text(), key).ok_or(node);
        let (Ok(node) | Err(node)) = path.iter().try_fold(self.root.as_ref()?, step);
        Some(node)
    }

    /// `diagnostic`, placed at the value at `path` unless it has a place.
    pub fn locate(&self, path: &[Key], diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.or_at(&self.source, self.nearest(path).map(|node| node.span).unwrap_or_default())
    }

    /// The string at `path`, whose `value` is known, as a source that points into the file.
    pub fn embedded(&self, path: &[Key], value: &str) -> Source {
        let Some(Node { kind: Kind::Text { inside, is_raw }, .. }) = self.nearest(path) else {
            return Source::new(self.source.name(), value);
        };
        let mut anchors = vec![(0, inside.start())];
        let (written, mut inner, mut outer) = (self.source.slice(*inside), 0, 0);
        while let Some(plain) =
            written.get(outer..).and_then(|rest| rest.find('\\')).filter(|_| !is_raw)
        {
            let escape = &written[outer + plain..];
            let Some(meant) = value.get(inner + plain..).and_then(|rest| rest.chars().next())
            else {
                break;
            };
            let length = match escape.as_bytes().get(1) {
                Some(b'u') => escape.find('}').map_or(2, |end| end + 1),
                Some(b'x') => 4 * meant.len_utf8(),
                _ => 2,
            };
            (inner, outer) = (inner + plain + meant.len_utf8(), outer + plain + length);
            anchors.push((inner, inside.start() + outer));
        }
        self.source.embed(value, anchors)
    }
}

/// Reads `source`. Fields with errors are reported and left out, so that the rest can be checked.
pub fn read(source: &Source, diagnostics: &mut Diagnostics) -> Option<Parsed> {
    let mut scanner = Scanner::new(source.text());
    let layout = scanner.document();
    let mut text = source.text().to_owned();
    for &span in &scanner.odd_blanks {
        blank_out(&mut text, span);
    }
    if let Err(Flaw::TooDeep(span)) = layout {
        diagnostics
            .push(source.error(span, format!("brackets nest deeper than the limit of {DEEPEST}")));
        return None;
    }
    let root = layout.as_ref().ok();
    diagnostics.accept(root.map_or(Ok(()), |root| check_version(source, root)))?;

    for reading in 0..MOST_READINGS {
        let error = match options().from_str(&text) {
            Ok(document) => {
                return Some(Parsed { document, source: source.clone(), root: layout.ok() });
            }
            Err(error) => error,
        };
        let offset = |position: ron::error::Position| {
            Position { line: position.line, column: position.col }.offset_in(&text)
        };
        let span = Span::new(offset(error.span.start), offset(error.span.end));
        let culprit = root.and_then(|root| {
            root.entries_around(span.end()).filter(|entry| entry.key.is_some()).last()
        });
        // A field that was left out for its error is missing through no fault of the user's.
        if reading == 0 || !matches!(error.code, Error::MissingStructField { .. }) {
            diagnostics.push(explain(source, &error, span, &layout));
        }
        blank_out(&mut text, culprit?.whole_span());
    }
    None
}

/// Puts spaces in place of `span`, so that all other offsets stay as they are.
fn blank_out(text: &mut String, span: Span) {
    text.replace_range(span.range(), &" ".repeat(span.range().len()));
}

/// A newer file may have any fields, so its version is looked at before them.
fn check_version(source: &Source, root: &Node) -> Result<(), Diagnostic> {
    let Some(node) = root.child(source.text(), Key::Field("version")) else { return Ok(()) };
    match ron::from_str::<u64>(source.slice(node.span)) {
        Ok(0) => Err(source.error(node.span, "there is no version 0 of the scenario format").help("write `version: 1`")),
        Ok(version) if version > VERSION.into() => Err(source
            .error(node.span, format!("this scenario has version {version}, and this Cratefort reads version {VERSION}"))
            .help("install a newer Cratefort to open it")),
        _ => Ok(()),
    }
}

fn explain(
    source: &Source,
    error: &SpannedError,
    span: Span,
    layout: &Result<Node, Flaw>,
) -> Diagnostic {
    let text = source.text();
    let unknown = |noun: &str, found: &str, known: &[&str]| {
        let start = text[..span.end()].rfind(found).unwrap_or(span.start());
        source
            .error(Span::new(start, start + found.len()), format!("unknown {noun} `{found}`"))
            .help(format!("the {noun}s here are `{}`", known.join("`, `")))
            .maybe_help(did_you_mean(found, known.iter().copied()))
    };
    let next = text[span.end()..].trim_start();
    let holder = layout
        .as_ref()
        .ok()
        .and_then(|root| root.entries_around(span.end()).last())
        .map(|entry| entry.value.span);
    let here = match layout {
        Ok(root) => holder.unwrap_or(root.span),
        Err(_) if next.is_empty() => source.end(),
        Err(_) => Span::within(text, &next[..0]),
    };
    let plain = |message: &str| source.error(here, message);
    match (&error.code, layout, next.chars().next()) {
        (Error::NoSuchStructField { expected, found, .. }, ..) => unknown("field", found, expected),
        (Error::NoSuchEnumVariant { expected, found, .. }, ..) => {
            unknown("choice", found, expected)
        }
        (_, Err(_), Some(odd @ ('“' | '”' | '„' | '‘' | '’' | '–' | '—' | '−'))) => {
            unexpected_character(source, here.start(), odd)
        }
        (_, Err(Flaw::UnclosedString(quote)), _) => source
            .error(*quote, "this string is never closed")
            .help("text that holds quotes goes between `r#\"` and `\"#`"),
        (Error::MissingStructField { field, .. }, ..) => {
            plain(&format!("the field `{field}` is missing"))
        }
        (Error::DuplicateStructField { field, .. }, ..) => {
            plain(&format!("the field `{field}` is given twice"))
        }
        (_, Err(_), None) if !text.trim().contains('\n') && text.contains("//") => {
            plain("the file ends inside a `//` comment")
                .help("it is all on one line: were its line breaks lost?")
        }
        (_, Err(_), None) => plain("the file ends before the scenario does")
            .help("a scenario is `(version: 1, name: \"...\", program: ...)`"),
        (Error::ExpectedComma, ..) => plain("expected a comma before this").help(
            "if this is inside a string that holds quotes, put the string between `r#\"` and `\"#`",
        ),
        (
            Error::ExpectedNamedStructLike(_)
            | Error::ExpectedStructLike
            | Error::ExpectedDifferentStructName { .. },
            ..,
        ) => plain("expected `(` and fields, as in `(name: value)`"),
        (Error::ExpectedIdentifier, Ok(_), _) => plain("expected a name without quotes")
            .help("choices are written like `Fortress`, `Finished` or `File(\"path\")`"),
        (code, ..) => {
            let mut message = code.to_string();
            if let Some(first) = message.get_mut(..1) {
                first.make_ascii_lowercase();
            }
            plain(&message)
        }
    }
}
