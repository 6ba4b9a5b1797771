//! The program's editor, with the run's place and breakpoints marked in it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use super::{manual_play::Session, pad, preview::Preview};
use crate::{
    analysis::{Rewrite, Syntax, read_shorthand},
    debug::{Lookahead, Selection, Stop, Stops, Timeline},
    game::{
        playback::Debugger,
        widgets::{
            self, AddPanels, Area, Panel,
            code::{Code, Locks, Mark, Pointer, is_about},
            device, theme, typing,
        },
    },
    lang::Program,
    scene::{Sheet, outfit},
    sim::{CurrentRun, Halt, Place, RunView, Turn, TurnEvent},
    source::{Diagnostic, Source, Span, grouped},
    workspace::{Burst, Notices, Project, Settings},
};

/// The name of this panel.
pub const PROGRAM_PANEL: &str = "Program";
const MOST_DWARVES_MARKED: usize = 256;

pub(super) fn plugin(app: &mut App) {
    let area = |_| Some(Area::Side);
    app.init_resource::<Shading>();
    app.add_panel(Panel { name: PROGRAM_PANEL, area, rank: 20, scrolls: false }, show);
}

/// Whether the source is shaded by the turns spent on it.
#[derive(Resource, Default)]
pub struct Shading(pub bool);

/// What the view has last followed.
#[derive(Default, PartialEq)]
struct Followed {
    place: Option<Span>,
    turn: Turn,
    room: egui::Vec2,
}

/// Where the user has asked for a breakpoint to be set or cleared.
enum Target {
    Offset(usize),
    Line(Span),
}

fn show(
    InMut(ui): InMut<Ui>,
    mut debugger: Debugger,
    session: Option<Res<Session>>,
    mut preview: ResMut<Preview>,
    shading: Res<Shading>,
    settings: Res<Settings>,
    mut notices: ResMut<Notices>,
    mut followed: Local<Followed>,
) {
    let Debugger { commands, project, current, timeline, lookahead, selection, stops, .. } =
        &mut debugger;
    let run = current.view();
    let program = run.program();
    show_error_elsewhere(ui, project);
    let scenario = project.scenario().clone();
    let mut code =
        Code::new("Program text", Syntax::Program(program.language()), project.problems());
    code.locks = Locks::of(&scenario, project.mode());
    code.offers_cures = true;
    let is_current = project.draft().program == program.source().text();
    if is_current {
        code.breakpoints = stops.0.iter().filter_map(|stop| span_of(stop, program)).collect();
        if shading.0 {
            code.marks = shades(lookahead);
        }
        let red = theme::BLOOD;
        code.marks.extend(code.breakpoints.iter().map(|&span| Mark { span, background: red }));
        let doomed = session.iter().flat_map(|session| session.to_be_replaced());
        code.marks.extend(doomed.map(|&span| Mark { span, background: theme::STONE }));
        let [earlier, latest] = culprits(run, project, lookahead, timeline);
        code.pointers = [earlier, next_steps(run, selection), latest].concat();
        let written = session.as_ref().and_then(|session| session.last_written(program));
        let place = written.or(code.pointers.last().map(|pointer| pointer.span()));
        let now = Followed { place, turn: run.turn(), room: ui.available_size() };
        // A player starts with Sokolang's actions in view. Only a step takes it from his cursor.
        let is_due = match typing::is_focus_free(ui) {
            true => now != *followed && (now.turn > Turn::START || code.locks.is_some()),
            false => now.turn != followed.turn && now.turn > Turn::START,
        };
        code.scroll_to = place.filter(|_| is_due);
        *followed = now;
    }
    let mut text = project.draft().program.clone();
    if device::is_touch(ui) || pad::wants_keypad(&settings, project) {
        pad::show(ui, commands, project, &code, session.is_some());
    }
    let touched = code.show(ui, &mut text);
    if let Some(rewrite) = touched.rewrite {
        commands.queue(move |world: &mut World| apply_rewrite(world, rewrite));
    }
    preview.cursor = touched.cursor;
    if let Some(before) = &touched.before_count {
        // The digits leave the history, and the orders that they stand for are a step of their own.
        project.set_program(typing::burst(ui), before);
        project.set_program(Burst::next(), &text);
    } else if text != project.draft().program {
        project.set_program(typing::burst(ui), &text);
    }
    let at_cursor = touched.cursor.filter(|_| typing::is_pressed(ui, Key::F9));
    let offset = touched.right_clicked.or(at_cursor).map(Target::Offset);
    let Some(target) = offset.or(touched.line_clicked.map(Target::Line)) else { return };
    // A breakpoint is on an order of the run, so that has to be of this text.
    if is_current || project.catch_up(commands) {
        commands.run_system_cached_with(toggle_breakpoint, target);
    } else {
        notices.tell("The text has errors, so it can't take a breakpoint yet.");
    }
}

/// Changes the whole program, as one step to undo.
pub fn apply_rewrite(world: &mut World, rewrite: Rewrite) {
    let mut project = world.resource_mut::<Project>();
    let size = |project: &Project| Some(project.checked().scenario()?.program.size());
    let before = size(&project);
    match rewrite.apply(project.language(), &Source::new("", &project.draft().program)) {
        Ok(text) => project.set_program(Burst::next(), &text),
        Err(error) => {
            let error = Diagnostic::error(format!("the text stays as it is: {}", error.message));
            return world.resource_mut::<Notices>().warn(error);
        }
    }
    if let (Some(before), Some(after)) = (before, size(&project))
        && before != after
    {
        let (before, after) = (grouped(before), grouped(after));
        let news =
            format!("The numbers now count, so the program's size is {after}. It was {before}.");
        world.resource_mut::<Notices>().tell(news);
    } else if rewrite == Rewrite::UseShorthand {
        world.resource_mut::<Notices>().tell("The program is in shorthand now.");
    }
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

fn shades(lookahead: &Lookahead) -> Vec<Mark> {
    let most = (lookahead.costs.values().copied().max().unwrap_or(0) as f32).ln_1p();
    let shade = |(&span, &turns): (&Span, &u64)| {
        let background = theme::ORANGE.gamma_multiply(0.15 + 0.55 * (turns as f32).ln_1p() / most);
        Mark { span, background }
    };
    lookahead.costs.iter().map(shade).collect()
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

fn toggle_breakpoint(
    In(target): In<Target>,
    current: CurrentRun,
    mut stops: ResMut<Stops>,
    mut notices: ResMut<Notices>,
) {
    let program = current.view().program();
    let clicked = match target {
        Target::Line(line) => line.start(),
        Target::Offset(offset) => offset,
    };
    if read_shorthand(program.language(), program.source()).is_in_piece(clicked) {
        return notices.tell("A breakpoint goes where a piece is used, and not in its `def`.");
    }
    let line = match target {
        Target::Line(line) => line,
        Target::Offset(offset) => {
            return Stop::at_offset(program, offset)
                .into_iter()
                .for_each(|stop| stops.toggle(stop));
        }
    };
    let is_on_line = |stop: &Stop| {
        span_of(stop, program).is_some_and(|span| line.range().contains(&span.start()))
    };
    if stops.0.iter().any(is_on_line) {
        stops.0.retain(|stop| !is_on_line(stop));
    } else {
        stops.0.extend(Stop::at_offset(program, line.start()).filter(is_on_line));
    }
}
