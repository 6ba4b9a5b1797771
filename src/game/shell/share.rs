//! The dialog that copies a link to what is open.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    debug::Playback,
    game::{
        documents::copy,
        playback::Debugger,
        widgets::{self, AddPanels, theme},
    },
    platform,
    scenario::Link,
    sim::Turn,
    source::{Diagnostic, counted, shortened},
    workspace::{
        Project,
        sharing::{self, Moment},
    },
};

/// Some chat and mail programs cut a link that is longer.
const SAFE_LENGTH: usize = 2000;

pub(super) fn plugin(app: &mut App) {
    app.add_dialog::<Sharing, _>(show);
}

#[derive(Resource)]
struct Sharing {
    choices: Choices,
    /// The turn that the run is on, or why no link can lead there.
    moment: Result<Moment, &'static str>,
    /// `None` until it has been made from the choices, and copied.
    address: Option<Result<String, Diagnostic>>,
}

#[derive(Clone, Copy, PartialEq)]
struct Choices {
    with_solution: bool,
    at_moment: bool,
    is_embedded: bool,
}

/// Copies a link, and offers other links in its place.
pub(super) fn begin(debugger: Debugger) {
    let Debugger { mut commands, project, current, timeline, motion, .. } = debugger;
    let run = current.view();
    let moment = Moment::of(&project, run, &timeline);
    // Who has paused in the middle most likely wants to show that very turn.
    let at_moment = !motion.is_moving() && run.turn() > Turn::START && !timeline.is_over(run);
    let choices = Choices {
        with_solution: false,
        at_moment: at_moment && moment.is_ok(),
        is_embedded: false,
    };
    commands.insert_resource(Sharing { choices, moment, address: None });
    commands.queue(Playback::Pause);
}

impl Sharing {
    fn make_address(&self, project: &Project) -> Result<String, Diagnostic> {
        let moment = if self.choices.at_moment { self.moment.as_ref().ok() } else { None };
        let link = sharing::link(project, self.choices.with_solution, moment)?;
        Link { is_embedded: self.choices.is_embedded, ..link }.address(platform::site().as_deref())
    }

    /// Whether the link has the program that is running.
    fn has_program(&self, project: &Project) -> bool {
        self.choices.with_solution || !sharing::is_challenge(project)
    }

    fn show_choices(&mut self, ui: &mut Ui, project: &Project) {
        let before = self.choices;
        if sharing::is_challenge(project) {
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

    fn show_address(&self, ui: &mut Ui, address: &str) {
        theme::card().show(ui, |ui| {
            ui.set_width(ui.available_width());
            let start = egui::Label::new(widgets::code(shortened(address, 120), theme::TEAL));
            ui.add(start.truncate().show_tooltip_when_elided(false));
        });
        let length = counted(address.len(), "character");
        let warning =
            if address.len() > SAFE_LENGTH { ", which some chat programs cut short" } else { "" };
        let privacy = "It holds or names the scenario, so nothing is uploaded.";
        widgets::hint(ui, &format!("It has {length}{warning}. {privacy}"));
        if platform::site().is_none() {
            widgets::hint(
                ui,
                "It opens in any Cratefort window. Set `CRATEFORT_SITE` to have links lead to a site.",
            );
        }
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut sharing: ResMut<Sharing>,
    project: Res<Project>,
) -> bool {
    widgets::dialog(ui, "Share", theme::GOLD, 440.0, |ui| {
        sharing.show_choices(ui, &project);
        let mut is_to_copy = sharing.address.is_none();
        let address = sharing.address.take().unwrap_or_else(|| sharing.make_address(&project));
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
            is_to_copy |= ui.button("Copy the link").clicked();
            if is_to_copy {
                copy(&mut commands, address.clone(), "The link is copied.");
            }
            if sharing.choices.is_embedded
                && platform::site().is_some()
                && ui.button("Copy as HTML").clicked()
            {
                copy(&mut commands, iframe(address), "An iframe with the link is copied.");
            }
        });
        sharing.address = Some(address);
    })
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
