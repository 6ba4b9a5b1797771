//! The program's editor, with the run's place and breakpoints marked in it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use super::hand::Hand;
use crate::{
    game::{
        project::{Mode, Project},
        run::{Run, Scout, Stop},
        ui::{
            Syntax,
            code::{Code, Mark, Touched},
            theme, widgets,
        },
    },
    lang::Language,
    scene::{Sheet, outfit},
    sim::{Halt, Turn},
    source::Span,
};

const MOST_DWARVES_MARKED: usize = 256;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Shading>();
}

/// Whether the source is shaded by the turns spent on it.
#[derive(Resource, Default)]
pub struct Shading(pub bool);

pub fn show(
    InMut(ui): InMut<Ui>,
    mut project: ResMut<Project>,
    mut run: ResMut<Run>,
    mut hand: ResMut<Hand>,
    (scout, shading): (Res<Scout>, Res<Shading>),
    mut shown: Local<Option<Span>>,
) {
    show_toolbar(ui, &mut project, &mut run, &mut hand);
    let (project, program) = (&mut *project, run.simulation().program().clone());
    let mut code =
        Code::new("Program text", Syntax::Program(program.language()), &project.problems);
    let is_current = project.draft.program == program.source().text();
    if is_current {
        let breakpoint = |stop: &Stop| {
            if let Stop::Source(origin) = *stop { program.span_of(origin) } else { None }
        };
        code.breakpoints = run.stops.iter().filter_map(breakpoint).collect();
        if shading.0 {
            code.marks = shades(&run, &scout);
        }
        let red = theme::BLOOD;
        code.marks.extend(code.breakpoints.iter().map(|&span| Mark { span, background: red }));
        code.cursors = next_steps(&run);
        // The view follows the run, but never while somebody is typing.
        let next = code.cursors.last().map(|&(span, _)| span);
        let has_moved = std::mem::replace(&mut *shown, next) != next && run.turn() > Turn::START;
        code.scroll_to =
            next.filter(|_| has_moved && ui.memory(|memory| memory.focused().is_none()));
    }
    let touched = code.show(ui, &mut project.draft.program);
    if is_current {
        toggle_breakpoints(ui, &touched, &mut run);
    }
}

fn show_toolbar(ui: &mut Ui, project: &mut Project, run: &mut Run, hand: &mut Hand) {
    ui.horizontal_wrapped(|ui| {
        let name = if project.mode == Mode::Solve { "Run" } else { "Apply" };
        let is_urgent =
            !project.is_applied() || (project.mode == Mode::Solve && run.turn() == Turn::START);
        let button = if is_urgent { widgets::primary(name) } else { egui::Button::new(name) };
        let button = ui
            .add_enabled(project.problems.errors() == 0, button)
            .on_disabled_hover_text("Mend the errors first");
        if button
            .on_hover_text(widgets::shortcut(ui, "Restart with this text, and play  (Ctrl+Enter)"))
            .clicked()
            && project.apply(run)
        {
            run.play();
        }
        show_undo_buttons(ui, project);
        if project.language() == Language::Sokolang {
            hand.show_button(ui, project, run);
        }
        ui.weak(format!("size {}", project.scenario().program.size()));
    });
    let elsewhere = |error: &&crate::source::Diagnostic| {
        !crate::game::ui::code::is_about(error, &project.draft.program)
    };
    let error = project.problems.first_error().filter(elsewhere);
    ui.vertical(|ui| {
        error.map(|error| {
            widgets::prose(ui, &format!("Outside this text: {}", error.message), theme::RED)
        })
    });
}

pub fn show_undo_buttons(ui: &mut Ui, project: &mut Project) {
    if ui.add_enabled(project.can_undo(), egui::Button::new("Undo")).clicked() {
        project.undo();
    }
    if ui.add_enabled(project.can_redo(), egui::Button::new("Redo")).clicked() {
        project.redo();
    }
}

fn shades(run: &Run, scout: &Scout) -> Vec<Mark> {
    let most = (scout.costs.iter().copied().max().unwrap_or(0) as f32).ln_1p();
    let shade = |(origin, &turns): (u32, &u64)| {
        let background = theme::ORANGE.gamma_multiply(0.15 + 0.55 * (turns as f32).ln_1p() / most);
        let span = run.simulation().program().span_of(origin).filter(|_| turns > 0)?;
        Some(Mark { span, background })
    };
    (0..).zip(&scout.costs).take(1 << 17).filter_map(shade).collect()
}

/// What each dwarf, or the player, does next. The one to follow comes last.
fn next_steps(run: &Run) -> Vec<(Span, egui::Color32)> {
    let simulation = run.simulation();
    if let Some((_, span)) = simulation
        .halt()
        .and_then(Halt::diagnostic)
        .and_then(|error| error.place.as_ref())
        .filter(|(source, _)| source.text() == simulation.program().source().text())
    {
        return vec![(*span, theme::RED)];
    }
    let place = |origin: Option<u32>| simulation.program().span_of(origin?);
    let Some(cave) = simulation.armok() else {
        let next =
            simulation.sokolang().and_then(|yard| yard.next_action()).map(|(origin, _)| origin);
        return Vec::from_iter(place(next).map(|span| (span, theme::GOLD)));
    };
    let dwarves = cave
        .living()
        .into_iter()
        .take(MOST_DWARVES_MARKED)
        .rev()
        .chain(run.selected.and_then(|order| cave.dwarf(order)));
    let colour = |id| theme::colour(Sheet::get().outfit_colour(outfit(id)));
    dwarves.filter_map(|dwarf| Some((place(dwarf.next_origin())?, colour(dwarf.id)))).collect()
}

fn toggle_breakpoints(ui: &Ui, touched: &Touched, run: &mut Run) {
    let program = run.simulation().program().clone();
    let at_cursor = touched.cursor.filter(|_| ui.input(|input| input.key_pressed(Key::F9)));
    if let Some(stop) =
        touched.right_clicked.or(at_cursor).and_then(|offset| Stop::at_offset(&program, offset))
    {
        run.toggle_stop(stop);
    }
    let Some(line) = touched.line_clicked else { return };
    let is_on_line = |stop: &Stop| matches!(*stop, Stop::Source(origin) if program.span_of(origin).is_some_and(|span| line.range().contains(&span.start())));
    if run.stops.iter().any(is_on_line) {
        run.stops.retain(|stop| !is_on_line(stop));
    } else {
        run.stops.extend(Stop::at_offset(&program, line.start()).filter(is_on_line));
    }
}
