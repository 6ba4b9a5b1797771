//! The panels as tabs that can be moved, split and resized.

use std::{collections::HashMap, time::Duration};

use bevy::{prelude::*, time::common_conditions::on_real_timer};
use bevy_egui::egui::{self, Ui};
use egui_dock::{DockArea, DockState, NodeIndex, TabStyle, TabViewer};

use super::arrangement::Arrangement;
use crate::{
    game::{
        stage::{Lens, WORLD_PANEL},
        widgets::{Area, Panels, Purpose, device, show_panel, theme},
    },
    workspace::{Mode, Opened, Project, Store, StoreKey},
};

pub(super) fn plugin(app: &mut App) {
    let remember = |mut layout: ResMut<Layout>, store: Res<Store>| layout.remember(&store);
    app.init_resource::<Layout>().add_observer(arrange);
    app.add_systems(Update, remember.run_if(on_real_timer(Duration::from_millis(500))));
}

/// Where each panel is, by name.
#[derive(Resource)]
pub struct Layout {
    tabs: DockState<String>,
    /// Each purpose has a layout of its own.
    purpose: Option<Purpose>,
    /// The arrangement that the data folder has, or that needs no keeping.
    remembered: Option<Arrangement>,
}

impl Default for Layout {
    fn default() -> Self {
        Self { tabs: DockState::new(Vec::new()), purpose: None, remembered: None }
    }
}

fn usual_layout(panels: &Panels, purpose: Purpose) -> DockState<String> {
    let [side_share, world_share, below_left_share] = match purpose.mode {
        Mode::Watch => [0.32, 0.62, 0.52],
        Mode::Solve if purpose.is_sokoban => [0.22, 0.74, 0.6],
        Mode::Solve => [0.29, 0.56, 0.54],
        Mode::Design => [0.38, 0.66, 0.5],
    };
    let names = |area| panels.names_in(area, purpose).into_iter().map(String::from).collect();
    let mut tabs = DockState::new(names(Area::Centre));
    let tree = tabs.main_surface_mut();
    let [world, _] = tree.split_left(NodeIndex::root(), side_share, names(Area::Side));
    let [_, below] = tree.split_below(world, world_share, names(Area::BelowLeft));
    tree.split_right(below, below_left_share, names(Area::BelowRight));
    tabs
}

impl Layout {
    /// Puts the panels back where they start out.
    pub fn reset(&mut self, panels: &Panels) {
        if let Some(purpose) = self.purpose {
            self.tabs = usual_layout(panels, purpose);
        }
    }

    fn switch_to(&mut self, purpose: Purpose, panels: &Panels, store: &Store) {
        if self.purpose != Some(purpose) {
            self.remember(store);
            self.purpose = Some(purpose);
            self.reset(panels);
            self.recall(store);
        }
    }

    /// These names are stored.
    fn key(&self) -> Option<StoreKey> {
        let Purpose { mode, language, has_map, is_sokoban, is_trial } = self.purpose?;
        let mode = match mode {
            Mode::Watch if is_trial => "try",
            Mode::Watch => "watch",
            Mode::Solve if is_sokoban => "level",
            Mode::Solve => "solve",
            Mode::Design => "edit",
        };
        let map = if has_map { "-map" } else { "" };
        Some(StoreKey::about("layouts", &format!("{mode}-{}{map}", language.extension())))
    }

    fn remember(&mut self, store: &Store) {
        let arrangement = Some(Arrangement::of(&self.tabs));
        if arrangement != self.remembered
            && let Some(key) = self.key()
        {
            self.remembered = store.update(&key, |stored| *stored = arrangement);
        }
    }

    fn recall(&mut self, store: &Store) {
        if let Some(stored) = self.key().and_then(|key| store.read::<Option<Arrangement>>(&key)) {
            self.tabs = stored.to_dock(&self.tabs);
        }
        self.remembered = Some(Arrangement::of(&self.tabs));
    }
}

fn arrange(
    _: On<Opened>,
    project: Res<Project>,
    panels: Res<Panels>,
    store: Res<Store>,
    mut layout: ResMut<Layout>,
) {
    layout.switch_to(Purpose::of(&project), &panels, &store);
}

pub(super) fn show(world: &mut World, ui: &mut Ui) {
    // A panel may open another project, which needs the layout. So a copy of it is shown.
    let Layout { tabs, purpose, .. } = world.resource::<Layout>();
    let shown_for = *purpose;
    let mut tabs = tabs.clone();
    let wanted = world.resource_mut::<Panels>().wanted.take();
    if let Some(path) = wanted.and_then(|name| tabs.find_tab_from(|tab| tab == name)) {
        tabs.set_active_tab(path).ok();
    }
    world.resource_mut::<Lens>().viewport = None;

    let crowded = hide_crowded_tab_bars(&mut tabs, ui);
    let mut viewer = Viewer { world, crowded, clicked: None };
    DockArea::new(&mut tabs)
        .style(theme::dock(ui))
        .show_close_buttons(false)
        .show_leaf_close_all_buttons(false)
        .show_leaf_collapse_buttons(false)
        .hidable_tab_bars(!viewer.crowded.is_empty() || is_low(ui))
        .show_inside(ui, &mut viewer);
    if let Some(path) = viewer.clicked.and_then(|name| tabs.find_tab(&name)) {
        tabs.set_active_tab(path).ok();
    }

    let mut layout = world.resource_mut::<Layout>();
    if layout.purpose == shown_for {
        layout.tabs = tabs;
    }
}

fn is_low(ui: &Ui) -> bool {
    ui.ctx().content_rect().height() < 680.0
}

/// The dock's own bar would cut off tabs that do not fit. Gives the neighbours of each such tab.
///
/// A low screen has no room to spare for the world's lone tab either.
fn hide_crowded_tab_bars(tabs: &mut DockState<String>, ui: &Ui) -> HashMap<String, Vec<String>> {
    const PADDING: f32 = 16.0;
    let font = egui::TextStyle::Button.resolve(ui.style());
    let width_of = |name: &String| {
        ui.painter().layout_no_wrap(name.clone(), font.clone(), theme::TEXT).size().x + PADDING
    };
    let mut crowded = HashMap::new();
    for (_, leaf) in tabs.iter_leaves_mut() {
        let is_crowded = leaf.rect.is_positive()
            && leaf.tabs.iter().map(width_of).sum::<f32>() > leaf.rect.width();
        leaf.tab_bar_hidden = is_crowded || (is_low(ui) && leaf.tabs == [WORLD_PANEL]);
        if is_crowded {
            crowded.extend(leaf.tabs.iter().map(|name| (name.clone(), leaf.tabs.clone())));
        }
    }
    crowded
}

struct Viewer<'w> {
    world: &'w mut World,
    crowded: HashMap<String, Vec<String>>,
    /// The small tab that was clicked.
    clicked: Option<String>,
}

impl Viewer<'_> {
    /// Small tabs on as many rows as they need, if the dock's bar is hidden. Gives the room left.
    fn show_small_tabs(&mut self, ui: &mut Ui, front: &str) -> egui::Rect {
        // It is made on every frame, so that what follows keeps its identity and its focus.
        let mut bar = ui.new_child(egui::UiBuilder::new());
        let Some(names) = self.crowded.get(front) else { return ui.max_rect() };
        bar.spacing_mut().item_spacing = egui::vec2(2.0, 0.0);
        if !device::is_touch(ui) {
            bar.spacing_mut().interact_size.y = 18.0;
            bar.spacing_mut().button_padding = egui::vec2(3.0, 0.0);
        }
        bar.horizontal_wrapped(|ui| {
            for name in names {
                let colour = if name == front { theme::GOLD } else { theme::ASH };
                let title = egui::RichText::new(name).size(13.0).color(colour);
                if ui.add(egui::Button::new(title).frame_when_inactive(false)).clicked() {
                    self.clicked = Some(name.clone());
                }
            }
        });
        ui.max_rect().with_min_y(bar.min_rect().bottom() + 5.0)
    }
}

impl TabViewer for Viewer<'_> {
    type Tab = String;

    fn id(&mut self, name: &mut String) -> egui::Id {
        egui::Id::new(name)
    }

    fn title(&mut self, name: &mut String) -> egui::WidgetText {
        name.as_str().into()
    }

    fn ui(&mut self, ui: &mut Ui, name: &mut String) {
        let rest = self.show_small_tabs(ui, name);
        show_panel(self.world, &mut ui.new_child(egui::UiBuilder::new().max_rect(rest)), name);
    }

    fn is_closeable(&self, _: &String) -> bool {
        false
    }

    // The world is drawn behind all the panels, so a floating window could not show it.
    fn allowed_in_windows(&self, name: &mut String) -> bool {
        name != WORLD_PANEL
    }

    fn clear_background(&self, name: &String) -> bool {
        name != WORLD_PANEL
    }

    fn tab_style_override(&self, name: &String, usual: &TabStyle) -> Option<TabStyle> {
        let mut style = usual.clone();
        style.tab_body.inner_margin = egui::Margin::ZERO;
        (name == WORLD_PANEL).then_some(style)
    }

    fn scroll_bars(&self, _: &String) -> [bool; 2] {
        [false; 2]
    }
}
