//! Where each value of a RON text stands. `ron` gives the values, but not their places.

use std::borrow::Cow;

use crate::source::Span;

/// A value. `Some(...)` around one is no part of it.
#[derive(Debug)]
pub struct Node {
    pub span: Span,
    pub kind: Kind,
}

/// What a [`Node`] is made of.
#[derive(Debug)]
pub enum Kind {
    /// A number, a character or a name.
    Atom,
    /// A string, with the span inside its quotes.
    Text { inside: Span, is_raw: bool },
    /// Brackets of any kind. `name` is empty where they have none, and `open` is the first bracket.
    Group { name: Span, open: usize, entries: Vec<Entry> },
}

/// An item of a list, a field of a struct or a pair of a map.
#[derive(Debug)]
pub struct Entry {
    pub key: Option<Node>,
    pub value: Node,
    /// From its key to the end of its value, with any `Some(...)`.
    pub span: Span,
    /// The offset just past its comma, if it has one.
    pub after_comma: Option<usize>,
}

impl Entry {
    /// From its key to its comma.
    pub fn span_with_comma(&self) -> Span {
        Span::new(self.span.start(), self.after_comma.unwrap_or(self.span.end()))
    }

    /// What its key says, however that is spelt.
    pub fn key_text<'a>(&self, text: &'a str) -> Option<Cow<'a, str>> {
        let key = self.key.as_ref()?;
        let written = &text[key.span.range()];
        Some(match key.kind {
            Kind::Text { is_raw: false, .. } if written.contains('\\') => {
                ron::from_str::<String>(written).ok()?.into()
            }
            Kind::Text { inside, .. } => text[inside.range()].into(),
            Kind::Atom | Kind::Group { .. } => plain_name(written).into(),
        })
    }
}

/// A name without the `r#` that it may be written with.
pub fn plain_name(written: &str) -> &str {
    written.strip_prefix("r#").unwrap_or(written)
}

/// One part of the path to a value.
#[derive(Clone, Copy, Debug)]
pub enum Segment<'a> {
    Field(&'a str),
    Index(usize),
}

impl Node {
    /// What stands between its brackets, if it has any.
    pub fn entries(&self) -> &[Entry] {
        match &self.kind {
            Kind::Group { entries, .. } => entries,
            Kind::Atom | Kind::Text { .. } => &[],
        }
    }

    /// The entry with this key. Where a map repeats one, the last counts.
    pub fn entry(&self, text: &str, key: &str) -> Option<&Entry> {
        self.entries().iter().rfind(|entry| entry.key_text(text).as_deref() == Some(key))
    }

    /// The value one step further in.
    pub fn child(&self, text: &str, segment: Segment) -> Option<&Self> {
        let entry = match segment {
            Segment::Field(name) => self.entry(text, name),
            Segment::Index(index) => self.entries().get(index),
        };
        entry.map(|entry| &entry.value)
    }

    /// The entries that hold `offset`, outermost first.
    pub fn entries_around(&self, offset: usize) -> impl Iterator<Item = &Entry> {
        fn holder(node: &Node, offset: usize) -> Option<&Entry> {
            node.entries().iter().find(|entry| entry.span.touches(offset))
        }
        std::iter::successors(holder(self, offset), move |entry| holder(&entry.value, offset))
    }

    /// The innermost group that has `offset` between its brackets.
    pub fn group_around(&self, offset: usize) -> &Self {
        let is_inside = |node: &&Self| match node.kind {
            Kind::Group { open, .. } => open < offset && offset < node.span.end(),
            Kind::Atom | Kind::Text { .. } => false,
        };
        let values = self.entries_around(offset).map(|entry| &entry.value);
        values.filter(is_inside).last().unwrap_or(self)
    }
}
