#![no_main]

mod exercise;

// The player walks out into the world, so that it is evaluated as well as checked.
libfuzzer_sys::fuzz_target!(|text: &str| {
    let program = r#"Sokolang("@.\n*.\n---\n---\n3r u")"#;
    let scenario =
        format!("(version: 1, name: \"\", world: r####\"{text}\"####, program: {program})");
    exercise::exercise("fuzz.ron", scenario.as_bytes());
});
