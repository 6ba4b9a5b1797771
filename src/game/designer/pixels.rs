//! A small editor for the pixels of one tile.

use bevy_egui::egui::{self, Color32, Rect, Sense, Ui, Vec2, WidgetType, vec2};

use crate::{
    game::widgets::{self, device, theme},
    scene::Rgba,
    terrain::Look,
};

const PIXEL: f32 = 13.0;
const CLEAR: Rgba = [0; 4];
/// Colours of the art, so that a new thing fits in.
const COLOURS: [Color32; 15] = [
    theme::INK,
    theme::SLATE,
    theme::STONE,
    theme::ASH,
    theme::TEXT,
    theme::PARCHMENT,
    theme::GOLD,
    theme::ORANGE,
    Color32::from_rgb(0x96, 0x5d, 0x3a),
    theme::BLOOD,
    theme::RED,
    theme::GREEN,
    theme::TEAL,
    theme::BLUE,
    theme::VIOLET,
];

/// The colour in hand, and the picture while a stroke is under way.
pub struct PixelEditor {
    colour: Rgba,
    drawing: Option<Vec<Rgba>>,
}

impl Default for PixelEditor {
    fn default() -> Self {
        Self { colour: theme::GOLD.to_array(), drawing: None }
    }
}

impl PixelEditor {
    /// Gives the new pixels once a stroke has ended.
    pub fn show(&mut self, ui: &mut Ui, pixels: Vec<Rgba>) -> Option<Vec<Rgba>> {
        let row = ui.horizontal_top(|ui| {
            let drawn = self.show_canvas(ui, pixels);
            let is_cleared = ui.vertical(|ui| self.show_colours(ui)).inner;
            drawn.or(is_cleared.then(|| vec![CLEAR; Look::SIDE * Look::SIDE]))
        });
        row.inner
    }

    fn show_canvas(&mut self, ui: &mut Ui, pixels: Vec<Rgba>) -> Option<Vec<Rgba>> {
        let size = Vec2::splat(PIXEL * Look::SIDE as f32);
        let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
        widgets::describe(&response, WidgetType::Other, "Pixels");
        let index_at = |position: egui::Pos2| {
            let place = (position - rect.min) / PIXEL;
            rect.shrink(0.5)
                .contains(position)
                .then(|| place.y as usize * Look::SIDE + place.x as usize)
        };
        let is_held =
            response.is_pointer_button_down_on() && ui.input(|input| input.pointer.primary_down());
        let mut shown = self.drawing.clone().unwrap_or_else(|| pixels.clone());
        if let Some(pointer) = response.interact_pointer_pos() {
            if response.secondary_clicked() {
                self.colour = index_at(pointer).map_or(self.colour, |index| shown[index]);
            } else if is_held || response.clicked() {
                // A quick stroke crosses several pixels between two frames.
                let way = ui.input(|input| match input.pointer.press_origin() {
                    _ if self.drawing.is_some() => input.pointer.delta(),
                    Some(origin) => pointer - origin,
                    None => Vec2::ZERO,
                });
                let steps = (2.0 * way.length() / PIXEL) as u16 + 1;
                let passed =
                    (0..=steps).map(|step| pointer - way * f32::from(step) / f32::from(steps));
                passed.filter_map(index_at).for_each(|index| shown[index] = self.colour);
            }
        }
        for (index, &pixel) in shown.iter().enumerate() {
            let corner = vec2((index % Look::SIDE) as f32, (index / Look::SIDE) as f32) * PIXEL;
            paint_colour(ui, Rect::from_min_size(rect.min + corner, Vec2::splat(PIXEL)), pixel);
        }
        self.drawing = is_held.then(|| shown.clone());
        (!is_held && shown != pixels).then_some(shown)
    }

    /// Tells whether the whole picture is to be cleared.
    fn show_colours(&mut self, ui: &mut Ui) -> bool {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
            for colour in [CLEAR].into_iter().chain(COLOURS.map(|colour| colour.to_array())) {
                let (rect, response) = ui.allocate_exact_size(Vec2::splat(22.0), Sense::CLICK);
                paint_colour(ui, rect, colour);
                let edge =
                    if colour == self.colour { (2.0, theme::GOLD) } else { (1.0, theme::SLATE) };
                ui.painter().rect_stroke(rect, 0, edge, egui::StrokeKind::Outside);
                let name =
                    if colour == CLEAR { "Clear".into() } else { theme::colour(colour).to_hex() };
                if widgets::named(ui, response, &name, "").clicked() {
                    self.colour = colour;
                }
            }
        });
        ui.horizontal(|ui| {
            let [red, green, blue, _] = self.colour;
            let mut mixed = [red, green, blue];
            if ui.color_edit_button_srgb(&mut mixed).changed() {
                self.colour = [mixed[0], mixed[1], mixed[2], u8::MAX];
            }
            ui.weak("any colour");
        });
        widgets::hint(ui, &device::worded(ui, "A right click picks a colour up."));
        ui.button("Clear all").clicked()
    }
}

/// What is clear shows a chequered ground.
fn paint_colour(ui: &Ui, rect: Rect, colour: Rgba) {
    ui.painter().rect_filled(rect, 0, theme::VOID);
    for corner in [rect.min, rect.max] {
        ui.painter().rect_filled(Rect::from_two_pos(corner, rect.center()), 0, theme::SHADOW);
    }
    ui.painter().rect_filled(rect, 0, theme::colour(colour));
}
