//! A Rust test that steps an `App` and asserts on its entities.
//!
//! `cargo test --example test_an_app`

#![cfg(test)]

use bevy::{prelude::*, time::TimeUpdateStrategy};
use cratefort::{Scenario, ecs::*};

#[test]
fn a_dwarf_builds_a_trader_and_echoes_his_input() -> Result {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, SimulationPlugin));
    // From the second on, each update is one fixed tick, however little time has passed.
    app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
    app.update();

    Scenario::parse("echo.armok", "+>>mwww")?.spawn_with("A", app.world_mut())?;
    app.insert_resource(TurnsPerTick(5)).update();

    let world = app.world_mut();
    let (workshop, position) = world.query::<(&Workshop, &Position)>().single(world)?;
    assert_eq!(workshop.kind(), WorkshopKind::Trader);
    assert_eq!(position.tile(), IVec2::new(3, 0));
    let load = world.query_filtered::<&Load, With<Dwarf>>().single(world)?;
    assert_eq!(load.rocks(), i64::from(b'A'));

    app.update();

    let world = app.world_mut();
    assert_eq!(world.query::<&Dead>().single(world)?.cause(), Cause::Melancholy);
    assert_eq!(world.resource::<Console>().output(), "A");
    assert_eq!(world.resource::<Clock>().end(), Some(End::Finished));
    Ok(())
}
