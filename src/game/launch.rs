//! Opening the window from the command line.

use super::{
    playback::Speed,
    shell::{self, Closing},
};
use crate::{
    platform::discard_unfinished_files,
    source::{Diagnostics, Reach},
    workspace::{Confinement, OpenSeries, Project, Request, Series, enter},
};

/// What the command line asks of the window.
pub struct Launch {
    /// Without one, the window opens on the gallery.
    pub request: Option<Request>,
    pub reach: Reach,
    pub paused: bool,
    pub speed: Option<f64>,
}

/// Opens the window, and returns when it is closed.
pub fn run(launch: Launch) -> Result<Closing, Diagnostics> {
    // A file that can't be loaded is reported in the terminal, before any window opens.
    let series = launch.request.as_ref().map(Series::named_by).transpose()?.flatten();
    let request = if series.is_none() { launch.request.clone() } else { None };
    let project = request.map(Project::open).transpose()?;
    if let Some(errors) = project.as_ref().and_then(|project| project.checked().errors()) {
        return Err(errors);
    }
    if let Some(series) = series.as_ref().filter(|series| series.origins.is_empty()) {
        return Err(series.problems.clone());
    }
    shell::guarded(move || {
        let mut app = super::app();
        app.insert_resource(Confinement(launch.reach));
        if let Some(project) = project {
            enter(app.world_mut(), project, launch.paused);
        }
        if let Some(series) = series {
            app.world_mut().trigger(OpenSeries(series));
            app.world_mut().flush();
        }
        if let Some(speed) = launch.speed {
            app.insert_resource(Speed::new(speed));
        }
        let exit = app.run();
        // A recording may still be under way.
        drop(discard_unfinished_files());
        exit
    })
}
