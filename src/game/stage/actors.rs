//! All that moves: the scene's quads, shown by a pool of sprites.

use bevy::{prelude::*, sprite::Anchor, window::RequestRedraw};

use super::{Lens, image_of};
use crate::{
    game::{
        Frame,
        project::Project,
        run::{Run, Speed, Stop},
        screen::Screen,
    },
    scene::{Director, Markers, Quad, Sheet, Shot},
};

/// A single step is acted out in about this time, whatever the speed.
const STEP_SECONDS: f32 = 0.25;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Performance>().init_resource::<SheetImage>();
    app.add_systems(Update, (take_cue, compose.pipe(show)).chain().in_set(Frame::Draw));
}

#[derive(Resource)]
struct SheetImage(Handle<Image>);

impl FromWorld for SheetImage {
    fn from_world(world: &mut World) -> Self {
        Self(world.resource_mut::<Assets<Image>>().add(image_of(&Sheet::get().picture)))
    }
}

#[derive(Resource, Default)]
struct Performance {
    director: Director,
    /// When the latest turn began to be acted out, and how long that takes.
    began: f64,
    length: f32,
}

/// A sprite of the pool, with the index of the quad that it shows.
#[derive(Component)]
#[require(Sprite, Anchor::TOP_LEFT, DespawnOnExit::<Screen>(Screen::Play))]
struct Slot(usize);

fn take_cue(
    time: Res<Time>,
    speed: Res<Speed>,
    mut run: ResMut<Run>,
    mut performance: ResMut<Performance>,
) {
    let cue = run.take_cue();
    if cue.has_jumped {
        *performance = Performance::default();
    }
    if !cue.events.is_empty() {
        let began = time.elapsed_secs_f64() - f64::from(cue.age);
        let length = if run.is_playing() {
            speed.turn_seconds()
        } else {
            speed.turn_seconds().min(STEP_SECONDS)
        };
        performance.director.observe(&cue.events, began, length);
        (performance.began, performance.length) = (began, length);
    }
}

fn compose(
    time: Res<Time>,
    lens: Res<Lens>,
    run: Res<Run>,
    project: Res<Project>,
    mut performance: ResMut<Performance>,
    mut redraw: MessageWriter<RequestRedraw>,
) -> Vec<Quad> {
    let Some(region) = lens.region() else { return Vec::new() };
    let seconds = time.elapsed_secs_f64();
    let elapsed = (seconds - performance.began) as f32;
    let phase =
        if elapsed < performance.length { elapsed.max(0.0) / performance.length } else { 1.0 };
    if phase < 1.0 || performance.director.is_busy(seconds) {
        redraw.write(RequestRedraw);
    }
    let flagged = run
        .stops
        .iter()
        .filter_map(|stop| if let Stop::Tile(tile) = *stop { Some(tile) } else { None });
    let markers = Markers {
        selected: run.selected,
        cursors: lens.hovered.into_iter().chain(run.inspected).collect(),
        breakpoints: flagged.collect(),
        goals: project.goal_tiles(),
    };
    let output_at = (lens.output_at - lens.corner_of(region)) / lens.zoom;
    performance
        .director
        .compose(run.simulation(), Shot { region, phase, seconds, output_at, markers: &markers })
}

fn show(
    In(quads): In<Vec<Quad>>,
    mut commands: Commands,
    lens: Res<Lens>,
    sheet: Res<SheetImage>,
    mut slots: Query<(&Slot, &mut Sprite, &mut Transform, &mut Visibility)>,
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
    for (&Slot(index), mut sprite, mut transform, mut visibility) in &mut slots {
        if let Some(quad) = quads.get(index) {
            (*sprite, *transform) = dressed(index, quad);
        }
        visibility.set_if_neq(if index < quads.len() {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
    }
    for (index, quad) in quads.iter().enumerate().skip(slots.count()) {
        commands.spawn((Slot(index), dressed(index, quad)));
    }
}
