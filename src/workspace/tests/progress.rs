//! Progress is a set of programs that only the user shrinks, and what is best is worked out from it.

use std::{collections::BTreeSet, fs};

use proptest::{prelude::*, test_runner::RngSeed};

use super::client::{Client, Desk};
use crate::{
    lang::Language,
    scenario::{Limits, Measure, Measures},
    source::Reach,
    workspace::*,
};

const EASY: &str = r#"(version: 1, name: "Walk", program: Armok("+>m<>"), goals: [Dwarf(x: 2)],
    challenge: (brief: "", starter: Armok("+")))"#;
/// Only the first passes once the challenge asks for a trader too.
const THOROUGH: &str = "+>>mw<";
const QUICK: &str = "+>";

fn hard() -> String {
    EASY.replace("goals: [", "goals: [Workshop(kind: Trader), ")
}

fn best(client: &Client) -> Option<String> {
    client.progress().scoreboard.best(Measure::Turns).map(|best| best.program)
}

#[test]
fn an_older_export_with_a_better_score_destroys_no_working_solution() {
    let old = Desk::with(&[("a.ron", EASY)]);
    let export = old.client().open(old.request("a.ron")).solve(QUICK).export();
    fs::write(old.path("a.ron"), hard()).unwrap();
    fs::remove_dir_all(old.path("home")).unwrap();

    let mut client = old.client();
    client.open(old.request("a.ron")).solve(THOROUGH).type_in("+").close().merge(&export);
    client.open(old.request("a.ron")).settle();
    assert_eq!(best(&client).as_deref(), Some(THOROUGH));
    assert_eq!(Vec::from_iter(client.progress().unnamed()), [QUICK]);
    assert!(client.solving().setback().is_some());
    assert!(
        client
            .progress()
            .scoreboard
            .has_star(Measure::Turns, Limits { turns: Some(2), ..Limits::default() })
    );
}

#[test]
fn a_best_that_is_beaten_stays_and_is_the_best_again_once_the_other_fails() {
    let desk = Desk::with(&[("a.ron", EASY)]);
    let mut client = desk.client();
    client.open(desk.request("a.ron")).solve(THOROUGH).solve(QUICK).solve("+><><><>");
    assert_eq!(BTreeSet::from_iter(client.progress().programs()), [THOROUGH, QUICK].into());
    assert_eq!(best(&client).as_deref(), Some(QUICK));
    for (text, wanted) in [(hard(), THOROUGH), (EASY.into(), QUICK)] {
        fs::write(desk.path("a.ron"), text).unwrap();
        assert_eq!(best(client.poll().settle()).as_deref(), Some(wanted));
    }
}

#[test]
fn a_merge_brings_the_deleted_solutions_and_counts_each_draft_that_gets_a_card() {
    let desk = Desk::with(&[("a.ron", EASY)]);
    let mut theirs = Client::new(Store::new(None));
    theirs.open(desk.request("a.ron")).type_in("+m").update_progress(|progress| {
        progress.add_solution("Idea", "+d");
        progress.delete("Idea", "+d");
    });
    let mut ours = desk.client();
    ours.open(desk.request("a.ron")).type_in("+mm").close();
    assert_eq!(ours.merge(&theirs.export()).unwrap(), "1 challenge and 1 unsaved draft");
    assert_eq!(ours.merge(&theirs.export()), None);

    let card = ours.cards().remove(0);
    assert_eq!(ours.open(card).program(), "+m");
    assert!(matches!(ours.project().unwrap().file_state(), FileState::Restored));
    assert!(ours.update_progress(Progress::undelete).progress().holds("+d"));
    assert!(ours.command(Control::Revert).frame().cards().is_empty());
    assert_eq!(ours.open(desk.request("a.ron")).program(), "+mm");
}

#[test]
fn merged_progress_reaches_a_file_that_is_opened_only_later_and_one_that_has_its_own() {
    let far = Desk::with(&[("a.ron", EASY)]);
    let export = far.client().open(far.request("a.ron")).solve(THOROUGH).export();
    drop(far);
    let desk = Desk::with(&[("b.ron", &hard())]);
    let mut client = desk.client();
    client.open(desk.request("b.ron")).update_progress(|progress| progress.hints_seen = 1).close();
    client.merge(&export);
    fs::write(desk.path("b.ron"), EASY).unwrap();
    let progress = client.open(desk.request("b.ron")).progress();
    assert!(progress.holds(THOROUGH) && progress.hints_seen == 1);
}

#[test]
fn a_program_that_is_loaded_puts_the_one_in_the_editor_aside() {
    let desk = Desk::with(&[("a.ron", EASY)]);
    let mut client = desk.client();
    client
        .open(desk.request("a.ron"))
        .type_in("+m")
        .with_project(|project, _| project.load_program("+d"));
    assert_eq!((client.program(), &*client.progress().named()["Draft"]), ("+d", "+m"));
}

fn progress() -> impl Strategy<Value = Progress> {
    let scores = (1..5_u64, 1..5_u64, 1..3_u64).prop_map(|(turns, size, dwarves)| Measures {
        turns,
        size,
        dwarves,
    });
    let deed = (0..4_u8, "[a-e]", "[xy]", prop::option::weighted(0.8, scores));
    prop::collection::vec(deed, 0..8).prop_map(|deeds| {
        let mut progress = Progress::default();
        for (kind, program, name, scores) in deeds {
            match kind {
                0 => progress.add_solution(&name, &program),
                1 => progress.delete(&name, &program),
                _ => progress.scoreboard.record(Language::Armok, &program, scores),
            }
        }
        progress
    })
}

/// With those that can be brought back.
fn all_programs(mut progress: Progress) -> BTreeSet<String> {
    while progress.last_deleted().is_some() {
        progress.undelete();
    }
    progress.programs().map(String::from).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_merge_is_the_union_with_all_stars_and_is_stored_whole(ours in progress(), theirs in progress()) {
        let mut both = ours.clone();
        both.merge(theirs.clone());
        assert_eq!(all_programs(both.clone()), &all_programs(ours.clone()) | &all_programs(theirs.clone()));
        for most in 1..5 {
            let par = Limits { turns: Some(most), ..Limits::default() };
            let has_star = |progress: &Progress| progress.scoreboard.has_star(Measure::Turns, par);
            assert_eq!(has_star(&both), has_star(&ours) || has_star(&theirs));
        }
        let mut again = both.clone();
        again.merge(theirs);
        assert_eq!(again, both);
        assert_eq!(serde_json::from_str::<Progress>(&serde_json::to_string(&both).unwrap()).unwrap(), both);
    }
}

#[test]
fn going_back_to_the_starter_puts_the_program_aside() {
    let desk = Desk::with(&[("a.ron", EASY)]);
    let mut client = desk.client();
    client.open(desk.request("a.ron")).type_in("+m").command(Control::Revert);
    assert_eq!((client.program(), &*client.progress().named()["Draft"]), ("+", "+m"));
}

fn park(map: &str) -> String {
    let starter = format!(r#"Sokolang("{map}\n---\n---\n")"#);
    format!(
        r#"(version: 1, name: "Park", program: {starter}, challenge: (brief: "", starter: {starter}))"#
    )
}

#[test]
fn a_best_that_has_an_error_now_is_the_best_no_more() {
    let desk = Desk::with(&[("a.ron", EASY)]);
    desk.client().open(desk.request("a.ron")).solve(QUICK).type_in("+");
    fs::write(desk.path("a.ron"), park("@A.*")).unwrap();
    let mut client = desk.client();
    client.open(desk.request("a.ron")).until(|client| best(client).is_none());
    assert_eq!(client.solving().setback(), Some(QUICK));
}

#[test]
fn a_draft_and_a_kept_solution_get_the_map_that_the_author_has_changed() {
    let desk = Desk::with(&[("a.ron", &park("@A.*"))]);
    let [old, new] = ["@A.*", "@A..*"].map(|map| format!("{map}\n---\n---\n"));
    desk.client().open(desk.request("a.ron")).type_in(&format!("{old}r")).update_progress(
        |progress| {
            progress.add_solution("Idea", &format!("{old}rr"));
        },
    );
    fs::write(desk.path("a.ron"), park("@A..*")).unwrap();
    let mut client = desk.client();
    assert_eq!(client.open(desk.request("a.ron")).program(), format!("{new}r"));
    client.with_project(|project, _| project.load_program(&format!("{old}rr")));
    assert_eq!(client.program(), format!("{new}rr"));
}

#[test]
fn a_changed_challenge_is_shown_whole_though_the_program_has_an_error() {
    let desk = Desk::with(&[("a.ron", EASY)]);
    let mut client = desk.client();
    client.open(desk.request("a.ron")).type_in("m+");
    fs::write(desk.path("a.ron"), hard()).unwrap();
    let project = client.poll().project().unwrap();
    assert_eq!((project.scenario().document.goals.len(), &*project.draft().program), (2, "m+"));
}

#[test]
fn an_export_counts_neither_a_trial_nor_a_look_as_a_challenge() {
    let desk = Desk::with(&[("a.ron", EASY), ("b.ron", &hard())]);
    let mut client = desk.client();
    client.open(desk.in_editor("a.ron")).command(Trial::Begin).type_in("+m").command(Trial::End);
    client.open(desk.request("b.ron")).open(desk.request("a.ron")).solve(QUICK);
    let summary = Backup::of(client.store()).summary(client.store(), Reach::OwnFolder);
    assert_eq!(summary, "1 challenge, 0 unsaved drafts and the tries of 1 level");
}
