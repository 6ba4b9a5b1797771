//! Copies of a run, and their budgets.

use super::*;
use crate::{platform::Deadline, sim::Budget};

fn replay(program: &str, edits: &[(Turn, Edit)], budget: Budget) -> Replay {
    Replay::new(load(program).setup_of(None).unwrap(), edits, budget).unwrap()
}

#[test]
fn a_crowd_gets_no_more_orders_than_one_dwarf_does() {
    let crowd = format!("+{}", "><".repeat(50)).repeat(5000);
    let mut skipping = replay(&crowd, &[], Budget::orders(100_000));
    assert!(skipping.skip_to(Turn(100)).is_none() && skipping.run().work() == 100_000);
    let mut observing = replay(&crowd, &[], Budget::orders(100_000));
    assert_eq!(observing.events_until(Turn(100)).count(), 100_000);
}

#[test]
fn an_endless_replay_stops_at_its_budget_and_goes_on_with_a_larger_one() {
    let mut replay = replay(PACING, &[], Budget::orders(50));
    assert!(replay.skip_to(Turn::NEVER).is_none() && replay.is_spent());
    assert_eq!(replay.run().turn(), Turn(50));
    replay.set_budget(Budget::to_repeat(80));
    assert!(replay.skip_to(Turn(80)).is_some() && !replay.is_spent());
}

#[test]
fn a_replay_with_the_edits_reaches_the_state_of_the_watched_run() {
    let mut debugger = Debugger::on(CAT);
    debugger.command(Playback::Leap);
    for answer in ["ab", "c"] {
        debugger.command(Playback::Answer(Some(answer.into())));
    }
    let (run, timeline) = (debugger.run(), debugger.get::<Timeline>());
    let mut replay = replay(CAT, timeline.edits(), timeline.budget_beyond(run, 0));
    assert_eq!(replay.skip_to(run.turn()).unwrap().fingerprint(), run.fingerprint());
}

#[test]
fn an_excerpt_has_the_events_around_its_turn_and_no_more_than_its_reach() {
    let mut debugger = Debugger::on(PACING);
    debugger.go_to(50_000);
    let mut excerpt = Excerpt::begin(debugger.run(), debugger.get());
    excerpt.gather(Deadline::NEVER);
    assert!(excerpt.is_complete() && excerpt.has_turn_of(debugger.run(), debugger.get()));
    assert_eq!(excerpt.events.iter().filter(|event| event.turn.0 <= 50_000).count() as u64, REACH);
    assert!((excerpt.events.len() as u64) < 3 * REACH);
    debugger.go_to(0);
    assert!(!excerpt.serves(debugger.run(), debugger.get()));
}
