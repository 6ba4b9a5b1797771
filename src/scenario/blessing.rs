//! Making a case expect what a program really does, and writing that into the scenario's text.

use std::collections::HashMap;

use super::{
    Case, Document, Scenario,
    notation::{self, rewrite},
    verdict::{Demand, Verdict},
};
use crate::source::{Diagnostic, Diagnostics, Source, refuse_too_large};

impl Demand {
    /// Whether blessing may take this demand from a run. All others say what the author wants.
    pub fn is_a_result(&self) -> bool {
        matches!(self, Self::End | Self::Output | Self::Turns(_))
    }
}

/// An endless program's output is no expectation, and would swamp a form.
const LONGEST_TAKEN_OUTPUT: usize = 64 << 10;

impl Case {
    /// This case, expecting what `verdict` has found. For the level editor, where a check may be new.
    ///
    /// A challenge's cases judge other programs too, so they take neither the turns nor the ending.
    pub fn expecting(&self, verdict: &Verdict, is_challenge: bool) -> Self {
        let mut case = self.clone();
        if verdict.broken.is_some() || verdict.output.len() > LONGEST_TAKEN_OUTPUT {
            return case;
        }
        // A puzzle that is about goals has no use for a check that nothing is written.
        if case.oracle.is_none() && (case.output.is_some() || !verdict.output.is_empty()) {
            case.output = Some(verdict.output.clone());
        }
        if !is_challenge {
            case.end = verdict.end;
            case.turns = case.turns.map(|_| verdict.turns);
        }
        case
    }

    /// This case with the results of `verdict`, which is in full, wherever it expected others.
    pub fn blessed(&self, verdict: &Verdict) -> Self {
        let mut case = self.clone();
        for check in verdict.unmet() {
            match check.demand {
                Demand::End => case.end = verdict.end,
                Demand::Output => case.output = Some(verdict.output.clone()),
                Demand::Turns(_) => case.turns = Some(verdict.turns),
                Demand::Goal(..) | Demand::Limit(..) | Demand::FixedZone(_) | Demand::Program => {}
            }
        }
        case
    }
}

impl Scenario {
    /// The text of its `file` as that is now, with each case of a pair replaced by the second.
    ///
    /// Another blessing may have changed the file's other cases since it was loaded.
    pub fn with_cases_replaced(
        &self,
        file: &Source,
        pairs: &[(&Case, Case)],
    ) -> Result<String, Diagnostic> {
        let changed = || {
            Diagnostic::error(format!("{} changed while its cases ran", file.name()))
                .help("it was left as it is; bless again")
        };
        let (mut document, _) =
            notation::read(file, &mut Diagnostics::default()).ok_or_else(changed)?;
        let mut cases = std::mem::take(&mut document.cases);
        if document != (Document { cases: Vec::new(), ..Document::clone(&self.document) }) {
            return Err(changed());
        }
        if cases.is_empty() && self.document.cases.is_empty() {
            cases = self.cases().to_vec();
        }
        let mut by_name: HashMap<_, _> =
            cases.iter_mut().map(|case| (case.name.clone(), case)).collect();
        for (old, new) in pairs {
            let written =
                by_name.remove(&old.name).filter(|written| *written == *old || *written == new);
            written.ok_or_else(changed)?.clone_from(new);
        }
        let text = rewrite(file, &Document { cases, ..document })?;
        refuse_too_large(file.form().encode(&text).len(), &format!("{} would be", file.name()))
            .map_err(|error| error.help("it was left as it is"))?;
        Ok(text)
    }
}
