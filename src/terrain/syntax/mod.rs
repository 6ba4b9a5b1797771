//! DSL text to a syntax tree.

mod lexer;
mod parser;

pub use lexer::{Keyword, Token, tokens};
pub(super) use parser::parse;

use super::operator::{Infix, Unary};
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

/// A world's text, parsed.
pub(super) struct Tree {
    pub root: Expression,
    /// The names of all its imports.
    pub imports: Vec<Span>,
}

/// A part of the syntax tree, with its place in the text.
#[derive(Debug)]
pub(super) struct Expression {
    pub form: Form,
    pub span: Span,
}

/// Whatever can run long (operators, `else if`, `let`) is a list, so that depth means nesting.
#[derive(Debug)]
pub(super) enum Form {
    Bool(bool),
    Int(i64),
    Float(f64),
    Cell(Vec<Item>),
    Variable(Span),
    /// By its place in [`Tree::imports`].
    Import(usize),
    Seed,
    X,
    Y,
    Hash,
    Unary(Unary, Box<Expression>),
    /// Operators of one tightness, from left to right.
    Chain(Box<Expression>, Vec<Link>),
    If(Vec<[Expression; 2]>, Box<Expression>),
    Let(Vec<(Span, Expression)>, Box<Expression>),
    Overlay(Vec<Expression>),
    Mask(Box<[Expression; 2]>),
    Perlin(Box<[Expression; 4]>),
    Imap(Box<[Expression; 3]>),
    /// A part that could not be read. Its error has been reported.
    Broken,
}

/// One operator of a chain, with its right operand.
#[derive(Debug)]
pub(super) struct Link {
    pub operator: Infix,
    pub span: Span,
    pub operand: Expression,
}

/// One name in a cell.
#[derive(Debug)]
pub(super) struct Item {
    pub tag: Option<Tag>,
    pub name: Span,
}

/// What an item of a cell says that it is, as in `{robot: dwarf}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tag {
    Terrain,
    Entity,
    Robot,
}
