//! The panels as tabs that can be moved, split and resized.

use std::{collections::HashMap, time::Duration};

use bevy::{prelude::*, time::common_conditions::on_real_timer};
use bevy_egui::egui::{self, Ui};
use egui_dock::{DockArea, DockState, TabStyle, TabViewer};

use super::{
    arrangement::Arrangement,
    usual_layout::{Room, earlier_layout, usual_layout},
};
use crate::{
    game::{
        challenge::BRIEF_PANEL,
        stage::{Lens, WORLD_PANEL},
        widgets::{self, Panels, Purpose, show_panel, theme},
    },
    workspace::{Mode, Opened, Store, StoreKey},
};

const TAB_PADDING: f32 = 16.0;

pub(super) fn plugin(app: &mut App) {
    let remember = |mut layout: ResMut<Layout>, store: Res<Store>| layout.remember(&store);
    app.init_resource::<Layout>();
    app.add_observer(|_: On<Opened>, mut layout: ResMut<Layout>| layout.is_newly_opened = true);
    app.add_systems(Update, remember.run_if(on_real_timer(Duration::from_millis(500))));
}

/// Where each panel is, by name.
#[derive(Resource)]
pub struct Layout {
    tabs: DockState<String>,
    /// The usual layout for the room that there was last. `tabs` follows it until it is arranged.
    usual: DockState<String>,
    /// Each purpose has a layout of its own.
    made_for: Option<(Purpose, Room)>,
    /// The arrangement that the data folder has, or that needs no keeping.
    remembered: Option<Arrangement>,
    is_newly_opened: bool,
}

impl Default for Layout {
    fn default() -> Self {
        let empty = DockState::new(Vec::new());
        Self {
            tabs: empty.clone(),
            usual: empty,
            made_for: None,
            remembered: None,
            is_newly_opened: false,
        }
    }
}

impl Layout {
    /// Puts the panels back where they start out.
    pub fn reset(&mut self) {
        self.tabs = self.usual.clone();
    }

    /// Whether the user has moved a panel or a border.
    pub fn is_arranged(&self) -> bool {
        !Arrangement::of(&self.tabs).is_like(&Arrangement::of(&self.usual))
    }

    fn follow(&mut self, purpose: Purpose, room: Room, panels: &Panels, store: &Store) {
        if self.made_for == Some((purpose, room)) {
            return;
        }
        let is_new_purpose = self.made_for.is_none_or(|(old, _)| old != purpose);
        let was_arranged = self.is_arranged();
        self.remember(store);
        self.made_for = Some((purpose, room));
        self.usual = usual_layout(panels, purpose, room);
        if is_new_purpose {
            self.recall(&earlier_layout(panels, purpose), store);
        } else if !was_arranged {
            self.reset_keeping_fronts();
            self.remembered = Some(self.arrangement());
        }
    }

    fn reset_keeping_fronts(&mut self) {
        let before = std::mem::replace(&mut self.tabs, self.usual.clone());
        for (_, leaf) in before.iter_leaves().filter(|(_, leaf)| leaf.active.0 > 0) {
            bring_to_front(&mut self.tabs, leaf.tabs.get(leaf.active.0));
        }
    }

    fn arrangement(&self) -> Arrangement {
        let mut arrangement = Arrangement::of(&self.tabs);
        arrangement.is_usual = !self.is_arranged();
        arrangement
    }

    /// These names are stored.
    fn key(&self) -> Option<StoreKey> {
        let Purpose { mode, language, has_map, is_sokoban, is_trial } = self.made_for?.0;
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
        let arrangement = Some(self.arrangement());
        if arrangement != self.remembered
            && let Some(key) = self.key()
        {
            self.remembered = store.update(&key, |stored| *stored = arrangement);
        }
    }

    fn recall(&mut self, earlier: &DockState<String>, store: &Store) {
        self.reset();
        if let Some(stored) = self.key().and_then(|key| store.read::<Option<Arrangement>>(&key)) {
            self.tabs = stored.to_dock(&self.usual);
            if stored.is_usual || stored.is_like(&Arrangement::of(earlier)) {
                self.reset_keeping_fronts();
            }
        }
        self.remembered = Some(self.arrangement());
    }
}

fn bring_to_front(tabs: &mut DockState<String>, name: Option<impl AsRef<str>>) {
    if let Some(path) = name.and_then(|name| tabs.find_tab_from(|tab| tab == name.as_ref())) {
        tabs.set_active_tab(path).ok();
    }
}

pub(super) fn show(world: &mut World, ui: &mut Ui) {
    // The panels need the whole world, so a copy of the layout is shown.
    let mut tabs = world.resource_scope(|world, mut layout: Mut<Layout>| {
        let purpose = Purpose::of(world.resource());
        layout.follow(purpose, Room::in_ui(ui), world.resource(), world.resource());
        // In a narrow window the brief shares its tabs, and the last challenge may have left another.
        if std::mem::take(&mut layout.is_newly_opened) && !layout.is_arranged() {
            bring_to_front(&mut layout.tabs, Some(BRIEF_PANEL));
        }
        layout.tabs.clone()
    });
    bring_to_front(&mut tabs, world.resource_mut::<Panels>().wanted.take());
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
    bring_to_front(&mut tabs, viewer.clicked);
    world.resource_mut::<Layout>().tabs = tabs;
}

fn is_low(ui: &Ui) -> bool {
    ui.ctx().content_rect().height() < 680.0
}

/// The dock's own bar would cut off tabs that do not fit. Gives the neighbours of each such tab.
///
/// A low screen has no room to spare for the world's lone tab either.
fn hide_crowded_tab_bars(tabs: &mut DockState<String>, ui: &Ui) -> HashMap<String, Vec<String>> {
    let width_of = |name: &String| widgets::width_of_text(ui, name) + TAB_PADDING;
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
    /// Shows our own row of tabs, if the dock's is hidden. Gives the room that is left.
    fn show_small_tabs(&mut self, ui: &mut Ui, front: &str) -> egui::Rect {
        // It is made on every frame, so that what follows keeps its identity and its focus.
        let mut bar = ui.new_child(egui::UiBuilder::new());
        let Some(names) = self.crowded.get(front) else { return ui.max_rect() };
        let front = names.iter().position(|name| name == front);
        if let Some(chosen) = widgets::tabs(&mut bar, names, front) {
            self.clicked = Some(names[chosen].clone());
        }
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

    fn on_tab_button(&mut self, name: &mut String, tab: &egui::Response) {
        widgets::describe(tab, egui::WidgetType::Button, name);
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
