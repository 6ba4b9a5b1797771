//! The form for what makes a scenario a challenge.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{goals, par_offer};
use crate::{
    analysis::Syntax,
    game::{
        documents::views,
        widgets::{self, AddPanels, Area, Panel, Purpose, code::Code, fields, typing},
    },
    lang::{
        Language,
        shorthand::Expansion,
        sokolang::{Zone, Zones},
    },
    scenario::{Challenge, ProgramText, built_in_scenarios},
    source::Source,
    workspace::{Draft, Mode, Project},
};

pub const BRIEF_PANEL: &str = "Brief";
const STARTER_HEIGHT: f32 = 170.0;

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::Side);
    app.add_panel(Panel { name: BRIEF_PANEL, area, rank: 42, scrolls: true }, show);
}

fn show(InMut(ui): InMut<Ui>, mut project: ResMut<Project>) {
    project.edit(typing::burst(ui), |project, draft| show_form(ui, project, draft));
    views::show_problems(ui, &project);
}

fn show_form(ui: &mut Ui, project: &Project, draft: &mut Draft) {
    let language = project.language();
    let Some(challenge) = &mut draft.document.challenge else {
        widgets::hint(
            ui,
            "In a challenge, the program is the reference solution. The player gets a brief and a starter, and is judged on the cases.",
        );
        if ui.add(widgets::primary("Make this a challenge")).clicked() {
            make_challenge(draft, language);
        }
        return;
    };
    fields::row(ui, "Brief", |ui| fields::lines(ui, &mut challenge.brief, 4));
    fields::column(ui, "Hints", |ui| texts(ui, "hint", &mut challenge.hints));
    goals::show_limits(ui, "Par", &mut challenge.par, language);
    fields::group(ui, "", |ui| par_offer::show_button(ui, project, &mut challenge.par));
    if language == Language::Sokolang {
        fields::group(ui, "Editable", |ui| editable_zones(ui, challenge));
    }
    fields::column(ui, "Best after", |ui| texts(ui, "file name", &mut challenge.requires));
    fields::row(ui, "", |ui| {
        widgets::menu(ui, "Add one of the campaign", |ui| {
            show_campaign(ui, &mut challenge.requires)
        })
    });
    widgets::hint(ui, "The challenges to try first, by their files' names without `.ron`.");
    fields::column(ui, "Also right", |ui| {
        programs(ui, "further solution", &mut challenge.also_solved_by, language, &draft.program)
    });
    fields::column(ui, "Wrong", |ui| {
        programs(ui, "wrong solution", &mut challenge.not_solved_by, language, &draft.starter)
    });
    widgets::section(ui, "Starter");
    ui.allocate_ui(egui::vec2(ui.available_width(), STARTER_HEIGHT), |ui| {
        Code::new("Starter text", Syntax::Program(language), project.problems())
            .show(ui, &mut draft.starter);
    });
    ui.horizontal_wrapped(|ui| {
        if language == Language::Sokolang
            && widgets::button(ui, "Copy the map and stacks", "From the program")
        {
            draft.starter = starter_for(language, &draft.program);
        }
        if ui.button("No longer a challenge").clicked() {
            draft.document.challenge = None;
        }
    });
}

fn show_campaign(ui: &mut Ui, requires: &mut Vec<String>) {
    let paths = built_in_scenarios().into_iter();
    let names = paths.filter_map(|path| path.strip_prefix("challenges/")?.strip_suffix(".ron"));
    requires.extend(names.filter(|name| ui.button(*name).clicked()).map(String::from));
}

pub fn make_challenge(draft: &mut Draft, language: Language) {
    draft.starter = starter_for(language, &draft.program);
    let brief = draft.document.description.clone();
    let starter = ProgramText::inline(language, "");
    draft.document.challenge = Some(Challenge::new(brief, starter));
    // Other solutions take other turns.
    draft.document.cases.iter_mut().for_each(|case| case.turns = None);
}

/// The program with what the player has to write taken out.
fn starter_for(language: Language, program: &str) -> String {
    // The reference's definitions would give its solution away.
    let spelled = Expansion::of(language, &Source::new("", program));
    let program = spelled.as_ref().map_or(program, |spelled| &spelled.text);
    match Zones::split(&Source::new("", program)) {
        Ok(zones) if language == Language::Sokolang => {
            // With no action at all, the run would stall before its first turn.
            let fixed = &program[..zones.span(Zone::Actions).start()];
            format!("{fixed}// Your actions go here. This one only waits.\nw\n")
        }
        _ => "// Your orders go after the plus.\n+\n".into(),
    }
}

fn texts(ui: &mut Ui, noun: &str, items: &mut Vec<String>) {
    let mut last = None;
    let just_added = ui.id().with(noun);
    fields::list(ui, noun, items, |ui, text| last = Some(fields::lines(ui, text, 1)));
    if let Some(field) = last
        && ui.data_mut(|data| data.remove_temp::<bool>(just_added)).is_some()
    {
        field.request_focus();
    }
    if ui.button(format!("Add a {noun}")).clicked() {
        items.push(String::new());
        ui.data_mut(|data| data.insert_temp(just_added, true));
    }
}

/// A new one starts as a copy of `usual`.
fn programs(
    ui: &mut Ui,
    noun: &str,
    items: &mut Vec<ProgramText>,
    language: Language,
    usual: &str,
) {
    fields::list(ui, noun, items, |ui, program| match program {
        ProgramText::File(path) => _ = fields::line(ui, path),
        ProgramText::Armok(text) | ProgramText::Sokolang(text) => _ = fields::code(ui, text),
    });
    if ui.button(format!("Add a {noun}")).clicked() {
        items.push(ProgramText::inline(language, usual));
    }
}

fn editable_zones(ui: &mut Ui, challenge: &mut Challenge) {
    for zone in Zone::ALL {
        let zones = challenge.editable_zones();
        if ui.checkbox(&mut zones.contains(&zone), zone.name()).clicked() {
            let is_editable = |other: &Zone| zones.contains(other) != (*other == zone);
            challenge.editable = Some(Zone::ALL.into_iter().filter(is_editable).collect());
        }
    }
}
