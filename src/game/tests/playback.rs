//! Fixed ticks against the headless path.

use super::*;
use crate::{
    game::{project::Subject, run::Speed},
    scenario::built_in_scenarios,
    sim::Turn,
};

fn playing(path: &'static str, speed: f64) -> App {
    let mut app = app(None);
    // In the workshop a challenge plays its reference solution.
    let request =
        Request { in_workshop: true, ..Request::new(Subject::BuiltIn(path), Reach::OwnFolder) };
    screen::enter(app.world_mut(), Project::open(request).unwrap(), true);
    app.insert_resource(Speed::new(speed));
    app.world_mut().resource_mut::<Run>().play();
    app
}

#[test]
fn each_fixed_tick_gives_the_state_of_the_headless_run() {
    for path in built_in_scenarios() {
        let mut app = playing(path, 4.0);
        let scenario = app.world().resource::<Project>().scenario().clone();
        let mut headless = scenario.start(scenario.cases().first()).unwrap();
        while headless.is_before(scenario.cases()[0].turn_limit()) {
            app.update();
            headless.advance_to(headless.turn() + 1);
            assert_eq!(
                app.world().resource::<Run>().simulation().fingerprint(),
                headless.fingerprint(),
                "{path}"
            );
        }
        assert!(!app.world().resource::<Run>().is_moving());
    }
}

#[test]
fn every_speed_ends_in_the_same_state() {
    let ends = Speed::STEPS.map(|speed| {
        let mut app = playing("baby-boom.ron", 1.0);
        app.insert_resource(speed);
        while app.world().resource::<Run>().is_moving() {
            app.update();
        }
        assert!(app.world().resource::<Run>().turn() > Turn(50));
        app.world().resource::<Run>().simulation().fingerprint()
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
    app.world_mut().resource_mut::<Run>().pause();
    (0..100).for_each(|_| app.update());
    assert_eq!(requests(&mut app), 0);
}
