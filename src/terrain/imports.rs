//! Finding the worlds that a world imports.

use std::{collections::BTreeMap, path::PathBuf};

use include_dir::{Dir, include_dir};

use crate::source::{Diagnostic, Folder, Source};

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/worlds");

/// Where a world with this name is looked for, from its importer's folder.
pub fn paths_of_world(name: &str) -> [String; 4] {
    [("", "world"), ("", "WORLD"), ("worlds/", "world"), ("worlds/", "WORLD")]
        .map(|(below, extension)| format!("{below}{name}.{extension}"))
}

/// The names and texts of the worlds that every scenario can import.
pub fn built_in_worlds() -> impl Iterator<Item = (&'static str, &'static str)> {
    BUILT_IN
        .files()
        .filter_map(|file| Some((file.path().file_stem()?.to_str()?, file.contents_utf8()?)))
}

/// Where a world's imports are looked for, before the built-in worlds.
#[derive(Clone, Debug, Default)]
pub struct Library {
    /// Worlds that a scenario carries inside it. They come first.
    pub inline: BTreeMap<String, Source>,
    pub folder: Folder,
}

/// A world that was imported.
#[derive(Clone, Debug)]
pub struct Import {
    pub name: String,
    pub source: Source,
    pub built_in: bool,
    /// Where its own imports start from.
    pub(super) folder: Folder,
}

/// What tells two imports apart, however their names are spelt.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Identity {
    Inline(String),
    File(PathBuf),
    BuiltIn(String),
}

/// Where an import is, before it is read.
pub(super) struct Location {
    pub identity: Identity,
    relative: String,
}

impl Library {
    /// The world that an import of `name` gives, in a text that is in this library's own folder.
    pub fn find(&self, name: &str) -> Option<Import> {
        let location = self.locate(name, Some(&self.folder), &mut Vec::new()).ok()?;
        self.read(name, &location, Some(&self.folder)).ok()
    }

    /// Finds `name` for an importer in `folder`. A built-in importer has none, and sees only its kind.
    ///
    /// Every path on disk that was tried goes into `tried`, so that it can be watched.
    pub(super) fn locate(
        &self,
        name: &str,
        folder: Option<&Folder>,
        tried: &mut Vec<PathBuf>,
    ) -> Result<Location, Diagnostic> {
        let found = |identity, relative| Ok(Location { identity, relative });
        if let Some(folder) = folder {
            if self.inline.contains_key(name) {
                return found(Identity::Inline(name.to_owned()), String::new());
            }
            for relative in paths_of_world(name) {
                let exists = folder.has(&relative)?;
                tried.extend(folder.disk_path(&relative));
                if exists {
                    return found(Identity::File(folder.identity_of(&relative)), relative);
                }
            }
        }
        if built_in_worlds().any(|(known, _)| known == name) {
            return found(Identity::BuiltIn(name.to_owned()), String::new());
        }
        let known =
            built_in_worlds().map(|(known, _)| known).chain(self.inline.keys().map(String::as_str));
        let help = match folder {
            Some(folder @ Folder::NotSaved) => folder.missing_file_help().into(),
            _ => format!(
                "looked for `{name}.world` beside this file, in `worlds/` there, and among the built-in worlds"
            ),
        };
        Err(Diagnostic::error(format!("there is no world named `{name}`"))
            .help(help)
            .did_you_mean(name, known))
    }

    pub(super) fn read(
        &self,
        name: &str,
        location: &Location,
        folder: Option<&Folder>,
    ) -> Result<Import, Diagnostic> {
        let (source, folder) = match (&location.identity, folder) {
            (Identity::Inline(name), _) => (self.inline.get(name).cloned(), self.folder.clone()),
            (Identity::File(_), Some(folder)) => {
                (folder.text(&location.relative)?, folder.around(&location.relative))
            }
            _ => {
                let text = built_in_worlds().find(|&(known, _)| known == name);
                (
                    text.map(|(_, text)| Source::new(format!("<built-in>/{name}.world"), text)),
                    Folder::Nowhere,
                )
            }
        };
        let source =
            source.ok_or_else(|| Diagnostic::error(format!("the world `{name}` has vanished")))?;
        let built_in = matches!(location.identity, Identity::BuiltIn(_));
        Ok(Import { name: name.to_owned(), source, built_in, folder })
    }
}
