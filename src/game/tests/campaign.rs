//! What follows a solve, and what becomes of solutions when a challenge is made harder.

use super::*;
use crate::{
    game::documents::Spoiler,
    scenario::{Limits, Loader, Measure, Measures},
    workspace::{built_in_series, next_challenge},
};

const CARRY_THE_ONE: &str = "challenges/armok-11-carry-the-one.ron";

fn reference_of(path: &'static str) -> String {
    let scenario = Loader::new(Reach::OwnFolder).open_built_in(path).unwrap();
    scenario.program.source().text().to_owned()
}

pub fn campaign() -> Vec<&'static str> {
    let origins = built_in_series().flat_map(|series| series.origins);
    let paths = origins.filter_map(|origin| match origin {
        Origin::BuiltIn(path) => path.starts_with("challenges/").then_some(path),
        _ => None,
    });
    paths.collect()
}

impl TestWindow {
    fn go_to(&mut self, path: &'static str) -> &mut Self {
        self.switch_to(Request::new(Origin::BuiltIn(path), Reach::OwnFolder))
    }

    fn solve_with_reference(&mut self, path: &'static str) -> &mut Self {
        self.go_to(path).edit(|draft| draft.program = reference_of(path));
        self.chord(Modifiers::COMMAND, Key::Enter).command(Playback::GoTo(crate::sim::Turn::NEVER));
        self.wait().wait_to_see("Keep improving")
    }
}

#[test]
fn a_stored_solution_that_fails_now_says_why_and_keeps_its_star() {
    let mut window = TestWindow::with_stored_data("1/home-with-a-beaten-solution");
    let before = window.go_to(CARRY_THE_ONE).wait_to_see("now fails on the input \"").progress();
    let table = before.unnamed().next().unwrap();

    let after = window.solve_with_reference(CARRY_THE_ONE).sees("Earlier: ").progress();
    let board = &after.scoreboard;
    assert_eq!(board.best(Measure::Dwarves).unwrap().program, reference_of(CARRY_THE_ONE));
    assert!(after.holds(table));
    assert!(board.has_star(Measure::Dwarves, Limits { dwarves: Some(1), ..default() }));
    assert!(!window.shows("has become harder"));
}

#[test]
fn a_best_that_is_slower_on_new_cases_gives_way_to_true_scores() {
    let challenge = |cases| {
        format!(
            r#"(version: 1, name: "Call", program: Armok("+"), cases: [{cases}],
            world: "overlay [\"cave\", mask (x == 1) {{trader}}, mask (x == 2) {{manager}}]",
            challenge: (brief: "Anything.", starter: Armok("+<"), par: (turns: 7)))"#
        )
    };
    let (quick, slow) = (r#"(name: "a", input: "\u{1}")"#, r#"(name: "b", input: "\u{2}")"#);
    // He buys a number, and calls that routine. Only the second is long.
    let caller = "-\n-<><><><>\n+w>>dd<w";
    let mut window = TestWindow::with("a.ron", &challenge(quick.to_owned()));
    let first =
        window.solve(caller).click("Keep improving").progress().scoreboard.score(Measure::Turns);
    assert_eq!(first, Some(8));

    window.replace("a.ron", &challenge(format!("{quick}, {slow}")));
    let mut window = window.reopened();
    window.solve("+><><><><><").wait_to_see("best 11");
    assert!(window.progress().holds(caller));
    assert_eq!(window.progress().scoreboard.score(Measure::Turns), Some(11));
    assert!(
        window.progress().scoreboard.has_star(Measure::Turns, Limits { turns: first, ..default() })
    );
}

#[test]
fn a_stored_earlier_score_keeps_its_star() {
    let mut window = TestWindow::with_stored_data("1/home-with-a-volume-and-an-earlier-score");
    let stars_and_solved = |window: &mut TestWindow| {
        let labels = window.wait_to_see(" stars, ").labels();
        let tally = labels.iter().find(|label| label.contains(" stars, ")).unwrap();
        let words = Vec::from_iter(tally.split(' '));
        [0, 4, 6].map(|index| words[index].parse::<usize>().unwrap())
    };
    assert_eq!(stars_and_solved(&mut window), [1, 1, campaign().len()]);
}

#[test]
fn a_link_to_an_earlier_text_opens_the_challenge_with_its_progress() {
    let link = std::fs::read_to_string(stored("1/earlier-challenge.link")).unwrap();
    let mut window = TestWindow::with_stored_data("1/home-with-a-beaten-solution");
    assert!(window.paste(link.trim()).progress().is_solved());
    assert_eq!(window.project().request().origin, Origin::BuiltIn(CARRY_THE_ONE));
}

#[test]
fn the_chart_has_the_record_and_each_solution_that_passes() {
    let lists = r#"also_solved_by: [Armok("+><>")], brief:"#;
    let mut window = TestWindow::with("a.ron", &CHALLENGE.replace("brief:", lists));
    assert!(!window.solve("+").shows("Chart of"));
    window.click("Keep").solve("+><>").click("Keep improving").solve("+><><>");
    window
        .wait_to_see("record: 2 turns, size 2; author's: 4 turns, size 4; yours: 4 turns, size 4; this one: 6 turns, size 6");
    window.sees("(a goal is missed)");
}

#[test]
fn the_way_to_the_next_challenge_stays_in_sight_once_one_is_solved() {
    let mut window = TestWindow::built_in(campaign()[0]);
    assert!(!window.shows("Next ›"));
    window.solve("+>>>>>").click("Keep improving").fill("Program text", "+");
    assert_eq!(window.reopened().click("Next ›").document().name, "Rockfall");
}

#[test]
fn each_finale_ends_its_chapter_and_is_noticed() {
    let titles = ["Master of Armok!", "Master of crates!", "Master of the fortress!"];
    let mut window = TestWindow::on_gallery();
    for (chapter, title) in built_in_series().skip(2).zip(titles) {
        let Some(&Origin::BuiltIn(finale)) = chapter.origins.last() else { panic!() };
        window.solve_with_reference(finale).sees(title);
    }
}

#[test]
fn the_last_challenge_to_be_solved_is_noticed_whichever_it_is() {
    let mut window = TestWindow::on_gallery();
    for &path in &campaign()[2..] {
        let key = Progress::key(&Origin::BuiltIn(path).identity());
        window.get::<Store>().update(&key, |progress: &mut Progress| {
            progress.scoreboard.record(Language::Armok, "+", Some(Measures::default()))
        });
    }
    window.solve_with_reference(campaign()[1]).sees("Solved!");
    window.solve_with_reference(campaign()[0]).sees("All solved!");
    window.click("To the gallery").wait_to_see("Every challenge is solved!");
}

#[test]
fn next_leads_through_every_challenge_and_to_each_after_those_that_it_requires() {
    let first = Origin::BuiltIn(campaign()[0]);
    let mut passed: Vec<&str> = Vec::new();
    for origin in std::iter::successors(Some(first), |origin| next_challenge(origin, None)) {
        let Origin::BuiltIn(path) = origin else { panic!() };
        for name in Loader::new(Reach::OwnFolder).open_built_in(path).unwrap().requires() {
            assert!(passed.contains(&&*format!("challenges/{name}.ron")), "{path} needs {name}");
        }
        passed.push(path);
    }
    assert!(passed[..8].iter().any(|path| path.contains("terrain")));
    let mut all = campaign();
    all.sort_unstable();
    passed.sort_unstable();
    assert_eq!(passed, all);
}

#[test]
fn a_record_is_watched_after_one_warning_and_earns_nothing() {
    let lists = r#"also_solved_by: [Armok("+><> +")], brief:"#;
    let challenge = CHALLENGE.replace("version: 1", "version: 2").replace("brief:", lists);
    let mut window = TestWindow::with("a.ron", &challenge);
    assert!(!window.solve("+").shows("Watch "));
    let before = window.solve("+><><>").click("Keep improving").progress().scoreboard;
    let record = "Watch the record for turns, size, dwarves";
    assert_eq!(window.wait_to_see(record).click(record).click("Keep playing").program(), "+><><>");

    window.click(record).click("Watch it").wait_to_see("one of the author's solutions");
    let commented = format!("{} // mine", window.program());
    window.edit(|draft| draft.program.clone_from(&commented));
    window.chord(Modifiers::COMMAND, Key::Enter).wait().sees("one of the author's solutions");
    assert_eq!(window.progress().scoreboard, before);
    assert_eq!(window.click("Back to my own").program(), "+><><>");

    let mut window = window.reopened();
    window.wait_to_see("Watch solution 2").click("Turns against dwarves");
    window.sees("author's: 4 turns, dwarves 2");
    assert_eq!(window.click("Watch solution 2").program(), "+><> +");
    assert!(!window.shows("Name of the solution"));
    window.click("best 1").click("Load it into the editor");
    assert!(window.project().activity().is_own_solution());
    assert_eq!(window.program(), "+><><>");
}

#[test]
fn the_warning_takes_the_place_of_the_card_and_a_record_is_watched_on_the_chosen_case() {
    let cases = r#"cases: [(name: "first"), (name: "second")], challenge:"#;
    let mut window = TestWindow::with("a.ron", &CHALLENGE.replace("challenge:", cases));
    window.solve("+><>").click("Keep improving").click("second").solve("+><><>");
    let chosen = |window: &mut TestWindow| window.project().applied().case().unwrap().name.clone();
    let watch = |world: &mut World| {
        let project = world.resource::<Project>();
        let program = Some(Origin::Link("+>".into()));
        Spoiler(Request { program, ..project.request().for_own_solution() })
    };
    let spoiler = watch(window.sees("Keep improving").world());
    window.world().insert_resource(spoiler);
    assert!(!window.wait_to_see("Watch it").wait().shows("Keep improving"));
    assert_eq!(chosen(window.click("Watch it")), "second");
    assert_eq!(chosen(window.wait_to_see("Back to my own").click("Back to my own")), "second");
}
