//! Following the files on disk.
//!
//! They are polled by path, so a save by rename and a file that appears later are seen too.

use std::time::Duration;

use bevy::{prelude::*, time::common_conditions::on_real_timer};

use super::{Mode, Project, original::Original};
use crate::game::{Frame, notices::Notices, run::Run, screen::Opened};

const POLL_EVERY: Duration = Duration::from_millis(200);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow_files.in_set(Frame::Load).run_if(on_real_timer(POLL_EVERY)));
}

fn follow_files(
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut run: ResMut<Run>,
    mut notices: ResMut<Notices>,
) {
    let purpose = (project.mode, project.language());
    if project.original.poll() && project.reload(&mut run, false) {
        notices.tell("Reloaded from disk.");
        // A file that has become a challenge, say, needs other panels.
        if purpose != (project.mode, project.language()) {
            commands.trigger(Opened);
        }
    }
}

impl Project {
    /// Reads the files again. Unsaved changes stay, unless `discard` says otherwise.
    pub fn reload(&mut self, run: &mut Run, discard: bool) -> bool {
        let mut watched = Vec::new();
        let loaded = Original::load(&self.request, &mut watched).and_then(|original| {
            self.request.start(&original.scenario)?;
            Ok(original)
        });
        self.broken_on_disk = loaded.as_ref().err().cloned();
        let Ok(fresh) = loaded else {
            self.original.watch(watched);
            return false;
        };
        let is_users_own = match self.mode {
            Mode::Solve => !self.is_untouched(),
            _ => self.is_unsaved() && !discard && self.draft != fresh.draft,
        };
        self.is_stale = is_users_own
            && self.mode != Mode::Solve
            && (self.is_stale || fresh.draft != self.original.draft);
        if self.is_stale {
            return false;
        }
        self.mark_undo_point();
        match (is_users_own, self.mode) {
            (true, Mode::Solve) => {
                self.draft =
                    super::Draft { program: self.draft.program.clone(), ..fresh.draft.clone() }
            }
            (true, _) => {}
            (false, _) => (self.draft, self.is_restored) = (fresh.draft.clone(), false),
        }
        (self.mode, self.original) = (fresh.mode, fresh);
        let was_running = run.is_moving() || run.simulation().halt().is_some();
        self.check();
        if self.apply(run) && was_running {
            run.play();
        }
        true
    }
}
