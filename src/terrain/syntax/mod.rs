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

/// Where the cells of `text` have names.
pub fn names_in_cells(text: &str) -> impl Iterator<Item = Span> {
    let cells = tokens(text).filter(|&(token, _)| token == Token::Cell);
    cells.flat_map(|(_, cell)| parser::items(text, cell)).map(|item| item.name)
}
