//! The animations that follow from Sokolang's events.

#![deny(clippy::wildcard_enum_match_arm)]

use glam::vec2;

use super::{
    bubbles,
    canvas::{Canvas, GOLD, SIDE, TEAL, WHITE, brief, faded},
    sheet::sprite,
    shot::{Timing, arc, stride},
};
use crate::{
    sim::{
        RunView,
        sokolang::{Command, Happening},
    },
    terrain::Tile,
};

/// `None` for an event that has no effect.
pub fn timing(happening: &Happening) -> Option<Timing> {
    match happening {
        Happening::Blocked { .. } => Some(Timing::IMPACT),
        Happening::Wrote { .. } => Some(Timing::WRITING),
        Happening::Read { .. } | Happening::Transferred { .. } => Some(Timing::READING),
        Happening::Commanded { .. } => Some(Timing::new(0.3, 0.9)),
        Happening::Walked { .. }
        | Happening::Pushed { .. }
        | Happening::Pulled { .. }
        | Happening::Switched { .. }
        | Happening::Waited => None,
    }
}

/// Draws the effect of what happened on `tile`, which is `progress` of the way through.
pub fn draw(canvas: &mut Canvas, happening: &Happening, tile: Tile, progress: f32, run: RunView) {
    let at = canvas.corner(tile);
    let fading = |colour| faded(colour, 4.0 * (1.0 - progress));
    match happening {
        Happening::Blocked { direction } => {
            canvas.put(sprite("bump").at(progress), at + stride(*direction) / 2.0);
        }
        Happening::Read { text } => bubbles::draw_read(canvas, text, at, progress),
        Happening::Transferred { value, giver, taker, .. } => {
            let [from, to] = [giver, taker].map(|actor| {
                canvas.corner(run.tile_of(actor.spawn_order).unwrap_or(tile))
                    + vec2(SIDE / 2.0, -4.0)
            });
            canvas.badge(&brief(*value), arc(from, to, 12.0, progress), TEAL);
        }
        Happening::Commanded { code, .. } => {
            canvas.still("glow", at - SIDE).tinted(fading(WHITE));
            canvas.put(sprite("sparkle").at(progress), at + vec2(11.0, 10.0));
            let name = Command::from_code(*code).name();
            canvas.badge(name, at + vec2(SIDE / 2.0, SIDE + 1.0), fading(GOLD));
        }
        // What is written is drawn later, over all else.
        Happening::Wrote { .. } => {}
        Happening::Walked { .. }
        | Happening::Pushed { .. }
        | Happening::Pulled { .. }
        | Happening::Switched { .. }
        | Happening::Waited => {}
    }
}
