//! A run's animation as a GIF.

use std::path::Path;

use glam::{IVec2, UVec2, Vec2, uvec2, vec2};

use super::{
    Focus, Picture, TILE,
    canvas::{Canvas, Font, GOLD, INK, PARCHMENT, WHITE, faded},
    studio::{Studio, draw_quads},
};
use crate::{
    platform::SpooledFile,
    sim::{Edit, Replay, Setup, Turn, keep_recent},
    source::{Diagnostic, unwritable},
    terrain::Tile,
};

const FRAMES_PER_SECOND: u16 = 20;
const TURNS_PER_SECOND: f64 = 4.0;
/// Stillness before the first turn, and time for the last effects after the last.
const LEAD_IN: f64 = 0.4;
const LEAD_OUT: f64 = 2.2;
const BANNER_HEIGHT: u32 = 14;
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
    /// A run that would take longer than this is sped up.
    pub most_seconds: f64,
    /// In the GIF's pixels.
    pub size: UVec2,
}

impl Recording {
    pub const DEFAULT_SIZE: UVec2 = uvec2(768, 432);
    pub const DEFAULT_SECONDS: f64 = 20.0;

    fn speed(&self) -> f64 {
        TURNS_PER_SECOND.max(self.last_turn.0 as f64 / self.most_seconds)
    }

    pub fn frame_count(&self) -> u64 {
        ((LEAD_IN + self.last_turn.0 as f64 / self.speed() + LEAD_OUT)
            * f64::from(FRAMES_PER_SECOND))
        .ceil() as u64
    }

    /// Writes the GIF, whole or not at all, and calls `progress` after each frame.
    pub fn save(&self, path: &Path, progress: impl Fn()) -> Result<(), Diagnostic> {
        let mut out = SpooledFile::create(path).map_err(|cause| unwritable(path, cause))?;
        let mut film = Film::new(self)?;
        let failure = |cause: gif::EncodingError| unwritable(path, cause);
        let scale = film.scale;
        let size = film.size * film.scale;
        let mut encoder =
            gif::Encoder::new(&mut out, size.x as u16, size.y as u16, &[]).map_err(failure)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(failure)?;
        let mut shown = Picture::filled(film.size, [0; 4]);
        for frame in 0..self.frame_count() {
            let picture = film.picture_at(frame as f64 / f64::from(FRAMES_PER_SECOND));
            encoder.write_frame(&changes(&shown, &picture, scale)).map_err(failure)?;
            shown = picture;
            progress();
        }
        encoder.into_inner().map_err(failure)?;
        out.commit().map_err(|cause| unwritable(path, cause))
    }
}

/// A recording under way.
struct Film<'a> {
    recording: &'a Recording,
    replay: Replay,
    studio: Studio,
    camera: Focus,
    /// In the art's pixels, each of which is `scale` of the GIF's.
    size: UVec2,
    scale: u32,
}

impl<'a> Film<'a> {
    fn new(recording: &'a Recording) -> Result<Self, Diagnostic> {
        let start = || {
            let replay = Replay::new(recording.setup.clone(), recording.edits.clone())?;
            let camera = Focus::of(replay.simulation.view(), &recording.interests);
            Ok(Self {
                recording,
                replay,
                studio: Studio::default(),
                camera,
                size: recording.size,
                scale: 1,
            })
        };
        // The zoom has to suit the run's end too, so a rehearsal finds that out.
        let mut film = start()?;
        let mut rehearsal = start()?;
        rehearsal.replay.advance_to(recording.last_turn);
        let needed = film
            .camera
            .size
            .max(Focus::of(rehearsal.replay.simulation.view(), &recording.interests).size)
            * f64::from(TILE);
        film.scale = ((recording.size.as_dvec2() / needed).min_element() as u32).clamp(1, 4);
        film.size = recording.size / film.scale;
        Ok(film)
    }

    fn picture_at(&mut self, seconds: f64) -> Picture {
        let speed = self.recording.speed();
        let turns = ((seconds - LEAD_IN) * speed).max(0.0);
        let turn = Turn(turns.ceil() as u64).min(self.recording.last_turn);
        let since_it_began = turns - (turn.0 as f64 - 1.0);
        self.replay.simulation.report_events(false);
        self.replay.advance_to(turn.earlier(TURNS_WATCHED));
        self.replay.simulation.report_events(true);
        let mut events = Vec::new();
        while self.replay.simulation.is_before(turn) {
            self.replay.advance_toward(turn);
            keep_recent(&mut events, self.replay.simulation.take_events());
        }
        self.studio.director.observe(
            &events,
            seconds - since_it_began / speed,
            speed.recip() as f32,
        );

        // The camera moves only when the action leaves its view, which also keeps the file small.
        let wanted = Focus::of(self.replay.simulation.view(), &self.recording.interests);
        let view = self.size.as_dvec2() / f64::from(TILE);
        let slack = ((view - wanted.size) / 2.0).max(glam::DVec2::ZERO);
        let miss = wanted.centre - self.camera.centre;
        let excess = miss - miss.clamp(-slack, slack);
        self.camera.centre += if excess.length() > view.x / 2.0 { excess } else { excess * 0.2 };

        let output = banner_text(
            self.replay.simulation.view().output(),
            (self.size.x as usize).saturating_sub(90) / 6,
        );
        let output_at = vec2(2.0 + Font::Large.width(&output) - 8.0, 0.0).max(Vec2::ZERO);
        // The banner covers the top, so the action stands a little lower.
        let centre =
            self.camera.centre - glam::DVec2::Y * f64::from(BANNER_HEIGHT) / f64::from(2 * TILE);
        let moment = (since_it_began.min(1.0) as f32, seconds);
        let mut picture =
            self.studio.frame(self.replay.simulation.view(), centre, self.size, moment, output_at);
        self.draw_banner(&mut picture, &output);
        picture
    }

    fn draw_banner(&self, picture: &mut Picture, output: &str) {
        let mut canvas = Canvas { region: Default::default(), quads: Vec::new() };
        let turn = format!("turn {}", self.replay.simulation.turn());
        canvas.rectangle(Vec2::ZERO, uvec2(self.size.x, BANNER_HEIGHT), INK);
        canvas.text(Font::Large, output, vec2(4.0, 3.0), WHITE);
        canvas.rectangle(vec2(6.0 + Font::Large.width(output), 9.0), uvec2(5, 1), GOLD);
        canvas.text(
            Font::Small,
            &turn,
            vec2(self.size.x as f32 - 4.0 - Font::Small.width(&turn), 5.0),
            faded(PARCHMENT, 0.8),
        );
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
    let changed = before
        .pixels
        .iter()
        .zip(&after.pixels)
        .map(|(before, after)| if before == after { [0; 4] } else { *after });
    let mut pixels: Vec<_> = changed.collect();
    let mut frame = gif::Frame::from_rgba_speed(
        after.size.x as u16,
        after.size.y as u16,
        pixels.as_flattened_mut(),
        10,
    );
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
