//! What holds for every shipped scenario, and for writing scenarios back.

use std::sync::atomic::AtomicBool;

use proptest::{collection::vec, option, prelude::*, sample::select, test_runner::RngSeed};

use super::*;
use crate::{
    lang::{Rules, sokolang::Zone},
    sim::{End, Turn},
    source::{Diagnostics, Reach},
    terrain::{Entry, Look, Meaning, Region},
};

fn shipped() -> impl Iterator<Item = Scenario> {
    built_in_scenarios()
        .into_iter()
        .map(|path| Loader::new(Reach::OwnFolder).open_built_in(path).unwrap())
}

fn verdicts(scenario: &Scenario) -> impl Iterator<Item = Verdict> {
    scenario.cases().iter().map(|case| scenario.judge(case, &AtomicBool::new(false)))
}

#[test]
fn the_order_of_entities_in_storage_changes_nothing() {
    for scenario in shipped() {
        let [mut plain, mut shuffled] =
            [(); 2].map(|()| scenario.start(scenario.cases().first()).unwrap());
        while plain.is_before(Turn(1000)) {
            let next = plain.turn() + 3;
            shuffled.shuffle_storage(next.0);
            plain.advance_to(next);
            shuffled.advance_to(next);
            assert_eq!(plain.fingerprint(), shuffled.fingerprint(), "{}", scenario.file.name());
        }
    }
}

#[test]
fn every_starter_fails_and_every_par_can_be_met() {
    let challenges: Vec<_> = shipped().filter(|scenario| scenario.starter.is_some()).collect();
    assert!(challenges.len() >= 24);
    for scenario in challenges {
        let (name, challenge) =
            (scenario.file.name(), scenario.document.challenge.as_ref().unwrap());
        assert!(
            !verdicts(&scenario.with_program(scenario.starter.clone().unwrap()).unwrap())
                .all(|verdict| verdict.passed()),
            "{name}"
        );
        let reference =
            verdicts(&scenario).map(|verdict| verdict.measures).reduce(Measures::worst).unwrap();
        assert!(
            Measure::ALL.into_iter().all(|measure| challenge
                .par
                .get(measure)
                .is_none_or(|par| reference.get(measure) <= par)),
            "{name}"
        );
        assert!(
            !challenge.hints.is_empty() && scenario.cases().iter().all(|case| case.turns.is_none()),
            "{name}"
        );
    }
}

fn read(text: &str) -> Document {
    let mut diagnostics = Diagnostics::default();
    let parsed = notation::read(&Source::new("a.ron", text), &mut diagnostics);
    parsed.unwrap_or_else(|| panic!("{text}\n{diagnostics}")).document
}

#[test]
fn an_unchanged_scenario_is_written_back_as_it_was_and_a_change_keeps_the_comments() {
    let comments = |text: &str| text.matches("//").count();
    for scenario in shipped() {
        assert_eq!(rewrite(&scenario.file, &scenario.document).unwrap(), scenario.file.text());
        let changed = Document {
            name: "Other".into(),
            seed: Seed(-77),
            ..Document::clone(&scenario.document)
        };
        let text = rewrite(&scenario.file, &changed).unwrap();
        assert_eq!((read(&text), comments(&text)), (changed, comments(scenario.file.text())));
    }
}

fn text() -> impl Strategy<Value = String> {
    vec(
        select(
            &[
                "a", " ", "\n", "\"", "\"#", "\\", "//", "é", "\r", "\t", "\u{a0}", "\0", ")", "“",
                "  \n",
            ][..],
        ),
        0..6,
    )
    .prop_map(|pieces| pieces.concat())
}

fn limits() -> impl Strategy<Value = Limits> {
    let most = || option::of(any::<u64>());
    (most(), most(), most()).prop_map(|(turns, size, dwarves)| Limits { turns, size, dwarves })
}

fn goals() -> impl Strategy<Value = Vec<Goal>> {
    let goal = prop_oneof![
        any::<(i32, i64)>().prop_map(|(x, count)| Goal::Rocks { x, count: Amount::AtMost(count) }),
        option::of(0..9).prop_map(|x| Goal::Workshop { kind: crate::lang::Workshop::Mason, x }),
        (select(&['@', '\'', '\\'][..]), vec(any::<i64>(), 0..9))
            .prop_map(|(name, values)| Goal::Stack { name, values }),
    ];
    vec(goal, 0..3)
}

prop_compose! {
    fn case()(
        (name, input, output) in (text(), text(), option::of(text())),
        (seed, seeds, turns) in any::<(Option<i64>, Option<(i64, i64)>, Option<u64>)>(),
        (end, hidden) in (select(&[End::Finished, End::Stalled][..]), any::<bool>()),
        (goals, limits) in (goals(), limits()),
    ) -> Case {
        let (seed, seeds, turns) = (seed.map(Seed), seeds.map(|(from, to)| SeedRange { from: Seed(from), to: Seed(to) }), turns.map(Turn));
        Case { name, input, seed, seeds, max_turns: turns, output, turns, end, goals, limits, hidden }
    }
}

prop_compose! {
    fn challenge()(
        (brief, starter, hints, requires) in (text(), text(), vec(text(), 0..3), vec(text(), 0..2)),
        (par, editable) in (limits(), option::of(vec(select(&Zone::ALL[..]), 0..3))),
    ) -> Challenge {
        Challenge { brief, starter: ProgramText::File(starter), hints, par, requires, editable }
    }
}

prop_compose! {
    fn document()(
        (name, description, program, world) in (text(), text(), text(), option::of(text())),
        (worlds, names) in (vec((text(), text()), 0..3), vec(text(), 0..2)),
        (seed, has_area, rules) in (any::<i64>(), any::<bool>(), select(&[Rules::Classic, Rules::Fortress][..])),
        (goals, limits, cases, challenge) in (goals(), limits(), vec(case(), 0..4), option::of(challenge())),
    ) -> Document {
        let entry = |name: String| Entry { look: Some(Look::Image(name.clone())), name, meaning: Meaning::Pile(3), ..Entry::default() };
        let (palette, worlds, area) = (names.into_iter().map(entry).collect(), worlds.into_iter().collect(), has_area.then(Region::default));
        let rest = Document::new(&name, ProgramText::Armok(program));
        Document { description, seed: Seed(seed), palette, worlds, world, area, rules, goals, limits, cases, challenge, ..rest }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn saving_and_loading_gives_the_same_scenario(first in document(), second in document()) {
        let text = format!("// mine\n{}", tidy(&first));
        prop_assert_eq!(read(&text), first);
        let rewritten = rewrite(&Source::new("a.ron", &text), &second).unwrap();
        prop_assert!(rewritten.starts_with("// mine\n"));
        prop_assert_eq!(read(&rewritten), second);
    }
}
