//! From a pattern's text to the steps that spell its texts out.

use std::collections::BTreeMap;

use regex_syntax::{
    ast::{
        self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, RepetitionKind, RepetitionRange,
    },
    hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind},
};

use crate::source::{Diagnostic, Source, Span};

const DEEPEST: u32 = 64;
const MOST_WORK: usize = 4_000_000;
/// What a step counts for, since it takes more room than a number does.
const WORK_OF_A_STEP: usize = 16;

/// The work that has gone into the patterns of one scenario.
#[derive(Debug, Default)]
pub struct Budget(usize);

impl Budget {
    pub fn spent(&self) -> usize {
        self.0
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<(), Diagnostic> {
        self.0 += work;
        if self.0 <= MOST_WORK {
            return Ok(());
        }
        Err(Diagnostic::over_limit("the patterns take more", MOST_WORK, "steps")
            .help("use smaller repeats, or parts that can't match the same text"))
    }
}

/// Each leads only to steps with a lower index.
pub(super) enum Step {
    End,
    /// One of these characters, and then that step.
    Character(ClassUnicode, usize, Vec<Family>),
    OneOf(Vec<usize>),
}

/// The copies of one step in those rounds of a repeat after which that may end. An earlier copy has
/// more rounds left, so it can spell all that a later one can.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Family {
    repeat: usize,
    place_in_round: usize,
}

pub(super) struct Steps {
    pub all: Vec<Step>,
    pub first: usize,
    /// For each step that stands for `a|b`, where its choices are written.
    pub choices: BTreeMap<usize, Vec<Span>>,
}

impl Steps {
    pub fn parse(source: &Source, budget: &mut Budget) -> Result<Self, Diagnostic> {
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(DEEPEST).build();
        let tree = parser.parse(source.text()).map_err(|error| {
            source.error(span_of(error.span()), format!("in this pattern: {}", error.kind()))
        })?;
        let mut builder = Builder {
            source,
            budget,
            steps: vec![Step::End],
            choices: BTreeMap::new(),
            repeats: 0,
        };
        let first = builder.before(&tree, 0)?;
        Ok(Self { all: builder.steps, first, choices: builder.choices })
    }
}

fn span_of(span: &ast::Span) -> Span {
    Span::new(span.start.offset, span.end.offset)
}

fn characters(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|&(first, last)| ClassUnicodeRange::new(first, last)))
}

/// "Anything else" would be nearly always a rare character of Unicode, so it is printable ASCII.
fn negated_if(is_negated: bool, class: ClassUnicode) -> ClassUnicode {
    let mut others = characters(&[(' ', '~')]);
    others.difference(&class);
    if is_negated { others } else { class }
}

fn perl_class(class: &ast::ClassPerl) -> ClassUnicode {
    let ranges: &[_] = match class.kind {
        ast::ClassPerlKind::Digit => &[('0', '9')],
        ast::ClassPerlKind::Space => &[('\t', '\r'), (' ', ' ')],
        ast::ClassPerlKind::Word => &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')],
    };
    negated_if(class.negated, characters(ranges))
}

struct Builder<'a> {
    source: &'a Source,
    budget: &'a mut Budget,
    steps: Vec<Step>,
    choices: BTreeMap<usize, Vec<Span>>,
    /// How many repeats the builder has begun.
    repeats: usize,
}

impl Builder<'_> {
    /// Adds the steps of `tree`, which lead on to `next`, and gives the first of them.
    fn before(&mut self, tree: &Ast, next: usize) -> Result<usize, Diagnostic> {
        self.budget.spend(WORK_OF_A_STEP)?;
        let class = match tree {
            Ast::Empty(_) => return Ok(next),
            Ast::Assertion(anchor) if self.is_at_an_end(anchor) => return Ok(next),
            Ast::Group(group) if group.flags().is_none_or(|flags| flags.items.is_empty()) => {
                return self.before(&group.ast, next);
            }
            Ast::Concat(parts) => {
                return parts.asts.iter().try_rfold(next, |next, part| self.before(part, next));
            }
            Ast::Alternation(choices) => {
                let firsts = choices.asts.iter().map(|choice| self.before(choice, next));
                let firsts = firsts.collect::<Result<_, _>>()?;
                let step = self.add(Step::OneOf(firsts));
                let spans = choices.asts.iter().map(|choice| span_of(choice.span()));
                self.choices.insert(step, spans.collect());
                return Ok(step);
            }
            Ast::Repetition(repetition) => return self.repeat(repetition, next),
            Ast::Literal(literal) => characters(&[(literal.c, literal.c)]),
            Ast::Dot(_) => negated_if(true, ClassUnicode::empty()),
            Ast::ClassPerl(class) => perl_class(class),
            Ast::ClassBracketed(class) => negated_if(class.negated, self.set(&class.kind)?),
            Ast::ClassUnicode(_) | Ast::Assertion(_) | Ast::Flags(_) | Ast::Group(_) => {
                return Err(self.refusal(tree.span()));
            }
        };
        self.budget.spend(tree.span().end.offset - tree.span().start.offset)?;
        Ok(self.add(Step::Character(class, next, Vec::new())))
    }

    fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn is_at_an_end(&self, anchor: &ast::Assertion) -> bool {
        match anchor.kind {
            ast::AssertionKind::StartLine => anchor.span.start.offset == 0,
            ast::AssertionKind::EndLine => anchor.span.end.offset == self.source.text().len(),
            _ => false,
        }
    }

    /// Unicode's tables change, and a seed's input must not.
    fn refusal(&self, span: &ast::Span) -> Diagnostic {
        let message = "a pattern can have no flag, boundary or Unicode class";
        self.source.error(span_of(span), message).help("list the characters, as in `[a-zA-Zé]`")
    }

    fn repeat(&mut self, repetition: &ast::Repetition, next: usize) -> Result<usize, Diagnostic> {
        let unbounded = |least: u32| {
            let most = least.saturating_add(8).max(10);
            let error = self.source.error(span_of(&repetition.op.span), "this repeat has no bound");
            let bounded = format!("{{{least},{most}}}");
            Err(error.help(format!("give it one, as in `{bounded}`")).fix(bounded))
        };
        let (least, most) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, 1),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, count),
            RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, most),
            RepetitionKind::ZeroOrMore => return unbounded(0),
            RepetitionKind::OneOrMore => return unbounded(1),
            RepetitionKind::Range(RepetitionRange::AtLeast(least)) => return unbounded(least),
        };
        self.repeats += 1;
        let repeat = self.repeats;
        let mut first = next;
        for count in (0..most).rev() {
            let start = self.steps.len();
            first = self.before(&repetition.ast, first)?;
            if count + 1 >= least && most > least.max(1) {
                for (place_in_round, step) in self.steps[start..].iter_mut().enumerate() {
                    if let Step::Character(.., families) = step {
                        families.push(Family { repeat, place_in_round });
                    }
                }
            }
            if count >= least {
                first = self.add(Step::OneOf(vec![first, next]));
            }
        }
        Ok(first)
    }

    fn set(&self, set: &ClassSet) -> Result<ClassUnicode, Diagnostic> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(&self, item: &ClassSetItem) -> Result<ClassUnicode, Diagnostic> {
        Ok(match item {
            ClassSetItem::Empty(_) => ClassUnicode::empty(),
            ClassSetItem::Literal(literal) => characters(&[(literal.c, literal.c)]),
            ClassSetItem::Range(range) => characters(&[(range.start.c, range.end.c)]),
            ClassSetItem::Perl(class) => perl_class(class),
            ClassSetItem::Bracketed(class) => negated_if(class.negated, self.set(&class.kind)?),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend(self.item(item)?.ranges());
                }
                ClassUnicode::new(ranges)
            }
            ClassSetItem::Ascii(class) => {
                let name = self.source.slice(span_of(&class.span)).replace('^', "");
                match regex_syntax::parse(&format!("[{name}]")).map(|parsed| parsed.into_kind()) {
                    Ok(HirKind::Class(Class::Unicode(named))) => negated_if(class.negated, named),
                    _ => return Err(self.refusal(&class.span)),
                }
            }
            ClassSetItem::Unicode(class) => return Err(self.refusal(&class.span)),
        })
    }
}
