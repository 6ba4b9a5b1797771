//! Finding the values and comments of a RON text, in every spelling that `ron` accepts.

use super::layout::{Entry, Kind, Node, plain_name};
use crate::source::{Span, is_blank};

/// How deep brackets may nest.
pub const DEEPEST: usize = 64;

/// Why a text has no layout.
#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    /// `ron` has the better message for such an error.
    Syntax,
    TooDeep(Span),
    UnclosedString(Span),
}

/// Goes through a text once, and notes what lies between the values.
#[derive(Default)]
pub struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
    /// White space outside strings that `ron` may not take for it, such as no-break spaces.
    pub odd_blanks: Vec<Span>,
    /// The comments in order, each without the line end after it.
    pub comments: Vec<Span>,
    /// Whether an attribute demands that every struct has its name.
    pub needs_struct_names: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text, ..Self::default() }
    }

    /// The one value that the text holds.
    pub fn document(&mut self) -> Result<Node, Flaw> {
        self.skip_attributes()?;
        let root = self.value(0)?;
        self.skip_trivia();
        Ok(root)
    }

    /// Whether the text starts as a struct with this name, or with none, does.
    pub fn starts_struct(mut self, name: &str) -> bool {
        self.skip_attributes().is_ok() && [name, ""].contains(&self.word()) && self.eat('(')
    }

    /// Takes the next string, character, name, number or mark, whatever should stand there.
    pub(super) fn piece(&mut self) -> Option<(Kind, Span)> {
        self.skip_trivia();
        let (start, first) = (self.offset(), self.rest.chars().next()?);
        let literal = match (first, self.raw_hashes()) {
            (_, Some(hashes)) => self.raw_string(hashes).ok(),
            ('"', None) => {
                self.quoted(b'"').ok().map(|inside| Kind::Text { inside, is_raw: false })
            }
            ('\'', None) => self.character().ok(),
            _ => (!self.word().is_empty()).then_some(Kind::Atom),
        };
        // A quote that is never closed would have each later one search the rest of the text too.
        if literal.is_none() && matches!(first, '"' | '\'' | 'r') {
            self.skip(usize::MAX);
        } else if self.offset() == start {
            self.skip(first.len_utf8());
        }
        Some((literal.unwrap_or(Kind::Atom), Span::new(start, self.offset())))
    }

    pub(super) fn is_before(&mut self, mark: char) -> bool {
        self.skip_trivia();
        self.rest.starts_with(mark)
    }

    /// The `#`s of the raw string that comes next, if one does.
    fn raw_hashes(&self) -> Option<&'a str> {
        let rest = self.rest.strip_prefix('r')?;
        let after = rest.trim_start_matches('#');
        after.starts_with('"').then(|| &rest[..rest.len() - after.len()])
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
            let length = match first {
                '/' if self.rest.starts_with("//") => {
                    self.rest.find('\n').unwrap_or(self.rest.len())
                }
                '/' if self.rest.starts_with("/*") => block_comment_length(self.rest),
                _ if is_blank(first) || matches!(first, '\u{200e}' | '\u{200f}') => {
                    first.len_utf8()
                }
                _ => return,
            };
            let span = Span::new(self.offset(), self.offset() + length);
            if first == '/' {
                self.comments.push(span);
            } else if !first.is_ascii() {
                self.odd_blanks.push(span);
            }
            self.skip(length);
        }
    }

    /// Passes over `#![enable(...)]`, `#![type = "..."]` and the like.
    fn skip_attributes(&mut self) -> Result<(), Flaw> {
        while self.eat('#') {
            if !(self.eat('!') && self.eat('[')) {
                return Err(Flaw::Syntax);
            }
            while !self.eat(']') {
                self.eat('=');
                let attribute = self.value(0)?;
                let mut extensions = attribute.entries().iter().map(|entry| self.slice(entry.span));
                self.needs_struct_names |=
                    extensions.any(|name| plain_name(name) == "explicit_struct_names");
            }
        }
        Ok(())
    }

    fn slice(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Takes a name or a number, if one comes next.
    fn word(&mut self) -> &'a str {
        let start = self.offset();
        let belongs = |letter: char| letter.is_alphanumeric() || "_+-.#".contains(letter);
        self.rest = self.rest.trim_start_matches(belongs);
        plain_name(self.slice(Span::new(start, self.offset())))
    }

    fn value(&mut self, depth: usize) -> Result<Node, Flaw> {
        self.skip_trivia();
        let start = self.offset();
        // A byte, such as `b'a'`, is a number to `ron`.
        if self.rest.starts_with("b'") {
            self.skip(1);
        }
        let kind = match (self.rest.chars().next().ok_or(Flaw::Syntax)?, self.raw_hashes()) {
            (_, Some(hashes)) => self.raw_string(hashes)?,
            ('"', None) => Kind::Text { inside: self.quoted(b'"')?, is_raw: false },
            ('\'', None) => self.character()?,
            ('(' | '[' | '{', None) => self.group(Span::new(start, start), depth)?,
            _ => {
                let word = self.word();
                if word.is_empty() {
                    return Err(Flaw::Syntax);
                }
                let name = Span::new(start, self.offset());
                self.skip_trivia();
                if self.rest.starts_with('(') {
                    self.group(name, depth)?
                } else if word == "Some" && depth < DEEPEST {
                    // `ron` passes over a `Some` that has no brackets, as in `Some[1]` or `Some 1`.
                    let inner = self.value(depth + 1)?;
                    return Ok(Node { span: name.to(inner.span), kind: inner.kind });
                } else {
                    return Ok(Node { span: name, kind: Kind::Atom });
                }
            }
        };
        Ok(Node { span: Span::new(start, self.offset()), kind })
    }

    fn character(&mut self) -> Result<Kind, Flaw> {
        if self.rest.starts_with("'''") {
            self.skip(3);
        } else {
            self.quoted(b'\'').map_err(|_| Flaw::Syntax)?;
        }
        Ok(Kind::Atom)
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

    fn group(&mut self, name: Span, depth: usize) -> Result<Kind, Flaw> {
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
            entries.push(self.entry(depth + 1)?);
        }
        entries.shrink_to_fit();
        Ok(Kind::Group { name, open, entries })
    }

    fn entry(&mut self, depth: usize) -> Result<Entry, Flaw> {
        let mut value = self.value(depth)?;
        let start = value.span;
        let mut key = None;
        if self.eat(':') {
            key = Some(std::mem::replace(&mut value, self.value(depth)?));
        }
        let span = start.to(value.span);
        let after_comma = self.eat(',').then(|| self.offset());
        Ok(Entry { key, value: self.without_some(value), span, after_comma })
    }

    /// `Some(a: 1)`, which one of `ron`'s extensions allows, stays: its brackets are the struct's.
    fn without_some(&self, mut node: Node) -> Node {
        if let Kind::Group { name, entries, .. } = &mut node.kind
            && self.slice(*name) == "Some"
            && matches!(entries[..], [Entry { key: None, .. }])
        {
            return entries.remove(0).value;
        }
        node
    }
}

/// RON's block comments nest.
fn block_comment_length(text: &str) -> usize {
    let mut depth = 0;
    let mut at = 0;
    while at < text.len() {
        match &text.as_bytes()[at..] {
            [b'/', b'*', ..] => depth += 1,
            [b'*', b'/', ..] => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
        if depth == 0 {
            return at;
        }
    }
    text.len()
}
