//! XML as a stream of pieces that goes on after an error, so that one does not cost a whole file.
//!
//! No tree is built, so depth costs nothing, and nothing outside the text is ever loaded.

use std::{borrow::Cow, collections::HashMap};

use quick_xml::{
    Reader,
    errors::{Error, SyntaxError},
    escape::unescape,
    events::{BytesStart, Event, attributes::AttrError},
};

use crate::source::{Span, grouped};

/// What all uses of a file's own entities may add up to, in bytes.
const MOST_FROM_ENTITIES: usize = 1 << 20;
const LONGEST_ENTITY_NAME: usize = 64;
/// An error may only show at the file's end. This is how often the file may be read again for them.
const MOST_REREADINGS: usize = 32;

pub(super) struct XmlError {
    pub span: Span,
    pub cause: String,
}

/// Names are in lower case, and have no namespace.
pub(super) enum Piece<'a> {
    Open(String, Result<Attributes, XmlError>),
    Close(String),
    Text(Cow<'a, str>),
    Broken(XmlError),
}

#[derive(Default)]
pub(super) struct Attributes(Vec<(String, String)>);

impl Attributes {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(key, _)| key == name).map(|(_, value)| &**value)
    }
}

/// The pieces of a text, each with its place.
pub(super) struct Pieces<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// Where in the text the reader began.
    base: usize,
    entities: HashMap<&'a str, String>,
    entity_room: usize,
    /// How many bytes were read in vain.
    wasted: usize,
}

fn lenient_reader(text: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    config.allow_dangling_amp = true;
    config.allow_unmatched_ends = true;
    config.check_end_names = false;
    config.expand_empty_elements = true;
    reader
}

fn name_of(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).to_ascii_lowercase()
}

impl<'a> Iterator for Pieces<'a> {
    type Item = (Span, Piece<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_given_up() {
            let start = self.offset();
            let event = self.reader.read_event();
            let written = &self.text[start..self.offset().max(start)];
            let span = Span::within(self.text, written);
            let piece = match event {
                Ok(Event::Eof) => break,
                // A missing quote or `>` makes a tag run on over those that follow.
                Ok(Event::Start(_) | Event::End(_)) if runs_on(written) => {
                    self.skip_markup(start, SyntaxError::UnclosedTag.into())
                }
                Ok(Event::Start(tag)) => {
                    Piece::Open(name_of(tag.local_name().as_ref()), self.attributes(&tag, span))
                }
                Ok(Event::End(tag)) => Piece::Close(name_of(tag.local_name().as_ref())),
                Ok(Event::Text(_)) => Piece::Text(written.into()),
                Ok(Event::CData(data)) => Piece::Text(data.decode().unwrap_or_default()),
                Ok(Event::GeneralRef(_)) => self
                    .resolved(written, span)
                    .map_or_else(Piece::Broken, |text| Piece::Text(text.into())),
                Ok(Event::DocType(_)) => match self.declare_entities(written) {
                    Ok(()) => continue,
                    Err(error) => Piece::Broken(error),
                },
                Ok(_) => continue,
                Err(error) => self.skip_markup(start, error),
            };
            return Some((span, piece));
        }
        None
    }
}

fn runs_on(tag: &str) -> bool {
    tag.get(1..).is_some_and(|inside| inside.contains("</") || inside.contains("<L"))
}

impl<'a> Pieces<'a> {
    pub fn of(text: &'a str) -> Self {
        Self {
            text,
            reader: lenient_reader(text),
            base: 0,
            entities: HashMap::new(),
            entity_room: MOST_FROM_ENTITIES,
            wasted: 0,
        }
    }

    /// Why the rest is not read, if there were too many errors for that.
    pub fn surrender(&self) -> Option<XmlError> {
        self.has_given_up().then(|| XmlError {
            span: Span::new(self.base, self.base),
            cause: "the rest is left out: too much in this file is never closed".into(),
        })
    }

    fn has_given_up(&self) -> bool {
        self.wasted > self.text.len().saturating_mul(MOST_REREADINGS)
    }

    fn offset(&self) -> usize {
        self.text.floor_char_boundary(self.base + self.reader.buffer_position() as usize)
    }

    /// Takes up the reading at the next `<` after the broken markup at `start`.
    fn skip_markup(&mut self, start: usize, error: Error) -> Piece<'a> {
        self.wasted = self.wasted.saturating_add(self.offset().saturating_sub(start));
        let after = self.text.ceil_char_boundary(start + 1);
        self.base = self.text[after..].find('<').map_or(self.text.len(), |gap| after + gap);
        self.reader = lenient_reader(&self.text[self.base..]);
        let cause = match error {
            Error::Syntax(SyntaxError::UnclosedTag) => "this tag lacks its `>`, or a quote".into(),
            Error::Syntax(cause) => format!("this is not XML: {cause}"),
            cause => format!("this is not XML: {cause}"),
        };
        let markup = self.text[start..self.base].trim_end();
        let error = XmlError { span: Span::within(self.text, markup), cause };
        let name =
            markup.trim_start_matches('<').split(|symbol: char| !symbol.is_alphanumeric()).next();
        match name.filter(|name| !name.is_empty()) {
            Some(name) => Piece::Open(name.to_ascii_lowercase(), Err(error)),
            None => Piece::Broken(error),
        }
    }

    fn attributes(&mut self, tag: &BytesStart, span: Span) -> Result<Attributes, XmlError> {
        let mut attributes = Attributes::default();
        // The check for a repeated name would take quadratic time.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| {
                let (AttrError::ExpectedEq(offset)
                | AttrError::ExpectedValue(offset)
                | AttrError::UnquotedValue(offset)
                | AttrError::ExpectedQuote(offset, _)
                | AttrError::Duplicated(offset, _)) = error;
                let at = self.text.floor_char_boundary(span.start() + 1 + offset);
                let cause = "an attribute has the form `Name=\"value\"`, with `&quot;` for a quote";
                XmlError { span: Span::new(at, at), cause: cause.into() }
            })?;
            let value = self.resolved(&String::from_utf8_lossy(&attribute.value), span)?;
            attributes.0.push((name_of(attribute.key.local_name().as_ref()), value));
        }
        Ok(attributes)
    }

    /// Each value is resolved as it is declared, so entities can't refer to each other in a circle.
    fn declare_entities(&mut self, doctype: &'a str) -> Result<(), XmlError> {
        for declaration in doctype.split("<!ENTITY").skip(1) {
            let quoted = declaration.trim_start().split_once(char::is_whitespace).and_then(
                |(name, rest)| {
                    let rest = rest.trim_start();
                    let quote = rest.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
                    Some((name, rest[1..].split_once(quote)?.0))
                },
            );
            if let Some((name, value)) = quoted {
                let value = self.resolved(value, Span::within(self.text, name))?;
                self.entities.entry(name).or_insert(value);
            }
        }
        Ok(())
    }

    /// `written` with its references replaced. A bare `&` and an unknown entity stay as they are.
    fn resolved(&mut self, written: &str, span: Span) -> Result<String, XmlError> {
        let mut text = String::new();
        let mut rest = written;
        while let Some(start) = rest.find('&') {
            text += &rest[..start];
            rest = &rest[start..];
            let end = rest.bytes().take(LONGEST_ENTITY_NAME).position(|byte| byte == b';');
            let reference = &rest[..=end.unwrap_or(0)];
            let mut taken = reference.len();
            if let Ok(character) = unescape(reference) {
                text += &character;
            } else if let Some(value) = end.and_then(|end| self.entities.get(&rest[1..end])) {
                self.entity_room = self.entity_room.checked_sub(value.len()).ok_or_else(|| {
                    let most = grouped(MOST_FROM_ENTITIES);
                    let cause =
                        format!("the entities spell out to more than the limit of {most} bytes");
                    XmlError { span, cause }
                })?;
                text += value;
            } else {
                text.push('&');
                taken = 1;
            }
            rest = &rest[taken..];
        }
        Ok(text + rest)
    }
}
