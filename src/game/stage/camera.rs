//! Aiming the lens, and putting Bevy's camera where it says.
//!
//! Sprites stand in the art's pixels from the corner of the region in view, so that floats stay
//! exact however far out that is.

use bevy::{math::DVec2, prelude::*, window::RequestRedraw};

use super::{
    lens::{Aim, Lens},
    placed::{holding, placed_tiles},
};
use crate::{
    debug::{Revision, Selection, Timeline},
    game::lifecycle::FrameSystems,
    scene::{Focus, TILE},
    sim::{CurrentRun, Turn},
    terrain::Tile,
    workspace::{Mode, Project, Settings},
};

/// The share of the way that is left after a second of gliding.
const GLIDE: f64 = 0.003;
/// A challenge that does not fit at the art's own size opens at this. Its numbers can't be read.
const SMALLEST_ZOOM: f64 = 0.5;
/// The tiles that the level editor shows at least.
const ROOM_TO_PAINT: DVec2 = DVec2::new(15.0, 8.0);

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(ClearColor(Color::srgb_u8(0x13, 0x0d, 0x1d)));
    app.add_systems(Startup, spawn);
    app.add_systems(Update, (aim.in_set(FrameSystems::Aim), place.in_set(FrameSystems::Draw)));
}

fn spawn(mut commands: Commands) {
    commands.spawn((Camera2d, Msaa::Off));
}

pub fn aim(
    time: Res<Time>,
    current: CurrentRun,
    selection: Res<Selection>,
    project: Res<Project>,
    settings: Res<Settings>,
    timeline: Res<Timeline>,
    window: Option<Single<&Window>>,
    mut placed: Local<(Revision, Vec<Tile>)>,
    mut lens: ResMut<Lens>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let Some(viewport) = lens.viewport else { return };
    let view = viewport.size().as_dvec2() / f64::from(TILE);
    let run = current.view();
    let selected = selection.actor.and_then(|actor| run.tile_of(actor));
    let (centre, zoom) = match (lens.aim, selected) {
        (Aim::Selection, Some(tile)) => (Focus::corner_of(tile) + 0.5, lens.zoom.round()),
        (Aim::Action | Aim::Selection, _) => {
            let interests =
                Vec::from_iter(project.applied().goal_tiles().into_iter().chain(lens.interest));
            let (mut focus, mut least_zoom) = (Focus::of(run, &interests), 1.0);
            if project.challenge().is_some() && project.mode() != Mode::Design {
                if placed.0 != timeline.start_revision() {
                    *placed = (timeline.start_revision(), placed_tiles(run));
                }
                let all = [&placed.1[..], &interests].concat();
                let readable = window.map_or(1.0, |window| window.scale_factor().floor().max(1.0));
                let zoom = if run.turn() == Turn::START { SMALLEST_ZOOM } else { readable.into() };
                if let Some(whole) = holding(&all, focus, run, view / zoom) {
                    let exceeds = (whole.size - 2.0).cmpgt(view);
                    let is_too_large = exceeds.x || (exceeds.y && run.yard().is_some());
                    (focus, least_zoom) = (whole, if is_too_large { SMALLEST_ZOOM } else { 1.0 });
                }
            }
            let least = if project.mode() == Mode::Design { ROOM_TO_PAINT } else { DVec2::ZERO };
            let fitting = |size: DVec2| (view / size.max(least)).min_element().floor();
            // The art is too small to read at its own size, so the margin goes before it comes to that.
            let zoom = fitting(focus.size).max(fitting(focus.size - 2.0).clamp(least_zoom, 2.0));
            let is_cut = (focus.size - 2.0).cmpgt(view / zoom);
            let centre = DVec2::select(is_cut, focus.centre_within(view / zoom, run), focus.centre);
            let lift = f64::from(lens.covered) / 2.0 / zoom / f64::from(TILE);
            // Words may push the scenery out of the view, but not the action.
            let most = ((view.y / zoom - (focus.size.y - 2.0)) / 2.0).max(0.0);
            let lift = if run.yard().is_some() { lift.min(most) } else { lift };
            (centre + DVec2::Y * lift, zoom as f32)
        }
        (Aim::Free, _) => (lens.centre, lens.zoom.round()),
    };
    let miss = (centre - lens.centre).length() * f64::from(lens.zoom);
    let is_there = miss * f64::from(TILE) < 0.5 && (zoom - lens.zoom).abs() < 0.01;
    if std::mem::take(&mut lens.cuts) || is_there || miss > view.x || settings.has_less_motion() {
        lens.centre = centre;
        lens.zoom = zoom;
        return;
    }
    let share = 1.0 - GLIDE.powf(time.delta_secs_f64().min(0.1));
    lens.centre = lens.centre.lerp(centre, share);
    lens.zoom = lens.zoom.lerp(zoom, share as f32);
    redraw.write(RequestRedraw);
}

fn place(
    lens: Res<Lens>,
    window: Single<&Window>,
    camera: Single<(&mut Transform, &mut Projection), With<Camera2d>>,
) {
    let (mut transform, mut projection) = camera.into_inner();
    let Some(region) = lens.region() else { return };
    let Projection::Orthographic(projection) = &mut *projection else { return };
    let middle = (window.physical_size().as_vec2() / 2.0 - lens.corner_of(region)) / lens.zoom;
    transform.translation = Vec3::new(middle.x, -middle.y, 0.0);
    projection.scale = window.scale_factor() / lens.zoom;
}
