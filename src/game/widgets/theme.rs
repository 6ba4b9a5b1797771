//! One look for all the panels, in the colours of the art.

use bevy_egui::egui::{self, Color32, FontId, Frame, Margin, Stroke, TextStyle, Ui, vec2};

use super::device::{self, FINGER};
use crate::analysis::TokenKind;

const fn rgb(hex: u32) -> Color32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

pub const VOID: Color32 = rgb(0x130d1d);
pub const INK: Color32 = rgb(0x1f1428);
pub const SHADOW: Color32 = rgb(0x2c263e);
pub const SLATE: Color32 = rgb(0x413b57);
pub const STONE: Color32 = rgb(0x585470);
pub const ASH: Color32 = rgb(0x9a99b0);
pub const TEXT: Color32 = rgb(0xece4dc);
pub const PARCHMENT: Color32 = rgb(0xf8e5b6);
pub const GOLD: Color32 = rgb(0xffca3f);
pub const ORANGE: Color32 = rgb(0xf98f2b);
pub const RED: Color32 = rgb(0xff7a70);
/// The frame around the order at which a run has gone wrong.
pub const FAULT: Color32 = rgb(0xff3030);
pub const BLOOD: Color32 = rgb(0x8c1428);
pub const GREEN: Color32 = rgb(0x9bd46a);
pub const TEAL: Color32 = rgb(0x7be6c2);
pub const BLUE: Color32 = rgb(0x7fbef0);
pub const VIOLET: Color32 = rgb(0xc9a0f0);

pub fn colour([red, green, blue, alpha]: crate::scene::Rgba) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub fn code_font() -> FontId {
    FontId::monospace(14.0)
}

/// The frame of the bars above and below the panels.
pub fn bar() -> Frame {
    Frame::new().fill(VOID).inner_margin(Margin::symmetric(10, 6))
}

/// A box that stands out from its panel.
pub fn card() -> Frame {
    Frame::new().fill(SHADOW).corner_radius(4).inner_margin(8)
}

/// A box for a few words over the world.
pub fn plate() -> Frame {
    card().fill(INK).inner_margin(Margin::symmetric(10, 5))
}

pub fn dialog() -> Frame {
    Frame::new().fill(INK).stroke(Stroke::new(2.0, STONE)).corner_radius(6).inner_margin(18)
}

/// Sets the look up, once, and on every frame what depends on the user and the device.
pub fn install(ui: &mut Ui, scale: f32, has_less_motion: bool) {
    let context = ui.ctx().clone();
    context.set_zoom_factor(scale.clamp(0.5, 4.0));
    if context.global_style().visuals.panel_fill != INK {
        set_up(&context);
    }
    let is_touch = device::is_touch(ui);
    context.global_style_mut(|style| {
        style.spacing.interact_size =
            if is_touch { vec2(FINGER, FINGER) } else { vec2(40.0, 24.0) };
        style.spacing.button_padding.x = if is_touch { 12.0 } else { 8.0 };
        style.animation_time = if has_less_motion { 0.0 } else { 0.1 };
        style.scroll_animation = if has_less_motion {
            egui::style::ScrollAnimation::none()
        } else {
            egui::style::ScrollAnimation::default()
        };
    });
    ui.set_style(context.global_style());
}

/// The letters that `build/vietnamese.rs` puts together, in the look of each family's first font.
const VIETNAMESE: [(egui::FontFamily, &[u8]); 2] = [
    (egui::FontFamily::Proportional, include_bytes!(concat!(env!("OUT_DIR"), "/vietnamese.ttf"))),
    (
        egui::FontFamily::Monospace,
        include_bytes!(concat!(env!("OUT_DIR"), "/vietnamese-monospace.ttf")),
    ),
];

fn set_up(context: &egui::Context) {
    context.set_theme(egui::Theme::Dark);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.all_styles_mut(style);
    // Arrows and the like are only in the monospace font.
    let mut fonts = egui::FontDefinitions::default();
    fonts.families.entry(egui::FontFamily::Proportional).or_default().push("Hack".into());
    for (family, file) in VIETNAMESE {
        let name = format!("Vietnamese, {family}");
        fonts.font_data.insert(name.clone(), egui::FontData::from_static(file).into());
        fonts.families.entry(family).or_default().insert(1, name);
    }
    context.set_fonts(fonts);
}

fn style(style: &mut egui::Style) {
    style.text_styles.extend([
        (TextStyle::Small, FontId::proportional(12.0)),
        (TextStyle::Body, FontId::proportional(14.5)),
        (TextStyle::Button, FontId::proportional(14.5)),
        (TextStyle::Heading, FontId::proportional(19.0)),
        (TextStyle::Monospace, FontId::monospace(13.0)),
    ]);
    style.spacing.item_spacing = vec2(6.0, 5.0);
    style.spacing.button_padding.y = 3.0;
    style.spacing.scroll = egui::style::ScrollStyle {
        bar_width: 7.0,
        foreground_color: false,
        ..egui::style::ScrollStyle::solid()
    };
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.3;

    let visuals = &mut style.visuals;
    *visuals = egui::Visuals::dark();
    visuals.panel_fill = INK;
    visuals.window_fill = INK;
    visuals.extreme_bg_color = VOID;
    visuals.faint_bg_color = SHADOW;
    visuals.code_bg_color = SHADOW;
    visuals.warn_fg_color = ORANGE;
    visuals.error_fg_color = RED;
    visuals.hyperlink_color = TEAL;
    visuals.weak_text_color = Some(ASH);
    visuals.window_stroke = Stroke::new(1.0, STONE);
    visuals.selection.bg_fill = rgb(0x55307a);
    visuals.selection.stroke = Stroke::new(1.0, PARCHMENT);
    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke.color = GOLD;
    let widgets = &mut visuals.widgets;
    for (widget, fill, text) in [
        (&mut widgets.noninteractive, INK, TEXT),
        (&mut widgets.inactive, SLATE, TEXT),
        (&mut widgets.hovered, STONE, PARCHMENT),
        (&mut widgets.active, STONE, GOLD),
        (&mut widgets.open, STONE, PARCHMENT),
    ] {
        widget.bg_fill = fill;
        widget.weak_bg_fill = fill;
        widget.fg_stroke.color = text;
        widget.corner_radius = 3.into();
    }
    widgets.noninteractive.bg_stroke.color = SLATE;
    widgets.hovered.bg_stroke.color = ASH;
}

/// The look of the tabs.
pub fn dock(ui: &Ui) -> egui_dock::Style {
    let mut style = egui_dock::Style::from_egui(ui.style());
    style.main_surface_border_stroke = Stroke::NONE;
    // A bar is hidden only while it has no room, so the button that brings it back is of no use.
    style.buttons.show_tab_bar_size = 0.0;
    style.buttons.show_tab_bar_hover_expand = 0.0;
    style.tab_bar.bg_fill = VOID;
    style.tab_bar.hline_color = VOID;
    style.tab_bar.height = ui.spacing().interact_size.y + 2.0;
    style.tab_bar.corner_radius = 0.into();
    style.separator.color_idle = VOID;
    style.separator.color_hovered = STONE;
    style.separator.width = 4.0;
    style.separator.color_dragged = GOLD;
    style.separator.extra = 70.0;
    let tab = &mut style.tab;
    tab.tab_body.bg_fill = INK;
    tab.tab_body.stroke = Stroke::NONE;
    tab.tab_body.inner_margin = Margin::same(8);
    tab.tab_body.corner_radius = 0.into();
    for (state, fill, text) in [
        (&mut tab.active, INK, GOLD),
        (&mut tab.focused, INK, GOLD),
        (&mut tab.inactive, VOID, ASH),
        (&mut tab.hovered, SHADOW, PARCHMENT),
    ] {
        state.bg_fill = fill;
        state.outline_color = fill;
        state.text_color = text;
    }
    style
}

/// The colour of a piece of source text.
pub fn of_token(kind: TokenKind) -> Color32 {
    match kind {
        TokenKind::Comment => ASH,
        TokenKind::Structure => GOLD,
        TokenKind::Walk | TokenKind::Function => BLUE,
        TokenKind::Mine | TokenKind::Crate | TokenKind::Number => ORANGE,
        TokenKind::Haul | TokenKind::Keyword => VIOLET,
        TokenKind::Work | TokenKind::Variable => TEAL,
        TokenKind::Value => PARCHMENT,
        TokenKind::Cell | TokenKind::Name => GREEN,
        TokenKind::Invalid => RED,
        TokenKind::Binding | TokenKind::Field | TokenKind::Prose | TokenKind::Other => TEXT,
    }
}
