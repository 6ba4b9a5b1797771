//! Breakpoints, watches and the goals of "run until".

use super::*;
use crate::{lang::sokolang::StackName, sim::SpawnOrder, terrain::Tile};

/// The turns at which the run stops on its way forwards, which must be the same on the way back.
fn stops_at(program: &str, stop: Stop) -> Vec<u64> {
    let mut debugger = Debugger::on(&scenario(program, r#"cases: [(name: "a", input: "a")]"#));
    let end = debugger.lookahead().end().unwrap();
    let mut hits = |command: &dyn Fn() -> Playback| {
        let next = || {
            let has_hit = debugger.command(command()).get::<Motion>().reason.is_some();
            has_hit.then(|| debugger.turn())
        };
        Vec::from_iter(std::iter::from_fn(next).take(1000))
    };
    let forwards = hits(&|| Playback::RunUntil { goal: Some(stop), turns: u64::MAX });
    let backwards = hits(&|| Playback::RewindUntil(Some(stop)));
    // A search backwards starts before the present turn, which is the run's last.
    let earlier = forwards.iter().rev().copied().filter(|&turn| turn < end.0);
    assert_eq!(backwards, Vec::from_iter(earlier), "{stop:?}");
    forwards
}

#[test]
fn every_kind_of_stop_is_met_on_the_right_turns_both_ways() {
    let until = |milestone| Stop::Until(milestone, None);
    for (stop, turns) in [
        (until(Milestone::Dies), &[1, 12][..]),
        (Stop::Until(Milestone::Dies, Some(SpawnOrder(1))), &[1]),
        (until(Milestone::StopsMining), &[5]),
        (until(Milestone::StopsDumping), &[7]),
        (until(Milestone::AboutToWork), &[7, 8, 9]),
        (until(Milestone::ChangesTask), &[2, 5, 7, 10]),
        (until(Milestone::Trades), &[9, 10]),
        (Stop::Instruction(4), &[4]),
        (Stop::Tile(Tile::new(2, 0)), &[1, 11]),
        (Stop::Pile(2), &[6, 7]),
        (Stop::Load(SpawnOrder(0)), &[3, 4, 5, 6, 7, 8, 9, 10]),
    ] {
        assert_eq!(stops_at("+>>mmmddwww< +", stop), turns, "{stop:?}");
    }
    for (stop, turns) in [
        (until(Milestone::Blocked), &[1][..]),
        (until(Milestone::Transfer), &[4]),
        (until(Milestone::Command), &[4, 5]),
        (until(Milestone::Output), &[5]),
        (Stop::Top(StackName::PLAYER), &[4]),
        (Stop::Tile(Tile::new(3, 0)), &[3]),
        (Stop::Instruction(1), &[1]),
    ] {
        let program = "@.A*\n..*.\n---\n@:9,8\na:11,42\n---\nu2rwwd";
        assert_eq!(stops_at(program, stop), turns, "{stop:?}");
    }
}

#[test]
fn a_search_backwards_crosses_snapshots() {
    let mut debugger = Debugger::on(PACING);
    let goal = Stop::Until(Milestone::StopsDumping, None);
    assert_eq!(debugger.go_to(70_000).command(Playback::RewindUntil(Some(goal))).turn(), 9);
    let reason = debugger.get::<Motion>().reason.as_ref().unwrap();
    assert_eq!(reason.describe(debugger.run()), "dwarf 2 stops dumping");
}

#[test]
fn a_breakpoint_stops_a_leap_but_not_a_jump() {
    let mut debugger = Debugger::on(PACING);
    debugger.world().resource_mut::<Stops>().toggle(Stop::Instruction(0));
    assert_eq!(debugger.command(Playback::Leap).turn(), 11);
    assert_eq!(debugger.go_to(100).turn(), 100);
}

#[test]
fn a_breakpoint_follows_its_order_through_a_change_unless_it_is_in_the_changed_part() {
    let mut debugger = Debugger::on("+>>mmd<");
    debugger.world().resource_mut::<Stops>().0 = [0, 3, 5].map(Stop::Instruction).into();
    debugger.restart("+>>mwww<");
    assert_eq!(debugger.get::<Stops>().0, [0, 6].map(Stop::Instruction));
}

#[test]
fn a_breakpoint_in_shorthand_stops_once_in_each_round_of_its_group() {
    let program = "{shorthand}\n+>> 3[2m d]";
    let stop = Stop::at_offset(&load(program).program, program.find("2m").unwrap()).unwrap();
    assert_eq!(stops_at(program, stop), [2, 5, 8]);
    let program = "{shorthand} {def a = 2[m] d}\n+>> 2[2[{a}]]";
    let stop = Stop::at_offset(&load(program).program, program.find("{a}").unwrap()).unwrap();
    assert_eq!(stops_at(program, stop), [2, 5, 8, 11]);
}
