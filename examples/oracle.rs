//! A scene of your own with a fortress in it. Type, and its dwarf answers with each next letter.
//!
//! `cargo run --example oracle`

use bevy::{input::keyboard::KeyboardInput, prelude::*};
use cratefort::{Scenario, ecs::*};

/// He builds an office and a trader. Then he buys, adds a rock while his pile lasts, and sells.
const PROGRAM: &str = "->wmw<w  +>>mm<w>mwmd<w";

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, SimulationPlugin, StagePlugin))
        .insert_resource(Time::<Fixed>::from_hz(12.0))
        .insert_resource(ClearColor(Color::srgb(0.75, 0.62, 0.48)))
        .add_systems(Startup, furnish)
        .add_systems(Update, (pass_keys_on, show_lamp))
        .run()
}

#[derive(Component)]
struct Lamp;

fn furnish(mut commands: Commands) -> Result {
    let block = |colour: Color, [x, y, width, height]: [f32; 4]| {
        (Sprite::from_color(colour, vec2(width, height)), Transform::from_xyz(x, y, -1.0))
    };
    commands.spawn((Camera2d, Msaa::Off));
    commands.spawn(block(Color::srgb(0.36, 0.22, 0.14), [0.0, -460.0, 4000.0, 440.0]));
    commands.spawn(block(Color::srgb(0.16, 0.17, 0.22), [0.0, 0.0, 720.0, 480.0]));
    commands.spawn((Lamp, block(Color::BLACK, [290.0, 256.0, 60.0, 32.0])));

    let stage = Stage::new(uvec2(10, 6)).fixed_at(ivec2(-1, 3)).with_output();
    commands.spawn((stage, Transform::from_scale(vec3(4.0, 4.0, 1.0))));
    let scenario = Scenario::parse("oracle.armok", PROGRAM)?;
    commands.queue(scenario.prepare(RunOptions::default().interactive())?);
    Ok(())
}

fn pass_keys_on(mut commands: Commands, mut keys: MessageReader<KeyboardInput>) {
    let pressed = keys.read().filter(|key| key.state.is_pressed());
    for text in pressed.filter_map(|key| key.text.as_deref()) {
        commands.queue(GiveInput::new(text));
    }
}

/// It is green while the dwarf waits for a letter.
fn show_lamp(run: RunState, mut lamp: Single<&mut Sprite, With<Lamp>>) {
    lamp.color = Color::hsl(if run.is_waiting_for_input() { 110.0 } else { 0.0 }, 0.7, 0.5);
}
