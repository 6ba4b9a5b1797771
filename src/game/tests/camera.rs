//! What the camera shows first.

use super::{
    harness::Input::{Mouse, Touch},
    screens::FINALE,
    *,
};
use crate::{
    game::stage::{self, Lens},
    scene::Focus,
};

impl TestWindow {
    /// Those of `tiles` that the camera's first frame cuts off.
    fn cut_off(&mut self, tiles: impl IntoIterator<Item = Tile>) -> Vec<Tile> {
        self.world().resource_mut::<Lens>().cuts = true;
        self.world().run_system_cached(stage::aim).unwrap();
        let lens = self.get::<Lens>();
        let half = lens.viewport.unwrap().half_size().as_dvec2() / lens.tile_side();
        let is_cut = |&tile: &Tile| {
            ((Focus::corner_of(tile) + 0.5 - lens.centre).abs() + 0.499).cmpgt(half).any()
        };
        tiles.into_iter().filter(is_cut).collect()
    }
}

#[test]
fn the_first_frame_holds_the_finales_whole_hall() {
    let mut window = TestWindow::built_in(FINALE);
    for (size, input) in
        [([1280.0, 800.0], Mouse), ([1366.0, 650.0], Mouse), ([360.0, 640.0], Touch)]
    {
        let hall = (0..=19).map(|x| Tile::new(x, 0));
        assert_eq!(window.resize(size, input).cut_off(hall), [], "at {size:?}");
    }
}

#[test]
fn the_first_frame_holds_each_challenges_goals_workshops_and_map() {
    let mut window = TestWindow::on_gallery();
    for path in campaign::campaign() {
        window.switch_to(Request::new(Origin::BuiltIn(path), Reach::OwnFolder));
        let (run, mut placed) = (window.run(), window.project().applied().goal_tiles());
        if let Some(cave) = run.cave() {
            let has_workshop = |&x: &i32| cave.spot(x).is_some_and(|spot| spot.workshop.is_some());
            placed.extend((0..30).filter(has_workshop).map(|x| Tile::new(x, 0)));
        } else {
            placed.extend([
                run.land().map_region().top_left(),
                run.land().map_region().bottom_right(),
            ]);
        }
        let first = Vec::from_iter(
            run.tile_of(SpawnOrder(0))
                .filter(|_| run.cave().is_some())
                .or(run.yard().map(|yard| yard.player())),
        );
        assert_eq!(window.resize([320.0, 480.0], Mouse).cut_off(first), [], "{path}");
        for size in [[1280.0, 800.0], [800.0, 600.0], [360.0, 640.0]] {
            assert_eq!(
                window.resize(size, Mouse).cut_off(placed.clone()),
                [],
                "{path} at {size:?}"
            );
        }
    }
}
