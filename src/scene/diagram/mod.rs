//! An Armok run in one picture: tiles across, turns down, and a line for each dwarf.
//!
//! The run is played twice: to learn how far it goes, and then with its events, which are painted
//! as they come. So the memory that it takes depends on the picture, and not on the turns.

mod finished;
mod labels;
mod layout;
mod plot;
#[cfg(test)]
mod tests;

use glam::UVec2;

pub use self::finished::Diagram;
use self::{layout::Layout, plot::Plot};
use crate::{
    debug::Replay,
    platform::{Deadline, Steps, Work},
    sim::{Budget, Edit, RunView, Setup, Turn},
    source::Diagnostic,
};

/// All that a diagram is made from.
#[derive(Clone)]
pub struct Outline {
    pub setup: Setup,
    /// The debugger's edits, by turn.
    pub edits: Vec<(Turn, Edit)>,
    /// The moment at the top. The turn after it is the first that is drawn.
    pub start: Turn,
    /// The diagram ends earlier if the run does, or if it uses up its `budget`.
    pub last_turn: Turn,
    pub budget: Budget,
    pub size: UVec2,
    /// The side of one pixel of the letters and the marks.
    pub scale: u32,
}

/// A diagram under way.
pub struct Drawing {
    outline: Outline,
    replay: Replay,
    /// The first and the last tile that the first playing has found anybody on.
    visited: Option<[i32; 2]>,
    /// It exists from the second playing's start moment on.
    plot: Option<Plot>,
    /// The first playing ends with this.
    layout: Option<Layout>,
}

impl Drawing {
    pub fn new(outline: Outline) -> Result<Self, Diagnostic> {
        let replay = Replay::new(outline.setup.clone(), &outline.edits, outline.budget)?;
        Ok(Self { outline, replay, visited: None, plot: None, layout: None })
    }

    fn step(&mut self) -> Option<Result<Diagram, Diagnostic>> {
        if self.replay.skip_toward(self.outline.start) {
            return None;
        }
        let Some(layout) = self.layout else { return self.survey().err().map(Err) };
        let plot = self.plot.get_or_insert_with(|| Plot::new(layout, self.replay.run()));
        match self.replay.observe_toward(layout.last_turn) {
            Some(events) => events.iter().for_each(|event| plot.add(event)),
            None => return Some(Ok(self.plot.take()?.finish(self.replay.run()))),
        }
        None
    }

    /// Takes a few turns of the first playing, and starts the second after the last of them.
    fn survey(&mut self) -> Result<(), Diagnostic> {
        let Outline { ref setup, ref edits, start, last_turn, budget, size, scale } = self.outline;
        if self.visited.is_none() {
            let living = self.replay.run().cave().into_iter().flat_map(|cave| cave.living_tiles());
            self.visited = living.map(|tile| tile.x).fold(None, widened);
        }
        if start == Turn::START {
            // The cave knows which tiles have been reached, so no events are needed.
            if self.replay.skip_toward(last_turn) {
                return Ok(());
            }
            self.visited = ends_reached(self.replay.run()).fold(self.visited, widened);
        } else if let Some(events) = self.replay.observe_toward(last_turn) {
            self.visited = events.iter().map(|event| event.tile.x).fold(self.visited, widened);
            return Ok(());
        }
        let [left, right] = self.visited.unwrap_or_default();
        let end = self.replay.run().turn();
        let tiles = [(left - 1).max(0), right.saturating_add(1)];
        self.layout = Some(Layout::new(size, scale, tiles, start.min(end), end));
        self.replay = Replay::new(setup.clone(), edits, budget)?;
        Ok(())
    }
}

fn ends_reached(run: RunView) -> impl Iterator<Item = i32> {
    let ends = run.cave().map(|cave| [cave.reached().next(), cave.reached().next_back()]);
    ends.into_iter().flatten().flatten().map(|(x, _)| x)
}

fn widened(range: Option<[i32; 2]>, x: i32) -> Option<[i32; 2]> {
    Some(range.map_or([x, x], |[left, right]| [left.min(x), right.max(x)]))
}

impl Work for Drawing {
    type Output = Result<Diagram, Diagnostic>;

    fn advance(&mut self, deadline: Deadline) -> Option<Self::Output> {
        Steps(|| self.step()).advance(deadline)
    }

    fn progress(&self) -> f32 {
        self.layout.map_or(0.0, |layout| layout.share_of(self.replay.run().turn()) as f32)
    }
}
