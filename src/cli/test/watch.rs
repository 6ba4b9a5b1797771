//! The command that opens the window on a failing run.

use std::path::Path;

use super::{options::Options, suites::TestCase};
use crate::{
    cli::shell::Shell,
    scenario::Link,
    source::{Diagnostic, Reach},
    terrain::Seed,
};

const SHELL: Shell = Shell::LOCAL;
/// In bytes. A case with a longer name goes by its number.
const LONGEST_CASE_NAME: usize = 200;

pub fn command(test: TestCase, seed: Seed, options: &Options, reach: Reach) -> String {
    let mut words = vec!["cratefort".to_owned(), "play".into()];
    let file = SHELL.path(&test.suite.argument);
    let link = test.suite.link.as_ref();
    // A challenge would open on the player's draft, unless a program is named.
    let needs_reference =
        test.scenario.starter.is_some() && link.is_none_or(|link| link.program.is_none());
    let is_piped = |path: &Path| path == "-";
    let needs_new_link = is_piped(&test.suite.argument) || test.suite.is_in_pack
        || options.program.as_deref().is_some_and(is_piped)
        // `test` ignores these, and `play` would not.
        || link.is_some_and(|link| link.seed.is_some() || link.input.is_some() || needs_reference);
    let new_link = needs_new_link.then(|| link_to(test).ok()).flatten();
    words.push(new_link.as_ref().map_or_else(|| file.clone(), |address| SHELL.word(address)));

    if !test.scenario.document.cases.is_empty() {
        words.extend(["--case".into(), SHELL.word(&case_argument(test))]);
    }
    if test.case.seeds.is_some() {
        words.extend(["--seed".into(), seed.to_string()]);
    }
    if new_link.is_none() {
        let program = options.program.as_deref().map(|program| SHELL.path(program));
        if let Some(program) = program.or(needs_reference.then_some(file)) {
            words.extend(["--program".into(), program]);
        }
        if let Some(language) = options.lang {
            words.extend(["--lang".into(), language.to_string().to_lowercase()]);
        }
        words.extend((reach == Reach::Anywhere).then(|| "--allow-outside".into()));
    }
    words.join(" ")
}

/// A link that holds the scenario, and the program that was judged.
fn link_to(test: TestCase) -> Result<String, Diagnostic> {
    let program =
        test.scenario.starter.as_ref().map(|_| test.scenario.program.source().text().to_owned());
    Link { program, ..Link::to(test.scenario)? }.address(None)
}

/// The case's name where a shell can pass that on, and otherwise its number.
fn case_argument(test: TestCase) -> String {
    let name = &test.case.name;
    if name.len() <= LONGEST_CASE_NAME && SHELL.can_quote(name) && name != "--" {
        return name.clone();
    }
    let mut number = format!("#{}", test.index + 1);
    while test.scenario.cases().iter().any(|case| case.name == number) {
        number.insert(1, '0');
    }
    number
}
