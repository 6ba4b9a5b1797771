//! Packs: several scenarios, with all that they use, in one text. This is a stored format.

use std::{collections::HashSet, path::Path};

use serde::{Deserialize, Serialize};

use super::{
    Case, Document, Format, Link, Scenario,
    notation::{
        self,
        Key::{Field, Index},
    },
    tidy,
};
use crate::{
    source::{
        Diagnostic, Diagnostics, LARGEST_FILE, Source, grouped, peek_standard_input, read_file,
    },
    terrain::Seed,
};

const VERSION: u32 = 1;
const MOST_SCENARIOS: usize = 1000;
/// In the players' copy, a case with an oracle becomes at most this many.
const EXAMPLES: usize = 10;

/// A pack as its file has it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Pack")]
struct Written {
    version: u32,
    name: String,
    scenarios: Vec<WrittenMember>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Member")]
struct WrittenMember {
    file: String,
    text: String,
}

/// A pack that has been read. Its scenarios have not been loaded.
#[derive(Clone, Debug)]
pub struct Pack {
    pub file: Source,
    pub name: String,
    /// In their order, each with the stem of the file that it came from.
    pub members: Vec<(String, Source)>,
}

/// Who a pack is made for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Audience {
    Judges,
    /// They get no hidden case, solution, oracle or comment.
    Players,
}

impl Pack {
    /// The pack that `file` is meant as, if any.
    pub fn in_source(file: &Source) -> Result<Option<Self>, Diagnostics> {
        let is_named = Format::of_path(Path::new(file.name())) == Some(Format::Pack);
        (is_named || notation::resembles_pack(file.text())).then(|| Self::read(file)).transpose()
    }

    /// The pack that a command's FILE is, or holds a link to. Other errors are left to the loader.
    pub fn in_argument(argument: &Path) -> Result<Option<Self>, Diagnostics> {
        Self::in_argument_with(argument, Link::in_argument(argument).ok().flatten().as_ref())
    }

    /// The same, for one who has looked for the argument's link already.
    pub fn in_argument_with(
        argument: &Path,
        link: Option<&Link>,
    ) -> Result<Option<Self>, Diagnostics> {
        let file = match link {
            Some(link) => Ok(Link::source(&link.text)),
            None if argument == "-" => peek_standard_input(),
            None => read_file(argument),
        };
        file.map_or(Ok(None), |file| Self::in_source(&file))
    }

    fn read(file: &Source) -> Result<Self, Diagnostics> {
        let mut problems = Diagnostics::default();
        let found = notation::read_as::<Written>(file, "pack", VERSION, &mut problems);
        let (written, places) = problems.or_fail(found)?;
        let refusal = |path: &[_], message| places.locate(path, Diagnostic::error(message));
        if !(1..=MOST_SCENARIOS).contains(&written.scenarios.len()) {
            let message =
                format!("a pack holds from 1 scenario to the limit of {}", grouped(MOST_SCENARIOS));
            return Err(refusal(&[Field("scenarios")], message).into());
        }
        let mut stems = HashSet::new();
        let mut members = Vec::new();
        for (index, WrittenMember { file, text }) in written.scenarios.iter().enumerate() {
            let path = |field| [Field("scenarios"), Index(index), Field(field)];
            if !stems.insert(file) {
                return Err(
                    refusal(&path("file"), format!("two scenarios are named `{file}`")).into()
                );
            }
            members.push((file.clone(), places.embedded(&path("text"), text)));
        }
        Ok(Self { file: file.clone(), name: written.name, members })
    }

    /// A pack of these scenarios, each under its file's stem. One comes after those that it requires.
    pub fn of(
        name: &str,
        scenarios: &[(String, Scenario)],
        audience: Audience,
    ) -> Result<Self, Diagnostics> {
        let mut members = Vec::new();
        for (stem, scenario) in in_order(scenarios) {
            let text = match audience {
                Audience::Judges => scenario.exported()?,
                Audience::Players => tidy(&scenario.for_players()?),
            };
            members.push(WrittenMember { file: stem.clone(), text });
        }
        let written = Written { version: VERSION, name: name.to_owned(), scenarios: members };
        let style = ron::ser::PrettyConfig::new().escape_strings(false).new_line("\n");
        let text = ron::ser::to_string_pretty(&written, style).expect("it holds only texts");
        if text.len() as u64 >= LARGEST_FILE - "Pack\n".len() as u64 {
            let most = LARGEST_FILE >> 20;
            return Err(Diagnostic::error(format!(
                "the pack would be larger than the limit of {most} MiB"
            ))
            .into());
        }
        Self::read(&Source::new("<pack>", &format!("Pack{text}\n")))
    }

    pub fn link(&self) -> Link {
        Link { text: self.file.text().to_owned(), ..Link::default() }
    }
}

fn in_order(scenarios: &[(String, Scenario)]) -> Vec<&(String, Scenario)> {
    let mut waiting = Vec::from_iter(scenarios);
    let mut stems = HashSet::<_>::from_iter(scenarios.iter().map(|(stem, _)| stem));
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |(_, scenario): &&(String, Scenario)| {
            let mut required =
                scenario.document.challenge.iter().flat_map(|challenge| &challenge.requires);
            required.all(|name| !stems.contains(name))
        };
        let next = waiting.remove(waiting.iter().position(is_ready).unwrap_or(0));
        stems.remove(&next.0);
        ordered.push(next);
    }
    ordered
}

impl Scenario {
    fn for_players(&self) -> Result<Document, Diagnostic> {
        let mut document = self.self_contained()?;
        if let Some(challenge) = &mut document.challenge {
            document.program = challenge.starter.clone();
            challenge.also_solved_by.clear();
            challenge.not_solved_by.clear();
        }
        document.cases.clear();
        let mut names =
            HashSet::<_>::from_iter(self.document.cases.iter().map(|case| case.name.clone()));
        for case in self.document.cases.iter().filter(|case| !case.hidden) {
            if case.oracle.is_none() {
                document.cases.push(case.clone());
                continue;
            }
            let seeds = self.seeds(Some(case));
            let mut numbered = (1..).map(|number| format!("{} {number}", case.name));
            for seed in (seeds.from.0..=seeds.to.0).take(EXAMPLES).map(Seed) {
                let answered = self.answered_case(case, seed, u64::MAX);
                let answered = answered.map_err(|fault| self.at_oracle(case, fault))?;
                let name = numbered.find(|name| names.insert(name.clone())).unwrap_or_default();
                document.cases.push(Case {
                    name,
                    inputs: None,
                    oracle: None,
                    seed: Some(seed),
                    seeds: None,
                    ..answered
                });
            }
        }
        Ok(document)
    }
}
