//! What a host can do to a run: start it, feed it, read it, end it, and abuse it.

use bevy::{ecs::system::RunSystemOnce, prelude::*, reflect::ReflectMut};
use cratefort::{Scenario, ecs::*};
use proptest::{prelude::*, test_runner::RngSeed};

use super::{
    plugin::{app, app_with, count, state_of, turns},
    sandbox::scenario,
    stage::app_with_stage,
};

fn start(app: &mut App, name: &str, text: &str, options: RunOptions) {
    Scenario::parse(name, text).unwrap().prepare(options).unwrap().apply(app.world_mut());
}

fn read<T: 'static>(app: &mut App, look: impl Fn(RunState) -> T + Send + Sync + 'static) -> T {
    // A host's system may change the run's entities beside it.
    let system = move |run: RunState, _: Query<&mut Transform>| look(run);
    app.world_mut().run_system_once(system).unwrap()
}

fn output(app: &App) -> &str {
    app.world().resource::<Console>().output()
}

#[test]
fn options_choose_the_case_the_seed_and_the_input() {
    let text = r#"(version: 2, name: "", program: Armok("+>>mwww"), cases: [
        (name: "a", input: "1"), (name: "b", inputs: "[a-z]", seeds: (from: 1, to: 26))])"#;
    let mut app = app();
    let usual = RunOptions::default;
    let options = [usual(), usual().input("2"), usual().case("b"), usual().case("b").seed(5)];
    let outputs = options.map(|options| {
        start(&mut app, "a.ron", text, options);
        app.insert_resource(TurnsPerTick(9)).update();
        output(&app).to_owned()
    });
    let on_seed = |seed| {
        super::sandbox::Sandbox::with("a.ron", text).run(&["run", "a.ron", "--case=b", seed]).out
    };
    assert_eq!(
        outputs.map(|text| text.trim().to_owned()),
        ["1", "2", on_seed("--seed=1").trim(), on_seed("--seed=5").trim()]
    );
    assert!(Scenario::parse("a.ron", text).unwrap().prepare(usual().case("c")).is_err());
}

#[test]
fn an_interactive_run_stands_before_the_turn_that_would_read() {
    let mut app = app();
    // The second dwarf reads at a trader that the first builds in that very turn.
    start(&mut app, "a.armok", "+>>mw +>>dwwww", RunOptions::default().interactive());
    let dwarves =
        Vec::from_iter(app.world_mut().query_filtered::<Entity, With<Dwarf>>().iter(app.world()));
    app.insert_resource(TurnsPerTick(100)).update();
    app.update();
    assert_eq!(
        (
            turns(&app),
            count::<Workshop>(app.world()),
            read(&mut app, |run| run.is_waiting_for_input())
        ),
        (3, 0, true)
    );
    GiveInput::new("é").apply(app.world_mut());
    assert!(!read(&mut app, |run| run.is_waiting_for_input()));
    app.update();
    assert_eq!((turns(&app), output(&app), app.world().resource::<Clock>().end()), (5, "é", None));
    EndInput.apply(app.world_mut());
    app.update();
    assert_eq!(app.world().get::<Dead>(dwarves[1]).unwrap().cause(), Cause::Traders);
}

#[test]
fn sokolang_waits_for_a_whole_line() {
    let mut app = app();
    start(&mut app, "a.soko", "@**\n---\n@:13\n---\nr w", RunOptions::default().interactive());
    let stacks = ["4", "2\n"].map(|text| {
        GiveInput::new(text).apply(app.world_mut());
        app.insert_resource(TurnsPerTick(2)).update();
        read(&mut app, |run| [run.stack('@'), run.stack('?')].concat())
    });
    assert_eq!(stacks, [[13], [42]]);
}

#[test]
fn tiles_are_as_the_run_has_left_them_and_there_are_none_without_a_run() {
    let mut app = app_with("a.armok", "+>>mw");
    let describe = |run: RunState| {
        [(-1, 0), (0, 0), (3, 0), (4, 0), (900, 0)].map(|tile| {
            let tile = run.tile(tile.into())?;
            Some((
                tile.is_solid(),
                tile.is_deadly(),
                tile.rocks(),
                tile.entity().unwrap_or_default().to_owned(),
            ))
        })
    };
    app.insert_resource(TurnsPerTick(9)).update();
    let [outside, magma, trader, dug, far] = read(&mut app, describe).map(Option::unwrap);
    assert_eq!((outside.0, magma.1, trader.3.as_str()), (true, true, "trader"));
    assert_eq!((dug, far), ((false, false, 63, String::new()), (true, false, 0, "wall".into())));

    start(&mut app, "a.soko", "@#*\n---\n---\nr", RunOptions::default());
    let names = read(&mut app, |run| {
        [1, 2].map(|x| {
            run.tile(ivec2(x, 0)).map(|tile| (tile.is_solid(), tile.entity().map(String::from)))
        })
    });
    assert_eq!(names, [Some((true, Some("bricks".into()))), Some((false, Some("mark".into())))]);

    for _ in 0..2 {
        DespawnRun.apply(app.world_mut());
        GiveInput::new("a").apply(app.world_mut());
        app.update();
    }
    assert_eq!(
        (count::<Position>(app.world()), read(&mut app, describe)),
        (0, [const { None }; 5])
    );
}

#[test]
fn an_event_names_its_entity_even_that_of_a_newborn() {
    let fields = r#"rules: Fortress, program: Armok("-m +m>d<w"), world: "if x == 1 then {nursery} else {rubble}""#;
    let mut app = app_with("a.ron", &scenario(fields));
    app.init_resource::<ReportEvents>().insert_resource(TurnsPerTick(9)).update();
    let events = Vec::from_iter(app.world_mut().resource_mut::<Messages<TurnEvent>>().drain());
    assert_eq!(events.last().unwrap().actor().index(), 1);
    assert!(events.iter().all(|event| app.world().get(event.entity()) == Some(&event.actor())));
}

#[test]
fn events_do_not_pile_up_if_the_run_is_older_than_the_plugin() {
    let mut app = App::new();
    start(&mut app, "a.armok", "-><w +>>mm<w>md<w", RunOptions::default());
    app.add_plugins((MinimalPlugins, SimulationPlugin)).init_resource::<ReportEvents>();
    app.insert_resource(bevy::time::TimeUpdateStrategy::FixedTimesteps(1));
    (0..100).for_each(|_| app.update());
    assert!((1..=3).contains(&app.world().resource::<Messages<TurnEvent>>().len()));
}

#[test]
fn the_console_counts_as_changed_only_with_new_output() {
    for (name, text, turn) in
        [("a.armok", "+>>mwmw<<", 6), ("a.soko", "@*..*\n---\n@:11,7\n---\nrw9r", 2)]
    {
        let mut app = app_with(name, text);
        let changes = (1..=8).filter(|_| {
            app.world_mut().clear_trackers();
            app.world_mut().run_schedule(FixedUpdate);
            app.world().is_resource_changed::<Console>()
        });
        assert_eq!(Vec::from_iter(changes), [turn], "{name}");
    }
}

#[test]
fn an_observer_may_replace_the_run_in_the_middle_of_a_tick() {
    let mut app = app_with("a.armok", "+ +>>mw");
    app.add_observer(|_: On<Add, Dead>, mut commands: Commands| {
        let next = Scenario::parse("a.soko", "@.*\n---\n---\nr").unwrap();
        commands.queue(next.prepare(RunOptions::default()).unwrap());
    });
    app.update();
    assert_eq!((count::<Dwarf>(app.world()), count::<Player>(app.world()), turns(&app)), (0, 1, 0));
}

/// Sets each number in the component with this name, as an inspector could.
fn overwrite(app: &mut App, entity: Entity, name: &str, number: i64) {
    fn set_all(value: &mut dyn PartialReflect, number: i64) {
        let numbers: [&dyn PartialReflect; 5] =
            [&number, &(number as i32), &(number as u32), &(number as u64), &(number as u8)];
        match value.reflect_mut() {
            ReflectMut::Struct(fields) => (0..fields.field_len())
                .for_each(|at| set_all(fields.field_at_mut(at).unwrap(), number)),
            ReflectMut::TupleStruct(fields) => (0..fields.field_len())
                .for_each(|at| set_all(fields.field_mut(at).unwrap(), number)),
            _ => _ = numbers.into_iter().find(|&number| value.try_apply(number).is_ok()),
        }
    }
    let types = app.world().resource::<AppTypeRegistry>().clone();
    let types = types.read();
    let component =
        types.get_with_short_type_path(name).unwrap().data::<ReflectComponent>().unwrap();
    if let Some(value) = component.reflect(app.world().entity(entity)) {
        let mut value = value.to_dynamic();
        set_all(&mut *value, number);
        component.insert(&mut app.world_mut().entity_mut(entity), &*value, &types);
    }
}

#[test]
fn a_dwarf_who_is_moved_out_of_the_cave_ends_the_run_in_an_error() {
    let mut app = app_with("a.armok", "+wmmm");
    let dwarf =
        app.world_mut().query_filtered::<Entity, With<Dwarf>>().single(app.world()).unwrap();
    overwrite(&mut app, dwarf, "Position", 50);
    app.update();
    assert_eq!(app.world().resource::<Clock>().end(), Some(End::Error));
}

const PROGRAMS: [(&str, &str); 3] = [
    ("a.armok", "->wmw<w +>>mm<w>mwmd<w +>>mmmmdd<<< +>>mm>mm>mm"),
    ("a.ron", include_str!("../../scenarios/baby-boom.ron")),
    ("a.soko", "@Ab.*\n.*C..\n---\n@:12,1,2,3\na:20,5\n---\nr w d w p u w l p"),
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn input_in_any_pieces_gives_the_run_that_it_gives_at_once(
        program in "(\\+>>[mw]{0,2}[wwwmd<>]{0,9}){1,4}",
        pieces in prop::collection::vec(("[a-c]{0,2}", 0..4_u64), 0..8),
    ) {
        let mut app = app();
        start(&mut app, "a.armok", &program, RunOptions::default().interactive());
        let whole = String::from_iter(pieces.iter().map(|(text, _)| text.as_str()));
        let mut plain = Scenario::parse("a.armok", &program).unwrap().start_with(&whole).unwrap();
        for (text, turns_per_tick) in pieces {
            GiveInput::new(text).apply(app.world_mut());
            app.insert_resource(TurnsPerTick(turns_per_tick)).update();
            plain.finish(turns(&app));
            prop_assert_eq!(state_of(app.world()), state_of(plain.world()));
        }
        EndInput.apply(app.world_mut());
        app.insert_resource(TurnsPerTick(99)).update();
        plain.finish(turns(&app));
        prop_assert_eq!(state_of(app.world()), state_of(plain.world()));
    }

    #[test]
    fn nothing_that_a_host_does_is_a_panic_or_spoils_the_next_run(
        program in 0..PROGRAMS.len(),
        deeds in prop::collection::vec((0..22_usize, 0..9_usize, prop::sample::select(&[i64::MIN, -1, 0, 1, 2, 4, 50, i32::MAX as i64, i64::MAX][..])), 1..8),
    ) {
        let (mut app, _) = app_with_stage(Stage::new(uvec2(4, 3)).with_output());
        let (name, text) = PROGRAMS[program];
        start(&mut app, name, text, RunOptions::default().input("a").interactive());
        for (deed, which, number) in deeds {
            app.insert_resource(TurnsPerTick(which as u64)).update();
            let world = app.world_mut();
            let pieces = Vec::from_iter(world.query_filtered::<Entity, With<Position>>().iter(world));
            let Some(&victim) = pieces.get(which % pieces.len().max(1)) else { break };
            let names = ["Position", "Load", "SpawnOrder", "Dwarf", "Dead", "Workshop", "Crate", "Player"];
            match deed {
                0..8 => overwrite(&mut app, victim, names[deed], number),
                8 => _ = world.despawn(victim),
                9 => _ = world.entity_mut(victim).clone_and_spawn(),
                10 => _ = world.entity_mut(victim).remove::<Position>(),
                11 => _ = world.entity_mut(victim).remove::<(Dead, Player, Crate)>(),
                12 => _ = world.entity_mut(victim).insert(bevy::ecs::entity_disabling::Disabled),
                13 => _ = world.remove_resource::<Clock>(),
                14 => _ = world.remove_resource::<Console>(),
                15 => _ = world.remove_resource::<Messages<TurnEvent>>(),
                16 => _ = world.entity_mut(victim).insert(Stage::new(UVec2::splat(which as u32)).fixed_at(IVec2::splat(number as i32))),
                17 => _ = world.add_observer(|_: On<Add, (Dead, Workshop)>, mut commands: Commands| commands.queue(DespawnRun)),
                18 => _ = world.add_observer(|new: On<Add, (Dead, Workshop)>, mut commands: Commands| commands.entity(new.entity).try_despawn()),
                19 => _ = world.add_observer(|_: On<Add, Position>, run: RunState| drop((run.tile(IVec2::MIN), run.stack('a')))),
                20 => world.insert_resource(self::app().world_mut().remove_resource::<Clock>().unwrap()),
                _ => GiveInput::new("b\n").apply(world),
            }
            app.world_mut().remove_resource::<TurnsPerTick>();
            (0..3).for_each(|_| app.update());
        }
        start(&mut app, "a.soko", "@A*\n*..\n---\n---\nrld", RunOptions::default());
        app.insert_resource(TurnsPerTick(9)).update();
        prop_assert_eq!((turns(&app), app.world().resource::<Clock>().end()), (3, Some(End::Finished)));
    }
}
