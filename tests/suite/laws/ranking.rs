//! A ranking depends only on what each person handed in.

use std::collections::BTreeMap;

use proptest::{collection::vec, option, prelude::*, sample::select};

use crate::suite::{random::config, sandbox::Sandbox};

/// Each with a spelling of its name that is not its file's.
const CHALLENGES: [(&str, &str); 2] = [("caf\u{e9}", "cafe\u{301}"), ("b-2", "B-2")];
const PEOPLE: [&str; 4] = ["ada", "ada.armok", "Bob", "cy 2"];

/// Each with its status, and with its turns and its size if it passes.
const PROGRAMS: &[(&str, &str, Option<[u64; 2]>)] = &[
    ("+>>mwww", "passed", Some([7, 7])),
    ("+>>mwww-dddddd", "passed", Some([7, 14])),
    ("+><>>mwww", "passed", Some([9, 9])),
    ("+>>mwwmw", "failed", None),
    ("m+>>mwww", "unreadable", None),
];

/// How one solution is handed in.
#[derive(Clone, Debug)]
struct Handing {
    program: usize,
    folder: &'static str,
    is_spelled_otherwise: bool,
    /// What follows the challenge's name. With two, there are two copies.
    endings: Vec<&'static str>,
    /// Files that lie beside it, by what follows the challenge's name.
    beside: Vec<(&'static str, &'static str)>,
}

fn handing() -> impl Strategy<Value = Handing> {
    let endings =
        &[".armok", ".ARMOK", ".df", ".armok.txt", " (1).armok", "-1.armok", " copy.armok", ".txt"];
    let beside = &[
        (".md", "The short way is `+>>mwww`, or +>>mwww without the marks."),
        (".bak", "+>>mwww"),
        (" (2).txt", "My notes."),
        (".png", "\0PNG"),
        (".ron", r#"(version: 1, name: "a", program: Armok("+>>mwww"))"#),
        (" notes.txt", "+>>mwww"),
    ];
    let folder = select(&["", "inner/", "inner/deeper/"][..]);
    (
        0..PROGRAMS.len(),
        folder,
        any::<bool>(),
        vec(select(&endings[..]), 1..3),
        vec(select(&beside[..]), 0..3),
    )
        .prop_map(|(program, folder, is_spelled_otherwise, endings, beside)| Handing {
            program,
            folder,
            is_spelled_otherwise,
            endings,
            beside,
        })
}

/// For each person, what he has for each challenge.
type Class = Vec<Vec<Option<Handing>>>;

fn lay_out(class: &Class, folder_of: impl Fn(usize) -> String) -> Sandbox {
    let sandbox = Sandbox::new();
    for (stem, _) in CHALLENGES {
        let fields = r#"program: Armok("+>>mwww"), cases: [(name: "a", input: "a", output: "a")]"#;
        sandbox.put(&format!("club/{stem}.ron"), format!("(version: 1, name: {stem:?}, {fields})"));
    }
    for (person, handings) in class.iter().enumerate() {
        sandbox.put(&format!("{}/.DS_Store", folder_of(person)), "\0");
        for (handing, (stem, other)) in handings.iter().zip(CHALLENGES) {
            let Some(handing) = handing else { continue };
            let stem = if handing.is_spelled_otherwise { other } else { stem };
            let copies =
                handing.endings.iter().map(|&ending| (ending, PROGRAMS[handing.program].0));
            for (ending, text) in copies.chain(handing.beside.iter().copied()) {
                sandbox
                    .put(&format!("{}/{}{stem}{ending}", folder_of(person), handing.folder), text);
            }
        }
    }
    sandbox
}

/// By person and challenge, the status and the rank, worked out the plain way.
fn expected(class: &Class, by_size: bool) -> BTreeMap<(String, String), (String, Option<u64>)> {
    let scores = |handing: &Option<Handing>| {
        let [turns, size] = PROGRAMS[handing.as_ref()?.program].2?;
        Some(if by_size { [size, turns] } else { [turns, size] })
    };
    let mut all = BTreeMap::new();
    for (person, handings) in PEOPLE.iter().zip(class) {
        for (index, (handing, (stem, _))) in handings.iter().zip(CHALLENGES).enumerate() {
            let status = handing.as_ref().map_or("missing", |handing| PROGRAMS[handing.program].1);
            let rivals = || class.iter().filter_map(|other| scores(&other[index]));
            let rank =
                scores(handing).map(|own| rivals().filter(|&other| other < own).count() as u64 + 1);
            all.insert((person.to_string(), stem.to_owned()), (status.to_owned(), rank));
        }
    }
    all
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn order_repeats_spelling_and_other_files_change_nothing(
        class in vec(vec(option::weighted(0.8, handing()), CHALLENGES.len()), PEOPLE.len()),
        order in Just(vec![0, 1, 2, 3, 0, 2]).prop_shuffle(),
        is_bulk in any::<bool>(),
        by_size in any::<bool>(),
    ) {
        let folder_of = |person: usize| match is_bulk {
            true => format!("in/{}_{person}_assignsubmission_file", PEOPLE[person]),
            false => format!("in/{}", PEOPLE[person]),
        };
        let sandbox = lay_out(&class, folder_of);
        let spelled = |(place, &person): (usize, &usize)| {
            let path = if is_bulk { "in".into() } else { folder_of(person) };
            [path.clone(), format!("./{path}/"), format!("club/../{path}")][place % 3].clone()
        };
        let entries = Vec::from_iter(order.iter().enumerate().map(spelled));
        let mut arguments = vec!["judge", "--json", "--rank-by", if by_size { "size" } else { "turns" }, "club"];
        arguments.extend(entries.iter().map(String::as_str).chain(is_bulk.then_some("--bulk")));
        let report = sandbox.run(&arguments).expect(0, "").json();

        let rows = report["results"].as_array().unwrap();
        let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
        let found = rows.iter().map(|row| {
            ((text(&row["entrant"]), text(&row["challenge"])), (text(&row["status"]), row["rank"].as_u64()))
        });
        let expected = expected(&class, by_size);
        prop_assert_eq!(rows.len(), expected.len());
        prop_assert_eq!(&BTreeMap::from_iter(found), &expected);
        for total in report["totals"].as_array().unwrap() {
            let own = expected.iter().filter(|((person, _), _)| total["entrant"] == **person);
            let ranks = Vec::from_iter(own.filter_map(|(_, (_, rank))| *rank));
            prop_assert!(total["solved"] == ranks.len() && total["sum_of_ranks"] == ranks.iter().sum::<u64>());
        }
    }
}
