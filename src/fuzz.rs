//! What each fuzzer does with its input, and what has to hold. Nothing here is promised to stay.

use std::collections::BTreeSet;

pub use crate::game::fuzz::progress;
use crate::{
    Scenario,
    analysis::Syntax,
    lang::{
        Language,
        shorthand::{Budget, Expansion, HEADER},
        sokoban::Collection,
    },
    scenario::{Audience, Case, Link, Loader, Pack, Pattern, rewrite, sokoban},
    sim::Turn,
    source::{Diagnostics, Folder, Reach, Source},
    terrain::Seed,
};

fn assert_harmless(message: impl ToString) {
    let message = message.to_string();
    assert!(!message.is_empty() && !message.contains('\u{1b}'), "a bad message: {message:?}");
}

/// Loads a file with this name, runs it a little, and prints whatever comes.
pub fn file(name: &str, contents: &[u8]) {
    match Scenario::parse(name, contents).and_then(|scenario| scenario.start()) {
        Ok(mut run) => {
            run.step(40);
            assert_harmless(run.error().map_or_else(|| run.to_json(), |error| error.to_string()));
        }
        Err(error) => assert_harmless(error),
    }
}

/// Spells out a program in shorthand. Its expansion has to run as it does.
pub fn shorthand(text: &str) {
    let source = Source::new("fuzz", &format!("{HEADER}\n{text}"));
    let Ok(language) = Language::of_content(&source) else { return };
    let name = format!("fuzz.{}", language.extension());
    let state_of = |text: &str| {
        let mut run =
            Scenario::parse(&name, text).and_then(|it| it.start()).map_err(assert_harmless).ok()?;
        run.step(40);
        Some((run.turns(), run.output().to_owned(), run.end()))
    };
    // The longest programs would leave no time for others.
    let budget = &mut Budget::of_bytes(1 << 16);
    match Expansion::within(budget, language, &source, &mut Diagnostics::default()) {
        Some(plain) => assert_eq!(state_of(source.text()), state_of(&plain.text)),
        None => drop(Syntax::Program(language).kinds(source.text())),
    }
}

/// The player walks out into this world, so that it is evaluated as well as checked.
pub fn world(text: &str) {
    let program = r#"Sokolang("@.\n*.\n---\n---\n3r u")"#;
    let scenario =
        format!("(version: 1, name: \"\", world: r####\"{text}\"####, program: {program})");
    file("fuzz.ron", scenario.as_bytes());
}

/// Opens a link. One that can be read has to come back the same when it is written and read again.
pub fn link(text: &str) {
    let link: Link = match text.parse() {
        Ok(link) => link,
        Err(error) => return assert_harmless(error),
    };
    if let Ok(written) = link.address(None) {
        assert_eq!(written.parse().ok(), Some(Link { ambiguities: Vec::new(), ..link.clone() }));
    }
    if let Err(problems) = Loader::new(Reach::OwnFolder).open_link(&link) {
        assert_harmless(problems);
    }
}

/// Reads a pattern. Seeds in a row have to give different texts, until all have come.
pub fn pattern(text: &str) {
    match Pattern::parse(&Source::new("fuzz", text), &mut Default::default()) {
        Ok(pattern) => {
            let count = pattern.text_count().map_or(1, |count| count.min(20)) as i64;
            let texts =
                BTreeSet::from_iter((-3..count - 3).map(|seed| pattern.text_for(Seed(seed))));
            assert_eq!(texts.len() as i64, count);
        }
        Err(error) => assert_harmless(error),
    }
}

/// Reads a pack, and loads its scenarios. Those that load have to go into a pack again.
pub fn pack(contents: &[u8]) {
    let pack = Pack::in_source(&Source::decode("fuzz.pack", contents)).map_err(assert_harmless);
    let Ok(Some(pack)) = pack else { return };
    for (stem, source) in &pack.members {
        let Ok(scenario) =
            Loader::new(Reach::OwnFolder).load_member(source).map_err(assert_harmless)
        else {
            continue;
        };
        let again = Pack::of(&pack.name, &[(stem.clone(), scenario)], Audience::Judges);
        assert_eq!(again.unwrap_or_else(|error| panic!("{error}")).pack.members[0].0, *stem);
    }
}

pub fn baseline(contents: &[u8]) {
    if let Err(error) = crate::cli::Baseline::parse(&Source::decode("fuzz.json", contents)) {
        assert_harmless(error);
    }
}

/// Imports Sokoban levels. Each that can be read has to become a scenario that starts.
pub fn sokoban(contents: &[u8]) {
    let collection = Collection::read(&Source::decode("fuzz.sok", contents));
    collection.levels.iter().filter_map(|level| level.as_ref().err()).for_each(assert_harmless);
    for (index, level) in collection.readable().take(3) {
        let imported = sokoban::import(&collection, index, level);
        imported.warnings.iter().for_each(assert_harmless);
        let scenario = Scenario::parse("level.ron", imported.text);
        let mut run = scenario.and_then(|level| level.start()).unwrap_or_else(|e| panic!("{e}"));
        if imported.has_solution {
            assert_eq!(run.finish(u64::MAX), crate::End::Finished);
        }
    }
}

/// Makes the `changes` that its bits choose to a scenario that loads. Saving them has to succeed,
/// and saving none has to leave the text as it is.
pub fn rewriting(changes: u8, text: &str) {
    let source = Source::new("fuzz.ron", text);
    let Ok(scenario) = Loader::new(Reach::OwnFolder).load(&source, Folder::Nowhere) else { return };
    let mut wanted = (*scenario.document).clone();
    assert_eq!(rewrite(&source, &wanted).ok().as_deref(), Some(source.text()));

    let is_chosen = |bit: u8| changes >> bit & 1 == 1;
    if is_chosen(0) {
        wanted.name += "\"#\\\n";
    }
    if is_chosen(1) {
        wanted.description = if wanted.description.is_empty() { "a\nb" } else { "" }.into();
    }
    if is_chosen(2) {
        wanted.cases.pop();
    }
    if is_chosen(3) {
        wanted.cases.insert(0, Case::named("a new case"));
    }
    if is_chosen(4) {
        wanted.goals.clear();
        wanted.area = None;
    }
    if is_chosen(5) {
        wanted.palette.reverse();
        wanted.challenge = None;
    }
    for case in &mut wanted.cases {
        if is_chosen(6) {
            case.output = case.output.is_none().then(|| "é\r\n".into());
        }
        if is_chosen(7) {
            case.turns = Some(Turn(7));
        }
    }
    if let Err(error) = rewrite(&source, &wanted) {
        panic!("{error}");
    }
}
