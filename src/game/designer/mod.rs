//! The level editor: the panels in which a scenario is built. They change the project's draft.

mod brief;
mod cases;
mod generated;
mod goals;
mod names;
mod overlay;
mod paint;
mod par_offer;
mod pixels;
mod pointing;
mod scenario;
mod soundness;
mod swatches;
mod terrain;

use bevy::prelude::*;

pub use self::{
    paint::{PAINT_PANEL, show_advice},
    terrain::TERRAIN_PANEL,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<swatches::Swatches>().add_plugins((
        brief::plugin,
        cases::plugin,
        names::plugin,
        overlay::plugin,
        paint::plugin,
        par_offer::plugin,
        pointing::plugin,
        scenario::plugin,
        soundness::plugin,
        terrain::plugin,
    ));
}
