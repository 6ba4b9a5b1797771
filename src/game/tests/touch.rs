//! A finger for the test window. It sends what bevy_egui does.

use egui::{Event, PointerButton, Pos2, TouchPhase, accesskit::TreeUpdate};

use super::*;
use crate::game::{
    stage::Lens,
    widgets::on_screen::{self, Control},
};

pub const UPRIGHT: [f32; 2] = [360.0, 640.0];
pub const SIDEWAYS: [f32; 2] = [740.0, 340.0];

/// The harness keeps the tree of widgets to itself, so this takes a copy on the way.
#[derive(Default)]
pub struct LastTree(Option<TreeUpdate>);

impl egui::Plugin for LastTree {
    fn debug_name(&self) -> &'static str {
        "last tree"
    }

    fn output_hook(&mut self, _: &egui::Context, output: &mut egui::FullOutput) {
        self.0.clone_from(&output.platform_output.accesskit_update);
    }
}

impl TestWindow {
    pub fn on_phone(mut self, size: [f32; 2]) -> Self {
        self.harness.set_size(size.into());
        self.touch(TouchPhase::Cancel, Pos2::ZERO).wait().wait();
        self
    }

    /// It lets no frame pass.
    pub fn touch(&mut self, phase: TouchPhase, pos: Pos2) -> &mut Self {
        let (device_id, id) = (egui::TouchDeviceId(0), egui::TouchId(0));
        let button = |pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        let events = &mut self.harness.input_mut().events;
        events.push(Event::Touch { device_id, id, phase, pos, force: None });
        events.extend(match phase {
            TouchPhase::Start => vec![Event::PointerMoved(pos), button(true)],
            TouchPhase::Move => vec![Event::PointerMoved(pos)],
            TouchPhase::End => vec![button(false), Event::PointerGone],
            TouchPhase::Cancel => vec![Event::PointerGone],
        });
        self
    }

    pub fn controls(&self) -> Vec<Control> {
        on_screen::controls(&self.harness.ctx, &self.tree())
    }

    pub fn tree(&self) -> TreeUpdate {
        self.harness.ctx.with_plugin(|last: &mut LastTree| last.0.clone()).flatten().unwrap()
    }

    pub fn announcements(&self) -> Vec<String> {
        on_screen::announcements(&self.tree())
    }

    /// The middle of the control with this name, or else of one whose name starts so.
    #[track_caller]
    pub fn place_of(&self, name: &str) -> Pos2 {
        let controls = self.controls();
        let exact = controls.iter().find(|control| control.name == name);
        let found = exact.or(controls.iter().find(|control| control.name.starts_with(name)));
        let names = Vec::from_iter(controls.iter().map(|control| &control.name));
        found.unwrap_or_else(|| panic!("{name:?} is not among {names:?}")).rect.center()
    }

    pub fn place_of_tile(&self, x: i32, y: i32) -> Pos2 {
        let lens = self.get::<Lens>();
        let corner = lens.corner_of(Region::new(Tile::new(x, y), 1, 1));
        (corner + lens.tile_side() as f32 / 2.0).to_array().into()
    }

    pub fn tap_at(&mut self, position: Pos2) -> &mut Self {
        self.touch(TouchPhase::Start, position).touch(TouchPhase::End, position).wait()
    }

    #[track_caller]
    pub fn tap(&mut self, name: &str) -> &mut Self {
        self.tap_at(self.place_of(name))
    }

    pub fn tap_tile(&mut self, x: i32, y: i32) -> &mut Self {
        self.tap_at(self.place_of_tile(x, y))
    }

    /// Taps the keypad's key for each symbol.
    #[track_caller]
    pub fn tap_out(&mut self, symbols: &str) -> &mut Self {
        for symbol in symbols.chars() {
            match symbol {
                '\n' => self.tap("New line"),
                _ => self.tap(&format!("Key {symbol}")),
            };
        }
        self
    }

    /// Holds for this many frames, of a quarter of a second each.
    pub fn hold(&mut self, position: Pos2, frames: usize) -> &mut Self {
        self.touch(TouchPhase::Start, position).harness.run_steps(frames);
        self.touch(TouchPhase::End, position).wait()
    }

    pub fn swipe(&mut self, by: [f32; 2]) -> &mut Self {
        let from = self.place_of("The world");
        self.touch(TouchPhase::Start, from).harness.step();
        self.touch(TouchPhase::Move, from + by.into()).harness.step();
        self.touch(TouchPhase::End, from + by.into()).wait()
    }
}
