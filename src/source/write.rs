//! Writing files so that they are whole or untouched, never half written.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use tempfile::NamedTempFile;

use super::Diagnostic;

/// Windows refuses to rename over a file that a scanner or an editor has open for a moment.
const RENAME_PAUSES: [Duration; 4] = [
    Duration::from_millis(10),
    Duration::from_millis(30),
    Duration::from_millis(90),
    Duration::from_millis(270),
];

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
    /// Starts a file for `path`, and makes its folders if they are missing.
    pub fn create(path: &Path) -> Result<Self, Diagnostic> {
        // Going through a link keeps the link.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let refuse = |cause: &str| Err(Self::failure(path, &cause));
        if !ends_in_a_name(path) {
            return refuse("it does not end in a file's name");
        }
        let folder = folder_of(&target);
        fs::create_dir_all(&folder).map_err(|cause| Self::failure(path, &cause))?;
        let existing = match fs::metadata(&target) {
            Ok(metadata) if !metadata.is_file() => return refuse("it is not a regular file"),
            Ok(metadata) if metadata.permissions().readonly() => return refuse("it is read-only"),
            Ok(metadata) => Some(metadata),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
            Err(cause) => return Err(Self::failure(path, &cause)),
        };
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

    /// A file with no name beside the target, for long work. Not even a kill can leave it behind.
    pub fn scratch_for(path: &Path) -> Result<fs::File, Diagnostic> {
        let folder = folder_of(&Self::create(path)?.target);
        tempfile::tempfile_in(folder).map_err(|cause| Self::failure(path, &cause))
    }

    pub fn failure(path: &Path, cause: &dyn std::fmt::Display) -> Diagnostic {
        Diagnostic::error(format!("can't write {}: {cause}", path.display()))
    }

    pub fn commit(self) -> Result<(), Diagnostic> {
        self.finish(|temporary, target| temporary.persist(target))
    }

    fn finish(
        self,
        rename: impl Fn(NamedTempFile, &Path) -> Result<fs::File, tempfile::PersistError>,
    ) -> Result<(), Diagnostic> {
        let Self { temporary, target, _registration } = self;
        let synced = temporary.as_file().sync_all();
        let renamed = synced.and_then(|()| with_retries(temporary, |file| rename(file, &target)));
        renamed.map_err(|cause| Self::failure(&target, &cause))
    }

    fn holding(path: &Path, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let mut file = Self::create(path)?;
        file.write_all(bytes).map_err(|cause| Self::failure(path, &cause))?;
        Ok(file)
    }
}

fn folder_of(file: &Path) -> PathBuf {
    Path::new(".").join(file.parent().unwrap_or(Path::new("")))
}

/// `Path` overlooks a final slash or dot, which make it a folder's.
fn ends_in_a_name(path: &Path) -> bool {
    let spelling = path.as_os_str().as_encoded_bytes();
    path.file_name().is_some_and(|name| spelling.ends_with(name.as_encoded_bytes()))
}

fn with_retries(
    mut file: NamedTempFile,
    mut rename: impl FnMut(NamedTempFile) -> Result<fs::File, tempfile::PersistError>,
) -> io::Result<()> {
    // Windows' codes for a sharing violation and a lock violation.
    let is_busy = |error: &io::Error| {
        error.kind() == io::ErrorKind::PermissionDenied
            || (cfg!(windows) && matches!(error.raw_os_error(), Some(32 | 33)))
    };
    for pause in RENAME_PAUSES {
        file = match rename(file) {
            Ok(_) => return Ok(()),
            Err(failed) if is_busy(&failed.error) => failed.file,
            Err(failed) => return Err(failed.error),
        };
        std::thread::sleep(pause);
    }
    rename(file).map(drop).map_err(|failed| failed.error)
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the rename came about, and how often it was tried.
    fn rename_refused(times: usize, kind: io::ErrorKind) -> (bool, usize) {
        let mut tries = 0;
        let result = with_retries(NamedTempFile::new().unwrap(), |file| {
            tries += 1;
            if tries > times {
                Ok(file.into_file())
            } else {
                Err(tempfile::PersistError { error: kind.into(), file })
            }
        });
        (result.is_ok(), tries)
    }

    #[test]
    fn a_rename_over_a_busy_file_is_tried_a_few_times() {
        assert_eq!(rename_refused(2, io::ErrorKind::PermissionDenied), (true, 3));
        assert_eq!(rename_refused(99, io::ErrorKind::PermissionDenied), (false, 5));
        assert_eq!(rename_refused(2, io::ErrorKind::AlreadyExists), (false, 1));
    }
}
