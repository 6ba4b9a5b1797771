//! The dialog in which a paused run is edited: orders, routines, stacks and the input.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Modifiers, Ui};

use crate::{
    debug::Playback,
    game::widgets::{
        self, AddPanels, device, fields, theme,
        typing::{self, FieldKind},
    },
    lang::{armok::Order, sokolang::StackName},
    sim::{CurrentRun, Edit, SpawnOrder, armok},
};

const LARGEST_TEXT: usize = 64 << 10;

pub(super) fn plugin(app: &mut App) {
    app.add_dialog::<Amendment, _>(show);
}

/// The part of the run that is being edited.
#[derive(Clone, Copy)]
pub enum Target {
    Orders(SpawnOrder),
    Routine(usize),
    NewRoutine { with_dwarf: bool },
    Stack(StackName),
    Input,
}

/// The edit that the dialog is open for, with the text typed so far.
#[derive(Resource)]
pub struct Amendment(pub Target, pub String);

/// Orders as they are written, to be edited.
pub fn orders_text<'a>(orders: impl IntoIterator<Item = &'a Order>) -> String {
    orders.into_iter().take(LARGEST_TEXT).map(|order| order.symbol()).collect()
}

impl Target {
    fn title(self) -> (String, &'static str) {
        const ORDERS: &str = "Orders are `>` `<` `m` `d` `w`.";
        match self {
            Self::Orders(_) => ("His remaining orders".into(), ORDERS),
            Self::Routine(number) => {
                (format!("Routine {number}"), "Calls that are under way keep the old orders.")
            }
            Self::NewRoutine { with_dwarf: true } => ("A new dwarf".into(), ORDERS),
            Self::NewRoutine { with_dwarf: false } => ("A new routine".into(), ORDERS),
            Self::Stack(name) => {
                (format!("Stack {name}"), "Numbers with commas between them, the top first.")
            }
            Self::Input => ("The unread input".into(), "What has been read stays read."),
        }
    }

    fn edit(self, text: &str) -> Result<Edit, String> {
        let orders = || {
            let order = |symbol| {
                Order::from_char(symbol).ok_or_else(|| format!("`{symbol}` is not an order"))
            };
            text.chars()
                .filter(|symbol| !symbol.is_whitespace())
                .map(order)
                .collect::<Result<_, _>>()
        };
        Ok(match self {
            Self::Orders(dwarf) => Edit::Armok(armok::Edit::Orders { dwarf, orders: orders()? }),
            Self::Routine(number) => {
                Edit::Armok(armok::Edit::Routine { number, orders: orders()? })
            }
            Self::NewRoutine { with_dwarf } => {
                Edit::Armok(armok::Edit::AddRoutine { orders: orders()?, with_dwarf })
            }
            Self::Stack(name) => Edit::Stack(name, fields::numbers(text)?),
            Self::Input => Edit::Input(text.into()),
        })
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    mut amendment: ResMut<Amendment>,
    mut commands: Commands,
    current: CurrentRun,
) -> bool {
    let Amendment(target, text) = &mut *amendment;
    let run = current.view();
    commands.queue(Playback::Pause);
    let (title, hint) = target.title();
    widgets::dialog(ui, &title, theme::PARCHMENT, 460.0, |ui| {
        let effect = format!("This changes the run from turn {}, and not the program.", run.turn());
        widgets::hint(ui, &format!("{hint} {effect}"));
        let is_submitted = ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Enter));
        let edit = match text.len() {
            _ if !run.is_editable() => Err("the run has ended in an error; step back first".into()),
            LARGEST_TEXT.. => Err("this is too long to be edited here".into()),
            _ => {
                let field = egui::TextEdit::multiline(text)
                    .font(theme::code_font())
                    .desired_width(f32::INFINITY);
                egui::ScrollArea::vertical().max_height(240.0).show(ui, |ui| {
                    let field = typing::declare(ui.add(field), FieldKind::Multiline);
                    ui.ctx().accesskit_node_builder(field.id, |node| node.set_label("New value"));
                    if typing::is_focus_free(ui) {
                        field.request_focus();
                    }
                });
                target.edit(text)
            }
        };
        if let Err(cause) = &edit {
            widgets::prose(ui, cause, theme::RED);
        }
        ui.horizontal(|ui| {
            let is_clicked = ui
                .add_enabled(edit.is_ok(), widgets::primary("Change the run"))
                .on_hover_text(device::worded(ui, "Change this run  (Ctrl+Enter)"))
                .clicked();
            if let Ok(edit) = edit
                && (is_clicked || is_submitted)
            {
                commands.queue(Playback::Edit(edit));
                ui.close();
            }
            if ui.button("Cancel").clicked() {
                ui.close();
            }
        });
    })
}
