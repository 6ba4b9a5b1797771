//! Loading all the scenarios of a pack, within one budget.

use super::{MOST_PATTERN_WORK, Pack, too_costly};
use crate::{
    scenario::{Allowance, Loader, Scenario, generators::AnswerRoom},
    source::{Diagnostic, Diagnostics, Span},
};

impl Pack {
    /// Each of its scenarios, with the loader that has its warnings.
    pub fn load(
        &self,
        new_loader: impl Fn() -> Loader,
    ) -> Result<Vec<(Result<Scenario, Diagnostics>, Loader)>, Diagnostic> {
        let answer_room = AnswerRoom::default();
        let allowance = Allowance::new(None);
        let stems = self.stems();
        let (mut pattern_work, mut shorthand) = (0, Some(Default::default()));
        let mut loaded = Vec::new();
        for (_, source) in &self.members {
            let mut loader = Loader {
                answer_room: answer_room.clone(),
                neighbours: stems.clone(),
                shorthand,
                ..new_loader()
            };
            if loader.thorough && allowance.is_used_up() {
                loader.thorough = false;
                let warning =
                    source.warning(Span::EMPTY, "there was no time left to set its cases up");
                loader.diagnostics.push(warning.help("check it alone, as FILE.pack/NAME.ron"));
            }
            let scenario = loader.load_member(source);
            shorthand = loader.shorthand;
            pattern_work += loader.pattern_work;
            if pattern_work > MOST_PATTERN_WORK {
                let help =
                    "`cratefort unpack` writes its scenarios as files, which each open alone";
                return Err(too_costly().at(source, Span::EMPTY).help(help));
            }
            loaded.push((scenario, loader));
        }
        Ok(loaded)
    }
}
