//! A text in shorthand, taken apart.

use std::ops::Range;

use super::expression::Expression;
use crate::{
    lang::Language,
    source::{Span, is_blank},
};

/// What a program in shorthand starts with.
pub const HEADER: &str = "{shorthand}";
/// The help for shorthand in a plain program.
pub const NEEDS_HEADER: &str =
    "if this is shorthand, the program's first line has to be `{shorthand}`";
/// The words that can't be names.
pub(super) const KEYWORDS: [&str; 5] = ["let", "def", "to", "at", "shorthand"];

/// The words that braces can start with in a program of this language.
pub fn keywords_of(language: Language) -> &'static [&'static str] {
    &KEYWORDS[..if language == Language::Armok { 4 } else { 2 }]
}

/// Whether `text` is in shorthand: only comments come before its header.
pub fn is_used_in(text: &str) -> bool {
    let mut rest = text.trim_start_matches(is_blank);
    while let Some((_, after)) = rest
        .strip_prefix("//")
        .and_then(|comment| comment.split_once('\n'))
        .or_else(|| rest.strip_prefix("!!")?.split_once("!!"))
    {
        rest = after.trim_start_matches(is_blank);
    }
    rest.starts_with(HEADER)
}

pub(super) fn is_in_word(symbol: char) -> bool {
    symbol.is_ascii_alphanumeric() || symbol == '_'
}

/// Whether `word` can name something.
pub fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| !first.is_ascii_digit())
        && word.chars().all(is_in_word)
        && !KEYWORDS.contains(&word)
}

/// The parts of a text, each in the order in which they are written.
#[derive(Default)]
pub struct Shorthand {
    pub(super) items: Vec<Item>,
    pub definitions: Vec<Definition>,
    pub mentions: Vec<Mention>,
    pub lexemes: Vec<(Lexeme, Span)>,
    /// The comments inside braces and groups. Each is spelled out once, on a line of its own.
    pub(super) asides: Vec<Span>,
}

/// One step of spelling out.
pub(super) struct Item {
    pub kind: ItemKind,
    pub span: Span,
}

/// Each number is an index among the items, the definitions or the mentions.
pub(super) enum ItemKind {
    /// The language's own symbols, and white space.
    Text,
    Comment,
    Header,
    /// A `let` or a `def`. A piece's items follow it.
    Definition(usize),
    Label(usize),
    Number(Expression),
    /// A name alone in braces, or with arguments.
    Use {
        mention: usize,
        arguments: Vec<Expression>,
    },
    At(Expression),
    To(Expression),
    /// Armok's `[`. Sokolang has groups of its own, which are text.
    Open {
        close: usize,
    },
    Close,
}

/// Where a name gets its meaning.
pub struct Definition {
    pub name: Span,
    /// From its first brace to its last.
    pub span: Span,
    pub meaning: Meaning,
}

/// What a name stands for.
pub enum Meaning {
    Number(Expression),
    Label,
    /// Its parameters are among the definitions, and its body is among the items.
    Piece {
        parameters: Range<usize>,
        body: Range<usize>,
    },
    Parameter,
}

/// Where a name is used.
pub struct Mention {
    pub name: Span,
    /// The `let` or the `def` that it stands in.
    pub(super) within: Option<usize>,
    /// `None` if the name is unknown.
    pub definition: Option<usize>,
}

/// What an editor colours apart from the language's own symbols.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lexeme {
    Comment,
    Keyword,
    Name,
    Number,
    /// A brace, a bracket or an operator.
    Mark,
}

impl Shorthand {
    /// The header, and each whole `let` and `def`. They spell out to nothing.
    pub fn declarations(&self) -> impl Iterator<Item = Span> {
        let declares =
            |item: &&Item| matches!(item.kind, ItemKind::Header | ItemKind::Definition(_));
        self.items.iter().filter(declares).map(|item| item.span)
    }

    /// Each pair of braces that is no declaration.
    pub fn uses(&self) -> impl Iterator<Item = Span> {
        use ItemKind::*;
        let is_use =
            |item: &&Item| matches!(item.kind, Label(_) | Number(_) | Use { .. } | At(_) | To(_));
        self.items.iter().filter(is_use).map(|item| item.span)
    }

    /// Each place of a known name, with the index of its definition.
    pub fn names(&self) -> impl Iterator<Item = (Span, usize)> {
        let mentions = self.mentions.iter().filter_map(|it| Some((it.name, it.definition?)));
        self.definitions.iter().map(|definition| definition.name).zip(0..).chain(mentions)
    }

    /// Whether `offset` is inside a `def`.
    pub fn is_in_piece(&self, offset: usize) -> bool {
        let before =
            &self.definitions[..self.definitions.partition_point(|it| it.span.start() <= offset)];
        let is_piece =
            |it: &Definition| matches!(it.meaning, Meaning::Piece { .. } | Meaning::Parameter);
        before.last().is_some_and(|last| is_piece(last) && offset < last.span.end())
    }

    /// The definitions that a name at `offset` can mean: a piece's parameters only inside it, and
    /// inside a `let` only labels and the `let`s above it.
    pub fn visible_at(&self, offset: usize) -> impl Iterator<Item = &Definition> {
        let holds = |it: &Definition| it.span.start() < offset && offset < it.span.end();
        let is_in_let =
            self.definitions.iter().any(|it| matches!(it.meaning, Meaning::Number(_)) && holds(it));
        self.definitions.iter().filter(move |definition| match definition.meaning {
            Meaning::Parameter => definition.span.touches(offset),
            Meaning::Number(_) => !is_in_let || definition.span.end() <= offset,
            Meaning::Piece { .. } => !is_in_let,
            Meaning::Label => true,
        })
    }
}
