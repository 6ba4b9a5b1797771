//! Every kind of screen, at every size, by mouse and by touch: the controls fit, and no action is missing.

use std::collections::BTreeSet;

use super::{
    harness::Input::{self, Mouse, Touch},
    *,
};
use crate::{
    game::{
        shell::{List, Situation},
        widgets::Purpose,
    },
    workspace::{LevelIn, Settings},
};

pub const FINALE: &str = "challenges/armok-13-the-great-organ.ron";
pub const SUM: &str = "challenges/sokolang-07-sum.ron";

/// Common screens, and those on either side of each size at which the layout changes.
const SIZES: [[f32; 2]; 18] = [
    [320.0, 480.0],
    [480.0, 320.0],
    [360.0, 640.0],
    [412.0, 915.0],
    [740.0, 340.0],
    [679.0, 600.0],
    [680.0, 440.0],
    [680.0, 520.0],
    [680.0, 700.0],
    [768.0, 1024.0],
    [800.0, 600.0],
    [960.0, 519.0],
    [960.0, 540.0],
    [1024.0, 600.0],
    [1024.0, 690.0],
    [1280.0, 800.0],
    [1366.0, 650.0],
    [2560.0, 1440.0],
];
const AT_LARGEST_SCALE: [[f32; 2]; 3] = [[800.0, 600.0], [1280.0, 800.0], [2560.0, 1440.0]];

pub fn level() -> TestWindow {
    let level = Origin::Level(LevelIn::built_in().nth(1).unwrap());
    TestWindow::open(Request::new(level, Reach::OwnFolder))
}

/// `check` gives what is wrong on one screen.
fn sweep(open: impl Fn() -> TestWindow, check: impl Fn(&mut TestWindow, Input) -> Vec<String>) {
    let usual = SIZES.map(|size| (size, 1.0));
    let largest = AT_LARGEST_SCALE.map(|size| (size, Settings::SCALES[Settings::SCALES.len() - 1]));
    let mut faults = Vec::new();
    for input in [Mouse, Touch] {
        let mut window = open();
        for &(size, scale) in usual.iter().chain(&largest) {
            window.world().resource_mut::<Settings>().ui_scale = scale;
            let found = check(window.resize(size, input), input);
            faults.extend(found.iter().map(|fault| format!("{input:?} {size:?} {scale}: {fault}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn names(window: &TestWindow) -> BTreeSet<String> {
    window.targets().into_iter().map(|target| target.name).collect()
}

/// Opens each menu as a user would.
fn with_menus(window: &mut TestWindow, input: Input) -> Vec<String> {
    let context = window.harness.ctx.clone();
    let now = Situation::new(window.harness.state().world(), &context);
    let list = List::of(now);
    let offered = now.offers(&Vec::from_iter(list.actions().copied()));
    let (mut faults, mut found) = (window.misfits(), names(window));
    let is_folded = found.contains("Menu");
    let mut look = |window: &mut TestWindow, title: &str| {
        found.extend(names(window));
        faults.extend(window.misfits().iter().map(|misfit| format!("in {title}, {misfit}")));
    };
    if is_folded {
        look(window.reach("Menu", input), "Menu");
    }
    for group in list.menus {
        look(window.reach(group.title, input), group.title);
        match is_folded {
            true => _ = window.reach("‹ Back", input),
            false => _ = window.press(Key::Escape),
        }
    }
    if is_folded {
        window.press(Key::Escape);
    }
    let missing = offered.iter().filter(|action| !found.contains(action.name));
    faults.extend(missing.map(|action| format!("{:?} is nowhere", action.name)));
    faults
}

fn with_panels(window: &mut TestWindow, _: Input) -> Vec<String> {
    let mut faults = Vec::new();
    for panel in window.get::<Panels>().all_for(Purpose::of(window.project())) {
        let misfits = window.tab(panel).misfits();
        faults.extend(misfits.iter().map(|misfit| format!("in {panel}, {misfit}")));
    }
    faults
}

/// The world, the program and a key of the pad are there together.
fn with_pad(key: &'static str) -> impl Fn(&mut TestWindow, Input) -> Vec<String> {
    move |window, input| {
        let controls = window.controls();
        let is_there = |name: &&str| controls.iter().any(|control| control.name == *name);
        let missing = ["The world", "Program text", key].into_iter().filter(|name| !is_there(name));
        let missing = Vec::from_iter(missing.map(|name| format!("{name:?} is not in view")));
        [missing, with_menus(window, input)].concat()
    }
}

fn as_it_is(window: &mut TestWindow, _: Input) -> Vec<String> {
    window.misfits()
}

fn after(
    mut window: TestWindow,
    act: impl FnOnce(&mut TestWindow) -> &mut TestWindow,
) -> TestWindow {
    act(&mut window);
    window
}

/// With a best in each measure, and then a verdict that has a button.
fn solved_and_failed() -> TestWindow {
    after(TestWindow::with("a.ron", CHALLENGE), |window| {
        window.solve("+>").wait_to_see("Solved!").click("Keep improving").solve("+<")
    })
}

#[test]
fn the_gallery_fits() {
    sweep(|| after(TestWindow::on_gallery(), |window| window.wait_to_see("Start")), with_menus);
}

#[test]
fn an_armok_challenge_fits() {
    sweep(|| TestWindow::built_in(FINALE), with_pad("Key w work"));
}

#[test]
fn a_sokolang_challenge_fits() {
    sweep(|| TestWindow::built_in(SUM), with_pad("Key w wait"));
}

#[test]
fn a_sokoban_level_fits() {
    sweep(level, with_pad("Move left"));
}

#[test]
fn a_program_fits_with_its_panels_and_without() {
    sweep(|| TestWindow::with("a.soko", "@A*\n---\n---\nw"), with_menus);
    let world_only = || {
        after(TestWindow::with("a.armok", "+>"), |window| {
            window.click("View").click("Only the world")
        })
    };
    sweep(world_only, with_menus);
}

#[test]
fn the_level_editor_and_its_trial_fit() {
    sweep(|| TestWindow::editing(CHALLENGE), with_menus);
    let open = || {
        after(TestWindow::editing(CHALLENGE), |window| {
            window.click("Play it").fill("Program text", "+m")
        })
    };
    sweep(open, with_menus);
}

#[test]
fn an_embed_fits() {
    let link = crate::scenario::Link { text: "+><".into(), is_embedded: true, ..default() };
    sweep(|| TestWindow::open(Request::for_link(link.clone(), Reach::OwnFolder)), as_it_is);
}

#[test]
fn each_panel_of_a_player_fits() {
    sweep(solved_and_failed, with_panels);
    sweep(|| TestWindow::built_in(SUM), with_panels);
}

#[test]
fn each_panel_of_an_author_fits() {
    sweep(|| TestWindow::editing(CHALLENGE), with_panels);
    sweep(|| TestWindow::new_scenario(Language::Sokolang), with_panels);
}

#[test]
fn what_stands_over_the_world_fits() {
    sweep(|| after(solved_and_failed(), |window| window.stroke(&[(1, 0)])), as_it_is);
    let open = || {
        after(TestWindow::with("a.armok", "+>>mwww<<"), |window| {
            window.press(Key::End).sees("Send line")
        })
    };
    sweep(open, as_it_is);
}

#[test]
fn the_dialogs_fit() {
    let challenge = || TestWindow::with("a.ron", CHALLENGE);
    sweep(|| after(challenge(), |window| window.solve("+>").wait_to_see("Solved!")), as_it_is);
    for button in ["Help", "Share"] {
        sweep(|| after(challenge(), |window| window.click(button)), as_it_is);
    }
    sweep(|| after(TestWindow::on_gallery(), |window| window.click("Link…")), as_it_is);
    sweep(
        || after(TestWindow::editing(CHALLENGE), |window| window.click("File").click("Save as…")),
        |window, _| {
            let shown = window.controls().iter().any(|control| control.name.contains("Cancel"));
            Vec::from_iter((!shown).then(|| "the file dialog can't be left".to_owned()))
        },
    );
}
