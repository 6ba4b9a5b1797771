//! The reference and the paths that lead to its sections, held against what serde reads as a `Document`.

use std::collections::BTreeSet;

use ron::{Error, extensions::Extensions};

use crate::{
    analysis::{
        ReferencePage,
        file::fields::{Term, terms_at},
    },
    scenario::{Document, Lexer},
};

/// What serde would accept at the end of a text.
#[derive(Default)]
struct Accepted {
    /// Each field with its colon, or each choice.
    names: BTreeSet<String>,
    /// The struct that the fields belong to.
    owner: Option<String>,
}

/// serde lists what it knows when it meets a name that it does not know.
fn accepted_after(start: &str) -> Accepted {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let error = options.from_str::<Document>(&format!("{start}unknown: 1")).unwrap_err();
    let (names, suffix, owner) = match error.code {
        Error::NoSuchStructField { expected, outer, .. } => (expected, ":", outer),
        Error::NoSuchEnumVariant { expected, .. } => (expected, "", None),
        // After a bracket, this error is about the bracket and not about the name.
        Error::ExpectedBoolean if start.ends_with(':') => (&["true", "false"][..], "", None),
        _ => return Accepted::default(),
    };
    Accepted { names: names.iter().map(|name| format!("{name}{suffix}")).collect(), owner }
}

fn offered_after(start: &str) -> Vec<Term> {
    let mut lexer = Lexer::new(start);
    lexer.by_ref().for_each(drop);
    terms_at(&lexer.path())
}

/// The start of a scenario's text for each place that serde can reach, also for those with no names.
fn every_place() -> Vec<String> {
    let (mut places, mut waiting) = (Vec::new(), vec![String::from("(")]);
    while let Some(start) = waiting.pop() {
        for name in accepted_after(&start).names {
            let openings: &[&str] = match name.as_str() {
                "true" | "false" => &[],
                field if field.ends_with(':') => &["", "(", "[", "[(", "{\"key\": "],
                _ => &["(", "((", "(["],
            };
            waiting.extend(openings.iter().map(|opening| format!("{start}{name}{opening}")));
        }
        places.push(start);
    }
    places
}

fn names_of(terms: &[Term]) -> BTreeSet<String> {
    let name =
        |term: &Term| if term.is_field() { term.example.clone() } else { term.name().into() };
    terms.iter().map(name).collect()
}

#[test]
fn each_place_offers_the_very_fields_and_choices_that_serde_accepts() {
    let places = every_place();
    assert!(places.contains(&"(cases:[(goals:[Deaths(count:AtMost(".into()));
    for start in places {
        assert_eq!(names_of(&offered_after(&start)), accepted_after(&start).names, "after {start}");
    }
}

#[test]
fn each_term_of_the_reference_is_offered_somewhere() {
    let offered = Vec::from_iter(every_place().iter().flat_map(|start| offered_after(start)));
    let is_offered = |&(written, meaning): &(&str, &str)| {
        offered.iter().any(|term| term.example == written && term.meaning == meaning)
    };
    let unused = ReferencePage::Scenario.terms(None).filter(|term| !is_offered(term));
    assert_eq!(Vec::from_iter(unused), []);
}

#[test]
fn a_structs_name_or_a_some_before_its_bracket_changes_no_offer() {
    let mut owners = BTreeSet::new();
    for start in every_place() {
        let Accepted { names, owner: Some(owner) } = accepted_after(&start) else { continue };
        let before = start.strip_suffix('(').unwrap();
        // A goal has its name in any case.
        if before.ends_with(&owner) {
            continue;
        }
        for spelling in [format!("{before}{owner}("), format!("{before}Some((")] {
            assert_eq!(names_of(&offered_after(&spelling)), names, "after {spelling}");
        }
        owners.insert(owner);
    }
    assert!(owners.contains("Scenario") && owners.contains("SeedRange"), "{owners:?}");
}
