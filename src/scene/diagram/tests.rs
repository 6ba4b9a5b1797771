//! What a diagram's pixels say, held against the run's events.

use glam::uvec2;

use super::*;
use crate::{
    scenario::Loader,
    scene::{Sheet, canvas::GOLD},
    sim::{SpawnOrder, armok::Ground},
    source::{Folder, Reach, Source},
};

fn outline(program: &str, start: u64, last_turn: u64, size: UVec2) -> Outline {
    let fields = format!(r#"rules: Fortress, program: Armok("{{shorthand}}{program}")"#);
    let source = Source::new("a.ron", &format!(r#"(version: 1, name: "a", {fields})"#));
    let scenario = Loader::new(Reach::default()).load(&source, Folder::Nowhere).unwrap();
    let (setup, budget) = (scenario.setup_of(None).unwrap(), Budget::orders(1 << 22));
    let (start, last_turn) = (Turn(start), Turn(last_turn));
    Outline { setup, edits: Vec::new(), start, last_turn, budget, size, scale: 1 }
}

fn draw(outline: &Outline) -> Diagram {
    Drawing::new(outline.clone()).unwrap().finish().unwrap()
}

impl Diagram {
    fn index_of(&self, x: i32, turn: u64) -> usize {
        let row = self.layout.row_of(Turn(turn));
        (row * self.picture.size.x + self.layout.middle_of(x) as u32) as usize
    }
}

#[test]
fn each_row_has_the_tiles_that_were_visited_in_its_turns_and_no_others() {
    // One short trip in a long run is what a sample would miss.
    let program = "+>> 40[m>] 30< 9000[<>] 25> 25< 9000[<>]";
    for (start, last_turn) in [(0, u64::MAX), (17_000, 19_000), (18_100, 18_130)] {
        let outline = outline(program, start, last_turn, uvec2(400, 300));
        let diagram = draw(&outline);
        let layout = diagram.layout;
        let mut replay = Replay::new(outline.setup, &[], outline.budget).unwrap();
        let mut visited = vec![None; 300];
        if start == 0 {
            visited[layout.corner.y as usize] = Some([1, 1]);
        }
        for event in replay.events_until(layout.last_turn).filter(|it| it.turn >= layout.start) {
            assert!(diagram.owners[diagram.index_of(event.tile.x, event.turn.0)].is_some());
            let rows = layout.row_of(event.turn.earlier(1))..=layout.row_of(event.turn + 1);
            rows.for_each(|row| {
                visited[row as usize] = widened(visited[row as usize], event.tile.x)
            });
        }
        for (row, visited) in diagram.owners.chunks(400).zip(visited) {
            let columns = visited.map(|[a, b]| layout.middle_of(a) - 1.0..=layout.middle_of(b));
            let mut painted = row.iter().zip(0..).filter(|(owner, _)| owner.is_some());
            assert!(painted.all(|(_, x)| columns.clone().unwrap().contains(&f64::from(x))));
        }
    }
}

#[test]
fn the_rock_the_workshops_and_the_marks_are_on_their_turns() {
    let diagram = draw(&outline("+>> 10[<>] m 10[<>] w 10[<>] m w 10[<>]", 0, 99, uvec2(100, 900)));
    let colour = |x, turn| diagram.picture.pixels[diagram.index_of(x, turn)];
    let (_, rock) = labels::look_of(Ground::Wall);
    assert_eq!([colour(4, 22) == rock, colour(4, 24) == rock], [true, false]);
    // On an odd turn of his pacing he is on the tile beside the trader.
    assert_ne!(colour(3, 26), colour(3, 47));
    assert_eq!((colour(3, 66), diagram.layout.last_turn), (GOLD, Turn(87)));
}

#[test]
fn a_line_is_dotted_while_its_dwarf_is_in_a_jail() {
    let program = "+>> 4m w w 60d +>> 60d w";
    for start in [0, 20] {
        let diagram = draw(&outline(program, start, 999, uvec2(200, 900)));
        let share_drawn = |turns: [u64; 2]| {
            let [first, last] = turns.map(|turn| diagram.index_of(3, turn));
            let colours = Vec::from_iter(diagram.picture.pixels[first..last].iter().step_by(200));
            let drawn = colours.iter().filter(|&&&colour| colour == Sheet::get().outfit_colour(0));
            (10 * drawn.count()).div_ceil(colours.len())
        };
        assert_eq!([share_drawn([25, 55]), share_drawn([80, 110])], [4, 10], "from {start}");
    }
}

#[test]
fn a_pixel_leads_back_to_its_turn_and_its_dwarf() {
    let diagram = draw(&outline("+>> 20m +> 20d", 0, 99, uvec2(300, 300)));
    let row = diagram.layout.row_of(Turn(12));
    assert_eq!(diagram.layout.turn_at(row as f32), Turn(12));
    let dwarf_near = |x| diagram.dwarf_at(uvec2(diagram.layout.middle_of(x) as u32, row));
    assert_eq!([4, 3, 2].map(dwarf_near), [0, 0, 1].map(|index| Some(SpawnOrder(index))));
}

#[test]
fn any_run_fits_any_size() {
    for program in ["", "+", "+<", "+>> 3000[m>]", "900[+>>mw]", "+>> 4m w w"] {
        for (size, scale) in [((64, 64), 1), ((65, 1000), 2), ((1001, 64), 3), ((9, 9), 4)] {
            for start in [0, 2, 9000] {
                let outline = Outline { scale, ..outline(program, start, 9999, size.into()) };
                assert_eq!(draw(&outline).picture.size, size.into());
            }
        }
    }
}
