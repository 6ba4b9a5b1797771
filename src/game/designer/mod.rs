//! The level editor: the panels in which a scenario is built. They change the project's draft.

mod brief;
mod cases;
mod goals;
mod insertion;
mod map;
mod overlay;
mod palette;
mod scenario;
mod terrain;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        brief::plugin,
        cases::plugin,
        map::plugin,
        overlay::plugin,
        palette::plugin,
        scenario::plugin,
        terrain::plugin,
    ));
}
