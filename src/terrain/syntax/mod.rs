//! DSL text to a syntax tree.

mod lexer;
mod parser;
mod scopes;
mod tree;

pub use lexer::{Keyword, Token, tokens};
pub(super) use parser::parse;
pub use scopes::{Bound, bindings};
pub(super) use tree::{Expression, Form, Item, Link, Tag};

use crate::source::Span;

/// `text` with `new` wherever a cell has the name `old`. All else stays as it is.
pub fn renamed(text: &str, old: &str, new: &str) -> String {
    let mut renamed = text.to_owned();
    for span in Vec::from_iter(names_in_cells(text)).into_iter().rev() {
        if &text[span.range()] == old {
            renamed.replace_range(span.range(), new);
        }
    }
    renamed
}

/// `text` without its comments, and without the lines that only they were on.
pub fn without_comments(text: &str) -> String {
    let mut code = String::new();
    let mut copied = 0;
    for comment in comments(text) {
        code.extend([&text[copied..comment.start()], " "]);
        copied = comment.end();
    }
    if copied == 0 {
        return text.to_owned();
    }
    code += &text[copied..];
    Vec::from_iter(code.lines().map(str::trim_end).filter(|line| !line.is_empty())).join("\n")
}

/// In their order, with those that stand before a name in a cell.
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
