//! Painting a run's events into a diagram: the cave behind, and the dwarves' lines over it.

use foldhash::HashSet;
use glam::{IVec2, UVec2, ivec2, uvec2};

use super::{
    finished::Diagram,
    labels::{self, Mark, colour_of, look_of},
    layout::Layout,
};
use crate::{
    lang::WorkshopKind,
    scene::{
        Picture, Rgba, Sheet,
        canvas::{INK, faded},
        outfit,
        picture::{Stamp, over},
    },
    sim::{
        Actor, Name, RunView, SpawnOrder, Turn, TurnEvent,
        armok::{Ground, Happening, Life, Spot},
    },
};

/// Dwarves keep to different parts of a tile's width, so that one does not hide the next.
const LANES: [f64; 5] = [0.0, 0.15, -0.15, 0.3, -0.3];

/// One column of the plot's pixels, which has looked the same from the row `since` on.
#[derive(Clone, Copy)]
struct Column {
    ground: Ground,
    /// The latest, and how many there are, since tiles can share a column.
    workshops: Option<(WorkshopKind, u32)>,
    since: u32,
}

/// The end of one dwarf's line.
#[derive(Clone, Copy)]
struct Pen {
    colour: Rgba,
    lane: f64,
    x: f64,
    row: u32,
    /// All that he has crossed in this row, which is painted when he leaves it.
    crossed: [f64; 2],
    /// In a jail his line is dotted.
    is_held: bool,
}

/// A diagram's layers, as far as the run has been played.
pub(super) struct Plot {
    layout: Layout,
    cave: Picture,
    columns: Vec<Column>,
    /// Each kind that there is at the start, for the legend.
    grounds: Vec<Ground>,
    lines: Picture,
    owners: Vec<Option<SpawnOrder>>,
    /// By spawn order. The dead have none.
    pens: Vec<Option<Pen>>,
    /// Each with its place, in the pixels of the letters.
    marks: HashSet<(Mark, UVec2)>,
}

impl Plot {
    /// Begins with `run` as it stands.
    pub fn new(layout: Layout, run: RunView) -> Self {
        let lines = Picture::filled(layout.size, [0; 4]);
        let mut plot = Self {
            layout,
            cave: Picture::filled(layout.size, INK),
            columns: Vec::new(),
            grounds: Vec::new(),
            owners: vec![None; lines.pixels.len()],
            lines,
            pens: Vec::new(),
            marks: HashSet::default(),
        };
        let Some(cave) = run.cave() else { return plot };
        let mut last_tile = None;
        for column in 0..layout.plot_size.x {
            let x = layout.tiles[0] + ((f64::from(column) + 0.999) / layout.tile_width()) as i32;
            let Spot { ground, workshop, .. } = cave.spot(x).unwrap_or(Spot::SOLID);
            let workshops = workshop.map(|kind| (kind, 1));
            plot.columns.push(Column { ground, workshops, since: layout.corner.y });
            if ground != Ground::Open && !plot.grounds.contains(&ground) {
                plot.grounds.push(ground);
            }
            if let Some(kind) = workshop.filter(|_| last_tile.replace(x) != Some(x)) {
                plot.mark(Mark::Workshop(kind), layout.middle_of(x), layout.corner.y);
            }
        }
        for dwarf in cave.living() {
            let actor = Actor { spawn_order: dwarf.spawn_order, name: Name::Dwarf(dwarf.id) };
            let pen = plot.pen_of(actor, dwarf.tile.x, layout.start);
            let is_held = dwarf.life == Life::Held;
            plot.pens[dwarf.spawn_order.index()] = Some(Pen { is_held, ..pen });
        }
        plot
    }

    pub fn add(&mut self, event: &TurnEvent) {
        let (who, x, turn) = (event.actor.spawn_order, event.tile.x, event.turn);
        let row = self.layout.row_of(turn);
        let mut pen = self.pen_of(event.actor, x, turn.earlier(1));
        if pen.row < row {
            // In a jail he has had no events, and has stood still until this turn.
            self.draw_to(who, &mut pen, None, self.layout.row_of(turn.earlier(1)));
        }
        pen.is_held = false;
        self.draw_to(who, &mut pen, Some(x), row);
        pen.is_held = matches!(event.in_cave(), Some(Happening::Jailed));
        self.pens[who.index()] = Some(pen);
        match event.in_cave() {
            Some(Happening::Wrote { .. }) => self.mark(Mark::Sale, pen.x, row),
            Some(&Happening::Bred { child }) => {
                let born = self.pen_of(child, x, turn);
                self.mark(Mark::Birth, born.x, row);
            }
            Some(Happening::Died { .. }) => {
                self.paint_row(who, &pen);
                self.pens[who.index()] = None;
                self.mark(Mark::Death, pen.x, row);
            }
            Some(Happening::Mined { opened: true, .. }) => {
                self.change(x + 1, row, |column| column.ground = Ground::Open);
            }
            Some(&Happening::Built { workshop }) => {
                self.mark(Mark::Workshop(workshop), self.layout.middle_of(x), row);
                self.change(x, row, |Column { workshops, .. }| {
                    *workshops = Some((workshop, workshops.map_or(1, |(_, count)| count + 1)));
                });
            }
            Some(Happening::Removed { .. }) => {
                self.change(x, row, |Column { workshops, .. }| {
                    *workshops =
                        workshops.filter(|it| it.1 > 1).map(|(kind, count)| (kind, count - 1));
                })
            }
            _ => {}
        }
    }

    /// Ends all lines with `run` as it stands, and adds the labels.
    pub fn finish(mut self, run: RunView) -> Diagram {
        let Layout { corner, plot_size, last_turn, .. } = self.layout;
        for (pen, who) in std::mem::take(&mut self.pens).into_iter().zip((0..).map(SpawnOrder)) {
            let Some(mut pen) = pen else { continue };
            // An edit kills between two turns, and so may have no event here.
            let death = run.cave().and_then(|cave| cave.dwarf(who)?.life.death());
            let row = self.layout.row_of(death.map_or(last_turn, |death| death.turn));
            self.draw_to(who, &mut pen, None, row);
            self.paint_row(who, &pen);
            death.inspect(|_| self.mark(Mark::Death, pen.x, row));
        }
        (0..self.columns.len()).for_each(|index| self.paint_column(index, corner.y + plot_size.y));
        let (mut picture, mut marks) = (self.cave, Vec::from_iter(self.marks));
        marks.sort_by_key(|(mark, at)| (mark.layer(), at.y, at.x));
        labels::draw_workshops(&mut picture, &self.layout, &marks);
        picture.draw(&self.lines, self.lines.whole(), Stamp::plain(IVec2::ZERO, self.lines.size));
        labels::draw(&mut picture, &self.layout, &self.grounds, &marks);
        Diagram { picture, layout: self.layout, owners: self.owners }
    }

    /// A dwarf who has none yet starts on the tile `x` after `turn`.
    fn pen_of(&mut self, actor: Actor, x: i32, turn: Turn) -> Pen {
        let index = actor.spawn_order.index();
        self.pens.resize(self.pens.len().max(index + 1), None);
        *self.pens[index].get_or_insert_with(|| {
            let outfit = if let Name::Dwarf(id) = actor.name { outfit(id) } else { 0 };
            let lane = LANES[outfit % LANES.len()] * self.layout.tile_width();
            let (x, row) = (self.layout.middle_of(x) + lane, self.layout.row_of(turn));
            let colour = Sheet::get().outfit_colour(outfit);
            Pen { colour, lane, x, row, crossed: [x, x], is_held: false }
        })
    }

    /// Draws on to `row`: to a `tile`, or else straight down.
    fn draw_to(&mut self, who: SpawnOrder, pen: &mut Pen, tile: Option<i32>, row: u32) {
        let goal = tile.map_or(pen.x, |x| self.layout.middle_of(x) + pen.lane);
        loop {
            pen.x += (goal - pen.x) / f64::from(row.saturating_sub(pen.row) + 1);
            pen.crossed = [pen.crossed[0].min(pen.x), pen.crossed[1].max(pen.x)];
            if pen.row >= row {
                return;
            }
            self.paint_row(who, pen);
            (pen.row, pen.crossed) = (pen.row + 1, [pen.x; 2]);
        }
    }

    fn paint_row(&mut self, who: SpawnOrder, pen: &Pen) {
        let Layout { size, scale, .. } = self.layout;
        let [left, right] = pen.crossed.map(|x| (x - f64::from(scale - 1) / 2.0) as u32);
        let start = (pen.row * size.x) as usize;
        let pixels = start + left as usize..start + (right + scale).min(size.x) as usize;
        // On the row where he is jailed he may have walked, and that has to show.
        if !pen.is_held || left < right || (pen.row / scale).is_multiple_of(3) {
            self.lines.pixels[pixels.clone()].fill(pen.colour);
        }
        self.owners[pixels].fill(Some(who));
    }

    fn mark(&mut self, mark: Mark, x: f64, row: u32) {
        self.marks.insert((mark, uvec2(x as u32, row) / self.layout.scale));
    }

    /// Changes the tile `x` from `row` on.
    fn change(&mut self, x: i32, row: u32, change: impl Fn(&mut Column)) {
        for index in self.layout.columns_of(x) {
            self.paint_column(index, row);
            change(&mut self.columns[index]);
        }
    }

    fn paint_column(&mut self, index: usize, until: u32) {
        let Column { ground, workshops, since } = self.columns[index];
        let (_, ground) = look_of(ground);
        let colour =
            workshops.map_or(ground, |(kind, _)| over(faded(colour_of(kind), 0.16), ground));
        let top = ivec2(self.layout.corner.x as i32 + index as i32, since as i32);
        self.cave.fill(top, uvec2(1, until.saturating_sub(since)), colour);
        self.columns[index].since = until.max(since);
    }
}
