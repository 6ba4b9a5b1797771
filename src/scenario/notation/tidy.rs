//! Writing a document as a person would: short things on one line, long text as it reads.

use super::{
    layout::{Entry, Kind, Node},
    options,
    scanner::Scanner,
};
use crate::scenario::document::Document;

const WIDTH: usize = 100;
pub(super) const INDENT: &str = "    ";

/// A document's values as compact RON, from which any part can be compared or written.
pub(super) struct CompactRon {
    pub text: String,
    pub root: Node,
}

/// `document` as the text of a new file.
pub fn tidy(document: &Document) -> String {
    let compact =
        CompactRon::of(&Document { version: document.needed_version(), ..document.clone() }, false);
    compact.broken(&compact.root, "") + "\n"
}

impl CompactRon {
    pub fn of(document: &Document, with_struct_names: bool) -> Self {
        let mut options = options();
        options
            .default_extensions
            .set(ron::extensions::Extensions::EXPLICIT_STRUCT_NAMES, with_struct_names);
        let text = options.to_string(document).expect("a document holds nothing that RON can't");
        let root = Scanner::new(&text).document().expect("the scanner reads what `ron` writes");
        Self { text, root }
    }

    pub fn slice(&self, node: &Node) -> &str {
        &self.text[node.span.range()]
    }

    /// `entry` with its key, for a line that starts with `indent`.
    pub fn entry(&self, entry: &Entry, indent: &str) -> String {
        self.label(entry) + &self.value(entry, indent)
    }

    /// The value of `entry`, on one line if it fits after `indent`.
    pub fn value(&self, entry: &Entry, indent: &str) -> String {
        let node = &entry.value;
        let line = self.inline(entry);
        let is_list_of_cases = entry.key_text(&self.text).as_deref() == Some("cases");
        let fits = indent.len() + self.label(entry).len() + line.chars().count() < WIDTH
            && !line.contains('\n');
        // `Armok("...")` hugs its text, however long that is.
        let hugs = matches!(
            node.entries(),
            [] | [Entry { key: None, value: Node { kind: Kind::Text { .. }, .. }, .. }]
        ) && !line.starts_with('[');
        if (fits && !is_list_of_cases) || hugs { line } else { self.broken(node, indent) }
    }

    fn label(&self, entry: &Entry) -> String {
        entry.key.as_ref().map(|key| format!("{}: ", self.slice(key))).unwrap_or_default()
    }

    fn brackets(&self, node: &Node, open: usize) -> (&str, &str) {
        (&self.text[node.span.start()..=open], &self.text[node.span.end() - 1..node.span.end()])
    }

    fn inline(&self, entry: &Entry) -> String {
        let node = &entry.value;
        match &node.kind {
            Kind::Group { open, entries, .. } => {
                let (head, tail) = self.brackets(node, *open);
                let parts: Vec<_> =
                    entries.iter().map(|entry| self.label(entry) + &self.inline(entry)).collect();
                format!("{head}{}{tail}", parts.join(", "))
            }
            Kind::Text { .. } => {
                let text = ron::from_str::<String>(self.slice(node)).unwrap_or_default();
                match entry.key_text(&self.text).as_deref() {
                    Some("output") if text.lines().nth(1).is_some() => exact_lines(&text),
                    // These are exact, so their line ends and spaces are kept in sight.
                    Some("input" | "output") => format!("{text:?}"),
                    _ => string_literal(&text),
                }
            }
            Kind::Atom => self.slice(node).to_owned(),
        }
    }

    fn broken(&self, node: &Node, indent: &str) -> String {
        let Kind::Group { open, entries, .. } = &node.kind else {
            return self.slice(node).to_owned();
        };
        let (head, tail) = self.brackets(node, *open);
        let inner = format!("{indent}{INDENT}");
        let lines: String = entries
            .iter()
            .flat_map(|entry| [inner.clone(), self.entry(entry, &inner), ",\n".into()])
            .collect();
        format!("{head}\n{lines}{indent}{tail}")
    }
}

/// A string with real line breaks. A space before one is an escape, which no editor trims away.
fn exact_lines(text: &str) -> String {
    let escaped = |line: &str| {
        let literal = format!("{line:?}");
        let inside = &literal[1..literal.len() - 1];
        inside.strip_suffix(' ').map_or(inside.to_owned(), |start| format!("{start}\\x20"))
    };
    format!("\"{}\"", Vec::from_iter(text.split('\n').map(escaped)).join("\n"))
}

fn string_literal(text: &str) -> String {
    let is_plain = |character: char| {
        matches!(character, '\n' | '"' | '\'' | '\\') || character.escape_debug().len() == 1
    };
    if text.contains(['\n', '"', '\\']) && text.chars().all(is_plain) {
        let hashes = |rest: &str| rest.len() - rest.trim_start_matches('#').len();
        let longest_run = text.split('"').skip(1).map(hashes).max();
        let hashes = "#".repeat(longest_run.unwrap_or(0) + 1);
        return format!("r{hashes}\"{text}\"{hashes}");
    }
    format!("{text:?}")
}
