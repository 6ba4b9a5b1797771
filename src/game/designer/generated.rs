//! The rows of a case's form for its input and its output, each of which may be listed or generated.

use bevy_egui::egui::Ui;

use crate::{
    game::widgets::{self, fields, theme},
    scenario::{Case, Oracle, SeedRange},
    source::{counted, quoted, shortened},
    terrain::Seed,
    workspace::Project,
};

const READY_PATTERNS: [(&str, &str); 4] = [
    ("a digit", "[0-9]"),
    ("a number", "0|[1-9][0-9]{0,2}"),
    ("a word", "[a-z]{1,8}"),
    ("a line", r"[ -~]{1,30}\n"),
];
/// Enough seeds to draw both the shortest and the longest input.
const USUAL_SEEDS: SeedRange = SeedRange { from: Seed(1), to: Seed(200) };
const SAMPLES: usize = 4;

pub fn show(ui: &mut Ui, project: &Project, case: &mut Case) {
    match &mut case.inputs {
        Some(pattern) => show_pattern(ui, pattern),
        None => fields::row(ui, "Input", |ui| fields::code(ui, &mut case.input)),
    }
    match &mut case.oracle {
        Some(oracle) => show_oracle(ui, project, oracle),
        None => fields::row(ui, "Output", |ui| {
            let label = if case.output.is_some() { "" } else { "Check it" };
            fields::optional(ui, label, &mut case.output, String::new())
                .map_or(ui.response(), |output| fields::code(ui, output))
        }),
    }
    if case.is_generated() {
        fields::column(ui, "Samples", |ui| show_samples(ui, project, case));
    }
    fields::group(ui, "Generate", |ui| show_switches(ui, project, case));
}

fn show_switches(ui: &mut Ui, project: &Project, case: &mut Case) {
    let first = || {
        let scenario = project.scenario();
        scenario.case_on(case, scenario.seeds(Some(case)).from)
    };
    let inputs = ui.checkbox(&mut case.inputs.is_some(), "the inputs");
    let output = ui.checkbox(&mut case.oracle.is_some(), "the output");
    if inputs.on_hover_text("Each seed picks an input that matches a pattern").clicked() {
        *case = match case.inputs {
            Some(_) => Case { inputs: None, input: first().input, ..case.clone() },
            None => with_pattern(case.clone()),
        };
    } else if output.on_hover_text("Expect what another program, the oracle, writes").clicked() {
        (case.oracle, case.output) = match case.oracle {
            Some(_) => (None, first().output),
            None => (Some(Oracle::Reference), None),
        };
    }
}

/// One output would not fit all the inputs, so an oracle takes its place.
fn with_pattern(case: Case) -> Case {
    Case {
        input: String::new(),
        inputs: Some(READY_PATTERNS[0].1.into()),
        oracle: case.oracle.clone().or(case.output.as_ref().map(|_| Oracle::Reference)),
        output: None,
        seed: None,
        seeds: case.seeds.or(Some(USUAL_SEEDS)),
        turns: None,
        ..case
    }
}

fn show_pattern(ui: &mut Ui, pattern: &mut String) {
    fields::row(ui, "Pattern", |ui| fields::code(ui, pattern));
    fields::group(ui, "", |ui| {
        for (name, ready) in READY_PATTERNS {
            if ui.selectable_label(pattern == ready, name).on_hover_text(ready).clicked() {
                *pattern = ready.into();
            }
        }
    });
}

fn show_oracle(ui: &mut Ui, project: &Project, oracle: &mut Oracle) {
    fields::group(ui, "Oracle", |ui| {
        let is_reference = *oracle == Oracle::Reference;
        ui.selectable_value(oracle, Oracle::Reference, "the scenario's program");
        if ui.selectable_label(!is_reference, "another").clicked() && is_reference {
            *oracle = Oracle::inline(project.language(), &project.draft().program);
        }
    });
    match oracle {
        Oracle::Reference => {}
        Oracle::File(path) => fields::row(ui, "Its file", |ui| fields::line(ui, path)),
        Oracle::Armok(text) | Oracle::Sokolang(text) => {
            fields::row(ui, "Its text", |ui| fields::code(ui, text))
        }
    }
}

/// The outputs appear as the judge works them out.
fn show_samples(ui: &mut Ui, project: &Project, case: &Case) {
    let Some(scenario) = project.checked().scenario() else {
        let error = project.problems().first_error();
        return error.into_iter().for_each(|error| widgets::problem(ui, error, false));
    };
    let seeds = scenario.seeds(Some(case));
    let shown = |text: &str| quoted(&shortened(text, 24));
    for seed in (seeds.from.0..=seeds.to.0).take(SAMPLES) {
        let sample = scenario.case_on(case, Seed(seed));
        let output = sample.output.as_deref().map_or("…".into(), shown);
        ui.label(widgets::runs(
            ui,
            [
                (shown(&sample.input), theme::TEXT),
                (" gives ".into(), theme::ASH),
                (output, theme::TEAL),
            ],
        ));
    }
    if let Some(count) = scenario.pattern_of(case).and_then(|pattern| pattern.text_count()) {
        let tried = if seeds.count() >= count { "all" } else { "some" };
        widgets::hint(
            ui,
            &format!("It has {}, and the seeds try {tried} of them.", counted(count, "input")),
        );
    }
}
