//! The things that a user can do in a random walk, and the documents that they are done to.

use proptest::{prelude::*, sample::select};

use crate::workspace::{Control, Trial};

const CASES: &str =
    r#"cases: [(name: "one", input: "a", output: "a"), (name: "two", input: "b", output: "b")]"#;

/// The files that the user starts with. Each has `{}` where a change from outside leaves its mark.
pub fn files() -> [(&'static str, String); 5] {
    let scenario = |rest: &str| format!(r#"(version: 1, name: "a", description: "{{}}", {rest})"#);
    let challenge = r#"challenge: (brief: "", starter: Armok("+"))"#;
    [
        ("bare.armok", "+>>mwww<< // {}\n".into()),
        ("plain.ron", scenario(&format!(r#"program: Armok("+>>mwww"), {CASES}"#))),
        ("task.ron", scenario(&format!(r#"program: Armok("+>>mwww"), {CASES}, {challenge}"#))),
        ("split.ron", scenario(r#"program: File("part.armok")"#)),
        ("part.armok", "+>>mwww // {}\n".into()),
    ]
}

/// What is opened.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    File(usize),
    FileInEditor(usize),
    /// The challenge, with the bare program as its solution.
    Solution,
    New,
    BuiltIn,
    Link,
    /// The challenge, as it is in a pack.
    PackMember,
    Card(usize),
    Gallery,
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Open(Target),
    /// One of the [`PROGRAMS`], as a burst of its own or as more of the last.
    Type(usize, bool),
    /// With an error or without.
    Paint(bool),
    Describe,
    AddCase,
    RemoveCase,
    MakeChallenge,
    Control(Control),
    Trial(Trial),
    ChooseCase(usize),
    Answer(Option<char>),
    Exterminate,
    Save {
        overwrite: bool,
    },
    SaveAs,
    ChangeOutside {
        file: usize,
        breaks: bool,
    },
    /// The challenge gets a goal that the shortest of the programs misses.
    MakeHarder,
    KeepSolution,
    LoadSolution(usize),
    DeleteSolution(usize),
    Export,
    /// One of the exports so far.
    Merge(usize),
    /// That of another computer, where one of the [`PROGRAMS`] claims to beat all others.
    MergeForeign(usize),
    BringDiscardedBack,
    Poll,
    OtherWindow,
    SetWritable(bool),
    SetFileWritable(usize, bool),
    Restart {
        crashes: bool,
    },
}

/// One that passes, one that fails, one that reads twice, one with an error, and one that passes the
/// harder challenge too.
pub const PROGRAMS: [&str; 5] = ["+>>mwww", "+>", "+>>mwwwww<<", "m+", "+>>mwww<"];

/// Mostly single steps. The others belong together, and chance alone would seldom line them up.
pub fn steps() -> impl Strategy<Value = Vec<Step>> {
    let write = Step::Type(0, false);
    let in_both_windows = target().prop_map(move |target| {
        vec![
            Step::Open(target),
            Step::OtherWindow,
            Step::Open(target),
            write,
            Step::OtherWindow,
            write,
        ]
    });
    let with_typed_input = select(vec![None, Some('x')]).prop_map(|answer| {
        let to_end = Step::Control(Control::ToEnd);
        vec![
            Step::Open(Target::File(0)),
            Step::Type(2, false),
            to_end,
            Step::Answer(answer),
            to_end,
        ]
    });
    let run = Step::Control(Control::Run);
    let with_an_old_export = Just(vec![
        Step::Open(Target::File(2)),
        write,
        run,
        Step::Export,
        Step::MakeHarder,
        Step::Poll,
        Step::Type(4, false),
        run,
        write,
        Step::Merge(0),
        Step::MergeForeign(0),
    ]);
    let discarded_elsewhere = target().prop_map(move |target| {
        let discard = Step::Control(Control::Revert);
        vec![
            Step::Open(target),
            write,
            Step::OtherWindow,
            Step::Open(Target::Card(0)),
            discard,
            Step::OtherWindow,
            Step::Poll,
        ]
    });
    let tried_twice = select(vec![Target::New, Target::FileInEditor(1), Target::FileInEditor(2)])
        .prop_map(move |target| {
            let [begin, end] = [Trial::Begin, Trial::End].map(Step::Trial);
            vec![Step::Open(target), begin, write, end, Step::Describe, begin, write, end]
        });
    let some = prop_oneof![1 => with_an_old_export, 1 => discarded_elsewhere, 1 => tried_twice, 60 => step().prop_map(|step| vec![step]), 1 => in_both_windows, 1 => with_typed_input];
    prop::collection::vec(some, 10..60).prop_map(|all| all.concat())
}

fn file() -> std::ops::Range<usize> {
    0..files().len()
}

fn target() -> impl Strategy<Value = Target> {
    prop_oneof![
        3 => file().prop_map(Target::File),
        3 => file().prop_map(Target::FileInEditor),
        3 => select(vec![Target::Solution, Target::New, Target::New, Target::BuiltIn, Target::Link, Target::PackMember, Target::Gallery]),
        3 => (0..4_usize).prop_map(Target::Card),
    ]
}

fn step() -> impl Strategy<Value = Step> {
    let history = select(vec![Control::Undo, Control::Undo, Control::Redo, Control::Revert]);
    let playing = select(vec![
        Control::Run,
        Control::Step,
        Control::ToEnd,
        Control::ToEnd,
        Control::StepBack,
    ]);
    let forms = select(vec![Step::Describe, Step::AddCase, Step::RemoveCase, Step::MakeChallenge]);
    prop_oneof![
        6 => target().prop_map(Step::Open),
        7 => (0..PROGRAMS.len(), any::<bool>()).prop_map(|(program, goes_on)| Step::Type(program, goes_on)),
        2 => prop::bool::weighted(0.3).prop_map(Step::Paint),
        3 => forms,
        4 => history.prop_map(Step::Control),
        4 => playing.prop_map(Step::Control),
        3 => select(vec![Trial::Begin, Trial::Begin, Trial::End, Trial::EndWithReference]).prop_map(Step::Trial),
        1 => (0..3_usize).prop_map(Step::ChooseCase),
        3 => select(vec![Step::Answer(None), Step::Answer(Some('x')), Step::Answer(None), Step::Exterminate]),
        3 => prop::bool::weighted(0.2).prop_map(|overwrite| Step::Save { overwrite }),
        1 => Just(Step::SaveAs),
        2 => (file(), prop::bool::weighted(0.2)).prop_map(|(file, breaks)| Step::ChangeOutside { file, breaks }),
        2 => select(vec![Step::MakeHarder, Step::KeepSolution, Step::KeepSolution, Step::Export, Step::BringDiscardedBack]),
        1 => (0..4_usize).prop_map(Step::LoadSolution),
        1 => (0..4_usize).prop_map(Step::DeleteSolution),
        1 => (0..3_usize).prop_map(Step::Merge),
        1 => (0..PROGRAMS.len()).prop_map(Step::MergeForeign),
        3 => Just(Step::Poll),
        3 => Just(Step::OtherWindow),
        2 => any::<bool>().prop_map(Step::SetWritable),
        1 => (file(), any::<bool>()).prop_map(|(file, is_writable)| Step::SetFileWritable(file, is_writable)),
        2 => any::<bool>().prop_map(|crashes| Step::Restart { crashes }),
    ]
}
