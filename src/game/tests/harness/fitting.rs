//! Giving a window a screen, and checking that its controls fit on that.

use egui::{Event, Id, LayerId, Rect, accesskit};

use crate::game::tests::*;

const ROLES: [Role; 8] = [
    Role::Button,
    Role::CheckBox,
    Role::ComboBox,
    Role::MultilineTextInput,
    Role::RadioButton,
    Role::Slider,
    Role::SpinButton,
    Role::TextInput,
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Mouse,
    Touch,
}

/// A control of the uppermost menu or dialog, or else of the screen, whether in view or not.
#[derive(Debug)]
pub struct Target {
    id: Id,
    layer: LayerId,
    pub name: String,
    role: Role,
    pub whole: Rect,
    pub in_view: Rect,
}

impl Target {
    /// A text of many lines, or a card on a low screen, has to show a fair part of itself.
    fn is_whole(&self) -> bool {
        let missing = self.whole.size() - self.in_view.size();
        match self.role {
            Role::MultilineTextInput => self.in_view.size().min_elem() >= 16.0,
            _ => missing.x < 1.5 && (missing.y < 3.5 || self.in_view.height() >= 100.0),
        }
    }
}

impl TestWindow {
    /// `size` is in pixels, so a larger scale leaves fewer points.
    pub fn resize(&mut self, size: [f32; 2], input: Input) -> &mut Self {
        if input == Input::Touch {
            self.touch(egui::TouchPhase::Cancel, egui::Pos2::ZERO);
        }
        for _ in 0..4 {
            self.harness.set_size(egui::Vec2::from(size) / self.harness.ctx.zoom_factor());
            self.harness.step();
        }
        self
    }

    pub fn targets(&self) -> Vec<Target> {
        let (context, tree) = (&self.harness.ctx, self.tree());
        let nodes = std::collections::HashMap::<_, _>::from_iter(tree.nodes);
        let widgets = context.viewport(|viewport| {
            Vec::from_iter(viewport.prev_pass.widgets.layers().flat_map(|(_, all)| all).copied())
        });
        let target = |widget: egui::WidgetRect| {
            let node = nodes.get(&widget.id.accesskit_id())?;
            ROLES.contains(&node.role()).then(|| Target {
                id: widget.id,
                layer: widget.layer_id,
                name: node.label().unwrap_or_default().to_owned(),
                role: node.role(),
                whole: widget.rect,
                in_view: widget.interact_rect.intersect(context.content_rect()),
            })
        };
        let mut targets = Vec::from_iter(widgets.into_iter().filter_map(target));
        let top = targets.iter().map(|target| target.layer.order).max();
        targets.retain(|target| Some(target.layer.order) == top);
        targets
    }

    fn target(&self, id: Id) -> Option<Target> {
        self.targets().into_iter().find(|target| target.id == id)
    }

    fn scroll_to(&mut self, id: Id) {
        self.harness.event(Event::AccessKitActionRequest(accesskit::ActionRequest {
            action: accesskit::Action::ScrollIntoView,
            target_node: id.accesskit_id(),
            target_tree: accesskit::TreeId::ROOT,
            data: None,
        }));
        self.harness.run_steps(4);
    }

    /// Scrolls to the control with this name, and presses where it then is.
    #[track_caller]
    pub fn reach(&mut self, name: &str, input: Input) -> &mut Self {
        let targets = self.targets();
        let found = targets.iter().find(|target| target.name.trim_end_matches([' ', '⏵']) == name);
        let target = found.unwrap_or_else(|| panic!("{name:?} is not among {:?}", self.labels()));
        if !target.is_whole() {
            self.scroll_to(target.id);
        }
        let place = self.target(target.id).unwrap().in_view.center();
        if input == Input::Touch {
            return self.tap_at(place);
        }
        self.harness.hover_at(place);
        self.harness.drag_at(place);
        self.harness.drop_at(place);
        self.wait()
    }

    /// Each pair of controls that overlap, and each that no scrolling shows whole.
    pub fn misfits(&mut self) -> Vec<String> {
        let targets = self.targets();
        let mut misfits = Vec::new();
        for (index, one) in targets.iter().enumerate() {
            let overlaps = |other: &&Target| {
                let shared = one.in_view.intersect(other.in_view).size();
                one.layer == other.layer && shared.min_elem() > 1.5
            };
            let others = targets[..index].iter().filter(overlaps);
            misfits.extend(others.map(|other| format!("{:?} lies on {:?}", one.name, other.name)));
        }
        // Of a run of controls that are below the fold, the first and the last stand for all.
        let is_alike = |one: &Target, next: &Target| {
            one.is_whole() == next.is_whole() && one.whole.top() <= next.whole.bottom()
        };
        let ends = targets.chunk_by(is_alike).flat_map(|run| [&run[0], &run[run.len() - 1]]);
        let too_wide = targets.iter().filter(|target| {
            target.in_view.is_positive() && target.in_view.width() < target.whole.width() - 1.5
        });
        let mut doubtful = Vec::from_iter(ends.chain(too_wide).filter(|target| !target.is_whole()));
        doubtful.dedup_by_key(|target| target.id);
        let is_cut_editor =
            |target: &Target| target.role == Role::MultilineTextInput && !target.is_whole();
        for target in doubtful {
            self.scroll_to(target.id);
            // An editor scrolls only its own text, so it takes the wheel to move the form around it.
            if let Some(Target { whole, in_view, .. }) =
                self.target(target.id).filter(is_cut_editor)
            {
                self.harness.hover_at(egui::pos2(whole.left(), in_view.bottom() - 30.0));
                self.harness.event(Event::MouseWheel {
                    unit: egui::MouseWheelUnit::Point,
                    delta: egui::vec2(0.0, in_view.bottom() - whole.top() - 40.0),
                    phase: egui::TouchPhase::Move,
                    modifiers: Modifiers::NONE,
                });
                self.harness.run_steps(4);
            }
            if let Some(Target { name, whole, in_view, .. }) =
                self.target(target.id).filter(|target| !target.is_whole())
            {
                misfits.push(format!("{name:?} at {whole} is cut to {in_view}"));
            }
        }
        misfits
    }
}
