//! From a text to its items. After an error it goes on, so that an editor can colour all of it.

use super::{expression::Expression, syntax::*};
use crate::{
    lang::Language,
    source::{Diagnostic, Diagnostics, Source, Span, is_blank, unexpected_character},
};

/// A place in the text, with all that has been read before it.
pub(super) struct Reader<'a> {
    language: Language,
    pub source: &'a Source,
    diagnostics: &'a mut Diagnostics,
    pub offset: usize,
    pub read: Shorthand,
    /// The item of the `def` that is being read.
    piece: Option<usize>,
    /// The `let` or the `def` that is being read.
    pub within: Option<usize>,
    /// The items of the groups that are open.
    groups: Vec<usize>,
    /// Whether the line has had only white space and declarations, so that Sokolang allows a comment.
    is_line_bare: bool,
}

impl Shorthand {
    /// Gives all that can be read of `source`, even where errors are reported.
    pub fn read(language: Language, source: &Source, diagnostics: &mut Diagnostics) -> Self {
        let mut reader = Reader {
            language,
            source,
            diagnostics,
            offset: 0,
            read: Self::default(),
            piece: None,
            within: None,
            groups: Vec::new(),
            is_line_bare: true,
        };
        while let Some(first) = reader.rest().chars().next() {
            reader.item(first);
        }
        reader.report_open_groups(0);
        if let Some(piece) = reader.piece {
            reader.diagnostics.push(reader.never_closed(reader.read.items[piece].span.start()));
            reader.end_piece(piece, reader.offset);
        }
        let mut read = reader.read;
        read.resolve_names(source, diagnostics);
        read
    }
}

impl<'a> Reader<'a> {
    pub fn rest(&self) -> &'a str {
        &self.source.text()[self.offset..]
    }

    /// Moves past this many bytes, which are one `lexeme`.
    pub fn take(&mut self, length: usize, lexeme: Lexeme) -> Span {
        let span = Span::new(self.offset, self.offset + length);
        self.offset = span.end();
        self.read.lexemes.push((lexeme, span));
        span
    }

    fn item(&mut self, first: char) {
        let start = self.offset;
        if self.comment_length().is_some() {
            return self.comment();
        }
        let is_armok = self.language == Language::Armok;
        let outcome = match first {
            '{' => self.braces().map_err(|error| self.skip_faulty_braces(start, error)),
            '}' => self.closing_brace(),
            '[' | ']' if is_armok => self.bracket(first),
            _ => {
                self.offset += first.len_utf8();
                self.symbol(first, Span::of_char(start, first))
            }
        };
        self.diagnostics.accept(outcome);
    }

    fn symbol(&mut self, symbol: char, span: Span) -> Result<(), Diagnostic> {
        self.is_line_bare = symbol == '\n' || (self.is_line_bare && is_blank(symbol));
        match self.read.items.last_mut() {
            Some(Item { kind: ItemKind::Text, span: last }) if last.end() == span.start() => {
                *last = last.to(span);
            }
            _ => self.read.items.push(Item { kind: ItemKind::Text, span }),
        }
        let is_meant = is_blank(symbol) || symbol.is_ascii_digit() || "+-<>mdwMDW".contains(symbol);
        if is_meant || self.language == Language::Sokolang {
            return Ok(());
        }
        // A word is one error, and not one for each of its letters.
        self.offset = self.source.text().len() - self.rest().trim_start_matches(is_in_word).len();
        let error = unexpected_character(self.source, span.start(), symbol);
        let help = match symbol {
            '(' | ')' => "a group stands in `[ ]`",
            '!' => "a comment that starts with `!!` has to end with `!!`",
            _ => "in shorthand a name stands in braces, and a comment after `//` or between `!!`",
        };
        Err(if error.help.is_some() { error } else { error.help(help) })
    }

    pub fn comment_length(&self) -> Option<usize> {
        let rest = self.rest();
        if rest.starts_with("//") {
            return Some(rest.find('\n').unwrap_or(rest.len()));
        }
        let inside = rest.strip_prefix("!!").filter(|_| self.language == Language::Armok)?;
        inside.find("!!").map(|length| length + 4)
    }

    fn comment(&mut self) {
        let span = self.take(self.comment_length().unwrap_or_default(), Lexeme::Comment);
        if self.language == Language::Sokolang && !self.is_line_bare {
            let error = self.source.error(span, "a comment needs a line of its own");
            self.diagnostics.push(error.help("move it to the line above"));
        } else if self.piece.is_none() && self.groups.is_empty() {
            self.read.items.push(Item { kind: ItemKind::Comment, span });
        } else {
            self.read.asides.push(span);
            // In a map, its line would become an empty row.
            if self.language == Language::Sokolang && self.rest().starts_with('\n') {
                self.trim_last_text(|symbol| is_blank(symbol) && symbol != '\n');
                self.offset += 1;
            }
        }
    }

    fn trim_last_text(&mut self, is_dropped: fn(char) -> bool) {
        for item in self.read.items.iter_mut().rev() {
            let ItemKind::Text = item.kind else { return };
            let kept = self.source.slice(item.span).trim_end_matches(is_dropped);
            item.span = Span::within(self.source.text(), kept);
            if !kept.is_empty() {
                return;
            }
        }
    }

    fn bracket(&mut self, symbol: char) -> Result<(), Diagnostic> {
        let (span, index) = (self.take(1, Lexeme::Mark), self.read.items.len());
        if symbol == '[' {
            self.groups.push(index);
            self.read.items.push(Item { kind: ItemKind::Open { close: index }, span });
            return Ok(());
        }
        let open = self.groups.pop_if(|open| Some(*open) > self.piece);
        let open = open.ok_or_else(|| self.source.error(span, "this `]` closes no group"))?;
        self.read.items[open].kind = ItemKind::Open { close: index };
        self.read.items.push(Item { kind: ItemKind::Close, span });
        Ok(())
    }

    fn report_open_groups(&mut self, first_item: usize) {
        while let Some(open) = self.groups.pop_if(|open| *open >= first_item) {
            let error = self.source.error(self.read.items[open].span, "this group is never closed");
            self.diagnostics.push(error.help("add a `]`"));
        }
    }

    fn closing_brace(&mut self) -> Result<(), Diagnostic> {
        let span = self.take(1, Lexeme::Mark);
        let piece = self.piece.ok_or_else(|| self.source.error(span, "this `}` closes nothing"))?;
        self.report_open_groups(piece);
        self.end_piece(piece, self.offset);
        Ok(())
    }

    fn end_piece(&mut self, piece: usize, end: usize) {
        self.trim_last_text(is_blank);
        let Shorthand { items, definitions, .. } = &mut self.read;
        let whole = Span::new(items[piece].span.start(), end);
        items[piece].span = whole;
        // A piece's parameters follow it among the definitions.
        for definition in &mut definitions[self.within.take().unwrap_or_default()..] {
            definition.span = whole;
            if let Meaning::Piece { body, .. } = &mut definition.meaning {
                *body = piece + 1..items.len();
            }
        }
        (self.piece, self.is_line_bare) = (None, true);
    }

    fn never_closed(&self, start: usize) -> Diagnostic {
        self.source.error(Span::of_char(start, '{'), "this `{` is never closed").help("add a `}`")
    }

    /// Moves past the braces that begin at `start` and have this `error`, and gives the error to report.
    fn skip_faulty_braces(&mut self, start: usize, error: Diagnostic) -> Diagnostic {
        if self.piece.is_none() {
            self.within = None;
        }
        let length = self.rest().find(['{', '}', '\n']).unwrap_or(self.rest().len());
        let is_closed = self.rest()[length..].starts_with('}');
        let has_left_its_line = self.source.text()[start..self.offset].contains('\n');
        if is_closed || !has_left_its_line {
            self.offset += length + usize::from(is_closed);
        }
        if !is_closed && (has_left_its_line || length == 0) {
            self.never_closed(start)
        } else {
            error
        }
    }

    /// Reads from a `{` to its `}`, or of a `def` up to its piece.
    fn braces(&mut self) -> Result<(), Diagnostic> {
        let start = self.take(1, Lexeme::Mark).start();
        let word = self.word();
        let after_word = self.rest()[word.len()..].trim_start_matches(is_blank);
        let is_label = is_name(word) && after_word.starts_with(':');
        let here = Span::new(start, self.offset + word.len());
        if let (Some(piece), "let" | "def") = (self.piece, word) {
            let help = "add a `}`; a piece can't hold a `let` or a `def`";
            self.diagnostics
                .push(self.never_closed(self.read.items[piece].span.start()).help(help));
            self.report_open_groups(piece);
            self.end_piece(piece, start);
        }
        if is_label && self.piece.is_some() {
            let error = self.source.error(here, "a label can't stand inside a piece");
            return Err(error.help("move it out, or close the `def` above with `}`"));
        }
        if is_label && !self.groups.is_empty() {
            return Err(self.source.error(here, "a label can't stand inside a group"));
        }
        if KEYWORDS.contains(&word) {
            self.take(word.len(), Lexeme::Keyword);
        }
        let kind = match word {
            "def" => return self.begin_piece(start),
            "let" => self.named_number()?,
            "shorthand" if self.read.declarations().next().is_none() => ItemKind::Header,
            "shorthand" => {
                return Err(self.source.error(here, "the program is in shorthand already"));
            }
            "at" | "to" if self.language == Language::Sokolang => {
                return Err(self.source.error(here, format!("`{word}` is for Armok alone")));
            }
            "at" => ItemKind::At(self.expression()?),
            "to" => ItemKind::To(self.expression()?),
            _ if is_label => {
                let label = self.define(Meaning::Label)?;
                self.expect(':')?;
                ItemKind::Label(label)
            }
            _ if is_name(word) && after_word.starts_with(['}', '(']) => {
                let mention = self.mention()?;
                ItemKind::Use { mention, arguments: self.list(Self::expression)? }
            }
            _ => ItemKind::Number(self.expression()?),
        };
        self.expect('}')?;
        let span = Span::new(start, self.offset);
        if let ItemKind::Definition(index) | ItemKind::Label(index) = kind {
            self.read.definitions[index].span = span;
        }
        self.is_line_bare &= matches!(kind, ItemKind::Header | ItemKind::Definition(_));
        self.read.items.push(Item { kind, span });
        Ok(())
    }

    fn named_number(&mut self) -> Result<ItemKind, Diagnostic> {
        let index = self.define(Meaning::Number(Expression::default()))?;
        self.expect('=')?;
        self.within = Some(index);
        self.read.definitions[index].meaning = Meaning::Number(self.expression()?);
        self.within = None;
        Ok(ItemKind::Definition(index))
    }

    fn begin_piece(&mut self, start: usize) -> Result<(), Diagnostic> {
        let index = self.define(Meaning::Piece { parameters: 0..0, body: 0..0 })?;
        let head = self.list(|reader| reader.define(Meaning::Parameter));
        let parameters = index + 1..self.read.definitions.len();
        self.read.definitions[index].meaning = Meaning::Piece { parameters, body: 0..0 };
        // Its body is read as such even after an error, or its last brace would be another.
        let head = head.and_then(|_| self.expect('='));
        self.diagnostics.accept(head);
        self.word();
        (self.piece, self.within) = (Some(self.read.items.len()), Some(index));
        let span = Span::new(start, self.offset);
        self.read.items.push(Item { kind: ItemKind::Definition(index), span });
        Ok(())
    }
}
