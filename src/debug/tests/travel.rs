//! Going to a turn, and waiting for input on the way.

use std::time::Duration;

use super::*;

/// Two dwarves who walk to and fro for ever, after one of them has written a character.
const WRITER: &str = "-><w +>>mwmw<mm<w>md<w +>>mm<w>md<w";

#[test]
fn every_way_to_a_turn_gives_the_same_state() {
    let mut stepping = Debugger::on(WRITER);
    (0..40).for_each(|_| _ = stepping.command(Playback::Step));
    let mut jumping = Debugger::on(WRITER);
    jumping.go_to(50_000).go_to(41).command(Playback::StepBack);
    assert_eq!((jumping.turn(), jumping.run().fingerprint()), (40, stepping.run().fingerprint()));
}

#[test]
fn a_leap_ends_at_the_cases_turn_limit_and_the_next_goes_beyond_it() {
    let mut debugger = Debugger::on(&scenario(PACING, r#"cases: [(name: "a", max_turns: 70)]"#));
    assert_eq!(debugger.command(Playback::Leap).turn(), 70);
    assert!(debugger.get::<Timeline>().is_over(debugger.run()));
    assert_eq!(debugger.command(Playback::Leap).turn(), 10_070);
}

#[test]
fn the_run_waits_just_before_the_turn_that_lacks_input_and_goes_on_after_an_answer() {
    let mut debugger = Debugger::on(CAT);
    assert!(debugger.command(Playback::Leap).get::<InputPrompt>().is_waiting());
    let waited_at = debugger.turn();
    assert_eq!(debugger.command(Playback::Answer(Some("hi".into()))).run().output(), "hi");
    assert!(debugger.get::<InputPrompt>().is_waiting() && debugger.run().halt().is_none());
    assert!(debugger.command(Playback::Answer(None)).run().halt().is_some());
    assert_eq!(debugger.go_to(waited_at + 1).run().unread_input(), "i");
}

#[test]
fn each_byte_of_the_output_leads_to_the_turn_that_wrote_it() {
    let input = "é".repeat(20_000);
    let case = format!(r#"cases: [(name: "a", input: "{input}", max_turns: 1000000)]"#);
    let mut debugger = Debugger::on(&scenario(CAT, &case));
    for byte in [0, 1, 2, 25_001, input.len() - 1] {
        debugger.go_to(u64::MAX).command(Playback::GoToOutput(byte));
        assert_eq!(debugger.run().output().len(), byte / 2 * 2 + 2);
        assert_eq!(debugger.command(Playback::StepBack).run().output().len(), byte / 2 * 2);
    }
    let end = debugger.go_to(u64::MAX).turn();
    assert_eq!(debugger.command(Playback::GoToOutput(input.len())).turn(), end);
}

/// With no time to spare, work that keeps to its budget has only begun when the call returns.
#[test]
fn long_ways_are_spread_over_frames() {
    let mut debugger = Debugger::on(WRITER);
    debugger.world().insert_resource(FrameBudget(Duration::ZERO));
    assert!(debugger.frames_for(Playback::GoTo(Turn(200_000))) > 1);

    let mut excerpt = Excerpt::begin(debugger.run(), debugger.get());
    excerpt.gather(debugger.get::<FrameBudget>().deadline());
    assert!(!excerpt.is_complete());

    debugger.command(Playback::Edit(Edit::Input("a".into()))).command(Playback::UndoEdit);
    assert_eq!((debugger.turn(), debugger.get::<Timeline>().is_edited()), (200_000, false));

    assert!(debugger.frames_for(Playback::GoToOutput(0)) > 0);
    assert_eq!(debugger.turn(), 6);
}
