//! The dialog that makes a pack of the user's own challenges.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::shelf::{Card, Shelf};
use crate::{
    game::{
        documents::{AskForFile, FilePurpose, copy, views},
        widgets::{self, AddPanels, fields, theme},
    },
    platform,
    scenario::{Audience, Finding, Pack, Scenario},
    source::{Diagnostic, Diagnostics, printable, sentence, shortened},
    workspace::{Judging, Notices},
};

pub(super) fn plugin(app: &mut App) {
    app.add_dialog::<PackDialog, _>(show);
}

#[derive(Resource)]
struct PackDialog {
    name: String,
    is_for_players: bool,
    choices: Vec<Choice>,
}

struct Choice {
    stem: String,
    scenario: Scenario,
    judging: Judging,
    /// What the players' copy would lack.
    loss: Option<Diagnostic>,
    is_wanted: bool,
}

/// The challenge on a card, with its file's stem, if that is a sound file of the user's.
fn challenge_on(card: &Card) -> Option<(String, &Scenario)> {
    let contents =
        card.loaded().filter(|contents| contents.tally.is_none() && !contents.has_errors)?;
    let stem = card.origin.as_ref()?.path()?.file_stem()?.to_string_lossy();
    contents.as_written.starter.as_ref().map(|_| (stem.into(), &contents.as_written))
}

/// Beside the heading of a shelf that has such challenges.
pub fn show_button(ui: &mut Ui, shelf: &Shelf, commands: &mut Commands) {
    let mut challenges = shelf.cards.iter().filter_map(challenge_on).peekable();
    let purpose = "Put your challenges into one file or one link, which opens as a shelf";
    if challenges.peek().is_none() || !widgets::button(ui, "Make a pack…", purpose) {
        return;
    }
    let choice = |(stem, scenario): (String, &Scenario)| Choice {
        stem,
        judging: Judging::begin(scenario, true),
        loss: scenario.loss_for_players(),
        scenario: scenario.clone(),
        is_wanted: true,
    };
    let mut choices = Vec::from_iter(challenges.map(choice));
    choices.sort_by(|a, b| a.stem.cmp(&b.stem));
    commands.insert_resource(PackDialog { name: "My pack".into(), is_for_players: false, choices });
}

impl PackDialog {
    fn pack(&self) -> Result<Pack, Diagnostics> {
        let wanted = self.choices.iter().filter(|choice| choice.is_wanted);
        let scenarios =
            Vec::from_iter(wanted.map(|choice| (choice.stem.clone(), choice.scenario.clone())));
        let audience = if self.is_for_players { Audience::Players } else { Audience::Judges };
        Ok(Pack::of(&self.name, &scenarios, audience)?.pack)
    }
}

#[derive(Clone, Copy)]
enum Answer {
    File,
    Link,
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut dialog: ResMut<PackDialog>,
    mut notices: ResMut<Notices>,
) -> bool {
    widgets::dialog(ui, "Make a pack", theme::PARCHMENT, 440.0, |ui| {
        let field = egui::TextEdit::singleline(&mut dialog.name).desired_width(f32::INFINITY);
        fields::scratch(ui, "Title", field);
        egui::ScrollArea::vertical().max_height(240.0).show(ui, |ui| {
            let is_for_players = dialog.is_for_players;
            dialog.choices.iter_mut().for_each(|choice| show_choice(ui, choice, is_for_players));
        });
        ui.separator();
        ui.checkbox(&mut dialog.is_for_players, "For players: no solutions, and no hidden cases");
        let all = [
            ("Save it…", Some(Answer::File)),
            ("Copy a link", Some(Answer::Link)),
            ("Cancel", None),
        ];
        let Some(answer) = widgets::answers(ui, all) else { return };
        let done = dialog.pack().and_then(|pack| {
            match answer {
                Answer::File => commands.trigger(AskForFile(FilePurpose::ExportPack {
                    name: pack.name,
                    text: pack.file.text().into(),
                })),
                Answer::Link => {
                    let address = pack.link().address(platform::site().as_deref())?;
                    copy(ui, &mut commands, address, "Copied the link.");
                }
            }
            Ok(())
        });
        done.unwrap_or_else(|problems| notices.warn(problems));
    })
}

fn show_choice(ui: &mut Ui, choice: &mut Choice, is_for_players: bool) {
    choice.judging.catch_up();
    ui.horizontal(|ui| {
        ui.checkbox(
            &mut choice.is_wanted,
            printable(&shortened(&choice.scenario.document.name, 40)),
        );
        if choice.judging.progress().is_some() {
            ui.weak("judging…");
        } else if choice.judging.verdicts.findings().iter().any(Finding::is_flaw) {
            ui.colored_label(theme::ORANGE, "not sound");
        }
    });
    if !choice.is_wanted {
        return;
    }
    ui.indent(&choice.stem, |ui| {
        choice
            .judging
            .verdicts
            .findings()
            .iter()
            .for_each(|finding| views::show_finding(ui, finding));
        if is_for_players && let Some(loss) = &choice.loss {
            widgets::prose(ui, &sentence(&format!("{}.", loss.message)), theme::ORANGE);
        }
    });
}
