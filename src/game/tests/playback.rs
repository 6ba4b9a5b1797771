//! Fixed ticks against the headless path.

use super::*;
use crate::{debug::FrameBudget, game::playback::Speed, scenario::built_in_scenarios, sim::Turn};

fn playing(path: &'static str, speed: f64) -> App {
    let mut app = app(None);
    // In the level editor a challenge plays its reference solution.
    let request =
        Request { in_designer: true, ..Request::new(Origin::BuiltIn(path), Reach::OwnFolder) };
    workspace::enter(app.world_mut(), Project::open(request).unwrap(), true);
    app.insert_resource(Speed::new(speed));
    // On a busy machine the usual budget would drop a tick now and then.
    app.insert_resource(FrameBudget(Duration::from_secs(3600)));
    Playback::Play.apply(app.world_mut());
    app
}

#[test]
fn each_fixed_tick_gives_the_state_of_the_headless_run() {
    for path in built_in_scenarios() {
        let mut app = playing(path, 4.0);
        let scenario = app.world().resource::<Project>().scenario().clone();
        let mut headless = scenario.start(scenario.cases().first()).unwrap();
        let limit = scenario.cases()[0].turn_limit();
        // The classics take up to a million turns, and their fingerprints are long.
        let enough = if path.starts_with("classics/") { Turn(200) } else { limit };
        while headless.is_before(limit.min(enough)) {
            app.update();
            headless.advance_to(headless.turn() + 1);
            assert_eq!(
                RunView::of(app.world()).fingerprint(),
                headless.view().fingerprint(),
                "{path}"
            );
        }
        assert_eq!(
            app.world().resource::<Motion>().is_moving(),
            headless.is_before(limit),
            "{path}"
        );
    }
}

#[test]
fn every_speed_ends_in_the_same_state() {
    let ends = Speed::STEPS.map(|speed| {
        let mut app = playing("baby-boom.ron", 1.0);
        app.insert_resource(speed);
        let has_stopped = (0..100_000).any(|_| {
            app.update();
            !app.world().resource::<Motion>().is_moving()
        });
        assert!(has_stopped);
        assert!(RunView::of(app.world()).turn() > Turn(50));
        RunView::of(app.world()).fingerprint()
    });
    assert!(ends.iter().all(|end| *end == ends[0]));
}

#[test]
fn a_paused_window_asks_for_no_frames() {
    let mut app = playing("baby-boom.ron", 4.0);
    let requests = |app: &mut App| {
        app.world_mut().resource_mut::<Messages<bevy::window::RequestRedraw>>().clear();
        app.update();
        app.world().resource::<Messages<bevy::window::RequestRedraw>>().len()
    };
    assert!(requests(&mut app) > 0);
    Playback::Pause.apply(app.world_mut());
    (0..100).for_each(|_| app.update());
    assert_eq!(requests(&mut app), 0);
}

#[test]
fn the_run_is_in_the_apps_own_world_until_the_gallery_is_shown() {
    use crate::ecs::{Dwarf, Position, Workshop};

    let mut window = TestWindow::with("a.armok", "+>>mw +");
    let world = window.press(Key::End).world();
    let dwarves = world.query::<&Dwarf>().iter(world).count();
    assert_eq!((dwarves, world.query::<&Workshop>().iter(world).count()), (2, 1));
    let world = window.click("‹ Gallery").world();
    assert_eq!(world.query::<&Position>().iter(world).count(), 0);
}

#[test]
fn a_tap_within_one_frame_sets_the_speed() {
    let mut window = TestWindow::with("a.armok", "+>>m");
    for (share, step) in [(0.99, Speed::STEPS.len() - 1), (0.01, 0)] {
        assert_eq!(window.tap_slider("Speed", share).get::<Speed>().step(), step);
    }
}

#[test]
fn to_the_end_goes_all_the_way_where_the_end_is_in_sight() {
    let mut window = TestWindow::with("a.soko", "@..*\n---\n---\n15000[rl]3r");
    window.wait_until("the end", |window| window.get::<Timeline>().forecast_end.is_some());
    assert_eq!(window.press(Key::End).turn(), 30_003);
}
