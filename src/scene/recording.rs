//! A run's animation as a GIF.

use std::{
    io::{self, Write},
    path::Path,
};

use glam::{DVec2, UVec2, uvec2};

use super::{EndSearch, Focus, Picture, TILE, banner::Banner, bubbles, studio::Studio};
use crate::{
    debug::Replay,
    platform::{Deadline, Steps, Work},
    sim::{Budget, Edit, RunView, Setup, Simulation, Turn, TurnEvent, keep_recent},
    source::{Diagnostic, unwritable},
    terrain::{Region, Tile},
};

const FRAMES_PER_SECOND: u16 = 20;
const TURNS_PER_SECOND: f64 = 4.0;
/// Stillness before the first turn, and time for the last effects after the last. A short GIF has less.
const LEAD_IN: f64 = 0.4;
const LEAD_OUT: f64 = 2.2;
/// Terrain is painted in chunks, which reach about this many tiles beyond the view.
const CHUNK_MARGIN: u32 = 8;
/// Before a frame's last turns, events could show nothing and are not collected.
const TURNS_WATCHED: u64 = 256;

/// All that a GIF is made from.
pub struct Recording {
    pub setup: Setup,
    /// The debugger's edits, by turn.
    pub edits: Vec<(Turn, Edit)>,
    /// Tiles to keep in view, if they fit.
    pub interests: Vec<Tile>,
    /// The moment of the first frame.
    pub start: Turn,
    pub last_turn: Turn,
    /// The GIF ends before its last turn if the run uses this up.
    pub budget: Budget,
    /// The longest that the GIF lasts. A run is sped up to fit.
    pub most_seconds: f64,
    /// The size in the GIF's pixels.
    pub size: UVec2,
}

impl Recording {
    pub const DEFAULT_SIZE: UVec2 = uvec2(768, 432);
    pub const DEFAULT_SECONDS: f64 = 20.0;

    fn turns(&self) -> f64 {
        self.last_turn.earlier(self.start.0).0 as f64
    }

    fn most_frames(&self) -> u64 {
        // 1.15 seconds are 23 frames, though the product is a little less.
        ((self.most_seconds * f64::from(FRAMES_PER_SECOND) + 1e-6) as u64).max(2)
    }

    /// When the last of [`most_frames`](Self::most_frames) starts.
    fn last_moment(&self) -> f64 {
        (self.most_frames() - 1) as f64 / f64::from(FRAMES_PER_SECOND)
    }

    /// The seconds before the first turn and after the last. They take at most half of the GIF.
    fn leads(&self) -> [f64; 2] {
        let share = (self.last_moment() / 2.0 / (LEAD_IN + LEAD_OUT)).min(1.0);
        [LEAD_IN * share, LEAD_OUT * share]
    }

    fn speed(&self) -> f64 {
        let [lead_in, lead_out] = self.leads();
        TURNS_PER_SECOND.max(self.turns() / (self.last_moment() - lead_in - lead_out))
    }

    /// The time that effects go by. It hurries through a short lead-out, so that they end in it.
    fn effects_time(&self, seconds: f64) -> f64 {
        let [lead_in, lead_out] = self.leads();
        let since_the_end = seconds - lead_in - self.turns() / self.speed();
        seconds + since_the_end.max(0.0) * (LEAD_OUT / lead_out - 1.0)
    }

    pub fn frame_count(&self) -> u64 {
        let [lead_in, lead_out] = self.leads();
        let seconds = lead_in + self.turns() / self.speed() + lead_out;
        ((seconds * f64::from(FRAMES_PER_SECOND)).ceil() as u64 + 1).min(self.most_frames())
    }

    /// Refuses a world that is too costly for a camera that moves this many tiles.
    fn check_cost(&self, camera: Focus, travel: f64) -> Result<(), Diagnostic> {
        let size = self.size.as_dvec2() / f64::from(TILE);
        let view = Focus { size, ..camera }.region().grown(CHUNK_MARGIN);
        let travel = travel.min(self.frame_count() as f64 * f64::from(view.width));
        let seen = Region { width: view.width.saturating_add(travel as u32), ..view };
        self.setup.land.generator.check_cost(seen, "the terrain that the GIF shows")
    }

    /// How many turns have been played at this moment of the GIF, and the one that it shows.
    fn turn_at(&self, seconds: f64) -> (f64, Turn) {
        let [lead_in, _] = self.leads();
        let turns = self.start.0 as f64 + ((seconds - lead_in) * self.speed()).max(0.0);
        (turns, Turn(turns.ceil() as u64).min(self.last_turn))
    }
}

/// Why there is no GIF.
pub enum FilmingError {
    TooCostly(Diagnostic),
    Unwritable(io::Error),
}

impl From<gif::EncodingError> for FilmingError {
    fn from(cause: gif::EncodingError) -> Self {
        Self::Unwritable(match cause {
            gif::EncodingError::Io(cause) => cause,
            other => io::Error::other(other),
        })
    }
}

impl FilmingError {
    /// The message, for a GIF that was meant for `path`.
    pub fn about(self, path: &Path) -> Diagnostic {
        match self {
            Self::TooCostly(error) => error,
            Self::Unwritable(cause) => unwritable(path, cause),
        }
    }
}

/// A recording under way. Its result is the writer, which then has the whole GIF.
pub struct Filming<Out: Write> {
    film: Film,
    /// The search comes first, if the last turn may yet move to the run's end.
    search: Option<EndSearch>,
    /// The zoom and the banner have to suit the run's end, so a rehearsal plays to that end first.
    rehearsal: Option<(Replay, Out)>,
    /// The encoder exists from the end of the rehearsal until the last frame.
    encoder: Option<gif::Encoder<Out>>,
    shown: Picture,
    pub frames_done: u64,
}

impl<Out: Write> Filming<Out> {
    pub fn new(recording: Recording, out: Out) -> Result<Self, Diagnostic> {
        let start = || Replay::new(recording.setup.clone(), &recording.edits, recording.budget);
        let rehearsal = start()?;
        let replay = start()?;
        let camera = Focus::of(replay.run(), &recording.interests);
        recording.check_cost(camera, 0.0)?;
        let film = Film {
            camera,
            banner: Banner::to_suit("", Turn::START, recording.size, UVec2::ZERO),
            replay,
            events: Vec::new(),
            studio: Studio::default(),
            recording,
        };
        Ok(Self {
            film,
            search: None,
            rehearsal: Some((rehearsal, out)),
            encoder: None,
            shown: Picture::filled(UVec2::ZERO, [0; 4]),
            frames_done: 0,
        })
    }

    /// As [`new`](Self::new), but if the run is found to end, that is the last turn.
    pub fn to_the_end(recording: Recording, out: Out) -> Result<Self, Diagnostic> {
        let search = EndSearch::new(
            Simulation::new(recording.setup.clone())?,
            &recording.edits,
            EndSearch::MOST_ORDERS,
        );
        Ok(Self { search: Some(search), ..Self::new(recording, out)? })
    }

    pub fn frame_count(&self) -> u64 {
        self.film.recording.frame_count()
    }

    /// Takes a batch of turns, or makes a frame. Gives the writer back when all is written.
    fn step(&mut self) -> Result<Option<Out>, FilmingError> {
        let last_turn = self.film.recording.last_turn;
        if let Some((rehearsal, _)) = &mut self.rehearsal
            && rehearsal.skip_toward(last_turn)
        {
            return Ok(None);
        }
        if self.film.replay.skip_toward(self.film.recording.start) {
            self.film.camera = Focus::of(self.film.replay.run(), &self.film.recording.interests);
            return Ok(None);
        }
        if let Some((rehearsal, out)) = self.rehearsal.take() {
            if rehearsal.run().is_before(last_turn) {
                self.film.recording.last_turn = rehearsal.run().turn();
            }
            self.film.replay.set_budget(Budget::to_repeat(rehearsal.run().work()));
            let at_end = Focus::of(rehearsal.run(), &self.film.recording.interests);
            let travel = (at_end.centre - self.film.camera.centre).abs().element_sum();
            self.film
                .recording
                .check_cost(self.film.camera, travel)
                .map_err(FilmingError::TooCostly)?;
            self.film.zoom_to_suit(rehearsal.run(), at_end);
            let size = self.film.size() * self.film.banner.scale;
            let encoder = gif::Encoder::new(out, size.x as u16, size.y as u16, &[])?;
            self.encoder.insert(encoder).set_repeat(gif::Repeat::Infinite)?;
            self.shown = Picture::filled(self.film.size(), [0; 4]);
        }
        let seconds = self.frames_done as f64 / f64::from(FRAMES_PER_SECOND);
        if let Some(encoder) = &mut self.encoder
            && self.film.approach(seconds)
        {
            let picture = self.film.picture_at(seconds);
            encoder.write_frame(&changes(&self.shown, &picture, self.film.banner.scale))?;
            self.shown = picture;
            self.frames_done += 1;
        }
        let is_complete = self.frames_done == self.frame_count();
        Ok(self.encoder.take_if(|_| is_complete).map(gif::Encoder::into_inner).transpose()?)
    }
}

impl<Out: Write> Work for Filming<Out> {
    type Output = Result<Out, FilmingError>;

    fn advance(&mut self, deadline: Deadline) -> Option<Self::Output> {
        if let Some(search) = &mut self.search {
            let last_turn = &mut self.film.recording.last_turn;
            *last_turn = search.advance(deadline)?.unwrap_or(*last_turn);
            self.search = None;
        }
        Steps(|| self.step().transpose()).advance(deadline)
    }

    fn progress(&self) -> f32 {
        self.frames_done as f32 / self.frame_count() as f32
    }
}

/// The run as the camera sees it.
struct Film {
    recording: Recording,
    replay: Replay,
    /// The latest events since the last picture.
    events: Vec<TurnEvent>,
    studio: Studio,
    camera: Focus,
    banner: Banner,
}

impl Film {
    /// Chooses a scale at which the start and the end of the run fit, and so does its output.
    fn zoom_to_suit(&mut self, end: RunView, at_end: Focus) {
        let world = self.camera.size.max(at_end.size) * f64::from(TILE);
        self.banner =
            Banner::to_suit(end.output(), end.turn(), self.recording.size, world.as_uvec2());
    }

    /// The size of the film in the art's pixels.
    fn size(&self) -> UVec2 {
        self.recording.size / self.banner.scale
    }

    /// Takes a batch of turns toward this moment, and tells whether the film has reached it.
    fn approach(&mut self, seconds: f64) -> bool {
        let (_, turn) = self.recording.turn_at(seconds);
        let first_watched = turn.earlier(TURNS_WATCHED);
        if !self.replay.skip_toward(first_watched) {
            keep_recent(&mut self.events, self.replay.observe_toward(turn).unwrap_or_default());
        }
        !self.replay.run().is_before(turn)
    }

    /// The picture of a moment that the film has reached.
    fn picture_at(&mut self, seconds: f64) -> Picture {
        let speed = self.recording.speed();
        let (turns, turn) = self.recording.turn_at(seconds);
        let since_it_began = turns - (turn.0 as f64 - 1.0);
        let began = seconds - since_it_began / speed;
        let run = self.replay.run();
        self.banner.follow(run.output());
        self.studio.director.observe(
            &std::mem::take(&mut self.events),
            began,
            speed.recip() as f32,
            |to_come| {
                self.banner.place_of(run.output().len().saturating_sub(to_come)) - bubbles::MIDDLE
            },
        );

        // The camera moves only when the action leaves its view, which also keeps the file small.
        let wanted = Focus::of(run, &self.recording.interests);
        let covered = DVec2::Y * f64::from(self.banner.height()) / f64::from(TILE);
        let view = self.size().as_dvec2() / f64::from(TILE) - covered;
        let slack = ((view - wanted.size) / 2.0).max(DVec2::ZERO);
        let miss = wanted.centre - self.camera.centre;
        let excess = miss - miss.clamp(-slack, slack);
        self.camera.centre += if excess.length() > view.x / 2.0 { excess } else { excess * 0.2 };

        // The banner covers the top, so the action stands lower.
        let centre = self.camera.centre - covered / 2.0;
        let moment = (since_it_began.min(1.0) as f32, self.recording.effects_time(seconds));
        self.studio.frame(run, centre, self.size(), moment, self.banner.quads(run))
    }
}

/// A GIF frame that holds only the pixels that differ, enlarged by `scale`.
fn changes(before: &Picture, after: &Picture, scale: u32) -> gif::Frame<'static> {
    let pairs = before.pixels.iter().zip(&after.pixels);
    let changed = pairs.map(|(before, after)| if before == after { [0; 4] } else { *after });
    let mut pixels: Vec<_> = changed.collect();
    let (width, height) = (after.size.x as u16, after.size.y as u16);
    let mut frame = gif::Frame::from_rgba_speed(width, height, pixels.as_flattened_mut(), 10);
    let mut enlarged = Vec::with_capacity(frame.buffer.len() * (scale * scale) as usize);
    for row in frame.buffer.chunks(after.size.x as usize) {
        let wide: Vec<_> =
            row.iter().flat_map(|&index| std::iter::repeat_n(index, scale as usize)).collect();
        enlarged.extend(wide.repeat(scale as usize));
    }
    frame.width *= scale as u16;
    frame.height *= scale as u16;
    gif::Frame {
        buffer: enlarged.into(),
        delay: 100 / FRAMES_PER_SECOND,
        dispose: gif::DisposalMethod::Keep,
        ..frame
    }
}
