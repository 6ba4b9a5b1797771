//! Making a pack of some scenarios, for those who judge or for those who play.

use std::collections::HashSet;

use super::{MOST_PATTERN_WORK, Pack, VERSION, Written, WrittenMember, own_stem, too_costly};
use crate::{
    lang::shorthand::{self, Budget, Expansion},
    scenario::{Allowance, Scenario, export::is_in_campaign, notation::Segment::Field, tidy},
    source::{Diagnostic, Diagnostics, Source, Span, refuse_too_large},
};

/// Who a pack is made for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Audience {
    Judges,
    /// They get only what `players.rs` lists.
    Players,
}

/// A new pack, with a warning for each scenario that it lacks or that has lost all its cases.
pub struct Made {
    pub pack: Pack,
    pub warnings: Diagnostics,
}

impl Pack {
    /// A pack of these scenarios, each under its file's stem, with a number if that is taken.
    /// One comes after those that it requires.
    pub fn of(
        name: &str,
        scenarios: &[(String, Scenario)],
        audience: Audience,
    ) -> Result<Made, Diagnostics> {
        let allowance = Allowance::new(None);
        let mut warnings = Diagnostics::default();
        let mut members = Vec::new();
        let mut bytes = 0;
        for Member { stem, scenario, requires } in in_order(members_of(scenarios)) {
            let document = match audience {
                Audience::Judges => Some(scenario.self_contained()?),
                Audience::Players => {
                    warnings.extend(scenario.loss_for_players());
                    scenario.for_players(allowance)?
                }
            };
            let Some(mut document) = document else { continue };
            if let Some(challenge) = &mut document.challenge {
                challenge.requires = requires;
            }
            let text = match audience {
                Audience::Judges => scenario.text_of(document)?,
                Audience::Players => tidy(&document),
            };
            bytes += text.len();
            refuse_too_large(bytes, "the pack would be")?;
            members.push(WrittenMember { file: stem, text });
        }
        if members.is_empty() && !scenarios.is_empty() {
            warnings
                .push(Diagnostic::error("there is no challenge, so the players would get nothing"));
            return Err(warnings);
        }
        let pattern_work = scenarios.iter().map(|(_, scenario)| scenario.generators.pattern_work);
        if pattern_work.sum::<usize>() > MOST_PATTERN_WORK {
            return Err(too_costly().help("split it into several packs").into());
        }
        let (mut budget, mut problems) = (Budget::default(), Diagnostics::default());
        for program in scenarios.iter().flat_map(|(_, scenario)| scenario.programs()) {
            if shorthand::is_used_in(program.source().text()) {
                Expansion::within(&mut budget, program.language(), program.source(), &mut problems);
                problems.or_fail(Some(()))?;
            }
        }
        let written = Written { version: VERSION, name: name.to_owned(), scenarios: members };
        let style = ron::ser::PrettyConfig::new().escape_strings(false).new_line("\n");
        let text = ron::ser::to_string_pretty(&written, style).expect("it holds only texts");
        let text = format!("Pack{text}\n");
        refuse_too_large(text.len(), "the pack would be")?;
        Ok(Made { pack: Self::read(&Source::new("<pack>", &text))?, warnings })
    }
}

impl Scenario {
    /// The stems of the challenges to try before this one.
    pub fn requires(&self) -> &[String] {
        self.document.challenge.as_ref().map_or(&[], |challenge| &challenge.requires)
    }

    /// A warning if the players' copy would lack it, or all its cases.
    pub fn loss_for_players(&self) -> Option<Diagnostic> {
        let cases = &self.document.cases;
        if self.starter.is_none() {
            let message = "this is no challenge, so the players' copy leaves it out";
            let help = "its program would give the solution away; add a `challenge` with a starter";
            return Some(self.file.warning(Span::EMPTY, message).help(help));
        }
        (!cases.is_empty() && cases.iter().all(|case| case.hidden)).then(|| {
            let warning =
                Diagnostic::warning("all its cases are hidden, so the players' copy has none")
                    .help("they could not try their programs; add a case that is not hidden");
            self.locate(&[Field("cases")], warning)
        })
    }
}

/// A scenario with the names that it and its prerequisites have in the pack.
struct Member<'a> {
    stem: String,
    scenario: &'a Scenario,
    requires: Vec<String>,
}

fn members_of(scenarios: &[(String, Scenario)]) -> Vec<Member<'_>> {
    let mut taken = HashSet::new();
    let stems = Vec::from_iter(scenarios.iter().map(|(stem, _)| own_stem(stem, &mut taken)));
    // Of several files with that name, a challenge means the one beside it.
    let name_in_pack = |scenario: &Scenario, name: &String| {
        let path_from = |scenario: &Scenario| scenario.folder.disk_path(&Pack::file_name(name));
        let alike = scenarios
            .iter()
            .zip(&stems)
            .filter(|((stem, other), _)| stem == name && other.starter.is_some());
        let nearest = alike.min_by_key(|((_, other), _)| path_from(other) != path_from(scenario));
        nearest.map(|(_, stem)| stem.clone()).or_else(|| is_in_campaign(name).then(|| name.clone()))
    };
    let members = scenarios.iter().zip(&stems).map(|((_, scenario), stem)| Member {
        stem: stem.clone(),
        scenario,
        requires: scenario
            .requires()
            .iter()
            .filter_map(|name| name_in_pack(scenario, name))
            .collect(),
    });
    members.collect()
}

fn in_order(mut waiting: Vec<Member>) -> Vec<Member> {
    let mut stems = HashSet::<_>::from_iter(waiting.iter().map(|member| member.stem.clone()));
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |member: &Member| member.requires.iter().all(|name| !stems.contains(name));
        let next = waiting.remove(waiting.iter().position(is_ready).unwrap_or(0));
        stems.remove(&next.stem);
        ordered.push(next);
    }
    ordered
}
