//! A stroke on the world: shown as it is made, and written into the draft as one step to undo.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Ui};

use super::toolbox::{Tool, Toolbox};
use crate::{
    game::{
        designer::{goals, pointing::Pointing, swatches::Swatches},
        lifecycle::reset_on_open,
        stage::{Aim, Gesture, Lens, Pointer},
        widgets::{AddPanels, Slot, theme, typing},
    },
    scenario::{Brush, Canvas},
    sim::{CurrentRun, RunView},
    terrain::{Region, Tile},
    workspace::{Burst, Draft, Mode, Project},
};

/// The terrain's pictures are made anew in the background, in about this time.
const DRYING_SECONDS: f64 = 0.3;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(reset_on_open::<WetPaint>)
        .add_to_slot(Slot::OnTerrain, use_tool)
        .add_to_slot(Slot::OnTerrain, show);
}

/// A stroke lasts from the press of the button until it is let go.
struct BrushStroke {
    tool: Tool,
    first: Tile,
    last: Tile,
    /// `None` for a rectangle.
    trail: Option<BTreeSet<Tile>>,
}

impl BrushStroke {
    fn new(tool: Tool, tile: Tile, has_shift: bool) -> Self {
        let is_rectangle = has_shift || matches!(tool, Tool::Rectangle | Tool::Area);
        Self { tool, first: tile, last: tile, trail: (!is_rectangle).then(|| [tile].into()) }
    }

    /// A quick hand skips tiles, so those on the way are taken too.
    fn extend_to(&mut self, tile: Tile) {
        let from = std::mem::replace(&mut self.last, tile);
        let way = IVec2::new(tile.x.wrapping_sub(from.x), tile.y.wrapping_sub(from.y));
        let steps = way.abs().max_element();
        let on_the_way = (1..=steps).map(|step| {
            from.moved((way.as_vec2() * step as f32 / steps as f32).round().as_ivec2().into())
        });
        if let Some(trail) = &mut self.trail {
            trail.extend(on_the_way);
        }
    }

    fn rectangle(&self) -> Region {
        Region::around([self.first, self.last]).unwrap_or_default()
    }

    fn tiles(&self) -> Vec<Tile> {
        match &self.trail {
            Some(trail) => trail.iter().copied().collect(),
            None => self.rectangle().tiles().take(crate::terrain::Painting::MOST_TILES).collect(),
        }
    }

    /// What it leaves on each tile. `None` stands for the eraser.
    fn marks(&self, brush: &Brush) -> Vec<(Tile, Option<Brush>)> {
        let mark = match self.tool {
            Tool::Brush | Tool::Rectangle => Some(brush.clone()),
            Tool::Eraser => None,
            Tool::Look | Tool::Picker | Tool::Start | Tool::Area | Tool::Goal => return Vec::new(),
        };
        self.tiles().into_iter().map(|tile| (tile, mark.clone())).collect()
    }

    /// Gives a note for the user, if something was left undone.
    fn apply(
        &self,
        toolbox: &mut Toolbox,
        project: &Project,
        draft: &mut Draft,
        run: RunView,
    ) -> Option<&'static str> {
        let language = project.language();
        let has_world = project.mode() == Mode::Design;
        let mut canvas = match Canvas::new(&mut draft.document, &mut draft.program, run, has_world)
        {
            Ok(canvas) => canvas,
            Err(note) => return Some(note),
        };
        match self.tool {
            Tool::Look | Tool::Area | Tool::Goal => {}
            Tool::Brush | Tool::Rectangle => canvas.paint(&self.tiles(), &toolbox.brush),
            Tool::Eraser => canvas.erase(&self.tiles()),
            Tool::Start => canvas.move_start(self.last),
            Tool::Picker => {
                canvas.pick(self.last).into_iter().for_each(|brush| toolbox.load(brush))
            }
        }
        let note = canvas.finish();

        let document = &mut draft.document;
        if self.tool == Tool::Area {
            document.area = Some(self.rectangle());
        }
        if self.tool == Tool::Goal {
            let (_, mut goal) = goals::about_a_tile(language).nth(toolbox.goal)?;
            goals::fit_to(&mut goal, self.last, run);
            if !document.goals.contains(&goal) {
                document.goals.push(goal);
            }
        }
        note
    }
}

/// Paint that the terrain's own pictures do not show yet.
#[derive(Resource, Default)]
struct WetPaint {
    stroke: Option<BrushStroke>,
    /// The paint stays wet for as long as the draft has an error, such as the lack of a mark.
    marks: BTreeMap<Tile, Option<Brush>>,
    dries_at: f64,
}

fn use_tool(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut pointer: ResMut<Pointer>,
    mut pointing: ResMut<Pointing>,
    mut toolbox: ResMut<Toolbox>,
    mut wet: ResMut<WetPaint>,
    mut lens: ResMut<Lens>,
    current: CurrentRun,
) {
    let has_tool = toolbox.is_in_sight(ui) && toolbox.tool != Tool::Look;
    pointer.is_lent = has_tool || pointing.is_waiting(ui);
    if typing::is_pressed(ui, egui::Key::Escape) {
        wet.stroke = None;
    }
    for gesture in std::mem::take(&mut pointer.gestures) {
        match gesture {
            Gesture::Press(tile) if pointing.is_waiting(ui) => pointing.answer(tile),
            Gesture::Press(tile) => {
                // The world must not slide away under the brush as it grows.
                lens.aim = Aim::Free;
                let has_shift = ui.input(|input| input.modifiers.shift);
                wet.stroke = Some(BrushStroke::new(toolbox.tool, tile, has_shift));
            }
            Gesture::Drag(tile) => wet.stroke.iter_mut().for_each(|stroke| stroke.extend_to(tile)),
            Gesture::Cancel => wet.stroke = None,
            Gesture::Release => {
                let Some(stroke) = wet.stroke.take() else { continue };
                toolbox.note = project.edit(Burst::next(), |project, draft| {
                    stroke.apply(&mut toolbox, project, draft, current.view())
                });
                wet.marks.extend(stroke.marks(&toolbox.brush));
                wet.dries_at = ui.input(|input| input.time) + DRYING_SECONDS;
                if project.mode() != Mode::Design {
                    project.catch_up(&mut commands);
                }
            }
        }
        ui.ctx().request_repaint();
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    project: Res<Project>,
    pointer: Res<Pointer>,
    toolbox: Res<Toolbox>,
    lens: Res<Lens>,
    mut wet: ResMut<WetPaint>,
    mut swatches: ResMut<Swatches>,
) {
    let Some(view) = lens.region() else { return };
    if !wet.marks.is_empty() {
        let is_dry = ui.input(|input| input.time) > wet.dries_at;
        if !is_dry {
            ui.ctx().request_repaint();
        } else if project.is_applied() || project.checked().buffer().can_redo() {
            wet.marks.clear();
        }
    }

    let rect_of = |tile| lens.rect_of(Region::new(tile, 1, 1), ui);

    let under_way =
        wet.stroke.as_ref().map(|stroke| stroke.marks(&toolbox.brush)).unwrap_or_default();
    let marks = wet.marks.iter().chain(under_way.iter().map(|(tile, mark)| (tile, mark)));
    for (&tile, mark) in marks.filter(|(tile, _)| view.contains(**tile)) {
        ui.painter().rect_filled(rect_of(tile), 0, Color32::from_black_alpha(150));
        if let Some(brush) = mark {
            brush.paint(ui, &mut swatches, rect_of(tile));
        }
    }
    if let Some(stroke) = wet.stroke.as_ref().filter(|stroke| stroke.trail.is_none()) {
        let outline = lens.rect_of(stroke.rectangle(), ui);
        ui.painter().rect_stroke(outline, 0, (2.0, theme::GOLD), egui::StrokeKind::Outside);
    }
    if pointer.is_lent && lens.hovered.is_some() {
        ui.ctx().set_cursor_icon(egui::CursorIcon::Crosshair);
    }
}
