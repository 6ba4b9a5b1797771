//! One thing that the user can do: its words, its keys, when it is offered, and what it does.

use bevy::prelude::*;
use bevy_egui::egui::{Context, Key, Modifiers, Popup};

use crate::{
    game::lifecycle::Screen,
    workspace::{Activity, Mode, Project, View},
};

#[derive(Clone, Copy)]
pub struct Action {
    pub name: &'static str,
    /// What a bar shows in place of the name.
    pub symbol: Option<&'static str>,
    /// Its shortcuts as the user reads them, such as `Ctrl+Y, Ctrl+Shift+Z`.
    pub keys: &'static str,
    /// For its tooltip, where the name does not say enough.
    pub purpose: &'static str,
    /// It must not ask how large the screen is. Where an action goes is for the bars to say.
    pub is_offered: fn(Situation) -> bool,
    pub state: fn(Situation) -> Standing,
    pub act: fn(&mut World),
}

/// How an action that is offered stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Ready,
    /// It is the thing that the user most likely wants next.
    Urgent,
    /// It is a switch, and is on.
    On,
    /// It can't be done just now, for this reason.
    Blocked(&'static str),
}

impl Standing {
    pub fn on_if(is_on: bool) -> Self {
        if is_on { Self::On } else { Self::Ready }
    }

    pub fn unless(is_blocked: bool, reason: &'static str) -> Self {
        if is_blocked { Self::Blocked(reason) } else { Self::Ready }
    }
}

impl Action {
    pub const fn new(name: &'static str, act: fn(&mut World)) -> Self {
        let (is_offered, state) = (|_: Situation| true, |_: Situation| Standing::Ready);
        Self { name, symbol: None, keys: "", purpose: "", is_offered, state, act }
    }

    pub const fn symbol(self, symbol: &'static str) -> Self {
        Self { symbol: Some(symbol), ..self }
    }

    pub const fn keys(self, keys: &'static str) -> Self {
        Self { keys, ..self }
    }

    pub const fn purpose(self, purpose: &'static str) -> Self {
        Self { purpose, ..self }
    }

    pub const fn when(self, is_offered: fn(Situation) -> bool) -> Self {
        Self { is_offered, ..self }
    }

    pub const fn state(self, state: fn(Situation) -> Standing) -> Self {
        Self { state, ..self }
    }

    pub const fn urgent(self) -> Self {
        self.state(|_| Standing::Urgent)
    }

    pub fn shortcuts(&self) -> impl Iterator<Item = (Modifiers, Key)> {
        self.keys.split(", ").filter_map(|chord| {
            let key = Key::from_name(chord.rsplit('+').next()?)?;
            let (command, shift) = (chord.contains("Ctrl+"), chord.contains("Shift+"));
            Some((Modifiers { command, shift, ..Modifiers::NONE }, key))
        })
    }

    /// It closes any menu, which would else stay open over what the action brings up.
    pub fn perform(&self, world: &mut World, context: &Context) {
        Popup::close_all(context);
        (self.act)(world);
        world.flush();
        context.request_repaint();
    }
}

/// All that an action may depend on.
#[derive(Clone, Copy)]
pub struct Situation<'a> {
    pub world: &'a World,
    pub context: &'a Context,
}

impl<'a> Situation<'a> {
    pub fn new(world: &'a World, context: &'a Context) -> Self {
        Self { world, context }
    }

    /// `None` in the gallery.
    pub fn project(self) -> Option<&'a Project> {
        let is_playing = *self.world.resource::<State<Screen>>().get() == Screen::Play;
        self.world.get_resource().filter(|_| is_playing)
    }

    /// Whether a project is open of which this is true.
    pub fn has(self, is_so: impl FnOnce(&Project) -> bool) -> bool {
        self.project().is_some_and(is_so)
    }

    pub fn is(self, is_so: fn(&Activity) -> bool) -> bool {
        self.has(|project| is_so(project.activity()))
    }

    pub fn is_in(self, mode: Mode) -> bool {
        self.has(|project| project.mode() == mode)
    }

    pub fn shows(self, view: View) -> bool {
        self.has(|project| project.activity().view() == view)
    }

    /// Those of `actions` that are offered.
    pub fn offers(self, actions: &[Action]) -> Vec<Action> {
        actions.iter().copied().filter(|action| (action.is_offered)(self)).collect()
    }
}
