//! The DSL's operators, and the ways in which evaluating them can fail.

use super::Cell;

pub(super) const MOST_OCTAVES: i64 = 64;
use crate::source::Span;

/// An operator before one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    Negate,
    Abs,
}

/// An operator on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// An operator that gives a bool for two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// Any operator between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Arithmetic(Arithmetic),
    Combine,
    Compare(Comparison),
    And,
    Or,
}

impl Infix {
    pub(super) const TIGHTEST: u8 = 4;

    /// Its precedence. A higher one binds more tightly.
    pub(super) fn tightness(self) -> u8 {
        match self {
            Self::Or => 0,
            Self::And => 1,
            Self::Compare(_) => 2,
            Self::Combine | Self::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => 3,
            Self::Arithmetic(_) => Self::TIGHTEST,
        }
    }
}

impl Arithmetic {
    /// Division rounds toward minus infinity, and the remainder has the divisor's sign.
    #[inline]
    pub(super) fn of_ints(self, a: i64, b: i64) -> Result<i64, Reason> {
        let rounded_up = |remainder: i64| remainder != 0 && (remainder < 0) != (b < 0);
        let result = match self {
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::Multiply => a.checked_mul(b),
            Self::Divide | Self::Remainder if b == 0 => return Err(Reason::DivisionByZero),
            Self::Divide => {
                a.checked_div(b).map(|quotient| quotient - i64::from(rounded_up(a % b)))
            }
            Self::Remainder => {
                let remainder = a.wrapping_rem(b);
                Some(if rounded_up(remainder) { remainder + b } else { remainder })
            }
        };
        result.ok_or(Reason::Overflow)
    }

    #[inline]
    pub(super) fn of_floats(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Remainder => unreachable!("the checker keeps `%` to ints"),
        }
    }
}

impl Comparison {
    /// The result for a left side that is less, equal or greater.
    pub(super) fn outcomes(self) -> [bool; 3] {
        match self {
            Self::Equal => [false, true, false],
            Self::Unequal => [true, false, true],
            Self::Less => [true, false, false],
            Self::AtMost => [true, true, false],
            Self::Greater => [false, false, true],
            Self::AtLeast => [false, true, true],
        }
    }
}

/// Why a cell has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    DivisionByZero,
    Overflow,
    NegativeOctaves,
    TooManyOctaves,
    TooManyRobots,
    OutOfTime,
}

impl Reason {
    pub(super) fn help(self) -> Option<String> {
        let advice = "ints have 64 bits here, where Swarm's have no bound: take a remainder \
                      before multiplying, as in `(hash % 1000) * (hash % 1000)`";
        (self == Self::Overflow).then(|| advice.into())
    }
    pub(super) fn message(self) -> String {
        match self {
            Self::DivisionByZero => "division by zero".into(),
            Self::Overflow => "the result does not fit in 64 bits".into(),
            Self::OutOfTime => "the time has run out".into(),
            Self::NegativeOctaves => "a negative number of octaves".into(),
            Self::TooManyOctaves => format!("more than the limit of {MOST_OCTAVES} octaves"),
            Self::TooManyRobots => {
                format!("more than the limit of {} robots in a cell", Cell::MOST_ROBOTS)
            }
        }
    }
}

/// A place in one of a blueprint's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Site {
    pub file: u32,
    pub span: Span,
}

/// Why a cell has no value, and the place in the text that is to blame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct CellError {
    pub reason: Reason,
    pub site: Site,
}
