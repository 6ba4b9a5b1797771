//! What players may see of a scenario. All that goes to them is built from the lists here.
//!
//! Each struct is taken apart with no `..`, so a new field can't get through unnoticed.

use std::collections::HashSet;

use super::{Allowance, Case, Challenge, Document, Judge, ProgramText, Scenario};
use crate::{
    lang::Program,
    source::{Diagnostic, refuse_too_large},
    terrain::{Seed, syntax::without_comments},
};

/// A case with an oracle becomes at most this many.
const EXAMPLES: u64 = 10;

impl Scenario {
    /// The players' copy of a challenge. `None` if it is no challenge, and so has only a solution.
    pub(super) fn for_players(&self, allowance: Allowance) -> Result<Option<Document>, Diagnostic> {
        let Some(starter) = &self.starter else { return Ok(None) };
        Ok(Some(self.visible_parts(starter, self.visible_cases(allowance)?)?))
    }

    /// As much as it takes to watch its present program on one seed of `case`, whose input and output
    /// are that seed's. `None` if that would give away a hidden case or one of a challenge's solutions.
    pub fn one_run_for_players(&self, case: &Case, seed: Seed) -> Option<Document> {
        let text = self.program.source().text();
        let has_text = |program: &Program| program.source().text() == text;
        let is_authors = self.listed.iter().any(|(_, program)| has_text(program));
        if case.hidden
            || (is_authors && self.starter.as_ref().is_some_and(|starter| !has_text(starter)))
        {
            return None;
        }
        let program = self.starter.as_ref().unwrap_or(&self.program);

        let case = example(case, case.name.clone(), seed);
        self.visible_parts(program, vec![case]).ok()
    }

    fn visible_parts(&self, program: &Program, cases: Vec<Case>) -> Result<Document, Diagnostic> {
        let mut document =
            Document { program: ProgramText::of(program), cases, ..self.self_contained()? };
        let Document {
            version: _,
            name: _,
            description: _,
            seed: _,
            palette: _,
            worlds,
            world,
            area: _,
            rules: _,
            workshops: _,
            program: _,
            goals: _,
            limits: _,
            cases: _,
            challenge,
        } = &mut document;
        let imported =
            HashSet::<_>::from_iter(self.world.imports().iter().map(|import| &import.name));
        worlds.retain(|name, _| imported.contains(name));
        worlds.values_mut().chain(world).for_each(|text| *text = without_comments(text));
        *challenge = challenge.take().map(visible_task);
        Ok(document)
    }

    /// The cases that are not hidden, with examples in the place of each that has an oracle.
    fn visible_cases(&self, allowance: Allowance) -> Result<Vec<Case>, Diagnostic> {
        let visible = || self.document.cases.iter().filter(|case| !case.hidden);
        let mut names = HashSet::<_>::from_iter(visible().map(|case| case.name.clone()));
        let mut cases = Vec::new();
        let mut bytes = 0;
        for case in visible() {
            if case.oracle.is_none() {
                cases.push(case.clone());
                continue;
            }
            let mut numbered = (1..).map(|number| format!("{} {number}", case.name));
            for seed in self.seeds(Some(case)).first(EXAMPLES).each() {
                let answered = self.answered_within(case, seed, allowance)?;
                bytes += answered.output.as_ref().map_or(0, String::len);
                refuse_too_large(bytes, "the examples are")
                    .map_err(|error| self.at_oracle(case, error))?;
                let name = numbered.find(|name| names.insert(name.clone())).unwrap_or_default();
                cases.push(example(&answered, name, seed));
            }
        }
        Ok(cases)
    }

    fn answered_within(
        &self,
        case: &Case,
        seed: Seed,
        allowance: Allowance,
    ) -> Result<Case, Diagnostic> {
        let judge = Judge::of_oracle(self, &case.only_on(seed));
        let verdict = judge.within(Some(allowance.time())).verdict();
        match verdict.broken {
            Some(error) => Err(error),
            None if verdict.passed() => Ok(verdict.case(case).clone()),
            None => {
                let error =
                    Diagnostic::error("the oracle runs out of the time that the examples get")
                        .help("hide this case, and list some examples by hand");
                Err(self.at_oracle(case, error))
            }
        }
    }
}

/// The starter is the players' own text, so it keeps its comments.
fn visible_task(challenge: Challenge) -> Challenge {
    let Challenge {
        brief,
        starter,
        hints,
        par,
        requires,
        editable,
        also_solved_by: _,
        not_solved_by: _,
    } = challenge;
    Challenge { hints, par, requires, editable, ..Challenge::new(brief, starter) }
}

/// `case`, whose input and output are those of `seed`, with no pattern and no oracle.
fn example(case: &Case, name: String, seed: Seed) -> Case {
    let Case {
        name: _,
        input,
        inputs: _,
        seed: _,
        seeds: _,
        max_turns,
        output,
        oracle: _,
        turns,
        end,
        goals,
        limits,
        hidden: _,
    } = case.clone();
    let seed = Some(seed);
    Case { name, input, seed, max_turns, output, turns, end, goals, limits, ..Case::default() }
}
