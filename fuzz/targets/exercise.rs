//! What every target does with its input: load it, run it a little, and print whatever comes.

pub fn exercise(name: &str, contents: &[u8]) {
    let shown =
        match cratefort::Scenario::parse(name, contents).and_then(|scenario| scenario.start()) {
            Ok(mut run) => {
                run.step(40);
                run.error().map_or_else(|| run.to_json(), |error| error.to_string())
            }
            Err(error) => {
                let message = error.to_string();
                assert!(!message.contains('\u{1b}'), "a message holds an escape code");
                message
            }
        };
    assert!(!shown.is_empty());
}
