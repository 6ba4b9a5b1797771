//! What holds for every shipped scenario.

use super::*;
use crate::{platform::Work, sim::Turn, source::Reach};

fn shipped() -> impl Iterator<Item = Scenario> {
    built_in_scenarios()
        .into_iter()
        .map(|path| Loader::new(Reach::OwnFolder).open_built_in(path).unwrap())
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
            assert_eq!(
                plain.view().fingerprint(),
                shuffled.view().fingerprint(),
                "{}",
                scenario.file.name()
            );
        }
    }
}

#[test]
fn no_challenge_of_ours_draws_a_finding() {
    let challenges: Vec<_> = shipped().filter(|scenario| scenario.starter.is_some()).collect();
    let in_campaign = |path: &&str| path.starts_with("challenges/");
    let campaign = Vec::from_iter(built_in_scenarios().into_iter().filter(in_campaign));
    assert!(!campaign.is_empty());
    assert_eq!(Vec::from_iter(challenges.iter().map(|challenge| challenge.file.name())), campaign);
    for scenario in challenges {
        let name = scenario.file.name();
        let challenge = scenario.document.challenge.as_ref().unwrap();
        let soundness = Survey::of(&scenario, Vec::new(), Allowance::new(None)).finish();
        assert_eq!(
            Vec::from_iter(soundness.findings.iter().map(Finding::sentence)),
            [""; 0],
            "{name}"
        );
        for (role, program) in scenario.listed.iter() {
            let is_watched = !matches!(role, Role::DoesNotSolve(_));
            assert!(!is_watched || program.source().text().contains("// "), "{name}: {role}");
        }
        assert_eq!(soundness.starter, Some(StarterResult::Loses), "{name}");
        assert!(
            !challenge.hints.is_empty() && scenario.cases().iter().all(|case| case.turns.is_none()),
            "{name}"
        );
    }
}

#[test]
fn judging_in_the_smallest_slices_gives_the_verdict_of_one_seed_after_another() {
    use crate::{
        platform::Deadline,
        source::{Folder, Source},
        terrain::Seed,
    };
    use Judge;

    let text = r#"(version: 1, name: "a", program: Armok("+>>"), goals: [Dwarf(x: 3)],
        world: "mask (x == 2 && seed % 7 == 3) {magma}",
        cases: [(name: "many", seeds: (from: -9, to: 20)), (name: "one")])"#;
    let scenario = Loader::new(Reach::OwnFolder).load(&Source::new("a.ron", text), Folder::Nowhere);
    let mut judge = Judge::of_all_cases(scenario.unwrap());
    let mut shares = Vec::new();
    let verdicts = loop {
        shares.push(judge.progress());
        if let Some(verdicts) = judge.advance(Deadline::after(std::time::Duration::ZERO)) {
            break verdicts;
        }
    };
    assert!(shares.len() > 1 && shares.is_sorted() && judge.progress() == 1.0);
    assert_eq!(verdicts[0].failing_seeds, [-4, 3, 10, 17].map(Seed));
    assert_eq!(
        (verdicts[0].seed, verdicts[0].measures.turns, verdicts[1].passed()),
        (Seed(-4), 3, true)
    );
}

#[test]
fn no_run_passes_without_the_oracles_answer_and_all_programs_share_that() {
    let text = r#"(version: 2, name: "a", program: Armok("+>>mwww"),
        cases: [(name: "a", input: "x", oracle: Reference)])"#;
    let source = Source::new("a.ron", text);
    let scenario = Loader::new(Default::default()).load(&source, Default::default()).unwrap();
    let (case, seed) = (&scenario.cases()[0], scenario.document.seed);
    let mut run = scenario.start(Some(case)).unwrap();
    run.advance_to(case.turn_limit());
    let passes =
        || scenario.checks(&scenario.case_on(case, seed), run.view()).iter().all(|check| check.met);
    assert!(!passes());

    let other = Loader::new(Default::default()).open_linked_text("+>").unwrap().program;
    assert!(!Judge::of_case(&scenario.with_program(other).unwrap(), case).verdict().passed());
    assert!(passes());
}

#[test]
fn an_oracles_answers_are_kept_unless_the_judge_forgets_them() {
    let text = r#"(version: 2, name: "a", program: Armok("+>>mwww"),
        cases: [(name: "a", inputs: "[a-z]", oracle: Reference, seeds: (from: 1, to: 3))])"#;
    let scenario =
        Loader::new(Reach::OwnFolder).load(&Source::new("a.ron", text), Folder::Nowhere).unwrap();
    let case = &scenario.cases()[0];
    let is_kept_by = |judge: Judge| {
        assert!(judge.verdict().passed());
        scenario.case_on(case, Seed(2)).output.is_some()
    };
    assert!(!is_kept_by(Judge::of_case(&scenario, case).forgetting_answers()));
    assert!(is_kept_by(Judge::of_case(&scenario, case)));
}
