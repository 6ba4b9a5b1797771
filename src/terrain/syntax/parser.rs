//! Tokens to a tree. After an error it resumes at the next binding, layer or closing bracket.

use super::{
    lexer::{Keyword, Token, after_trivia, split_item, tokens},
    tree::{Expression, Form, Item, Link, Tag, Tree},
};
use crate::{
    source::{Diagnostic, Diagnostics, Source, Span, is_blank, shortened, unexpected_character},
    terrain::{
        operator::{Arithmetic, Infix, Unary},
        with_stack,
    },
};

const DEEPEST: usize = 256;
const MOST_TOKENS: usize = 4_000_000;
const MINUS: Token = Token::Infix(Infix::Arithmetic(Arithmetic::Subtract));
const COMMA: Token = Token::Mark(',');

type Parsed<T = Expression> = Result<T, Diagnostic>;

pub fn parse(source: &Source, diagnostics: &mut Diagnostics) -> Tree {
    let code = tokens(source.text()).filter(|&(token, _)| token != Token::Comment);
    let mut tokens: Vec<_> = code.take(MOST_TOKENS + 1).collect();
    if let Some(&(_, span)) = tokens.get(MOST_TOKENS) {
        let error = Diagnostic::over_limit("the world is longer", MOST_TOKENS, "tokens");
        diagnostics.push(error.at(source, span));
        return Tree { root: Expression { form: Form::Broken, span }, imports: Vec::new() };
    }
    tokens.push((Token::End, source.end()));
    let mut parser = Parser {
        source,
        tokens,
        next: 0,
        depth: 0,
        resumed_at: None,
        imports: Vec::new(),
        diagnostics,
    };
    let root = parser.expression_before(&[Token::End], "an operator or the end");
    Tree { root, imports: parser.imports }
}

struct Parser<'a> {
    source: &'a Source,
    tokens: Vec<(Token, Span)>,
    next: usize,
    depth: usize,
    /// Where the last error left off. Another error at the same token only follows from it.
    resumed_at: Option<usize>,
    imports: Vec<Span>,
    diagnostics: &'a mut Diagnostics,
}

impl Parser<'_> {
    fn peek(&self) -> Token {
        self.tokens[self.next].0
    }

    fn here(&self) -> Span {
        self.tokens[self.next].1
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.next.saturating_sub(1)].1)
    }

    fn eat(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, token: Token, wanted: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let source = self.source;
        let span = self.here();
        let found = shortened(source.slice(span), 24);
        let error = source.error(span, format!("expected {wanted}, found `{found}`"));
        match self.peek() {
            Token::End => source.error(span, format!("expected {wanted}, but the text ends here")),
            Token::Unclosed(close) => {
                let opening = Span::new(span.start(), span.start() + close.len());
                source.error(opening, "this is never closed").help(format!("add `{close}`"))
            }
            Token::Stray('.') => {
                error.help("a float has digits on both sides of its point, as in `0.5`")
            }
            Token::Stray('!') => error.help("write `not`").fix("not "),
            Token::Stray(half @ ('&' | '|')) => {
                error.help(format!("write `{half}{half}`")).fix(format!("{half}{half}"))
            }
            Token::Stray(character) => unexpected_character(source, span.start(), character),
            Token::Mark('=') => {
                error.help("`==` compares; `=` only binds a name in a `let`").fix("==")
            }
            _ => error,
        }
    }

    /// Reports `error` and skips to the first of `ends` that is not inside something else.
    fn resume(&mut self, error: Diagnostic, ends: &[Token]) -> Expression {
        let span = self.here();
        if self.resumed_at != Some(self.next) {
            self.diagnostics.push(error);
        }
        let mut nesting = 0_usize;
        loop {
            match self.peek() {
                Token::End => break,
                token if nesting == 0 && ends.contains(&token) => break,
                Token::Mark('(' | '[') | Token::Keyword(Keyword::Let) => nesting += 1,
                Token::Mark(')' | ']') if nesting == 0 => break,
                Token::Mark(')' | ']') | Token::Keyword(Keyword::In) => {
                    nesting = nesting.saturating_sub(1)
                }
                _ => {}
            }
            self.next += 1;
        }
        self.resumed_at = Some(self.next);
        Expression { form: Form::Broken, span }
    }

    /// An expression that one of `ends` has to follow.
    fn expression_before(&mut self, ends: &[Token], wanted: &str) -> Expression {
        match self.expression() {
            Ok(expression) if ends.contains(&self.peek()) => expression,
            Ok(_) => self.resume(self.unexpected(wanted), ends),
            Err(error) => self.resume(error, ends),
        }
    }

    fn expression(&mut self) -> Parsed {
        self.chain(0)
    }

    fn chain(&mut self, tightness: u8) -> Parsed {
        if tightness > Infix::TIGHTEST {
            return self.prefixed();
        }
        let first = self.chain(tightness + 1)?;
        let mut links = Vec::new();
        while let Token::Infix(operator) = self.peek()
            && operator.tightness() == tightness
        {
            let span = self.here();
            if matches!(operator, Infix::Compare(_)) && !links.is_empty() {
                let help = "join two comparisons with `&&`, or use parentheses";
                return Err(self.source.error(span, "comparisons don't chain").help(help));
            }
            self.next += 1;
            links.push(Link { operator, span, operand: self.chain(tightness + 1)? });
        }
        if links.is_empty() {
            return Ok(first);
        }
        Ok(Expression { span: self.since(first.span), form: Form::Chain(Box::new(first), links) })
    }

    fn prefixed(&mut self) -> Parsed {
        let start = self.here();
        let operator = match self.peek() {
            Token::Keyword(Keyword::Not) => Unary::Not,
            MINUS if !self.at_negative_number() => Unary::Negate,
            _ => return self.atom(),
        };
        self.next += 1;
        let operand = self.nested(Self::prefixed)?;
        Ok(Expression { form: Form::Unary(operator, Box::new(operand)), span: self.since(start) })
    }

    fn at_negative_number(&self) -> bool {
        self.peek() == MINUS && matches!(self.tokens[self.next + 1].0, Token::Int | Token::Float)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST {
            let error = Diagnostic::over_limit("this nests deeper", DEEPEST, "");
            let error = error.at(self.source, self.here());
            // Nothing after this point can be matched up, so it is the only error.
            self.next = self.tokens.len() - 1;
            return Err(error.help("give the inner parts names with `let`"));
        }
        self.depth += 1;
        let parsed = with_stack(|| parse(self));
        self.depth -= 1;
        parsed
    }

    fn atom(&mut self) -> Parsed {
        let start = self.here();
        let form = self.nested(Self::atom_form)?;
        Ok(Expression { form, span: self.since(start) })
    }

    fn atom_form(&mut self) -> Parsed<Form> {
        let (token, span) = self.tokens[self.next];
        if self.at_negative_number() || matches!(token, Token::Int | Token::Float) {
            return self.number();
        }
        self.next += 1;
        Ok(match token {
            Token::Name => Form::Variable(span),
            Token::Import => {
                self.imports.push(Span::new(span.start() + 1, span.end() - 1));
                Form::Import(self.imports.len() - 1)
            }
            Token::Cell => Form::Cell(items(self.source.text(), span)),
            Token::Keyword(Keyword::True) => Form::Bool(true),
            Token::Keyword(Keyword::False) => Form::Bool(false),
            Token::Keyword(Keyword::Seed) => Form::Seed,
            Token::Keyword(Keyword::X) => Form::X,
            Token::Keyword(Keyword::Y) => Form::Y,
            Token::Keyword(Keyword::Hash) => Form::Hash,
            Token::Keyword(Keyword::Abs) => {
                let [operand] = *self.arguments("abs NUMBER")?;
                Form::Unary(Unary::Abs, Box::new(operand))
            }
            Token::Keyword(Keyword::Mask) => Form::Mask(self.arguments("mask (CONDITION) CELL")?),
            Token::Keyword(Keyword::Imap) => Form::Imap(self.arguments("imap X Y WORLD")?),
            Token::Keyword(Keyword::Perlin) => {
                Form::Perlin(self.arguments("perlin SEED OCTAVES SCALE PERSISTENCE")?)
            }
            Token::Keyword(Keyword::If) => self.conditional()?,
            Token::Keyword(Keyword::Let) => self.bindings()?,
            Token::Keyword(Keyword::Overlay) => self.overlay()?,
            Token::Mark('(') => {
                let inner = self.expression_before(&[Token::Mark(')')], "an operator or `)`");
                self.expect(Token::Mark(')'), "`)`")?;
                inner.form
            }
            _ => {
                self.next -= 1;
                return Err(self.unexpected("a value"));
            }
        })
    }

    fn number(&mut self) -> Parsed<Form> {
        let sign = if self.eat(MINUS) { "-" } else { "" };
        let (token, span) = self.tokens[self.next];
        self.next += 1;
        let text = format!("{sign}{}", self.source.slice(span));
        let form = match token {
            Token::Int => text.parse().map(Form::Int).ok(),
            _ => text.parse().map(Form::Float).ok(),
        };
        form.ok_or_else(|| self.source.error(span, "this number does not fit in 64 bits"))
    }

    fn arguments<const N: usize>(&mut self, usage: &str) -> Parsed<Box<[Expression; N]>> {
        let explain = |error: Diagnostic| match error.help {
            Some(_) => error,
            None => error.help(format!(
                "write `{usage}`, with parentheses around an argument that has operators"
            )),
        };
        let arguments: Vec<_> =
            (0..N).map(|_| self.atom().map_err(explain)).collect::<Parsed<_>>()?;
        Ok(arguments.try_into().expect("as many arguments were read as were asked for"))
    }

    fn conditional(&mut self) -> Parsed<Form> {
        let mut arms = Vec::new();
        loop {
            let condition = self.expression()?;
            self.expect(Token::Keyword(Keyword::Then), "`then`")?;
            arms.push([condition, self.expression()?]);
            self.expect(Token::Keyword(Keyword::Else), "`else`")?;
            if !self.eat(Token::Keyword(Keyword::If)) {
                return Ok(Form::If(arms, Box::new(self.expression()?)));
            }
        }
    }

    fn bindings(&mut self) -> Parsed<Form> {
        const IN: Token = Token::Keyword(Keyword::In);
        let mut bindings = Vec::new();
        loop {
            if self.eat(IN) {
                if self.eat(Token::Keyword(Keyword::Let)) {
                    continue;
                }
                return Ok(Form::Let(bindings, Box::new(self.expression()?)));
            }
            let name = self.here();
            let value = match self.binding_head() {
                Ok(()) => self.expression_before(&[COMMA, IN], "`,` or `in`"),
                Err(error) => self.resume(error, &[COMMA, IN]),
            };
            bindings.push((name, value));
            if !self.eat(COMMA) && self.peek() != IN {
                return Err(self.unexpected("`in`"));
            }
        }
    }

    fn binding_head(&mut self) -> Parsed<()> {
        if let Token::Keyword(_) = self.peek() {
            let word = self.source.slice(self.here());
            let error =
                self.source.error(self.here(), format!("`{word}` is a keyword and can't be bound"));
            return Err(error.help(format!("choose another name, such as `{word}'`")));
        }
        self.expect(Token::Name, "a name to bind, or `in`")?;
        self.expect(Token::Mark('='), "`=`")
    }

    fn overlay(&mut self) -> Parsed<Form> {
        const CLOSE: Token = Token::Mark(']');
        self.expect(Token::Mark('['), "`[`")?;
        let mut layers = Vec::new();
        loop {
            layers.push(self.expression_before(&[COMMA, CLOSE], "`,` or `]`"));
            if !self.eat(COMMA) || self.peek() == CLOSE {
                self.expect(CLOSE, "`]`")?;
                return Ok(Form::Overlay(layers));
            }
        }
    }
}

/// The names in the cell that stands at `cell` in `text`.
pub(super) fn items(text: &str, cell: Span) -> Vec<Item> {
    let mut rest = &text[cell.range()][1..];
    let mut items = Vec::new();
    while !rest.is_empty() {
        let (item, after) = split_item(rest);
        let after_trailing_comma = item.is_empty() && after == "}" && !items.is_empty();
        if !after_trailing_comma {
            let (tag, name) = split_tag(item);
            items.push(Item { tag, name: Span::within(text, name) });
        }
        rest = &after[1..];
    }
    items
}

fn split_tag(item: &str) -> (Option<Tag>, &str) {
    let Some((tag, name)) = item.split_once(':') else { return (None, item) };
    let tag = match tag.trim_end_matches(is_blank).to_ascii_lowercase().as_str() {
        "terrain" => Tag::Terrain,
        "entity" => Tag::Entity,
        "robot" => Tag::Robot,
        _ => return (None, item),
    };
    (Some(tag), after_trivia(name))
}
