//! Writing files so that they are whole or untouched, never half written.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use tempfile::NamedTempFile;

use super::Diagnostic;

/// Temporary files that an interrupt has to remove, since it runs no destructors.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes what is being written. No new file starts while the returned guard lives.
pub fn discard_unfinished_files() -> impl Sized {
    let paths = unfinished();
    for path in paths.iter() {
        let _ = fs::remove_file(path);
    }
    paths
}

struct Registration(PathBuf);

impl Drop for Registration {
    fn drop(&mut self) {
        unfinished().retain(|path| *path != self.0);
    }
}

/// A file that takes its target's place on [`commit`](Self::commit), and vanishes otherwise.
pub struct AtomicFile {
    temporary: NamedTempFile,
    target: PathBuf,
    _registration: Registration,
}

impl AtomicFile {
    pub fn create(path: &Path) -> Result<Self, Diagnostic> {
        // Going through a link keeps the link.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let existing = fs::metadata(&target).ok();
        let refuse = |cause: &str| Err(Self::failure(path, &cause));
        match &existing {
            Some(metadata) if !metadata.is_file() => return refuse("it is not a regular file"),
            Some(metadata) if metadata.permissions().readonly() => {
                return refuse("it is read-only");
            }
            _ => {}
        }
        let folder = Path::new(".").join(target.parent().unwrap_or(Path::new("")));
        let mut unfinished = unfinished();
        // Opened as any file is, so that it gets the user's usual permissions.
        let temporary = tempfile::Builder::new()
            .prefix(".cratefort-")
            .make_in(folder, |path| fs::File::create_new(path))
            .map_err(|cause| Self::failure(path, &cause))?;
        if let Some(metadata) = existing {
            let _ = temporary.as_file().set_permissions(metadata.permissions());
        }
        unfinished.push(temporary.path().to_owned());
        let _registration = Registration(temporary.path().to_owned());
        Ok(Self { temporary, target, _registration })
    }

    pub fn failure(path: &Path, cause: &dyn std::fmt::Display) -> Diagnostic {
        Diagnostic::error(format!("can't write {}: {cause}", path.display()))
    }

    pub fn commit(self) -> Result<(), Diagnostic> {
        self.finish(|temporary, target| temporary.persist(target))
    }

    fn finish(
        self,
        rename: impl FnOnce(NamedTempFile, &Path) -> Result<fs::File, tempfile::PersistError>,
    ) -> Result<(), Diagnostic> {
        let Self { temporary, target, _registration } = self;
        let synced = temporary.as_file().sync_all();
        let renamed =
            synced.and_then(|()| rename(temporary, &target).map_err(|failed| failed.error));
        renamed.map(drop).map_err(|cause| Self::failure(&target, &cause))
    }

    fn holding(path: &Path, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let mut file = Self::create(path)?;
        file.write_all(bytes).map_err(|cause| Self::failure(path, &cause))?;
        Ok(file)
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.temporary.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.temporary.as_file_mut().flush()
    }
}

pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    AtomicFile::holding(path, bytes)?.commit()
}

/// Writes a file that must not exist yet.
pub fn write_new(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    if path.symlink_metadata().is_ok() {
        return Err(Diagnostic::error(format!("{} already exists", path.display()))
            .help("choose another name; nothing was changed"));
    }
    AtomicFile::holding(path, bytes)?
        .finish(|temporary, target| temporary.persist_noclobber(target))
}
