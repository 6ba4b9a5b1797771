//! The forms for what a run has to meet: goals and limits.

use bevy_egui::egui::Ui;

use super::pointing::Pointing;
use crate::{
    game::widgets::{
        self,
        fields::{self, choice, number, numbers},
    },
    lang::{Language, WorkshopKind},
    scenario::{Goal, Limits, Measure},
    sim::{
        RunView,
        armok::{self, Amount, Cause},
        sokolang,
    },
    terrain::Tile,
};

/// A goal of each kind, with the name that the menu has for it.
fn kinds(language: Language) -> Vec<(&'static str, Goal)> {
    let count = Amount::Exactly(1);
    let of_armok = [
        ("Rocks on a tile", armok::Goal::Rocks { x: 2, count }),
        ("A workshop", armok::Goal::Workshop { kind: WorkshopKind::Trader, x: None }),
        ("An open tile", armok::Goal::Open { x: 4 }),
        ("Deaths", armok::Goal::Deaths { cause: Cause::Melancholy, count }),
        ("A dwarf on a tile", armok::Goal::Dwarf { x: 3 }),
        ("Rocks carried", armok::Goal::Carried { count }),
    ];
    let of_sokolang = [
        ("A stack", sokolang::Goal::Stack { name: '@', values: Vec::new() }),
        ("A crate on a tile", sokolang::Goal::Crate { letter: 'A', x: 1, y: -1 }),
        ("The player on a tile", sokolang::Goal::Player { x: 1, y: -1 }),
    ];
    match language {
        Language::Armok => of_armok.map(|(name, goal)| (name, Goal::Armok(goal))).into(),
        Language::Sokolang => of_sokolang.map(|(name, goal)| (name, Goal::Sokolang(goal))).into(),
    }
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
        Goal::Armok(
            armok::Goal::Rocks { x, .. } | armok::Goal::Open { x } | armok::Goal::Dwarf { x },
        ) => {
            *x = tile.x;
        }
        Goal::Armok(armok::Goal::Workshop { x, .. }) => *x = Some(tile.x),
        Goal::Sokolang(sokolang::Goal::Crate { x, y, .. } | sokolang::Goal::Player { x, y }) => {
            *x = tile.x;
            *y = tile.y;
        }
        Goal::Armok(armok::Goal::Deaths { .. } | armok::Goal::Carried { .. })
        | Goal::Sokolang(sokolang::Goal::Stack { .. }) => {}
    }
}

/// Makes a new goal be about `tile`, and about a crate that `run` has.
pub fn fit_to(goal: &mut Goal, tile: Tile, run: RunView) {
    move_to(goal, tile);
    if let Goal::Sokolang(sokolang::Goal::Crate { letter, .. }) = goal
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
    match goal {
        Goal::Armok(goal) => show_armok_goal(ui, goal),
        Goal::Sokolang(goal) => show_sokolang_goal(ui, goal),
    }
    if can_have_tile(goal)
        && let Some(tile) = pointing.button(ui)
    {
        move_to(goal, tile);
    }
}

fn show_armok_goal(ui: &mut Ui, goal: &mut armok::Goal) {
    use armok::Goal;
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
    }
}

fn show_sokolang_goal(ui: &mut Ui, goal: &mut sokolang::Goal) {
    use sokolang::Goal;

    match goal {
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
        for (language, names) in
            [(Language::Armok, armok::Goal::NAMES), (Language::Sokolang, sokolang::Goal::NAMES)]
        {
            assert_eq!(kinds(language).len(), names.len());
            for (_, goal) in kinds(language) {
                assert_eq!(ron::from_str(&ron::to_string(&goal).unwrap()), Ok(goal.clone()));
                assert_eq!(serde_json::from_value::<Goal>(serde_json::json!(goal)).unwrap(), goal);
            }
        }
    }
}
