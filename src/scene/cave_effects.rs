//! The animations that follow from Armok's events.

#![deny(clippy::wildcard_enum_match_arm)]

use glam::{Vec2, vec2};

use super::{
    bubbles,
    canvas::{Canvas, PARCHMENT, SIDE, TEAL, WHITE, brief, faded},
    sheet::{outfit, sprite},
    shot::{Timing, arc, stride},
};
use crate::{
    lang::{armok::Order, sokolang::Direction},
    sim::{
        Name, RunView, TurnEvent,
        armok::{Cause, Ground, Happening, Landing},
    },
    terrain::{Region, Tile},
};

const SIGN: Timing = Timing::new(0.2, 0.7);

/// `None` for an event that has no effect.
pub fn timing(happening: &Happening) -> Option<Timing> {
    match happening {
        Happening::Mined { took, .. } => took.then_some(Timing::IMPACT),
        Happening::Dumped { landing, .. } => {
            (*landing == Landing::Swallowed).then_some(Timing::new(1.0, 0.4))
        }
        Happening::Built { .. } | Happening::Removed { .. } => Some(Timing::new(0.2, 0.5)),
        Happening::Wrote { .. } => Some(Timing::WRITING),
        Happening::Read { .. } => Some(Timing::READING),
        Happening::Ordered { .. } | Happening::Bred { .. } | Happening::Freed { .. } => Some(SIGN),
        Happening::Calculated(work) => work.formula().badge.and(Some(SIGN)),
        Happening::PulledLever => Some(Timing::new(0.3, 1.6)),
        Happening::Died { .. } => Some(Timing::new(0.0, 1.3)),
        Happening::Walked { .. } | Happening::Jailed | Happening::Loitered => None,
    }
}

/// A dwarf who is dead in the run, on the step that kills him.
pub fn draw_last_step(canvas: &mut Canvas, event: &TurnEvent, direction: Direction, phase: f32) {
    let Name::Dwarf(id) = event.actor.name else { return };
    let at = canvas.corner(event.tile) - stride(direction) * (1.0 - phase);
    canvas
        .put(sprite("dwarf.walk").dressed(outfit(id)).at(phase), at)
        .flip(direction == Direction::Left);
}

/// Draws the effect of `event`, whose `happening` this is, `progress` of the way through.
pub fn draw(
    canvas: &mut Canvas,
    event: &TurnEvent,
    happening: &Happening,
    progress: f32,
    run: RunView,
) {
    let at = canvas.corner(event.tile);
    // Above the workshop's sign.
    let rising = at + vec2(SIDE / 2.0, -SIDE - 4.0 - 6.0 * progress);
    let fading = |colour| faded(colour, 4.0 * (1.0 - progress));
    match happening {
        Happening::Mined { opened, .. } => {
            if *opened {
                canvas.put(sprite("puff").at(progress), at + stride(Direction::Right));
            }
            for chip in 0..3 {
                let spread = ((event.turn.0 + u64::from(chip) * 2) % 5) as f32 * 4.0 - 7.0;
                let (from, to) = (at + vec2(SIDE, 8.0), at + vec2(SIDE + spread, 14.0));
                let flight = arc(from, to, 5.0 + 2.5 * chip as f32, progress);
                canvas.put(sprite("chip").frame(chip), flight);
            }
        }
        Happening::Dumped { .. } => {
            canvas.put(sprite("splash").at(progress), at + stride(Direction::Left));
        }
        Happening::Built { .. } | Happening::Removed { .. } => {
            canvas.put(sprite("puff").at(progress), at);
            canvas.put(sprite("sparkle").at(progress), at + vec2(10.0, -8.0));
        }
        Happening::Read { text } => bubbles::draw_read(canvas, text, at, progress),
        Happening::Ordered { routine } => {
            canvas.still("scroll", rising + vec2(-10.0, -5.0)).tinted(fading(WHITE));
            let number = format!("#{}", brief(*routine));
            canvas.badge(&number, rising + vec2(4.0, -4.0), fading(PARCHMENT));
        }
        Happening::Bred { .. } | Happening::Freed { .. } => {
            canvas.still("heart", rising - Vec2::X * 4.0).tinted(fading(WHITE));
        }
        Happening::Calculated(work) => {
            let badge = work.fill_in(work.formula().badge.unwrap_or_default(), brief);
            canvas.badge(&badge, rising, fading(TEAL));
        }
        Happening::PulledLever => draw_flood(canvas, run, progress),
        Happening::Died { cause } => draw_death(canvas, event, *cause, progress, run),
        // What is written is drawn later, over all else.
        Happening::Wrote { .. } => {}
        Happening::Walked { .. } | Happening::Jailed | Happening::Loitered => {}
    }
}

fn draw_death(canvas: &mut Canvas, event: &TurnEvent, cause: Cause, progress: f32, run: RunView) {
    let Name::Dwarf(id) = event.actor.name else { return };
    let last_order =
        run.cave().zip(event.instruction).and_then(|(cave, instruction)| cave.order(instruction));
    let went_left = cause == Cause::Wall && last_order == Some(Order::Left);
    let frames = sprite(&format!("death.{}", cause.name())).dressed(outfit(id));
    canvas
        .put(frames.at(progress * 1.15), canvas.corner(event.tile))
        .flip(went_left)
        .tinted(faded(WHITE, 8.0 * (1.0 - progress)));
}

fn draw_flood(canvas: &mut Canvas, run: RunView, progress: f32) {
    let Some(cave) = run.cave() else { return };
    let row = Region::new(Tile::new(canvas.region.x, 0), canvas.region.width, 1);
    let open: Vec<_> = row
        .tiles()
        .filter(|tile| cave.reached_spot(tile.x).is_some_and(|spot| spot.ground == Ground::Open))
        .collect();
    for &tile in open.iter().take((3.0 * progress * open.len() as f32).ceil() as usize) {
        canvas
            .put(sprite("wave").frame((progress * 12.0) as u32), canvas.corner(tile))
            .tinted(faded(WHITE, 4.0 * (1.0 - progress)));
    }
}
