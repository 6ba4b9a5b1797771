//! What the order at the editor's cursor leads to: a line over the world, and a ghost in it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Color32, Key, Ui, UiBuilder};

use crate::{
    analysis::{FirstRun, FirstRunSearch, Reached, instruction_at},
    debug::{Playback, Revision, Timeline},
    game::{
        lifecycle::{FrameSystems, reset_on_open},
        stage::Lens,
        widgets::{self, AddPanels, Slot, art, device, theme, typing},
    },
    platform::{Job, Steps},
    scene::{outfit, sprite},
    sim::{CurrentRun, Name, Turn},
    terrain::Region,
    workspace::Project,
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(reset_on_open::<Preview>)
        .add_systems(Update, follow_cursor.in_set(FrameSystems::Travel));
    app.add_to_slot(Slot::OnTerrain, show_ghost).add_to_slot(Slot::OverWorld, show_line);
}

/// The search for the order at the cursor, and what it has found.
#[derive(Resource, Default)]
pub struct Preview {
    /// The editor sets this on each frame in which it has the keys.
    pub cursor: Option<usize>,
    /// The instruction that is looked for, with the revisions of the text and of the run.
    question: Option<(u32, Revision, Revision)>,
    job: Option<Job<Reached>>,
    /// The last answer stays while the next is worked out, so that typing causes no flicker.
    reached: Option<Reached>,
    /// Whether the key to go there has been pressed while the search is under way.
    is_to_go: bool,
}

impl Preview {
    fn first_run(&self) -> Option<&FirstRun> {
        if let Some(Reached::Yes(first_run)) = &self.reached { Some(first_run) } else { None }
    }
}

fn follow_cursor(
    mut commands: Commands,
    mut preview: ResMut<Preview>,
    mut project: ResMut<Project>,
    mut lens: ResMut<Lens>,
    timeline: Res<Timeline>,
    mut redraw: MessageWriter<bevy::window::RequestRedraw>,
) {
    let typed = preview.cursor.take().zip(project.checked().scenario());
    let question = typed.and_then(|(cursor, scenario)| {
        let revision = project.checked().revision();
        Some((instruction_at(&scenario.program, cursor)?, revision, timeline.revision()))
    });
    if std::mem::replace(&mut preview.question, question) != question {
        preview.job =
            question.and_then(|(instruction, ..)| search(&project, &timeline, instruction));
        if preview.job.is_none() {
            *preview = Preview { question, ..default() };
        }
    }
    if preview.job.is_some() {
        redraw.write(bevy::window::RequestRedraw);
    }
    if let Some(reached) = Job::finish(&mut preview.job) {
        preview.reached = Some(reached);
    }
    lens.interest = preview.first_run().map(|first_run| first_run.tile);
    if preview.job.is_none()
        && std::mem::take(&mut preview.is_to_go)
        && let Some(first_run) = preview.first_run()
        && project.catch_up(&mut commands)
    {
        commands.queue(Playback::GoTo(first_run.last_turn));
    }
}

fn search(project: &Project, timeline: &Timeline, instruction: u32) -> Option<Job<Reached>> {
    // The edits belong to the run of the applied text.
    let edits = if project.is_applied() { timeline.edits() } else { &[] };
    let limit = timeline.limit().unwrap_or(Turn::NEVER);
    let setup = project.request().choice.setup(project.checked().scenario()?).ok()?;
    let mut search = FirstRunSearch::new(setup, edits, instruction, limit, FirstRunSearch::BUDGET)?;
    Some(Job::start(Steps(move || search.step())))
}

fn show_ghost(InMut(ui): InMut<Ui>, preview: Res<Preview>, lens: Res<Lens>, current: CurrentRun) {
    let Some(FirstRun { actor, tile, .. }) = preview.first_run() else { return };
    let figure = match actor.name {
        Name::Dwarf(id) => sprite("dwarf.idle").dressed(outfit(id)).frame(0),
        Name::Player | Name::Crate(_) => sprite("keeper.down.idle").frame(0),
    };

    let place = lens.rect_of(Region::new(*tile, 1, 1), ui);
    let fill = theme::BLUE.gamma_multiply(0.25);
    ui.painter().rect(place, 2, fill, (1.5, theme::BLUE), egui::StrokeKind::Inside);
    if current.view().tile_of(actor.spawn_order) != Some(*tile) {
        art::paint(ui, figure, place, Color32::WHITE.gamma_multiply(0.6));
    }
}

fn show_line(InMut(ui): InMut<Ui>, mut preview: ResMut<Preview>) {
    if preview.question.is_some() && typing::take_key(ui, Key::F8) {
        preview.is_to_go = true;
        ui.ctx().request_repaint();
    }
    let Some(reached) = &preview.reached else { return };
    let has_key = preview.first_run().is_some() && device::has_keys(ui);
    let line = format!("{reached}{}", if has_key { " `F8` goes there." } else { "" });
    let area = ui.available_rect_before_wrap().shrink(8.0).translate(egui::vec2(0.0, 12.0));
    // It would hide all of a world that low.
    if area.height() < 2.0 * device::FINGER {
        return;
    }
    let top = UiBuilder::new().max_rect(area).layout(egui::Layout::top_down(Align::Max));
    let plate = theme::plate().stroke((1.0, theme::BLUE));
    plate.show(&mut ui.new_child(top), |ui| widgets::prose(ui, &line, theme::TEXT));
}
