//! Turns a run's state and latest events into a picture of one moment.

use std::collections::HashMap;

use glam::{Vec2, vec2};

use super::{
    Quad,
    canvas::{Canvas, GOLD, TEAL, faded},
    cave,
    effects::Effects,
    yard,
};
use crate::{
    lang::sokolang::Direction,
    sim::{Event, Happening, Simulation, SpawnOrder, Survey},
    terrain::{Region, Tile},
};

/// What is to be drawn, and when.
#[derive(Clone, Copy)]
pub struct Shot<'a> {
    pub region: Region,
    /// How far the latest turn has been acted out, from 0 to 1. The state is that of its end.
    pub phase: f32,
    pub seconds: f64,
    /// Where written characters fly to, in the shot's pixels.
    pub output_at: Vec2,
    pub markers: &'a Markers,
}

/// What the debugger and the challenge screen point at.
#[derive(Clone, Debug, Default)]
pub struct Markers {
    pub selected: Option<SpawnOrder>,
    pub cursors: Vec<Tile>,
    pub breakpoints: Vec<Tile>,
    pub goals: Vec<Tile>,
}

#[derive(Default)]
pub struct Director {
    /// What each actor spent the latest turn on.
    pub(super) deeds: HashMap<SpawnOrder, Event>,
    pub(super) facings: HashMap<SpawnOrder, Direction>,
    pub(super) effects: Effects,
    /// The cave's row as the world made it, for tiles in view that no dwarf has reached.
    pub(super) untouched: Option<Survey>,
}

impl Director {
    /// Takes in the events of the turns just taken. The last of those turns is acted out from
    /// `seconds` on, and lasts `turn_seconds`.
    pub fn observe(&mut self, events: &[Event], seconds: f64, turn_seconds: f32) {
        let Some(last) = events.last() else { return };
        self.deeds.clear();
        for event in events
            .iter()
            .rev()
            .take_while(|event| event.turn == last.turn)
            .filter(|event| event.is_deed)
        {
            if let Some(direction) = facing(&event.happening) {
                self.facings.insert(event.actor.order, direction);
            }
            self.deeds.insert(event.actor.order, event.clone());
        }
        self.effects.start(events, seconds, turn_seconds);
    }

    /// Whether anything would move even though no turn is taken.
    pub fn is_busy(&self, seconds: f64) -> bool {
        self.effects.last_until() > seconds
    }

    pub fn compose(&mut self, simulation: &Simulation, shot: Shot) -> Vec<Quad> {
        let mut canvas = Canvas { region: shot.region, quads: Vec::new() };
        for &tile in &shot.markers.goals {
            canvas.still("cursor", canvas.corner(tile)).tinted(TEAL);
        }
        if let Some(view) = simulation.armok() {
            cave::draw(self, &mut canvas, view, simulation.land(), shot);
        }
        if let Some(view) = simulation.sokolang() {
            yard::draw(self, &mut canvas, view, shot);
        }
        self.effects.draw(&mut canvas, simulation, shot);
        for &tile in &shot.markers.breakpoints {
            canvas.still("flag", canvas.corner(tile) + vec2(8.0, 0.0));
        }
        for &tile in &shot.markers.cursors {
            canvas.still("cursor", canvas.corner(tile)).tinted(faded(GOLD, 0.9));
        }
        canvas.quads
    }
}

fn facing(happening: &Happening) -> Option<Direction> {
    match *happening {
        Happening::Walked { direction }
        | Happening::Pushed { direction, .. }
        | Happening::Blocked { direction } => Some(direction),
        Happening::Pulled { direction, .. } => Some(direction.opposite()),
        Happening::Mined { .. } => Some(Direction::Right),
        Happening::Dumped { .. } | Happening::Appraised { .. } => Some(Direction::Left),
        _ => None,
    }
}

/// A step in `direction` as a change in pixels, where y grows downward.
pub(super) fn stride(direction: Direction) -> Vec2 {
    let (dx, dy) = direction.delta();
    vec2(dx as f32, -dy as f32) * super::canvas::SIDE
}

/// A point on the way from `from` to `to`, along a throw that rises this `height`.
pub(super) fn arc(from: Vec2, to: Vec2, height: f32, progress: f32) -> Vec2 {
    from.lerp(to, progress) - Vec2::Y * height * 4.0 * progress * (1.0 - progress)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        scenario::{Loader, Origin},
        scene::{FrameId, sprite},
        source::{Folder, Reach, Source},
    };

    /// The quads at this phase of the program's last turn, which lasts a second.
    fn last_turn(fields: &str, turns: u64, phase: f32) -> Vec<Quad> {
        let source = Source::new("a.ron", &format!("(version: 1, name: \"\", {fields})"));
        let scenario =
            Loader::new(Reach::OwnFolder).load(&source, Origin::Text, Folder::Nowhere).unwrap();
        let (mut simulation, mut director) = (scenario.start(None).unwrap(), Director::default());
        simulation.advance_to(simulation.turn() + (turns - 1));
        simulation.listen(true);
        simulation.advance_to(simulation.turn() + 1);
        director.observe(&simulation.take_events(), 0.0, 1.0);
        let (region, markers) = (Region::new(Tile::new(0, 2), 12, 5), &Markers::default());
        director.compose(
            &simulation,
            Shot { region, phase, seconds: phase.into(), output_at: Vec2::ZERO, markers },
        )
    }

    fn x_of(quads: &[Quad], name: &str) -> Option<f32> {
        let frames: Vec<FrameId> =
            (0..sprite(name).frames).map(|frame| sprite(name).frame(frame)).collect();
        quads.iter().find(|quad| frames.contains(&quad.frame)).map(|quad| quad.at.x)
    }

    #[test]
    fn walkers_and_crates_glide_from_tile_to_tile() {
        let [dwarf, yard] =
            [r#"program: Armok("+>>")"#, r#"program: Sokolang("@A.*\n---\n---\nr")"#];
        assert_eq!(
            [0.0, 0.25, 0.75].map(|phase| x_of(&last_turn(dwarf, 1, phase), "dwarf.walk")),
            [16.0, 20.0, 28.0].map(Some)
        );
        assert_eq!(
            [0.0, 0.5, 1.0].map(|phase| x_of(&last_turn(yard, 1, phase), "crate")),
            [16.0, 24.0, 32.0].map(Some)
        );
    }

    #[test]
    fn a_wall_keeps_its_own_look_until_the_pick_strikes() {
        let fields = r#"world: "mask (x == 2) {glacier}", program: Armok("+m")"#;
        assert_eq!(
            [0.4, 0.6].map(|phase| x_of(&last_turn(fields, 1, phase), "glacier")),
            [Some(32.0), None]
        );
    }

    #[test]
    fn a_flood_shows_however_many_drown_in_it() {
        let fields = format!(
            r#"rules: Fortress, world: "{{lever}}", program: Armok("+w{}")"#,
            "+m".repeat(500)
        );
        assert!(x_of(&last_turn(&fields, 1, 0.9), "wave").is_some());
    }
}
