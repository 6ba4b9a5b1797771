//! The panels as tabs that can be moved, split and resized.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};
use egui_dock::{DockArea, DockState, NodeIndex, TabStyle, TabViewer};

use super::{show as show_panel, theme};
use crate::{
    game::{
        panels,
        project::{Mode, Project},
        screen::Opened,
        stage::Lens,
        workshop,
    },
    lang::{Language, sokolang::Zone},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Layout>().add_observer(arrange);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tab {
    World,
    Program,
    Challenge,
    Reference,
    Dwarves,
    Routines,
    Stacks,
    Console,
    Trace,
    Stops,
    Profile,
    Terrain,
    Palette,
    Map,
    Scenario,
    Cases,
    Brief,
}

#[derive(Resource)]
pub struct Layout {
    tabs: DockState<Tab>,
    /// What it was arranged for. The user's changes last until that changes.
    purpose: Option<(Mode, Language, bool)>,
    /// A tab to bring to the front.
    pub wanted: Option<Tab>,
}

impl Default for Layout {
    fn default() -> Self {
        Self { tabs: DockState::new(vec![Tab::World]), purpose: None, wanted: None }
    }
}

impl Layout {
    fn purpose_of(project: &Project) -> (Mode, Language, bool) {
        let is_fixed = project.mode == Mode::Solve
            && project
                .challenge()
                .is_some_and(|challenge| !challenge.editable_zones().contains(&Zone::Map));
        (project.mode, project.language(), project.language() == Language::Sokolang && !is_fixed)
    }

    pub fn reset(&mut self, project: &Project) {
        use Tab::*;
        let purpose @ (mode, language, has_map) = Self::purpose_of(project);
        let state: &[Tab] =
            if language == Language::Armok { &[Dwarves, Routines] } else { &[Stacks] };
        let (map, tools): (&[Tab], _) =
            (if has_map { &[Map] } else { &[] }, [Console, Trace, Stops, Profile]);
        let (side, side_share, below, below_right) = match mode {
            Mode::Watch => {
                ([&[Program], map, &[Reference]].concat(), 0.32, state.to_vec(), tools.to_vec())
            }
            Mode::Solve => (
                vec![Challenge, Reference],
                0.29,
                [&[Program], map].concat(),
                [state, &tools].concat(),
            ),
            Mode::Workshop => {
                let side = [&[Terrain, Program], map, &[Scenario, Cases, Brief]].concat();
                (side, 0.42, vec![Palette, Reference], [state, &tools].concat())
            }
        };
        self.tabs = DockState::new(vec![World]);
        let tree = self.tabs.main_surface_mut();
        let [world, _] = tree.split_left(NodeIndex::root(), side_share, side);
        let [_, below] =
            tree.split_below(world, if mode == Mode::Solve { 0.56 } else { 0.62 }, below);
        tree.split_right(below, if mode == Mode::Workshop { 0.42 } else { 0.52 }, below_right);
        self.purpose = Some(purpose);
    }
}

fn arrange(_: On<Opened>, project: Res<Project>, mut layout: ResMut<Layout>) {
    if layout.purpose != Some(Layout::purpose_of(&project)) {
        layout.reset(&project);
    }
}

pub(super) fn show(world: &mut World, ui: &mut Ui) {
    let mut layout = world.resource_mut::<Layout>();
    if let Some(path) = layout.wanted.take().and_then(|tab| layout.tabs.find_tab(&tab)) {
        layout.tabs.set_active_tab(path).ok();
    }
    // A panel may want the layout too, so the tabs leave it while they are shown.
    let mut tabs = std::mem::replace(&mut layout.tabs, DockState::new(Vec::new()));
    let purpose = layout.purpose;
    world.resource_mut::<Lens>().viewport = None;
    DockArea::new(&mut tabs)
        .style(theme::dock(ui))
        .show_close_buttons(false)
        .show_leaf_close_all_buttons(false)
        .show_leaf_collapse_buttons(false)
        .show_inside(ui, &mut Panels(world));
    let mut layout = world.resource_mut::<Layout>();
    if layout.purpose == purpose {
        layout.tabs = tabs;
    }
}

struct Panels<'w>(&'w mut World);

impl TabViewer for Panels<'_> {
    type Tab = Tab;

    fn id(&mut self, tab: &mut Tab) -> egui::Id {
        egui::Id::new(*tab)
    }

    fn title(&mut self, tab: &mut Tab) -> egui::WidgetText {
        format!("{tab:?}").into()
    }

    fn ui(&mut self, ui: &mut Ui, tab: &mut Tab) {
        let world = &mut *self.0;
        match tab {
            Tab::World => {
                show_panel(world, ui, panels::world::show);
                show_panel(world, ui, workshop::overlay::show);
                show_panel(world, ui, panels::status::show);
            }
            Tab::Program => show_panel(world, ui, panels::editor::show),
            Tab::Challenge => show_panel(world, ui, panels::challenge::show),
            Tab::Reference => show_panel(world, ui, panels::reference::show),
            Tab::Dwarves => show_panel(world, ui, panels::dwarves::show),
            Tab::Routines => show_panel(world, ui, panels::routines::show),
            Tab::Stacks => show_panel(world, ui, panels::stacks::show),
            Tab::Console => show_panel(world, ui, panels::console::show),
            Tab::Trace => show_panel(world, ui, panels::trace::show),
            Tab::Stops => show_panel(world, ui, panels::stops::show),
            Tab::Profile => show_panel(world, ui, panels::profile::show),
            Tab::Terrain => show_panel(world, ui, workshop::terrain::show),
            Tab::Palette => show_panel(world, ui, workshop::palette::show),
            Tab::Map => show_panel(world, ui, workshop::map::show),
            Tab::Scenario => show_panel(world, ui, workshop::scenario::show),
            Tab::Cases => show_panel(world, ui, workshop::cases::show),
            Tab::Brief => show_panel(world, ui, workshop::brief::show),
        }
    }

    fn is_closeable(&self, _: &Tab) -> bool {
        false
    }

    // The world is drawn behind all the panels, so a floating window could not show it.
    fn allowed_in_windows(&self, tab: &mut Tab) -> bool {
        *tab != Tab::World
    }

    fn clear_background(&self, tab: &Tab) -> bool {
        *tab != Tab::World
    }

    fn tab_style_override(&self, tab: &Tab, usual: &TabStyle) -> Option<TabStyle> {
        let mut style = usual.clone();
        style.tab_body.inner_margin = egui::Margin::ZERO;
        (*tab == Tab::World).then_some(style)
    }

    /// Forms and texts scroll as a whole. The other panels scroll their lists.
    fn scroll_bars(&self, tab: &Tab) -> [bool; 2] {
        use Tab::*;
        [
            false,
            matches!(
                tab,
                Challenge
                    | Reference
                    | Stacks
                    | Console
                    | Stops
                    | Profile
                    | Palette
                    | Scenario
                    | Cases
                    | Brief
            ),
        ]
    }
}
