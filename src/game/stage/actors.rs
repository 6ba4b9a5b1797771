//! All that moves: the scene's quads, shown by a pool of sprites.

use bevy::{prelude::*, sprite::Anchor, window::RequestRedraw};

use super::{image::image_of, lens::Lens};
use crate::{
    debug::{Motion, Revision, Selection, Stop, Stops, Timeline},
    game::{
        lifecycle::{FrameSystems, Screen},
        playback::Speed,
    },
    scene::{Director, Markers, Quad, Sheet, Shot},
    sim::{CurrentRun, TurnEvent},
    workspace::{Project, Settings},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Animation>().init_resource::<SheetImage>();
    app.add_systems(
        Update,
        (observe_events, compose.pipe(show)).chain().in_set(FrameSystems::Draw),
    );
}

#[derive(Resource)]
struct SheetImage(Handle<Image>);

impl FromWorld for SheetImage {
    fn from_world(world: &mut World) -> Self {
        Self(world.resource_mut::<Assets<Image>>().add(image_of(&Sheet::get().picture)))
    }
}

#[derive(Resource, Default)]
struct Animation {
    director: Director,
    /// The timeline's last jump that it knows of.
    jump: Revision,
    /// When the latest turn began to be acted out, and how long that takes.
    began: f64,
    length: f32,
}

/// A sprite of the pool, with the index of the quad that it shows.
#[derive(Component)]
#[require(Sprite, Anchor::TOP_LEFT, DespawnOnExit::<Screen>(Screen::Play))]
struct PooledSprite(usize);

fn observe_events(
    time: Res<Time>,
    ticks: Res<Time<Fixed>>,
    speed: Res<Speed>,
    motion: Res<Motion>,
    timeline: Res<Timeline>,
    mut events: MessageReader<TurnEvent>,
    mut animation: ResMut<Animation>,
) {
    if animation.jump != timeline.jump_revision() {
        *animation = Animation { jump: timeline.jump_revision(), ..default() };
    }
    let events: Vec<_> = events.read().cloned().collect();
    if events.is_empty() {
        return;
    }
    animation.began = time.elapsed_secs_f64();
    animation.length = speed.turn_seconds();
    if motion.is_playing() {
        // The last tick was due a little before this frame.
        animation.began -= ticks.overstep().as_secs_f64();
    } else {
        animation.length = speed.step_seconds();
    }
    let Animation { director, began, length, .. } = &mut *animation;
    director.observe(&events, *began, *length);
}

fn compose(
    time: Res<Time>,
    lens: Res<Lens>,
    current: CurrentRun,
    stops: Res<Stops>,
    selection: Res<Selection>,
    project: Res<Project>,
    settings: Res<Settings>,
    mut animation: ResMut<Animation>,
    mut redraw: MessageWriter<RequestRedraw>,
) -> Vec<Quad> {
    let Some(region) = lens.region() else { return Vec::new() };
    if settings.has_less_motion() {
        *animation = Animation { jump: animation.jump, ..default() };
    }
    let seconds = if settings.has_less_motion() { 0.0 } else { time.elapsed_secs_f64() };
    let elapsed = (seconds - animation.began) as f32;
    let phase = if elapsed < animation.length { elapsed.max(0.0) / animation.length } else { 1.0 };
    if phase < 1.0 || animation.director.is_busy(seconds) {
        redraw.write(RequestRedraw);
    }
    let flagged = stops
        .0
        .iter()
        .filter_map(|stop| if let Stop::Tile(tile) = *stop { Some(tile) } else { None });
    let markers = Markers {
        selected: selection.actor,
        cursors: lens.hovered.into_iter().chain(selection.tile).collect(),
        breakpoints: flagged.collect(),
        goals: project.goal_tiles(),
    };
    let output_at = (lens.output_at - lens.corner_of(region)) / lens.zoom;
    animation
        .director
        .compose(current.view(), Shot { region, phase, seconds, output_at, markers: &markers })
}

fn show(
    In(quads): In<Vec<Quad>>,
    mut commands: Commands,
    lens: Res<Lens>,
    sheet: Res<SheetImage>,
    mut pool: Query<(&PooledSprite, &mut Sprite, &mut Transform, &mut Visibility)>,
) {
    let dressed =
        |index: usize,
         &Quad { frame, at, size, tint: [red, green, blue, alpha], flipped }: &Quad| {
            let cutout = Sheet::get().cutout(frame);
            let sprite = Sprite {
                image: sheet.0.clone(),
                color: Color::srgba_u8(red, green, blue, alpha),
                flip_x: flipped,
                custom_size: Some(size.as_vec2()),
                rect: Some(
                    URect::from_corners(cutout.corner, cutout.corner + cutout.size).as_rect(),
                ),
                ..default()
            };
            // On whole screen pixels a sprite stays crisp, and still glides between the art's.
            let at = (at * lens.zoom).round() / lens.zoom;
            (sprite, Transform::from_xyz(at.x, -at.y, index as f32 * 0.001))
        };
    for (&PooledSprite(index), mut sprite, mut transform, mut visibility) in &mut pool {
        if let Some(quad) = quads.get(index) {
            (*sprite, *transform) = dressed(index, quad);
        }
        visibility.set_if_neq(if index < quads.len() {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
    }
    for (index, quad) in quads.iter().enumerate().skip(pool.count()) {
        commands.spawn((PooledSprite(index), dressed(index, quad)));
    }
}
