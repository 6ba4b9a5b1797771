//! Following the files on disk.
//!
//! They are polled by path, so a save by rename and a file that appears later are seen too.

use std::time::Duration;

use bevy::{prelude::*, time::common_conditions::on_real_timer};

use super::{draft::Draft, original::Original, request::View, state::Project, undo::UndoHistories};
use crate::{
    game::{
        lifecycle::{FrameSystems, Mode, Opened},
        playback::{Motion, Playback},
        store::Home,
        widgets::Notices,
    },
    sim::CurrentRun,
};

const POLL_EVERY: Duration = Duration::from_millis(200);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        follow_files.in_set(FrameSystems::Load).run_if(on_real_timer(POLL_EVERY)),
    );
}

fn follow_files(
    mut commands: Commands,
    mut project: ResMut<Project>,
    current: CurrentRun,
    motion: Res<Motion>,
    mut notices: ResMut<Notices>,
    mut histories: ResMut<UndoHistories>,
    home: Res<Home>,
) {
    let purpose = (project.mode, project.language());
    if project.original.poll() && project.reload() {
        notices.tell("Reloaded from disk.");
        project.follow_challenge_file(&home);
        // A file that has become a challenge, say, needs other panels, and has another draft.
        if purpose != (project.mode, project.language()) {
            project.resume(&home, &mut histories);
            if project.request.view == View::WorldOnly {
                project.request.view = View::Panels;
            }
            commands.trigger(Opened);
        }
        let was_running = motion.is_moving() || current.view().halt().is_some();
        if project.apply(&mut commands) && was_running {
            commands.queue(Playback::Play);
        }
    }
}

impl Project {
    /// Reads the files again, and tells whether it took them on. Unsaved changes stay.
    fn reload(&mut self) -> bool {
        let mut watched = Vec::new();
        let loaded = Original::load(&self.request, &mut watched).and_then(|original| {
            self.request.new_run(&original.scenario)?;
            Ok(original)
        });
        self.broken_on_disk = loaded.as_ref().err().cloned();
        let Ok(fresh) = loaded else {
            self.original.watch(watched);
            return false;
        };
        let changes_purpose =
            (fresh.mode, fresh.scenario.language()) != (self.mode, self.language());
        // A player changes the program alone, so the rest of a challenge always follows its file.
        let editable = |draft: &Draft| match self.mode {
            Mode::Solve => Draft { program: draft.program.clone(), ..fresh.draft.clone() },
            Mode::Watch | Mode::Design => draft.clone(),
        };
        let own = editable(&self.draft);
        let has_own_changes = !self.is_untouched() && own != fresh.draft;
        let has_changed = changes_purpose || editable(&self.original.draft) != fresh.draft;
        self.is_stale =
            has_own_changes && !self.is_kept_as_progress() && (self.is_stale || has_changed);
        if self.is_stale {
            return false;
        }
        if !self.is_untouched() {
            self.mark_undo_point();
        }
        if changes_purpose {
            self.keep();
            self.keeper = None;
            self.undoer = default();
        }
        if has_own_changes && !changes_purpose {
            self.draft = own;
        } else {
            self.draft = fresh.draft.clone();
            self.is_restored = false;
        }
        self.mode = fresh.mode;
        self.original = fresh;
        self.stale_base = None;
        self.mark_undo_point();
        self.check();
        self.adopt();
        true
    }
}
