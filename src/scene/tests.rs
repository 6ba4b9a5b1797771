//! What is drawn in the middle of a turn.

use glam::{Vec2, uvec2, vec2};

use super::*;
use crate::{
    lang::{Language, say::say},
    platform::Work,
    scenario::{Loader, Scenario},
    sim::{Budget, Turn},
    source::{Folder, Reach, Source},
    terrain::{Region, Tile},
};

/// The quads at this phase of the program's last turn, which lasts a second.
fn last_turn(fields: &str, turns: u64, phase: f32) -> Vec<Quad> {
    last_turn_from(Tile::new(0, 2), fields, turns, phase)
}

/// The same, with the top-left corner of the picture at `corner`.
fn last_turn_from(corner: Tile, fields: &str, turns: u64, phase: f32) -> Vec<Quad> {
    let source = Source::new("a.ron", &format!("(version: 1, name: \"\", {fields})"));
    let scenario = Loader::new(Reach::OwnFolder).load(&source, Folder::Nowhere).unwrap();
    let mut simulation = scenario.start(None).unwrap();
    let mut director = Director::default();
    simulation.advance_to(simulation.turn() + (turns - 1));
    simulation.report_events(true);
    simulation.advance_to(simulation.turn() + 1);
    director.observe(&simulation.take_events(), 0.0, 1.0, |_| Vec2::ZERO);
    let region = Region::new(corner, 12, 5);
    let markers = &Markers::default();
    director.compose(
        simulation.view(),
        Shot { region, phase, seconds: phase.into(), output_at: Vec2::ZERO, markers },
        Vec::new(),
    )
}

fn x_of(quads: &[Quad], name: &str) -> Option<f32> {
    let frames: Vec<FrameId> =
        (0..sprite(name).frames).map(|frame| sprite(name).frame(frame)).collect();
    quads.iter().find(|quad| frames.contains(&quad.frame)).map(|quad| quad.at.x)
}

#[test]
fn walkers_and_crates_glide_from_tile_to_tile() {
    let [dwarf, yard] = [r#"program: Armok("+>>")"#, r#"program: Sokolang("@A.*\n---\n---\nr")"#];
    assert_eq!(
        [0.0, 0.25, 0.75].map(|phase| x_of(&last_turn(dwarf, 1, phase), "dwarf.walk")),
        [16.0, 20.0, 28.0].map(Some)
    );
    assert_eq!(
        [0.0, 0.5, 1.0].map(|phase| x_of(&last_turn(yard, 1, phase), "crate")),
        [16.0, 24.0, 32.0].map(Some)
    );
}

#[test]
fn a_wall_keeps_its_own_look_until_the_pick_strikes() {
    let fields = r#"world: "mask (x == 2) {glacier}", program: Armok("+m")"#;
    assert_eq!(
        [0.4, 0.6].map(|phase| x_of(&last_turn(fields, 1, phase), "glacier")),
        [Some(32.0), None]
    );
}

#[test]
fn a_flood_shows_however_many_drown_in_it() {
    let fields =
        format!(r#"rules: Fortress, world: "{{lever}}", program: Armok("+w{}")"#, "+m".repeat(500));
    assert!(x_of(&last_turn(&fields, 1, 0.9), "wave").is_some());
}

#[test]
fn the_band_covers_no_digit_of_a_long_tile_number() {
    let quads = last_turn_from(Tile::new(1_000_000, 2), r#"program: Armok("+>")"#, 1, 1.0);
    let zero = sprite("font.small").frame(u32::from('0') - u32::from(' '));
    let is_band = |quad: &Quad| quad.frame == Sheet::PIXEL && quad.size == uvec2(TILE, 7);
    let first_zero = quads.iter().position(|quad| quad.frame == zero).unwrap();
    assert!(quads.iter().rposition(is_band).unwrap() < first_zero);
}

fn saying(text: &str, language: Language) -> Scenario {
    let source = Source::new("program", &say(text, language).unwrap().program);
    Loader::new(Reach::OwnFolder).load(&source, Folder::Nowhere).unwrap()
}

#[test]
fn each_written_character_flies_to_its_own_place() {
    let mut simulation = saying("aëb", Language::Sokolang).start(None).unwrap();
    simulation.report_events(true);
    simulation.advance_to(Turn::NEVER);
    let mut director = Director::default();
    let place_of = |to_come: usize| vec2(1000.0 * to_come as f32, 0.0);
    let events = simulation.take_events();
    let delay = onset(events.iter().find(|event| !event.written().is_empty()).unwrap(), None);
    director.observe(&events, -f64::from(delay), 1.0, place_of);
    let region = Region::new(Tile::new(0, 2), 12, 5);
    let markers = &Markers::default();
    let shot = Shot { region, phase: 1.0, seconds: 1.299, output_at: Vec2::ZERO, markers };
    let quads = director.compose(simulation.view(), shot, Vec::new());
    let bubbles = quads.iter().filter(|quad| quad.frame == sprite("bubble").frame(0));
    assert_eq!(Vec::from_iter(bubbles.map(|quad| (quad.at.x / 1000.0).round())), [4.0, 3.0, 1.0]);
}

#[test]
fn filming_to_the_end_finds_the_last_turn() {
    let setup = saying("a😀b", Language::Armok).setup_of(None).unwrap();
    let recording = |last_turn| Recording {
        start: Turn::START,
        setup: setup.clone(),
        edits: Vec::new(),
        interests: Vec::new(),
        last_turn,
        budget: Budget::orders(EndSearch::MOST_ORDERS),
        most_seconds: 0.2,
        size: uvec2(160, 64),
    };
    let end = Turn(say("a😀b", Language::Armok).unwrap().turns);
    let found = Filming::to_the_end(recording(Turn(80)), Vec::new()).unwrap().finish().ok();
    let given = Filming::new(recording(end), Vec::new()).unwrap().finish().ok();
    assert!(found.is_some() && found == given);
}

#[test]
fn a_run_that_is_sped_up_has_one_bubble_at_a_time_over_its_writer() {
    let mut simulation = saying("Hello", Language::Armok).start(None).unwrap();
    simulation.report_events(true);
    simulation.advance_to(Turn::NEVER);
    let sales = simulation.take_events().into_iter().find(|event| !event.written().is_empty());
    let bubbles_at = |turn_seconds| {
        let mut director = Director::default();
        director.observe(&vec![sales.clone().unwrap(); 5], 0.0, turn_seconds, |_| Vec2::ZERO);
        let (region, markers) = (Region::new(Tile::new(0, 2), 12, 5), &Markers::default());
        let shot = Shot { region, phase: 1.0, seconds: 0.3, output_at: Vec2::ZERO, markers };
        let quads = director.compose(simulation.view(), shot, Vec::new());
        quads.iter().filter(|quad| quad.frame == sprite("bubble").frame(0)).count()
    };
    assert_eq!([0.25, 0.01].map(bubbles_at), [5, 1]);
}
