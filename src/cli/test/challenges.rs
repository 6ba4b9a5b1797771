//! What `test` finds out about a challenge once its cases have run: its listed solutions, and its scores.

use std::fmt;

use serde_json::{Value, json};

use super::{options::Options, suites::TestCase};
use crate::{
    platform::Work,
    scenario::{Judged, Limits, ListJudge, Measure, Measures, Role, Standing},
    source::{Diagnostic, grouped},
};

/// One of a challenge's further or wrong solutions.
pub struct ListedSolution<'a> {
    /// The first case of its challenge.
    pub test: TestCase<'a>,
    pub judged: Judged,
    /// There is an error if the solution does the opposite of what it should.
    pub error: Option<Diagnostic>,
}

/// How a program that has passed a challenge scores.
pub struct Scores<'a> {
    /// The challenge's first case.
    pub test: TestCase<'a>,
    own: Measures,
    par: Limits,
    record: Option<Measures>,
}

/// Examines the challenge whose first case is `test`. `own` is set if the program has passed them all.
pub fn examine<'a>(
    test: TestCase<'a>,
    own: Option<Measures>,
    options: &Options,
) -> (Vec<ListedSolution<'a>>, Option<Scores<'a>>) {
    let Some(challenge) = &test.scenario.document.challenge else { return Default::default() };
    let is_reference = test.suite.has_own_program();
    let listed = if is_reference {
        ListJudge::of_lists(test.scenario, options.timeout).finish()
    } else {
        Vec::new()
    };
    let scores = own.map(|own| {
        let rivals = if is_reference {
            [&listed[..], &[Judged { role: Role::Reference, standing: Standing::Passes(own) }]]
                .concat()
        } else {
            ListJudge::for_record(test.scenario).finish()
        };
        Scores { test, own, par: challenge.par, record: Judged::record(&rivals) }
    });
    let solution =
        |judged: Judged| ListedSolution { test, error: judged.error_in(test.scenario), judged };
    (listed.into_iter().map(solution).collect(), scores)
}

impl Scores<'_> {
    fn measures(&self) -> impl Iterator<Item = Measure> {
        Measure::of(self.test.scenario.language()).iter().copied()
    }

    fn has_star(&self, measure: Measure) -> bool {
        self.par.allows(measure, self.own.get(measure))
    }

    pub fn to_json(&self) -> Value {
        let stars = self.measures().filter(|&measure| self.has_star(measure)).count();
        json!({"file": self.test.suite.member.name.to_string_lossy(), "scores": self.own, "par": self.par, "record": self.record, "stars": stars})
    }
}

impl fmt::Display for Scores<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = |measure: Measure| {
            let own = self.own.get(measure);
            let par = self
                .par
                .get(measure)
                .map_or("no par".into(), |par| format!("par {}", grouped(par)));
            let record =
                self.record.map(|record| record.get(measure)).map_or(String::new(), |record| {
                    format!(
                        ", {}record {}",
                        if own < record { "beats the " } else { "" },
                        grouped(record)
                    )
                });
            let star = if self.has_star(measure) { '★' } else { '☆' };
            format!("{star} {} {} ({par}{record})", measure.name(), grouped(own))
        };
        f.write_str(&Vec::from_iter(self.measures().map(part)).join("  "))
    }
}
