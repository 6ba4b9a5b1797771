//! The typing rules. Any operation on a `World` value is lifted to a `World` value.

use super::{Checker, Typed};
use crate::{
    source::Span,
    terrain::{
        Cell, Type,
        blueprint::Shape,
        cell::Word,
        operation::{Id, Operation, Step},
        operator::{Arithmetic, Infix, Site, Unary},
        syntax::{Expression, Form, Link},
        with_stack,
    },
};

const NUMBERS: &[Type] = &[Type::Int, Type::Float];
const ANY: &[Type] = &[Type::Bool, Type::Int, Type::Float, Type::Cell];

fn ids(terms: &[Typed]) -> Vec<Id> {
    terms.iter().map(|term| term.id).collect()
}

fn any_varies(terms: &[Typed]) -> bool {
    terms.iter().any(|term| term.varies)
}

/// Operators of one tightness, with those of their operands that have been checked.
struct Chain<'e> {
    span: Span,
    first: &'e Expression,
    links: &'e [Link],
    checked: Vec<Option<Typed>>,
}

impl<'e> Chain<'e> {
    fn new(whole: &Expression, first: &'e Expression, links: &'e [Link]) -> Self {
        Self { span: whole.span, first, links, checked: Vec::new() }
    }

    fn operand(&self, index: usize) -> Option<&'e Expression> {
        index.checked_sub(1).map_or(Some(self.first), |link| Some(&self.links.get(link)?.operand))
    }
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Option<Typed> {
        let site = self.site(expression.span);
        with_stack(|| match &expression.form {
            Form::Broken => None,
            Form::Bool(truth) => self.constant(site, u64::from(*truth), Type::Bool),
            Form::Int(number) => self.constant(site, number.cast_unsigned(), Type::Int),
            Form::Float(number) => self.constant(site, number.to_bits(), Type::Float),
            Form::Cell(items) => {
                self.cell(items).and_then(|cell| self.constant(site, cell.0, Type::Cell))
            }
            Form::Seed => self.term(site, Shape::Seed, Type::Int, false),
            Form::X => self.term(site, Shape::X, Type::Int, true),
            Form::Y => self.term(site, Shape::Y, Type::Int, true),
            Form::Hash => self.term(site, Shape::Hash, Type::Int, true),
            Form::Variable(name) => self.variable(*name),
            Form::Import(index) => self.scope.imports[*index],
            Form::Let(bindings, body) => self.bind(bindings, body),
            Form::Unary(operator, operand) => {
                let allowed = if *operator == Unary::Not { &[Type::Bool] } else { NUMBERS };
                let operand = self.expect(operand, allowed)?;
                let operation = Operation::Unary(*operator, operand.id);
                self.operation(site, operation, operand.value_type, &[operand])
            }
            Form::Chain(first, links) => self.nested_chains(Chain::new(expression, first, links)),
            Form::If(arms, otherwise) => self.conditional(site, arms, otherwise),
            Form::Overlay(layers) => {
                let layers = self.alike(layers, ANY)?;
                self.overlay(site, &layers)
            }
            Form::Mask(arguments) => {
                let [condition, cell] = self.arguments(arguments, [Type::Bool, Type::Cell])?;
                let empty = self.constant(site, Cell::EMPTY.0, Type::Cell)?;
                let choice = Operation::Choose(vec![[condition.id, cell.id]], empty.id);
                self.operation(site, choice, Type::Cell, &[condition, cell])
            }
            Form::Perlin(arguments) => self.perlin(site, arguments),
            Form::Imap(arguments) => {
                let [x, y, world] = &**arguments;
                let [x, y] = [x, y].map(|coordinate| self.expect(coordinate, &[Type::Int]));
                let world = self.expression(world)?;
                self.term(site, Shape::Imap([x?.id, y?.id, world.id]), world.value_type, true)
            }
        })
    }

    fn constant(&mut self, site: Site, word: Word, value_type: Type) -> Option<Typed> {
        self.term(site, Shape::Constant(word), value_type, false)
    }

    /// An operation varies from place to place if any of its operands does.
    fn operation(
        &mut self,
        site: Site,
        operation: Operation,
        value_type: Type,
        operands: &[Typed],
    ) -> Option<Typed> {
        self.term(site, Shape::Operation(operation), value_type, any_varies(operands))
    }

    fn expect(&mut self, expression: &Expression, allowed: &[Type]) -> Option<Typed> {
        let checked = self.expression(expression)?;
        self.require(expression, checked, allowed)
    }

    /// `checked`, which is what `expression` gives, if its type is one of `allowed`.
    fn require(
        &mut self,
        expression: &Expression,
        checked: Typed,
        allowed: &[Type],
    ) -> Option<Typed> {
        if allowed.contains(&checked.value_type) {
            return Some(checked);
        }
        let wanted: Vec<_> = allowed.iter().map(|allowed| allowed.with_article()).collect();
        let message = format!(
            "expected {}, found {}",
            wanted.join(" or "),
            checked.value_type.with_article()
        );
        let error = self.error(expression.span, message);
        self.refuse(match (allowed, checked.value_type, &expression.form) {
            ([Type::Float], _, Form::Int(number)) => error
                .help(format!("ints and floats never mix: write `{number}.0`"))
                .fix(format!("{number}.0")),
            ([Type::Float], Type::Int, _) | ([Type::Int], Type::Float, _) => {
                error.help("ints and floats never mix, and nothing converts one to the other")
            }
            ([Type::Bool], Type::Int | Type::Float, _) => {
                error.help("compare it with something to get a bool")
            }
            _ => error,
        })
    }

    fn arguments<const N: usize>(
        &mut self,
        arguments: &[Expression; N],
        types: [Type; N],
    ) -> Option<[Typed; N]> {
        let checked: Vec<_> = arguments
            .iter()
            .zip(types)
            .map(|(argument, wanted)| self.expect(argument, &[wanted]))
            .collect();
        checked.into_iter().collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// Expressions that all have the type of the first, which is one of `allowed`.
    fn alike<'e>(
        &mut self,
        expressions: impl IntoIterator<Item = &'e Expression>,
        allowed: &[Type],
    ) -> Option<Vec<Typed>> {
        let mut checked = Vec::new();
        for expression in expressions {
            checked.push((expression, self.expression(expression)));
        }
        self.require_alike(checked, allowed)
    }

    fn require_alike<'e>(
        &mut self,
        checked: impl IntoIterator<Item = (&'e Expression, Option<Typed>)>,
        allowed: &[Type],
    ) -> Option<Vec<Typed>> {
        let mut settled = None;
        let require = |(expression, checked): (_, Option<Typed>)| {
            let allowed = settled.as_ref().map_or(allowed, std::slice::from_ref);
            let checked = self.require(expression, checked?, allowed)?;
            settled = Some(checked.value_type);
            Some(checked)
        };
        // Each expression is looked at, also after an error in an earlier one.
        let required: Vec<_> = checked.into_iter().map(require).collect();
        required.into_iter().collect()
    }

    fn perlin(&mut self, site: Site, arguments: &[Expression; 4]) -> Option<Typed> {
        let checked =
            self.arguments(arguments, [Type::Int, Type::Int, Type::Float, Type::Float])?;
        if let Some(moving) = checked.iter().position(|argument| argument.varies) {
            let error = self.error(
                arguments[moving].span,
                "an argument of `perlin` can't depend on the position",
            );
            return self.refuse(error.help("use `imap` to move or stretch noise"));
        }
        self.term(site, Shape::Perlin(checked.map(|argument| argument.id)), Type::Float, true)
    }

    fn conditional(
        &mut self,
        site: Site,
        arms: &[[Expression; 2]],
        otherwise: &Expression,
    ) -> Option<Typed> {
        let conditions = self.alike(arms.iter().map(|[condition, _]| condition), &[Type::Bool]);
        let values = self.alike(arms.iter().map(|[_, value]| value).chain([otherwise]), ANY)?;
        let conditions = conditions?;
        let last = *values.last()?;
        let arms = conditions
            .iter()
            .zip(&values)
            .map(|(condition, value)| [condition.id, value.id])
            .collect();
        let operands = [conditions, values].concat();
        self.operation(site, Operation::Choose(arms, last.id), last.value_type, &operands)
    }

    /// Only cells really combine. For the other types the last layer wins.
    fn overlay(&mut self, site: Site, layers: &[Typed]) -> Option<Typed> {
        let last = *layers.last()?;
        match last.value_type {
            Type::Cell => self.operation(site, Operation::Overlay(ids(layers)), Type::Cell, layers),
            _ => Some(Typed { varies: any_varies(layers), ..last }),
        }
    }

    /// Five chains fit in each level of nesting, which is too many to recurse through in a browser.
    fn nested_chains(&mut self, mut current: Chain) -> Option<Typed> {
        let mut waiting = Vec::new();
        loop {
            let checked = match current.operand(current.checked.len()) {
                Some(whole @ Expression { form: Form::Chain(first, links), .. }) => {
                    waiting.push(std::mem::replace(&mut current, Chain::new(whole, first, links)));
                    continue;
                }
                Some(operand) => self.expression(operand),
                None => {
                    let checked = self.chain(&current);
                    let Some(outer) = waiting.pop() else { return checked };
                    current = outer;
                    checked
                }
            };
            current.checked.push(checked);
        }
    }

    /// A chain whose operands have all been checked.
    fn chain(&mut self, chain: &Chain) -> Option<Typed> {
        let site = self.site(chain.span);
        let links = chain.links;
        let only_combines = links.iter().all(|link| link.operator == Infix::Combine);
        let allowed = match links[0].operator {
            _ if only_combines => ANY,
            Infix::And | Infix::Or => &[Type::Bool],
            Infix::Compare(_) => &[Type::Int, Type::Float, Type::Bool],
            Infix::Arithmetic(_) | Infix::Combine => NUMBERS,
        };
        let expressions = (0..).map_while(|index| chain.operand(index));
        let operands =
            self.require_alike(expressions.zip(chain.checked.iter().copied()), allowed)?;
        let (operation, value_type) = match links[0].operator {
            _ if only_combines => return self.overlay(site, &operands),
            Infix::And | Infix::Or => {
                let deciding = links[0].operator == Infix::Or;
                (Operation::Logic { deciding, operands: ids(&operands) }, Type::Bool)
            }
            Infix::Compare(comparison) => {
                (Operation::Compare(comparison, [operands[0].id, operands[1].id]), Type::Bool)
            }
            Infix::Arithmetic(_) | Infix::Combine => {
                (self.arithmetic(links, &operands)?, operands[0].value_type)
            }
        };
        self.operation(site, operation, value_type, &operands)
    }

    fn arithmetic(&mut self, links: &[Link], operands: &[Typed]) -> Option<Operation> {
        let mut first = operands[0].id;
        let mut steps = Vec::new();
        for (link, operand) in links.iter().zip(&operands[1..]) {
            match link.operator {
                Infix::Arithmetic(Arithmetic::Remainder) if operand.value_type == Type::Float => {
                    return self
                        .refuse(self.error(link.span, "`%` is for ints, and these are floats"));
                }
                Infix::Arithmetic(operator) => {
                    steps.push(Step { operator, operand: operand.id, site: self.site(link.span) })
                }
                // `<>` drops all that came before it.
                _ => {
                    first = operand.id;
                    steps = Vec::new();
                }
            }
        }
        Some(Operation::Arithmetic(first, steps))
    }
}
