//! The form for a list of goals.

use bevy_egui::egui::{self, Ui};

use super::fields::{self, number};
use crate::{
    game::{panels::amend::numbers, ui::theme},
    lang::{Language, Workshop},
    scenario::{Amount, Goal},
    sim::armok::Cause,
};

fn kinds(language: Language) -> Vec<(&'static str, Goal)> {
    let count = Amount::Exactly(1);
    let all = [
        ("Rocks on a tile", Goal::Rocks { x: 2, count }),
        ("A workshop", Goal::Workshop { kind: Workshop::Trader, x: None }),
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

pub fn show(ui: &mut Ui, goals: &mut Vec<Goal>, language: Language) {
    fields::row(ui, "Goals", |ui| {
        let list = ui.vertical(|ui| {
            fields::list(ui, "goal", goals, show_goal);
            ui.menu_button("Add a goal", |ui| {
                goals.extend(
                    kinds(language)
                        .into_iter()
                        .filter(|(name, _)| ui.button(*name).clicked())
                        .map(|(_, goal)| goal),
                );
            });
        });
        list.response
    });
}

fn show_goal(ui: &mut Ui, goal: &mut Goal) {
    match goal {
        Goal::Rocks { x, count } => {
            number(ui, "rocks on tile ", x);
            amount(ui, count);
        }
        Goal::Workshop { kind, x } => {
            ui.label("built:");
            choice(ui, kind, Workshop::ALL, |kind| kind.name().into());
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
            stack(ui, values);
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

pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    all: impl IntoIterator<Item = T>,
    name: impl Fn(T) -> String,
) {
    egui::ComboBox::from_id_salt(ui.next_auto_id()).width(0.0).selected_text(name(*value)).show_ui(
        ui,
        |ui| {
            for option in all {
                ui.selectable_value(value, option, name(option));
            }
        },
    );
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

/// While the field has the focus it keeps what is typed, though that may not be numbers yet.
fn stack(ui: &mut Ui, values: &mut Vec<i64>) {
    let id = ui.next_auto_id().with("values");
    let typed = ui
        .data(|data| data.get_temp::<String>(id))
        .filter(|_| ui.memory(|memory| memory.has_focus(id)));
    let mut text =
        typed.unwrap_or_else(|| Vec::from_iter(values.iter().map(i64::to_string)).join(", "));
    let colour = if numbers(&text).is_ok() { theme::TEXT } else { theme::RED };
    ui.add(
        egui::TextEdit::singleline(&mut text)
            .id(id)
            .text_color(colour)
            .hint_text("top first")
            .desired_width(160.0),
    );
    if let Ok(parsed) = numbers(&text) {
        *values = parsed;
    }
    ui.data_mut(|data| data.insert_temp(id, text));
}
