//! A small chart of turns against size or dwarves: the player's solutions, the author's, and par.

use bevy::prelude::Commands;
use bevy_egui::egui::{
    self, Align2, Color32, FontId, Painter, Pos2, Rangef, Rect, Sense, Shape, Ui, WidgetType, pos2,
    vec2,
};

use super::records;
use crate::{
    game::widgets::{self, theme},
    scenario::{Limits, Measure, Measures, Standing},
    source::{counted, grouped},
    workspace::Project,
};

const SIZE: egui::Vec2 = vec2(420.0, 150.0);
/// For the numbers beside the axes, and the legend above.
const MARGIN: egui::Margin = egui::Margin { left: 50, right: 4, top: 20, bottom: 18 };
const MARK_RADIUS: f32 = 4.0;
/// A click this near to the mark of an author's solution opens that.
const REACH: f32 = 16.0;

/// What a mark on the chart stands for.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    /// One of the author's solutions that holds no record.
    Authors,
    Record,
    Kept,
    Latest,
}

impl Mark {
    fn name(self) -> &'static str {
        match self {
            Self::Authors => "author's",
            Self::Record => "record",
            Self::Kept => "yours",
            Self::Latest => "this one",
        }
    }

    /// Each has its own shape, and the player's leave a record in sight that they match.
    fn paint(self, painter: &Painter, at: Pos2) {
        let radius = MARK_RADIUS;
        let diamond = |colour| {
            let corners = [vec2(0.0, -1.0), vec2(1.0, 0.0), vec2(0.0, 1.0), vec2(-1.0, 0.0)];
            let corners = corners.map(|corner| at + corner * radius * 1.9);
            painter.add(Shape::convex_polygon(corners.into(), colour, egui::Stroke::NONE))
        };
        match self {
            Self::Authors => diamond(theme::ASH),
            Self::Record => diamond(theme::GOLD),
            Self::Kept => painter.circle(at, radius - 1.0, theme::SHADOW, (1.5, theme::BLUE)),
            Self::Latest => painter.circle(at, radius, theme::TEXT, (1.0, theme::VOID)),
        };
    }
}

/// Scores can be a hundred times apart, so equal steps along it are equal ratios.
struct Axis {
    least: u64,
    most: u64,
    /// From the low end to the high one.
    on_screen: Rangef,
}

impl Axis {
    fn over(scores: impl Iterator<Item = u64> + Clone, on_screen: Rangef) -> Self {
        let least = scores.clone().min().unwrap_or(1);
        Self { least, most: scores.max().unwrap_or(1), on_screen }
    }

    fn place(&self, score: u64) -> f32 {
        let [least, most, score] =
            [self.least, self.most, score].map(|score| (score.max(1) as f32).ln());
        let share = if most > least { (score - least) / (most - least) } else { 0.5 };
        egui::lerp(self.on_screen, 0.12 + 0.76 * share)
    }

    /// Its two ends, and par where that is clear of them.
    fn numbers(&self, par: Option<u64>, room: f32) -> impl Iterator<Item = (f32, String)> {
        let is_clear = move |par: &u64| {
            [self.least, self.most]
                .iter()
                .all(|&end| (self.place(end) - self.place(*par)).abs() > room)
        };
        let ends = [Some(self.least), Some(self.most).filter(|&most| most > self.least)];
        let scores = ends.into_iter().chain([par.filter(is_clear)]).flatten();
        scores.map(|score| (self.place(score), grouped(score)))
    }
}

/// Shows nothing until the player has a solution that passes.
pub fn show(ui: &mut Ui, commands: &mut Commands, project: &Project, par: Limits) {
    let marks = marks_of(project);
    if !marks.iter().any(|(mark, _)| matches!(mark, Mark::Kept | Mark::Latest)) {
        return;
    }
    let measure = choose_measure(ui, &marks);
    let size = vec2(SIZE.x.min(ui.available_width()), SIZE.y);
    let (response, painter) = ui.allocate_painter(size, Sense::CLICK);
    let plot = response.rect - MARGIN;
    let axis = |measure, on_screen| {
        let scores = marks.iter().map(move |(_, scores)| scores.get(measure));
        Axis::over(scores.chain(par.get(measure)), on_screen)
    };
    let (across, up) = (axis(measure, plot.x_range()), axis(Measure::Turns, plot.y_range().flip()));
    let place = |scores: Measures| pos2(across.place(scores.get(measure)), up.place(scores.turns));

    painter.rect_filled(plot, 3, theme::SHADOW);
    paint_par(
        &painter,
        plot,
        par.get(measure).map(|par| across.place(par)),
        par.turns.map(|par| up.place(par)),
    );
    for (x, number) in across.numbers(par.get(measure), 36.0) {
        write(&painter, pos2(x, plot.bottom() + 2.0), Align2::CENTER_TOP, &number, theme::TEXT);
    }
    for (y, number) in up.numbers(par.turns, 13.0) {
        write(&painter, pos2(plot.left() - 4.0, y), Align2::RIGHT_CENTER, &number, theme::TEXT);
    }
    write(&painter, plot.left_top() - vec2(4.0, 10.0), Align2::RIGHT_CENTER, "turns", theme::ASH);
    let corner = plot.left_bottom() + vec2(-4.0, 2.0);
    write(&painter, corner, Align2::RIGHT_TOP, measure.name(), theme::ASH);
    for &(mark, scores) in &marks {
        mark.paint(&painter, place(scores));
    }
    paint_legend(&painter, plot, &marks);

    let words = Vec::from_iter(marks.iter().map(|(mark, scores)| {
        let (turns, other) = (counted(scores.turns, "turn"), grouped(scores.get(measure)));
        format!("{}: {turns}, {} {other}", mark.name(), measure.name())
    }));
    let description = format!("Chart of turns against {}; {}", measure.name(), words.join("; "));
    widgets::describe(&response, WidgetType::Image, description);

    let pointed_at = response.interact_pointer_pos().or(response.hover_pos()).and_then(|pointer| {
        let distance = |scores| place(scores).distance(pointer);
        let near = records::to_watch(project).iter().filter(|it| distance(it.scores) <= REACH);
        near.min_by(|a, b| distance(a.scores).total_cmp(&distance(b.scores)))
    });
    let Some(solution) = pointed_at else { return drop(response.on_hover_text(words.join("\n"))) };
    let scores = records::in_words(solution.scores, project.language());
    let response = response.on_hover_cursor(egui::CursorIcon::PointingHand);
    if response.on_hover_text(format!("Click to watch the author's solution: {scores}")).clicked() {
        records::watch(commands, project, solution);
    }
}

/// What the turns are set against. There is a choice only where the solutions differ in dwarves.
fn choose_measure(ui: &mut Ui, marks: &[(Mark, Measures)]) -> Measure {
    if marks.windows(2).all(|pair| pair[0].1.dwarves == pair[1].1.dwarves) {
        return Measure::Size;
    }
    let id = egui::Id::new("chart of dwarves");
    let mut has_dwarves = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    ui.checkbox(&mut has_dwarves, "Turns against dwarves");
    ui.data_mut(|data| data.insert_temp(id, has_dwarves));
    if has_dwarves { Measure::Dwarves } else { Measure::Size }
}

/// In the order in which they are painted.
fn marks_of(project: &Project) -> Vec<(Mark, Measures)> {
    let Some(solving) = project.activity().solving() else { return Vec::new() };
    let all = solving.standings().of_author();
    let authors = all.iter().enumerate().map(|(index, solution)| {
        let is_record = records::records_of(all, index, project.language()).next().is_some();
        (if is_record { Mark::Record } else { Mark::Authors }, solution.scores)
    });
    let latest = project.verdicts().scores();
    let kept = solving.progress().programs();
    let kept =
        kept.filter_map(|program| solving.standings().of(program).and_then(Standing::scores));
    let kept = kept.filter(|&scores| Some(scores) != latest);

    let all = authors.chain(kept.map(|scores| (Mark::Kept, scores)));
    let mut marks = Vec::new();
    for mark in all.chain(latest.map(|scores| (Mark::Latest, scores))) {
        if !marks.contains(&mark) {
            marks.push(mark);
        }
    }
    marks
}

/// Each par shades the side of it that earns a star.
fn paint_par(painter: &Painter, plot: Rect, x: Option<f32>, y: Option<f32>) {
    let (shade, line) =
        (theme::GREEN.gamma_multiply(0.08), (1.0, theme::GREEN.gamma_multiply(0.6)));
    if let Some(x) = x {
        painter.rect_filled(plot.with_max_x(x), 0, shade);
        painter.vline(x, plot.y_range(), line);
    }
    if let Some(y) = y {
        painter.rect_filled(plot.with_min_y(y), 0, shade);
        painter.hline(plot.x_range(), y, line);
    }
}

fn paint_legend(painter: &Painter, plot: Rect, marks: &[(Mark, Measures)]) {
    let mut at = plot.left_top() + vec2(4.0, -10.0);
    painter.hline(at.x..=at.x + 10.0, at.y, (1.5, theme::GREEN));
    at.x = write(painter, at + vec2(14.0, 0.0), Align2::LEFT_CENTER, "par", theme::ASH).right();
    for mark in [Mark::Record, Mark::Authors, Mark::Kept, Mark::Latest] {
        if marks.iter().any(|&(shown, _)| shown == mark) {
            mark.paint(painter, at + vec2(14.0, 0.0));
            let place = at + vec2(24.0, 0.0);
            at.x = write(painter, place, Align2::LEFT_CENTER, mark.name(), theme::ASH).right();
        }
    }
}

fn write(painter: &Painter, at: Pos2, anchor: Align2, text: &str, colour: Color32) -> Rect {
    painter.text(at, anchor, text, FontId::proportional(12.0), colour)
}
