//! The box in which a text is typed, for the dwarves to write.

use bevy_egui::egui::{self, Key, Ui};

use crate::{
    game::{
        project::Subject,
        widgets::{
            self, art, theme,
            typing::{self, FieldKind},
        },
    },
    lang::{Language, say::say},
    scenario::{Case, Document, ProgramText, tidy},
    sim::Turn,
    source::{Diagnostic, sentence, shortened},
};

const USUAL_TEXT: &str = "Hello World!";

/// What has been typed and chosen.
pub struct SayBox {
    text: String,
    language: Language,
    refusal: Option<Diagnostic>,
}

impl Default for SayBox {
    fn default() -> Self {
        Self { text: String::new(), language: Language::Armok, refusal: None }
    }
}

impl SayBox {
    /// Gives the scenario to play, once the user has asked for it.
    pub fn show(&mut self, ui: &mut Ui) -> Option<Subject> {
        art::heading(ui, "Say something", theme::GOLD);
        let is_asked = ui.horizontal(|ui| self.show_field(ui)).inner;
        ui.horizontal_wrapped(|ui| {
            ui.weak("A program writes it, with");
            ui.selectable_value(&mut self.language, Language::Armok, "dwarves");
            ui.selectable_value(&mut self.language, Language::Sokolang, "crates");
        });
        if let Some(refusal) = &self.refusal {
            widgets::prose(ui, &format!("{}.", sentence(&refusal.message)), theme::RED);
        }
        let text = if self.text.is_empty() { USUAL_TEXT } else { &self.text };
        let scenario = is_asked.then(|| scenario_that_says(text, self.language))?;
        self.refusal = scenario.as_ref().err().cloned();
        scenario.ok()
    }

    fn show_field(&mut self, ui: &mut Ui) -> bool {
        let field = egui::TextEdit::singleline(&mut self.text)
            .hint_text(egui::RichText::new(USUAL_TEXT).monospace().size(17.0));
        let field = field.font(egui::FontId::monospace(17.0)).margin(egui::vec2(8.0, 6.0));
        let field = ui.add(field.desired_width(ui.available_width() - 78.0));
        let field = typing::declare(field, FieldKind::Scratch);
        ui.ctx().accesskit_node_builder(field.id, |node| node.set_label("Text to say"));
        self.refusal.take_if(|_| field.changed());
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        ui.add_sized([72.0, 32.0], egui::Button::new("Say it")).clicked() || is_entered
    }
}

fn scenario_that_says(text: &str, language: Language) -> Result<Subject, Diagnostic> {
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
    Ok(Subject::Link(tidy(&document).into()))
}
