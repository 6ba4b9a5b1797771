//! Links that lead out of `docs`. The site has no repository around the manual.

use std::{fs, path::Path};

use anyhow::{Context, Result};
use pulldown_cmark::{Event, Parser, Tag};

/// Where such a link leads on the site.
enum Target<'a> {
    /// A scenario that comes with the game, by the name in its short address.
    Game(&'a str),
    /// Any other file, by its path in the repository. The site has a copy of it as plain text.
    Text(&'a str),
}

impl<'a> Target<'a> {
    fn of(destination: &'a str) -> Option<Self> {
        let path = destination.strip_prefix("../")?.split('#').next()?;
        let scenario = path.strip_prefix("scenarios/").and_then(|path| path.strip_suffix(".ron"));
        Some(scenario.and_then(|path| path.rsplit('/').next()).map_or(Self::Text(path), Self::Game))
    }

    fn address(&self) -> String {
        match self {
            Self::Game(name) => format!("../index.html#v1/{name}"),
            // mdBook would take any link with `.md` in it for one to a page.
            Self::Text(path) => format!("source/{}.txt", path.trim_end_matches(".md")),
        }
    }
}

fn destinations(page: &str) -> impl Iterator<Item = String> {
    Parser::new(page).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => Some(dest_url.into_string()),
        _ => None,
    })
}

/// `page` with each such link leading to its place on the site.
pub fn for_the_site(page: &str) -> String {
    destinations(page).fold(page.to_owned(), |page, destination| match Target::of(&destination) {
        Some(target) => {
            page.replace(&format!("]({destination})"), &format!("]({})", target.address()))
        }
        None => page,
    })
}

/// Copies the files that `page` links to into the manual's `folder`.
pub fn copy_linked_files(page: &str, folder: &Path) -> Result<()> {
    for destination in destinations(page) {
        if let Some(target @ Target::Text(path)) = Target::of(&destination) {
            let copy = folder.join(target.address());
            fs::create_dir_all(copy.parent().unwrap_or(folder))?;
            let text = fs::read_to_string(path)
                .with_context(|| format!("a page links to {path}, which is no text file"))?;
            // Hosts name no encoding for a text file, so a byte-order mark has to.
            fs::write(copy, format!("\u{feff}{text}"))?;
        }
    }
    Ok(())
}
