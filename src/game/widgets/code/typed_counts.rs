//! Writing Armok's long stretches without typing each order: `63m`, and the keys that resize one.

use std::ops::Range;

use bevy_egui::egui::{Event, Id, Key, Modifiers, Ui};

use super::cursor;
use crate::{
    analysis::written_stretches,
    lang::{
        armok::{Order, spell_out_counts},
        shorthand,
    },
    source::{Source, spliced},
};

/// Each keystroke has the whole text coloured and checked again, which would be slow for more.
pub(super) const LARGEST_TEXT: usize = 1 << 20;

/// A shortcut with Shift has to come before the same key without it.
const RESIZING_KEYS: [(Modifiers, Key, isize); 4] = [
    (Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::ArrowUp, 10),
    (Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::ArrowDown, -10),
    (Modifiers::COMMAND, Key::ArrowUp, 1),
    (Modifiers::COMMAND, Key::ArrowDown, -1),
];

/// Has to come before the editor `id` sees this frame's keys.
pub(super) fn resize_stretch(ui: &Ui, id: Id, text: &mut String) {
    if !ui.memory(|memory| memory.has_focus(id)) {
        return;
    }
    let change_by = |(modifiers, key, step): (Modifiers, Key, isize)| {
        step * ui.input_mut(|input| input.count_and_consume_key(modifiers, key)).cast_signed()
    };
    let change: isize = RESIZING_KEYS.map(change_by).iter().sum();
    // A pasted carriage return shifts every place.
    if change == 0 || text.contains('\r') || text.len().saturating_add_signed(change) > LARGEST_TEXT
    {
        return;
    }
    let offset = cursor::find(ui, id, text);
    let number =
        shorthand::is_used_in(text).then(|| changed_number(text, offset, change)).flatten();
    let stretch = || {
        let all = written_stretches(&Source::new("", text));
        Some(all.into_iter().find(|it| it.span.touches(offset))?.resized(text, change))
    };
    // The cursor stays behind the order that a count belongs to.
    let behind = number.as_ref().map_or(0, |(range, _)| offset.saturating_sub(range.end));
    if let Some((range, new)) = number.or_else(stretch) {
        text.replace_range(range.clone(), &new);
        cursor::place(ui, id, text, range.start + new.len() + behind);
    }
}

/// What to replace in a `text` in shorthand, and with what, to change the number or count at `offset`.
fn changed_number(text: &str, offset: usize, change: isize) -> Option<(Range<usize>, String)> {
    let is_digit = |symbol: char| symbol.is_ascii_digit();
    let touches_digit = text[offset..].starts_with(is_digit);
    let before = text[..offset].strip_suffix(|it| !touches_digit && Order::from_char(it).is_some());
    let middle = before.map_or(offset, str::len);
    let start = text[..middle].trim_end_matches(is_digit).len();
    let end = text.len() - text[middle..].trim_start_matches(is_digit).len();
    let number: usize = text[start..end].parse().ok()?;
    Some((start..end, number.saturating_add_signed(change).to_string()))
}

/// Spells out the counts before the orders that have just been typed up to `cursor`. If there are
/// any, it gives the text without them and their orders.
pub(super) fn spell_out(ui: &Ui, id: Id, text: &mut String, cursor: usize) -> Option<String> {
    // Pasted text comes in one piece, and has to keep its meaning.
    let keystroke = |event: &Event| match event {
        Event::Text(typed) if typed.chars().count() == 1 => Some(typed.clone()),
        Event::Key { key: Key::Enter, pressed: true, modifiers, .. } if modifiers.is_none() => {
            Some("\n".into())
        }
        _ => None,
    };
    let typed: String = ui.input(|input| input.events.iter().filter_map(keystroke).collect());
    let start = text[..cursor].strip_suffix(&typed)?.len();
    let replacements = Vec::from_iter(spell_out_counts(text, start..cursor));
    let before = spliced(text, replacements.iter().map(|&(span, _)| (span, "")));
    let after = spliced(text, replacements.iter().cloned());
    if replacements.is_empty() || after.len() > LARGEST_TEXT {
        return None;
    }
    cursor::place(ui, id, &after, cursor + after.len() - text.len());
    *text = after;
    Some(before)
}
