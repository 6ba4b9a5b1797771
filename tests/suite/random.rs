//! Random programs and worlds, from a fixed seed so that a failure comes back.

use std::rc::Rc;

use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

use crate::bare::world::{Term, Value};

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Single orders would nearly always kill at once, so phrases that get somewhere are mixed in.
pub fn armok() -> impl Strategy<Value = String> {
    const PHRASES: &[&str] = &[
        ">", "<", "m", "d", "w", "m>", "m>", "><", "mm", "mw", "mmw", "mmmw", ">md<", ">m>d<<w",
        "ww", "dd",
    ];
    let routine = (select(&["+>>", "+>>", "+>>m>", "+", "-"][..]), vec(select(PHRASES), 0..14));
    vec(routine, 1..6).prop_map(|routines| {
        routines.iter().map(|(start, phrases)| format!("{start}{}\n", phrases.concat())).collect()
    })
}

pub fn sokolang() -> impl Strategy<Value = String> {
    const CODES: &[i64] =
        &[0, 1, 1, 2, 3, 4, 5, 10, 11, 12, 13, 20, 20, 21, 22, 30, 30, 30, 31, 65, -7, i64::MAX];
    // Walls above it and to its left put the map anywhere across the squares in which the yard is kept.
    let squares = vec(select(&b"......***#AABab"[..]), 20);
    let map = (squares, 0..20_usize, 1..20_usize, 0..8_usize, 0..8_usize).prop_map(
        |(mut squares, player, offset, left, top)| {
            squares[player] = b'@';
            squares[(player + offset) % 20] = b'*';
            let row = |row| format!("{}{}\n", "#".repeat(left), String::from_utf8_lossy(row));
            let walls = format!("{}\n", "#".repeat(left + 5)).repeat(top);
            walls + &String::from_iter(squares.chunks(5).map(row))
        },
    );
    let stack = || {
        vec(select(CODES), 0..16)
            .prop_map(|values| Vec::from_iter(values.iter().map(i64::to_string)).join(","))
    };
    let lead = || select(&["", "", "", "", "", "2", "3", "0", "+", "-", "@", "-2", "@2"][..]);
    let action = (lead(), select(&["u", "d", "l", "r", "p", "w", "rw", "lw", "dw", "uw"][..]))
        .prop_map(|(lead, action)| format!("{lead}{action}"));
    let step = action.prop_recursive(3, 16, 4, move |inner| {
        (lead(), vec(inner, 0..4)).prop_map(|(lead, steps)| format!("{lead}[{}]", steps.concat()))
    });
    (map, stack(), stack(), stack(), vec(step, 1..12)).prop_map(|(map, player, a, b, steps)| {
        format!("{map}---\n@:{player}\na:{a}\nb:{b}\n---\n{}", steps.concat())
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Bool,
    Int,
    Float,
    Cell,
}

/// Builds a well-typed term from a tape of choices. A shorter tape gives a smaller term.
struct Builder {
    tape: std::vec::IntoIter<u8>,
    scope: Vec<(Type, Rc<Term>)>,
}

pub fn world() -> impl Strategy<Value = Rc<Term>> {
    vec(any::<u8>(), 8..160).prop_map(|tape| {
        let mut builder = Builder { tape: tape.into_iter(), scope: Vec::new() };
        let wanted = builder.any_type();
        Rc::new(builder.term(wanted, 6))
    })
}

impl Builder {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[usize::from(self.tape.next().unwrap_or(0)) % options.len()]
    }

    fn any_type(&mut self) -> Type {
        self.pick(&[Type::Cell, Type::Float, Type::Int, Type::Bool])
    }

    fn terms<const N: usize>(&mut self, types: [Type; N], depth: u32) -> Box<[Term; N]> {
        Box::new(types.map(|wanted| self.term(wanted, depth - 1)))
    }

    fn term(&mut self, wanted: Type, depth: u32) -> Term {
        use Type::*;
        match (if depth == 0 { 0 } else { self.pick(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]) }, wanted)
        {
            (0, _) => self.leaf(wanted),
            (1 | 2, _) => Term::If(self.terms([Bool, wanted, wanted], depth)),
            (3, _) => {
                let bound = self.any_type();
                let value = Rc::new(self.term(bound, depth - 1));
                self.scope.push((bound, value.clone()));
                let body = self.term(wanted, depth - 1);
                self.scope.pop();
                Term::Let(self.scope.len(), value, Box::new(body))
            }
            (4, _) => Term::Imap(Box::new([
                self.coordinate(),
                self.coordinate(),
                self.term(wanted, depth - 1),
            ])),
            (5, _) | (6 | 7, Cell) => Term::Infix("<>", self.terms([wanted; 2], depth)),
            (_, Cell) => Term::Mask(self.terms([Bool, Cell], depth)),
            (6, Bool) => Term::Prefix("not", Box::new(self.term(Bool, depth - 1))),
            (6, _) => {
                Term::Prefix(self.pick(&["-", "abs"]), Box::new(self.term(wanted, depth - 1)))
            }
            (7, Bool) => Term::Infix(self.pick(&["&&", "||"]), self.terms([Bool; 2], depth)),
            (_, Bool) => {
                let compared = self.pick(&[Int, Float, Int, Bool]);
                Term::Infix(self.pick(&["<", ">=", "==", "/="]), self.terms([compared; 2], depth))
            }
            (_, Int) => {
                Term::Infix(self.pick(&["+", "-", "*", "/", "%", "%"]), self.terms([Int; 2], depth))
            }
            (_, Float) => {
                Term::Infix(self.pick(&["+", "-", "*", "/"]), self.terms([Float; 2], depth))
            }
        }
    }

    /// It can't fail, since whether `imap` evaluates it depends on types that the tree walk lacks.
    fn coordinate(&mut self) -> Term {
        let parts = [
            Term::Word(self.pick(&["x", "y", "x", "y", "hash"])),
            Term::Literal(Value::Int(self.pick(&[1, 2, -3, 7]))),
        ];
        Term::Infix(self.pick(&["+", "*", "/", "%"]), Box::new(parts))
    }

    fn leaf(&mut self, wanted: Type) -> Term {
        let variable = self.scope.iter().rposition(|(bound, _)| *bound == wanted);
        match (self.pick(&[0, 1, 2]), wanted, variable) {
            (0 | 1, _, Some(name)) => Term::Variable(name, self.scope[name].1.clone()),
            (1.., Type::Bool, _) => {
                Term::Infix("<", Box::new([self.coordinate(), self.coordinate()]))
            }
            (_, Type::Bool, _) => Term::Literal(Value::Bool(self.pick(&[true, false]))),
            (1.., Type::Int, _) => Term::Word(self.pick(&["x", "y", "hash", "seed"])),
            (_, Type::Int, _) => Term::Literal(Value::Int(self.pick(&[3, -2, 1, 0, 16, 1 << 40]))),
            (1.., Type::Float, _) => Term::Perlin(
                self.pick(&[0, 1]),
                self.pick(&[1, 3, 0, 5]),
                self.pick(&[0.05, 0.7, 3.3, -0.2]),
                self.pick(&[0.5, 1.1]),
            ),
            (_, Type::Float, _) => {
                Term::Literal(Value::Float(self.pick(&[0.25, -0.5, 0.0, 1e300])))
            }
            (_, Type::Cell, _) => Term::Literal(Value::Cell(
                self.pick(&[Some("grass"), Some("ice"), None]),
                self.pick(&[None, Some("tree"), Some("rock"), Some("erase")]),
            )),
        }
    }
}
