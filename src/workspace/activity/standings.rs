//! How the author's solutions and the player's kept ones do on a challenge as it is now.

use std::{collections::HashMap, sync::Arc};

use crate::{
    lang::Program,
    platform::Job,
    scenario::{Judged, ListJudge, Measures, Scenario, Standing},
    source::{Diagnostics, Source},
};

/// One of the author's solutions that passes.
pub struct AuthorsSolution {
    pub program: Arc<str>,
    pub scores: Measures,
}

impl AuthorsSolution {
    fn of(judged: &Judged, challenge: &Scenario) -> Option<Self> {
        // A string in a scenario often starts with a line break, only to look tidy there.
        let text = challenge.listed_as(judged.role)?.source().text().trim_start_matches('\n');
        Some(Self { program: text.into(), scores: judged.standing.scores()? })
    }
}

/// They are judged in the background, one after the other, once they are asked for.
#[derive(Default)]
pub struct Standings {
    of_author: Option<Vec<AuthorsSolution>>,
    /// By their texts. One that has errors, or is being judged, has no standing.
    of_player: HashMap<String, Option<Standing>>,
    /// The player's program that the job is about. The first job is about the author's.
    under_way: Option<String>,
    job: Option<Job<Vec<Judged>>>,
}

impl Standings {
    /// Those of the author's solutions that pass, once they are known.
    pub fn of_author(&self) -> &[AuthorsSolution] {
        self.of_author.as_deref().unwrap_or_default()
    }

    /// The best of the author's scores in each measure.
    pub fn record(&self) -> Option<Measures> {
        self.of_author().iter().map(|solution| solution.scores).reduce(Measures::best)
    }

    /// How one of the player's kept programs does, once that is known.
    pub fn of(&self, program: &str) -> Option<&Standing> {
        self.of_player.get(program)?.as_ref()
    }

    /// Whether one of the player's kept programs has been found to have errors.
    pub fn has_errors(&self, program: &str) -> bool {
        self.of_player.get(program) == Some(&None) && self.under_way.as_deref() != Some(program)
    }

    /// Whether one of the player's kept programs has been found not to solve the challenge.
    pub(super) fn fails(&self, program: &str) -> bool {
        self.has_errors(program) || matches!(self.of(program), Some(Standing::Fails(_)))
    }

    /// For a program that has been judged elsewhere.
    pub(super) fn note(&mut self, program: &str, scores: Measures) {
        self.of_player.insert(program.to_owned(), Some(Standing::Passes(scores)));
    }

    /// Sets about the next program that has no standing, and takes on a result.
    pub(super) fn catch_up<'a>(
        &mut self,
        challenge: &Scenario,
        kept: impl Iterator<Item = &'a str>,
    ) {
        if self.job.is_none() {
            self.job = self.next_judge(challenge, kept).map(Job::start_here);
        }
        let Some(judged) = Job::finish(&mut self.job) else { return };
        if let Some(text) = self.under_way.take() {
            self.of_player.insert(text, judged.into_iter().next().map(|judged| judged.standing));
        } else {
            let passing = judged.iter().filter_map(|judged| AuthorsSolution::of(judged, challenge));
            self.of_author = Some(passing.collect());
        }
    }

    fn next_judge<'a>(
        &mut self,
        challenge: &Scenario,
        mut kept: impl Iterator<Item = &'a str>,
    ) -> Option<ListJudge> {
        if self.of_author.is_none() {
            return Some(ListJudge::for_record(challenge));
        }
        let text = kept.find(|&text| !self.of_player.contains_key(text))?;
        self.of_player.insert(text.to_owned(), None);
        let mut problems = Diagnostics::default();
        let program = Program::parse(challenge.language(), &Source::new("", text), &mut problems);
        self.under_way = (problems.errors() == 0).then(|| text.to_owned());
        self.under_way.is_some().then(|| ListJudge::of_program(challenge, program))
    }
}
