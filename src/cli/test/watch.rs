//! The command that opens the window on a failing run.
//!
//! People pass such a line on, so it names files where it can. A link in it holds only what players may see.

use std::path::Path;

use super::{options::Options, suites::TestCase};
use crate::{
    cli::shell::Shell,
    scenario::{Link, tidy},
    source::Reach,
    terrain::Seed,
};

const SHELL: Shell = Shell::LOCAL;
/// A case whose name has more bytes than these goes by its number.
const LONGEST_CASE_NAME: usize = 200;

/// `test` has the input and the output of this seed.
pub fn command(test: TestCase, seed: Seed, options: &Options, reach: Reach) -> String {
    let mut words = vec!["cratefort".to_owned(), "play".into()];
    let suite = test.suite;
    let has_files = is_file(&suite.argument) && options.program.as_deref().is_none_or(is_file);
    // `test` ignores a link's seed and input, and `play` would not.
    let is_plain =
        suite.member.link.as_ref().is_none_or(|link| link.seed.is_none() && link.input.is_none());
    let link = if has_files && is_plain { None } else { link_to(test, seed) };
    let file = match &link {
        Some(link) => SHELL.word(link),
        None if is_file(&suite.argument) => SHELL.path(&suite.member.name),
        // The user has to save or unpack it first.
        None if suite.member.is_in_pack => {
            SHELL.path(suite.member.name.file_name().unwrap_or_default().as_ref())
        }
        None => "SCENARIO.ron".into(),
    };
    words.push(file.clone());
    if link.is_some() {
        return words.join(" ");
    }

    if !test.scenario.document.cases.is_empty() {
        words.extend(["--case".into(), SHELL.word(&case_argument(test))]);
    }
    if test.case.seeds.is_some() || !is_plain {
        words.extend(["--seed".into(), seed.to_string()]);
    }
    let program = match options.program.as_deref() {
        Some(path) if is_file(path) => Some(SHELL.path(path)),
        None if is_file(&suite.argument) && !suite.has_own_program() => None,
        // A challenge would open on the player's draft, unless a program is named.
        None if suite.has_own_program() => test.scenario.starter.as_ref().map(|_| file),
        _ => Some("PROGRAM".into()),
    };
    words.extend(program.into_iter().flat_map(|program| ["--program".into(), program]));
    if let Some(language) = options.lang {
        words.extend(["--lang".into(), language.to_string().to_lowercase()]);
    }
    if let Some(rules) = options.rules {
        words.extend(["--rules".into(), format!("{rules:?}").to_lowercase()]);
    }
    words.extend((reach == Reach::Anywhere).then(|| "--allow-outside".into()));
    words.join(" ")
}

fn is_file(argument: &Path) -> bool {
    argument != "-" && Link::name_of_argument(argument) == argument
}

/// A link to this very run, unless that would give away a solution or a hidden case.
fn link_to(test: TestCase, seed: Seed) -> Option<String> {
    let scenario = test.scenario;
    let link = Link {
        text: tidy(&scenario.one_run_for_players(test.case, seed)?),
        program: scenario.starter.as_ref().map(|_| scenario.program.source().text().into()),
        ..Link::default()
    };
    link.address(None).ok()
}

/// The case's name, unless that is hidden or a shell can't pass it on. Then it is its number.
fn case_argument(test: TestCase) -> String {
    let name = &test.case.name;
    if name.len() <= LONGEST_CASE_NAME && SHELL.can_quote(name) && name != "--" && !test.case.hidden
    {
        return name.clone();
    }
    let mut number = format!("#{}", test.index + 1);
    while test.scenario.cases().iter().any(|case| case.name == number) {
        number.insert(1, '0');
    }
    number
}
