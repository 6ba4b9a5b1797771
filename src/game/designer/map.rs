//! The map painter. It has no map of its own: it reads the program's text and writes it back.

use bevy::prelude::{App, InMut, Local, ResMut};
use bevy_egui::egui::{self, Color32, Rect, Sense, Ui, Vec2, WidgetInfo, WidgetType, vec2};

use crate::{
    game::{
        project::{Project, views},
        widgets::{self, AddPanels, Panel, Purpose, art, code::is_about, fields::choice, theme},
    },
    lang::sokolang::{Letter, Square, map_of, repainted},
    scene::sprite,
};

/// Empty squares to the right and below, into which the map can grow.
const SPARE: usize = 3;
const FEWEST_SQUARES: [usize; 2] = [14, 9];

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.has_map.then_some(purpose.area_for_program());
    app.add_panel(Panel { name: "Map", area, rank: 30, scrolls: false }, show);
}

struct Brush {
    symbol: char,
    letter: char,
}

impl Default for Brush {
    fn default() -> Self {
        Self { symbol: '#', letter: 'A' }
    }
}

fn show(InMut(ui): InMut<Ui>, mut project: ResMut<Project>, mut brush: Local<Brush>) {
    show_brushes(ui, &mut brush, &mut project);
    let Some(map) = map_of(&project.draft.program) else {
        return widgets::hint(
            ui,
            "The map can't be painted until its text is mended in the Program panel.",
        );
    };
    let error =
        project.problems.first_error().filter(|error| is_about(error, &project.draft.program));
    let note =
        error.map_or("Click or drag to paint. The right button erases.", |error| &error.message);
    ui.add(
        egui::Label::new(egui::RichText::new(note).color(if error.is_some() {
            theme::RED
        } else {
            theme::ASH
        }))
        .truncate(),
    );
    let [columns, rows] = [
        (map.width + SPARE).max(FEWEST_SQUARES[0]),
        (map.rows.len() + SPARE).max(FEWEST_SQUARES[1]),
    ];
    let side = 16.0 * art::crisp(ui, 2.0);
    egui::ScrollArea::both()
        .auto_shrink(false)
        .scroll_source(
            egui::scroll_area::ScrollSource::SCROLL_BAR
                | egui::scroll_area::ScrollSource::MOUSE_WHEEL,
        )
        .show_viewport(ui, |ui, seen| {
            let (rect, response) = ui.allocate_exact_size(
                vec2(columns as f32, rows as f32) * side,
                Sense::CLICK | Sense::DRAG,
            );
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, "Map canvas"));
            let cell = |column: usize, row: usize| {
                Rect::from_min_size(
                    rect.min + vec2(column as f32, row as f32) * side,
                    Vec2::splat(side),
                )
            };
            let range = |low: f32, high: f32, most: usize| {
                (low / side) as usize..((high / side) as usize + 1).min(most)
            };
            for row in range(seen.top(), seen.bottom(), rows) {
                for column in range(seen.left(), seen.right(), columns) {
                    paint_square(
                        ui,
                        map.square(column, row).unwrap_or(Square::Open),
                        cell(column, row),
                    );
                }
            }
            let Some(pointer) = ui.ctx().pointer_latest_pos().filter(|&pointer| {
                rect.shrink(0.5).contains(pointer) && response.contains_pointer()
            }) else {
                return;
            };
            let column = ((pointer.x - rect.left()) / side) as usize;
            let row = ((pointer.y - rect.top()) / side) as usize;
            ui.painter().rect_stroke(
                cell(column, row),
                0,
                (2.0, theme::GOLD),
                egui::StrokeKind::Inside,
            );
            let erases =
                ui.input(|input| input.pointer.secondary_down()) || response.secondary_clicked();
            if response.is_pointer_button_down_on()
                || response.clicked()
                || response.secondary_clicked()
            {
                if ui.input(|input| input.pointer.any_pressed()) {
                    project.mark_undo_point();
                }
                let square =
                    Square::from_char(brush.symbol).filter(|_| !erases).unwrap_or(Square::Open);
                // A quick stroke crosses several squares between two frames.
                let stroke = if ui.input(|input| input.pointer.any_pressed()) {
                    Vec2::ZERO
                } else {
                    response.drag_delta()
                };
                let steps = (2.0 * stroke.length() / side) as u16 + 1;
                for step in (0..steps).rev() {
                    let at =
                        (pointer - stroke * f32::from(step) / f32::from(steps) - rect.min) / side;
                    if let Some(text) =
                        repainted(&project.draft.program, at.x as usize, at.y as usize, square)
                    {
                        project.draft.program = text;
                    }
                }
            }
        });
}

fn show_brushes(ui: &mut Ui, brush: &mut Brush, project: &mut Project) {
    ui.horizontal_wrapped(|ui| {
        let crates =
            [(brush.letter, "Crate"), (brush.letter.to_ascii_lowercase(), "Read-only crate")];
        for (symbol, name) in [('#', "Wall"), ('.', "Floor"), ('*', "Mark"), ('@', "Player")]
            .into_iter()
            .chain(crates)
            .chain([(' ', "Nothing: the world shows")])
        {
            let (rect, response) =
                ui.allocate_exact_size(Vec2::splat(16.0 * art::crisp(ui, 2.0)), Sense::click());
            paint_square(ui, Square::from_char(symbol).unwrap_or(Square::Open), rect);
            if symbol == ' ' {
                ui.painter().text(
                    rect.center(),
                    egui::Align2::CENTER_CENTER,
                    "×",
                    theme::code_font(),
                    theme::ASH,
                );
            }
            if brush.symbol == symbol {
                ui.painter().rect_stroke(rect, 0, (2.0, theme::GOLD), egui::StrokeKind::Outside);
            }
            if widgets::named(response, name, "").clicked() {
                brush.symbol = symbol;
            }
        }
        let before = brush.letter;
        choice(ui, &mut brush.letter, 'A'..='Z', String::from);
        if brush.letter != before {
            brush.symbol = if brush.symbol.is_ascii_lowercase() {
                brush.letter.to_ascii_lowercase()
            } else {
                brush.letter
            };
        }
    });
    ui.horizontal(|ui| views::show_undo_buttons(ui, project));
}

fn paint_square(ui: &Ui, square: Square, rect: Rect) {
    let layers: &[&str] = match square {
        Square::Open => {
            ui.painter().rect(rect, 0, theme::VOID, (0.5, theme::SLATE), egui::StrokeKind::Inside);
            &[]
        }
        Square::Wall => &["bricks"],
        Square::Floor => &["planks"],
        Square::Mark => &["planks", "mark"],
        Square::Player => &["planks", "keeper.down.idle"],
        Square::Crate(letter) if Letter::is_read_only(letter) => &["planks", "crate.locked"],
        Square::Crate(_) => &["planks", "crate"],
    };
    layers.iter().for_each(|name| art::paint(ui, sprite(name).frame(0), rect, Color32::WHITE));
    if let Square::Crate(letter) = square {
        let pixel = rect.width() / 16.0;
        let glyph = sprite("font.large").frame(u32::from(letter.as_char()) - u32::from(' '));
        art::paint(
            ui,
            glyph,
            Rect::from_min_size(rect.min + vec2(5.0, 4.0) * pixel, vec2(5.0, 8.0) * pixel),
            theme::INK,
        );
    }
}
