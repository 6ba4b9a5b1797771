//! The output, as text or as codes, the input that has not been read, and what the case asks for.

use bevy::prelude::*;
use bevy_egui::egui::{self, Sense, Ui, WidgetType, text::CCursor};

use super::amend::{Amendment, Target};
use crate::{
    debug::Playback,
    game::{
        documents::{copy, views},
        playback::Debugger,
        widgets::{self, AddPanels, Area, Panel, device, theme},
    },
    sim::RunView,
    source::{counted, quoted, shortened},
};

const MOST_SHOWN: usize = 4000;

pub(super) fn plugin(app: &mut App) {
    let area = |_| Some(Area::BelowRight);
    app.add_panel(Panel { name: "Console", area, rank: 70, scrolls: true }, show);
}

fn show(InMut(ui): InMut<Ui>, mut debugger: Debugger, mut as_codes: Local<bool>) {
    let Debugger { commands, project, current, timeline, .. } = &mut debugger;
    show_streams(ui, commands, current.view(), &mut as_codes);
    if project.applied().case().is_some() || project.challenge().is_some() {
        widgets::section(ui, "The case");
        views::show_goals(
            ui,
            project,
            project.applied().case_or_implied(),
            current.view(),
            timeline,
        );
    }
}

fn show_streams(ui: &mut Ui, commands: &mut Commands, run: RunView, as_codes: &mut bool) {
    let output = run.output();
    let input = run.unread_input();
    ui.horizontal(|ui| {
        ui.colored_label(theme::GOLD, "Input left");
        if widgets::small_icon(ui, "Edit", "Edit the input", "") {
            commands.insert_resource(Amendment(Target::Input, input.to_owned()));
        }
        widgets::line(ui, widgets::runs(ui, [(quoted(&shortened(input, 200)), theme::TEXT)]));
    });
    ui.horizontal(|ui| {
        ui.colored_label(theme::GOLD, "Output");
        ui.selectable_value(as_codes, false, "Text");
        ui.selectable_value(as_codes, true, "Codes");
        if widgets::small_button(ui, "Copy").clicked() {
            copy(commands, output.to_owned(), "Copied the output.");
        }
    });
    if output.is_empty() {
        return widgets::hint(ui, "Nothing has been written yet.");
    }
    let skipped = output.ceil_char_boundary(output.len().saturating_sub(MOST_SHOWN));
    if skipped > 0 {
        widgets::hint(ui, &format!("After {} that are not shown:", counted(skipped, "byte")));
    }
    if let Some(offset) = show_output(ui, &output[skipped..], *as_codes) {
        commands.queue(Playback::GoToOutput(skipped + offset));
    }
}

/// Gives the offset of the character that was clicked.
fn show_output(ui: &mut Ui, output: &str, as_codes: bool) -> Option<usize> {
    // For each character that is shown, the offset of the one in the output that it stands for.
    let mut shown = String::new();
    let mut offsets = Vec::new();
    for (offset, character) in output.char_indices() {
        let piece = match character {
            _ if as_codes => format!("{} ", u32::from(character)),
            '\n' => "↵\n".into(),
            ' ' => " ".into(),
            _ => widgets::visible(character),
        };
        offsets.extend(piece.chars().map(|_| offset));
        shown += &piece;
    }
    let galley =
        ui.painter().layout(shown, theme::code_font(), theme::PARCHMENT, ui.available_width());
    let (rect, response) = ui.allocate_exact_size(galley.size(), Sense::CLICK);
    widgets::describe(&response, WidgetType::Label, galley.text());
    let pointed = response.hover_pos().or(response.interact_pointer_pos()).map(|pointer| {
        let cursor = galley.cursor_from_pos(pointer - rect.min - egui::vec2(4.0, 0.0));
        cursor.index.0.min(offsets.len() - 1)
    });
    for index in (0..offsets.len())
        .filter(|&index| pointed.is_some_and(|pointed| offsets[pointed] == offsets[index]))
    {
        let mut cell = galley.pos_from_cursor(CCursor::new(index)).translate(rect.min.to_vec2());
        cell.set_width(8.5);
        ui.painter().rect_filled(cell, 0, theme::STONE);
    }
    ui.painter().galley(rect.min, galley, theme::PARCHMENT);
    let response = response
        .on_hover_text_at_pointer(device::worded(ui, "Click to go to the turn that wrote this"));
    if response.clicked() { pointed.map(|index| offsets[index]) } else { None }
}
