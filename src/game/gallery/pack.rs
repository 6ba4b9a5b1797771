//! The dialog that makes a pack of the user's own challenges.

use std::{collections::HashSet, path::Path};

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{
    card::{Card, file_label},
    shelf::Shelf,
};
use crate::{
    game::{
        documents::{AskForFile, FilePurpose, copy, views},
        widgets::{self, AddPanels, fields, theme},
    },
    platform,
    scenario::{Audience, Finding, Pack, Scenario},
    source::{Diagnostic, Diagnostics, Reach, counted, in_quotes, printable, sentence, shortened},
    workspace::{Judging, Notices, Origin, Store, sharing},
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

/// One of the user's challenges.
struct Choice {
    stem: String,
    file: String,
    is_wanted: bool,
    saved: Version,
    unsaved: Option<Version>,
    takes_unsaved: bool,
    /// Whether it has unsaved changes that can't go into a pack.
    has_broken_changes: bool,
}

struct Version {
    scenario: Scenario,
    judging: Judging,
}

impl Version {
    fn of(scenario: Scenario) -> Self {
        Self { judging: Judging::begin(&scenario, true), scenario }
    }
}

impl Choice {
    fn version(&self) -> &Version {
        if self.takes_unsaved { self.unsaved.as_ref().unwrap_or(&self.saved) } else { &self.saved }
    }

    fn title(&self) -> &str {
        &self.version().scenario.document.name
    }
}

/// The challenge on a card, with its file, if that is a sound file of the user's.
fn challenge_on(card: &Card) -> Option<(&Origin, &Scenario)> {
    let contents =
        card.loaded().filter(|contents| contents.tally.is_none() && !contents.has_errors)?;
    let origin = card.origin.as_ref().filter(|origin| origin.path().is_some())?;
    contents.as_written.starter.as_ref().map(|_| (origin, &contents.as_written))
}

/// Beside the heading of a shelf that has such challenges, once all of them are known.
pub fn show_button(
    ui: &mut Ui,
    shelf: &Shelf,
    commands: &mut Commands,
    store: &Store,
    reach: Reach,
) {
    let mut challenges = shelf.cards.iter().filter_map(challenge_on).peekable();
    let is_offered = challenges.peek().is_some() && !shelf.cards.iter().any(Card::is_loading);
    let purpose = "Put your challenges into one file or one link, which opens as a shelf";
    if !is_offered || !widgets::button(ui, "Make a pack…", purpose) {
        return;
    }
    let choice = |(origin, saved): (&Origin, &Scenario)| {
        let unsaved = sharing::unsaved_version(origin, store, reach);
        let stem = origin.path().and_then(Path::file_stem).unwrap_or_default();
        Choice {
            stem: stem.to_string_lossy().into(),
            file: origin.path().map(file_label).unwrap_or_default(),
            is_wanted: true,
            saved: Version::of(saved.clone()),
            has_broken_changes: unsaved.as_ref().is_some_and(Result::is_err),
            unsaved: unsaved.and_then(Result::ok).map(Version::of),
            takes_unsaved: true,
        }
    };
    let mut choices = Vec::from_iter(challenges.map(choice));
    choices.sort_by(|a, b| a.stem.cmp(&b.stem));
    commands.insert_resource(PackDialog { name: "My pack".into(), is_for_players: false, choices });
}

impl PackDialog {
    fn wanted(&self) -> impl Iterator<Item = &Choice> {
        self.choices.iter().filter(|choice| choice.is_wanted)
    }

    fn pack(&self) -> Result<Pack, Diagnostics> {
        let member = |choice: &Choice| (choice.stem.clone(), choice.version().scenario.clone());
        let scenarios = Vec::from_iter(self.wanted().map(member));
        if scenarios.is_empty() {
            return Err(Diagnostic::error("no challenge is ticked, so there is no pack").into());
        }
        let audience = if self.is_for_players { Audience::Players } else { Audience::Judges };
        Ok(Pack::of(&self.name, &scenarios, audience)?.pack)
    }

    /// A title that two of the ticked challenges have.
    fn shared_title(&self) -> Option<&str> {
        let mut seen = HashSet::new();
        self.wanted().map(Choice::title).find(|&title| !seen.insert(title))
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
            for (index, choice) in dialog.choices.iter_mut().enumerate() {
                ui.push_id(index, |ui| show_choice(ui, choice, is_for_players));
            }
        });
        if let Some(title) = dialog.shared_title() {
            let news =
                format!("Two are called {}, so players can't tell them apart.", in_quotes(title));
            ui.colored_label(theme::ORANGE, widgets::legible(&news));
        }
        let with_changes =
            dialog.wanted().filter(|choice| choice.unsaved.is_some() && choice.takes_unsaved);
        if let count @ 1.. = with_changes.count() {
            widgets::hint(
                ui,
                &format!("The pack takes the unsaved changes of {}.", counted(count, "challenge")),
            );
        }
        widgets::hint(ui, "A challenge is listed once it has been saved with no error.");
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
                    copy(&mut commands, address, "Copied the link.");
                }
            }
            Ok(())
        });
        done.unwrap_or_else(|problems| notices.warn(problems));
    })
}

fn show_choice(ui: &mut Ui, choice: &mut Choice, is_for_players: bool) {
    choice
        .unsaved
        .iter_mut()
        .chain([&mut choice.saved])
        .for_each(|version| version.judging.catch_up());
    ui.horizontal(|ui| {
        let title = printable(&shortened(choice.title(), 40));
        ui.checkbox(&mut choice.is_wanted, title);
        let judging = &choice.version().judging;
        if judging.progress().is_some() {
            ui.weak("judging…");
        } else if judging.verdicts.findings().iter().any(Finding::is_flaw) {
            ui.colored_label(theme::ORANGE, "not sound");
        }
        widgets::line(ui, egui::RichText::new(printable(&choice.file)).small().weak());
    });
    if !choice.is_wanted {
        return;
    }
    // With no line at its side, an empty one leaves no mark.
    ui.visuals_mut().indent_has_left_vline = false;
    ui.indent("details", |ui| {
        if choice.unsaved.is_some() {
            ui.checkbox(&mut choice.takes_unsaved, "With its unsaved changes");
        } else if choice.has_broken_changes {
            let news = "Its unsaved changes have an error, so the pack gets the saved version.";
            widgets::prose(ui, news, theme::ORANGE);
        }
        let Version { scenario, judging } = choice.version();
        judging.verdicts.findings().iter().for_each(|finding| views::show_finding(ui, finding));
        if is_for_players && let Some(loss) = scenario.loss_for_players() {
            widgets::prose(ui, &sentence(&format!("{}.", loss.message)), theme::ORANGE);
        }
    });
}
