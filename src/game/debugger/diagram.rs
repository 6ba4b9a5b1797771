//! The diagram of an Armok run in the Profile panel: drawing it in the background, zooming and saving.

use std::path::PathBuf;

use bevy::prelude::{App, Event, On, Res, ResMut, Resource, UVec2, Update, uvec2};
use bevy_egui::egui::{
    Button, Color32, Label, Rect, Response, Sense, TextureHandle, Ui, WidgetType, vec2,
};

use crate::{
    debug::{Playback, Revision},
    game::{
        documents::{AskForFile, FilePurpose, news_of_writing},
        playback::Debugger,
        widgets::{self, art, theme},
    },
    platform::Job,
    scene::{Diagram, Drawing, EndSearch, Outline},
    sim::{Simulation, Turn},
    source::{Diagnostic, grouped, write_atomically},
    workspace::Notices,
};

/// Of a run with no end in sight, at least these turns are shown.
const FEWEST_OF_ENDLESS: u64 = 256;
const FEWEST_TURNS: u64 = 8;
/// What one press of a button multiplies or divides the turns by.
const ZOOM_STEP: f64 = 4.0;
const HEIGHTS: [f32; 2] = [160.0, 1200.0];

type DrawingJob = Job<Result<Diagram, Diagnostic>>;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Chart>().init_resource::<Saving>();
    app.add_observer(save).add_systems(Update, finish_saving);
}

/// Saves the turns that the diagram shows as a picture, to this path.
#[derive(Event)]
pub struct SaveDiagram(pub PathBuf);

#[derive(Resource, Default)]
struct Saving(Option<DrawingJob>, PathBuf);

/// The diagram of the run with one `revision`.
#[derive(Resource, Default)]
pub(super) struct Chart {
    revision: Revision,
    search: Option<Job<Option<Turn>>>,
    end: Option<Turn>,
    /// The moment at the top and the one at the foot, unless the whole run is shown.
    zoom: Option<[Turn; 2]>,
    /// What has last been asked for. It stays on the screen until the next is ready.
    wanted: Option<([Turn; 2], UVec2)>,
    job: Option<DrawingJob>,
    shown: Option<(Diagram, TextureHandle)>,
    /// The present turn, as of the last frame.
    turn: Turn,
}

impl Chart {
    fn last_turn(&self, debugger: &Debugger) -> Turn {
        let furthest = debugger.timeline.furthest(debugger.current.view());
        self.end.unwrap_or(Turn(furthest.0.max(FEWEST_OF_ENDLESS).next_power_of_two()))
    }

    fn turns(&self, debugger: &Debugger) -> [Turn; 2] {
        self.zoom.unwrap_or([Turn::START, self.last_turn(debugger)])
    }

    /// Shows this many `turns`, with `fixed` at this `share` of the way down.
    fn show_turns(&mut self, debugger: &Debugger, turns: f64, fixed: Turn, share: f64) {
        let (turns, all) = ((turns.round() as u64).max(FEWEST_TURNS), self.last_turn(debugger).0);
        let start = fixed
            .earlier((turns as f64 * share).round() as u64)
            .min(Turn(all.saturating_sub(turns)));
        self.zoom = (turns < all).then_some([start, start + turns]);
    }

    fn outline(&self, debugger: &Debugger, size: UVec2, scale: u32) -> Outline {
        let (run, [start, last_turn]) = (debugger.current.view(), self.turns(debugger));
        let (setup, edits) = (run.setup().clone(), debugger.timeline.edits().to_vec());
        let budget = debugger.timeline.budget_beyond(run, 2 * EndSearch::MOST_ORDERS);
        Outline { setup, edits, start, last_turn, budget, size, scale }
    }

    /// Starts the work that is due, and takes over what is done.
    fn update(&mut self, ui: &Ui, debugger: &Debugger, size: UVec2) {
        let (run, timeline) = (debugger.current.view(), &debugger.timeline);
        if self.revision != timeline.revision() {
            let search = Simulation::new(run.setup().clone()).ok().map(|simulation| {
                Job::start_here(EndSearch::new(
                    simulation,
                    timeline.edits(),
                    EndSearch::MOST_ORDERS,
                ))
            });
            *self = Self { revision: timeline.revision(), search, ..Self::default() };
        }
        self.end = Job::finish(&mut self.search).flatten().or(self.end);
        self.end = self.end.or(run.halt().map(|_| run.turn()));
        let [start, last] = self.turns(debugger);
        if std::mem::replace(&mut self.turn, run.turn()) != run.turn()
            && !(start..=last).contains(&run.turn())
        {
            self.show_turns(debugger, (last.0 - start.0) as f64, run.turn(), 0.25);
        }
        let wanted = Some((self.turns(debugger), size));
        // One at a time, or a run that plays would have each drawing given up for the next.
        if self.search.is_none() && self.job.is_none() && self.wanted != wanted {
            let scale = ui.pixels_per_point().round().max(1.0) as u32;
            self.job = Drawing::new(self.outline(debugger, size, scale)).ok().map(Job::start_here);
            self.wanted = wanted;
        }
        if let Some(Ok(diagram)) = Job::finish(&mut self.job) {
            let texture = art::texture(ui.ctx(), &diagram.picture);
            self.shown = Some((diagram, texture));
        }
        if self.search.is_some() || self.job.is_some() || self.wanted != wanted {
            ui.ctx().request_repaint();
        }
    }

    /// Shows the buttons, and the diagram in what is left of the panel's height.
    pub fn show(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        self.show_buttons(ui, debugger);
        let height = (ui.clip_rect().height() - 44.0).clamp(HEIGHTS[0], HEIGHTS[1]);
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
        let pixels = (rect.size() * ui.pixels_per_point()).floor();
        self.update(ui, debugger, uvec2(pixels.x as u32, pixels.y as u32).max(UVec2::splat(16)));
        let Some((diagram, texture)) = &self.shown else {
            ui.put(rect, Label::new("Drawing the run…"));
            return;
        };
        let layout = diagram.layout;
        let [first, last] = [layout.start, layout.last_turn].map(|turn| grouped(turn.0));
        widgets::describe(
            &response,
            WidgetType::Image,
            format!("Diagram of turns {first} to {last}"),
        );
        let place = art::snapped(ui, Rect::from_min_size(rect.min, pixels / ui.pixels_per_point()));
        art::paint_texture(ui, texture, place, Color32::WHITE);
        let points = place.size() / vec2(layout.size.x as f32, layout.size.y as f32);
        if (layout.start..=layout.last_turn).contains(&self.turn) {
            let left = place.left() + layout.corner.x as f32 * points.x;
            let y = place.top() + (layout.row_of(self.turn) as f32 + 0.5) * points.y;
            let across = left..=left + layout.plot_size.x as f32 * points.x;
            ui.painter().hline(across, y, (1.5, theme::PARCHMENT));
        }
        let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()) else {
            return;
        };
        let pixel = (pointer - place.min) / points;
        let turn = layout.turn_at(pixel.y);
        if response.clicked() {
            debugger.commands.queue(Playback::GoTo(turn));
            debugger.selection.actor = diagram.dwarf_at(uvec2(pixel.x as u32, layout.row_of(turn)));
        }
        self.zoom_by_gesture(&response, debugger, turn, layout.share_of(turn));
    }

    fn zoom_by_gesture(
        &mut self,
        response: &Response,
        debugger: &Debugger,
        turn: Turn,
        share: f64,
    ) {
        let factor = f64::from(response.ctx.input(|input| input.zoom_delta()));
        if factor != 1.0 {
            let [start, last] = self.turns(debugger);
            // A gesture comes in small steps, each of which has to change something.
            let turns = (last.0 - start.0) as f64 / factor + 0.5_f64.copysign(1.0 - factor);
            self.show_turns(debugger, turns, turn, share);
        }
    }

    fn show_buttons(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        let [start, last] = self.turns(debugger);
        let (turns, now) = ((last.0 - start.0) as f64, debugger.current.view().turn());
        ui.horizontal_wrapped(|ui| {
            let mut press =
                |name, is_enabled| ui.add_enabled(is_enabled, Button::new(name)).clicked();
            if press("Zoom in", turns > FEWEST_TURNS as f64) {
                self.show_turns(debugger, turns / ZOOM_STEP, now, 0.5);
            }
            if press("Zoom out", self.zoom.is_some()) {
                self.show_turns(debugger, turns * ZOOM_STEP, now, 0.5);
            }
            if press("Save picture…", self.shown.is_some()) {
                debugger.commands.trigger(AskForFile(FilePurpose::Diagram));
            }
        });
    }
}

fn save(
    request: On<SaveDiagram>,
    debugger: Debugger,
    chart: Res<Chart>,
    mut saving: ResMut<Saving>,
    mut notices: ResMut<Notices>,
) {
    match Drawing::new(chart.outline(&debugger, Diagram::DEFAULT_SIZE, Diagram::DEFAULT_SCALE)) {
        Ok(drawing) => *saving = Saving(Some(Job::start(drawing)), request.0.clone()),
        Err(error) => notices.warn(error),
    }
}

fn finish_saving(mut saving: ResMut<Saving>, mut notices: ResMut<Notices>) {
    let Saving(job, path) = &mut *saving;
    let Some(drawn) = Job::finish(job) else { return };
    match drawn.and_then(|diagram| write_atomically(path, &diagram.picture.png())) {
        Ok(()) => notices.tell(news_of_writing(path)),
        Err(error) => notices.warn(error),
    }
}
