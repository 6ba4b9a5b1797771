//! One fuzzer for all the targets. `fuzz/run` names one of them in `FUZZ_TARGET`.
#![no_main]

use std::sync::LazyLock;

use cratefort::fuzz;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_TARGET").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match TARGET.as_str() {
        "armok" => fuzz::file("fuzz.armok", bytes),
        "sokolang" => fuzz::file("fuzz.soko", bytes),
        "shorthand" => fuzz::shorthand(&text),
        "scenario" => fuzz::file("fuzz.ron", bytes),
        "world" => fuzz::world(&text),
        "link" => fuzz::link(&text),
        "sokoban" => fuzz::sokoban(bytes),
        "pattern" => fuzz::pattern(&text),
        "pack" => fuzz::pack(bytes),
        "baseline" => fuzz::baseline(bytes),
        "progress" => fuzz::progress(bytes),
        // The length chooses the changes, so that plain scenarios do as first inputs.
        "rewriting" => fuzz::rewriting(bytes.len() as u8, &text),
        unknown => panic!("there is no target named `{unknown}`"),
    }
});
