//! A Bevy game that draws a fortress its own way: the cave as coloured blocks, and each dwarf in a
//! lane of his own. Space pauses, and R starts again.
//!
//! `cargo run --example own_fortress`

use bevy::{prelude::*, sprite::Anchor};
use cratefort::{Scenario, ecs::*};

const TILE: f32 = 80.0;
const LANE: f32 = 22.0;

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, SimulationPlugin))
        .insert_resource(Time::<Fixed>::from_hz(8.0))
        .insert_resource(ClearColor(Color::srgb(0.07, 0.08, 0.12)))
        .add_observer(dress_dwarf)
        .add_observer(dress_workshop)
        .add_systems(Startup, (spawn_stage, start_run))
        .add_systems(
            FixedUpdate,
            (show_cave, show_loads, show_deaths, show_output).after(TurnSystems),
        )
        .add_systems(Update, (glide, obey_keys))
        .run()
}

fn spawn_stage(mut commands: Commands) {
    commands.spawn((Camera2d, Transform::from_xyz(4.0 * TILE, 8.0 * LANE, 0.0)));
    for x in -3..12 {
        commands.spawn((
            CaveTile(x),
            Sprite::default(),
            Anchor::BOTTOM_CENTER,
            Transform::from_xyz(x as f32 * TILE, -LANE, -1.0),
        ));
    }
}

#[derive(Component)]
struct CaveTile(i32);

/// The last run's entities go, and with them the sprites that were added to them.
fn start_run(mut commands: Commands) -> Result {
    let scenario = Scenario::parse("baby-boom.ron", include_str!("../scenarios/baby-boom.ron"))?;
    commands.queue(scenario.prepare(RunOptions::default())?);
    Ok(())
}

/// A wall fills its column, and a pile grows with its rocks.
fn show_cave(run: RunState, mut tiles: Query<(&CaveTile, &mut Sprite)>) {
    for (&CaveTile(x), mut sprite) in &mut tiles {
        let Some(tile) = run.tile(ivec2(x, 0)) else { continue };
        let (colour, height) = if tile.is_solid() {
            (Color::srgb(0.25, 0.27, 0.35), 20.0 * LANE)
        } else if tile.is_deadly() {
            (Color::srgb(0.9, 0.3, 0.1), LANE)
        } else {
            (Color::srgb(0.45, 0.38, 0.3), 4.0 + 2.0 * tile.rocks().min(200) as f32)
        };
        *sprite = Sprite::from_color(colour, vec2(TILE - 4.0, height));
    }
}

fn dress_dwarf(
    born: On<Add, Dwarf>,
    mut commands: Commands,
    dwarves: Query<(&SpawnOrder, &Position)>,
) -> Result {
    let (spawn_order, position) = dwarves.get(born.entity)?;
    let lane = spawn_order.index() as f32;
    commands.entity(born.entity).insert((
        Sprite::from_color(Color::hsl(lane * 47.0 % 360.0, 0.8, 0.6), Vec2::splat(LANE - 4.0)),
        Transform::from_xyz(position.tile().x as f32 * TILE, lane * LANE, 1.0),
    ));
    Ok(())
}

fn dress_workshop(
    built: On<Add, Workshop>,
    mut commands: Commands,
    workshops: Query<(&Workshop, &Position)>,
) -> Result {
    let (workshop, position) = workshops.get(built.entity)?;
    let hue = if workshop.kind() == WorkshopKind::Trader { 50.0 } else { 200.0 };
    commands.entity(built.entity).insert((
        Sprite::from_color(Color::hsla(hue, 0.6, 0.5, 0.12), vec2(TILE - 4.0, 20.0 * LANE)),
        Transform::from_xyz(position.tile().x as f32 * TILE, 9.0 * LANE, 0.0),
    ));
    Ok(())
}

/// The more a dwarf carries, the wider he is.
fn show_loads(mut dwarves: Query<(&Load, &mut Transform), Changed<Load>>) {
    for (load, mut transform) in &mut dwarves {
        transform.scale.x = 1.0 + (load.rocks() as f32).ln_1p() / 2.0;
    }
}

fn show_deaths(mut dead: Query<&mut Sprite, Added<Dead>>) {
    for mut sprite in &mut dead {
        sprite.color.set_alpha(0.2);
    }
}

fn show_output(clock: Res<Clock>, console: Res<Console>, mut window: Single<&mut Window>) {
    window.title = format!("turn {}: {:?}", clock.turns(), console.output());
}

fn glide(time: Res<Time>, mut dwarves: Query<(&Position, &mut Transform), With<Dwarf>>) {
    for (position, mut transform) in &mut dwarves {
        let target = position.tile().x as f32 * TILE;
        transform.translation.x.smooth_nudge(&target, 20.0, time.delta_secs());
    }
}

fn obey_keys(
    mut commands: Commands,
    keys: Res<ButtonInput<KeyCode>>,
    mut turns: ResMut<TurnsPerTick>,
) {
    if keys.just_pressed(KeyCode::Space) {
        turns.0 = 1 - turns.0;
    }
    if keys.just_pressed(KeyCode::KeyR) {
        commands.run_system_cached(start_run);
    }
}
