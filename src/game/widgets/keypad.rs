//! A pad of keys in the game's art. A key acts as it goes down, and again and again while it is held.

use bevy_egui::egui::{
    Align2, Color32, Event, FontId, Frame, Id, Panel, PointerButton, Pos2, Rect, Response, Sense,
    SurrenderFocusOn, TouchPhase, Ui, WidgetType, vec2,
};

use super::{
    art, controls,
    device::{self, FINGER},
    theme,
};
use crate::scene::{FrameId, sprite};

/// The side of a key for a mouse, in points.
const SMALL_SIDE: f32 = 29.0;
/// A row of up to this many keys is never split. On the narrowest screens they get slimmer.
const FEWEST_COLUMNS: usize = 8;
/// The pad stays away where it would leave the editor less than a line.
const LEAST_FOR_EDITOR: f32 = 30.0;
/// The gap above the first row.
const GAP: f32 = 3.0;
/// The waits of a held key, in seconds.
const BEFORE_REPEATS: f64 = 0.45;
const BETWEEN_REPEATS: f64 = 0.07;

/// The frames of the sprite `key`, in order.
#[derive(Clone, Copy)]
pub enum Icon {
    Left,
    Right,
    Up,
    Down,
    Backspace,
    Undo,
    NewLine,
    Space,
    Restart,
    Done,
    Keyboard,
}

/// One key, which stands for an action of type `T`.
#[derive(Clone)]
pub struct PadKey<T> {
    pub action: T,
    /// A key without one shows its caption in that place.
    face: Option<FrameId>,
    colour: Color32,
    /// A word under its face, where there is room.
    caption: &'static str,
    /// The name for its tooltip and for screen readers.
    name: String,
    repeats: bool,
    /// The field whose text it opens in the system's keyboard.
    opens: Option<Id>,
}

impl<T> PadKey<T> {
    /// A key that shows a printable ASCII character.
    pub fn symbol(symbol: char, caption: &'static str, colour: Color32, action: T) -> Self {
        let face = Some(art::glyph(symbol));
        let name = format!("Key {symbol} {caption}").trim_end().to_owned();
        Self { action, face, colour, caption, name, repeats: true, opens: None }
    }

    pub fn word(caption: &'static str, colour: Color32, action: T) -> Self {
        let name = format!("Key {caption}");
        Self { action, face: None, colour, caption, name, repeats: false, opens: None }
    }

    pub fn icon(icon: Icon, name: &str, action: T) -> Self {
        Self {
            action,
            face: Some(sprite("key").frame(icon as u32)),
            colour: theme::TEXT,
            caption: "",
            name: name.into(),
            repeats: !matches!(icon, Icon::Restart | Icon::Done | Icon::Keyboard),
            opens: None,
        }
    }

    pub fn with_caption(self, caption: &'static str) -> Self {
        Self { caption, ..self }
    }

    /// Makes it the one way to open the system's keyboard for `field`.
    pub fn opening(self, field: Id) -> Self {
        Self { opens: Some(field), ..self }
    }
}

/// The key that is being held, and when it acts next.
#[derive(Clone, Copy)]
struct Held {
    key: Id,
    due: f64,
}

fn side(ui: &Ui) -> f32 {
    if device::is_touch(ui) { FINGER } else { SMALL_SIDE }
}

/// How many keys fit side by side.
pub fn columns(ui: &Ui) -> usize {
    ((ui.available_width() / side(ui)) as usize).max(FEWEST_COLUMNS)
}

/// Takes the foot of what is left of `ui`. Gives the actions of this frame, in order.
pub fn show<T: Copy>(ui: &mut Ui, rows: &[Vec<PadKey<T>>]) -> Vec<T> {
    let columns = columns(ui);
    let rows = rows.iter().filter(|row| !row.is_empty());
    let even = |row: &Vec<_>| row.len().div_ceil(row.len().div_ceil(columns));
    let rows = Vec::from_iter(rows.flat_map(|row| row.chunks(even(row))));
    let height = side(ui) + 2.0;
    let needed = height * rows.len() as f32 + GAP;
    if needed + LEAST_FOR_EDITOR > ui.available_height() {
        return Vec::new();
    }
    let place = Panel::bottom("keypad").exact_size(needed);
    let place = place.frame(Frame::new()).resizable(false).show_separator_line(false);
    let pad = place.show(ui, |ui| ui.allocate_space(ui.available_size()).1).inner;
    let pad = pad.with_min_y(pad.top() + GAP);

    let mut keys = Vec::new();
    for (row_index, row) in rows.iter().enumerate() {
        let size = vec2(pad.width() / row.len() as f32, height);
        for (column, key) in row.iter().enumerate() {
            let corner = pad.min + size * vec2(column as f32, row_index as f32);
            keys.push((key, add_key(ui, key, Rect::from_min_size(corner, size))));
        }
    }
    keep_focus_on(ui, pad);
    actions_of(ui, &keys)
}

fn add_key<T>(ui: &Ui, key: &PadKey<T>, place: Rect) -> Response {
    let response = ui.interact(place, Id::new(("keypad", &key.name)), Sense::CLICK);
    controls::describe(&response, WidgetType::Button, &key.name);
    if let Some(field) = key.opens {
        ui.ctx()
            .accesskit_node_builder(response.id, |node| node.push_controlled(field.accesskit_id()));
    }
    let is_down = response.contains_pointer() && ui.input(|input| input.pointer.primary_down());
    paint(ui, key, place, is_down, response.hovered());
    if device::is_touch(ui) { response } else { response.on_hover_text(&key.name) }
}

/// A block of stone with cut corners, which sinks into its shadow when it is pressed.
fn paint<T>(ui: &Ui, key: &PadKey<T>, place: Rect, is_down: bool, is_hovered: bool) {
    let is_large = device::is_touch(ui);
    let pixel = art::crisp(ui, 2.0);
    let block = |rect: Rect, colour| {
        ui.painter().rect_filled(rect.shrink2(vec2(pixel, 0.0)), 0, colour);
        ui.painter().rect_filled(rect.shrink2(vec2(0.0, pixel)), 0, colour);
    };
    let base = place.shrink(if is_large { 2.0 } else { 1.0 });
    let lift = if is_down { 0.0 } else { pixel };
    let top = base.with_min_y(base.top() + pixel).translate(vec2(0.0, -lift));
    block(base.with_min_y(top.top()), theme::VOID);
    block(top, theme::STONE);
    let fill = if is_down || is_hovered { theme::STONE } else { theme::SLATE };
    block(top.with_min_y(top.top() + pixel), fill);

    let Some(face) = key.face else {
        let font = FontId::proportional(if is_large { 14.0 } else { 11.5 });
        ui.painter().text(top.center(), Align2::CENTER_CENTER, key.caption, font, key.colour);
        return;
    };
    let has_caption = is_large && !key.caption.is_empty();
    let size = art::size_of(face) * art::crisp(ui, if is_large { 2.4 } else { 2.0 });
    let centre = top.center() + vec2(0.0, if has_caption { -4.0 } else { 1.5 });
    art::paint(ui, face, art::snapped(ui, Rect::from_center_size(centre, size)), key.colour);
    if has_caption {
        let font = FontId::proportional(10.5);
        let foot = top.center_bottom() - vec2(0.0, 1.0);
        ui.painter().text(foot, Align2::CENTER_BOTTOM, key.caption, font, theme::TEXT);
    }
}

/// A click anywhere else takes the cursor out of an editor, but one on the pad must not.
fn keep_focus_on(ui: &Ui, pad: Rect) {
    if ui.input(|input| input.pointer.interact_pos()).is_some_and(|at| is_on(ui, pad, at)) {
        set_surrender(ui, SurrenderFocusOn::Never);
    }
}

/// Lets clicks take the focus again. This has to begin each frame, since the pad may be gone.
pub fn begin_frame(ui: &Ui) {
    set_surrender(ui, SurrenderFocusOn::Clicks);
}

fn set_surrender(ui: &Ui, when: SurrenderFocusOn) {
    ui.ctx().options_mut(|options| options.input_options.surrender_focus_on = when);
}

/// Whether `position` is in `rect`, and no menu or dialog is in the way.
fn is_on(ui: &Ui, rect: Rect, position: Pos2) -> bool {
    rect.contains(position)
        && ui.ctx().layer_id_at(position).is_none_or(|layer| layer == ui.layer_id())
}

/// Reads each event, so that neither a slow frame nor a second thumb loses a press.
fn presses(ui: &Ui) -> Vec<Pos2> {
    ui.input(|input| {
        let has_touches = input.events.iter().any(|event| matches!(event, Event::Touch { .. }));
        let press = |event: &Event| match *event {
            Event::Touch { phase: TouchPhase::Start, pos, .. } => Some(pos),
            Event::PointerButton { button: PointerButton::Primary, pressed: true, pos, .. } => {
                (!has_touches).then_some(pos)
            }
            _ => None,
        };
        input.events.iter().filter_map(press).collect()
    })
}

fn actions_of<T: Copy>(ui: &Ui, keys: &[(&PadKey<T>, Response)]) -> Vec<T> {
    let key_at = |position| keys.iter().find(|(_, response)| is_on(ui, response.rect, position));
    let (now, is_down) = ui.input(|input| (input.time, input.pointer.primary_down()));
    let down_at = if is_down { ui.ctx().pointer_latest_pos() } else { None };
    let mut held = ui.data_mut(|data| data.remove_temp::<Option<Held>>(Id::NULL)).flatten();
    let mut actions = Vec::new();
    for (key, response) in presses(ui).into_iter().filter_map(key_at) {
        actions.push(key.action);
        held = key.repeats.then_some(Held { key: response.id, due: now + BEFORE_REPEATS });
    }
    let still_held = held.zip(down_at.and_then(key_at)).filter(|(held, (_, on))| held.key == on.id);
    if let Some((mut held, (key, _))) = still_held {
        if now >= held.due {
            actions.push(key.action);
            held.due = now + BETWEEN_REPEATS;
        }
        ui.data_mut(|data| data.insert_temp(Id::NULL, Some(held)));
        ui.ctx().request_repaint();
    }
    // A screen reader presses with no pointer.
    let is_asked_for = |on: &Response| on.clicked() && !on.clicked_by(PointerButton::Primary);
    actions.extend(keys.iter().filter(|(_, on)| is_asked_for(on)).map(|(key, _)| key.action));
    actions
}
