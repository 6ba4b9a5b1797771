//! The world DSL as a plain tree walk, one cell at a time. A term prints as its own source text.

use std::{fmt, rc::Rc, sync::LazyLock};

use serde_json::json;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Value {
    Bool(bool),
    Int(i64),
    Float(f64),
    Cell(Option<&'static str>, Option<&'static str>),
}

#[derive(Debug)]
pub enum Term {
    Literal(Value),
    /// `x`, `y`, `seed` or `hash`.
    Word(&'static str),
    /// Its name, and what that is bound to.
    Variable(usize, Rc<Term>),
    Let(usize, Rc<Term>, Box<Term>),
    /// `not`, `-` or `abs`.
    Prefix(&'static str, Box<Term>),
    Infix(&'static str, Box<[Term; 2]>),
    If(Box<[Term; 3]>),
    Mask(Box<[Term; 2]>),
    Imap(Box<[Term; 3]>),
    /// What is added to the seed, the octaves, the frequency and the persistence.
    Perlin(i64, u32, f64, f64),
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(Value::Bool(value)) => write!(f, "{value}"),
            Self::Literal(Value::Int(value)) => write!(f, "({value})"),
            Self::Literal(Value::Float(value)) => write!(f, "({value:?})"),
            Self::Literal(Value::Cell(terrain, None)) => {
                write!(f, "{{{}}}", terrain.unwrap_or("blank"))
            }
            Self::Literal(Value::Cell(terrain, Some(entity))) => {
                write!(f, "{{{}, {entity}}}", terrain.unwrap_or("blank"))
            }
            Self::Word(word) => write!(f, "{word}"),
            Self::Variable(name, _) => write!(f, "v{name}"),
            Self::Let(name, value, body) => write!(f, "(let v{name} = {value} in {body})"),
            Self::Prefix(operator, operand) => write!(f, "({operator} {operand})"),
            Self::Infix(operator, parts) => write!(f, "({} {operator} {})", parts[0], parts[1]),
            Self::If(parts) => write!(f, "(if {} then {} else {})", parts[0], parts[1], parts[2]),
            Self::Mask(parts) => write!(f, "(mask {} {})", parts[0], parts[1]),
            Self::Imap(parts) => write!(f, "(imap {} {} {})", parts[0], parts[1], parts[2]),
            Self::Perlin(shift, octaves, frequency, persistence) => {
                write!(f, "(perlin (seed + {shift}) {octaves} {frequency:?} {persistence:?})")
            }
        }
    }
}

impl Value {
    /// As `cratefort world --json` would have it, but with floats as text, to compare every bit.
    pub fn to_json(self) -> serde_json::Value {
        match self {
            Self::Bool(value) => json!(value),
            Self::Int(value) => json!(value),
            Self::Float(value) => json!(format!("{value:?}").to_lowercase()),
            Self::Cell(terrain, entity) => {
                json!({"terrain": terrain, "entity": entity.filter(|&name| name != "erase"), "robots": []})
            }
        }
    }
}

impl Term {
    /// `None` is a run-time error.
    pub fn at(&self, seed: i64, x: i32, y: i32) -> Option<Value> {
        use Value::*;
        let here = |term: &Self| term.at(seed, x, y);
        Some(match self {
            Self::Literal(value) => *value,
            Self::Word("x") => Int(x.into()),
            Self::Word("y") => Int(y.into()),
            Self::Word("seed") => Int(seed),
            Self::Word(_) => Int(murmur3::murmur3_32(
                &mut format!("({},{x})", y.wrapping_neg()).as_bytes(),
                seed as u32,
            )
            .ok()?
            .into()),
            Self::Variable(_, value) => here(value)?,
            Self::Let(.., body) => here(body)?,
            Self::Prefix(operator, operand) => match (*operator, here(operand)?) {
                ("abs", Int(value)) => Int(value.checked_abs()?),
                ("abs", Float(value)) => Float(value.abs()),
                (_, Int(value)) => Int(value.checked_neg()?),
                (_, Float(value)) => Float(-value),
                (_, value) => Bool(value == Bool(false)),
            },
            Self::Infix(operator @ ("&&" | "||"), parts) => match here(&parts[0])? {
                left if left == Bool(*operator == "||") => left,
                _ => here(&parts[1])?,
            },
            Self::Infix("<>", parts) => match here(&parts[1])? {
                Cell(terrain, entity) => {
                    let Cell(ground, below) = here(&parts[0])? else { unreachable!() };
                    Cell(
                        terrain.or(ground),
                        below.filter(|&name| name == "erase").or(entity).or(below),
                    )
                }
                last => last,
            },
            Self::Infix(operator, parts) => infix(operator, here(&parts[0])?, here(&parts[1])?)?,
            Self::If(parts) => here(&parts[if here(&parts[0])? == Bool(true) { 1 } else { 2 }])?,
            Self::Mask(parts) if here(&parts[0])? == Bool(true) => here(&parts[1])?,
            Self::Mask(_) => Cell(None, None),
            Self::Imap(parts) => {
                let [Int(x), Int(y)] = [here(&parts[0])?, here(&parts[1])?] else { unreachable!() };
                parts[2].at(seed, x as i32, y as i32)?
            }
            &Self::Perlin(shift, octaves, frequency, persistence) => {
                let row = f64::from(y.wrapping_neg()) / 2.0;
                let column = f64::from(x) / 2.0;
                let series = std::iter::successors(Some((1.0, 1.0)), |(f, a)| {
                    Some((f * 2.0, a * persistence))
                })
                .take(octaves as usize);
                let terms: Vec<_> = series
                    .map(|(f, a)| {
                        noise(seed + shift, row * (frequency * f), column * (frequency * f)) * a
                    })
                    .collect();
                Float(clamp(terms.iter().rev().fold(0.0, |sum, term| term + sum)))
            }
        })
    }
}

fn infix(operator: &str, left: Value, right: Value) -> Option<Value> {
    use Value::*;
    let floored =
        |a: i64, b: i64| Some(a.checked_div(b)? - i64::from(a % b != 0 && (a < 0) != (b < 0)));
    Some(match (operator, left, right) {
        ("==", ..) => Bool(left == right),
        ("/=", ..) => Bool(left != right),
        ("<", ..) => Bool(left < right),
        (">=", ..) => Bool(left >= right),
        ("+", Int(a), Int(b)) => Int(a.checked_add(b)?),
        ("-", Int(a), Int(b)) => Int(a.checked_sub(b)?),
        ("*", Int(a), Int(b)) => Int(a.checked_mul(b)?),
        ("/", Int(a), Int(b)) => Int(floored(a, b)?),
        ("%", Int(a), Int(b)) => Int(a.wrapping_sub(floored(a, b)?.wrapping_mul(b))),
        ("+", Float(a), Float(b)) => Float(a + b),
        ("-", Float(a), Float(b)) => Float(a - b),
        ("*", Float(a), Float(b)) => Float(a * b),
        ("/", Float(a), Float(b)) => Float(a / b),
        _ => unreachable!("{left:?} {operator} {right:?}"),
    })
}

fn clamp(value: f64) -> f64 {
    if value.is_nan() { -1.0 } else { value.clamp(-1.0, 1.0) }
}

fn noise(seed: i64, a: f64, b: f64) -> f64 {
    static GRADIENTS: LazyLock<Vec<f64>> = LazyLock::new(|| {
        let lines = include_str!("../../assets/gradients.txt")
            .lines()
            .filter(|line| !line.starts_with("//"));
        lines.flat_map(str::split_whitespace).map(|number| number.parse().unwrap()).collect()
    });
    const M: f64 = (1 << 30) as f64;
    let [a, b] = [a, b]
        .map(|n| if n.abs() >= M { 2.0 * (n - (n / M).floor() * M) - M * n.signum() } else { n });
    let i = a.floor() as i64;
    let j = b.floor() as i64;
    let corner = |i: i64, j: i64| {
        let hash = (1619 * i + 31337 * j + 1013 * seed) as u32;
        let index = 2 * ((hash ^ hash >> 8) % 256) as usize;
        2.12 * (GRADIENTS[index] * (a - i as f64) + GRADIENTS[index + 1] * (b - j as f64))
    };
    let smooth = |t: f64| (6.0 * (t * t * t * t * t) - 15.0 * (t * t * t * t)) + 10.0 * (t * t * t);
    let blend = |weight: f64, from: f64, to: f64| (1.0 - weight) * from + weight * to;
    let along = |j| blend(smooth(a - i as f64), corner(i, j), corner(i + 1, j));
    clamp(blend(smooth(b - j as f64), along(j), along(j + 1)))
}
