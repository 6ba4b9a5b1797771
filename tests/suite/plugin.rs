//! The simulation in somebody else's app, through the public names alone.

use bevy::{prelude::*, time::TimeUpdateStrategy};
use cratefort::{Scenario, ecs::*};
use serde_json::{Value, json};

use super::sandbox::{files, scenario};

/// An app in which each update is one fixed tick.
pub fn app() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, SimulationPlugin));
    app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
    // The first update only starts the clock.
    app.update();
    app
}

pub fn app_with(name: &str, text: &str) -> App {
    let mut app = app();
    Scenario::parse(name, text).unwrap().spawn(app.world_mut()).unwrap();
    app
}

pub fn turns(app: &App) -> u64 {
    app.world().resource::<Clock>().turns()
}

pub fn count<C: Component>(world: &World) -> usize {
    world.try_query::<&C>().unwrap().iter(world).count()
}

/// What the entities and resources say, in the shape of `run --json`.
pub fn state_of(world: &World) -> Value {
    let mut dwarves =
        world.try_query::<(&SpawnOrder, &Dwarf, &Position, &Load, Option<&Dead>)>().unwrap();
    let dwarves =
        dwarves.iter(world).sort::<&SpawnOrder>().map(|(_, dwarf, position, load, dead)| {
            let death = dead.map(|dead| json!({"cause": dead.cause().name(), "turn": dead.turn()}));
            json!([dwarf.id(), position.tile().x, load.rocks(), death])
        });
    let mut workshops = world.try_query::<(&Workshop, &Position)>().unwrap();
    let mut workshops: Vec<_> =
        workshops.iter(world).map(|(shop, at)| (at.tile().x, shop.kind().name())).collect();
    workshops.sort_unstable();
    let mut crates = world.try_query::<(&SpawnOrder, &Crate, &Position)>().unwrap();
    let crates = crates
        .iter(world)
        .sort::<&SpawnOrder>()
        .map(|(_, it, at)| json!([it.letter(), at.tile().x, at.tile().y]));
    let mut players = world.try_query::<(&Player, &Position)>().unwrap();
    let players = players
        .iter(world)
        .map(|(player, at)| json!([at.tile().x, at.tile().y, player.is_pulling()]));
    json!({
        "turns": world.resource::<Clock>().turns(),
        "output": world.resource::<Console>().output(),
        "dwarves": Value::from_iter(dwarves),
        "workshops": workshops,
        "crates": Value::from_iter(crates),
        "players": Value::from_iter(players),
    })
}

fn state_in_report(report: &Value) -> Value {
    let all = |key: &str| report[key].as_array().cloned().unwrap_or_default().into_iter();
    let workshops = all("tiles").filter(|tile| !tile["workshop"].is_null());
    let players =
        report.get("player").map(|at| json!([at["x"], at["y"], report["grip"] == "pull"]));
    json!({
        "turns": report["turns"],
        "output": report["output"],
        "dwarves": Value::from_iter(all("dwarves").map(|it| json!([it["id"], it["x"], it["rocks"], it["death"]]))),
        "workshops": Value::from_iter(workshops.map(|tile| json!([tile["x"], tile["workshop"]]))),
        "crates": Value::from_iter(all("crates").map(|it| json!([it["letter"], it["x"], it["y"]]))),
        "players": Value::from_iter(players),
    })
}

/// One app takes them all, so each scenario also has to replace the one before.
#[test]
fn every_bundled_scenario_is_after_each_tick_as_it_is_headless() {
    const MOST_TICKS: usize = 10_000;
    let mut app = app();
    for path in files("scenarios", "ron") {
        for turns_per_tick in [1, 7] {
            let scenario = Scenario::load(&path).unwrap();
            let mut headless = scenario.start().unwrap();
            scenario.spawn(app.world_mut()).unwrap();
            app.insert_resource(TurnsPerTick(turns_per_tick));
            for _ in 0..MOST_TICKS {
                let expected = state_in_report(&serde_json::from_str(&headless.to_json()).unwrap());
                assert_eq!(state_of(app.world()), expected, "{}", path.display());
                assert_eq!(state_of(headless.world()), expected, "{}", path.display());
                assert_eq!(app.world().resource::<Clock>().end(), headless.end());
                if headless.end().is_some() {
                    break;
                }
                app.update();
                headless.step(turns_per_tick);
            }
            assert!(turns(&app) > 0);
        }
    }
}

#[test]
fn it_rests_until_a_scenario_is_spawned_and_while_it_is_paused() {
    let mut app = app();
    app.add_systems(FixedUpdate, |clock: Res<Clock>, console: Res<Console>| {
        assert_eq!((clock.end(), console.output()), (None, ""));
    });
    app.update();
    assert_eq!(turns(&app), 0);
    Scenario::parse("a.armok", "-><w +>>mm<w>md<w").unwrap().spawn(app.world_mut()).unwrap();
    let ticks = [1, 0, 100_000].map(|turns_per_tick| {
        app.insert_resource(TurnsPerTick(turns_per_tick)).update();
        turns(&app)
    });
    assert_eq!(ticks, [1, 1, 100_001]);
}

#[test]
fn a_system_after_the_set_sees_the_newborn_the_dead_and_the_workshops_of_that_tick() {
    #[derive(Resource, Default)]
    struct Seen(Vec<[usize; 3]>);

    let fields = r#"rules: Fortress, program: Armok("-m +m>d<w>mw"),
        world: "if x == 1 then {nursery} else {rubble}""#;
    let mut app = app_with("a.ron", &scenario(fields));
    let look = |dwarves: Query<&Dwarf>,
                dead: Query<&Dead>,
                shops: Query<&Workshop>,
                mut seen: ResMut<Seen>| {
        seen.0.push([dwarves.count(), dead.count(), shops.count()]);
    };
    app.init_resource::<Seen>().add_systems(FixedUpdate, look.after(TurnSystems));
    (0..9).for_each(|_| app.update());
    assert_eq!(
        app.world().resource::<Seen>().0[3..],
        [[1, 0, 1], [2, 0, 1], [2, 0, 1], [2, 1, 1], [2, 1, 2], [2, 2, 2]]
    );
}

#[test]
fn spawning_replaces_the_run_and_nothing_of_the_hosts() {
    let mut app = app_with("a.armok", "+>>mw +");
    let own = app.world_mut().spawn(Name::new("mine")).id();
    app.insert_resource(TurnsPerTick(9)).update();

    let cases =
        r#"program: Armok("+>>mwww"), cases: [(name: "a", input: "1"), (name: "b", input: "2")]"#;
    let echo = Scenario::parse("a.ron", scenario(cases)).unwrap();
    let error = echo.spawn_case("c", app.world_mut()).unwrap_err();
    assert_eq!(error.to_string(), echo.start_case("c").unwrap_err().to_string());
    let walled_in = Scenario::parse("a.ron", scenario(r#"world: "{wall}", program: Armok("+")"#));
    assert!(walled_in.unwrap().spawn(app.world_mut()).is_err());
    assert_eq!(
        (turns(&app), count::<Dwarf>(app.world()), count::<Workshop>(app.world())),
        (5, 2, 1)
    );

    let output = |app: &mut App| {
        app.update();
        app.world().resource::<Console>().output().to_owned()
    };
    echo.spawn_case("b", app.world_mut()).unwrap();
    assert_eq!(output(&mut app), "2");
    echo.spawn_with("3", app.world_mut()).unwrap();
    assert_eq!(output(&mut app), "3");
    Scenario::parse("a.soko", "@A*\n---\n---\nr").unwrap().spawn(app.world_mut()).unwrap();
    assert_eq!((count::<Position>(app.world()), count::<Dwarf>(app.world())), (2, 0));
    assert!(app.world().get::<Name>(own).is_some());
}

#[test]
fn events_are_written_only_while_they_are_asked_for() {
    let mut app = app_with("a.armok", "+ +>>mwmw");
    let mut events = |is_wanted: bool, turns: u64| {
        if is_wanted {
            app.init_resource::<ReportEvents>();
        } else {
            app.world_mut().remove_resource::<ReportEvents>();
        }
        app.insert_resource(TurnsPerTick(turns)).update();
        Vec::from_iter(app.world_mut().resource_mut::<Messages<TurnEvent>>().drain())
    };
    let first = events(true, 1);
    let facts = first
        .iter()
        .map(|event| (event.turn(), event.actor().index(), event.kind(), event.tile().x));
    assert_eq!(Vec::from_iter(facts), [(1, 0, EventKind::Died, 1), (1, 1, EventKind::Walked, 2)]);
    assert_eq!(first[1].to_string(), "dwarf 2 on tile 2 walks right");
    assert_eq!(events(false, 4), []);
    assert_eq!(events(true, 1)[0].text(), Some("\u{1}"));
}

#[test]
fn only_what_has_changed_counts_as_changed() {
    let mut app = app_with("a.armok", "+>>mm +mm>>");
    let mut changed = app.world_mut().query_filtered::<&Dwarf, Changed<Position>>();
    app.world_mut().clear_trackers();
    app.world_mut().run_schedule(FixedUpdate);
    assert_eq!(Vec::from_iter(changed.iter(app.world()).map(Dwarf::id)), [1]);
}

#[test]
fn the_host_may_add_to_the_runs_entities_and_even_despawn_them() {
    for (name, text) in [("a.armok", "+>><< +>><<"), ("a.soko", "@A..*\n---\n---\nr")] {
        for victim in 0..2 {
            let mut app = app_with(name, text);
            let mut actors = app.world_mut().query::<(Entity, &SpawnOrder)>();
            let actors = actors.iter(app.world()).sort::<&SpawnOrder>();
            let actors: Vec<_> = actors.map(|(entity, _)| entity).collect();
            app.world_mut().entity_mut(actors[1 - victim]).insert(Transform::default());
            app.world_mut().despawn(actors[victim]);
            app.insert_resource(TurnsPerTick(50)).update();
            Scenario::parse(name, text).unwrap().spawn(app.world_mut()).unwrap();
            app.update();
            assert_eq!(app.world().resource::<Clock>().end(), Some(End::Finished));
            assert_eq!(count::<Transform>(app.world()), 0);
        }
    }
}

#[test]
fn an_inspector_can_reflect_on_the_components() {
    let mut app = app_with("a.armok", "+");
    let dwarf =
        app.world_mut().query_filtered::<Entity, With<Dwarf>>().single(app.world()).unwrap();
    let types = app.world().resource::<AppTypeRegistry>().read();
    for name in ["Dwarf", "Position", "Load", "SpawnOrder"] {
        let component = types.get_with_short_type_path(name).unwrap().data::<ReflectComponent>();
        assert!(component.unwrap().reflect(app.world().entity(dwarf)).is_some(), "{name}");
    }
}
