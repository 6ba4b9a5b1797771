//! Which line of a scenario a failed case is to be blamed on.

use super::{
    Case, Scenario, Verdict,
    notation::{
        self,
        Segment::{self, Field, Index},
    },
    verdict::Demand,
};
use crate::source::{Diagnostic, Diagnostics, Span};

impl Scenario {
    /// An error at the place of the error that stopped the run, or else at the first thing that
    /// `case` asks for in vain.
    pub fn blame(&self, case: &Case, verdict: &Verdict) -> Diagnostic {
        let error = verdict.diagnostic().cloned().unwrap_or(Diagnostic::error("this case fails"));
        self.at_expectation(case, verdict, error)
    }

    /// `diagnostic`, placed at the first thing that `case` asks for in vain, unless it has a place.
    pub fn at_expectation(
        &self,
        case: &Case,
        verdict: &Verdict,
        diagnostic: Diagnostic,
    ) -> Diagnostic {
        let demand = verdict.unmet().next().map(|check| &check.demand);
        self.locate(&self.path_of(case, demand), diagnostic)
    }

    /// Where the file gives its program.
    pub fn span_of_program(&self) -> Span {
        let placed = self.locate(&[Field("program")], Diagnostic::error(""));
        placed.place.map(|(_, span)| span).unwrap_or_default()
    }

    /// `diagnostic`, placed as near as can be to the value at `path`, unless it has a place.
    pub(super) fn locate(&self, path: &[Segment], diagnostic: Diagnostic) -> Diagnostic {
        match notation::read(&self.file, &mut Diagnostics::default()) {
            Some((_, places)) => places.locate(path, diagnostic),
            None => diagnostic.or_at(&self.file, Span::EMPTY),
        }
    }

    fn path_of(&self, case: &Case, demand: Option<&Demand>) -> Vec<Segment<'static>> {
        let document = &self.document;
        let in_case = |keys: &[Segment<'static>]| match document
            .cases
            .iter()
            .position(|listed| listed.name == case.name)
        {
            Some(index) => [&[Field("cases"), Index(index)], keys].concat(),
            None => vec![Field("program")],
        };
        match demand {
            None => in_case(&[]),
            Some(Demand::End) => in_case(&[Field("end")]),
            Some(Demand::Output) if case.oracle.is_some() => in_case(&[Field("oracle")]),
            Some(Demand::Output) => in_case(&[Field("output")]),
            Some(Demand::Turns(_)) => in_case(&[Field("turns")]),
            Some(Demand::Goal(goal, _)) => match case.goals.iter().position(|own| own == goal) {
                Some(index) => in_case(&[Field("goals"), Index(index)]),
                None => {
                    let index = document.goals.iter().position(|shared| shared == goal);
                    vec![Field("goals"), Index(index.unwrap_or_default())]
                }
            },
            Some(&Demand::Limit(measure, most)) => {
                let keys = [Field("limits"), Field(measure.name())];
                if case.limits.get(measure) == Some(most) { in_case(&keys) } else { keys.into() }
            }
            Some(Demand::FixedZone(_) | Demand::Program) => vec![Field("program")],
        }
    }
}
