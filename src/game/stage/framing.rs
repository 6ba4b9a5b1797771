//! The window's stage: what the lens and the debugger want to be drawn.

use bevy::{prelude::*, window::RequestRedraw};

use super::lens::Lens;
use crate::{
    debug::{Motion, Selection, Stop, Stops, Timeline},
    game::{
        lifecycle::{FrameSystems, Screen},
        playback::Speed,
    },
    scene::Markers,
    sprites::{self, Animation, Framing, PendingPictures, SpriteSystems},
    workspace::{Opened, Project, Settings},
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(sprites::plugin).add_observer(spawn);
    app.configure_sets(Update, SpriteSystems.in_set(FrameSystems::Draw));
    let systems = (frame.before(SpriteSystems), ask_for_next_frame.after(SpriteSystems));
    app.add_systems(Update, systems.in_set(FrameSystems::Draw));
}

/// Each project gets a new stage, so that it never shows the terrain of the last.
fn spawn(_: On<Opened>, mut commands: Commands, stages: Query<Entity, With<Framing>>) {
    stages.iter().for_each(|stage| commands.entity(stage).despawn());
    commands.spawn((Framing::default(), Animation::default(), DespawnOnExit(Screen::Play)));
}

fn frame(
    lens: Res<Lens>,
    ticks: Res<Time<Fixed>>,
    speed: Res<Speed>,
    motion: Res<Motion>,
    timeline: Res<Timeline>,
    stops: Res<Stops>,
    selection: Res<Selection>,
    project: Res<Project>,
    settings: Res<Settings>,
    mut framing: Single<&mut Framing>,
) {
    let flagged = stops
        .0
        .iter()
        .filter_map(|stop| if let Stop::Tile(tile) = *stop { Some(tile) } else { None });
    let corner = lens.region().map(|region| lens.corner_of(region)).unwrap_or_default();
    **framing = Framing {
        region: lens.region(),
        zoom: Some(lens.zoom),
        turn_seconds: if motion.is_playing() { speed.turn_seconds() } else { speed.step_seconds() },
        // The last tick was due a little before this frame.
        lateness: if motion.is_playing() { ticks.overstep().as_secs_f64() } else { 0.0 },
        jump: timeline.jump_revision(),
        is_still: settings.has_less_motion(),
        output_at: (lens.output_at - corner) / lens.zoom,
        markers: Markers {
            selected: selection.actor,
            cursors: lens.hovered.into_iter().chain(selection.tile).collect(),
            breakpoints: flagged.collect(),
            goals: project.applied().goal_tiles(),
        },
        ..default()
    };
}

fn ask_for_next_frame(
    animation: Single<&Animation>,
    paintings: Query<&PendingPictures>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if animation.is_moving || !paintings.is_empty() {
        redraw.write(RequestRedraw);
    }
}
