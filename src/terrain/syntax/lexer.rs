//! DSL text to tokens. It never fails, so editors can colour broken text with it.

use crate::{
    source::{Span, is_blank},
    terrain::operator::{Arithmetic, Comparison, Infix},
};

/// A word that can't be a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Not,
    True,
    False,
    Seed,
    X,
    Y,
    Hash,
    Let,
    In,
    Overlay,
    If,
    Then,
    Else,
    Perlin,
    Mask,
    Abs,
    Imap,
}

impl Keyword {
    pub const ALL: [(&str, Self); 17] = [
        ("not", Self::Not),
        ("true", Self::True),
        ("false", Self::False),
        ("seed", Self::Seed),
        ("x", Self::X),
        ("y", Self::Y),
        ("hash", Self::Hash),
        ("let", Self::Let),
        ("in", Self::In),
        ("overlay", Self::Overlay),
        ("if", Self::If),
        ("then", Self::Then),
        ("else", Self::Else),
        ("perlin", Self::Perlin),
        ("mask", Self::Mask),
        ("abs", Self::Abs),
        ("imap", Self::Imap),
    ];
}

/// A piece of a world's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Int,
    Float,
    Name,
    Keyword(Keyword),
    Infix(Infix),
    /// One of `( ) [ ] , =`.
    Mark(char),
    /// From `{` to `}`.
    Cell,
    Import,
    Comment,
    /// A comment, cell or import that lacks this closing text.
    Unclosed(&'static str),
    Stray(char),
    End,
}

const OPERATORS: [(&str, Infix); 15] = [
    ("<>", Infix::Combine),
    ("<=", Infix::Compare(Comparison::AtMost)),
    (">=", Infix::Compare(Comparison::AtLeast)),
    ("==", Infix::Compare(Comparison::Equal)),
    ("/=", Infix::Compare(Comparison::Unequal)),
    ("!=", Infix::Compare(Comparison::Unequal)),
    ("&&", Infix::And),
    ("||", Infix::Or),
    ("<", Infix::Compare(Comparison::Less)),
    (">", Infix::Compare(Comparison::Greater)),
    ("+", Infix::Arithmetic(Arithmetic::Add)),
    ("-", Infix::Arithmetic(Arithmetic::Subtract)),
    ("*", Infix::Arithmetic(Arithmetic::Multiply)),
    ("/", Infix::Arithmetic(Arithmetic::Divide)),
    ("%", Infix::Arithmetic(Arithmetic::Remainder)),
];

pub fn tokens(text: &str) -> impl Iterator<Item = (Token, Span)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_blank);
        let (token, length) = first_token(rest)?;
        let span = Span::within(text, &rest[..length]);
        rest = &rest[length..];
        Some((token, span))
    })
}

fn first_token(text: &str) -> Option<(Token, usize)> {
    let first = text.chars().next()?;
    let operator = || OPERATORS.iter().find(|(symbol, _)| text.starts_with(symbol));
    Some(match first {
        '0'..='9' => number(text),
        '{' => cell(text),
        '"' => enclosed(text, "\"", "\"", Token::Import),
        _ if first.is_alphabetic() || first == '_' => word(text),
        _ => match (comment(text), operator()) {
            (Some(comment), _) => comment,
            (None, Some(&(symbol, operator))) => (Token::Infix(operator), symbol.len()),
            _ if "()[],=".contains(first) => (Token::Mark(first), 1),
            _ => (Token::Stray(first), first.len_utf8()),
        },
    })
}

fn comment(text: &str) -> Option<(Token, usize)> {
    if text.starts_with("//") {
        return Some((Token::Comment, text.find('\n').unwrap_or(text.len())));
    }
    text.starts_with("/*").then(|| enclosed(text, "/*", "*/", Token::Comment))
}

fn enclosed(text: &str, open: &str, close: &'static str, token: Token) -> (Token, usize) {
    match text[open.len()..].find(close) {
        Some(inside) => (token, open.len() + inside + close.len()),
        None => (Token::Unclosed(close), text.len()),
    }
}

fn number(text: &str) -> (Token, usize) {
    fn after_digits(text: &str) -> Option<&str> {
        let rest = text.trim_start_matches(|character: char| character.is_ascii_digit());
        (rest.len() < text.len()).then_some(rest)
    }
    let whole = after_digits(text).unwrap_or(text);
    let fraction = whole.strip_prefix('.').and_then(after_digits).unwrap_or(whole);
    let exponent =
        fraction.strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    let rest = exponent.and_then(after_digits).unwrap_or(fraction);
    (if rest.len() == whole.len() { Token::Int } else { Token::Float }, text.len() - rest.len())
}

fn word(text: &str) -> (Token, usize) {
    let rest =
        text.trim_start_matches(|letter: char| letter.is_alphanumeric() || "_'".contains(letter));
    let word = &text[..text.len() - rest.len()];
    let keyword = Keyword::ALL.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
    (keyword.map_or(Token::Name, |&(_, keyword)| Token::Keyword(keyword)), word.len())
}

fn cell(text: &str) -> (Token, usize) {
    let mut rest = &text[1..];
    loop {
        rest = split_item(rest).1;
        match rest.chars().next() {
            Some(',') => rest = &rest[1..],
            Some('}') => return (Token::Cell, text.len() - rest.len() + 1),
            _ => return (Token::Unclosed("}"), text.len() - rest.len()),
        }
    }
}

/// `text` without the white space and comments that it starts with.
pub(super) fn after_trivia(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_blank);
        match comment(text) {
            Some((_, length)) => text = &text[length..],
            None => return text,
        }
    }
}

/// The first item of a cell's inside, and the rest from the character that ends it.
pub(super) fn split_item(text: &str) -> (&str, &str) {
    let text = after_trivia(text);
    let (item, rest) = text.split_at(text.find([',', '}', ']']).unwrap_or(text.len()));
    (item.trim_end_matches(is_blank), rest)
}
