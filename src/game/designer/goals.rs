//! The forms for what a run has to meet: goals and limits.

use bevy_egui::egui::Ui;

use super::pointing::Pointing;
use crate::{
    game::widgets::{
        self,
        fields::{self, choice, number, numbers},
    },
    lang::{Language, WorkshopKind},
    scenario::{Amount, Goal, Limits, Measure},
    sim::{RunView, armok::Cause},
    terrain::Tile,
};

/// A goal of each kind, with the name that the menu has for it.
fn kinds(language: Language) -> Vec<(&'static str, Goal)> {
    let count = Amount::Exactly(1);
    let all = [
        ("Rocks on a tile", Goal::Rocks { x: 2, count }),
        ("A workshop", Goal::Workshop { kind: WorkshopKind::Trader, x: None }),
        ("An open tile", Goal::Open { x: 4 }),
        ("Deaths", Goal::Deaths { cause: Cause::Melancholy, count }),
        ("A dwarf on a tile", Goal::Dwarf { x: 3 }),
        ("Rocks carried", Goal::Carried { count }),
        ("A stack", Goal::Stack { name: '@', values: Vec::new() }),
        ("A crate on a tile", Goal::Crate { letter: 'A', x: 1, y: -1 }),
        ("The player on a tile", Goal::Player { x: 1, y: -1 }),
    ];
    all.into_iter().filter(|(_, goal)| goal.language() == language).collect()
}

/// The [`kinds`] of goal that can be about a tile.
pub fn about_a_tile(language: Language) -> impl Iterator<Item = (&'static str, Goal)> {
    kinds(language).into_iter().filter(|(_, goal)| can_have_tile(goal))
}

fn can_have_tile(goal: &Goal) -> bool {
    let mut moved = goal.clone();
    move_to(&mut moved, Tile::default());
    moved.tile().is_some()
}

fn move_to(goal: &mut Goal, tile: Tile) {
    match goal {
        Goal::Rocks { x, .. } | Goal::Open { x } | Goal::Dwarf { x } => *x = tile.x,
        Goal::Workshop { x, .. } => *x = Some(tile.x),
        Goal::Crate { x, y, .. } | Goal::Player { x, y } => {
            *x = tile.x;
            *y = tile.y;
        }
        Goal::Deaths { .. } | Goal::Carried { .. } | Goal::Stack { .. } => {}
    }
}

/// Makes a new goal be about `tile`, and about a crate that `run` has.
pub fn fit_to(goal: &mut Goal, tile: Tile, run: RunView) {
    move_to(goal, tile);
    if let Goal::Crate { letter, .. } = goal
        && let Some((_, first, _)) = run.yard().and_then(|yard| yard.crates().next())
    {
        *letter = first.as_char();
    }
}

pub fn show(ui: &mut Ui, goals: &mut Vec<Goal>, language: Language, pointing: &mut Pointing) {
    fields::column(ui, "Goals", |ui| {
        fields::list(ui, "goal", goals, |ui, goal| show_goal(ui, goal, pointing));
        widgets::menu(ui, "Add a goal", |ui| {
            let clicked =
                kinds(language).into_iter().filter(|(name, _)| ui.button(*name).clicked());
            goals.extend(clicked.map(|(_, goal)| goal));
        });
    });
}

fn show_goal(ui: &mut Ui, goal: &mut Goal, pointing: &mut Pointing) {
    show_fields(ui, goal);
    if can_have_tile(goal)
        && let Some(tile) = pointing.button(ui)
    {
        move_to(goal, tile);
    }
}

fn show_fields(ui: &mut Ui, goal: &mut Goal) {
    match goal {
        Goal::Rocks { x, count } => {
            number(ui, "rocks on tile ", x);
            amount(ui, count);
        }
        Goal::Workshop { kind, x } => {
            ui.label("built:");
            choice(ui, kind, WorkshopKind::ALL.iter().copied(), |kind| kind.name().into());
            if let Some(x) = fields::optional(ui, "on a given tile", x, 3) {
                number(ui, "", x);
            }
        }
        Goal::Open { x } => drop(number(ui, "open: tile ", x)),
        Goal::Deaths { cause, count } => {
            ui.label("deaths:");
            choice(ui, cause, Cause::ALL, |cause| cause.name().replace('_', " "));
            amount(ui, count);
        }
        Goal::Dwarf { x } => drop(number(ui, "a dwarf ends on tile ", x)),
        Goal::Carried { count } => {
            ui.label("rocks carried");
            amount(ui, count);
        }
        Goal::Stack { name, values } => {
            choice(ui, name, ['@'].into_iter().chain('a'..='z'), |name| format!("stack {name}"));
            let shown = Vec::from_iter(values.iter().map(i64::to_string)).join(", ");
            let (field, typed) = fields::parsed(ui, shown, numbers);
            field.on_hover_text("Numbers with commas between them, the top first");
            typed.into_iter().for_each(|typed| *values = typed);
        }
        Goal::Crate { letter, x, y } => {
            choice(ui, letter, ('A'..='Z').chain('a'..='z'), |letter| format!("crate {letter}"));
            number(ui, "x ", x);
            number(ui, "y ", y);
        }
        Goal::Player { x, y } => {
            number(ui, "the player at x ", x);
            number(ui, "y ", y);
        }
    }
}

fn amount(ui: &mut Ui, amount: &mut Amount) {
    let (Amount::Exactly(count) | Amount::AtLeast(count) | Amount::AtMost(count)) = *amount;
    let all = [Amount::Exactly(count), Amount::AtLeast(count), Amount::AtMost(count)];
    choice(ui, amount, all, |amount| {
        amount.to_string().trim_end_matches(|c: char| !c.is_alphabetic()).into()
    });
    let (Amount::Exactly(count) | Amount::AtLeast(count) | Amount::AtMost(count)) = amount;
    number(ui, "", count);
}

/// A row with a ceiling for each measure.
pub fn show_limits(ui: &mut Ui, label: &str, limits: &mut Limits, language: Language) {
    fields::group(ui, label, |ui| {
        // A file may have one that its language lacks, and the form hides nothing that it keeps.
        let is_shown = |&measure: &Measure| {
            Measure::of(language).contains(&measure) || limits.get(measure).is_some()
        };
        for measure in Vec::from_iter(Measure::ALL.into_iter().filter(is_shown)) {
            let usual = if measure == Measure::Dwarves { 1 } else { 100 };
            if let Some(most) = fields::optional(ui, measure.name(), limits.get_mut(measure), usual)
            {
                number(ui, "", most);
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_goal_that_a_file_can_have_is_in_the_menu_and_reads_back() {
        // serde lists the goals when it meets one that it does not know.
        let unknown = ron::from_str::<Goal>("Unknown").unwrap_err().code;
        let ron::Error::NoSuchEnumVariant { expected, .. } = unknown else { panic!("{unknown}") };
        let all = [Language::Armok, Language::Sokolang].map(kinds).concat();
        assert_eq!(all.len(), expected.len());
        for (_, goal) in all {
            assert_eq!(ron::from_str(&ron::to_string(&goal).unwrap()), Ok(goal.clone()));
            assert_eq!(serde_json::from_value::<Goal>(serde_json::json!(goal)).unwrap(), goal);
        }
    }
}
