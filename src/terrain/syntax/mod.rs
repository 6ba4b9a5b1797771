//! DSL text to a syntax tree.

mod lexer;
mod parser;
mod scopes;
mod tree;

pub use lexer::{Keyword, Token, tokens};
pub(super) use parser::parse;
pub use scopes::{Bound, bindings};
pub(super) use tree::{Expression, Form, Item, Link, Tag};

use crate::source::{Span, spliced};

/// `text` with `new` wherever a cell has the name `old`. All else stays as it is.
pub fn renamed(text: &str, old: &str, new: &str) -> String {
    let uses = names_in_cells(text).filter(|name| &text[name.range()] == old);
    spliced(text, uses.map(|name| (name, new)))
}

/// `text` without its comments, and without the lines that only they were on.
pub fn without_comments(text: &str) -> String {
    let comments = comments(text);
    if comments.is_empty() {
        return text.to_owned();
    }
    let code = spliced(text, comments.into_iter().map(|comment| (comment, " ")));
    Vec::from_iter(code.lines().map(str::trim_end).filter(|line| !line.is_empty())).join("\n")
}

/// All comments in their order, also the comments that stand before a name in a cell.
fn comments(text: &str) -> Vec<Span> {
    let in_part = |start: usize, end: usize| {
        let comments = tokens(&text[start..end]).filter(|&(token, _)| token == Token::Comment);
        comments.map(move |(_, span)| Span::new(start + span.start(), start + span.end()))
    };
    let mut comments = Vec::from_iter(in_part(0, text.len()));
    for (_, cell) in tokens(text).filter(|&(token, _)| token == Token::Cell) {
        let mut start = cell.start() + 1;
        for item in parser::items(text, cell) {
            comments.extend(in_part(start, item.name.start()));
            start = item.name.end();
        }
        comments.extend(in_part(start, cell.end()));
    }
    comments.sort_unstable();
    comments
}

/// Where the cells of `text` have names.
pub fn names_in_cells(text: &str) -> impl Iterator<Item = Span> {
    let cells = tokens(text).filter(|&(token, _)| token == Token::Cell);
    cells.flat_map(|(_, cell)| parser::items(text, cell)).map(|item| item.name)
}
