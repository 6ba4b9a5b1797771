//! Time travel: snapshots plus replay, with the edits as part of the timeline.

use super::{Edit, Event, Replay, Simulation, Turn, console::Console, snapshot::Snapshot};
use crate::source::Diagnostic;

/// With the captured output and the debugger's records, history stays under 256 MiB.
const MOST_BYTES: usize = 160 << 20;
const MOST_SNAPSHOTS: usize = 4096;
const FIRST_SPACING: u64 = 1 << 14;

/// A run that can be taken to any turn.
pub struct History {
    simulation: Simulation,
    /// By turn, from the start. Each is from before the edits of its turn.
    snapshots: Vec<Snapshot>,
    bytes: usize,
    most_bytes: usize,
    /// The work between snapshots. It doubles whenever they are thinned.
    spacing: u64,
    /// By turn. An edit is made after its turn has been taken.
    edits: Vec<(Turn, Edit)>,
}

impl History {
    pub fn new(simulation: Simulation) -> Self {
        let start = Snapshot::take(&simulation);
        Self {
            simulation,
            bytes: start.bytes(),
            most_bytes: MOST_BYTES,
            snapshots: vec![start],
            spacing: FIRST_SPACING,
            edits: Vec::new(),
        }
    }

    /// A history that takes a snapshot at every chance and has to thin them all the time.
    #[cfg(test)]
    pub fn cramped(simulation: Simulation, most_bytes: usize) -> Self {
        Self { spacing: 1, most_bytes, ..Self::new(simulation) }
    }

    pub fn simulation(&self) -> &Simulation {
        &self.simulation
    }

    pub fn turn(&self) -> Turn {
        self.simulation.turn()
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

    /// Takes a bounded number of turns toward `until`, and gives their events.
    pub fn advance_toward(&mut self, until: Turn) -> Vec<Event> {
        self.simulation.listen(true);
        self.take_batch(until);
        self.simulation.take_events()
    }

    /// Goes to `turn`, or to the end of the run if that comes first.
    #[cfg(any(test, feature = "bench"))]
    pub fn seek(&mut self, turn: Turn) {
        self.approach(turn);
        while self.simulation.is_before(turn) {
            self.take_batch(turn);
        }
    }

    /// Goes toward `turn`, back or on, for a bounded time.
    pub fn approach(&mut self, turn: Turn) {
        self.simulation.listen(false);
        let nearest = self.last_snapshot_by(turn);
        if turn < self.turn() || self.snapshots[nearest].turn() > self.turn() {
            self.restore(nearest);
        }
        self.take_batch(turn);
    }

    /// The same run from its last snapshot before `turn`, to be driven apart from this one.
    pub fn replay_from_before(&self, turn: Turn) -> Result<Replay, Diagnostic> {
        let snapshot = &self.snapshots[self.last_snapshot_by(turn.earlier(1))];
        let mut simulation = Simulation::new(self.simulation.setup().clone())?;
        simulation
            .world
            .resource_mut::<Console>()
            .copy_transcript(self.simulation.world.resource());
        snapshot.restore(&mut simulation);
        let later = self.edits.iter().filter(|(made_at, _)| *made_at >= snapshot.turn());
        Ok(Replay::resume(simulation, later.cloned().collect()))
    }

    /// The same run from its start, with its edits, to be driven apart from this one.
    pub fn replay(&self) -> Result<Replay, Diagnostic> {
        Replay::new(self.simulation.setup().clone(), self.edits.clone())
    }

    /// Makes an edit now. The old future, with its edits, is gone.
    pub fn edit(&mut self, edit: Edit) -> Vec<Event> {
        self.forget_after(self.turn());
        self.simulation.listen(true);
        self.simulation.apply(&edit);
        self.edits.push((self.turn(), edit));
        self.simulation.take_events()
    }

    /// Takes the last edit back, and gives its turn. The run is left at or before that.
    pub fn undo_edit(&mut self) -> Option<Turn> {
        let (turn, _) = self.edits.pop()?;
        self.simulation.listen(false);
        self.restore(self.last_snapshot_by(turn));
        self.forget_after(turn);
        Some(turn)
    }

    fn forget_after(&mut self, now: Turn) {
        self.snapshots.truncate(self.last_snapshot_by(now) + 1);
        self.bytes = self.snapshots.iter().map(Snapshot::bytes).sum();
        self.edits.retain(|&(turn, _)| turn <= now);
        self.simulation.world.resource_mut::<Console>().forget_future();
    }

    fn last_snapshot_by(&self, turn: Turn) -> usize {
        self.snapshots.partition_point(|snapshot| snapshot.turn() <= turn) - 1
    }

    fn restore(&mut self, snapshot: usize) {
        self.snapshots[snapshot].restore(&mut self.simulation);
        self.replay_edits();
    }

    fn take_batch(&mut self, until: Turn) {
        let before = self.turn();
        let next_edit = self.edits.iter().map(|&(turn, _)| turn).find(|&turn| turn > before);
        self.simulation.advance_toward(until.min(next_edit.unwrap_or(Turn::NEVER)));
        if self.turn() > before {
            self.snapshot_if_due();
            self.replay_edits();
        }
    }

    fn replay_edits(&mut self) {
        let now = self.turn();
        for (_, edit) in self.edits.iter().filter(|&&(turn, _)| turn == now) {
            self.simulation.apply(edit);
        }
    }

    fn snapshot_if_due(&mut self) {
        let last = &self.snapshots[self.snapshots.len() - 1];
        // Copying a large state must not come to cost more than the turns in between.
        let spacing = self.spacing.max(last.bytes() as u64 / 64);
        if self.turn() <= last.turn() || self.simulation.work() < last.work() + spacing {
            return;
        }
        let snapshot = Snapshot::take(&self.simulation);
        self.bytes += snapshot.bytes();
        self.snapshots.push(snapshot);
        while (self.bytes > self.most_bytes || self.snapshots.len() > MOST_SNAPSHOTS)
            && self.snapshots.len() > 1
        {
            let mut keep = false;
            self.snapshots.retain(|_| {
                keep = !keep;
                keep
            });
            self.bytes = self.snapshots.iter().map(Snapshot::bytes).sum();
            self.spacing = self
                .spacing
                .saturating_mul(2)
                .max(self.simulation.work() / self.snapshots.len() as u64);
        }
    }
}
