//! The syntax tree.

use crate::{
    source::Span,
    terrain::operator::{Infix, Unary},
};

/// A world's text, parsed.
pub(in crate::terrain) struct Tree {
    pub root: Expression,
    /// The names of all its imports.
    pub imports: Vec<Span>,
}

/// A part of the syntax tree, with its place in the text.
#[derive(Debug)]
pub(in crate::terrain) struct Expression {
    pub form: Form,
    pub span: Span,
}

/// Whatever can run long (operators, `else if`, `let`) is a list, so that depth means nesting.
#[derive(Debug)]
pub(in crate::terrain) enum Form {
    Bool(bool),
    Int(i64),
    Float(f64),
    Cell(Vec<Item>),
    Variable(Span),
    /// An import, by its place in [`Tree::imports`].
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
pub(in crate::terrain) struct Link {
    pub operator: Infix,
    pub span: Span,
    pub operand: Expression,
}

/// One name in a cell.
#[derive(Debug)]
pub(in crate::terrain) struct Item {
    pub tag: Option<Tag>,
    pub name: Span,
}

/// What an item of a cell says that it is, as in `{robot: dwarf}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::terrain) enum Tag {
    Terrain,
    Entity,
    Robot,
}
