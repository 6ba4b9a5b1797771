//! Time travel: snapshots plus replay, with the edits as part of the timeline.

use bevy_ecs::prelude::*;

use super::{
    batch,
    clock::{Clock, Turn},
    console::Console,
    edit::Edit,
    journal::report_events,
    simulation::Simulation,
    snapshot::Snapshot,
    view::RunView,
};
use crate::source::Diagnostic;

/// With the captured output and the debugger's records, history stays under 256 MiB.
const MOST_BYTES: usize = 160 << 20;
const MOST_SNAPSHOTS: usize = 4096;
const FIRST_SPACING: u64 = 1 << 14;

/// What it takes to bring the run in one world to any turn.
pub struct History {
    /// The snapshots by turn, from the start. Each is from before the edits of its turn.
    snapshots: Vec<Snapshot>,
    bytes: usize,
    most_bytes: usize,
    /// The work between snapshots. It doubles whenever they are thinned.
    spacing: u64,
    /// The edits by turn. An edit is made after its turn has been taken.
    edits: Vec<(Turn, Edit)>,
}

fn now(world: &World) -> Turn {
    world.resource::<Clock>().now
}

impl History {
    /// The history of the run that has just been spawned in `world`.
    pub fn new(world: &World) -> Self {
        let start = Snapshot::of(RunView::of(world), None);
        Self {
            bytes: start.bytes_beyond(None),
            most_bytes: MOST_BYTES,
            snapshots: vec![start],
            spacing: FIRST_SPACING,
            edits: Vec::new(),
        }
    }

    /// A history that takes a snapshot at every chance and has to thin them all the time.
    #[cfg(test)]
    pub fn cramped(world: &World, most_bytes: usize) -> Self {
        Self { spacing: 1, most_bytes, ..Self::new(world) }
    }

    pub fn edits(&self) -> &[(Turn, Edit)] {
        &self.edits
    }

    /// About how much memory the snapshots hold.
    #[cfg(test)]
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The turn of the last snapshot before `turn`: the cheapest place to replay up to it from.
    pub fn checkpoint_before(&self, turn: Turn) -> Turn {
        self.snapshots[self.last_snapshot_by(turn.earlier(1))].turn()
    }

    /// The turn of the last snapshot that does not have this byte of the output yet.
    pub fn checkpoint_before_output(&self, byte: usize) -> Turn {
        let count = self.snapshots.partition_point(|snapshot| snapshot.cursors.written <= byte);
        self.snapshots[count - 1].turn()
    }

    /// Takes one batch of turns toward `until`, with their events.
    pub fn advance_toward(&mut self, world: &mut World, until: Turn) {
        report_events(world, true);
        self.take_batch(world, until);
    }

    /// Goes toward `turn`, back or on, for a bounded time and with no events.
    pub fn approach(&mut self, world: &mut World, turn: Turn) {
        report_events(world, false);
        let nearest = self.last_snapshot_by(turn);
        if turn < now(world) || self.snapshots[nearest].turn() > now(world) {
            self.restore(world, nearest);
        }
        self.take_batch(world, turn);
    }

    /// Goes to `turn`, or to the end of the run if that comes first.
    #[cfg(any(test, feature = "bench"))]
    pub fn seek(&mut self, world: &mut World, turn: Turn) {
        self.approach(world, turn);
        while world.resource::<Clock>().is_before(turn) {
            self.take_batch(world, turn);
        }
    }

    /// Has to follow each turn that something else, such as the plugin, has taken.
    pub fn catch_up(&mut self, world: &mut World) {
        self.snapshot_if_due(world);
        self.repeat_edits(world);
    }

    /// A copy of the run at its last snapshot before `turn`, without the edits of that turn.
    pub fn copy_from_before(&self, run: RunView, turn: Turn) -> Result<Simulation, Diagnostic> {
        let mut simulation = Simulation::new(run.setup().clone())?;
        simulation.world.resource_mut::<Console>().copy_transcript(run.console);
        self.snapshots[self.last_snapshot_by(turn.earlier(1))].restore(&mut simulation.world);
        Ok(simulation)
    }

    /// Makes an edit now, with its events. The old future, with its edits, is gone.
    pub fn edit(&mut self, world: &mut World, edit: Edit) {
        self.forget_after(world, now(world));
        report_events(world, true);
        edit.apply(world);
        self.edits.push((now(world), edit));
    }

    /// Takes the last edit back, and gives its turn. The run is left at or before that turn.
    pub fn undo_edit(&mut self, world: &mut World) -> Option<Turn> {
        let (turn, _) = self.edits.pop()?;
        report_events(world, false);
        self.restore(world, self.last_snapshot_by(turn));
        self.forget_after(world, turn);
        Some(turn)
    }

    fn forget_after(&mut self, world: &mut World, last: Turn) {
        self.snapshots.truncate(self.last_snapshot_by(last) + 1);
        self.count_bytes();
        self.edits.retain(|&(turn, _)| turn <= last);
        world.resource_mut::<Console>().forget_future();
    }

    fn count_bytes(&mut self) {
        let earlier = [None].into_iter().chain(self.snapshots.iter().map(Some));
        let pairs = self.snapshots.iter().zip(earlier);
        self.bytes = pairs.map(|(snapshot, earlier)| snapshot.bytes_beyond(earlier)).sum();
    }

    fn last_snapshot_by(&self, turn: Turn) -> usize {
        self.snapshots.partition_point(|snapshot| snapshot.turn() <= turn) - 1
    }

    fn restore(&self, world: &mut World, snapshot: usize) {
        self.snapshots[snapshot].restore(world);
        self.repeat_edits(world);
    }

    fn take_batch(&mut self, world: &mut World, until: Turn) {
        let before = now(world);
        let next_edit = self.edits.iter().map(|&(turn, _)| turn).find(|&turn| turn > before);
        if batch::advance_toward(world, until.min(next_edit.unwrap_or(Turn::NEVER))) {
            self.catch_up(world);
        }
    }

    fn repeat_edits(&self, world: &mut World) {
        let now = now(world);
        for (_, edit) in self.edits.iter().filter(|&&(turn, _)| turn == now) {
            edit.apply(world);
        }
    }

    fn snapshot_if_due(&mut self, world: &World) {
        let &Clock { now, work, .. } = world.resource();
        let last = &self.snapshots[self.snapshots.len() - 1];
        // Copying a large state must not come to cost more than the turns in between.
        let is_due = |spacing: u64| now > last.turn() && work >= last.work() + spacing;
        if !is_due(self.spacing) || !is_due(last.bytes_beyond(None) as u64 / 64) {
            return;
        }
        let snapshot = Snapshot::of(RunView::of(world), Some(last));
        self.bytes += snapshot.bytes_beyond(Some(last));
        self.snapshots.push(snapshot);
        while (self.bytes > self.most_bytes || self.snapshots.len() > MOST_SNAPSHOTS)
            && self.snapshots.len() > 1
        {
            let mut keep = false;
            self.snapshots.retain(|_| {
                keep = !keep;
                keep
            });
            self.count_bytes();
            self.spacing = self.spacing.saturating_mul(2).max(work / self.snapshots.len() as u64);
        }
    }
}
