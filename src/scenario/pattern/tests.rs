use std::collections::{BTreeMap, BTreeSet};

use proptest::{prelude::*, test_runner::RngSeed};

use super::*;

fn parse(text: &str) -> Result<Pattern, Diagnostic> {
    Pattern::parse(&Source::new("p", text), &mut Budget::default())
}

fn texts(pattern: &str, first: i64, count: usize) -> Vec<String> {
    let pattern = parse(pattern).unwrap();
    (first..=i64::MAX).take(count).map(|seed| pattern.text_for(Seed(seed))).collect()
}

/// A pattern with its texts, worked out the plain way.
fn small_pattern() -> impl Strategy<Value = (String, BTreeSet<String>)> {
    let joined = |a: &BTreeSet<String>, b: &BTreeSet<String>| {
        BTreeSet::from_iter(a.iter().flat_map(|a| b.iter().map(move |b| format!("{a}{b}"))))
    };
    let leaves =
        vec![("a", vec!["a"]), ("[ab]", vec!["a", "b"]), ("[bé]", vec!["b", "é"]), ("", vec![""])];
    let leaf = prop::sample::select(leaves)
        .prop_map(|(text, all)| (text.to_owned(), all.into_iter().map(String::from).collect()));
    leaf.prop_recursive(3, 8, 2, move |inner| {
        (inner.clone(), inner, 0..5).prop_map(move |((a, of_a), (b, of_b), kind)| match kind {
            0 => (format!("({a})({b})"), joined(&of_a, &of_b)),
            1 => (format!("(?:{a}|{b})"), &of_a | &of_b),
            2 if of_a.len() < 6 => {
                let twice = joined(&of_a, &of_a);
                (format!("({a}){{2,3}}"), &twice | &joined(&twice, &of_a))
            }
            3 => (
                format!("({a}){{0,2}}"),
                &(&of_a | &joined(&of_a, &of_a)) | &[String::new()].into(),
            ),
            _ => (format!("({a}){{1,2}}"), &of_a | &joined(&of_a, &of_a)),
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_n_seeds_in_a_row_give_each_of_n_texts_once((pattern, all) in small_pattern(), first in prop_oneof![-9..9_i64, Just(i64::MIN), any::<i32>().prop_map(i64::from)]) {
        prop_assume!(all.len() < 5000);
        let mut drawn = texts(&pattern, first, all.len());
        drawn.sort();
        prop_assert_eq!(drawn, Vec::from_iter(all));
    }
}

#[test]
fn lengths_are_spread_evenly_and_have_both_ends() {
    for (pattern, first, ends) in [
        ("[a-z]{1,20}", 1, (1, 20)),
        ("[a-z]{1,20}", -7777, (1, 20)),
        ("[0-9]{0,3}", 1, (0, 3)),
        ("[ab]{0,1000}", 5050, (0, 1000)),
        ("a{0,1000}", 0, (0, 1000)),
    ] {
        let lengths = Vec::from_iter(texts(pattern, first, 200).iter().map(String::len));
        assert_eq!((lengths.iter().min(), lengths.iter().max()), (Some(&ends.0), Some(&ends.1)));
        let shorter_half = lengths.iter().filter(|&&length| 2 * length < ends.0 + ends.1).count();
        assert!(ends.1 == 3 || (95..=105).contains(&shorter_half), "{pattern}: {shorter_half}");
    }
}

#[test]
fn every_place_of_a_long_text_varies() {
    let mut counts = BTreeMap::new();
    for text in texts("[0-9]{40}", 1, 1000) {
        text.char_indices().for_each(|key| *counts.entry(key).or_insert(0) += 1);
    }
    assert!(
        counts.len() == 400 && counts.values().all(|count| (60..140).contains(count)),
        "{counts:?}"
    );
}

#[test]
fn the_spelling_of_a_pattern_makes_no_difference() {
    for (one, other) in [
        (r"^\d{1,30}$", "[[:digit:]][0-45-9]{0,29}"),
        (".[^a]", "[ -~][ -~--a]"),
        ("[\u{d7ff}-\u{e000}]", "\u{d7ff}|\u{e000}"),
    ] {
        assert_eq!(texts(one, 1, 100), texts(other, 1, 100));
    }
}

#[test]
fn errors_point_into_the_pattern() {
    for (pattern, column, words) in [
        ("ab+", 3, "{1,10}"),
        ("a{2,}", 2, "{2,10}"),
        ("a(b", 2, "unclosed group"),
        (r"a\pL", 2, "Unicode class"),
        ("(?i)a", 1, "no flag"),
        ("[^ -~]", 1, "no text"),
        ("a{1001}", 1, "1,000 characters"),
        ("((){9999}){99999}", 1, "4,000,000 steps"),
        ("[ab]{0,40}a[ab]{40}", 1, "4,000,000 steps"),
    ] {
        let text = parse(pattern).unwrap_err().render(false);
        assert!(text.contains(&format!("p:1:{column}")) && text.contains(words), "{text}");
    }
}

#[test]
fn a_word_with_a_letter_somewhere_in_it_is_cheap() {
    let mut budget = Budget::default();
    let pattern =
        Pattern::parse(&Source::new("p", "[a-z]{0,15}e[a-z]{0,15}"), &mut budget).unwrap();
    assert!(budget.spent() < 50_000, "{}", budget.spent());
    assert_eq!(pattern.extreme_lengths(), [1, 31]);
    for pattern in
        [".{0,12}a.{0,12}b.{0,12}", "[a-z]{3,40}the[a-z]{3,40}", r"(\w{1,8} ){0,4}e\w{0,20}"]
    {
        assert!(parse(pattern).is_ok(), "{pattern}");
    }
    let spelled_out = format!("{0}e{0}", "[a-z]?".repeat(7));
    assert_eq!(texts("[a-z]{0,7}e[a-z]{0,7}", 1, 500), texts(&spelled_out, 1, 500));
}

#[test]
fn a_choice_is_taken_only_by_a_text_that_can_go_through_it_to_the_end() {
    for (pattern, texts, untaken) in [
        ("END|[0-9]{1,6}", &["1", "EN", "ENDS"][..], &["END"][..]),
        ("(a|ab)(c|d)", &["abc"], &["a", "d"]),
        ("(a|b|){2}", &["ab"], &[""]),
        ("(a|[ab])x", &["ax"], &[]),
    ] {
        let mut choices = Choices::of(pattern).unwrap();
        texts.iter().for_each(|text| choices.take(text));
        let left = Vec::from_iter(choices.untaken().iter().map(|span| &pattern[span.range()]));
        assert_eq!(left, untaken, "{pattern}");
    }
}
