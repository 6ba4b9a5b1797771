//! The program's editor, with the run's place and breakpoints marked in it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use super::{
    manual_play::{self, Session},
    pad,
    preview::Preview,
};
use crate::{
    analysis::Syntax,
    debug::{Lookahead, Selection, Stop, Stops, Timeline},
    game::{
        documents::views,
        playback::Debugger,
        widgets::{
            self, AddPanels, Panel, Purpose, Slot,
            code::{Code, Locks, Mark, Pointer, Touched, is_about},
            device, theme, typing,
        },
    },
    lang::Program,
    scene::{Sheet, outfit},
    sim::{Halt, Place, RunView, Turn, TurnEvent},
    source::{Diagnostic, Span, grouped},
    workspace::{Burst, Control, Mode, Project, Settings, Store, View},
};

const MOST_DWARVES_MARKED: usize = 256;

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| Some(purpose.area_for_program());
    app.init_resource::<Shading>();
    app.add_panel(Panel { name: "Program", area, rank: 20, scrolls: false }, show);
    app.add_to_slot(Slot::PlayBar, show_hand_button);
}

/// Whether the source is shaded by the turns spent on it.
#[derive(Resource, Default)]
pub struct Shading(pub bool);

fn show(
    InMut(ui): InMut<Ui>,
    mut debugger: Debugger,
    session: Option<Res<Session>>,
    mut preview: ResMut<Preview>,
    shading: Res<Shading>,
    mut settings: ResMut<Settings>,
    store: Res<Store>,
    mut shown: Local<(Option<Span>, egui::Vec2)>,
) {
    let mut has_pad = pad::is_shown(ui, &settings, &debugger.project);
    // A small screen has these in its play bar and on the pad.
    if !device::is_small_screen(ui) {
        ui.horizontal_wrapped(|ui| {
            show_buttons(ui, &mut debugger);
            if !device::is_touch(ui) && ui.toggle_value(&mut has_pad, "Keypad").changed() {
                settings.change(&store, |settings| settings.keypad = Some(has_pad));
            }
            ui.weak(size_of(&debugger.project));
        });
    } else {
        show_size(ui, &debugger.project);
    }
    let Debugger { commands, project, current, timeline, lookahead, selection, stops, .. } =
        &mut debugger;
    let run = current.view();
    let program = run.program();
    show_error_elsewhere(ui, project);
    let scenario = project.scenario().clone();
    let mut code =
        Code::new("Program text", Syntax::Program(program.language()), project.problems());
    if let (Mode::Solve, Some(challenge), Some(Program::Sokolang(starter))) =
        (project.mode(), &scenario.document.challenge, &scenario.starter)
    {
        code.locks = Some(Locks { editable: challenge.editable_zones(), starter: &starter.source });
    }
    let is_current = project.draft().program == program.source().text();
    if is_current {
        code.breakpoints = stops.0.iter().filter_map(|stop| span_of(stop, program)).collect();
        if shading.0 {
            code.marks = shades(run, lookahead);
        }
        let red = theme::BLOOD;
        code.marks.extend(code.breakpoints.iter().map(|&span| Mark { span, background: red }));
        let doomed = session.iter().flat_map(|session| session.to_be_replaced());
        code.marks.extend(doomed.map(|&span| Mark { span, background: theme::STONE }));
        let [earlier, latest] = culprits(run, project, lookahead, timeline);
        code.pointers = [earlier, next_steps(run, selection), latest].concat();
        // The view follows the run, but never while somebody is typing.
        let next = code.pointers.last().map(|pointer| pointer.span());
        // A player starts with Sokolang's actions in view.
        let is_followed = run.turn() > Turn::START || code.locks.is_some();
        let view = (next, ui.available_size());
        let has_moved = std::mem::replace(&mut *shown, view) != view && is_followed;
        if has_moved && typing::is_focus_free(ui) {
            code.scroll_to = next;
        }
    }
    let mut text = project.draft().program.clone();
    if has_pad || device::is_small_screen(ui) {
        pad::show(ui, commands, project, &code, session.is_some());
    }
    let touched = code.show(ui, &mut text);
    preview.cursor = touched.cursor;
    if let Some(before) = &touched.before_count {
        // The digits leave the history, and the orders that they stand for are a step of their own.
        project.set_program(typing::burst(ui), before);
        project.set_program(Burst::next(), &text);
    } else if text != project.draft().program {
        project.set_program(typing::burst(ui), &text);
    }
    if is_current {
        toggle_breakpoints(ui, &touched, program, stops);
    }
}

fn show_buttons(ui: &mut Ui, debugger: &mut Debugger) {
    let Debugger { commands, project, current, .. } = debugger;
    let name = if project.mode() == Mode::Solve { "Run" } else { "Apply" };
    let is_urgent = !project.is_applied()
        || (project.mode() == Mode::Solve && current.view().turn() == Turn::START);
    let button = if is_urgent { widgets::primary(name) } else { egui::Button::new(name) };
    let button = ui
        .add_enabled(project.problems().errors() == 0, button)
        .on_disabled_hover_text("Mend the errors first");
    let purpose = device::worded(ui, "Restart with this text, and play  (Ctrl+Enter)");
    if button.on_hover_text(purpose).clicked() {
        commands.queue(Control::Run);
    }
    views::show_undo_buttons(ui, project, commands);
    if !project.activity().is_sokoban_level() {
        manual_play::show_button(ui, egui::Button::new("Play by hand"), debugger);
    }
    let run = debugger.current.view();
    if manual_play::is_sokoban(run) {
        manual_play::sokoban::show_copy_button(ui, &mut debugger.commands, run);
    }
}

fn show_hand_button(InMut(ui): InMut<Ui>, mut debugger: Debugger) {
    let activity = debugger.project.activity();
    if !activity.is_sokoban_level() && activity.view() == View::Panels {
        let button = widgets::square(ui, egui::RichText::new("By\nhand").size(12.5));
        manual_play::show_button(ui, button, &mut debugger);
    }
}

fn size_of(project: &Project) -> String {
    format!("size\u{a0}{}", grouped(project.checked().size()))
}

/// Shows the program's size in a slim row of its own.
fn show_size(ui: &mut Ui, project: &Project) {
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.with_layout(egui::Layout::top_down(egui::Align::Max), |ui| {
        ui.label(egui::RichText::new(size_of(project)).small().weak())
    });
}

fn show_error_elsewhere(ui: &mut Ui, project: &Project) {
    let elsewhere = |error: &&Diagnostic| !is_about(error, &project.draft().program);
    let error = project.problems().first_error().filter(elsewhere);
    ui.vertical(|ui| {
        error.map(|error| {
            widgets::prose(ui, &format!("Outside this text: {}", error.message), theme::RED)
        })
    });
}

fn shades(run: RunView, lookahead: &Lookahead) -> Vec<Mark> {
    let most = (lookahead.costs.iter().copied().max().unwrap_or(0) as f32).ln_1p();
    let shade = |(instruction, &turns): (u32, &u64)| {
        let background = theme::ORANGE.gamma_multiply(0.15 + 0.55 * (turns as f32).ln_1p() / most);
        let span = run.program().span_of(instruction)?;
        (turns > 0).then_some(Mark { span, background })
    };
    (0..).zip(&lookahead.costs).take(1 << 17).filter_map(shade).collect()
}

/// The orders that have killed a dwarf or written a wrong character: those that the view need not
/// follow, and those that it should, since they have just done so or the run is over.
fn culprits(
    run: RunView,
    project: &Project,
    lookahead: &Lookahead,
    timeline: &Timeline,
) -> [Vec<Pointer>; 2] {
    let mut marks = [Vec::new(), Vec::new()];
    let Some(incidents) = lookahead.incidents(timeline) else { return marks };
    let is_wanted = |event: &TurnEvent| {
        let death = incidents.deaths.iter().find(|(death, _)| death == event);
        death.is_some_and(|&(_, cause)| {
            project.scenario().asks_for(project.applied().case_or_implied(), cause)
        })
    };
    for event in incidents.events_by(run.turn()).filter(|event| !is_wanted(event)) {
        let is_latest = event.turn == run.turn() || timeline.is_over(run);
        let span = event.instruction.and_then(|instruction| run.program().span_of(instruction));
        marks[usize::from(is_latest)].extend(span.map(Pointer::Culprit));
    }
    marks
}

/// What each dwarf, or the player, does next. The one to follow comes last.
fn next_steps(run: RunView, selection: &Selection) -> Vec<Pointer> {
    if let Some(error) = run.halt().and_then(Halt::diagnostic)
        && is_about(error, run.program().source().text())
        && let Some((_, span)) = &error.place
    {
        return vec![Pointer::Culprit(*span)];
    }
    let place = |instruction: Option<u32>| run.program().span_of(instruction?);
    let cave = match run.place() {
        Place::Cave(cave) => cave,
        Place::Yard(yard) => {
            let next = yard.next_action().map(|(instruction, _)| instruction);
            return Vec::from_iter(place(next).map(|span| Pointer::Next(span, theme::GOLD)));
        }
    };
    let first: Vec<_> = cave.living().take(MOST_DWARVES_MARKED).collect();
    let dwarves =
        first.into_iter().rev().chain(selection.actor.and_then(|actor| cave.dwarf(actor)));
    let colour = |id| theme::colour(Sheet::get().outfit_colour(outfit(id)));
    dwarves
        .filter_map(|dwarf| Some(Pointer::Next(place(dwarf.next_instruction())?, colour(dwarf.id))))
        .collect()
}

/// The order or action that `stop` is a breakpoint on.
fn span_of(stop: &Stop, program: &Program) -> Option<Span> {
    if let Stop::Instruction(instruction) = *stop { program.span_of(instruction) } else { None }
}

fn toggle_breakpoints(ui: &Ui, touched: &Touched, program: &Program, stops: &mut Stops) {
    let at_cursor = if typing::is_pressed(ui, Key::F9) { touched.cursor } else { None };
    if let Some(stop) =
        touched.right_clicked.or(at_cursor).and_then(|offset| Stop::at_offset(program, offset))
    {
        stops.toggle(stop);
    }
    let Some(line) = touched.line_clicked else { return };
    let is_on_line = |stop: &Stop| {
        span_of(stop, program).is_some_and(|span| line.range().contains(&span.start()))
    };
    if stops.0.iter().any(is_on_line) {
        stops.0.retain(|stop| !is_on_line(stop));
    } else {
        stops.0.extend(Stop::at_offset(program, line.start()).filter(is_on_line));
    }
}
