//! Where the action is, for a camera that frames it by itself.

use glam::{DVec2, dvec2};

use crate::{
    sim::{Place, RunView, SpawnOrder, armok},
    terrain::{Region, Tile},
};

/// A larger cave or yard can't be read as a whole, so the camera follows somebody.
const WIDEST_CAVE: u32 = 18;
const LARGEST_YARD: (u32, u32) = (38, 20);

/// A rectangle to keep in view, in tiles. As in pictures, y grows downward: tile (x, y) starts at (x, -y).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Focus {
    pub centre: DVec2,
    pub size: DVec2,
}

impl Focus {
    /// The rectangle of `region`.
    pub fn on(region: Region) -> Self {
        let size = dvec2(region.width.into(), region.height.into());
        Self { centre: Self::corner_of(region.top_left()) + size / 2.0, size }
    }

    /// The top-left corner of `tile`.
    pub fn corner_of(tile: Tile) -> DVec2 {
        dvec2(tile.x.into(), -f64::from(tile.y))
    }

    pub fn tile_at(point: DVec2) -> Tile {
        Tile::new(point.x.floor() as i64 as i32, (-point.y.floor()) as i64 as i32)
    }

    /// The tiles that show in a view of this size around `centre`.
    pub fn region(self) -> Region {
        let size = self.size.ceil().as_uvec2() + 1;
        Region::new(Self::tile_at(self.centre - self.size / 2.0), size.x, size.y)
    }

    /// The action, with a margin. `interests` are tiles to take in too, if they fit.
    pub fn of(run: RunView, interests: &[Tile]) -> Self {
        match run.place() {
            Place::Cave(cave) => Self::of_cave(run, cave, interests),
            Place::Yard(yard) => Self::of_yard(run, yard.player(), interests),
        }
    }

    /// Where to put the middle of a view of `size`, which may be too small for the whole focus.
    pub fn centre_within(self, size: DVec2, run: RunView) -> DVec2 {
        let leader = run
            .cave()
            .and_then(|cave| cave.living_tiles().next())
            .or(run.yard().map(|yard| yard.player()));
        let Some(leader) = leader.map(|tile| Self::corner_of(tile) + 0.5) else {
            return self.centre;
        };
        let leeway = (size / 2.0 - 1.5).max(DVec2::ZERO);
        self.centre.clamp(leader - leeway, leader + leeway)
    }

    fn of_cave(run: RunView, cave: armok::View, interests: &[Tile]) -> Self {
        let living: Vec<_> = cave.living_tiles().collect();
        let last = SpawnOrder(run.population().saturating_sub(1) as u32);
        let leader = living.first().copied().or(run.tile_of(last)).unwrap_or(cave.start());
        let reached = [cave.reached().next(), cave.reached().next_back()]
            .into_iter()
            .flatten()
            .map(|(x, _)| Tile::new(x, 0));
        let home: Vec<_> = reached.chain([-1, 6].map(|dx| cave.start().moved((dx, 0)))).collect();
        let choices = [[&home, interests].concat(), home, living].map(Region::around);
        let span = choices.into_iter().flatten().find(|span| span.width <= WIDEST_CAVE);
        let focus = Self::on(span.unwrap_or(Region::new(leader, 1, 1)));
        let is_whole = choices[1].is_some_and(|home| home.width <= WIDEST_CAVE);
        let width = if is_whole { focus.size.x } else { WIDEST_CAVE.into() };
        // Left of the cave there is nothing to watch.
        let x = if is_whole { focus.centre.x } else { focus.centre.x.max(width / 2.0 - 1.0) };
        Self { centre: dvec2(x, focus.centre.y - 0.5), size: dvec2(width + 2.0, 6.0) }
    }

    fn of_yard(run: RunView, player: Tile, interests: &[Tile]) -> Self {
        let corners = |region: Region| [region.top_left(), region.bottom_right()];
        let parts = [run.land().map_region(), run.land().area];
        let parts = parts.into_iter().filter(|part| part.cell_count() > 0);
        let whole = Region::around(
            parts.flat_map(corners).chain([player]).chain(interests.iter().copied()),
        );
        let whole =
            whole.filter(|whole| whole.width <= LARGEST_YARD.0 && whole.height <= LARGEST_YARD.1);
        let focus = Self::on(whole.unwrap_or(Region::new(player.moved((-8, 4)), 17, 9)).grown(1));
        Self { size: focus.size.max(dvec2(10.0, 7.0)), ..focus }
    }
}
