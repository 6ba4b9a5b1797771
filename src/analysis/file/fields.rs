//! The fields and choices that can stand at a place in a scenario.

use crate::{
    analysis::reference::ReferencePage,
    lang::WorkshopKind,
    scenario::{
        Inside::{self, Field, List, Struct, Variant},
        Lexeme, Lexer,
    },
    sim::armok::Cause,
    source::sentence,
};

/// A field, or a choice.
pub struct Term {
    /// A choice with what it holds, or a field with its colon.
    pub example: String,
    pub meaning: String,
}

impl Term {
    fn new(example: &str, meaning: &str) -> Self {
        Self { example: example.into(), meaning: meaning.into() }
    }

    pub fn name(&self) -> &str {
        self.example.split(['(', ':']).next().unwrap_or_default()
    }

    pub fn is_field(&self) -> bool {
        self.example.ends_with(':')
    }
}

/// The terms that the loader accepts at the end of `path`. A test holds them against `Document`.
pub fn terms_at(path: &[Inside]) -> Vec<Term> {
    match path {
        [Struct] => section("Scenario"),
        [.., Field("cases"), List, Struct] => section("Case"),
        [.., Field("challenge"), Struct] => section("Challenge"),
        [.., Field("palette"), List, Struct] => section("Entry"),
        [.., Field("limits" | "par"), Struct] => section("Limits"),
        [.., Field("seeds"), Struct] => section("SeedRange"),
        [.., Field("area"), Struct] => section("Region"),
        [.., Field("goals"), List, Variant(goal)] => fields_of_goal(goal),
        [.., Field("program" | "starter")]
        | [.., Field("also_solved_by" | "not_solved_by"), List] => section("ProgramText"),
        [.., Field("oracle")] => ["ProgramText", "Oracle"].into_iter().flat_map(section).collect(),
        [.., Field("goals"), List] => section("Goal"),
        [.., Field("count")] => section("Amount"),
        [.., Field("rules")] => section("Rules"),
        [.., Field("end")] => section("End"),
        [.., Field("hidden")] => section("Hidden"),
        [.., Field("editable"), List] => section("Zone"),
        [.., Field("palette"), List, Field("kind")] => section("Kind"),
        [.., Field("meaning")] => section("Meaning"),
        [.., Field("meaning"), Variant("Deadly")] => section("Hazard"),
        [.., Field("look")] => section("Look"),
        [.., Field("workshops"), List]
        | [.., Field("meaning"), Variant("Workshop")]
        | [.., Variant("Workshop"), Field("kind")] => WorkshopKind::ALL
            .iter()
            .map(|kind| Term::new(&format!("{kind:?}"), kind.facts().summary))
            .collect(),
        [.., Variant("Deaths"), Field("cause")] => Cause::ALL
            .map(|cause| Term::new(&format!("{cause:?}"), &sentence(cause.story())))
            .into(),
        _ => Vec::new(),
    }
}

fn section(heading: &str) -> Vec<Term> {
    let terms = ReferencePage::Scenario.terms(Some(heading));
    terms.map(|(example, meaning)| Term::new(example, meaning)).collect()
}

/// A goal's example in the reference has all its fields.
fn fields_of_goal(name: &str) -> Vec<Term> {
    let goal = section("Goal").into_iter().find(|goal| goal.name() == name);
    let Some(Term { example, meaning }) = goal else { return Vec::new() };
    let names = Lexer::new(&example).filter(|&(lexeme, _)| lexeme == Lexeme::Field);
    names.map(|(_, name)| Term::new(&format!("{}:", &example[name.range()]), &meaning)).collect()
}
