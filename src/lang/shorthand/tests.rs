//! What shorthand spells out to, and where its errors are.

use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

use super::*;
use crate::{
    lang::{
        Language::{self, Armok, Sokolang},
        Program,
        sokolang::{Action, Square, Zone, copy_zone, repainted, with_actions},
    },
    source::{Diagnostics, Source},
};

fn source(text: &str) -> Source {
    Source::new("a", &format!("{HEADER}\n{text}"))
}

fn parsed(language: Language, text: &str) -> (Program, Diagnostics) {
    let mut problems = Diagnostics::default();
    (Program::parse(language, &source(text), &mut problems), problems)
}

#[track_caller]
fn spelled(language: Language, text: &str) -> String {
    let plain = Expansion::of(language, &source(text));
    plain.unwrap_or_else(|| panic!("{}", parsed(language, text).1)).text
}

#[track_caller]
fn orders(text: &str) -> String {
    spelled(Armok, text).split_whitespace().collect()
}

/// The text at the place of the first error, or else of the first warning, and its message.
#[track_caller]
fn first_problem(language: Language, text: &str) -> (String, String) {
    let (_, problems) = parsed(language, text);
    let problem = problems
        .first_error()
        .or(problems.iter().next())
        .unwrap_or_else(|| panic!("{text:?} has no problem"));
    let (source, span) = problem.place.as_ref().unwrap();
    (source.slice(*span).into(), problem.message.clone())
}

#[test]
fn only_comments_may_come_before_the_header() {
    for text in ["{shorthand}", "\n // a\n!! b\n!! {shorthand} // c"] {
        assert!(is_used_in(text), "{text}");
    }
    for text in ["", "+{shorthand}", "// {shorthand}", "!! {shorthand}", "{Shorthand}"] {
        assert!(!is_used_in(text), "{text}");
    }
}

#[test]
fn armok_has_counts_groups_and_walks() {
    for (text, wanted) in [
        ("+3m 0d 2[>w<]", "+mmm>w<>w<"),
        ("2[+>m] 2- 0[+]", "+>m+>m--"),
        ("+ 2[2[>]m] {to 1}", "+>>m>>m<<<<"),
        ("+ 3[{to 3} >]", "+>>><><>"),
        ("+ 2[{at 5}] {to 4}", "+<"),
        ("-{at 2} w {to 4} {to 4} +{to 0}", "-w>>+<"),
        ("{def five = 5} +{five}m", "+mmmmm"),
        ("{def go(n) = {n}> {back(n - 1)}} {def back(n) = {n}<} +{go(3)}", "+>>><<"),
    ] {
        assert_eq!(orders(text), wanted, "{text}");
    }
}

#[test]
fn sums_are_worked_out_as_usual() {
    let values = r"{1 + 2 * 3},{(1 + 2) * 3},{-7 / 2},{-7 % 2},{9 - 3 - 2},{2 * -3},{'A'},{'\n'},{'\''},{'\\'},{'é'},{'}'}";
    let text = spelled(Sokolang, &format!("---\na:{values}\n---"));
    assert_eq!(text, "---\na:7,9,-3,-1,4,-6,65,10,39,92,233,125\n---");
}

#[test]
fn a_label_can_be_used_above_its_place_and_counts_what_groups_and_pieces_make() {
    assert_eq!(orders("{let n = last * 2} +{n}m 2[-] {def one = -} {one}{last:}"), "+mmmmmmmm---");
    assert_eq!(orders("-{first:} {first + 1}[+] -{end:}{end}d"), "-++-dddd");
    let text = "{def two = 7,8}\n@*\n---\na:{b},{two},{a:}9\nb:{b:}{a}\n---\n{a}r";
    assert_eq!(spelled(Sokolang, text), "@*\n---\na:1,7,8,9\nb:4\n---\n4r");
}

#[test]
fn a_line_of_definitions_is_no_row_and_each_comment_is_kept_once() {
    let text = "@.\n{let a = 1} {def rows =\n##\n  // of walls {\n#.\n}\n{rows}\n{rows}\n.*\n---\n---\n// {a}\nr";
    assert_eq!(
        spelled(Sokolang, text),
        "@.\n// of walls {\n##\n#.\n##\n#.\n.*\n---\n---\n// {a}\nr"
    );
    let text = "{def p = m // one\n}\n+{p}{p} 2[> !!two!!] 0[!!3!!] // {four}";
    assert_eq!(spelled(Armok, text), "// one\n+mm >>  // {four}\n!!two!!\n!!3!!\n");
}

#[test]
fn each_error_is_at_its_place_in_the_written_text() {
    for (text, place, words) in [
        ("+{nine}m", "nine", "unknown name"),
        ("{def unused = {nine}}", "nine", "unknown name"),
        ("{let a = 1} +{a:}", "a", "given twice"),
        ("{def f(n, n) = m}", "n", "given twice"),
        ("{def f(n) = m} +{f}", "{f}", "takes 1 argument, and is given 0"),
        ("{let a = 1} +{a(2)}m", "{a(2)}", "takes 0 arguments"),
        ("{def f = m} +{f + 1}m", "f", "is a piece"),
        ("{let a = b} {let b = 1}", "b", "not above"),
        ("{def f = {g}} {def g = {f}}", "f", "uses itself"),
        ("{def f = {a:}}", "{a", "inside a piece"),
        ("+2[{a:}]", "{a", "inside a group"),
        ("{a:}+", "{a:}", "has to follow"),
        ("-{to 3}", "{to 3}", "unknown tile"),
        ("{def f = {to 3}} -{f}", "{f}", "unknown tile"),
        ("+{1 - 2}m", "{1 - 2}", "negative"),
        ("+1{2}m", "{2}", "touches"),
        ("+{1}2m", "2", "touches"),
        ("{def f = 2m} +1{f}", "{f}", "touches"),
        ("+{9223372036854775807 + 1}m", "{9223372036854775807 + 1}", "overflows"),
        ("{let a = 1 / 0}", "{let a = 1 / 0}", "division by zero"),
        ("+{1 % 0}m", "{1 % 0}", "division by zero"),
        ("+{to 3\nm", "{", "never closed"),
        ("{def f = m", "{", "never closed"),
        ("+2[m", "[", "never closed"),
        ("{def f = [m} +{f}]", "[", "never closed"),
        ("+m]", "]", "closes no group"),
        ("+m}", "}", "closes nothing"),
        ("+m hello", "h", "unexpected character"),
        ("+m !! d", "!", "unexpected character"),
        ("+m 3", "3", "no order or group follows"),
        ("+3{to 2}", "3", "no order or group follows"),
        ("{let to = 1}", "to", "keyword"),
        ("+{''}m", "'", "one character"),
        ("{later}[+] -{later:}", "+", "depends on a label below"),
        ("3m +", "3m", "comes before any"),
        ("1000001+", "1000001+", "1,000,000 dwarves"),
    ] {
        let (marked, message) = first_problem(Armok, text);
        assert!(marked == place && message.contains(words), "{text}: {message}, at {marked}");
    }
    for (actions, place, words) in [
        ("{0 - 1}r", "{0 - 1}", "negative"),
        ("{1} {2}r", "{2}", "touches"),
        ("{a:}r", "{a:}", "in a stack"),
        ("{to 1}", "{to", "Armok alone"),
        ("{def f = r x} l {f}", "{f}", "unexpected character `x`"),
        ("r // {a}", "// {a}", "line of its own"),
        ("2[r", "2[", "never closed"),
    ] {
        let (marked, message) = first_problem(Sokolang, &format!("@*\n---\n---\n{actions}"));
        assert!(marked == place && message.contains(words), "{actions}: {message}, at {marked}");
    }
}

#[test]
fn what_is_allowed_and_likely_a_slip_is_warned_of() {
    for (language, text, place, words) in [
        (Armok, "{def f = >w} +3{f}", "{f}", "first step"),
        (Armok, "{def f = } +3{f} m", "{f}", "is empty"),
        (Armok, "+ {call} w -{call:}", "{call}", "follows the gap"),
        (Armok, "+ 4 // four\n2m", "4", "follows the gap"),
        (Armok, "+m\n{sub:}- m", "{sub:}", "routine above"),
        (Armok, "{def size = 6+2} +{size}m", "{def size = 6+2}", "not worked out"),
        (Armok, "{def f(m) = m>} +{f(3)}", "m", "never used"),
        (Sokolang, "{def f = r l}\n@*\n---\n---\n+{f}", "{f}", "first step"),
        (Sokolang, "@*\n---\na:1,7{x:}\n---\nr", "{x:}", "no value follows"),
        (Sokolang, "{let n = 1} go\n@*\n---\n---\nr", "go", "a row of the map"),
    ] {
        let (marked, message) = first_problem(language, text);
        assert!(marked == place && message.contains(words), "{text}: {message}, at {marked}");
        assert_eq!(parsed(language, text).1.errors(), 0);
    }
    assert!(
        parsed(Armok, "{def f = [>w]} {def g = m} {def n = 3 } +3{f} 3{g} {n}[{f}] -{a:} -{b:}")
            .1
            .is_empty()
    );
    assert!(parsed(Sokolang, "{def f = AB}\n@{f}*\n---\na:{1}\n---\nr").1.is_empty());
}

#[test]
fn a_missing_brace_is_one_error_at_the_brace_that_it_should_close() {
    for text in ["{def f = m\n{def g = {f}}\n+{g}", "{let f = 3\n+>>m"] {
        let (_, problems) = parsed(Armok, text);
        assert_eq!(problems.first_error().unwrap().in_short(), "a:2:1: this `{` is never closed");
        assert_eq!(problems.errors(), 1, "{problems}");
    }
}

#[test]
fn an_order_is_placed_at_what_was_written_for_it_outside_any_def() {
    let places = |language, text| {
        let (program, _) = parsed(language, text);
        Vec::from_iter(
            program.instructions().map(|(_, span)| program.source().slice(span).to_owned()),
        )
    };
    assert_eq!(
        places(Armok, "{def f = dw} +2m {1}< 2[>] {f} {to 3}"),
        ["2m", "2m", "{1}<", ">", ">", "{f}", "{f}", "{to 3}"]
    );
    assert_eq!(
        places(Sokolang, "@*\n---\n---\n{def f = 2[r] l} +{12}u {f}"),
        ["+{12}u", "{f}", "{f}"]
    );
}

#[test]
fn what_would_be_too_large_or_too_slow_is_refused() {
    let doublings = |leaf: &str| {
        let pieces = (1..60).map(|n| format!("{{def p{n} = {{p{0}}}{{p{0}}}}}", n - 1));
        format!("{{def p0 = {leaf}}} {} +{{p59}}", String::from_iter(pieces))
    };
    for text in ["+9999999999m", "+9999[9999[9999[m]]]", "+{to 9223372036854775807}"] {
        assert!(first_problem(Armok, text).1.contains("limit of 16 MiB"), "{text}");
    }
    for leaf in ["m", ""] {
        assert!(first_problem(Armok, &doublings(leaf)).1.contains("100,000,000 steps"));
    }
    assert_eq!(orders("+ 18446744073709551615[ 0m {to 1} ]"), "+");
}

#[test]
fn long_lines_of_names_and_deep_groups_take_no_stack() {
    let lets = String::from_iter((1..50_000).map(|n| format!("{{let a{n} = a{} + 0}}", n - 1)));
    let pieces = String::from_iter((1..50_000).map(|n| format!("{{def p{} = {{p{n}}}}}", n - 1)));
    let groups = ["[".repeat(50_000), "]".repeat(50_000)].join("{p0}");
    let text = format!("{lets}{pieces}{{def p49999 = {{a49999}}m}} -+{{a0:}}{groups}");
    assert_eq!(orders(&text), "-+mm");
}

#[test]
fn rewriting_a_zone_leaves_the_definitions_as_they_are() {
    let text =
        "{shorthand}\n{def go =\nr\n}\n@.*\n---\nk:{a:}1\n---\n{go} {def back =\nl} {back}\n// end";
    assert_eq!(
        with_actions(text, &[Action::Wait]),
        "{shorthand}\n{def go =\nr\n}\n@.*\n---\nk:{a:}1\n---\n{def back =\nl}\nw\n// end\n"
    );
    assert_eq!(repainted(text, &[(1, 0, Square::Wall)]), Some(text.replace("@.*", "@#*")));
    let mut copy = text.to_owned();
    copy_zone(&mut copy, Zone::Stacks, "@.*\n---\nk:1\n---\n");
    assert_eq!(copy, text);
    copy_zone(&mut copy, Zone::Map, "@*\n---\n---\n");
    assert_eq!(copy, text.replace("@.*", "@*"));
    let mut plain = String::from("@*\n---\n---\nw");
    copy_zone(&mut plain, Zone::Map, text);
    assert_eq!(plain, "@.*\n---\n---\nw");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_read_and_has_all_its_places_inside_it(
        words in vec(select(&[
            "{", "}", "{def ", "{let ", "a", "b", "{a}", "{b(1)}", "{a:}", "{def a = ", "{def b(a) = ", "=", "(", ")", ",",
            "'", "é", "\u{feff}", "2", "{2}", "+", "-", "m", "d", "[", "]", "{to 2}", "\n", "\n---\n", "//", "!!", "@*", "k:", " ",
        ][..]), 0..14),
        language in select(&[Armok, Sokolang][..]),
    ) {
        let (program, problems) = parsed(language, &words.concat());
        let text = program.source().text();
        let places = problems.iter().filter_map(|problem| Some(problem.place.as_ref()?.1));
        for span in places.chain(program.instructions().map(|(_, span)| span)) {
            prop_assert!(text.get(span.range()).is_some(), "{span:?}");
        }
        let syntax = crate::analysis::Syntax::Program(language);
        prop_assert_eq!(syntax.kinds(text).len(), text.len());
        crate::analysis::counts(language, program.source());
        let read = Shorthand::read(language, program.source(), &mut Diagnostics::default());
        for (offset, _) in text.char_indices() {
            crate::analysis::Explanation::at(language, program.source(), offset);
            crate::analysis::is_in_braces(&read, program.source(), offset);
        }
    }
}

#[test]
fn a_copied_zone_keeps_its_comments_and_each_label_stays_with_its_value() {
    let program = |map: &str, stacks: &str| {
        format!("{{shorthand}}\n{{let two = 2}}\n// ours\n{map}\n---\n{stacks}\n---\n{{x}}r{{y}}l")
    };
    let ours = program("@Ak*", "k:{two}\n// top first\na:{x:}5, {y:}7");
    let copied = |zone, map: &str, stacks: &str| {
        let mut copy = ours.clone();
        copy_zone(&mut copy, zone, &format!("{map}\n---\n{stacks}\n---\n"));
        copy
    };
    assert_eq!(copied(Zone::Map, "@Ak*\n#", ""), ours.replace("@Ak*", "@Ak*\n#"));
    for (theirs, stacks) in [
        ("k:2\na:5, 7,9", "k:{two}\n// top first\na:{x:}5, {y:}7,9"),
        ("k:2\na:5, 6, 7", "k:{two}\n// top first\na:{x:}5, 6, {y:}7"),
        ("a:1,5,7\nk:2", "a:1,{x:}5,{y:}7\n// top first\nk:2"),
        ("k:2\na:4", "k:{two}\n// top first\na:{x:}4\n{let y = 2}"),
    ] {
        assert_eq!(copied(Zone::Stacks, "@Ak*", theirs), program("@Ak*", stacks));
    }
}
