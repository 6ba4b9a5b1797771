//! Sokolang's zones that a player can't change. They are folded away, and edits to them are refused.

use std::ops::Range;

use bevy_egui::egui::{self, Id, RichText, Ui};

use super::{
    style::{Styles, row_height},
    wrap,
};
use crate::{
    analysis::Syntax,
    game::widgets::{device, theme},
    lang::{
        Language, Program,
        sokolang::{Zone, Zones, separators, spelled_zone},
    },
    scenario::Scenario,
    source::Source,
    workspace::Mode,
};

/// A locked line that is longer than this wraps, so that it is never laid out as a whole.
const WIDEST_LOCKED_ROW: usize = 1024;

/// Which zones may be changed, and the program that has the others as they must be.
#[derive(Clone, Copy)]
pub struct Locks<'a> {
    pub editable: &'a [Zone],
    pub starter: &'a Source,
}

impl<'a> Locks<'a> {
    /// `None` unless a Sokolang challenge is being solved.
    pub fn of(scenario: &'a Scenario, mode: Mode) -> Option<Self> {
        let Some(Program::Sokolang(starter)) = &scenario.starter else { return None };
        let challenge = scenario.document.challenge.as_ref().filter(|_| mode == Mode::Solve)?;
        Some(Self { editable: challenge.editable_zones(), starter: &starter.source })
    }

    /// Shows the locked zones of `text`, for a screen that has no room for them above the editor.
    pub fn show(self, ui: &mut Ui, text: &str) {
        ui.scope(|ui| Folding::of(text, Some(self)).show(ui, ui.id()));
    }

    fn locked(self) -> impl Iterator<Item = Zone> {
        Zone::ALL.into_iter().filter(|zone| !self.editable.contains(zone))
    }

    /// Whether the locked zones of `text` are the starter's. `None` if its zones can't be told.
    fn are_kept_in(self, text: &str) -> Option<bool> {
        let source = Source::new("", text);
        let zones = Zones::split(&source).ok()?;
        let wanted = Zones::split(self.starter).ok()?;
        let mut changed =
            self.locked().filter(|&it| zones.lines(&source, it) != wanted.lines(self.starter, it));
        // In shorthand they may be written in another way.
        changed.try_fold(true, |are_kept, zone| {
            Some(are_kept && spelled_zone(text, zone)? == spelled_zone(self.starter.text(), zone)?)
        })
    }

    /// The part of `text` that is left when the locked zones at its two ends are taken off.
    fn open_part(self, text: &str) -> Option<Range<usize>> {
        let is_editable = |zone: &Zone| self.editable.contains(zone);
        let zones_before = Zone::ALL.iter().position(is_editable)?;
        let zones_after = Zone::ALL.iter().rev().position(is_editable)?;
        let lines: Vec<_> = separators(text).collect();
        let start = match zones_before {
            0 => 0,
            count => lines.get(count - 1)?.end(),
        };
        let end = match zones_after {
            0 => text.len(),
            count => lines[zones_before..].iter().nth_back(count - 1)?.start().saturating_sub(1),
        };
        Some(start..end.max(start))
    }
}

/// A text in three parts: what is folded away at its start, what is open, and what is folded at its end.
pub(super) struct Folding<'a> {
    text: String,
    open: Range<usize>,
    /// `None` where all can be changed. That is so too once a locked zone is wrong, so that it can be mended.
    locks: Option<Locks<'a>>,
}

impl<'a> Folding<'a> {
    pub fn of(text: &str, locks: Option<Locks<'a>>) -> Self {
        let locks = locks.filter(|locks| {
            locks.locked().next().is_some() && locks.are_kept_in(text) != Some(false)
        });
        let open = locks.and_then(|locks| locks.open_part(text));
        Self {
            text: text.to_owned(),
            locks: locks.filter(|_| open.is_some()),
            open: open.unwrap_or(0..text.len()),
        }
    }

    pub fn start(&self) -> usize {
        self.open.start
    }

    fn before(&self) -> &str {
        &self.text[..self.open.start]
    }

    pub fn open(&self) -> &str {
        &self.text[self.open.clone()]
    }

    /// It starts with the line break that ends the open part.
    pub fn after(&self) -> String {
        let after = &self.text[self.open.end..];
        let line_break = if after.is_empty() || after.starts_with('\n') { "" } else { "\n" };
        format!("{line_break}{after}")
    }

    pub fn lines_before(&self) -> usize {
        self.before().lines().count()
    }

    /// The whole text with `open` in the place of the open part.
    pub fn joined(&self, open: &str) -> String {
        let before = self.before();
        let line_break = if before.is_empty() || before.ends_with('\n') { "" } else { "\n" };
        format!("{before}{line_break}{open}{}", self.after())
    }

    /// The whole text once the user has changed the open part to `open`.
    pub fn with_edit(&self, open: &str) -> String {
        let Some(locks) = self.locks else { return open.to_owned() };
        // A whole program that is pasted in brings its own copy of the folded zones.
        if self.open.len() < self.text.len() && locks.are_kept_in(open) == Some(true) {
            return open.to_owned();
        }
        let edited = self.joined(open);
        if locks.are_kept_in(&edited) == Some(false) { self.text.clone() } else { edited }
    }

    /// How wide the editor has to be, so that no row of a map in it wraps.
    pub fn width_of_open_map(&self, ui: &Ui) -> f32 {
        let source = Source::new("", &self.text);
        let zones = Zones::split(&source).ok().filter(|_| self.open.start == 0);
        let rows = zones.iter().flat_map(|zones| zones.lines(&source, Zone::Map));
        let longest = rows.map(|row| row.chars().count() + 1).max().unwrap_or(0);
        longest as f32 * ui.fonts_mut(|fonts| fonts.glyph_width(&theme::code_font(), '#'))
    }

    /// The line that stands for the folded zones, and opens to show them.
    pub fn show(&self, ui: &mut Ui, editor: Id) {
        let Some(locks) = self.locks else { return };
        let names = Vec::from_iter(locks.locked().map(Zone::name)).join(" and ");
        let title = RichText::new(format!("🔒 Locked: the {names}")).size(13.0).color(theme::ASH);
        let most = ui.available_height().max(100.0) * 0.6;
        if !device::is_touch(ui) {
            ui.spacing_mut().interact_size.y = 16.0;
            ui.spacing_mut().button_padding.y = 0.0;
        }
        let header = egui::CollapsingHeader::new(title).id_salt(editor.with("locked"));
        header.show_unindented(ui, |ui| self.show_locked_rows(ui, most));
    }

    fn show_locked_rows(&self, ui: &mut Ui, height: f32) {
        let kinds = Syntax::Program(Language::Sokolang).kinds(&self.text);
        let mut rows = wrap::rows(&self.text, WIDEST_LOCKED_ROW);
        rows.retain(|row| row.bytes.start < self.open.start || row.bytes.end > self.open.end);
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = egui::ScrollArea::both().max_height(height).min_scrolled_height(height);
        area.auto_shrink([false, true]).show_rows(ui, row_height(ui), rows.len(), |ui, in_view| {
            for row in &rows[in_view] {
                if row.bytes.is_empty() {
                    ui.add_space(row_height(ui));
                    continue;
                }
                let styles = Styles::of(&kinds, row.bytes.clone());
                let job = styles.job(ui, &self.text, row.bytes.clone());
                ui.add(egui::Label::new(job).extend().selectable(true));
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const STARTER: &str = "@A*\n---\n---\nr";

    /// What is open in `text`, and the text after that is changed to `typed`.
    fn edited(editable: &[Zone], text: &str, typed: &str) -> [String; 2] {
        let starter = Source::new("", STARTER);
        let folding = Folding::of(text, Some(Locks { editable, starter: &starter }));
        [folding.open().to_owned(), folding.with_edit(typed)]
    }

    #[test]
    fn only_the_editable_zones_are_open() {
        use Zone::*;
        assert_eq!(edited(&[Actions], STARTER, "l"), ["r", "@A*\n---\n---\nl"]);
        assert_eq!(edited(&[Actions], "@A*\n---\n---", "l"), ["", "@A*\n---\n---\nl"]);
        assert_eq!(edited(&[Stacks], STARTER, "a:1"), ["", "@A*\n---\na:1\n---\nr"]);
        assert_eq!(edited(&[Map], STARTER, "@*"), ["@A*", "@*\n---\n---\nr"]);
        assert_eq!(edited(&[Map, Actions], STARTER, "@A*\n---\na:1\n---\nr"), [STARTER; 2]);
    }

    #[test]
    fn a_slip_does_not_unfold_it_but_a_changed_zone_does() {
        let actions = &[Zone::Actions];
        assert_eq!(edited(actions, "@A*\n---\n---\nr\n---", "r"), ["r\n---", STARTER]);
        assert_eq!(edited(actions, STARTER, "@A*\n---\n---\nl"), ["r", "@A*\n---\n---\nl"]);
        assert_eq!(edited(actions, "@*\n---\n---\nl", STARTER), ["@*\n---\n---\nl", STARTER]);
    }
}
