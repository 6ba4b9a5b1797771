//! Somebody else's app with a `Stage` in it. `web/tests/host.test.js` runs it in a bare page.

use bevy::prelude::*;
use cratefort::{Scenario, ecs::*};

fn main() -> AppExit {
    let window = Window { resolution: (576, 288).into(), ..default() };
    App::new()
        .add_plugins(DefaultPlugins.set(WindowPlugin { primary_window: Some(window), ..default() }))
        .add_plugins((SimulationPlugin, StagePlugin))
        .insert_resource(ClearColor(Color::srgb(1.0, 0.0, 1.0)))
        .add_systems(Startup, start)
        .add_systems(Update, show_output.run_if(resource_changed::<Console>))
        .run()
}

fn start(mut commands: Commands) -> Result {
    // A page has no files, which has to be an error and no exception.
    assert!(Scenario::load("missing.ron").is_err());
    let scenario = Scenario::parse("next.armok", "+>>mw wmw wmw wmw")?;
    commands.queue(scenario.prepare(RunOptions::default().input("HAL"))?);
    commands.spawn((Camera2d, Msaa::Off));
    commands.spawn((Stage::new(uvec2(12, 6)), Transform::from_scale(vec3(3.0, 3.0, 1.0))));
    Ok(())
}

/// In a page, the window's title is the canvas's `alt`.
fn show_output(console: Res<Console>, mut window: Single<&mut Window>) {
    window.title = console.output().to_owned();
}
