//! The questions about one text.

use super::{TokenKind::*, *};
use crate::{
    lang::Language,
    scenario::Loader,
    sim::Turn,
    source::{Folder, Reach, Source},
};

/// The pieces of `text` that are no comment, each with its kind.
fn pieces(syntax: Syntax, text: &str) -> Vec<(&str, TokenKind)> {
    let (mut pieces, mut rest) = (Vec::new(), text);
    for alike in syntax.kinds(text).chunk_by(|a, b| a == b) {
        let (piece, after) = rest.split_at(alike.len());
        pieces.push((piece, alike[0]));
        rest = after;
    }
    pieces.retain(|&(_, kind)| kind != Comment);
    pieces
}

#[test]
fn an_order_in_a_comment_is_not_coloured() {
    assert_eq!(
        pieces(Syntax::Program(Language::Armok), "+<> !!dém!! mm // w\nd"),
        [("+", Structure), ("<>", Walk), ("mm", Mine), ("d", Haul)]
    );
}

#[test]
fn a_letter_of_sokolang_has_the_kind_that_its_zone_gives_it() {
    let pieces = pieces(Syntax::Program(Language::Sokolang), "w\n---\nw:1\n---\nw");
    assert_eq!(pieces, [("w", Crate), ("w", Crate), ("1", Value), ("w", Work)]);
}

#[test]
fn a_broken_world_is_coloured_up_to_its_error() {
    assert_eq!(
        pieces(Syntax::World, "if x > 1 then {sto"),
        [
            ("if", Keyword),
            ("x", Variable),
            (">", Other),
            ("1", Number),
            ("then", Keyword),
            ("{sto", Invalid)
        ]
    );
}

#[test]
fn each_routine_is_numbered_and_only_a_long_stretch_is_counted() {
    let text = "+mmm >>\n>> // + mmmm\n-dd!!d!!dd";
    let counts = counts(Language::Armok, &Source::new("", text))
        .into_iter()
        .map(|count| (&text[count.span.range()], count.number));
    assert_eq!(Vec::from_iter(counts), [("+", 1), (">>\n>>", 4), ("-", 2)]);
}

/// What is said of the instruction before the `|`, with a budget of this many orders.
fn first_run(name: &str, marked: &str, orders: u64) -> String {
    let source = Source::new(name, &marked.replace('|', ""));
    let scenario = Loader::new(Reach::default()).load(&source, Folder::Nowhere).unwrap();
    let instruction = instruction_at(&scenario.program, marked.find('|').unwrap()).unwrap();
    let setup = scenario.setup_of(None).unwrap();
    let mut search = FirstRunSearch::new(setup, &[], instruction, Turn(u64::MAX), orders).unwrap();
    std::iter::repeat_with(|| search.step()).flatten().next().unwrap().to_string()
}

#[test]
fn a_first_run_tells_how_things_stand_after_the_instruction() {
    let mined = first_run("a.armok", "+>>mm|m", 100);
    assert_eq!(mined, "Turn 4: dwarf 1 is on tile 3 with 2 rocks.");
    let counted = first_run("a.soko", "@...*\n---\n---\nw2r|r", 100);
    assert!(counted.starts_with("Turns 2 to 3: the player is at (2, 0)"), "{counted}");
}

#[test]
fn an_order_that_nobody_carries_out_is_never_reached() {
    assert_eq!(first_run("a.armok", "+> -m|", 100), "The run ends before it gets to the cursor.");
}

#[test]
fn the_search_in_an_endless_run_ends_with_its_budget() {
    let said = first_run("a.soko", "@.#*\n---\n---\nrl0[w|]", 100);
    assert!(said.starts_with("The run has not got to the cursor by turn"), "{said}");
}

#[test]
fn in_shorthand_a_first_run_goes_to_the_end_of_what_is_written_there() {
    let mined = first_run("a.armok", "{shorthand}\n+>> 42m| d", 100);
    assert!(
        mined.starts_with("Turns 3 to 44: dwarf 1 is on tile 3 with") && mined.contains("42"),
        "{mined}"
    );
    let piece =
        first_run("a.soko", "{shorthand}\n{def f = +d 2r +u}\n@...*\n---\n---\nw {f}| r", 100);
    assert!(piece.starts_with("Turns 2 to 3: the player is at (2, 0)"), "{piece}");
}

#[test]
fn shorthand_has_its_own_colours_and_shows_what_its_numbers_come_to() {
    let text = "{shorthand}{let n = 2 * end}+{n}m -{end:}";
    let syntax = Syntax::Program(Language::Armok);
    let named =
        pieces(syntax, text).into_iter().filter(|(_, kind)| [Keyword, Name, Mine].contains(kind));
    assert_eq!(
        Vec::from_iter(named),
        [
            ("shorthand", Keyword),
            ("let", Keyword),
            ("n", Name),
            ("end", Name),
            ("n", Name),
            ("m", Mine),
            ("end", Name)
        ]
    );
    let counts = counts(Language::Armok, &Source::new("", text));
    let counts = counts.into_iter().map(|count| (&text[count.span.range()], count.number));
    assert_eq!(Vec::from_iter(counts), [("n", 4), ("+", 1), ("{n}", 4), ("-", 2)]);
}
