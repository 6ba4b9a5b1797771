//! The tool in hand, and what the brush paints.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Rect, Ui};

use crate::{
    game::{
        designer::swatches::{self, Swatches},
        lifecycle::{FrameSystems, keep_through_trial},
        widgets::{Panels, device},
    },
    lang::Language,
    scenario::Brush,
    workspace::{Mode, Opened, Origin, Project},
};

pub const PAINT_PANEL: &str = "Paint";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Toolbox>().add_observer(reset).add_plugins(keep_through_trial::<Toolbox>);
    app.add_systems(Update, bring_to_front.in_set(FrameSystems::Load));
}

/// What the pointer's main button does on the world.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tool {
    /// It selects and pans, as it does everywhere else.
    #[default]
    Look,
    Brush,
    Rectangle,
    Eraser,
    Picker,
    Start,
    Area,
    Goal,
}

impl Tool {
    /// Outside the level editor only Sokolang's map can be changed.
    pub fn all_in(mode: Mode) -> &'static [Self] {
        use Tool::*;
        match mode {
            Mode::Design => &[Look, Brush, Rectangle, Eraser, Picker, Start, Area, Goal],
            Mode::Watch | Mode::Solve => &[Look, Brush, Rectangle, Eraser, Picker, Start],
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Look => "Look",
            Self::Brush => "Brush",
            Self::Rectangle => "Rectangle",
            Self::Eraser => "Eraser",
            Self::Picker => "Picker",
            Self::Start => "Start",
            Self::Area => "Area",
            Self::Goal => "Goal",
        }
    }

    pub fn key(self) -> Option<Key> {
        match self {
            Self::Look => Some(Key::V),
            Self::Brush => Some(Key::B),
            Self::Rectangle => Some(Key::U),
            Self::Eraser => Some(Key::E),
            Self::Picker => Some(Key::I),
            Self::Start | Self::Area | Self::Goal => None,
        }
    }

    pub fn advice(self, ui: &Ui) -> String {
        let advice = match self {
            Self::Look => "Choose something below to paint with it.",
            Self::Brush if device::is_touch(ui) => "Click or drag on the world. Two fingers pan.",
            Self::Brush => "Click or drag on the world. The right button pans.",
            Self::Rectangle => "Drag from one corner to the other.",
            Self::Eraser if !device::has_keys(ui) => "It takes paint off.",
            Self::Eraser => "It takes paint off. Hold Shift for a rectangle.",
            Self::Picker => "Click a tile to paint with what is on it.",
            Self::Start => "Click the tile on which the run starts.",
            Self::Area => "Drag around the world's own crates, marks and start.",
            Self::Goal => "Choose a goal, then click the tile that it is about.",
        };
        device::worded(ui, advice)
    }
}

impl Brush {
    /// Draws what the brush paints into `rect`.
    pub fn paint(&self, ui: &Ui, swatches: &mut Swatches, rect: Rect) {
        match self {
            Self::Name(name) => swatches.paint_name(ui, name, rect),
            Self::Square(square) => swatches::paint_square(ui, *square, rect),
        }
    }
}

/// The tools are in hand only while their panel is in sight.
#[derive(Resource, Clone, Default)]
pub struct Toolbox {
    pub tool: Tool,
    pub brush: Brush,
    /// Which of the goals about a tile the goal tool sets.
    pub goal: usize,
    /// Why the last stroke did less than it might seem to.
    pub note: Option<&'static str>,
    /// The pass in which the panel was last drawn.
    seen: Option<u64>,
    wants_front: bool,
    /// The language of the level editor that it was set up for.
    editing: Option<Language>,
}

impl Toolbox {
    pub fn note_seen(&mut self, ui: &Ui) {
        self.seen = Some(ui.ctx().cumulative_pass_nr());
    }

    pub fn is_in_sight(&self, ui: &Ui) -> bool {
        self.seen.is_some_and(|seen| seen + 1 >= ui.ctx().cumulative_pass_nr())
    }

    pub fn take_up(&mut self, tool: Tool) {
        self.tool = tool;
        self.note = None;
    }

    /// Loads the brush, and takes up a tool that paints.
    pub fn load(&mut self, brush: Brush) {
        self.brush = brush;
        self.take_up(if self.tool == Tool::Rectangle { Tool::Rectangle } else { Tool::Brush });
    }
}

fn reset(_: On<Opened>, project: Res<Project>, mut toolbox: ResMut<Toolbox>) {
    let is_new = matches!(project.request().origin, Origin::New(..));
    let editing = (project.mode() == Mode::Design).then(|| project.language());
    // Save as opens the new file, and must not take the tool out of the user's hand.
    if editing.is_some() && editing == toolbox.editing && !is_new {
        return;
    }
    *toolbox = Toolbox {
        tool: if is_new { Tool::Brush } else { Tool::Look },
        brush: match project.language() {
            Language::Armok => Brush::Name("stone".into()),
            Language::Sokolang => Brush::default(),
        },
        wants_front: editing.is_some(),
        editing,
        ..default()
    };
}

fn bring_to_front(mut toolbox: ResMut<Toolbox>, mut panels: ResMut<Panels>) {
    if std::mem::take(&mut toolbox.wants_front) {
        panels.wanted = Some(PAINT_PANEL);
    }
}
