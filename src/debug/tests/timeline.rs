//! Edits and answers as parts of the run's past.

use super::*;

fn cat_on_a_case() -> Debugger {
    Debugger::on(&scenario(CAT, r#"cases: [(name: "a", input: "abc", output: "abc")]"#))
}

#[test]
fn an_edit_is_made_again_on_each_way_past_it_until_it_is_undone() {
    let mut debugger = cat_on_a_case();
    debugger.go_to(2).command(Playback::Edit(Edit::Input("xy".into())));
    assert_eq!(debugger.go_to(1).run().unread_input(), "abc");
    assert_eq!(debugger.command(Playback::Leap).run().output(), "xy");
    assert_eq!(debugger.command(Playback::UndoEdit).turn(), 2);
    assert_eq!(debugger.command(Playback::Leap).run().output(), "abc");
}

#[test]
fn an_edit_forgets_the_later_turns_and_their_edits() {
    let mut debugger = cat_on_a_case();
    debugger.go_to(9).command(Playback::Edit(Edit::Input("late".into()))).go_to(2);
    let revision = debugger.get::<Timeline>().revision();
    assert_eq!(debugger.get::<Timeline>().furthest(debugger.run()), Turn(9));

    let early = Edit::Input("early".into());
    let timeline = debugger.command(Playback::Edit(early.clone())).get::<Timeline>();
    assert!(timeline.revision() > revision && timeline.edits() == [(Turn(2), early)]);
    assert_eq!(debugger.get::<Timeline>().furthest(debugger.run()), Turn(2));
}

#[test]
fn only_an_unedited_run_is_held_to_its_case() {
    let mut debugger = cat_on_a_case();
    assert!(debugger.get::<Timeline>().case_of(debugger.run()).is_some());
    debugger.command(Playback::Edit(Edit::Input("x".into())));
    assert!(debugger.get::<Timeline>().case_of(debugger.run()).is_none());
}

#[test]
fn answers_are_the_runs_input_and_do_not_count_as_altering_it() {
    let mut debugger = Debugger::on(CAT);
    assert_eq!(debugger.command(Playback::Leap).get::<Timeline>().given_input(), None);
    for answer in ["a", "b"] {
        debugger.command(Playback::Answer(Some(answer.into())));
    }
    let timeline = debugger.get::<Timeline>();
    assert_eq!((timeline.given_input().as_deref(), timeline.is_altered()), (Some("ab"), false));
    debugger.command(Playback::Edit(Edit::Input("c".into())));
    assert!(debugger.get::<Timeline>().is_altered());
}
