//! The letters of Vietnamese that the window's fonts lack, put together from parts that they have.

use std::ops::RangeInclusive;

use ab_glyph::{Font, FontRef, OutlineCurve, Point, point};
use epaint_default_fonts::HACK_REGULAR;
use unicode_normalization::char::{compose, decompose_canonical};

use super::truetype::{self, Glyph, Knot};

const LETTERS: RangeInclusive<char> = 'Ạ'..='ỹ';
const DOT_BELOW: char = '\u{323}';
const HORN: char = '\u{31b}';
/// Between a letter and its accent, in ems.
const GAP: f32 = 0.045;

/// A font with those letters alone, in the look of the one in `file`. Only Hack has the accents.
pub fn font_like(file: &[u8]) -> Vec<u8> {
    let [font, hack] =
        [file, HACK_REGULAR].map(|file| FontRef::try_from_slice(file).expect("it is a font"));
    let glyphs = Vec::from_iter(LETTERS.map(|letter| composed(letter, &font, &hack)));
    truetype::font(&font, *LETTERS.start(), &glyphs)
}

fn composed(letter: char, font: &FontRef, hack: &FontRef) -> Glyph {
    let mut parts = Vec::new();
    decompose_canonical(letter, |part| parts.push(part));
    let plain = parts.remove(0);
    // Each has one tone. Any other accent belongs to a letter that the fonts have, like ê.
    let is_tone = |accent: &char| !matches!(*accent, '\u{302}' | '\u{306}' | HORN);
    let (tone, others): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_tone);
    let base = match (others.first(), plain, tone[0]) {
        (Some(&accent), ..) => compose(plain, accent).expect("Unicode has that letter"),
        (None, 'i', tone) if tone != DOT_BELOW => 'ı',
        (None, ..) => plain,
    };
    let mut glyph = outline(font, base);
    // A horn stands aside, so the tone goes where it would without that.
    let [min, max] = outline(font, if others == [HORN] { plain } else { base }).bounds();
    let mut accent = outline(hack, tone[0]);
    let em = truetype::em(font);
    let scale = 0.85 * em / truetype::em(hack);
    let [accent_min, accent_max] = accent.bounds();
    let x = (min.x + max.x - (accent_min.x + accent_max.x) * scale) / 2.0;
    let y = match tone[0] {
        DOT_BELOW => min.y - GAP * em - accent_max.y * scale,
        _ => max.y + GAP * em - accent_min.y * scale,
    };
    for knot in accent.contours.iter_mut().flatten() {
        knot.at = point(knot.at.x * scale + x, knot.at.y * scale + y);
    }
    glyph.contours.append(&mut accent.contours);
    glyph
}

fn outline(font: &FontRef, character: char) -> Glyph {
    let id = font.glyph_id(character);
    assert!(id.0 != 0, "the font has no {character}");
    let mut contours: Vec<Vec<Knot>> = Vec::new();
    let mut pen: Option<Point> = None;
    for curve in font.outline(id).expect("it is no blank").curves {
        let (start, control, end) = match curve {
            OutlineCurve::Line(start, end) => (start, None, end),
            OutlineCurve::Quad(start, control, end) => (start, Some(control), end),
            OutlineCurve::Cubic(..) => unreachable!("TrueType has no such curves"),
        };
        if pen.replace(end) != Some(start) {
            contours.push(Vec::new());
        }
        let contour = contours.last_mut().expect("one has been begun");
        contour.push(Knot { at: start, is_on_curve: true });
        contour.extend(control.map(|at| Knot { at, is_on_curve: false }));
    }
    Glyph { advance: font.h_advance_unscaled(id), contours }
}
