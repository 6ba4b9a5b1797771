//! What is known of the turns to come.

use super::*;
use crate::sim::armok::Cause;

#[test]
fn it_charts_the_whole_run_while_the_watched_one_stands_still() {
    let mut debugger = Debugger::on("+>>mmm");
    let lookahead = debugger.lookahead();
    assert_eq!(
        (lookahead.end(), Vec::from_iter(lookahead.costs.values())),
        (Some(Turn(6)), vec![&1; 5])
    );
    let turns_of = |occupation: Occupation| -> u64 {
        lookahead.slices.iter().map(|slice| slice.turns[occupation as usize]).sum()
    };
    assert_eq!(Occupation::ALL.map(turns_of), [2, 3, 0, 0, 1]);
    assert_eq!(debugger.turn(), 0);
}

#[test]
fn in_an_endless_run_it_keeps_a_leap_ahead_and_its_slices_grow() {
    let mut debugger = Debugger::on(PACING);
    assert_eq!(debugger.lookahead().reach(), Turn(10_000));
    let lookahead = debugger.go_to(10_001).lookahead();
    assert_eq!((lookahead.reach(), lookahead.end()), (Turn(20_000), None));
    assert_eq!((lookahead.start_of(1), lookahead.slices.len()), (Turn(64), 313));
}

#[test]
fn its_incidents_are_those_of_the_present_edits() {
    let case = r#"cases: [(name: "a", input: "aP", output: "aX")]"#;
    let mut debugger = Debugger::on(&scenario("+>>mwwwww<<<", case));
    let incidents = debugger.incidents();
    assert_eq!(incidents.wrong_output.as_ref().map(|event| event.turn), Some(Turn(8)));
    assert!(matches!(incidents.deaths[..], [(_, Cause::Magma)]));

    debugger.command(Playback::Edit(Edit::Input("zz".into())));
    assert!(debugger.get::<Lookahead>().incidents(debugger.get()).is_none());
    assert!(debugger.incidents().wrong_output.is_none());
}

#[test]
fn a_run_that_only_looks_the_same_is_no_circle() {
    let circle = |program| Debugger::on(program).incidents().circle.map(|circle| circle.again.0);
    assert_eq!(circle("@*\n---\n---\n5l r"), None);
    assert_eq!(circle("@*\n---\n---\n3[ll] r"), None);
    assert_eq!(circle("@*#*\n---\n@:0,0,0\n---\n@r w"), Some(5));
}
