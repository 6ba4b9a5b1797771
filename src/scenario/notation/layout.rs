//! Where each value of a RON text stands. `ron` gives the values, but not their places.

use crate::source::{Span, is_blank};

pub const DEEPEST: usize = 64;

#[derive(Debug)]
pub struct Node {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Debug)]
pub enum Kind {
    Atom,
    /// A string, with the span inside its quotes.
    Text {
        inside: Span,
        is_raw: bool,
    },
    /// Brackets of any kind, with a name before them or not. `open` is the first bracket.
    Group {
        open: usize,
        entries: Vec<Entry>,
    },
}

#[derive(Debug)]
pub struct Entry {
    pub key: Option<Span>,
    pub value: Node,
    /// The offset just past its comma, if it has one.
    pub after_comma: Option<usize>,
}

impl Entry {
    pub fn span(&self) -> Span {
        self.key.unwrap_or(self.value.span).to(self.value.span)
    }

    /// From its key to its comma.
    pub fn whole_span(&self) -> Span {
        Span::new(self.span().start(), self.after_comma.unwrap_or(self.span().end()))
    }

    pub fn key_text<'a>(&self, text: &'a str) -> Option<&'a str> {
        self.key.map(|key| text[key.range()].trim_matches('"'))
    }
}

/// One step of the way to a value.
#[derive(Clone, Copy, Debug)]
pub enum Key<'a> {
    Field(&'a str),
    Index(usize),
}

impl Node {
    pub fn entries(&self) -> &[Entry] {
        match &self.kind {
            Kind::Group { entries, .. } => entries,
            _ => &[],
        }
    }

    pub fn child(&self, text: &str, key: Key) -> Option<&Self> {
        let entry = match key {
            Key::Field(name) => {
                self.entries().iter().find(|entry| entry.key_text(text) == Some(name))
            }
            Key::Index(index) => self.entries().get(index),
        };
        let value = &entry?.value;
        // An option may be spelt out.
        let wrapped =
            value.entries().first().filter(|_| text[value.span.range()].starts_with("Some"));
        Some(wrapped.map_or(value, |inner| &inner.value))
    }

    /// The entries that hold `offset`, outermost first.
    pub fn entries_around(&self, offset: usize) -> impl Iterator<Item = &Entry> {
        fn holder(node: &Node, offset: usize) -> Option<&Entry> {
            node.entries()
                .iter()
                .find(|entry| entry.span().start() <= offset && offset <= entry.span().end())
        }
        std::iter::successors(holder(self, offset), move |entry| holder(&entry.value, offset))
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    /// `ron` has the better message for it.
    Syntax,
    TooDeep(Span),
    UnclosedString(Span),
}

pub struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
    /// White space outside strings that `ron` would not take for it, such as no-break spaces.
    pub odd_blanks: Vec<Span>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text, odd_blanks: Vec::new() }
    }

    pub fn document(&mut self) -> Result<Node, Flaw> {
        let root = self.value(0)?;
        self.skip_trivia();
        Ok(root)
    }

    pub fn after_trivia(mut self) -> &'a str {
        self.skip_trivia();
        self.rest
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn skip(&mut self, bytes: usize) {
        self.rest = &self.rest[bytes.min(self.rest.len())..];
    }

    fn eat(&mut self, mark: char) -> bool {
        self.skip_trivia();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn skip_trivia(&mut self) {
        while let Some(first) = self.rest.chars().next() {
            let until = |end: char| self.rest.find(end).map_or(self.rest.len(), |at| at + 1);
            let length = match first {
                '/' if self.rest.starts_with("//") => until('\n'),
                '/' if self.rest.starts_with("/*") => block_comment_length(self.rest),
                '#' if self.rest.starts_with("#!") => until(']'),
                _ if is_blank(first) => first.len_utf8(),
                _ => return,
            };
            if !first.is_ascii() {
                self.odd_blanks.push(Span::of_char(self.offset(), first));
            }
            self.skip(length);
        }
    }

    fn value(&mut self, depth: usize) -> Result<Node, Flaw> {
        self.skip_trivia();
        let start = self.offset();
        let raw_hashes = self
            .rest
            .strip_prefix('r')
            .map(|rest| &rest[..rest.len() - rest.trim_start_matches('#').len()]);
        let kind = match (self.rest.chars().next().ok_or(Flaw::Syntax)?, raw_hashes) {
            (_, Some(hashes)) if self.rest[1 + hashes.len()..].starts_with('"') => {
                self.raw_string(hashes)?
            }
            ('"', _) => Kind::Text { inside: self.quoted(b'"')?, is_raw: false },
            ('\'', _) => self.quoted(b'\'').map(|_| Kind::Atom).map_err(|_| Flaw::Syntax)?,
            ('(' | '[' | '{', _) => self.group(depth)?,
            _ => {
                self.rest = self.rest.trim_start_matches(|letter: char| {
                    letter.is_alphanumeric() || "_+-.#".contains(letter)
                });
                let span = Span::new(start, self.offset());
                if span.range().is_empty() {
                    return Err(Flaw::Syntax);
                }
                self.skip_trivia();
                if !self.rest.starts_with('(') {
                    return Ok(Node { span, kind: Kind::Atom });
                }
                self.group(depth)?
            }
        };
        Ok(Node { span: Span::new(start, self.offset()), kind })
    }

    fn raw_string(&mut self, hashes: &str) -> Result<Kind, Flaw> {
        let opening = Span::new(self.offset(), self.offset() + hashes.len() + 2);
        self.skip(hashes.len() + 2);
        let length = self.rest.find(&format!("\"{hashes}")).ok_or(Flaw::UnclosedString(opening))?;
        self.skip(length + 1 + hashes.len());
        Ok(Kind::Text { inside: Span::new(opening.end(), opening.end() + length), is_raw: true })
    }

    fn quoted(&mut self, quote: u8) -> Result<Span, Flaw> {
        let start = self.offset();
        let mut escaped = false;
        let closes = |&byte: &u8| {
            let was_escaped = escaped;
            escaped = !was_escaped && byte == b'\\';
            !was_escaped && byte == quote
        };
        let length = self.rest.as_bytes()[1..].iter().position(closes);
        let length = length.ok_or(Flaw::UnclosedString(Span::new(start, start + 1)))?;
        self.skip(length + 2);
        Ok(Span::new(start + 1, start + 1 + length))
    }

    fn group(&mut self, depth: usize) -> Result<Kind, Flaw> {
        let open = self.offset();
        if depth == DEEPEST {
            return Err(Flaw::TooDeep(Span::new(open, open + 1)));
        }
        let close = match self.rest.as_bytes()[0] {
            b'(' => ')',
            b'[' => ']',
            _ => '}',
        };
        self.skip(1);
        let mut entries: Vec<Entry> = Vec::new();
        while !self.eat(close) {
            if entries.last().is_some_and(|last| last.after_comma.is_none()) {
                return Err(Flaw::Syntax);
            }
            let first = self.value(depth + 1)?;
            let (key, value) = if self.eat(':') {
                (Some(first.span), self.value(depth + 1)?)
            } else {
                (None, first)
            };
            entries.push(Entry { key, value, after_comma: self.eat(',').then(|| self.offset()) });
        }
        entries.shrink_to_fit();
        Ok(Kind::Group { open, entries })
    }
}

/// RON's block comments nest.
fn block_comment_length(text: &str) -> usize {
    let (mut depth, mut at) = (0, 0);
    while at < text.len() {
        match &text.as_bytes()[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b'/', ..] if depth == 1 => return at + 2,
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    text.len()
}
