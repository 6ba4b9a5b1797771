//! What `cratefort compile` prints is run, and has to do what a plain interpreter does.

use proptest::{collection::vec, prelude::*, sample::select};

use super::{
    random::config,
    sandbox::{Sandbox, report, repository},
};

const LANGUAGES: [&str; 2] = ["armok", "sokolang"];

/// The output, unless it takes more than `most_steps`. Moves that cancel out are not made.
fn interpret(source: &str, input: &str, most_steps: usize) -> Option<String> {
    let code = source.as_bytes();
    let (mut partners, mut open) = (vec![0; code.len()], Vec::new());
    for (index, &symbol) in code.iter().enumerate() {
        if symbol == b'[' {
            open.push(index);
        } else if symbol == b']' {
            let start = open.pop().unwrap();
            (partners[start], partners[index]) = (index, start);
        }
    }
    let (mut tape, mut head, mut next) = (vec![0_u8; most_steps + 1], 0_usize, 0);
    let (mut input, mut output) = (input.chars(), String::new());
    for _ in 0..most_steps {
        match code.get(next) {
            None => return Some(output),
            Some(b'+') => tape[head] = tape[head].wrapping_add(1),
            Some(b'-') => tape[head] = tape[head].wrapping_sub(1),
            Some(b'>') => head += 1,
            // The manual leaves a little room here, and a test below has the clear cases.
            Some(b'<') => head = head.checked_sub(1)?,
            Some(b'.') => output.extend((tape[head] != 0).then_some(char::from(tape[head]))),
            Some(b',') => match input.next() {
                Some(character) => tape[head] = character as u8,
                None => return Some(output),
            },
            Some(b'[') if tape[head] == 0 => next = partners[next],
            Some(b']') if tape[head] != 0 => next = partners[next],
            Some(_) => {}
        }
        next += 1;
    }
    None
}

fn compiled(source: &str, language: &str) -> String {
    Sandbox::new().feed(&["compile", "-", "--lang", language], source).expect(0, "// Compiled").out
}

#[track_caller]
fn assert_writes(source: &str, input: &str, wanted: &str) {
    for language in LANGUAGES {
        let end = report("program", &compiled(source, language), input, 1 << 32);
        let outcome = [&end["language"], &end["end"], &end["output"]];
        assert_eq!(outcome, [language, "finished", wanted], "{source} on {input:?}");
    }
}

fn programs() -> impl Strategy<Value = String> {
    let run =
        (select(&["+", "-"][..]), 1..300_usize).prop_map(|(symbol, count)| symbol.repeat(count));
    let pieces =
        ["+", "-", ">", ">>>", "<", "<<", ".", ".", ",", "[-]", "[+]", "[<]", "[>]", "é\n"];
    let piece = prop_oneof![1 => run, 8 => select(Vec::from(pieces)).prop_map(String::from)];
    let block = piece.prop_recursive(3, 30, 5, |inner| {
        let body = || vec(inner.clone(), 0..5).prop_map(|pieces| pieces.concat());
        prop_oneof![
            body().prop_map(|body| format!("[{body}]")),
            body().prop_map(|body| format!("[->{body}<]")),
            body(),
        ]
    });
    vec(block, 1..12).prop_map(|blocks| format!(">>{}.<.>>.", blocks.concat()))
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn both_targets_do_what_an_interpreter_does(source in programs(), input in "([a-z\u{1}ÿĀā€]{1,4}\n){0,3}") {
        let wanted = interpret(&source, &input, 20_000);
        prop_assume!(wanted.is_some());
        assert_writes(&source, &input, &wanted.unwrap());
    }
}

#[test]
fn every_amount_wraps_both_ways() {
    let source = String::from_iter(
        (1..=128).map(|count| format!("{}.{0}.{0}.{}.{1}.", "+".repeat(count), "-".repeat(count))),
    );
    assert_writes(&source, "", &interpret(&source, "", 1 << 16).unwrap());
}

#[test]
fn a_long_output_gets_its_rocks_and_the_tape_grows_into_the_cells_that_gave_them() {
    let source = "-[>-.+<-] -[[->+<]>.-] ,[>,---------- ]<[++++++++++.<]";
    let wanted = interpret(source, "stressed\n", 1 << 20).unwrap();
    assert!(wanted.len() > 800 && wanted.contains("dessert"));
    assert_writes(source, "stressed\n", &wanted);
}

#[test]
fn a_code_above_255_is_read_modulo_256() {
    assert_writes(",.,.,.,.", "Ł\u{10ff41}Āÿ\n", "AAÿ");
}

#[test]
fn the_program_ends_left_of_the_first_cell() {
    for rest in ["<+.", "><<.", "<<<<[.]", "[<]+.", ">+[<]+."] {
        assert_writes(&format!("+.{rest}"), "", "\u{1}");
    }
    assert_writes("+<>.", "", "\u{1}");
}

#[test]
fn sokolang_reads_whole_lines_up_to_an_empty_one() {
    let [armok, sokolang] = LANGUAGES.map(|language| compiled("+[,.]", language));
    for (input, wanted) in [("ab", "ab\n"), ("a\n\nb\n", "a\n"), ("", "")] {
        assert_eq!(report("a.armok", &armok, input, 1 << 24)["output"], input);
        assert_eq!(report("a.soko", &sokolang, input, 1 << 24)["output"], wanted);
    }
}

#[test]
fn an_endless_loop_piles_up_no_calls() {
    let end = report("a.armok", &compiled("+[]", "armok"), "", 1 << 20);
    assert_eq!(end["end"], "turn_limit");
    assert!(end.to_string().len() < 5000, "his remaining orders have grown");
}

#[test]
fn five_thousand_commands_with_400_loops_fit_and_draw_no_warning() {
    let source = "+++[>,.+<-]>.".repeat(400);
    let input = "x".repeat(2000) + "\n";
    assert_writes(&source, &input, &interpret(&source, &input, 1 << 22).unwrap());
    let nested = format!("+{}---{}", "[>+".repeat(990), ",]".repeat(990));
    for (language, source) in
        LANGUAGES.into_iter().flat_map(|language| [(language, &source), (language, &nested)])
    {
        Sandbox::new()
            .feed(&["check", "-"], compiled(source, language))
            .expect(0, "0 errors, 0 warnings");
    }
}

#[test]
fn what_cannot_be_compiled_is_refused_with_its_place() {
    let refused = |source: &str, language, message| {
        let said = Sandbox::with("a.b", source).run(&["compile", "a.b", "--lang", language]);
        assert_eq!(said.expect(2, message).out, "");
    };
    for language in LANGUAGES {
        refused("+\né [[-]", language, "a.b:2:3");
        refused("+[]]", language, "this `]` has no `[`");
        refused(&"[".repeat(991), language, "deeper than the limit of 990");
        refused(&",.".repeat(1 << 20), language, "limit of 16 MiB");
    }
    refused(&"[]".repeat(2000), "armok", "--lang sokolang");
    refused(&"[]".repeat(1 << 20), "armok", "limit of 16 MiB");
    refused(&">".repeat(1 << 22), "armok", "limit of 16 MiB");
}

#[test]
fn a_brainfuck_file_is_not_taken_for_armok() {
    Sandbox::with("a.BF", "+>+<-").run(&["run", "a.BF"]).expect(2, "cratefort compile");
}

#[test]
fn the_exhibits_are_what_the_compiler_makes() {
    let text = |extension| {
        std::fs::read_to_string(
            repository().join("scenarios/two-three-seven").with_extension(extension),
        )
        .unwrap()
    };
    assert_eq!(text("armok"), compiled(&text("b"), "armok"));
    assert_eq!(text("soko"), compiled(&text("b"), "sokolang"));
}

#[test]
fn a_program_that_reads_is_told_that_it_ends_with_its_input() {
    let sandbox = Sandbox::with("a.b", ">,[>,]<[.<]");
    let said = sandbox.run(&["compile", "a.b"]).expect(0, "a.b:1:2");
    assert!(said.err.contains("will end at the end of its input"));
    assert_eq!(sandbox.put("b.b", "+.").run(&["compile", "b.b"]).err, "");
}
