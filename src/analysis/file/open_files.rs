//! The files that an editor has open, and the scenarios that they belong to.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{cursor::Cursor, loaded::Loaded, text::Text};
use crate::{
    debug::Revision,
    platform::files::{self, Stamp},
    scenario::Format,
    source::{Diagnostic, Folder, Reach, Source, Unsaved, identity, read_file, read_text},
};

/// For a program or a world, so many `.ron` files are looked at that are not open,
const MOST_NEIGHBOURS: usize = 500;
/// and so many of those that name it are followed.
const MOST_USERS: usize = 8;

/// Each file is known by its [`identity`], so that it is the same however a path leads to it.
#[derive(Default)]
pub struct OpenFiles {
    pub reach: Reach,
    /// The folders that the editor has open. The search for scenarios goes up as far as these.
    pub top_folders: Vec<PathBuf>,
    open: BTreeMap<PathBuf, OpenFile>,
    /// Each with the versions that it was loaded from. A file that is no scenario has `None`.
    known: BTreeMap<PathBuf, (Option<Arc<Loaded>>, Vec<(PathBuf, Version)>)>,
    in_use: Vec<Arc<Loaded>>,
}

struct OpenFile {
    text: Arc<Text>,
    /// Why the text is empty here.
    refusal: Option<Diagnostic>,
    revision: Revision,
}

#[derive(PartialEq)]
enum Version {
    InEditor(Revision),
    OnDisk(Option<Stamp>),
}

impl OpenFiles {
    /// Opens a file, or changes it. One that is on no disk has a `path` that is not absolute.
    pub fn set_text(&mut self, path: &Path, format: Format, text: &str) -> Arc<Text> {
        let name = path.display().to_string();
        let read = read_text(&name, text.as_bytes());
        let refusal = read.as_ref().err().cloned();
        let text = Arc::new(Text::new(read.unwrap_or_else(|_| Source::new(name, "")), format));
        let file = OpenFile { text: text.clone(), refusal, revision: Revision::next() };
        self.open.insert(identity(path), file);
        text
    }

    pub fn close(&mut self, path: &Path) {
        self.open.retain(|_, file| Path::new(file.text.file.name()) != path);
    }

    /// Each scenario that is open or names an open file, and each other open file by itself.
    pub fn in_use(&self) -> &[Arc<Loaded>] {
        &self.in_use
    }

    /// Of the texts that could not be read at all, each with its file.
    pub fn refusals(&self) -> impl Iterator<Item = (&Source, &Diagnostic)> {
        self.open.values().filter_map(|file| Some((&file.text.file, file.refusal.as_ref()?)))
    }

    pub fn cursor(&self, text: &Arc<Text>, offset: usize) -> Cursor {
        let own = identity(Path::new(text.file.name()));
        let loaded = self.in_use.iter().find(|loaded| loaded.uses(&own)).cloned();
        Cursor {
            text: text.clone(),
            offset,
            loaded,
            folder: self.folder_of(&text.file, self.unsaved()),
        }
    }

    /// Loads anew whatever depends on a file that has changed, in the editor or on disk.
    pub fn refresh(&mut self) {
        let (unsaved, mut looked_at) = (self.unsaved(), BTreeSet::new());
        let mut in_use: Vec<Arc<Loaded>> = Vec::new();
        let mut open =
            Vec::from_iter(self.open.iter().map(|(path, file)| (path.clone(), file.text.clone())));
        open.sort_by_key(|(_, text)| text.format != Format::Scenario);
        for (own, text) in open {
            let mut load = |files: &mut Self, path: &Path| {
                looked_at.insert(identity(path));
                files.load(path, &unsaved)
            };
            let path = Path::new(text.file.name());
            if text.format != Format::Scenario && !in_use.iter().any(|loaded| loaded.uses(&own)) {
                let neighbours = self.scenarios_around(path).into_iter();
                let loaded = neighbours.filter_map(|neighbour| load(self, &neighbour));
                in_use.extend(loaded.filter(|loaded| loaded.uses(&own)).take(MOST_USERS));
            }
            if text.format == Format::Scenario || !in_use.iter().any(|loaded| loaded.uses(&own)) {
                in_use.extend(load(self, path));
            }
        }
        self.known.retain(|path, _| looked_at.contains(path));
        self.in_use = in_use;
    }

    /// A scenario can name only what is in its own folder or below, so these are all above `path`.
    fn scenarios_around(&self, path: &Path) -> Vec<PathBuf> {
        let is_near = |&(height, folder): &(usize, &Path)| {
            height < 2 || self.top_folders.iter().any(|top| folder.starts_with(top))
        };
        let folders = path.ancestors().skip(1).enumerate().take_while(is_near);
        let folders = folders.filter(|(_, folder)| folder.is_absolute());
        folders
            .flat_map(|(_, folder)| files::with_extension(folder, "ron"))
            .take(MOST_NEIGHBOURS)
            .collect()
    }

    fn load(&mut self, path: &Path, unsaved: &Unsaved) -> Option<Arc<Loaded>> {
        let own = identity(path);
        if let Some((loaded, versions)) = self.known.get(&own)
            && versions.iter().all(|(file, version)| self.version_of(file) == *version)
        {
            return loaded.clone();
        }
        let mut versions = vec![(own.clone(), self.version_of(&own))];
        let text = match self.open.get(&own) {
            Some(file) => file.refusal.is_none().then(|| file.text.clone()),
            None => read_file(path).ok().map(|file| Arc::new(Text::new(file, Format::Scenario))),
        };
        let loaded = text.filter(|text| !text.is_foreign).map(|text| {
            let folder = self.folder_of(&text.file, unsaved.clone());
            Arc::new(Loaded::new(text.file.clone(), text.format, folder))
        });
        let named = loaded.iter().flat_map(|loaded| &loaded.files);
        versions.extend(named.map(|file| (file.clone(), self.version_of(file))));
        self.known.insert(own, (loaded.clone(), versions));
        loaded
    }

    fn version_of(&self, identity: &Path) -> Version {
        match self.open.get(identity) {
            Some(file) => Version::InEditor(file.revision),
            None => Version::OnDisk(files::stamp(identity)),
        }
    }

    fn folder_of(&self, file: &Source, unsaved: Unsaved) -> Folder {
        match Path::new(file.name()) {
            path if path.is_absolute() => Folder::beside_unsaved(path, self.reach, unsaved),
            _ => Folder::Nowhere,
        }
    }

    fn unsaved(&self) -> Unsaved {
        let text = |file: &OpenFile| file.refusal.clone().map_or(Ok(file.text.file.clone()), Err);
        Arc::new(self.open.iter().map(|(path, file)| (path.clone(), text(file))).collect())
    }
}
