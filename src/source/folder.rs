//! Reading files, and keeping a scenario inside its own folder tree.

use std::{
    collections::BTreeMap,
    io::{self, Read},
    path::{Component, Path, PathBuf},
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
};

use super::{Diagnostic, Source, span::Span};
use crate::platform::{FileKind, IN_BROWSER, files};

/// In bytes.
pub const LARGEST_FILE: u64 = 16 << 20;

/// How far the paths written inside a file may reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reach {
    #[default]
    OwnFolder,
    Anywhere,
}

/// The place that a file's relative paths start from.
#[derive(Clone, Debug, Default)]
pub enum Folder {
    /// Text with no file behind it, which can name no other file.
    #[default]
    Nowhere,
    /// An editor's text that has never been saved, and so can name no other file.
    NotSaved,
    /// Files built into the binary.
    Embedded { root: &'static Embedded, here: PathBuf },
    /// Files that somebody else has to fetch, such as Bevy's asset server.
    Fetched { files: Fetched, here: PathBuf },
    /// Files on disk. Nothing outside `root` is read, if there is one.
    Disk { root: Option<PathBuf>, here: PathBuf, unsaved: Unsaved },
}

/// The text at each path.
pub type Embedded = BTreeMap<PathBuf, String>;

/// Each path that has been asked for, from the folder of the file that was opened. It has `None`
/// until its file has been fetched.
pub type Fetched = Arc<Mutex<BTreeMap<PathBuf, Option<Vec<u8>>>>>;

/// An editor's texts, each by the [`identity`] of the file that it is read in the place of.
pub type Unsaved = Arc<BTreeMap<PathBuf, Result<Source, Diagnostic>>>;

/// One path for all the paths that lead to a file, even if only its folder exists yet.
pub fn identity(path: &Path) -> PathBuf {
    let in_real_folder = || Some(files::real_path(path.parent()?)?.join(path.file_name()?));
    files::real_path(path).or_else(in_real_folder).unwrap_or_else(|| path.to_owned())
}

impl Folder {
    /// The folder that holds `file`.
    pub fn beside(file: &Path, reach: Reach) -> Self {
        Self::beside_unsaved(file, reach, Unsaved::default())
    }

    /// The folder that holds `file`, with an editor's texts laid over the disk.
    pub fn beside_unsaved(file: &Path, reach: Reach, unsaved: Unsaved) -> Self {
        let here = file.parent().unwrap_or(Path::new("")).to_owned();
        Self::Disk { root: (reach == Reach::OwnFolder).then(|| here.clone()), here, unsaved }
    }

    fn unsaved(&self, relative: &str) -> Option<&Result<Source, Diagnostic>> {
        let Self::Disk { unsaved, .. } = self else { return None };
        (!unsaved.is_empty()).then(|| unsaved.get(&identity(&self.path_to(relative))))?
    }

    /// Where `relative` leads, before any `..` or link in it is resolved.
    fn path_to(&self, relative: &str) -> PathBuf {
        match self {
            Self::Nowhere | Self::NotSaved => relative.into(),
            // A scenario written on Windows opens everywhere.
            Self::Embedded { here, .. } | Self::Fetched { here, .. } | Self::Disk { here, .. } => {
                here.join(relative.replace('\\', "/"))
            }
        }
    }

    pub fn current(reach: Reach) -> Self {
        Self::beside(Path::new(""), reach)
    }

    /// The path of `relative` on disk, if this folder is there.
    pub fn disk_path(&self, relative: &str) -> Option<PathBuf> {
        matches!(self, Self::Disk { .. }).then(|| self.path_to(relative))
    }

    /// One path for all the paths that lead to the file at `relative`.
    pub fn identity_of(&self, relative: &str) -> PathBuf {
        let path = self.path_to(relative);
        match self {
            Self::Nowhere | Self::NotSaved => path,
            Self::Embedded { .. } | Self::Fetched { .. } => within(&path).unwrap_or_default(),
            Self::Disk { .. } => identity(&path),
        }
    }

    /// The folder that holds `relative`, under the same confinement.
    pub fn around(&self, relative: &str) -> Self {
        let mut folder = self.clone();
        if let Self::Embedded { here, .. } | Self::Fetched { here, .. } | Self::Disk { here, .. } =
            &mut folder
        {
            *here = self.path_to(relative);
            here.pop();
        }
        folder
    }

    /// Whether `relative` exists. Asking about a path out of reach is an error.
    pub fn has(&self, relative: &str) -> Result<bool, Diagnostic> {
        let path = self.path_to(relative);
        match self {
            Self::Nowhere | Self::NotSaved => Ok(false),
            Self::Embedded { root, .. } => Ok(root.contains_key(&path)),
            Self::Fetched { .. } => Ok(self.bytes(relative)?.is_some()),
            Self::Disk { root, .. } => {
                if root.as_ref().is_some_and(|root| escapes(root, &path)) {
                    let help = "move it inside, or pass --allow-outside if you trust this file";
                    return Err(outside(relative).help(help));
                }
                Ok(files::exists(&path) || self.unsaved(relative).is_some())
            }
        }
    }

    /// Advice for one who has named a file that this folder does not have.
    pub fn missing_file_help(&self) -> &'static str {
        match self {
            Self::Nowhere => "a link can name no file; `cratefort share` puts the files inside it",
            Self::NotSaved => "save this file first, since paths start from its folder",
            Self::Disk { .. } if IN_BROWSER => "choose or drop all of a scenario's files together",
            Self::Disk { .. } | Self::Embedded { .. } | Self::Fetched { .. } => {
                "paths start from the scenario file's folder"
            }
        }
    }

    /// Reads `relative`. `None` means that there is no such file.
    pub fn bytes(&self, relative: &str) -> Result<Option<Vec<u8>>, Diagnostic> {
        let path = self.path_to(relative);
        match self {
            Self::Embedded { root, .. } => Ok(root.get(&path).map(|text| text.as_bytes().to_vec())),
            Self::Fetched { files, .. } => {
                let path = within(&path).ok_or_else(|| outside(relative))?;
                let mut files = files.lock().unwrap_or_else(PoisonError::into_inner);
                Ok(files.entry(path).or_default().clone())
            }
            Self::Disk { .. } if self.has(relative)? => read_bytes(&path).map(Some),
            _ => Ok(None),
        }
    }

    /// Reads `relative` as text. `None` means that there is no such file.
    pub fn text(&self, relative: &str) -> Result<Option<Source>, Diagnostic> {
        if let Some(text) = self.unsaved(relative)
            && self.has(relative)?
        {
            return text.clone().map(Some);
        }
        let path = self.disk_path(relative).unwrap_or_else(|| relative.into());
        let name = path.display().to_string();
        self.bytes(relative)?.map(|bytes| text_from(name, &bytes)).transpose()
    }
}

/// Whether `path` leaves `root`, by its spelling or through a link.
///
/// The spelling is checked first, so that the answer says nothing about what exists outside.
fn escapes(root: &Path, path: &Path) -> bool {
    let Ok(below) = path.strip_prefix(root) else { return true };
    within(below).is_none()
        || files::real_path(path).is_some_and(|real| {
            files::real_path(&Path::new(".").join(root)).is_none_or(|root| !real.starts_with(root))
        })
}

/// `path` with no `.` or `..` in it, unless it leaves the folder that it starts from.
fn within(path: &Path) -> Option<PathBuf> {
    path.components().try_fold(PathBuf::new(), |mut plain, part| match part {
        Component::Normal(name) => {
            plain.push(name);
            Some(plain)
        }
        Component::CurDir => Some(plain),
        Component::ParentDir => plain.pop().then_some(plain),
        Component::RootDir | Component::Prefix(_) => None,
    })
}

/// The error for something that would not fit in a file. `subject_and_verb` is like "the text is".
pub fn too_large(subject_and_verb: &str) -> Diagnostic {
    Diagnostic::over_limit(&format!("{subject_and_verb} larger"), LARGEST_FILE >> 20, "MiB")
}

/// Fails with [`too_large`] unless a file can hold this many bytes.
pub fn refuse_too_large(bytes: usize, subject_and_verb: &str) -> Result<(), Diagnostic> {
    if bytes as u64 > LARGEST_FILE { Err(too_large(subject_and_verb)) } else { Ok(()) }
}

fn outside(relative: &str) -> Diagnostic {
    Diagnostic::error(format!("`{relative}` is outside the folder of the file that was opened"))
}

fn unreadable(name: impl std::fmt::Display, cause: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("can't read {name}: {cause}"))
}

/// Reads a regular file. A pipe or device could block or never end, so it is refused unopened.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let name = path.display();
    let kind = files::kind(path).map_err(|cause| unreadable(&name, &cause))?;
    if kind != FileKind::File {
        let noun = if kind == FileKind::Folder { "a folder" } else { "a device or pipe" };
        return Err(Diagnostic::error(format!("{name} is {noun}, not a regular file")));
    }
    read_capped(&name.to_string(), files::open(path).map_err(|cause| unreadable(&name, &cause))?)
}

fn read_capped(name: &str, reader: impl Read) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    let read = reader.take(LARGEST_FILE + 1).read_to_end(&mut bytes);
    refuse_too_large(read.map_err(|cause| unreadable(name, &cause))?, &format!("{name} is"))?;
    Ok(bytes)
}

/// The text of a file's `bytes`, unless they are too many or no text.
pub fn read_text(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
    text_from(name.into(), &read_capped(name, bytes)?)
}

fn text_from(name: String, bytes: &[u8]) -> Result<Source, Diagnostic> {
    let source = Source::decode(name, bytes);
    let Some(offset) = source.text().find('\0') else { return Ok(source) };
    let message = "this is not a text file: it holds a NUL byte";
    Err(source.error(Span::of_char(offset, '\0'), message).help("save it as plain text, in UTF-8"))
}

pub fn read_file(path: &Path) -> Result<Source, Diagnostic> {
    text_from(path.display().to_string(), &read_bytes(path)?)
}

/// What has been read from standard input, and has not been taken yet.
static PEEKED: Mutex<Option<Result<Source, Diagnostic>>> = Mutex::new(None);

/// All of standard input. It can be taken only once.
pub fn take_standard_input() -> Result<Source, Diagnostic> {
    const NAME: &str = "<stdin>";
    static IS_READ: AtomicBool = AtomicBool::new(false);
    let peeked = PEEKED.lock().unwrap_or_else(PoisonError::into_inner).take();
    peeked.unwrap_or_else(|| {
        if IS_READ.swap(true, Ordering::Relaxed) {
            return Err(Diagnostic::error(
                "`-` is given twice, but standard input has only one text",
            ));
        }
        text_from(NAME.into(), &read_capped(NAME, files::standard_input())?)
    })
}

/// All of standard input, which is left for [`take_standard_input`].
pub fn peek_standard_input() -> Result<Source, Diagnostic> {
    let text = take_standard_input();
    *PEEKED.lock().unwrap_or_else(PoisonError::into_inner) = Some(text.clone());
    text
}
