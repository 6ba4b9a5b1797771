//! The files that have been uploaded or saved. They are in memory, and to write one downloads it.
//!
//! No file takes the place of another with the same name: it goes into a numbered folder.

use std::{
    cell::RefCell,
    collections::BTreeMap,
    hash::{DefaultHasher, Hash, Hasher},
    io::{self, Cursor, Read, Write},
    path::{Component, Path, PathBuf},
    rc::Rc,
};

use super::{copies, page};
use crate::platform::file_kind::FileKind;

thread_local!(static FILES: RefCell<BTreeMap<PathBuf, Rc<[u8]>>> = RefCell::default());

/// Enough to tell that a file has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp(u64);

/// `path` with no `.` or `..` in it.
fn plain(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::Normal(name) => plain.push(name),
            Component::ParentDir => _ = plain.pop(),
            Component::CurDir | Component::RootDir | Component::Prefix(_) => {}
        }
    }
    plain
}

/// The stored copy comes first, since another tab may have saved a newer one.
fn find(path: &Path) -> Option<Rc<[u8]>> {
    let path = plain(path);
    FILES.with_borrow_mut(|files| {
        files.extend(copies::read(&path).map(|bytes| (path.clone(), bytes.into())));
        files.get(&path).cloned()
    })
}

pub(super) fn put(path: &Path, bytes: &[u8]) {
    FILES.with_borrow_mut(|files| files.insert(plain(path), bytes.into()));
    copies::keep(&plain(path), bytes);
}

/// The first folder in which no file has one of these names and other contents.
pub(super) fn folder_for(files: &[(String, Vec<u8>)]) -> PathBuf {
    let has_room = |folder: &PathBuf| {
        let fits = |(name, bytes): &(String, Vec<u8>)| {
            find(&folder.join(name)).is_none_or(|held| *held == **bytes)
        };
        files.iter().all(fits)
    };
    folders().find(has_room).unwrap_or_default()
}

/// A path for a new file with this name.
pub fn unused_path(name: &str) -> PathBuf {
    folders().map(|folder| folder.join(name)).find(|path| !exists(path)).unwrap_or_default()
}

fn folders() -> impl Iterator<Item = PathBuf> {
    [PathBuf::new()].into_iter().chain((2_u32..).map(|number| number.to_string().into()))
}

/// What `path` leads to.
pub fn kind(path: &Path) -> io::Result<FileKind> {
    let is_inside = |file: &PathBuf| file.starts_with(plain(path));
    if find(path).is_some() {
        Ok(FileKind::File)
    } else if FILES.with_borrow(|files| files.keys().any(is_inside))
        || copies::paths().any(|file| is_inside(&file))
    {
        Ok(FileKind::Folder)
    } else {
        Err(io::Error::new(io::ErrorKind::NotFound, "it has not been uploaded"))
    }
}

pub fn exists(path: &Path) -> bool {
    kind(path).is_ok()
}

/// `None` if there is no such file.
pub fn stamp(path: &Path) -> Option<Stamp> {
    let mut hasher = DefaultHasher::new();
    find(path)?.hash(&mut hasher);
    Some(Stamp(hasher.finish()))
}

/// The one path that all the paths to a file have in common, if the file exists.
pub fn real_path(path: &Path) -> Option<PathBuf> {
    exists(path).then(|| plain(path))
}

pub fn open(path: &Path) -> io::Result<impl Read + use<>> {
    Ok(Cursor::new(find(path).ok_or(io::ErrorKind::NotFound)?))
}

/// Downloads the file, and keeps it to be opened again.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    put(path, bytes);
    download(path, bytes);
    Ok(())
}

fn download(path: &Path, bytes: &[u8]) {
    page::download(&path.file_name().unwrap_or_default().to_string_lossy(), bytes);
}

pub fn standard_input() -> impl Read {
    io::empty()
}

/// A long file that is downloaded on [`commit`](Self::commit), and is not kept.
pub struct SpooledFile {
    bytes: Vec<u8>,
    target: PathBuf,
}

impl SpooledFile {
    pub fn create(path: &Path) -> io::Result<Self> {
        Ok(Self { bytes: Vec::new(), target: path.to_owned() })
    }

    pub fn commit(self) -> io::Result<()> {
        download(&self.target, &self.bytes);
        Ok(())
    }
}

impl Write for SpooledFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
