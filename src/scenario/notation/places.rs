//! Finding a document's values again in its file, to point at them.

use super::layout::{Kind, Node, Segment};
use crate::source::{Diagnostic, Source, Span};

/// Where the values of a document stand in its file.
pub struct Places {
    source: Source,
    root: Option<Node>,
}

impl Places {
    pub(super) fn new(source: &Source, root: Option<Node>) -> Self {
        Self { source: source.clone(), root }
    }

    /// The errors of a document that was not read from RON point at the start of `source`.
    pub fn at_start_of(source: &Source) -> Self {
        Self::new(source, None)
    }

    /// The node at `path`, or the last one on the way there.
    fn nearest(&self, path: &[Segment]) -> Option<&Node> {
        let mut node = self.root.as_ref()?;
        for &segment in path {
            let Some(child) = node.child(self.source.text(), segment) else { break };
            node = child;
        }
        Some(node)
    }

    /// Whether the file has a value at `path`, even one that is the default.
    pub fn has(&self, path: &[Segment]) -> bool {
        let text = self.source.text();
        self.root.as_ref().is_some_and(|root| {
            path.iter().try_fold(root, |node, &segment| node.child(text, segment)).is_some()
        })
    }

    /// `diagnostic`, placed at the value at `path` unless it has a place.
    pub fn locate(&self, path: &[Segment], diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.or_at(&self.source, self.nearest(path).map(|node| node.span).unwrap_or_default())
    }

    /// A warning, made by `warn` from its text, for each key that the map at `path` has again later.
    pub fn repeated_keys(
        &self,
        path: &[Segment],
        warn: impl Fn(&str) -> Diagnostic,
    ) -> Vec<Diagnostic> {
        let mut later = std::collections::HashSet::new();
        let entries = self.nearest(path).map(Node::entries).unwrap_or_default();
        let warnings = entries.iter().rev().filter_map(|entry| {
            let name = entry.key_text(self.source.text())?;
            let span = entry.key.as_ref()?.span;
            (!later.insert(name.clone())).then(|| warn(&name).at(&self.source, span))
        });
        warnings.collect()
    }

    /// The string at `path`, whose `value` is known, as a source that points into the file.
    pub fn embedded(&self, path: &[Segment], value: &str) -> Source {
        let Some(&Node { kind: Kind::Text { inside, is_raw }, .. }) = self.nearest(path) else {
            return Source::new(self.source.name(), value);
        };
        embed(&self.source, inside, is_raw, value)
    }
}

/// The value of the string at `literal`, as a source that points into `file`.
pub fn string_at(file: &Source, literal: Span) -> Option<Source> {
    let written = file.slice(literal);
    let inside = Span::within(file.text(), &written[written.find('"')? + 1..written.rfind('"')?]);
    let value: String = ron::from_str(written).ok()?;
    Some(embed(file, inside, written.starts_with('r'), &value))
}

fn embed(file: &Source, inside: Span, is_raw: bool, value: &str) -> Source {
    let mut anchors = vec![(0, inside.start())];
    let written = file.slice(inside);
    let mut inner = 0;
    let mut outer = 0;
    while !is_raw && let Some(plain) = written.get(outer..).and_then(|rest| rest.find('\\')) {
        inner += plain;
        outer += plain;
        let next = value.get(inner..).and_then(|rest| rest.chars().next());
        let Some(next) = next else { break };
        let (written_length, meant_length) = escape_lengths(&written[outer..], next);
        inner += meant_length;
        outer += written_length;
        anchors.push((inner, inside.start() + outer));
    }
    file.embed(value, anchors)
}

/// How many bytes the escape that starts `text` takes, and how many it gives. `next` is the next
/// character of the string's value.
fn escape_lengths(text: &str, next: char) -> (usize, usize) {
    match text.as_bytes().get(1) {
        Some(b'\n') => (text.len() - text[1..].trim_start_matches([' ', '\t', '\n']).len(), 0),
        Some(b'u') => (text.find('}').map_or(2, |end| end + 1), next.len_utf8()),
        Some(b'x') => (4 * next.len_utf8(), next.len_utf8()),
        _ => (2, 1),
    }
}
