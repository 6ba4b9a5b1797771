//! Animations that outlast their turn. They run on the clock, so they can be followed at any speed.

use std::{collections::VecDeque, mem::discriminant};

use glam::{Vec2, vec2};

use super::{
    Shot,
    canvas::{Canvas, Font, GOLD, INK, PARCHMENT, SIDE, TEAL, WHITE, brief, faded},
    cave::{IMPACT, outfit},
    director::{arc, stride},
    sheet::sprite,
};
use crate::{
    lang::sokolang::Direction,
    sim::{Event, Happening, Landing, Name, Simulation, Turn, armok::Cause, sokolang::Command},
    terrain::{Region, Tile},
};

const MOST_AT_ONCE: usize = 96;
/// Flat out, only the latest events of a frame can matter.
const MOST_CONSIDERED: usize = 4096;
const MOST_CHARACTERS: usize = 16;

struct Effect {
    event: Event,
    /// When its turn began.
    since: f64,
    delay: f32,
    length: f32,
    /// The step that led to a death.
    last_step: Option<Direction>,
}

#[derive(Default)]
pub struct Effects(VecDeque<Effect>);

/// When in its turn an event's effect starts, and how many seconds it lasts.
fn timing(happening: &Happening) -> Option<(f32, f32)> {
    Some(match happening {
        Happening::Mined { took: true, .. } | Happening::Blocked { .. } => (IMPACT, 0.35),
        Happening::Dumped { landing: Landing::Swallowed, .. } => (1.0, 0.4),
        Happening::Built { .. } | Happening::Removed { .. } => (0.2, 0.5),
        Happening::Wrote { .. } => (0.4, 1.3),
        Happening::Read { .. } | Happening::Transferred { .. } => (0.0, 0.6),
        Happening::Ordered { .. } | Happening::Bore { .. } | Happening::Freed { .. } => (0.2, 0.7),
        Happening::Swapped { .. } | Happening::Multiplied { .. } | Happening::Crushed { .. } => {
            (0.2, 0.7)
        }
        Happening::Commanded { .. } => (0.3, 0.9),
        Happening::PulledLever => (0.3, 1.6),
        Happening::Died { .. } => (0.0, 1.3),
        _ => return None,
    })
}

impl Effect {
    fn ends(&self) -> f64 {
        self.since + f64::from(self.delay + self.length)
    }

    /// Whether this is only decoration, which goes first when there is too much.
    fn is_minor(&self) -> bool {
        !matches!(
            self.event.happening,
            Happening::Wrote { .. } | Happening::Died { .. } | Happening::PulledLever
        )
    }
}

impl Effects {
    pub fn start(&mut self, events: &[Event], seconds: f64, turn_seconds: f32) {
        self.0.retain(|effect| effect.ends() > seconds);
        let events = &events[events.len().saturating_sub(MOST_CONSIDERED)..];
        for (index, event) in events.iter().enumerate() {
            let Some((moment, length)) = timing(&event.happening) else { continue };
            let last_step = match (&event.happening, events[..index].last()) {
                (
                    Happening::Died { .. },
                    Some(&Event {
                        actor, turn, happening: Happening::Walked { direction }, ..
                    }),
                ) => Some(direction).filter(|_| (actor, turn) == (event.actor, event.turn)),
                _ => None,
            };
            let delay = turn_seconds * if last_step.is_some() { 1.0 } else { moment };
            let effect = Effect { event: event.clone(), since: seconds, delay, length, last_step };
            if effect.is_minor() {
                // One of a kind on a tile can be read; a heap of them can't. A command's name is wide.
                let reach =
                    if matches!(event.happening, Happening::Commanded { .. }) { 2 } else { 0 };
                let is_twin = |Effect { event: other, .. }: &Effect| {
                    other.tile.y == event.tile.y
                        && other.tile.x.abs_diff(event.tile.x) <= reach
                        && discriminant(&other.happening) == discriminant(&event.happening)
                };
                match self.0.iter().position(is_twin) {
                    Some(twin) if seconds - self.0[twin].since < 0.2 => continue,
                    Some(twin) => drop(self.0.remove(twin)),
                    None => {}
                }
            }
            // Those who die alike and together hide each other, and would crowd out all the rest.
            let is_double = |Effect { event: other, .. }: &Effect| {
                (other.turn, other.tile, &other.happening)
                    == (event.turn, event.tile, &event.happening)
            };
            if matches!(event.happening, Happening::Died { .. }) && self.0.iter().any(is_double) {
                continue;
            }
            if self.0.len() == MOST_AT_ONCE {
                self.0.remove(self.0.iter().position(Effect::is_minor).unwrap_or(0));
            }
            self.0.push_back(effect);
        }
    }

    pub fn last_until(&self) -> f64 {
        self.0.iter().map(Effect::ends).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Whether a death on this tile and turn is still being acted out.
    pub fn is_dying(&self, tile: Tile, turn: Turn, seconds: f64) -> bool {
        self.0.iter().any(|effect @ Effect { event, .. }| {
            matches!(event.happening, Happening::Died { .. })
                && (event.tile, event.turn) == (tile, turn)
                && effect.ends() > seconds
        })
    }

    pub fn draw(&self, canvas: &mut Canvas, simulation: &Simulation, shot: Shot) {
        for effect in &self.0 {
            let age = (shot.seconds - effect.since) as f32;
            match (age - effect.delay) / effect.length {
                ..0.0 => draw_last_step(canvas, effect, age / effect.delay),
                progress @ ..1.0 => draw_effect(canvas, &effect.event, progress, simulation, shot),
                _ => {}
            }
        }
    }
}

fn draw_last_step(canvas: &mut Canvas, effect: &Effect, phase: f32) {
    if let (Some(direction), Name::Dwarf(id)) = (effect.last_step, effect.event.actor.name) {
        let at = canvas.corner(effect.event.tile) - stride(direction) * (1.0 - phase);
        canvas
            .put(sprite("dwarf.walk").dressed(outfit(id)).at(phase), at)
            .flip(direction == Direction::Left);
    }
}

fn draw_effect(
    canvas: &mut Canvas,
    event: &Event,
    progress: f32,
    simulation: &Simulation,
    shot: Shot,
) {
    let at = canvas.corner(event.tile);
    // Above the workshop's sign.
    let rising = at + vec2(SIDE / 2.0, -SIDE - 4.0 - 6.0 * progress);
    let fading = |colour| faded(colour, 4.0 * (1.0 - progress));
    match &event.happening {
        Happening::Mined { opened, .. } => {
            if *opened {
                canvas.put(sprite("puff").at(progress), at + stride(Direction::Right));
            }
            for chip in 0..3 {
                let spread = ((event.turn.0 + u64::from(chip) * 2) % 5) as f32 * 4.0 - 7.0;
                let flight = arc(
                    at + vec2(SIDE, 8.0),
                    at + vec2(SIDE + spread, 14.0),
                    5.0 + 2.5 * chip as f32,
                    progress,
                );
                canvas.put(sprite("chip").frame(chip), flight);
            }
        }
        Happening::Dumped { .. } => {
            canvas.put(sprite("splash").at(progress), at + stride(Direction::Left));
        }
        Happening::Blocked { direction } => {
            canvas.put(sprite("bump").at(progress), at + stride(*direction) / 2.0);
        }
        Happening::Built { .. } | Happening::Removed { .. } => {
            canvas.put(sprite("puff").at(progress), at);
            canvas.put(sprite("sparkle").at(progress), at + vec2(10.0, -8.0));
        }
        Happening::Wrote { text } => {
            draw_characters(canvas, text, at + vec2(2.0, -12.0), shot.output_at, progress)
        }
        Happening::Read { text } => {
            draw_characters(canvas, text, at + vec2(2.0, -40.0), at + vec2(2.0, -10.0), progress)
        }
        Happening::Ordered { routine } => {
            canvas.still("scroll", rising + vec2(-10.0, -5.0)).tinted(fading(WHITE));
            canvas.badge(
                &format!("#{}", brief(*routine)),
                rising + vec2(4.0, -4.0),
                fading(PARCHMENT),
            );
        }
        Happening::Bore { .. } | Happening::Freed { .. } => {
            canvas.still("heart", rising - Vec2::X * 4.0).tinted(fading(WHITE));
        }
        Happening::Swapped { .. } => canvas.badge("swap", rising, fading(TEAL)),
        Happening::Multiplied { by, .. } => {
            canvas.badge(&format!("x{}", brief(*by)), rising, fading(TEAL))
        }
        Happening::Crushed { by, .. } => {
            canvas.badge(&format!("/{}", brief(*by)), rising, fading(TEAL))
        }
        Happening::PulledLever => draw_flood(canvas, simulation, progress),
        Happening::Died { cause } => draw_death(canvas, event, *cause, progress, simulation),
        Happening::Transferred { value, giver, taker, .. } => {
            let [from, to] = [giver, taker].map(|actor| {
                canvas.corner(simulation.tile_of(actor.order).unwrap_or(event.tile))
                    + vec2(SIDE / 2.0, -4.0)
            });
            canvas.badge(&brief(*value), arc(from, to, 12.0, progress), TEAL);
        }
        Happening::Commanded { code } => {
            canvas.still("glow", at - SIDE).tinted(fading(WHITE));
            canvas.put(sprite("sparkle").at(progress), at + vec2(11.0, 10.0));
            canvas.badge(
                Command::from_code(*code).name(),
                at + vec2(SIDE / 2.0, SIDE + 1.0),
                fading(GOLD),
            );
        }
        _ => {}
    }
}

/// Each character in a bubble, one after the other.
fn draw_characters(canvas: &mut Canvas, text: &str, from: Vec2, to: Vec2, progress: f32) {
    let count = text.chars().take(MOST_CHARACTERS).count();
    let lag = if count > 1 { 0.5 / count as f32 } else { 0.0 };
    for (index, character) in text.chars().take(count).enumerate() {
        let own = (progress - lag * index as f32) / (1.0 - lag * count as f32);
        if !(0.0..1.0).contains(&own) {
            continue;
        }
        // It lingers over the speaker before it flies.
        let at = from.lerp(to, own.powi(3)) - Vec2::Y * 6.0 * own.sqrt() * (1.0 - own);
        let opacity = 8.0 * (1.0 - own);
        canvas.still("bubble", at).tinted(faded(WHITE, opacity));
        match character {
            ' ' => canvas.text(Font::Large, "_", at + vec2(4.0, 1.0), faded(INK, opacity * 0.4)),
            '!'..='~' => canvas.text(
                Font::Large,
                &character.to_string(),
                at + vec2(4.0, 2.0),
                faded(INK, opacity),
            ),
            '\0'..' ' => canvas.text(
                Font::Small,
                &format!("{:02}", u32::from(character)),
                at + vec2(3.0, 3.0),
                faded(INK, opacity),
            ),
            _ => canvas.text(Font::Large, "?", at + vec2(4.0, 2.0), faded(INK, opacity)),
        }
    }
}

fn draw_death(
    canvas: &mut Canvas,
    event: &Event,
    cause: Cause,
    progress: f32,
    simulation: &Simulation,
) {
    let Name::Dwarf(id) = event.actor.name else { return };
    let last_order =
        simulation.armok().zip(event.origin).and_then(|(cave, origin)| cave.order(origin));
    let went_left = cause == Cause::Wall && last_order == Some(crate::lang::armok::Order::Left);
    let frames = sprite(&format!("death.{}", cause.name())).dressed(outfit(id));
    canvas
        .put(frames.at(progress * 1.15), canvas.corner(event.tile))
        .flip(went_left)
        .tinted(faded(WHITE, 8.0 * (1.0 - progress)));
}

fn draw_flood(canvas: &mut Canvas, simulation: &Simulation, progress: f32) {
    let Some(cave) = simulation.armok() else { return };
    let row = Region::new(Tile::new(canvas.region.x, 0), canvas.region.width, 1);
    let open: Vec<_> = row
        .tiles()
        .filter(|tile| {
            cave.reached_spot(tile.x)
                .is_some_and(|spot| spot.ground == crate::sim::armok::Ground::Open)
        })
        .collect();
    for &tile in open.iter().take((3.0 * progress * open.len() as f32).ceil() as usize) {
        canvas
            .put(sprite("wave").frame((progress * 12.0) as u32), canvas.corner(tile))
            .tinted(faded(WHITE, 4.0 * (1.0 - progress)));
    }
}
