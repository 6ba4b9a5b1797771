//! What leads back to that which is open: an entry of a browser's history.

use serde::{Deserialize, Serialize};

use super::{
    activity::Mode,
    hosted::HostedPacks,
    origin::Origin,
    project::Project,
    request::{Request, View},
    series::Series,
};
use crate::{
    scenario::Link,
    source::{Diagnostics, Reach},
};

const VERSION: u32 = 1;

/// The default one is the gallery's.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bookmark {
    /// From the `#` on. It is empty for what no link leads to.
    pub address: String,
    /// `None` for the gallery, and for an address that has come from outside.
    note: Option<Note>,
}

/// What the address does not say. It stays in this browser, which stores it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Note {
    version: u32,
    /// The locator of the origin, where there is no address.
    own: Option<String>,
    /// The locator of the pack or the file of levels that it was opened from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    series: Option<String>,
    in_designer: bool,
    has_panels: bool,
}

impl Bookmark {
    /// A note that can't be read is left out.
    pub fn read(address: String, note: &str) -> Self {
        Self {
            address,
            note: serde_json::from_str(note).ok().filter(|note: &Note| note.version == VERSION),
        }
    }

    /// What [`read`](Self::read) takes. The gallery has none.
    pub fn note(&self) -> Option<String> {
        serde_json::to_string(self.note.as_ref()?).ok()
    }

    /// The gallery, with the shelf that was last opened.
    pub fn of_gallery(series: Option<&Series>) -> Self {
        let link = series.and_then(|series| link_to(series.source.as_ref()?));
        Self {
            address: link.and_then(|link| link.address(None).ok()).unwrap_or_default(),
            note: None,
        }
    }

    pub fn of_project(project: &Project, opened: Option<&Series>) -> Self {
        let request = project.request();
        let link = link_to(&request.origin).map(|link| Link {
            program: request.program.as_ref().and_then(link_to).map(|link| link.text),
            case: request.choice.case.clone(),
            seed: request.choice.seed,
            input: request.choice.input.clone(),
            turn: request.turn,
            is_embedded: project.activity().is_embedded(),
            ..link
        });
        let address = link.and_then(|link| link.address(None).ok());
        // A hosted pack is named by the address, and is fetched anew.
        let is_hosted = request.origin.hosted().is_some();
        let series = opened.filter(|series| !is_hosted && series.origins.contains(&request.origin));
        let note = Note {
            version: VERSION,
            own: address.is_none().then(|| request.origin.locator()),
            series: series.and_then(|series| series.source.as_ref()).map(Origin::locator),
            in_designer: project.mode() == Mode::Design,
            has_panels: project.activity().view() == View::Panels,
        };
        Self { address: address.unwrap_or_default(), note: Some(note) }
    }

    /// What to open. `None` for the gallery.
    pub fn request(
        &self,
        packs: &HostedPacks,
        reach: Reach,
    ) -> Result<Option<Request>, Diagnostics> {
        let mut request = if self.address.starts_with("#v") || Link::is_in(&self.address) {
            packs.request_for(self.address.parse()?, reach)?
        } else if let Some(own) = self.note.as_ref().and_then(|note| note.own.as_ref()) {
            Request::to_watch(Origin::locate(own), reach)
        } else {
            return Ok(None);
        };
        if let Some(note) = &self.note {
            request.in_designer = note.in_designer;
            request.series = note.series.as_deref().map(Origin::locate).or(request.series);
            request.view = if note.has_panels { View::Panels } else { request.view };
        }
        Ok(Some(request))
    }
}

fn link_to(origin: &Origin) -> Option<Link> {
    match origin {
        Origin::Link(text) => Some(Link { text: text.to_string(), ..Link::default() }),
        Origin::Hosted(..) => Some(Link { hosted: origin.hosted(), ..Link::default() }),
        _ => origin.built_in().map(|built_in| Link { built_in: Some(built_in), ..Link::default() }),
    }
}
