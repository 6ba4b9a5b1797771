//! One thing that the gallery offers. It is loaded and pictured in the background.

use std::path::Path;

use bevy::prelude::*;
use bevy_egui::egui::TextureHandle;

use crate::{
    platform::{IN_BROWSER, Pending},
    scenario::Scenario,
    scene::{Picture, picture_of_run},
    sim::{Simulation, Turn},
    source::{Diagnostics, Reach},
    workspace::{Origin, Progress, Project, Request, Series, sharing},
};

/// In the art's pixels.
pub const PICTURE_SIZE: UVec2 = UVec2::new(144, 88);

/// One thing that can be opened.
#[derive(Default)]
pub struct Card {
    /// `None` for unsaved work, which has to be loaded to tell what it is of.
    pub origin: Option<Origin>,
    pub progress: Progress,
    /// Whether the player has a draft of a solution.
    pub is_begun: bool,
    /// What its pack calls it. Any other is called after its file.
    pub stem: Option<String>,
    /// A series may have thousands of cards, so each of those waits until it is in sight.
    waits_for: Option<Request>,
    pending: Option<Pending<Result<Contents, String>>>,
    /// `None` until it has been loaded. An error is the reason why it can't be.
    pub contents: Option<Result<Contents, String>>,
    pub texture: Option<TextureHandle>,
}

/// What a card shows and opens.
pub struct Contents {
    pub request: Request,
    /// An unsaved one may differ from that of the last scenario that had no error.
    pub name: String,
    pub description: String,
    pub as_written: Scenario,
    pub picture: Picture,
    /// For a file that is a series: how many of them are solved.
    pub tally: Option<String>,
    pub has_errors: bool,
}

impl Card {
    pub fn of(origin: Origin, reach: Reach) -> Self {
        let waits_for = Some(Request::new(origin.clone(), reach));
        let is_one_of_many =
            matches!(origin, Origin::Level(_) | Origin::Link(_) | Origin::Hosted(..));
        let mut card = Self { origin: Some(origin), waits_for, ..default() };
        if !is_one_of_many {
            card.come_into_sight();
        }
        card
    }

    /// For work that is in no file.
    pub fn of_unsaved(
        open: impl FnOnce() -> Result<Project, Diagnostics> + Send + 'static,
    ) -> Self {
        Self { pending: Some(Pending::start(move || contents_of(open()))), ..default() }
    }

    /// One card for the whole series at `source`, with its `tally`. It pictures the first member.
    pub fn of_series(
        source: Origin,
        series: Result<(Series, String), Diagnostics>,
        reach: Reach,
    ) -> Self {
        let pending = Pending::start(move || {
            let (series, tally) = series.map_err(first_line)?;
            let first =
                series.origins.into_iter().next().ok_or_else(|| first_line(series.problems))?;
            let contents = contents_of(Project::open(Request::new(first, reach)))?;
            Ok(Contents {
                name: series.title,
                description: series.blurb.into(),
                tally: Some(tally),
                ..contents
            })
        });
        Self { origin: Some(source), pending: Some(pending), ..default() }
    }

    pub fn is_unsaved(&self) -> bool {
        self.origin.is_none()
    }

    /// Starts to load it, if it has waited for that.
    pub fn come_into_sight(&mut self) {
        if let Some(request) = self.waits_for.take() {
            self.pending = Some(Pending::start(|| contents_of(Project::open(request))));
        }
    }

    /// Takes on its contents, once they have been loaded.
    pub fn catch_up(&mut self) {
        if let Some(contents) = self.pending.as_mut().and_then(Pending::take) {
            self.contents = Some(contents);
        }
    }

    pub fn is_loading(&self) -> bool {
        self.pending.is_some() && self.contents.is_none()
    }

    pub fn is_in_campaign(&self) -> bool {
        matches!(self.origin, Some(Origin::BuiltIn(path)) if path.starts_with("challenges/"))
    }

    /// How to open it. An example is opened to be watched, and all else to be worked on.
    pub fn request(&self, reach: Reach) -> Option<Request> {
        match self.origin.clone() {
            Some(origin @ Origin::BuiltIn(_)) if !self.is_in_campaign() => {
                Some(Request::to_watch(origin, reach))
            }
            Some(origin) => Some(Request::new(origin, reach)),
            None => self.loaded().map(|contents| contents.request.clone()),
        }
    }

    /// Its contents, once they have been loaded with no error.
    pub fn loaded(&self) -> Option<&Contents> {
        self.contents.as_ref()?.as_ref().ok()
    }
}

fn first_line(problems: Diagnostics) -> String {
    problems.first_error().map(|error| error.message.clone()).unwrap_or_default()
}

fn contents_of(opening: Result<Project, Diagnostics>) -> Result<Contents, String> {
    let project = opening.map_err(first_line)?;
    let mut simulation =
        project.applied().setup().and_then(Simulation::new).map_err(|error| error.message)?;
    // A program is pictured at work. A challenge is pictured unsolved.
    if project.challenge().is_none()
        && let Some(turns) = project.applied().case().and_then(|case| case.turns)
    {
        simulation.advance_toward(Turn((turns.0 * 2 / 5).min(200)));
    }
    Ok(Contents {
        request: project.request().clone(),
        name: project.draft().document.name.clone(),
        description: project.scenario().document.description.clone(),
        as_written: sharing::published(&project).unwrap_or_else(|_| project.scenario().clone()),
        picture: picture_of_run(simulation.view(), PICTURE_SIZE),
        tally: None,
        has_errors: project.problems().errors() > 0,
    })
}

/// With its folder, which tells two files of one name apart. A browser numbers their folders.
pub fn file_label(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().display();
    match path.parent().and_then(Path::file_name) {
        Some(number) if IN_BROWSER => format!("{name}, version {}", number.display()),
        Some(folder) => format!("{name}, in {}", folder.display()),
        None => name.to_string(),
    }
}
