//! The last frame's controls as plain data, for a page that sees only a canvas, and for tests.

use std::collections::HashMap;

use bevy_egui::egui::{
    Context, Id, Pos2, Rect,
    accesskit::{Node, NodeId, Role, TreeUpdate},
};

/// A widget that is in view, and that no menu or dialog covers.
#[derive(Clone, Debug)]
pub struct Control {
    pub id: Id,
    /// What a screen reader calls it.
    pub name: String,
    pub role: Role,
    /// The part of it that is in view, in points.
    pub rect: Rect,
    /// The text in it, if it is a field.
    pub text: String,
    /// The field that it opens in the system's keyboard, if it is a key for that.
    opens: Option<NodeId>,
}

impl Control {
    fn is_field(&self) -> bool {
        matches!(self.role, Role::TextInput | Role::MultilineTextInput | Role::SpinButton)
    }
}

/// All that the frame of `tree` has shown, in the order in which it was drawn.
pub fn controls(context: &Context, tree: &TreeUpdate) -> Vec<Control> {
    let nodes = HashMap::<_, _>::from_iter(tree.nodes.iter().map(|(id, node)| (*id, node)));
    let own_name = |node: &Node| {
        node.label().or(node.value().filter(|_| node.role() == Role::Label)).map(str::to_owned)
    };
    let widgets = context.viewport(|viewport| {
        Vec::from_iter(viewport.prev_pass.widgets.layers().flat_map(|(_, all)| all).copied())
    });
    let in_view = widgets.into_iter().filter(|widget| {
        let rect = widget.interact_rect.intersect(context.content_rect());
        rect.is_positive()
            && context.layer_id_at(rect.center()).is_none_or(|layer| layer == widget.layer_id)
    });
    let controls = in_view.filter_map(|widget| {
        let node = nodes.get(&widget.id.accesskit_id())?;
        let label = || own_name(nodes.get(node.labelled_by().first()?)?);
        let number = node.numeric_value().map(|number| number.to_string());
        Some(Control {
            id: widget.id,
            name: own_name(node).or_else(label).unwrap_or_default(),
            role: node.role(),
            rect: widget.interact_rect,
            text: number.or(node.value().map(str::to_owned)).unwrap_or_default(),
            opens: node.controls().first().copied(),
        })
    });
    controls.filter(|control| control.role != Role::GenericContainer).collect()
}

/// The field that a tap here should open the system's keyboard for. One that has a keypad is
/// opened only by that pad's key for it.
pub fn field_at(controls: &[Control], position: Pos2) -> Option<&Control> {
    let tapped = controls.iter().rfind(|control| control.rect.contains(position))?;
    if let Some(field) = tapped.opens {
        return controls.iter().find(|control| control.id.accesskit_id() == field);
    }
    let has_pad = controls.iter().any(|key| key.opens == Some(tapped.id.accesskit_id()));
    (tapped.is_field() && !has_pad).then_some(tapped)
}

/// What has been [announced](super::announce) in the frame of `tree`.
pub fn announcements(tree: &TreeUpdate) -> Vec<String> {
    let live = tree.nodes.iter().filter(|(_, node)| node.live().is_some());
    live.filter_map(|(_, node)| Some(node.label()?.to_owned())).collect()
}
