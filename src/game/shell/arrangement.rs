//! The panels' layout as it is stored. It is our own, so that no change of the dock's can spoil it.

use bevy_egui::egui::{Rect, pos2, vec2};
use egui_dock::{DockState, Node, NodeIndex, TabIndex, Tree};
use serde::{Deserialize, Serialize};

/// More splits than there are panels would only take memory, which doubles with each.
const DEEPEST: usize = 18;

/// Where each panel is, by name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arrangement {
    docked: Part,
    floating: Vec<Floating>,
    /// Whether it is only the usual one for some room, of which no more than the front tabs count.
    #[serde(default)]
    pub is_usual: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Part {
    Tabs {
        names: Vec<String>,
        front: usize,
    },
    /// `share` is that of the first part.
    Beside {
        share: f32,
        parts: Box<[Part; 2]>,
    },
    Above {
        share: f32,
        parts: Box<[Part; 2]>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Floating {
    names: Vec<String>,
    corner: [i16; 2],
    size: [i16; 2],
}

impl Arrangement {
    pub fn of(dock: &DockState<String>) -> Self {
        let floating = dock.iter_leaves().filter(|(path, _)| !path.surface.is_main());
        let floating = floating.map(|(_, leaf)| {
            let usual = Rect::from_min_size(pos2(100.0, 100.0), vec2(400.0, 300.0));
            let rect = if leaf.rect.is_positive() { leaf.rect } else { usual };
            Floating {
                names: leaf.tabs.clone(),
                corner: [rect.left() as i16, rect.top() as i16],
                size: [rect.width() as i16, rect.height() as i16],
            }
        });
        Self {
            docked: Part::of(dock.main_surface(), NodeIndex::root()),
            floating: floating.collect(),
            is_usual: false,
        }
    }

    /// Whether all the panels are where `other` has them, whichever of them are in front.
    pub fn is_like(&self, other: &Self) -> bool {
        self.floating == other.floating && self.docked.is_like(&other.docked)
    }

    /// A dock with the panels of `usual`. One that this does not know joins its usual neighbours.
    pub fn to_dock(&self, usual: &DockState<String>) -> DockState<String> {
        let mut dock = DockState::new(vec![String::new()]);
        self.docked.fill(dock.main_surface_mut(), NodeIndex::root(), 0);
        for Floating { names, corner, size } in &self.floating {
            let surface = dock.add_window(names.clone());
            if let Some(window) = dock.get_window_state_mut(surface) {
                window.set_position(corner.map(f32::from).into());
                window.set_size(size.map(f32::from).into());
            }
        }
        let mut seen = std::collections::HashSet::new();
        dock.retain_tabs(|name| usual.find_tab(name).is_some() && seen.insert(name.clone()));
        for (_, leaf) in usual.iter_leaves() {
            let Some(known) = leaf.tabs.iter().find_map(|name| dock.find_tab(name)) else {
                return usual.clone();
            };
            if let Ok(home) = dock.leaf_mut(known.node_path()) {
                home.tabs.extend(leaf.tabs.iter().filter(|name| !seen.contains(*name)).cloned());
            }
        }
        dock
    }
}

impl Part {
    fn of(tree: &Tree<String>, node: NodeIndex) -> Self {
        let parts = || Box::new([node.left(), node.right()].map(|child| Self::of(tree, child)));
        match tree.iter().nth(node.0) {
            Some(Node::Leaf(leaf)) => Self::Tabs { names: leaf.tabs.clone(), front: leaf.active.0 },
            Some(Node::Horizontal(split)) => Self::Beside { share: split.fraction, parts: parts() },
            Some(Node::Vertical(split)) => Self::Above { share: split.fraction, parts: parts() },
            Some(Node::Empty) | None => Self::Tabs { names: Vec::new(), front: 0 },
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Tabs { names, .. }, Self::Tabs { names: others, .. }) => names == others,
            (Self::Beside { share, parts }, Self::Beside { share: other, parts: others })
            | (Self::Above { share, parts }, Self::Above { share: other, parts: others }) => {
                share == other && parts[0].is_like(&others[0]) && parts[1].is_like(&others[1])
            }
            _ => false,
        }
    }

    /// Puts this part in the place of the leaf at `node`.
    fn fill(&self, tree: &mut Tree<String>, node: NodeIndex, depth: usize) {
        let filler = vec![String::new()];
        let (children, parts) = match self {
            _ if depth > DEEPEST => return,
            Self::Tabs { names, front } => {
                if let (Ok(leaf), Some(last)) = (tree.leaf_mut(node), names.len().checked_sub(1)) {
                    leaf.tabs.clone_from(names);
                    leaf.active = TabIndex(last.min(*front));
                }
                return;
            }
            Self::Beside { share, parts } => {
                (tree.split_right(node, share.clamp(0.0, 1.0), filler), parts)
            }
            Self::Above { share, parts } => {
                (tree.split_below(node, share.clamp(0.0, 1.0), filler), parts)
            }
        };
        for (child, part) in children.into_iter().zip(parts.iter()) {
            part.fill(tree, child, depth + 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dock(left: &[&str], share: f32, right: &[&str]) -> DockState<String> {
        let names = |names: &[&str]| Vec::from_iter(names.iter().map(ToString::to_string));
        let mut dock = DockState::new(names(left));
        dock.main_surface_mut().split_right(NodeIndex::root(), share, names(right));
        dock
    }

    #[test]
    fn panels_that_have_come_or_gone_since_leave_the_rest_in_place() {
        let stored = Arrangement::of(&dock(&["b", "gone"], 0.7, &["a", "c"]));
        let restored = stored.to_dock(&dock(&["a"], 0.3, &["b", "c", "new"]));
        assert_eq!(
            Arrangement::of(&restored),
            Arrangement::of(&dock(&["b", "new"], 0.7, &["a", "c"]))
        );
    }
}
