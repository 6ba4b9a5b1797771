//! The files that an editor has open, and the scenarios that they belong to.

use std::{
    collections::{BTreeMap, BTreeSet, HashMap, HashSet},
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    cursor::Cursor,
    loaded::Loaded,
    remembered::{Remembered, Version},
    text::Text,
};
use crate::{
    debug::Revision,
    platform::files,
    scenario::Format,
    source::{Diagnostic, Folder, Reach, Source, Span, Unsaved, identity, read_file, read_text},
};

/// How many closed `.ron` files are searched for the scenarios that name a program or a world.
const MOST_NEIGHBOURS: usize = 500;
/// How many of the closed scenarios that name one file are followed.
const MOST_USERS: usize = 8;

/// One file can be open by two paths, with two texts. Scenarios then get the one that changed last.
#[derive(Default)]
pub struct OpenFiles {
    pub reach: Reach,
    /// The folders that the editor has open. The search for scenarios goes up as far as these.
    pub top_folders: Vec<PathBuf>,
    /// The open files, by the editor's paths.
    open: BTreeMap<PathBuf, OpenFile>,
    /// `None` for a file that is not ours.
    loaded: Remembered<Option<Arc<Loaded>>>,
    /// The [`identity`] of each file that a neighbour names.
    named: Remembered<Arc<[PathBuf]>>,
    in_use: Vec<Arc<Loaded>>,
    /// A warning for each file whose scenarios are not all followed.
    warnings: Vec<(Source, Diagnostic)>,
}

struct OpenFile {
    text: Arc<Text>,
    identity: PathBuf,
    /// Why the text is empty here.
    refusal: Option<Diagnostic>,
    revision: Revision,
    /// Whether the text has changed since the file was opened.
    is_edited: bool,
    on_disk: OnDisk,
}

#[derive(Clone, Copy, PartialEq)]
enum OnDisk {
    NotYet,
    Present,
    /// The file has been deleted or renamed while it was open.
    Gone,
}

impl OpenFile {
    /// What a scenario that names it gets.
    fn source(&self) -> Result<Source, Diagnostic> {
        let file = &self.text.file;
        if self.on_disk == OnDisk::Gone {
            let error = Diagnostic::error(format!("{} is no longer on disk", file.name()));
            return Err(error.help("only the editor has it; save it again, or name another file"));
        }
        self.refusal.clone().map_or(Ok(file.clone()), Err)
    }

    fn look_at_disk(&mut self, path: &Path) {
        let on_disk = match (files::exists(path), self.on_disk) {
            (true, _) => OnDisk::Present,
            (false, OnDisk::NotYet) => OnDisk::NotYet,
            (false, OnDisk::Present | OnDisk::Gone) => OnDisk::Gone,
        };
        if on_disk != self.on_disk {
            (self.on_disk, self.revision) = (on_disk, Revision::next());
        }
        self.identity = identity(path);
    }
}

/// The scenarios on disk that are near enough to name the files of one folder.
#[derive(Default)]
struct Neighbours {
    /// For the identity of each named file, the scenarios that name that file.
    naming: HashMap<PathBuf, Vec<PathBuf>>,
    are_too_many: bool,
}

/// What one [`refresh`](OpenFiles::refresh) goes by, and what it works out only once.
#[derive(Default)]
struct Round {
    unsaved: Unsaved,
    /// For the identity of each open file, the revision of the text that counts.
    revisions: HashMap<PathBuf, Revision>,
    /// The neighbours of each folder that has been searched.
    neighbours: HashMap<PathBuf, Neighbours>,
    in_use: Vec<Arc<Loaded>>,
    /// The paths of the files in use, and the identities of all the files that those name.
    taken: HashSet<PathBuf>,
    used: HashSet<PathBuf>,
}

impl OpenFiles {
    /// Opens a file, or changes it. A file on no disk has a `path` that is not absolute.
    pub fn set_text(&mut self, path: &Path, format: Format, text: &str) -> Arc<Text> {
        let name = path.display().to_string();
        let read = read_text(&name, text.as_bytes());
        let refusal = read.as_ref().err().cloned();
        let text = Arc::new(Text::new(read.unwrap_or_else(|_| Source::new(name, "")), format));
        let old = self.open.get(path);
        let mut file = OpenFile {
            text: text.clone(),
            identity: PathBuf::new(),
            refusal,
            revision: Revision::next(),
            is_edited: old.is_some(),
            on_disk: old.map_or(OnDisk::NotYet, |old| old.on_disk),
        };
        file.look_at_disk(path);
        self.open.insert(path.to_owned(), file);
        text
    }

    /// Notices files that have gone and links that lead elsewhere. That is too slow to do for each key.
    pub fn look_at_disk(&mut self) {
        self.open.iter_mut().for_each(|(path, file)| file.look_at_disk(path));
        self.loaded.forget_redirected();
        self.named.forget_redirected();
    }

    pub fn close(&mut self, path: &Path) {
        self.open.remove(path);
    }

    /// The [`identity`] of `file`. For one that is open, that does not take the disk.
    pub fn identity_of(&self, file: &Source) -> PathBuf {
        let path = Path::new(file.name());
        self.open.get(path).map_or_else(|| identity(path), |open| open.identity.clone())
    }

    /// Each scenario that is open or names an open file, and each other open file by itself.
    pub fn in_use(&self) -> &[Arc<Loaded>] {
        &self.in_use
    }

    /// The texts that could not be read at all, and the limits that have been met, each with its file.
    pub fn problems(&self) -> impl Iterator<Item = (&Source, &Diagnostic)> {
        let refusals =
            self.open.values().filter_map(|file| Some((&file.text.file, file.refusal.as_ref()?)));
        refusals.chain(self.warnings.iter().map(|(file, warning)| (file, warning)))
    }

    pub fn cursor(&self, text: &Arc<Text>, offset: usize) -> Cursor {
        let own = identity(Path::new(text.file.name()));
        let by_itself = self.in_use.iter().find(|loaded| loaded.file.name() == text.file.name());
        let loaded =
            by_itself.or_else(|| self.in_use.iter().find(|loaded| loaded.uses(&own))).cloned();
        let folder = folder_of(&text.file, self.reach, self.new_round().unsaved);
        Cursor { text: text.clone(), offset, loaded, folder }
    }

    /// Loads anew whatever depends on a file that has changed, in the editor or on disk.
    pub fn refresh(&mut self) {
        let mut round = self.new_round();
        self.warnings.clear();
        let open = self
            .open
            .iter()
            .map(|(path, file)| (path.clone(), file.identity.clone(), file.text.clone()));
        let mut open = Vec::from_iter(open.filter(|(.., text)| !text.is_foreign));
        open.sort_by_key(|(.., text)| text.format != Format::Scenario);
        for (path, own, text) in open {
            let counts =
                round.unsaved[&own].as_ref().is_ok_and(|latest| latest.text() == text.file.text());
            let is_part = text.format != Format::Scenario && counts;
            if is_part && let Some(limit) = self.take_users_into_use(&path, &own, &mut round) {
                let warning = text.file.warning(Span::EMPTY, limit);
                self.warnings.push((text.file.clone(), warning.help("open those that you need")));
            }
            if !is_part || !round.used.contains(&own) {
                self.take_into_use(&path, &mut round);
            }
        }
        self.loaded.forget_unasked();
        self.named.forget_unasked();
        self.in_use = round.in_use;
    }

    fn new_round(&self) -> Round {
        let mut files = Vec::from_iter(self.open.values());
        files.sort_by_key(|file| (file.is_edited, file.revision));
        Round {
            unsaved: Arc::new(
                files.iter().map(|file| (file.identity.clone(), file.source())).collect(),
            ),
            revisions: files.iter().map(|file| (file.identity.clone(), file.revision)).collect(),
            ..Round::default()
        }
    }

    /// Takes the scenarios on disk that name the file at `path`, whose identity is `own`.
    /// Gives the limit that may have kept one out.
    fn take_users_into_use(
        &mut self,
        path: &Path,
        own: &Path,
        round: &mut Round,
    ) -> Option<String> {
        let folder = path.parent().unwrap_or(path);
        if !round.neighbours.contains_key(folder) {
            let neighbours = self.neighbours_of(path, round);
            round.neighbours.insert(folder.to_owned(), neighbours);
        }
        let Neighbours { naming, are_too_many } = &round.neighbours[folder];
        let (users, are_too_many) = (naming.get(own).cloned().unwrap_or_default(), *are_too_many);
        users.iter().take(MOST_USERS).for_each(|user| self.take_into_use(user, round));
        if users.len() > MOST_USERS {
            let count = users.len();
            return Some(format!(
                "{count} closed scenarios name this file, and only {MOST_USERS} are followed"
            ));
        }
        (are_too_many && !round.used.contains(own)).then(|| {
            format!("only {MOST_NEIGHBOURS} `.ron` files are searched for this file's scenarios")
        })
    }

    fn neighbours_of(&mut self, path: &Path, round: &Round) -> Neighbours {
        let around = self.scenarios_around(path);
        let mut neighbours =
            Neighbours { are_too_many: around.len() > MOST_NEIGHBOURS, ..Neighbours::default() };
        for neighbour in around.into_iter().take(MOST_NEIGHBOURS) {
            for named in self.files_named_by(&neighbour, round).iter() {
                neighbours.naming.entry(named.clone()).or_default().push(neighbour.clone());
            }
        }
        neighbours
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
            .take(MOST_NEIGHBOURS + 1)
            .collect()
    }

    /// An open neighbour has been taken into use already, and so names none here.
    fn files_named_by(&mut self, neighbour: &Path, round: &Round) -> Arc<[PathBuf]> {
        let reach = self.reach;
        self.named.get(
            neighbour,
            |file| round.version_of(file),
            || {
                let is_open = round.revisions.contains_key(&identity(neighbour));
                let text = if is_open { None } else { text_on_disk(neighbour) };
                let watched = text.map(|text| {
                    Loaded::watched_by(
                        text.file.clone(),
                        folder_of(&text.file, reach, round.unsaved.clone()),
                    )
                });
                let watched = watched.unwrap_or_default();
                let named = BTreeSet::from_iter(watched.iter().map(|path| identity(path)));
                (named.into_iter().collect(), watched)
            },
        )
    }

    fn take_into_use(&mut self, path: &Path, round: &mut Round) {
        let (open, reach) = (self.open.get(path), self.reach);
        // If the file is open by two paths, the other path's text may be the text that counts.
        let version_of = |file: &Path| match open {
            Some(open) if open.identity == file => Version::InEditor(open.revision),
            _ => round.version_of(file),
        };
        let loaded = self.loaded.get(path, version_of, || {
            let text = match open {
                Some(file) => file.refusal.is_none().then(|| file.text.clone()),
                None => text_on_disk(path).map(Arc::new),
            };
            let loaded = text.map(|text| {
                let folder = folder_of(&text.file, reach, round.unsaved.clone());
                Arc::new(Loaded::new(text.file.clone(), text.format, folder))
            });
            let watched = loaded.as_ref().map(|loaded| loaded.watched.clone()).unwrap_or_default();
            (loaded, watched)
        });
        // A scenario may name several of the open files.
        if let Some(loaded) = loaded
            && round.taken.insert(path.to_owned())
        {
            round.used.extend(loaded.files.iter().cloned());
            round.in_use.push(loaded);
        }
    }
}

impl Round {
    fn version_of(&self, identity: &Path) -> Version {
        match self.revisions.get(identity) {
            Some(&revision) => Version::InEditor(revision),
            None => Version::OnDisk(files::stamp(identity)),
        }
    }
}

/// `None` unless it is a scenario.
fn text_on_disk(path: &Path) -> Option<Text> {
    Some(Text::new(read_file(path).ok()?, Format::Scenario)).filter(|text| !text.is_foreign)
}

fn folder_of(file: &Source, reach: Reach, unsaved: Unsaved) -> Folder {
    match Path::new(file.name()) {
        path if path.is_absolute() => Folder::beside_unsaved(path, reach, unsaved),
        _ => Folder::NotSaved,
    }
}
