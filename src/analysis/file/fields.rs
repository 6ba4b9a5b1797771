//! The fields and choices that can stand at a place in a scenario.

use crate::{
    analysis::reference::{ReferenceLine, ReferencePage},
    lang::WorkshopKind,
    scenario::{Lexeme, Walk},
    sim::armok::Cause,
    source::sentence,
};

/// A field, or a choice.
pub struct Term {
    pub name: String,
    /// A choice with what it holds, or a field with its colon.
    pub example: String,
    pub meaning: String,
}

impl Term {
    fn new(example: &str, meaning: impl Into<String>) -> Self {
        let name = example.split(['(', ':']).next().unwrap_or_default().to_owned();
        Self { name, example: example.to_owned(), meaning: meaning.into() }
    }

    pub fn is_field(&self) -> bool {
        self.example.ends_with(": ")
    }
}

/// Those for a [`path`](Walk::path).
pub fn terms_at(path: &str) -> Vec<Term> {
    let ends_in = |end: &str| {
        path.strip_suffix(end).is_some_and(|rest| rest.is_empty() || rest.ends_with(' '))
    };
    if ["workshops", "Workshop kind", "meaning Workshop ("].into_iter().any(ends_in) {
        let term = |kind: &WorkshopKind| Term::new(&format!("{kind:?}"), kind.facts().summary);
        return WorkshopKind::ALL.iter().map(term).collect();
    }
    if ends_in("Deaths cause") {
        let term = |cause: Cause| Term::new(&format!("{cause:?}"), sentence(cause.story()));
        return Cause::ALL.map(term).into();
    }
    let goal = path.strip_suffix(" (").and_then(|path| path.rsplit_once(" goals "));
    if let Some((_, name)) = goal {
        let goal = terms_at("goals").into_iter().find(|goal| goal.name == name);
        return goal.as_ref().map(fields_of).unwrap_or_default();
    }
    let (mut terms, mut section) = (Vec::new(), "");
    for line in ReferencePage::Scenario.lines() {
        match line {
            ReferenceLine::Section(name) => section = name,
            ReferenceLine::Term(term, meaning) if section.split(", ").any(ends_in) => {
                let is_field = section.ends_with('(') && term.starts_with(char::is_lowercase);
                terms.push(Term::new(
                    &format!("{term}{}", if is_field { ": " } else { "" }),
                    meaning,
                ));
            }
            ReferenceLine::Term(..) | ReferenceLine::Prose(_) => {}
        }
    }
    terms
}

/// A goal's example has them all.
fn fields_of(goal: &Term) -> Vec<Term> {
    let fields = Walk::new(&goal.example).filter(|&(lexeme, _)| lexeme == Lexeme::Field);
    let term = |(_, name): (_, crate::source::Span)| {
        Term::new(&format!("{}: ", &goal.example[name.range()]), &goal.meaning)
    };
    fields.map(term).collect()
}
