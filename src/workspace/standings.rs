//! How the author's solutions and the player's kept ones do on a challenge as it is now.

use std::collections::HashMap;

use super::verdicts::FIRST_SLICE;
use crate::{
    lang::Program,
    platform::{Deadline, Job, Work},
    scenario::{Judged, ListJudge, Measures, Scenario, Standing},
    source::{Diagnostics, Source},
};

/// They are judged in the background, one after the other, once they are asked for.
#[derive(Default)]
pub(super) struct Standings {
    of_author: Option<Vec<Measures>>,
    /// By their texts. One that has errors has no standing.
    of_player: HashMap<String, Option<Standing>>,
    under_way: Option<Whose>,
    job: Option<Job<Vec<Judged>>>,
}

enum Whose {
    Author,
    Player(String),
}

impl Standings {
    /// The scores of those of the author's solutions that pass.
    pub fn of_author(&self) -> &[Measures] {
        self.of_author.as_deref().unwrap_or_default()
    }

    pub fn of(&self, program: &str) -> Option<&Standing> {
        self.of_player.get(program)?.as_ref()
    }

    /// For a program that has been judged elsewhere.
    pub fn note(&mut self, program: &str, scores: Measures) {
        self.of_player.insert(program.to_owned(), Some(Standing::Passes(scores)));
    }

    /// Takes on a result, or sets about the next program that has none.
    pub fn catch_up<'a>(&mut self, challenge: &Scenario, mut kept: impl Iterator<Item = &'a str>) {
        if self.job.is_some() {
            return Job::finish(&mut self.job).into_iter().for_each(|judged| self.take(judged));
        }
        let (whose, mut judge) = if self.of_author.is_none() {
            (Whose::Author, ListJudge::for_record(challenge))
        } else if let Some(text) = kept.find(|&text| !self.of_player.contains_key(text)) {
            let mut problems = Diagnostics::default();
            let program =
                Program::parse(challenge.language(), &Source::new("", text), &mut problems);
            if problems.errors() > 0 {
                self.of_player.insert(text.to_owned(), None);
                return;
            }
            (Whose::Player(text.to_owned()), ListJudge::of_program(challenge, program))
        } else {
            return;
        };
        self.under_way = Some(whose);
        match judge.advance(Deadline::after(FIRST_SLICE)) {
            Some(judged) => self.take(judged),
            None => self.job = Some(Job::start(judge)),
        }
    }

    fn take(&mut self, judged: Vec<Judged>) {
        let mut standings = judged.into_iter().map(|judged| judged.standing);
        match self.under_way.take() {
            Some(Whose::Player(text)) => _ = self.of_player.insert(text, standings.next()),
            _ => {
                self.of_author = Some(standings.filter_map(|standing| standing.scores()).collect())
            }
        }
    }
}
