//! The pixel art inside panels: sprites, pictures and headings in the pixel font.

use bevy_egui::egui::{
    Color32, ColorImage, Context, Id, Rect, Response, RichText, Sense, TextureHandle,
    TextureOptions, Ui, Vec2, WidgetInfo, WidgetType, pos2, vec2,
};

use super::theme;
use crate::scene::{FrameId, Picture, Sheet, sprite};

pub fn texture(context: &Context, picture: &Picture) -> TextureHandle {
    upload(context, picture, TextureOptions::NEAREST)
}

/// A texture for a picture that is shown smaller than it is.
pub fn smooth_texture(context: &Context, picture: &Picture) -> TextureHandle {
    upload(context, picture, TextureOptions::LINEAR)
}

fn upload(context: &Context, picture: &Picture, options: TextureOptions) -> TextureHandle {
    let size = [picture.size.x as usize, picture.size.y as usize];
    let image = ColorImage::from_rgba_unmultiplied(size, picture.pixels.as_flattened());
    context.load_texture("picture", image, options)
}

pub fn paint_texture(ui: &Ui, texture: &TextureHandle, rect: Rect, tint: Color32) {
    ui.painter().image(
        texture.id(),
        rect,
        Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
        tint,
    );
}

fn sheet(context: &Context) -> TextureHandle {
    let id = Id::new("sprite sheet");
    context.data(|data| data.get_temp(id)).unwrap_or_else(|| {
        let sheet = texture(context, &Sheet::get().picture);
        context.data_mut(|data| data.insert_temp(id, sheet.clone()));
        sheet
    })
}

/// Paints a frame of the sprite sheet into `rect`.
pub fn paint(ui: &Ui, frame: FrameId, rect: Rect, tint: Color32) {
    let cutout = Sheet::get().cutout(frame);
    let whole = Sheet::get().picture.size.as_vec2();
    let [from, to] = [cutout.corner, cutout.corner + cutout.size]
        .map(|corner| (corner.as_vec2() / whole).to_array().into());
    ui.painter().image(sheet(ui.ctx()).id(), rect, Rect::from_min_max(from, to), tint);
}

/// The nearest scale at which each pixel of the art is a whole number of the screen's.
pub fn crisp(ui: &Ui, scale: f32) -> f32 {
    (scale * ui.pixels_per_point()).round().max(1.0) / ui.pixels_per_point()
}

/// `rect`, moved onto whole pixels of the screen.
pub fn snapped(ui: &Ui, rect: Rect) -> Rect {
    let corner = (rect.min * ui.pixels_per_point()).round() / ui.pixels_per_point();
    Rect::from_min_size(corner, rect.size())
}

/// The size of a frame, in the art's pixels.
pub fn size_of(frame: FrameId) -> Vec2 {
    Sheet::get().cutout(frame).size.as_vec2().to_array().into()
}

/// The frame of a printable ASCII character in the pixel font.
pub fn glyph(character: char) -> FrameId {
    sprite("font.large").frame(u32::from(character) - u32::from(' '))
}

/// Adds a frame of the sprite sheet as a widget.
pub fn show(ui: &mut Ui, frame: FrameId, scale: f32) -> Response {
    let (rect, response) =
        ui.allocate_exact_size(size_of(frame) * crisp(ui, scale), Sense::hover());
    paint(ui, frame, snapped(ui, rect), Color32::WHITE);
    response
}

pub fn star(is_earned: bool) -> FrameId {
    sprite("star").frame(is_earned.into())
}

/// A heading in the pixel font, or in the usual one where that has no glyph or no room.
pub fn heading(ui: &mut Ui, text: &str, colour: Color32) -> Response {
    let scale = crisp(ui, 2.0);
    let size = vec2(6.0 * text.len() as f32, 9.0) * scale;
    if size.x > ui.available_width()
        || !text.chars().all(|character| matches!(character, ' '..='~'))
    {
        return ui.label(RichText::new(text).heading().color(colour));
    }
    let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, text));
    for (index, glyph) in text.chars().map(glyph).enumerate() {
        let corner = snapped(ui, rect).min + Vec2::X * 6.0 * scale * index as f32;
        let at = Rect::from_min_size(corner, vec2(5.0, 8.0) * scale);
        paint(ui, glyph, at.translate(Vec2::Y * scale), theme::VOID);
        paint(ui, glyph, at, colour);
    }
    response
}
