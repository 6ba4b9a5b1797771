use proptest::prelude::*;

use super::*;
use crate::{
    scenario::{Loader, built_in_scenarios},
    source::Reach,
};

fn address_of(text: &str) -> String {
    Link { text: text.into(), ..Link::default() }.address(None).unwrap()
}

fn complaint(address: &str) -> String {
    address.parse::<Link>().unwrap_err().message
}

proptest! {
    #[test]
    fn every_link_reads_back_as_it_was(
        text in "[^\0]*",
        program: Option<bool>,
        case: Option<String>,
        input: Option<String>,
        seed: Option<i64>,
        turn: Option<u64>,
        is_embedded: bool,
    ) {
        let program = program.map(|_| text.to_uppercase());
        let link = Link { text, program, case, input, seed: seed.map(Seed), turn: turn.map(Turn), is_embedded };
        let address = link.address(Some("https://example.org/a?b=c#old")).unwrap();
        prop_assert!(address.starts_with("https://example.org/a?b=c#v1.") && address.is_ascii());
        prop_assert_eq!(address.parse::<Link>().unwrap(), link);
    }

    #[test]
    fn no_text_makes_the_reader_panic(text in "#v[0-9]?\\.[A-Za-z0-9_=&%é -]{0,40}") {
        if let Err(error) = text.parse::<Link>() {
            prop_assert!(error.message.contains("link"));
        }
    }
}

#[test]
fn a_link_that_is_cut_anywhere_says_so() {
    for text in ["+>>mw".to_owned(), crate::scenario::template(crate::lang::Language::Armok, "a")] {
        let address = address_of(&text);
        for length in 1..address.len() {
            assert!(complaint(&address[..length]).contains("cut short"), "{}", &address[..length]);
        }
    }
}

#[test]
fn line_breaks_padding_and_unknown_options_do_no_harm() {
    let address = address_of("+>>mw<<");
    let (start, rest) = address.split_at(7);
    for changed in [format!(" {start}\r\n {rest}\n"), format!("{start}%20{rest}==&utm_source=%ff&")]
    {
        assert_eq!(changed.parse::<Link>().unwrap(), address.parse().unwrap());
    }
}

#[test]
fn each_kind_of_damage_is_named() {
    let good = address_of("+");
    for (address, wanted) in [
        (good.replace("#v1.", "#v2."), "version 2, from a newer"),
        (good.replace("#v1.", "#v99999999999."), "from a newer"),
        (format!("{good})"), "`)` has no place"),
        ("#v1.____".into(), "does not unpack"),
        (address_of("+\0"), "text in UTF-8"),
        (format!("{good}&turn=-1"), "`turn` has to be a number"),
        (format!("{good}&input=%ff"), "`input` has to be percent-encoded"),
        ("https://example.org/a.ron".into(), "no link"),
    ] {
        assert!(complaint(&address).contains(wanted), "{address}: {}", complaint(&address));
    }
}

#[test]
fn a_link_to_a_built_in_scenario_holds_all_of_it() {
    for path in built_in_scenarios() {
        let scenario = Loader::new(Reach::OwnFolder).open_built_in(path).unwrap();
        let link = Link::to(&scenario).unwrap();
        let linked = Loader::new(Reach::OwnFolder).open_link(&link).unwrap();
        assert_eq!(*linked.document, scenario.self_contained().unwrap(), "{path}");
        assert_eq!(Link::to(&linked).unwrap(), link, "{path}");
    }
}
