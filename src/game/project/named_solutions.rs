//! Switching between a challenge's solutions without losing the one in the editor.

use super::state::Project;
use crate::game::store::{Home, Progress};

impl Project {
    /// Puts `program` into the editor. What was there gets a name first, unless it is kept already.
    pub fn load_solution(&mut self, program: &str, home: &Home) -> Progress {
        let progress = home.update(&self.progress_key(), |progress: &mut Progress| {
            if !self.is_untouched() && !progress.has_solution(&self.draft.program) {
                progress.add_solution("Draft", &self.draft.program);
            }
        });
        self.mark_undo_point();
        program.clone_into(&mut self.draft.program);
        progress
    }
}
