//! The top of a GIF: the output so far, and the turn.

use glam::{UVec2, Vec2, uvec2, vec2};

use super::{
    Quad,
    canvas::{Canvas, Font, GOLD, INK, PARCHMENT, WHITE, faded},
    lettering::Lettering,
    wrapping::{Letter, Rows, Wrap},
};
use crate::sim::{RunView, Turn};

/// Of a longer output only the end is shown, however large the GIF.
const MOST_CHARACTERS: usize = 10_000;
const ROWS_OF_AN_END: u32 = 3;
const ELLIPSIS: &str = "...";
const LARGEST_SCALE: u32 = 4;
const MARGIN: UVec2 = uvec2(4, 2);
const CURSOR_WIDTH: u32 = 5;

/// The banner is sized for the run's last turn, so that nothing in it has to move.
pub struct Banner {
    /// How many of the GIF's pixels are one of the art's, in which all else is measured.
    pub scale: u32,
    width: u32,
    rows: Rows,
    has_turn: bool,
    letters: Vec<Letter>,
    /// Whether `letters` has all the output to come. If not, they follow its end.
    is_whole: bool,
}

impl Banner {
    /// The banner for a run that has this `output` on its `last` turn, in a GIF of `size`. Its scale
    /// is the largest with room for the text and for `world`, which is in the art's pixels.
    pub fn to_suit(output: &str, last: Turn, size: UVec2, world: UVec2) -> Self {
        let largest = (size / world.max(UVec2::ONE)).min_element().clamp(1, LARGEST_SCALE);
        let lettering = Lettering::of(output);
        let empty = |scale| Self::empty(lettering, last, size, world, scale);
        let is_short = output.chars().nth(MOST_CHARACTERS).is_none();
        let wraps = if is_short { &[Wrap::Lines, Wrap::Words, Wrap::Anywhere][..] } else { &[] };
        let mut choices =
            wraps.iter().flat_map(|&wrap| (1..=largest).rev().map(move |scale| (wrap, scale)));
        choices.find_map(|(wrap, scale)| empty(scale).holding(output, wrap)).unwrap_or_else(|| {
            let mut banner = empty(largest);
            banner.rows.count = banner.rows.count.min(ROWS_OF_AN_END);
            banner
        })
    }

    /// An empty banner, with as many rows as there is room for.
    fn empty(lettering: Lettering, last: Turn, size: UVec2, world: UVec2, scale: u32) -> Self {
        let size = size / scale;
        let spare = size.y.saturating_sub(world.y);
        // Where the scale can't shrink any more, the world has to give way.
        let height = if scale == 1 { spare.max(size.y / 2) } else { spare };
        let count = (height.saturating_sub(2 * MARGIN.y) / lettering.line_height()).max(1);
        let width = size.x.saturating_sub(2 * MARGIN.x + CURSOR_WIDTH);
        let turn_width = Font::Small.width(&label(last)) as u32 + MARGIN.x;
        let has_turn = turn_width <= width / 2;
        let first = (0, if has_turn { width - turn_width } else { width });
        let rows = Rows { lettering, count, width, first };
        Self { scale, width: size.x, rows, has_turn, letters: Vec::new(), is_whole: false }
    }

    /// This banner with all of `output` and no row to spare, if the output fits.
    fn holding(self, output: &str, wrap: Wrap) -> Option<Self> {
        let letters = self.rows.fill(output, 0, wrap)?;
        let count =
            letters.last().map_or(0, |last| last.at.y / self.rows.lettering.line_height()) + 1;
        Some(Self { rows: Rows { count, ..self.rows }, letters, is_whole: true, ..self })
    }

    pub fn height(&self) -> u32 {
        self.rows.count * self.rows.lettering.line_height() + 2 * MARGIN.y
    }

    /// Moves on to as much of the end of `output` as fits, unless the banner has the whole output.
    pub fn follow(&mut self, output: &str) {
        if self.is_whole {
            return;
        }
        let fill = |start| {
            let indent = if start > 0 { self.ellipsis_width() } else { 0 };
            let rows = Rows { first: (indent, self.rows.first.1), ..self.rows };
            rows.fill(output, start, Wrap::Anywhere)
        };
        let latest = output.char_indices().rev().take(MOST_CHARACTERS);
        let starts = Vec::from_iter(latest.map(|(start, _)| start));
        let fitting = starts.partition_point(|&start| fill(start).is_some());
        self.letters = starts[..fitting].last().and_then(|&start| fill(start)).unwrap_or_default();
    }

    fn ellipsis_width(&self) -> u32 {
        Font::Large.width(ELLIPSIS) as u32 + 2
    }

    /// The middle of the place of the character that starts at this byte of the output.
    pub fn place_of(&self, offset: usize) -> Vec2 {
        let index = self.letters.partition_point(|letter| letter.offset < offset);
        let lettering = self.rows.lettering;
        self.letters.get(index).map_or(Vec2::ZERO, |letter| {
            let size = uvec2(lettering.advance(letter.character), lettering.line_height());
            (MARGIN + letter.at + size / 2).as_vec2()
        })
    }

    pub fn quads(&self, run: RunView) -> Vec<Quad> {
        let lettering = self.rows.lettering;
        let baseline = (MARGIN.y + lettering.baseline()) as f32;
        let mut canvas = Canvas::default();
        canvas.rectangle(Vec2::ZERO, uvec2(self.width, self.height()), INK);
        if self.letters.first().is_some_and(|first| first.offset > 0) {
            canvas.text(Font::Large, ELLIPSIS, vec2(MARGIN.x as f32, baseline - 7.0), GOLD);
        }
        let mut cursor = UVec2::ZERO;
        for letter in self.letters.iter().take_while(|letter| letter.offset < run.output().len()) {
            lettering.draw(&mut canvas, letter.character, (MARGIN + letter.at).as_vec2(), WHITE);
            cursor = letter.at + UVec2::X * lettering.advance(letter.character);
        }
        let cursor = cursor.as_vec2() + vec2(MARGIN.x as f32 + 1.0, baseline - 1.0);
        canvas.rectangle(cursor, uvec2(CURSOR_WIDTH, 1), GOLD);
        if self.has_turn {
            let turn = label(run.turn());
            let left = (self.width - MARGIN.x) as f32 - Font::Small.width(&turn);
            canvas.text(Font::Small, &turn, vec2(left, baseline - 5.0), faded(PARCHMENT, 0.8));
        }
        canvas.quads
    }
}

fn label(turn: Turn) -> String {
    format!("turn {turn}")
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: UVec2 = uvec2(768, 432);
    /// The world of `say` in Sokolang, which is higher than a cave.
    const WORLD: UVec2 = uvec2(160, 112);

    fn banner(output: &str, size: UVec2) -> Banner {
        let mut banner = Banner::to_suit(output, Turn(15_000_000), size, WORLD);
        banner.follow(output);
        banner
    }

    fn rows(output: &str, size: UVec2) -> Vec<String> {
        let letters = banner(output, size).letters;
        let rows = letters.chunk_by(|one, next| one.at.y == next.at.y);
        rows.map(|row| row.iter().map(|letter| letter.character).collect()).collect()
    }

    #[test]
    fn a_thousand_of_any_character_leave_room_for_the_world() {
        for filler in ["x", "a b", "\n", "я", "😀", "日", "\u{10ffff}", "\u{1b}"] {
            let banner = banner(&String::from_iter(filler.chars().cycle().take(1000)), SIZE);
            assert_eq!(banner.letters.len(), 1000, "{filler}");
            assert!((banner.height() + WORLD.y) * banner.scale <= SIZE.y, "{filler}");
        }
    }

    #[test]
    fn rows_end_at_line_breaks_and_between_words() {
        assert_eq!(rows("one\n\ntwo\n", SIZE), ["one\n", "\n", "two\n"]);
        assert_eq!(rows("Strike the earth now", uvec2(88, 200)), ["Strike the ", "earth now"]);
    }

    #[test]
    fn too_long_an_output_shows_its_end() {
        for size in [SIZE, uvec2(64, 64), uvec2(4096, 4096)] {
            let output = "ë".repeat(MOST_CHARACTERS) + "end";
            assert!(banner(&output, size).letters[0].offset > 0);
            assert!(rows(&output, size).concat().ends_with("ëend"));
        }
    }
}
