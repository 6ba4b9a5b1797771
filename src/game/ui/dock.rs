//! The panels as tabs that can be moved, split and resized.

use std::{collections::HashMap, time::Duration};

use bevy::{prelude::*, time::common_conditions::on_real_timer};
use bevy_egui::egui::{self, Ui};
use egui_dock::{DockArea, DockState, NodeIndex, TabStyle, TabViewer};

use super::{arrangement::Arrangement, show as show_panel, theme};
use crate::{
    game::{
        panels,
        project::{Mode, Project},
        screen::Opened,
        stage::Lens,
        store::{Home, Key},
        workshop,
    },
    lang::{Language, sokolang::Zone},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Layout>().add_observer(arrange);
    let every_moment = on_real_timer(Duration::from_millis(500));
    app.add_systems(
        Update,
        (|mut layout: ResMut<Layout>, home: Res<Home>| layout.remember(&home)).run_if(every_moment),
    );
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
    /// The arrangement that the data folder has, or that needs no keeping.
    remembered: Option<Arrangement>,
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            tabs: DockState::new(vec![Tab::World]),
            purpose: None,
            wanted: None,
            remembered: None,
        }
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

    /// Each purpose has a layout of its own. These names are stored.
    fn key(&self) -> Option<Key> {
        let (mode, language, has_map) = self.purpose?;
        let mode = match mode {
            Mode::Watch => "watch",
            Mode::Solve => "solve",
            Mode::Workshop => "edit",
        };
        let map = if has_map { "-map" } else { "" };
        Some(Key::about("layouts", &format!("{mode}-{}{map}", language.extension())))
    }

    fn by_name(&self) -> DockState<String> {
        self.tabs.map_tabs(|tab| format!("{tab:?}"))
    }

    fn remember(&mut self, home: &Home) {
        let arrangement = Some(Arrangement::of(&self.by_name()));
        if let Some(key) = self.key().filter(|_| arrangement != self.remembered) {
            self.remembered = home.update(&key, |stored| *stored = arrangement);
        }
    }

    fn recall(&mut self, home: &Home) {
        if let Some(stored) = self.key().and_then(|key| home.read::<Option<Arrangement>>(&key)) {
            let named = |name: &String| {
                self.tabs
                    .iter_all_tabs()
                    .map(|(_, &tab)| tab)
                    .find(|tab| format!("{tab:?}") == *name)
            };
            self.tabs = stored.to_dock(&self.by_name()).filter_map_tabs(named);
        }
        self.remembered = Some(Arrangement::of(&self.by_name()));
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

fn arrange(_: On<Opened>, project: Res<Project>, home: Res<Home>, mut layout: ResMut<Layout>) {
    if layout.purpose != Some(Layout::purpose_of(&project)) {
        layout.remember(&home);
        layout.reset(&project);
        layout.recall(&home);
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
    let crowded = hide_crowded_tab_bars(&mut tabs, ui);
    DockArea::new(&mut tabs)
        .style(theme::dock(ui))
        .show_close_buttons(false)
        .show_leaf_close_all_buttons(false)
        .show_leaf_collapse_buttons(false)
        .hidable_tab_bars(!crowded.is_empty())
        .show_inside(ui, &mut Panels { world, crowded });
    let mut layout = world.resource_mut::<Layout>();
    if layout.purpose == purpose {
        layout.tabs = tabs;
    }
}

/// The dock's own bar would cut off tabs that do not fit. Gives the neighbours of each such tab.
fn hide_crowded_tab_bars(tabs: &mut DockState<Tab>, ui: &Ui) -> HashMap<Tab, Vec<Tab>> {
    const PADDING: f32 = 16.0;
    let font = egui::TextStyle::Button.resolve(ui.style());
    let width_of = |tab: &Tab| {
        ui.painter().layout_no_wrap(format!("{tab:?}"), font.clone(), theme::TEXT).size().x
            + PADDING
    };
    let mut crowded = HashMap::new();
    for (_, leaf) in tabs.iter_leaves_mut() {
        leaf.tab_bar_hidden = leaf.rect.is_positive()
            && leaf.tabs.iter().map(width_of).sum::<f32>() > leaf.rect.width();
        if leaf.tab_bar_hidden {
            crowded.extend(leaf.tabs.iter().map(|&tab| (tab, leaf.tabs.clone())));
        }
    }
    crowded
}

/// Small tabs on as many rows as they need. Gives the one that was clicked.
fn show_small_tabs(ui: &mut Ui, tabs: &[Tab], front: Tab) -> Option<Tab> {
    let row = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(2.0, 0.0);
        ui.spacing_mut().button_padding = egui::vec2(3.0, 0.0);
        let is_clicked = |&tab: &Tab| {
            let colour = if tab == front { theme::GOLD } else { theme::ASH };
            let title = egui::RichText::new(format!("{tab:?}")).size(13.0).color(colour);
            ui.add(egui::Button::new(title).small().frame_when_inactive(false)).clicked()
        };
        tabs.iter().copied().filter(is_clicked).last()
    });
    row.inner
}

struct Panels<'w> {
    world: &'w mut World,
    crowded: HashMap<Tab, Vec<Tab>>,
}

impl TabViewer for Panels<'_> {
    type Tab = Tab;

    fn id(&mut self, tab: &mut Tab) -> egui::Id {
        egui::Id::new(*tab)
    }

    fn title(&mut self, tab: &mut Tab) -> egui::WidgetText {
        format!("{tab:?}").into()
    }

    fn ui(&mut self, ui: &mut Ui, tab: &mut Tab) {
        use Tab::*;
        ui.spacing_mut().interact_size.y = 18.0;
        // The row is always there, so that what follows keeps its identity and its focus.
        let row = ui.scope(|ui| show_small_tabs(ui, self.crowded.get(tab)?, *tab));
        ui.reset_style();
        if let Some(clicked) = row.inner {
            self.world.resource_mut::<Layout>().wanted = Some(clicked);
        }
        // Forms and texts scroll as a whole. The other panels scroll their lists.
        if matches!(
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
        ) {
            egui::ScrollArea::vertical()
                .auto_shrink(false)
                .show(ui, |ui| show_tab(self.world, ui, *tab));
        } else {
            let rest = if self.crowded.contains_key(tab) {
                ui.available_rect_before_wrap()
            } else {
                ui.max_rect()
            };
            show_tab(self.world, &mut ui.new_child(egui::UiBuilder::new().max_rect(rest)), *tab);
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

    fn scroll_bars(&self, _: &Tab) -> [bool; 2] {
        [false; 2]
    }
}

fn show_tab(world: &mut World, ui: &mut Ui, tab: Tab) {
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
