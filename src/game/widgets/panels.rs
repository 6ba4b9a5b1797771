//! The register in which each feature enters its panels, and what it adds to others' places.
//!
//! Either is a system that takes an egui `Ui`.

use std::sync::Arc;

use bevy::{ecs::system::SystemId, prelude::*};
use bevy_egui::egui::Ui;

use super::controls::filling_scroll;
use crate::{
    debug::Revision,
    game::lifecycle::{Screen, keep_through_trial, reset_on_open},
    lang::{Language, sokolang::Zone},
    scenario::Challenge,
    workspace::{Mode, Opened, Project},
};

type Part = SystemId<InMut<'static, Ui>>;

pub fn plugin(app: &mut App) {
    app.init_resource::<Panels>()
        .add_plugins((reset_on_open::<Opening>, keep_through_trial::<Opening>));
}

/// Tells one opening of a document from all others. A panel starts anew with each: neither its
/// scroll nor its `Local`s are carried from one document to the next.
#[derive(Resource, Clone, Copy, PartialEq)]
struct Opening(Revision);

impl Default for Opening {
    fn default() -> Self {
        Self(Revision::next())
    }
}

struct Entry {
    panel: Panel,
    register: Arc<dyn Fn(&mut World) -> Part + Send + Sync>,
    /// The panel's system, with the opening that it was registered for.
    system: Option<(Opening, Part)>,
}

/// What the panels are laid out for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Purpose {
    pub mode: Mode,
    pub language: Language,
    /// Whether there is a Sokolang map that the user may change.
    pub has_map: bool,
    /// Whether it is a Sokoban level, which is played in the world more than in the editor.
    pub is_sokoban: bool,
    pub is_trial: bool,
}

impl Purpose {
    pub fn of(project: &Project) -> Self {
        let locks_map = |challenge: &Challenge| !challenge.editable_zones().contains(&Zone::Map);
        let is_locked = project.mode() == Mode::Solve && project.challenge().is_some_and(locks_map);
        let language = project.language();
        Self {
            mode: project.mode(),
            language,
            has_map: language == Language::Sokolang && !is_locked,
            is_sokoban: project.activity().is_sokoban_level(),
            is_trial: project.activity().is_trial(),
        }
    }

    /// Where a panel with the state of a run in `language` goes.
    pub fn area_for_state(self, language: Language) -> Option<Area> {
        let area = if self.mode == Mode::Watch { Area::BelowLeft } else { Area::BelowRight };
        (self.language == language).then_some(area)
    }

    /// `area`, for a panel that only `mode` has.
    pub fn only_in(self, mode: Mode, area: Area) -> Option<Area> {
        (self.mode == mode).then_some(area)
    }
}

/// The parts of the usual layout.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Area {
    /// The program's.
    Side,
    Centre,
    BelowLeft,
    BelowRight,
}

/// A tab of the dock.
#[derive(Clone, Copy)]
pub struct Panel {
    /// The tab's title, by which stored layouts know the panel.
    pub name: &'static str,
    /// Where the panel is until the user moves it, or `None` if it is of no use for a purpose.
    pub area: fn(Purpose) -> Option<Area>,
    /// Tabs with a lower rank come first.
    pub rank: u8,
    /// Whether the panel scrolls as a whole. A panel with a long list scrolls the list itself.
    pub scrolls: bool,
}

/// A place that one part of the window offers for others to draw in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    /// Comes before the shortcuts, so that it can take keys from them.
    Keys,
    /// Over the sprites, and under [`Slot::OverWorld`]. What leaves the world's view is cut off.
    OnTerrain,
    OverWorld,
    /// The tooltip of the tile under the pointer.
    TileTooltip,
    /// The menu of the tile that was right-clicked.
    TileMenu,
    /// At the top of the panel with this name.
    Above(&'static str),
    /// Over all the panels.
    OverPanels,
    /// Over either screen.
    Overlays,
    /// The whole first screen.
    Gallery,
    GalleryButtons,
}

/// All that has been registered.
#[derive(Resource, Default)]
pub struct Panels {
    panels: Vec<Entry>,
    slots: Vec<(Slot, Part)>,
    /// The name of a panel to bring to the front.
    pub wanted: Option<&'static str>,
}

impl Panels {
    /// The names of the panels beside the world, in the order of the usual layout.
    pub fn all_for(&self, purpose: Purpose) -> Vec<&'static str> {
        let areas = [Area::Side, Area::BelowLeft, Area::BelowRight];
        areas.map(|area| self.names_in(area, purpose)).concat()
    }

    /// The names of the panels that start out in `area`, in order.
    pub fn names_in(&self, area: Area, purpose: Purpose) -> Vec<&'static str> {
        let panels = self.panels.iter().map(|entry| entry.panel);
        let mut panels: Vec<_> =
            panels.filter(|panel| (panel.area)(purpose) == Some(area)).collect();
        panels.sort_by_key(|panel| panel.rank);
        panels.iter().map(|panel| panel.name).collect()
    }
}

/// How a feature's plugin registers what it draws.
pub trait AddPanels {
    fn add_panel<M>(
        &mut self,
        panel: Panel,
        show: impl IntoSystem<InMut<'static, Ui>, (), M> + Copy + Send + Sync + 'static,
    ) -> &mut Self;

    fn add_to_slot<M>(
        &mut self,
        slot: Slot,
        show: impl IntoSystem<InMut<'static, Ui>, (), M> + 'static,
    ) -> &mut Self;

    /// A dialog that is shown while its `State` exists. The state is removed when `show` says that
    /// the dialog has been closed, and when the project goes.
    fn add_dialog<State: Resource, M>(
        &mut self,
        show: impl IntoSystem<InMut<'static, Ui>, bool, M> + 'static,
    ) -> &mut Self;
}

impl AddPanels for App {
    fn add_panel<M>(
        &mut self,
        panel: Panel,
        show: impl IntoSystem<InMut<'static, Ui>, (), M> + Copy + Send + Sync + 'static,
    ) -> &mut Self {
        let register = Arc::new(move |world: &mut World| world.register_system(show));
        self.world_mut().resource_mut::<Panels>().panels.push(Entry {
            panel,
            register,
            system: None,
        });
        self
    }

    fn add_to_slot<M>(
        &mut self,
        slot: Slot,
        show: impl IntoSystem<InMut<'static, Ui>, (), M> + 'static,
    ) -> &mut Self {
        let part = self.register_system(show);
        self.world_mut().resource_mut::<Panels>().slots.push((slot, part));
        self
    }

    fn add_dialog<State: Resource, M>(
        &mut self,
        show: impl IntoSystem<InMut<'static, Ui>, bool, M> + 'static,
    ) -> &mut Self {
        let part = self.register_system(show);
        self.add_observer(|_: On<Opened>, mut commands: Commands| {
            commands.remove_resource::<State>()
        });
        self.add_systems(OnExit(Screen::Play), |mut commands: Commands| {
            commands.remove_resource::<State>()
        });
        self.add_to_slot(Slot::Overlays, move |InMut(ui): InMut<Ui>, world: &mut World| {
            if world.contains_resource::<State>() && report(world.run_system_with(part, ui)) {
                world.remove_resource::<State>();
            }
        })
    }
}

/// Fills `ui` with the panel that has this name.
pub fn show_panel(world: &mut World, ui: &mut Ui, name: &str) {
    let (opening, panels) = (*world.resource::<Opening>(), &world.resource::<Panels>().panels);
    let Some(index) = panels.iter().position(|entry| entry.panel.name == name) else { return };
    let Entry { panel, ref register, system } = panels[index];
    let part = match system {
        Some((known, part)) if known == opening => part,
        _ => {
            let part = register.clone()(world);
            system.map(|(_, old)| world.unregister_system(old));
            world.resource_mut::<Panels>().panels[index].system = Some((opening, part));
            part
        }
    };
    fill_slot(world, ui, Slot::Above(panel.name));
    let mut show = |ui: &mut Ui| report(world.run_system_with(part, ui));
    ui.push_id(opening.0, |ui| {
        if panel.scrolls {
            filling_scroll().show(ui, show);
        } else {
            show(ui);
        }
    });
}

/// Draws all that has been added to `slot`, in the order in which it was.
pub fn fill_slot(world: &mut World, ui: &mut Ui, slot: Slot) {
    let parts = world.resource::<Panels>().slots.iter().filter(|(other, _)| *other == slot);
    for part in Vec::from_iter(parts.map(|&(_, part)| part)) {
        report(world.run_system_with(part, ui));
    }
}

/// Runs a system that draws in `ui` and is not registered, since its caller knows it.
pub fn run_part<M, Out: Default + 'static>(
    world: &mut World,
    ui: &mut Ui,
    show: impl IntoSystem<InMut<'static, Ui>, Out, M> + 'static,
) -> Out {
    report(world.run_system_cached_with(show, ui))
}

/// A part's resources exist on whichever screen shows it, so a failure is a bug.
fn report<Out: Default>(outcome: Result<Out, impl std::fmt::Display>) -> Out {
    outcome.unwrap_or_else(|cause| {
        debug_assert!(false, "a panel can't be shown: {cause}");
        error!("a panel can't be shown: {cause}");
        Out::default()
    })
}
