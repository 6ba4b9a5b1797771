//! The box in which a text is typed, for the dwarves to write.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Ui};

use crate::{
    game::widgets::{self, art, fields, theme, typing},
    lang::{Language, say::say},
    scenario::{Case, Document, ProgramText, tidy},
    scene::is_drawable,
    sim::Turn,
    source::{Diagnostic, counted, sentence, shortened},
    workspace::{Origin, Settings, Store},
};

const USUAL_TEXT: &str = "Hello World!";
/// More than can be said, so that a text that is too long is refused and not cut.
const LONGEST_KEPT: usize = 10_000;

/// The text is among the settings, so that it is still there after a restart.
#[derive(SystemParam)]
pub struct SayBox<'w, 's> {
    settings: ResMut<'w, Settings>,
    store: Res<'w, Store>,
    is_for_crates: Local<'s, bool>,
    refusal: Local<'s, Option<Diagnostic>>,
}

impl SayBox<'_, '_> {
    /// Gives the scenario to play, once the user has asked for it.
    pub fn show(&mut self, ui: &mut Ui) -> Option<Origin> {
        art::heading(ui, "Say something", theme::GOLD);
        let is_asked = ui.horizontal(|ui| self.show_field(ui)).inner;
        ui.horizontal_wrapped(|ui| {
            ui.weak("A program writes it, with");
            ui.selectable_value(&mut *self.is_for_crates, false, "dwarves");
            ui.selectable_value(&mut *self.is_for_crates, true, "crates");
        });
        if let Some(refusal) = &*self.refusal {
            widgets::prose(ui, &format!("{}.", sentence(&refusal.message)), theme::RED);
        }
        warn_of_codes(ui, &self.settings.text_to_say);
        let text =
            Some(&*self.settings.text_to_say).filter(|text| !text.is_empty()).unwrap_or(USUAL_TEXT);
        let language = if *self.is_for_crates { Language::Sokolang } else { Language::Armok };
        let scenario = is_asked.then(|| scenario_that_says(text, language))?;
        *self.refusal = scenario.as_ref().err().cloned();
        scenario.ok()
    }

    fn show_field(&mut self, ui: &mut Ui) -> bool {
        let mut text = self.settings.text_to_say.clone();
        let field = egui::TextEdit::singleline(&mut text)
            .char_limit(LONGEST_KEPT)
            .hint_text(egui::RichText::new(USUAL_TEXT).monospace().size(17.0));
        let field = field.font(egui::FontId::monospace(17.0)).margin(egui::vec2(8.0, 6.0));
        let field =
            fields::scratch(ui, "Text to say", field.desired_width(ui.available_width() - 78.0));
        if field.changed() {
            *self.refusal = None;
            self.settings.change(&self.store, |settings| settings.text_to_say = text);
        }
        let is_entered = typing::is_entered(&field);
        ui.add_sized([72.0, 32.0], egui::Button::new("Say it")).clicked() || is_entered
    }
}

fn warn_of_codes(ui: &mut Ui, text: &str) {
    let mut lacking = text.chars().filter(|&character| !is_drawable(character));
    let Some(first) = lacking.next() else { return };
    let warning = format!(
        "The fonts lack {} of this text. Each is written all the same, but is shown as its code, like `{}`.",
        counted(lacking.count() + 1, "character"),
        first.escape_unicode()
    );
    widgets::prose(ui, &warning, theme::ORANGE);
}

fn scenario_that_says(text: &str, language: Language) -> Result<Origin, Diagnostic> {
    let saying = say(text, language)?;
    let name = if text.trim().is_empty() { "Silence".into() } else { shortened(text.trim(), 40) };
    let mut document = Document::new(&name, ProgramText::inline(language, &saying.program));
    let mut case = Case {
        output: Some(text.to_owned()),
        turns: Some(Turn(saying.turns)),
        ..Case::named("says it")
    };
    case.max_turns = case.turns.filter(|&turns| turns > case.turn_limit());
    document.cases.push(case);
    Ok(Origin::Link(tidy(&document).into()))
}
