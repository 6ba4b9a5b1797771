//! The laws of time travel.

use bevy_ecs::world::World;
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

use super::*;
use crate::{
    lang::{Language, Program, Rules, armok::Order, sokolang::StackName},
    source::{Diagnostics, Source},
    terrain::{Blueprint, Library, Palette, Region, Seed},
};

/// A nursery where the dwarves start, rocks to feed it, and a jail.
const WORLD: &str = "{stone} <> if x == 1 then {nursery} else if x == 2 then {rubble} \
    else if x == 3 then {jail} else if x > 5 then {wall} else {blank}";
const PACING: &str = "-><w +>>>>mm<w>md<w";
const PROGRAMS: [&str; 7] = [
    "->ww<w +>>>>mwmm<w>md<w",
    "->>w<<w><><w +m>d<w><><ww>>w<<w",
    "+>><><><><><w +>>w<<>>w +>><><><><><><><><><><><><><w",
    PACING,
    "-m>m>m>w +>>>>mm>dd<mmw +dddd>>>>mw",
    "@A**\n.b.*\n---\n@:20,11,5,12,10\na:1,2,3,11\nb:20,7\n---\nrwdlwpurwp",
    "a@*\n..*\n---\na:11\n@:1,2,3,4,5,6,7,8,9\n---\n@p 3[rw p l] l r p",
];
const LAST_TURN: u64 = 90;

#[test]
fn between_them_the_programs_do_all_that_a_snapshot_has_to_hold() {
    let mut seen = std::collections::BTreeSet::new();
    for text in PROGRAMS {
        let mut simulation = Simulation::new(setup(text)).unwrap();
        simulation.report_events(true);
        simulation.advance_to(Turn(LAST_TURN));
        let events = simulation.take_events().into_iter();
        seen.extend(
            events.map(|event| {
                serde_json::json!(event.happening)["event"].to_string().replace('"', "")
            }),
        );
        seen.insert(simulation.view().end().key().to_owned());
    }
    let armok = ["read", "wrote", "built", "ordered", "bore", "jailed", "freed", "died", "stalled"];
    for wanted in armok.into_iter().chain(["pushed", "pulled", "transferred", "commanded"]) {
        assert!(seen.contains(wanted), "none {wanted}, only {seen:?}");
    }
}

fn setup(text: &str) -> Setup {
    let mut diagnostics = Diagnostics::default();
    let world = Blueprint::load(
        &Source::new("", WORLD),
        &Library::default(),
        &Palette::built_in(),
        &mut Vec::new(),
        &mut diagnostics,
    );
    let source = Source::new("", text);
    let program = Program::parse(Language::of_content(&source).unwrap(), &source, &mut diagnostics);
    let land = Land {
        generator: world.unwrap().generator(Seed(0)).unwrap(),
        program,
        area: Region::default(),
        bounded: true,
    };
    Setup {
        land,
        rules: Rules::Fortress,
        workshops: crate::lang::WorkshopSet::ALL,
        input: "hello\nworld\n".repeat(3),
    }
}

#[derive(Clone, Debug)]
enum Move {
    Seek(u64),
    Edit(Edit),
    Undo,
}

fn moves() -> impl Strategy<Value = Vec<Move>> {
    let orders = || {
        vec(select(&[Order::Right, Order::Left, Order::Mine, Order::Dump, Order::Work][..]), 0..12)
    };
    let edit = prop_oneof![
        "[a-c\n]{0,5}".prop_map(|input| Edit::Input(input.into())),
        (0..4_u32, orders()).prop_map(|(dwarf, orders)| Edit::Armok(armok::Edit::Orders {
            dwarf: SpawnOrder(dwarf),
            orders
        })),
        (0..4_usize, orders())
            .prop_map(|(number, orders)| Edit::Armok(armok::Edit::Routine { number, orders })),
        (orders(), any::<bool>()).prop_map(|(orders, with_dwarf)| Edit::Armok(
            armok::Edit::AddRoutine { orders, with_dwarf }
        )),
        Just(Edit::Armok(armok::Edit::Exterminate)),
        (select(&['@', 'a'][..]), vec(0..32_i64, 0..6)).prop_map(|(name, values)| Edit::Sokolang(
            sokolang::Edit::Stack { name: StackName::new(name).unwrap(), values }
        )),
    ];
    vec(
        prop_oneof![6 => (0..LAST_TURN).prop_map(Move::Seek), 2 => edit.prop_map(Move::Edit), 1 => Just(Move::Undo)],
        1..24,
    )
}

/// One turn at a time from the start, with no snapshot anywhere.
fn straight_run(setup: Setup, edits: &[(Turn, Edit)], last: Turn) -> Simulation {
    let mut simulation = Simulation::new(setup).unwrap();
    for turn in (0..=last.0).map(Turn) {
        simulation.advance_to(turn);
        edits
            .iter()
            .filter(|(made_at, _)| *made_at == turn)
            .for_each(|(_, edit)| edit.apply(&mut simulation.world));
    }
    simulation
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn seeking_gives_the_state_of_a_straight_run(text in select(&PROGRAMS[..]), room in select(&[2000, 1 << 20][..]), moves in moves()) {
        let setup = setup(text);
        let world = &mut Simulation::new(setup.clone()).unwrap().world;
        let mut history = History::cramped(world, room);
        let mut edits: Vec<(Turn, Edit)> = Vec::new();
        for next in moves {
            let now = RunView::of(world).turn();
            let last = match next {
                Move::Seek(turn) => Turn(turn),
                Move::Edit(edit) => {
                    edits.retain(|(turn, _)| *turn <= now);
                    edits.push((now, edit.clone()));
                    history.edit(world, edit);
                    now
                }
                Move::Undo => {
                    history.undo_edit(world);
                    edits.pop().map_or(now, |(turn, _)| turn)
                }
            };
            history.seek(world, last);
            let run = RunView::of(world);
            let expected = straight_run(setup.clone(), &edits, last).view().fingerprint();
            prop_assert_eq!(&run.fingerprint(), &expected);
            if let Some(cave) = run.cave() {
                prop_assert!(cave.workshops().eq(cave.workshops_in_tiles()));
                let entities = world.try_query::<&armok::Workshop>().unwrap().iter(world).count();
                prop_assert_eq!(entities, cave.workshops().count());
            }
            for copy in [Simulation::new(setup.clone()), history.copy_from_before(run, last)] {
                let budget = Budget::to_repeat(run.work());
                let mut replay = crate::debug::Replay::resume(copy.unwrap(), history.edits(), budget);
                prop_assert_eq!(&replay.skip_to(last).unwrap().fingerprint(), &expected);
            }
        }
    }
}

#[test]
fn snapshots_are_thinned_to_fit_however_long_the_run() {
    const ROOM: usize = 20_000;
    let world = &mut Simulation::new(setup(PACING)).unwrap().world;
    let mut history = History::cramped(world, ROOM);
    for turn in (0..400).map(|step| Turn(step * 500)) {
        history.seek(world, turn);
        assert!(history.bytes() <= ROOM);
    }
    assert!(history.checkpoint_before(RunView::of(world).turn()) > Turn(150_000));
}

#[test]
fn a_tail_call_takes_no_memory() {
    let mut simulation = Simulation::new(setup(PACING)).unwrap();
    simulation.advance_to(Turn(100_000));
    assert_eq!(simulation.view().cave().unwrap().living().next().unwrap().call_depth(), 1);
}

/// He digs a tile and builds on it every five turns.
fn miner() -> Setup {
    let mut setup = setup(&format!("{}mm>ww +>>>>mm>ww", "-".repeat(62)));
    setup.rules = Rules::Classic;
    setup
}

#[test]
fn a_jump_in_a_long_cave_shows_the_right_workshops_at_once_and_their_entities_follow() {
    let world = &mut Simulation::new(miner()).unwrap().world;
    let mut history = History::new(world);
    let entities = |world: &mut World| world.query::<&armok::Workshop>().iter(world).count();
    let mut were_behind = 0;
    for (turn, is_awaited) in [(150_000, true), (10, true), (149_000, false), (70_000, true)] {
        history.seek(world, Turn(turn));
        let expected = straight_run_in_one_go(turn);
        assert_eq!(RunView::of(world).fingerprint(), expected.view().fingerprint());
        let workshops = expected.view().cave().unwrap().workshops().count();
        assert_eq!(workshops as u64, turn / 5 + 1);
        were_behind += usize::from(entities(world) != workshops);
        if is_awaited {
            while armok::check_workshops(world) {}
            assert_eq!(entities(world), workshops);
            assert_eq!(RunView::of(world).fingerprint(), expected.view().fingerprint());
        }
    }
    assert!(were_behind > 0);
    // The snapshots share the tiles that he has left behind.
    assert!(history.bytes() < 2 * 30_000 * size_of::<armok::Spot>());
}

fn straight_run_in_one_go(turns: u64) -> Simulation {
    let mut simulation = Simulation::new(miner()).unwrap();
    simulation.advance_to(Turn(turns));
    simulation
}

#[test]
fn the_shortest_way_goes_round_crates_and_walls() {
    use crate::{lang::sokolang::Direction::*, terrain::Tile};

    let simulation = Simulation::new(setup("@A.#*\n...#.\n---\n---\nr")).unwrap();
    let way_to = |x, y| shortest_way(simulation.view(), Tile::new(x, y));
    assert_eq!(way_to(2, 0), Some(vec![Down, Right, Right, Up]));
    assert_eq!(way_to(0, 0), Some(vec![]));
    assert_eq!([way_to(1, 0), way_to(3, 0), way_to(4, 0)], [None, None, None]);
}
