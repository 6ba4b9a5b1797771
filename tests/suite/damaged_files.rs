//! No input panics: damaged files either run, or get a message with a place.

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
};

use super::{random, sandbox::files};

const SHRAPNEL: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "\"",
    "r#\"",
    "\\",
    "'",
    ",",
    ":",
    "\n",
    "\r",
    "\t",
    "//",
    "/*",
    "---\n",
    "-",
    "+",
    "@",
    "*",
    "é",
    "\u{feff}",
    "\0",
    "99999999999999999999",
    "-1",
    "0",
    "1e999",
    "let ",
    "imap ",
    "x",
];

fn try_out(name: &str, bytes: &[u8]) -> Result<(), TestCaseError> {
    match cratefort::Scenario::parse(name, bytes).and_then(|scenario| scenario.start()) {
        Ok(mut run) => {
            run.step(50);
            prop_assert!(run.turns() <= 50 && run.to_json().contains("turns"));
        }
        Err(error) => prop_assert!(error.to_string().contains(" --> "), "no place in: {error}"),
    }
    Ok(())
}

fn damaged(mut bytes: Vec<u8>, wounds: &[(Index, usize, &str)]) -> Vec<u8> {
    for (place, length, piece) in wounds {
        let start = place.index(bytes.len() + 1);
        bytes.splice(start..bytes.len().min(start + length), piece.bytes());
    }
    bytes
}

fn wounds() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    vec((any::<Index>(), 0..6_usize, select(SHRAPNEL)), 1..4)
}

proptest! {
    #![proptest_config(random::config(600))]

    #[test]
    fn damaged_scenarios_never_panic(path in select(files("scenarios", "ron")), wounds in wounds()) {
        try_out("a.ron", &damaged(std::fs::read(path).unwrap(), &wounds))?;
    }

    #[test]
    fn damaged_programs_never_panic(program in prop_oneof![random::armok(), random::sokolang()], wounds in wounds()) {
        try_out("a.txt", &damaged(program.into_bytes(), &wounds))?;
    }

    #[test]
    fn random_bytes_never_panic(bytes in vec(any::<u8>(), 0..60), name in select(&["a.ron", "a.armok", "a.soko"][..])) {
        try_out(name, &bytes)?;
    }
}
