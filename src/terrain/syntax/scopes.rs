//! Where a text's bindings stand, and where each can be used. It works on broken text too.

use super::{
    parser::parse,
    tree::{Expression, Form},
};
use crate::source::{Diagnostics, Source, Span};

/// One `name = value` of a `let`.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub name: Span,
    pub value: Span,
    /// From the end of its value to the end of its `let`.
    pub scope: Span,
}

/// The bindings come in the order of the text, so of two with one name the later is the inner.
pub fn bindings(source: &Source) -> Vec<Bound> {
    let tree = parse(source, &mut Diagnostics::default());
    let (mut found, mut left) = (Vec::new(), vec![&tree.root]);
    while let Some(expression) = left.pop() {
        if let Form::Let(bindings, _) = &expression.form {
            found.extend(bindings.iter().map(|&(name, Expression { span: value, .. })| Bound {
                name,
                value,
                scope: Span::new(value.end(), expression.span.end()),
            }));
        }
        left.extend(parts_of(&expression.form));
    }
    found.sort_by_key(|bound| bound.name);
    found
}

fn parts_of(form: &Form) -> Vec<&Expression> {
    match form {
        Form::Unary(_, operand) => vec![operand],
        Form::Chain(first, links) => {
            links.iter().map(|link| &link.operand).chain([&**first]).collect()
        }
        Form::If(arms, otherwise) => arms.iter().flatten().chain([&**otherwise]).collect(),
        Form::Let(bindings, body) => {
            bindings.iter().map(|(_, value)| value).chain([&**body]).collect()
        }
        Form::Overlay(layers) => layers.iter().collect(),
        Form::Mask(arguments) => arguments.iter().collect(),
        Form::Perlin(arguments) => arguments.iter().collect(),
        Form::Imap(arguments) => arguments.iter().collect(),
        _ => Vec::new(),
    }
}
