//! A run's animation as a GIF.

use std::{
    io::{self, Write},
    path::Path,
};

use glam::{IVec2, UVec2, Vec2, uvec2, vec2};

use super::{
    Focus, Picture, TILE,
    canvas::{Canvas, Font, GOLD, INK, PARCHMENT, WHITE, faded},
    studio::{Studio, draw_quads},
};
use crate::{
    debug::Replay,
    platform::{Deadline, Steps, Work},
    sim::{Edit, Setup, Turn, TurnEvent, keep_recent},
    source::{Diagnostic, unwritable},
    terrain::{Region, Tile},
};

const FRAMES_PER_SECOND: u16 = 20;
const TURNS_PER_SECOND: f64 = 4.0;
/// Stillness before the first turn, and time for the last effects after the last. A short GIF has less.
const LEAD_IN: f64 = 0.4;
const LEAD_OUT: f64 = 2.2;
const BANNER_HEIGHT: u32 = 14;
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
    pub last_turn: Turn,
    /// The longest that the GIF lasts. A run is sped up to fit.
    pub most_seconds: f64,
    /// In the GIF's pixels.
    pub size: UVec2,
}

impl Recording {
    pub const DEFAULT_SIZE: UVec2 = uvec2(768, 432);
    pub const DEFAULT_SECONDS: f64 = 20.0;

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
        TURNS_PER_SECOND.max(self.last_turn.0 as f64 / (self.last_moment() - lead_in - lead_out))
    }

    pub fn frame_count(&self) -> u64 {
        let [lead_in, lead_out] = self.leads();
        let seconds = lead_in + self.last_turn.0 as f64 / self.speed() + lead_out;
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
        let turns = ((seconds - lead_in) * self.speed()).max(0.0);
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
    /// The zoom has to suit the run's end too, so a rehearsal comes first to find that out.
    rehearsal: Option<(Replay, Out)>,
    /// It exists from the end of the rehearsal until the last frame.
    encoder: Option<gif::Encoder<Out>>,
    shown: Picture,
    pub frames_done: u64,
}

impl<Out: Write> Filming<Out> {
    pub fn new(recording: Recording, out: Out) -> Result<Self, Diagnostic> {
        let start = || Replay::new(recording.setup.clone(), &recording.edits);
        let rehearsal = start()?;
        let replay = start()?;
        let camera = Focus::of(replay.run(), &recording.interests);
        recording.check_cost(camera, 0.0)?;
        let film = Film {
            camera,
            replay,
            events: Vec::new(),
            studio: Studio::default(),
            size: recording.size,
            scale: 1,
            recording,
        };
        Ok(Self {
            film,
            rehearsal: Some((rehearsal, out)),
            encoder: None,
            shown: Picture::filled(UVec2::ZERO, [0; 4]),
            frames_done: 0,
        })
    }

    pub fn frame_count(&self) -> u64 {
        self.film.recording.frame_count()
    }

    /// Takes a batch of turns, or makes a frame. Gives the writer back when all is written.
    fn step(&mut self) -> Result<Option<Out>, FilmingError> {
        let last_turn = self.film.recording.last_turn;
        if let Some((rehearsal, out)) =
            self.rehearsal.take_if(|(replay, _)| !replay.run().is_before(last_turn))
        {
            let at_end = Focus::of(rehearsal.run(), &self.film.recording.interests);
            let travel = (at_end.centre - self.film.camera.centre).abs().element_sum();
            self.film
                .recording
                .check_cost(self.film.camera, travel)
                .map_err(FilmingError::TooCostly)?;
            self.film.zoom_to_suit(at_end);
            let size = self.film.size * self.film.scale;
            let encoder = gif::Encoder::new(out, size.x as u16, size.y as u16, &[])?;
            self.encoder.insert(encoder).set_repeat(gif::Repeat::Infinite)?;
            self.shown = Picture::filled(self.film.size, [0; 4]);
        }
        if let Some((rehearsal, _)) = &mut self.rehearsal {
            rehearsal.skip_toward(last_turn);
        }
        let seconds = self.frames_done as f64 / f64::from(FRAMES_PER_SECOND);
        if let Some(encoder) = &mut self.encoder
            && self.film.approach(seconds)
        {
            let picture = self.film.picture_at(seconds);
            encoder.write_frame(&changes(&self.shown, &picture, self.film.scale))?;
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
    /// In the art's pixels, each of which is `scale` of the GIF's.
    size: UVec2,
    scale: u32,
}

impl Film {
    /// Chooses a scale at which both the start and the end of the run fit.
    fn zoom_to_suit(&mut self, at_end: Focus) {
        let needed = self.camera.size.max(at_end.size) * f64::from(TILE);
        self.scale = ((self.recording.size.as_dvec2() / needed).min_element() as u32).clamp(1, 4);
        self.size = self.recording.size / self.scale;
    }

    /// Takes a batch of turns toward this moment, and tells whether it is there.
    fn approach(&mut self, seconds: f64) -> bool {
        let (_, turn) = self.recording.turn_at(seconds);
        let first_watched = turn.earlier(TURNS_WATCHED);
        if !self.replay.skip_toward(first_watched) {
            keep_recent(&mut self.events, self.replay.observe_toward(turn).unwrap_or_default());
        }
        !self.replay.run().is_before(turn)
    }

    /// The picture of a moment that it has reached.
    fn picture_at(&mut self, seconds: f64) -> Picture {
        let speed = self.recording.speed();
        let (turns, turn) = self.recording.turn_at(seconds);
        let since_it_began = turns - (turn.0 as f64 - 1.0);
        let began = seconds - since_it_began / speed;
        self.studio.director.observe(
            &std::mem::take(&mut self.events),
            began,
            speed.recip() as f32,
        );

        // The camera moves only when the action leaves its view, which also keeps the file small.
        let wanted = Focus::of(self.replay.run(), &self.recording.interests);
        let view = self.size.as_dvec2() / f64::from(TILE);
        let slack = ((view - wanted.size) / 2.0).max(glam::DVec2::ZERO);
        let miss = wanted.centre - self.camera.centre;
        let excess = miss - miss.clamp(-slack, slack);
        self.camera.centre += if excess.length() > view.x / 2.0 { excess } else { excess * 0.2 };

        let output =
            banner_text(self.replay.run().output(), (self.size.x as usize).saturating_sub(90) / 6);
        let output_at = vec2(2.0 + Font::Large.width(&output) - 8.0, 0.0).max(Vec2::ZERO);
        // The banner covers the top, so the action stands a little lower.
        let centre =
            self.camera.centre - glam::DVec2::Y * f64::from(BANNER_HEIGHT) / f64::from(2 * TILE);
        let moment = (since_it_began.min(1.0) as f32, seconds);
        let mut picture =
            self.studio.frame(self.replay.run(), centre, self.size, moment, output_at);
        self.draw_banner(&mut picture, &output);
        picture
    }

    fn draw_banner(&self, picture: &mut Picture, output: &str) {
        let mut canvas = Canvas { region: Default::default(), quads: Vec::new() };
        let turn = format!("turn {}", self.replay.run().turn());
        canvas.rectangle(Vec2::ZERO, uvec2(self.size.x, BANNER_HEIGHT), INK);
        canvas.text(Font::Large, output, vec2(4.0, 3.0), WHITE);
        canvas.rectangle(vec2(6.0 + Font::Large.width(output), 9.0), uvec2(5, 1), GOLD);
        let top_right = vec2(self.size.x as f32 - 4.0 - Font::Small.width(&turn), 5.0);
        canvas.text(Font::Small, &turn, top_right, faded(PARCHMENT, 0.8));
        draw_quads(picture, &canvas.quads, IVec2::ZERO);
    }
}

/// The end of the output, on one line.
fn banner_text(output: &str, most: usize) -> String {
    let tail: Vec<_> = output.chars().rev().take(most).collect();
    tail.into_iter()
        .rev()
        .map(|character| if character.is_whitespace() { ' ' } else { character })
        .collect()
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
