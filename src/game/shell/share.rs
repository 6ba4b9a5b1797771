//! The dialog that copies a link to what is open.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::{
        lifecycle::Opened,
        playback::{Motion, Playback, Timeline},
        project::Project,
        widgets::{self, AddPanels, Slot, art, theme},
    },
    platform,
    sim::{CurrentRun, Turn},
    source::{Diagnostic, counted, shortened},
};

/// Some chat and mail programs cut a link that is longer.
const SAFE_LENGTH: usize = 2000;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Dialog>().add_observer(begin).add_to_slot(Slot::Dialogs, show);
    app.add_observer(|_: On<Opened>, mut dialog: ResMut<Dialog>| dialog.0 = None);
}

/// Copies a link, and offers other links in its place.
#[derive(Event)]
pub(super) struct Share;

#[derive(Resource, Default)]
struct Dialog(Option<Sharing>);

struct Sharing {
    choices: Choices,
    /// The turn that the run is on, or why no link can lead there.
    moment: Result<Moment, &'static str>,
    /// `None` until it has been made from the choices, and copied.
    address: Option<Result<String, Diagnostic>>,
    news: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
struct Choices {
    with_solution: bool,
    at_moment: bool,
    is_embedded: bool,
}

struct Moment {
    turn: Turn,
    typed_input: String,
}

fn begin(
    _: On<Share>,
    mut commands: Commands,
    project: Res<Project>,
    current: CurrentRun,
    timeline: Res<Timeline>,
    motion: Res<Motion>,
    mut dialog: ResMut<Dialog>,
) {
    let run = current.view();
    let moment = match timeline.typed_input() {
        _ if !project.is_applied() => Err("The run is of an older text. Run this one first."),
        Some(typed_input) => Ok(Moment { turn: run.turn(), typed_input }),
        None => Err("This run has been edited, and a link holds no edits."),
    };
    // Who has paused in the middle most likely wants to show that very turn.
    let at_moment = !motion.is_moving() && run.turn() > Turn::START && !timeline.is_over(run);
    let choices = Choices {
        with_solution: false,
        at_moment: at_moment && moment.is_ok(),
        is_embedded: false,
    };
    dialog.0 = Some(Sharing { choices, moment, address: None, news: "" });
    commands.queue(Playback::Pause);
}

impl Sharing {
    fn make_address(&self, project: &mut Project) -> Result<String, Diagnostic> {
        let mut link = project.link(self.choices.with_solution)?;
        link.is_embedded = self.choices.is_embedded;
        if let Ok(Moment { turn, typed_input }) = &self.moment
            && self.choices.at_moment
            && self.has_program(project)
        {
            link.turn = Some(*turn);
            link.input = link.input.or((!typed_input.is_empty()).then(|| typed_input.clone()));
        }
        link.address(platform::site().as_deref())
    }

    /// Whether the link has the program that is running.
    fn has_program(&self, project: &Project) -> bool {
        self.choices.with_solution || !project.is_shared_as_challenge()
    }

    fn show_choices(&mut self, ui: &mut Ui, project: &Project) {
        let before = self.choices;
        if project.is_shared_as_challenge() {
            ui.checkbox(&mut self.choices.with_solution, "With the solution in the editor");
        }
        let moment = match &self.moment {
            _ if !self.has_program(project) => Err("A turn goes with a solution."),
            Ok(moment) => Ok(format!("Paused on turn {}", moment.turn)),
            Err(reason) => Err(*reason),
        };
        match moment {
            Ok(name) => ui.checkbox(&mut self.choices.at_moment, name),
            Err(reason) => ui
                .add_enabled(false, egui::Checkbox::new(&mut false, "Paused on this turn"))
                .on_disabled_hover_text(reason),
        };
        ui.checkbox(&mut self.choices.is_embedded, "Only the world and the play bar");
        self.address.take_if(|_| self.choices != before);
    }

    fn show_address(&mut self, ui: &mut Ui, address: &str) {
        theme::card().show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.add(
                egui::Label::new(widgets::code(shortened(address, 120), theme::TEAL))
                    .truncate()
                    .show_tooltip_when_elided(false),
            );
        });
        ui.colored_label(theme::GREEN, self.news);
        let length = counted(address.len(), "character");
        let warning =
            if address.len() > SAFE_LENGTH { ", which some chat programs cut short" } else { "" };
        widgets::hint(
            ui,
            &format!(
                "It has {length}{warning}. The scenario is inside it, so nothing is uploaded."
            ),
        );
        if platform::site().is_none() {
            widgets::hint(
                ui,
                "It opens in any Cratefort window. Set `CRATEFORT_SITE` to have links lead to a site.",
            );
        }
    }
}

fn show(InMut(ui): InMut<Ui>, mut dialog: ResMut<Dialog>, mut project: ResMut<Project>) {
    let Some(sharing) = &mut dialog.0 else { return };
    let modal = egui::Modal::new("share".into()).frame(theme::dialog()).show(ui.ctx(), |ui| {
        widgets::set_dialog_width(ui, 440.0);
        art::heading(ui, "Share", theme::GOLD);
        sharing.show_choices(ui, &project);
        let mut is_to_copy = sharing.address.is_none();
        let address = sharing.address.take().unwrap_or_else(|| sharing.make_address(&mut project));
        match &address {
            Ok(address) => sharing.show_address(ui, address),
            Err(error) => widgets::problem(ui, error, false),
        }
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| {
            if ui.add(widgets::primary("Done")).clicked() {
                ui.close();
            }
            let Ok(address) = &address else { return };
            is_to_copy |= ui.button("Copy again").clicked();
            if is_to_copy {
                ui.ctx().copy_text(address.clone());
                sharing.news = "✔ The link is copied.";
            }
            if sharing.choices.is_embedded
                && platform::site().is_some()
                && ui.button("Copy as HTML").clicked()
            {
                ui.ctx().copy_text(iframe(address));
                sharing.news = "✔ An iframe with the link is copied.";
            }
        });
        sharing.address = Some(address);
    });
    dialog.0.take_if(|_| modal.should_close());
}

fn iframe(address: &str) -> String {
    let address = address.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;");
    format!(
        r#"<iframe src="{address}" title="Cratefort" width="720" height="420" loading="lazy" style="border: 0; max-width: 100%"></iframe>"#
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_address_stays_inside_its_attribute() {
        let html = super::iframe(r#"https://example.org/"><b>#v1.0wYA&embed"#);
        assert!(
            html.starts_with(
                r#"<iframe src="https://example.org/&quot;>&lt;b>#v1.0wYA&amp;embed" "#
            )
        );
    }
}
