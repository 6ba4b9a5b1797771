//! From a text to its items. After an error it goes on, so that an editor can colour all of it.

use super::{
    expression::{Expression, Term},
    syntax::*,
};
use crate::{
    lang::Language,
    source::{Diagnostic, Diagnostics, Source, Span, is_blank, unexpected_character},
};

const DEEPEST_BRACKET: usize = 64;

struct Reader<'a> {
    language: Language,
    source: &'a Source,
    diagnostics: &'a mut Diagnostics,
    offset: usize,
    read: Shorthand,
    /// The item of the `def` that is being read.
    piece: Option<usize>,
    /// The `let` or the `def` that is being read.
    within: Option<usize>,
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
            reader.end_piece(piece);
        }
        let mut read = reader.read;
        read.resolve_names(source, diagnostics);
        read
    }
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text()[self.offset..]
    }

    /// Moves past this many bytes, which are one `lexeme`.
    fn take(&mut self, length: usize, lexeme: Lexeme) -> Span {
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
            '{' => self.braces().inspect_err(|_| self.skip_faulty_braces(start)),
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
        let help = "in shorthand a name stands in braces, and a comment after `//` or between `!!`";
        Err(if error.help.is_some() { error } else { error.help(help) })
    }

    fn comment_length(&self) -> Option<usize> {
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
        self.end_piece(piece);
        Ok(())
    }

    fn end_piece(&mut self, piece: usize) {
        self.trim_last_text(is_blank);
        let Shorthand { items, definitions, .. } = &mut self.read;
        let whole = Span::new(items[piece].span.start(), self.offset);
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

    fn skip_faulty_braces(&mut self, start: usize) {
        if self.piece.is_none() {
            self.within = None;
        }
        if !self.source.text()[start..self.offset].contains('\n') {
            let length = self.rest().find(['{', '}', '\n']).unwrap_or(self.rest().len());
            self.offset += length + usize::from(self.rest()[length..].starts_with('}'));
        }
    }

    /// Reads from a `{` to its `}`, or of a `def` up to its piece.
    fn braces(&mut self) -> Result<(), Diagnostic> {
        let start = self.take(1, Lexeme::Mark).start();
        let word = self.word();
        let after_word = self.rest()[word.len()..].trim_start_matches(is_blank);
        let is_label = is_name(word) && after_word.starts_with(':');
        let here = Span::new(start, self.offset + word.len());
        if self.piece.is_some() && (is_label || matches!(word, "let" | "def")) {
            let what = if is_label { "a label".into() } else { format!("a `{word}`") };
            let error = self.source.error(here, format!("{what} can't stand inside a piece"));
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
        let line_end = self.rest().trim_start_matches([' ', '\t']);
        let is_at_end =
            line_end.is_empty() || self.source.text()[start..self.offset].contains('\n');
        self.expect('}')
            .map_err(|error| if is_at_end { self.never_closed(start) } else { error })?;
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

    /// Moves past white space and comments, and gives the letters and digits that come next.
    fn word(&mut self) -> &'a str {
        loop {
            self.offset = self.source.text().len() - self.rest().trim_start_matches(is_blank).len();
            let Some(length) = self.comment_length() else { break };
            let comment = self.take(length, Lexeme::Comment);
            self.read.asides.push(comment);
        }
        self.rest().split(|symbol| !is_in_word(symbol)).next().unwrap_or_default()
    }

    /// Takes the next symbol if it is one of these.
    fn mark(&mut self, symbols: &[char]) -> Option<char> {
        self.word();
        let symbol = self.rest().chars().next().filter(|next| symbols.contains(next))?;
        self.take(1, Lexeme::Mark);
        Some(symbol)
    }

    fn expect(&mut self, symbol: char) -> Result<(), Diagnostic> {
        self.mark(&[symbol]).map(drop).ok_or_else(|| self.expected(&format!("`{symbol}`")))
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let Some(found) = self.rest().chars().next() else {
            return self
                .source
                .error(self.source.end(), format!("expected {what}, but the text ends"));
        };
        let error = unexpected_character(self.source, self.offset, found);
        if error.help.is_some() {
            return error;
        }
        Diagnostic { message: format!("expected {what}, but found `{found}`"), ..error }
    }

    fn name(&mut self) -> Result<Span, Diagnostic> {
        let word = self.word();
        if is_name(word) {
            return Ok(self.take(word.len(), Lexeme::Name));
        }
        if KEYWORDS.contains(&word) {
            let span = self.take(word.len(), Lexeme::Keyword);
            return Err(self
                .source
                .error(span, format!("`{word}` is a keyword, and can't be a name")));
        }
        Err(self
            .expected("a name")
            .help("a name has letters, digits and `_`, and starts with no digit"))
    }

    fn define(&mut self, meaning: Meaning) -> Result<usize, Diagnostic> {
        let name = self.name()?;
        self.read.definitions.push(Definition { name, span: name, meaning });
        Ok(self.read.definitions.len() - 1)
    }

    fn mention(&mut self) -> Result<usize, Diagnostic> {
        let name = self.name()?;
        self.read.mentions.push(Mention { name, within: self.within, definition: None });
        Ok(self.read.mentions.len() - 1)
    }

    /// What stands in round brackets, parted by commas. It is empty if no bracket comes next.
    fn list<T>(
        &mut self,
        one: impl Fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut all = Vec::new();
        if self.mark(&['(']).is_some() && self.mark(&[')']).is_none() {
            all.push(one(self)?);
            while self.mark(&[',']).is_some() {
                all.push(one(self)?);
            }
            self.expect(')')?;
        }
        Ok(all)
    }

    fn expression(&mut self) -> Result<Expression, Diagnostic> {
        let mut terms = Vec::new();
        self.chain(&[&['+', '-'], &['*', '/', '%']], 0, &mut terms)?;
        Ok(Expression(terms))
    }

    /// Operands with the first of `levels` of operators between them. The later levels bind tighter.
    fn chain(
        &mut self,
        levels: &[&[char]],
        depth: usize,
        terms: &mut Vec<Term>,
    ) -> Result<(), Diagnostic> {
        let [operators, tighter @ ..] = levels else { return self.operand(depth, terms) };
        self.chain(tighter, depth, terms)?;
        while let Some(operator) = self.mark(operators) {
            self.chain(tighter, depth, terms)?;
            terms.push(Term::Operator(operator));
        }
        Ok(())
    }

    fn operand(&mut self, depth: usize, terms: &mut Vec<Term>) -> Result<(), Diagnostic> {
        let word = self.word();
        if depth > DEEPEST_BRACKET {
            let error = Diagnostic::over_limit("brackets nest deeper", DEEPEST_BRACKET, "");
            return Err(error.at(self.source, Span::new(self.offset, self.offset)));
        }
        match self.mark(&['-', '(']) {
            Some('-') => {
                terms.push(Term::Literal(0));
                self.operand(depth + 1, terms)?;
                terms.push(Term::Operator('-'));
            }
            Some(_) => {
                self.chain(&[&['+', '-'], &['*', '/', '%']], depth + 1, terms)?;
                self.expect(')')?;
            }
            None if self.rest().starts_with('\'') => terms.push(Term::Literal(self.character()?)),
            None if word.is_empty() => return Err(self.expected("a number or a name")),
            None if word.bytes().all(|byte| byte.is_ascii_digit()) => {
                let span = self.take(word.len(), Lexeme::Number);
                let overflow = |_| self.source.error(span, "this number does not fit in 64 bits");
                terms.push(Term::Literal(word.parse().map_err(overflow)?));
            }
            None => terms.push(Term::Name(self.mention()?)),
        }
        Ok(())
    }

    /// The code of the character in quotes.
    fn character(&mut self) -> Result<i64, Diagnostic> {
        let (meant, length) = match Vec::from_iter(self.rest().chars().take(4))[1..] {
            ['\\', 'n', '\''] => ('\n', 4),
            ['\\', escaped @ ('\'' | '\\'), '\''] => (escaped, 4),
            [plain, '\'', ..] if !"\\'\n".contains(plain) => (plain, 2 + plain.len_utf8()),
            _ => {
                let quote = Span::of_char(self.offset, '\'');
                let error = self.source.error(quote, "quotes have to hold one character");
                return Err(error.help(r"write it as `'A'`, `'\n'`, `'\''` or `'\\'`"));
            }
        };
        self.take(length, Lexeme::Number);
        Ok(u32::from(meant).into())
    }
}
