//! A scenario as its editors hold it, right or wrong.

use serde::{Deserialize, Serialize};

use crate::{
    lang::{
        Language, shorthand,
        sokolang::{copy_zone, zone_text},
    },
    scenario::{Document, ProgramText, Scenario},
};

/// The programs' texts stand apart from the document, since they may live in files of their own.
/// The document has empty ones in their place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub document: Document,
    pub program: String,
    pub starter: String,
}

impl Draft {
    pub fn of(scenario: &Scenario) -> Self {
        let starter = scenario.starter.as_ref().map_or("", |starter| starter.source().text());
        let draft = Self {
            document: Document::clone(&scenario.document),
            program: scenario.program.source().text().to_owned(),
            starter: starter.to_owned(),
        };
        draft.with_programs_apart(scenario.language())
    }

    /// Empties the programs inside the document, so that each text is held once.
    pub fn with_programs_apart(mut self, language: Language) -> Self {
        self.document.program = ProgramText::inline(language, "");
        if let Some(challenge) = &mut self.document.challenge {
            challenge.starter = ProgramText::inline(language, "");
        }
        self
    }

    /// The document with both programs inside.
    pub fn inlined(&self, language: Language) -> Document {
        let mut document = self.document.clone();
        document.program = ProgramText::inline(language, &self.program);
        if let Some(challenge) = &mut document.challenge {
            challenge.starter = ProgramText::inline(language, &self.starter);
        }
        document
    }

    /// The document to write over `written`, whose draft is `base`. A program in a file of its own
    /// stays there.
    pub fn to_save_over(&self, written: &Document, base: &Self, language: Language) -> Document {
        let mut document = self.inlined(language);
        if self.program == base.program || matches!(written.program, ProgramText::File(_)) {
            document.program = written.program.clone();
        }
        if let (Some(challenge), Some(old)) = (&mut document.challenge, &written.challenge)
            && (self.starter == base.starter || matches!(old.starter, ProgramText::File(_)))
        {
            challenge.starter = old.starter.clone();
        }
        document
    }

    /// Gives the starter and the listed solutions what has changed since `before` in the zones that
    /// the player can't change.
    pub fn carry_fixed_zones(&mut self, before: &Self) {
        let Some(challenge) = &mut self.document.challenge else { return };
        if self.starter != before.starter {
            return;
        }
        for zone in Vec::from_iter(challenge.fixed_zones()) {
            let old = zone_text(&before.program, zone);
            // In shorthand, a `let` in another zone can change this one.
            let may_differ = shorthand::is_used_in(&self.program) && self.program != before.program;
            if old.is_none() || (old == zone_text(&self.program, zone) && !may_differ) {
                continue;
            }
            copy_zone(&mut self.starter, zone, &self.program);
            for solution in challenge.also_solved_by.iter_mut().chain(&mut challenge.not_solved_by)
            {
                if let ProgramText::Sokolang(text) = solution {
                    copy_zone(text, zone, &self.program);
                }
            }
        }
    }

    /// Whether both would run the same, given the same seed and input.
    pub fn runs_like(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.document, &other.document);
        (&self.program, &ours.world, &ours.worlds)
            == (&other.program, &theirs.world, &theirs.worlds)
            && (&ours.palette, ours.area, ours.rules, &ours.workshops)
                == (&theirs.palette, theirs.area, theirs.rules, &theirs.workshops)
    }
}
