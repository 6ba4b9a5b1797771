//! The world's text, its seed, and a strip of what other seeds make of it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Sense, TextureHandle, Ui, WidgetType};

use super::overlay::Probe;
use crate::{
    analysis::Syntax,
    debug::{Revision, Timeline},
    game::widgets::{
        self, AddPanels, Area, Panel, Purpose, art, code::Code, fields, theme, typing,
    },
    lang::Language,
    platform::Pending,
    scene::{Picture, picture_of_run},
    sim::Simulation,
    terrain::{Painting, Seed, built_in_worlds},
    workspace::{Burst, Mode, Project},
};

/// The name of this panel.
pub const TERRAIN_PANEL: &str = "Terrain";
const THUMBNAILS: usize = 5;
/// In a lower panel, the text needs their room.
const ROOM_FOR_THUMBNAILS: f32 = 180.0;
const THUMBNAIL_SIZE: UVec2 = UVec2::new(256, 160);

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::Side);
    app.add_panel(Panel { name: TERRAIN_PANEL, area, rank: 35, scrolls: false }, show);
}

/// The picture is `None` where the seed gives a world that can't be played on.
struct Thumbnail {
    seed: Seed,
    pending: Pending<Option<Picture>>,
    texture: Option<TextureHandle>,
}

#[derive(Default)]
struct Strip {
    of: Revision,
    thumbnails: Vec<Thumbnail>,
}

fn show(
    InMut(ui): InMut<Ui>,
    mut project: ResMut<Project>,
    mut commands: Commands,
    timeline: Res<Timeline>,
    mut probe: ResMut<Probe>,
    mut strip: Local<Strip>,
) {
    if project.draft().document.world.is_none() {
        let usual = match project.language() {
            Language::Armok => "the classic cave",
            Language::Sokolang => "the bare map",
        };
        let hint = format!(
            "This scenario has no world of its own, so it plays on {usual}. Painting gives it one too."
        );
        widgets::hint(ui, &hint);
        return show_built_in_worlds(ui, &mut project);
    }
    let mut seed = project.applied().seed();
    ui.horizontal_wrapped(|ui| {
        fields::number(ui, "Seed ", &mut seed.0);
        show_built_in_worlds(ui, &mut project);
        probe.show_picker(ui, &project);
    });
    if ui.available_height() >= ROOM_FOR_THUMBNAILS {
        strip.refresh(&project, &timeline);
        seed = strip.show(ui, seed);
    }
    if seed != project.applied().seed() {
        // A case with seeds of its own would hide the scenario's, so the seed is only previewed then.
        let is_cases = project
            .applied()
            .case()
            .is_some_and(|case| case.seed.is_some() || case.seeds.is_some());
        if !is_cases {
            project.edit(typing::burst(ui), |_, draft| draft.document.seed = seed);
        }
        project.choose(&mut commands, |choice| choice.seed = is_cases.then_some(seed));
    }
    project.edit(typing::burst(ui), |project, draft| {
        let code = Code::new("World text", Syntax::World, project.problems());
        draft.document.world.as_mut().map(|text| code.show(ui, text))
    });
}

/// A menu that puts a built-in world in the place of the author's text. The paint stays.
fn show_built_in_worlds(ui: &mut Ui, project: &mut Project) {
    widgets::menu(ui, "Use a world", |ui| {
        ui.weak("It replaces the text, and the paint stays.");
        for (name, text) in built_in_worlds() {
            let summary = text.lines().next().unwrap_or_default().trim_start_matches(['/', ' ']);
            if ui.button(name).on_hover_text(summary).clicked() {
                project.edit(Burst::next(), |_, draft| {
                    let world = draft.document.world.get_or_insert_default();
                    let mut painting = Painting::of(world);
                    painting.lay_on(format!("\"{name}\""));
                    *world = painting.to_string();
                });
            }
        }
    });
}

impl Strip {
    fn refresh(&mut self, project: &Project, timeline: &Timeline) {
        if std::mem::replace(&mut self.of, timeline.start_revision()) == timeline.start_revision() {
            return;
        }
        let first = project
            .applied()
            .seed()
            .0
            .saturating_sub(project.applied().seed().0.rem_euclid(THUMBNAILS as i64));
        // The old pictures stay up until the new ones are done.
        let mut old = std::mem::take(&mut self.thumbnails).into_iter();
        for seed in (0..THUMBNAILS as i64).map(|offset| Seed(first.saturating_add(offset))) {
            let scenario = project.scenario().clone();
            let pending = Pending::start(move || {
                let simulation = scenario.setup(seed, "").and_then(Simulation::new).ok()?;
                Some(picture_of_run(simulation.view(), THUMBNAIL_SIZE))
            });
            let texture = old.next().and_then(|thumbnail| thumbnail.texture);
            self.thumbnails.push(Thumbnail { seed, pending, texture });
        }
    }

    /// Gives the seed that is chosen afterwards.
    fn show(&mut self, ui: &mut Ui, mut chosen: Seed) -> Seed {
        let width = ((ui.available_width()
            - (THUMBNAILS - 1) as f32 * ui.spacing().item_spacing.x)
            / THUMBNAILS as f32)
            .floor()
            .clamp(1.0, 160.0);
        ui.horizontal(|ui| {
            for thumbnail in &mut self.thumbnails {
                if let Some(picture) = thumbnail.pending.take() {
                    thumbnail.texture =
                        picture.map(|picture| art::smooth_texture(ui.ctx(), &picture));
                } else if thumbnail.pending.is_under_way() {
                    ui.ctx().request_repaint();
                }
                let (rect, response) =
                    ui.allocate_exact_size(egui::vec2(width, width * 0.625), Sense::click());
                let label = format!("Try seed {}", thumbnail.seed);
                widgets::describe(&response, WidgetType::Button, label);
                ui.painter().rect_filled(rect, 0, theme::VOID);
                thumbnail
                    .texture
                    .iter()
                    .for_each(|texture| art::paint_texture(ui, texture, rect, Color32::WHITE));
                let font = egui::FontId::monospace(11.0);
                let number =
                    ui.painter().layout_no_wrap(format!(" {} ", thumbnail.seed), font, theme::TEXT);
                let plate = number.rect.translate(rect.min.to_vec2()).intersect(rect);
                ui.painter().rect_filled(plate, 0, theme::INK);
                ui.painter().with_clip_rect(rect).galley(rect.min, number, theme::TEXT);
                if thumbnail.seed == chosen || response.hovered() {
                    ui.painter().rect_stroke(rect, 0, (2.0, theme::GOLD), egui::StrokeKind::Inside);
                }
                if response.clicked() {
                    chosen = thumbnail.seed;
                }
            }
        });
        chosen
    }
}
