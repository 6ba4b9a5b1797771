//! The command that opens the window on a failing run.

use std::path::Path;

use super::{options::Options, suites::Job};
use crate::{
    cli::shell::Shell,
    scenario::Link,
    source::{Diagnostic, Reach},
    terrain::Seed,
};

const SHELL: Shell = Shell::LOCAL;
/// In bytes. A case with a longer name goes by its number.
const LONGEST_CASE_NAME: usize = 200;

pub fn command(job: Job, seed: Seed, options: &Options, reach: Reach) -> String {
    let mut words = vec!["cratefort".to_owned(), "play".into()];
    let file = SHELL.path(&job.suite.argument);
    let link = job.suite.link.as_ref();
    // A challenge would open on the player's draft, unless a program is named.
    let needs_reference =
        job.scenario.starter.is_some() && link.is_none_or(|link| link.program.is_none());
    let is_piped = |path: &Path| path == "-";
    let needs_new_link = is_piped(&job.suite.argument)
        || options.program.as_deref().is_some_and(is_piped)
        // `test` ignores these, and `play` would not.
        || link.is_some_and(|link| link.seed.is_some() || link.input.is_some() || needs_reference);
    let new_link = needs_new_link.then(|| link_to(job).ok()).flatten();
    words.push(new_link.as_ref().map_or_else(|| file.clone(), |address| SHELL.word(address)));

    if !job.scenario.document.cases.is_empty() {
        words.extend(["--case".into(), SHELL.word(&case_argument(job))]);
    }
    if job.case.seeds.is_some() {
        words.extend(["--seed".into(), seed.to_string()]);
    }
    if new_link.is_none() {
        let program = options.program.as_deref().map(|program| SHELL.path(program));
        words.extend(
            program
                .or(needs_reference.then_some(file))
                .into_iter()
                .flat_map(|program| ["--program".into(), program]),
        );
        words.extend(
            options
                .lang
                .into_iter()
                .flat_map(|language| ["--lang".into(), language.to_string().to_lowercase()]),
        );
        words.extend((reach == Reach::Anywhere).then(|| "--allow-outside".into()));
    }
    words.join(" ")
}

/// A link that holds the scenario, and the program that was judged.
fn link_to(job: Job) -> Result<String, Diagnostic> {
    let program =
        job.scenario.starter.as_ref().map(|_| job.scenario.program.source().text().to_owned());
    Link { program, ..Link::to(job.scenario)? }.address(None)
}

/// The case's name where a shell can pass that on, and otherwise its number.
fn case_argument(job: Job) -> String {
    let name = &job.case.name;
    if name.len() <= LONGEST_CASE_NAME && SHELL.can_quote(name) && name != "--" {
        return name.clone();
    }
    let mut number = format!("#{}", job.index + 1);
    while job.scenario.cases().iter().any(|case| case.name == number) {
        number.insert(1, '0');
    }
    number
}
