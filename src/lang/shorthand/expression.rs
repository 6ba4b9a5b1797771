//! Arithmetic on 64-bit integers.

use crate::source::Diagnostic;

/// Its terms come in the order in which a stack works them out, so a long sum needs no recursion.
#[derive(Default)]
pub struct Expression(pub(super) Vec<Term>);

#[derive(Clone, Copy)]
pub(super) enum Term {
    Literal(i64),
    /// A name, by its index among the mentions.
    Name(usize),
    /// One of `+ - * / %`, on the two values before it.
    Operator(char),
}

impl Expression {
    pub(super) fn mentions(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter_map(|term| if let Term::Name(it) = term { Some(*it) } else { None })
    }

    /// Its value, or `None` while that of one of its names is not known.
    pub(super) fn value(
        &self,
        value_of: impl Fn(usize) -> Option<i64>,
    ) -> Result<Option<i64>, Diagnostic> {
        let mut stack = Vec::new();
        for &term in &self.0 {
            let value = match term {
                Term::Literal(value) => Some(value),
                Term::Name(mention) => value_of(mention),
                Term::Operator(operator) => {
                    let (right, left) = (stack.pop().flatten(), stack.pop().flatten());
                    left.zip(right).map(|(left, right)| apply(operator, left, right)).transpose()?
                }
            };
            stack.push(value);
        }
        Ok(stack.pop().flatten())
    }
}

fn apply(operator: char, left: i64, right: i64) -> Result<i64, Diagnostic> {
    let result = match operator {
        '+' => left.checked_add(right),
        '-' => left.checked_sub(right),
        '*' => left.checked_mul(right),
        _ if right == 0 => return Err(Diagnostic::error("division by zero")),
        '/' => left.checked_div(right),
        _ => Some(left.wrapping_rem(right)),
    };
    let overflow = || format!("{left} {operator} {right} overflows: it does not fit in 64 bits");
    result.ok_or_else(|| Diagnostic::error(overflow()))
}
