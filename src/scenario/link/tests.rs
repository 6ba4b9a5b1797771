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

fn ways_to_travel(address: &str) -> Vec<String> {
    let html = address.replace('&', "&amp;");
    let encoded = |text: &str| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
    let (site, rest) = address.split_once("#v1.").unwrap();
    let lines = rest.as_bytes().chunks(17).map(|line| str::from_utf8(line).unwrap());
    vec![
        html.replace('&', "&amp;"),
        address.replace('&', "&#38;").replace('=', "&#x3D;"),
        address.replace('&', r"\u0026"),
        address.replace('&', r"\&").replace('_', r"\_").replace('#', r"\#"),
        format!("{site}#v1.{}", encoded(rest)),
        format!("{site}#v1.{}", encoded(&encoded(rest))),
        format!("https://example.org/leave?to={}&sa=D", encoded(&html)),
        format!("<a href=\"{html}\">it</a> &amp; more"),
        format!("&lt;{html}&gt;"),
        format!("<{address}>"),
        format!("<{address}|mine>"),
        format!("[{address}]({address})"),
        format!("It is [here]({address}), I think."),
        format!("(see {address})."),
        format!("“{address}”"),
        format!("**{address}**"),
        format!("{address}."),
        format!("Here: {address}\r\n\r\nThanks, Kib"),
        format!("> {site}#v1.{}\r\n", Vec::from_iter(lines).join("\r\n> ")),
        html,
    ]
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
        let link = Link { text, program, case, input, seed: seed.map(Seed), turn: turn.map(Turn), is_embedded, ..Link::default() };
        let address = link.address(Some("https://example.org/a?b=c#old")).unwrap();
        prop_assert!(address.starts_with("https://example.org/a?b=c#v1.") && address.is_ascii());
        prop_assert!(address.ends_with(|symbol: char| symbol.is_ascii_alphanumeric()));
        for travelled in ways_to_travel(&address) {
            let read = travelled.parse::<Link>().map_err(|error| error.message);
            prop_assert_eq!(read.map(|read| Link { ambiguities: Vec::new(), ..read }), Ok(link.clone()), "{}", travelled);
        }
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
fn what_has_two_readings_is_never_decided_in_silence() {
    let good = address_of("+");
    for (options, input, warning) in [
        ("&input=a%26seed%3D1%2E", Some("a&seed=1."), None),
        ("&input=f(a.b)", Some("f(a.b)"), None),
        ("%26input=a&embed.", Some("a"), None),
        ("&input=Hi.", Some("Hi"), Some("`.` at the link's end")),
        ("&input=Hi there", Some("Hi there"), Some("after a space")),
        ("&input=H\ni", Some("Hi"), Some("line break")),
        ("&input=Hi\nBest, Kib", Some("Hi"), Some("`Best, Kib` at the link's end")),
        ("&inptu=Hi", None, Some("`inptu` is unknown")),
    ] {
        let link: Link = format!("{good}{options}").parse().unwrap();
        assert_eq!(link.input.as_deref(), input, "{options}");
        assert_eq!(
            link.ambiguities.len(),
            warning.iter().len(),
            "{options}: {:?}",
            link.ambiguities
        );
        assert!(
            warning.is_none_or(|warning| link.ambiguities[0].contains(warning)),
            "{:?}",
            link.ambiguities
        );
    }
}

#[test]
fn a_file_is_a_link_unless_it_only_mentions_one() {
    let link = format!("https://example.org/{}", address_of("+"));
    for (name, text, is_link) in [
        ("a.armok", format!("\n{link}\n"), true),
        ("a.ron", format!("({link})"), true),
        ("a.txt", format!("Here is mine: {link}\n\nKib"), true),
        ("a.url", format!("[InternetShortcut]\nURL={link}\n"), true),
        ("a.txt", format!("// From {link}\n+>"), false),
        ("a.txt", format!("//{link}\n+>"), false),
        ("a.txt", format!("+>>mw//{link}"), false),
        ("a.txt", format!("(version:1,description:\"{link}\")"), false),
        ("a.sok", format!("From {link}\n\n#####\n#@$.#\n#####"), false),
    ] {
        let found = Link::in_file(&Source::new(name, &text)).unwrap();
        assert_eq!(found.is_some(), is_link, "{text}");
    }
}

#[test]
fn each_kind_of_damage_is_named() {
    let good = address_of("+");
    for (address, wanted) in [
        (good.replace("#v1.", "#v2."), "version 2, from a newer"),
        (good.replace("#v1.", "#v99999999999."), "from a newer"),
        (format!("{good})a"), "`)` has no place"),
        (format!("{good}&turn=3.5"), "`turn` has to be a number"),
        (format!("{good}&progr"), "cut short"),
        (good.clone() + &"&a=b".repeat(101), "limit of 100 options"),
        (format!("{good}?seed=1"), "`seed` has no plain `&`"),
        (format!("{good} seed=1"), "`seed` has no plain `&`"),
        (format!("{good}&input=a;program=AA"), "`program` has no plain `&`"),
        (format!("{good}&input=a%26program=AA"), "`program` has no plain `&`"),
        (format!("{good}&nbsp;program=AA"), "`program` has no plain `&`"),
        (format!("<{good}>&program=AA"), "`program` has no plain `&`"),
        (format!("{good}&seed=1\n{good}&seed=2"), "more than one link"),
        (format!("[{good}]({})", address_of("+>")), "more than one link"),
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

#[test]
fn a_packs_address_keeps_any_name_of_a_challenge() {
    for stem in ["q&a", "100%", "%26", "a b.c", "seed=3", "café_", "#v1.", "(x)"] {
        let hosted = Some(PackAddress { name: "a".into(), stem: Some(stem.into()) });
        let link = Link { hosted, turn: Some(Turn(3)), has_panels: true, ..Link::default() };
        assert_eq!(link.address(None).unwrap().parse::<Link>().unwrap(), link, "{stem}");
    }
}
