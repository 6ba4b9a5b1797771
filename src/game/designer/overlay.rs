//! What the level editor lays over the world: a binding's heat map, the area, and values on hover.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Color32, TextureHandle, Ui};

use crate::{
    debug::Revision,
    game::{
        lifecycle::reset_on_open,
        stage::Lens,
        widgets::{self, AddPanels, Slot, art, fields, theme},
    },
    scene::heat_map,
    source::shortened,
    terrain::{Generator, Region, Seed, Type, Value},
    workspace::{Mode, Project},
};

const MOST_BINDINGS: usize = 24;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(reset_on_open::<Probe>);
    app.add_to_slot(Slot::OnTerrain, show).add_to_slot(Slot::TileTooltip, show_values);
}

/// The world's `let` bindings, each as a world of its own.
#[derive(Resource, Default)]
pub struct Probe {
    of: (Revision, Seed),
    bindings: Vec<(String, Generator)>,
    /// The binding that is shown as a heat map.
    chosen: Option<String>,
    heat: Option<Heat>,
    /// The pass in which the picker was last drawn. The heat map goes when its panel does.
    picker_seen: u64,
}

struct Heat {
    region: Region,
    texture: TextureHandle,
    range: [f64; 2],
}

impl Probe {
    fn refresh(&mut self, project: &Project) {
        let wanted = (project.applied().revision(), project.applied().seed());
        if project.mode() != Mode::Design || std::mem::replace(&mut self.of, wanted) == wanted {
            return;
        }
        let world = &project.scenario().world;
        let bindings = world.bindings().take(MOST_BINDINGS);
        self.bindings = bindings
            .filter_map(|binding| {
                Some((binding.name.clone(), world.generator_of(binding, wanted.1).ok()?))
            })
            .collect();
        self.heat = None;
    }

    /// The list from which a binding is chosen to be shown as a heat map.
    pub fn show_picker(&mut self, ui: &mut Ui, project: &Project) {
        self.refresh(project);
        self.picker_seen = ui.ctx().cumulative_pass_nr();
        ui.weak("Show");
        let before = self.chosen.clone();
        fields::drop_down(ui, shortened(before.as_deref().unwrap_or("the terrain"), 20), |ui| {
            ui.selectable_value(&mut self.chosen, None, "the terrain");
            if self.bindings.is_empty() {
                ui.weak("Name a number or a bool with `let` to see it as a heat map.");
            }
            for (name, _) in
                self.bindings.iter().filter(|(_, generator)| generator.value_type() != Type::Cell)
            {
                let title = format!("{name} as a heat map");
                ui.selectable_value(&mut self.chosen, Some(name.clone()), title);
            }
        });
        self.heat.take_if(|_| self.chosen != before);
    }
}

/// The value of each binding on the tile under the pointer.
fn show_values(
    InMut(ui): InMut<Ui>,
    project: Res<Project>,
    lens: Res<Lens>,
    mut probe: ResMut<Probe>,
) {
    let Some(tile) = lens.hovered else { return };
    probe.refresh(&project);
    for (name, generator) in &probe.bindings {
        let value = match generator.value_at(tile) {
            Ok(Value::Float(number)) => format!("{number:.4}"),
            Ok(value) => generator.palette().describe(value),
            Err(error) => error.message,
        };
        ui.label(widgets::runs(ui, [(format!("{name} = "), theme::ASH), (value, theme::ORANGE)]));
    }
}

fn show(InMut(ui): InMut<Ui>, project: Res<Project>, lens: Res<Lens>, mut probe: ResMut<Probe>) {
    if project.mode() != Mode::Design {
        return;
    }
    let Some(view) = lens.region() else { return };
    let (visible, painter) = (ui.max_rect(), ui.painter());
    probe.refresh(&project);
    let Probe { bindings, chosen, heat, picker_seen, .. } = &mut *probe;
    let chosen =
        if *picker_seen + 1 >= ui.ctx().cumulative_pass_nr() { chosen.as_ref() } else { None };
    if let Some((name, generator)) = bindings.iter().rfind(|(name, _)| Some(name) == chosen) {
        heat.take_if(|heat| heat.region != view);
        let Heat { texture, range: [low, high], .. } = heat.get_or_insert_with(|| {
            let (picture, range) = heat_map(generator, view);
            Heat { region: view, texture: art::texture(ui.ctx(), &picture), range }
        });
        art::paint_texture(ui, texture, lens.rect_of(view, ui), Color32::WHITE.gamma_multiply(0.9));
        let legend = match generator.value_type() {
            Type::Bool => format!(" {name}: light where true "),
            Type::Int => format!(" {name}: dark {low} to light {high} "),
            _ => format!(" {name}: dark {low:.3} to light {high:.3} "),
        };
        let legend = painter.layout_no_wrap(legend, theme::code_font(), theme::TEXT);
        let plate = Align2::RIGHT_TOP
            .anchor_size(visible.right_top() + egui::vec2(-8.0, 8.0), legend.size());
        painter.rect_filled(plate.expand(3.0), 3, theme::INK);
        painter.galley(plate.min, legend, theme::TEXT);
    }
    if let Some(area) = project.scenario().document.area {
        let outline = lens.rect_of(area, ui).intersect(visible.expand(4.0));
        painter.rect_stroke(outline, 0, (2.0, theme::TEAL), egui::StrokeKind::Outside);
        let font = egui::FontId::monospace(12.0);
        painter.text(outline.left_top(), Align2::LEFT_BOTTOM, "area", font, theme::TEAL);
    }
}
