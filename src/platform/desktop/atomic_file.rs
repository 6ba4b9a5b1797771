//! Writing files so that they are whole or untouched, never half written.

use std::{
    fs,
    io::{self, BufWriter, Seek, Write},
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use tempfile::NamedTempFile;

/// Windows refuses to rename over a file that a scanner or an editor has open for a moment.
const RENAME_PAUSES: [Duration; 4] = [
    Duration::from_millis(10),
    Duration::from_millis(30),
    Duration::from_millis(90),
    Duration::from_millis(270),
];

const PREFIX: &str = ".cratefort-";
const BATCH_PREFIX: &str = ".cratefort-batch-";
const BATCH_RETRIES: usize = 3;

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

/// While it lives, an interrupt removes the file at this path.
pub struct Registration(PathBuf);

impl Registration {
    /// Calls `claim`, with no interrupt meanwhile, and registers `path` if that gives something.
    pub fn after<T>(
        path: &Path,
        claim: impl FnOnce() -> io::Result<Option<T>>,
    ) -> io::Result<Option<(T, Self)>> {
        let mut unfinished = unfinished();
        Ok(claim()?.map(|claimed| {
            unfinished.push(path.to_owned());
            (claimed, Self(path.to_owned()))
        }))
    }
}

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
    pub fn create(path: &Path) -> io::Result<Self> {
        Self::with_prefix(path, PREFIX)
    }

    fn with_prefix(path: &Path, prefix: &str) -> io::Result<Self> {
        // Going through a link keeps the link.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let refuse = |cause: &str| Err(io::Error::other(cause));
        if !ends_in_a_name(path) {
            return refuse("it does not end in a file's name");
        }
        let folder = folder_of(&target);
        fs::create_dir_all(&folder)?;
        let existing = match fs::metadata(&target) {
            Ok(metadata) if !metadata.is_file() => return refuse("it is not a regular file"),
            Ok(metadata) if metadata.permissions().readonly() => return refuse("it is read-only"),
            Ok(metadata) => Some(metadata),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
            Err(cause) => return Err(cause),
        };
        let mut unfinished = unfinished();
        // Opened as any file is, so that it gets the user's usual permissions.
        let temporary = tempfile::Builder::new()
            .prefix(prefix)
            .make_in(folder, |path| fs::File::create_new(path))?;
        if let Some(metadata) = existing {
            let _ = temporary.as_file().set_permissions(metadata.permissions());
        }
        unfinished.push(temporary.path().to_owned());
        let _registration = Registration(temporary.path().to_owned());
        Ok(Self { temporary, target, _registration })
    }

    /// Puts the file in its target's place.
    pub fn commit(self) -> io::Result<()> {
        self.finish(|temporary, target| temporary.persist(target))
    }

    /// The same, but with an error of the kind `AlreadyExists` if anything has the target's name.
    pub fn commit_as_new(self) -> io::Result<()> {
        self.finish(|temporary, target| temporary.persist_noclobber(target))
    }

    fn finish(
        self,
        rename: impl Fn(NamedTempFile, &Path) -> Result<fs::File, tempfile::PersistError>,
    ) -> io::Result<()> {
        let Self { temporary, target, _registration } = self;
        temporary.as_file().sync_all()?;
        with_retries(temporary, |file| rename(file, &target))
    }

    /// A file for `path` with these contents, which has only to be committed.
    pub fn holding(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        let mut file = Self::create(path)?;
        file.write_all(bytes)?;
        Ok(file)
    }
}

/// Batches of thousands of files, which can be made again, and so don't wait for the disk.
impl AtomicFile {
    /// Removes the temporary files that a killed batch has left in `folder`.
    pub fn begin_batch(folder: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            if entry.file_name().as_encoded_bytes().starts_with(BATCH_PREFIX.as_bytes()) {
                let _ = fs::remove_file(entry.path());
            }
        }
        Ok(())
    }

    /// Writes where there is no file or an empty one, and says whether it had to.
    ///
    /// Anything else but these very `bytes` is an error of the kind `AlreadyExists`.
    pub fn add_to_batch(path: &Path, bytes: &[u8]) -> io::Result<bool> {
        // Another batch may have swept the temporary file away, or have got there first.
        let is_race = |error: &io::Error| {
            matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::AlreadyExists)
        };
        for _ in 0..BATCH_RETRIES {
            match Self::fill_in(path, bytes) {
                Err(error) if is_race(&error) => {}
                result => return result,
            }
        }
        Self::fill_in(path, bytes)
    }

    fn fill_in(path: &Path, bytes: &[u8]) -> io::Result<bool> {
        let has_length =
            |found: &fs::Metadata, length: usize| found.is_file() && found.len() == length as u64;
        let is_empty = match fs::symlink_metadata(path) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => false,
            Err(cause) => return Err(cause),
            Ok(found) if has_length(&found, 0) => true,
            Ok(found) if has_length(&found, bytes.len()) && fs::read(path)? == bytes => {
                return Ok(false);
            }
            Ok(_) => return Err(io::ErrorKind::AlreadyExists.into()),
        };
        let Self { mut temporary, target, _registration } = Self::with_prefix(path, BATCH_PREFIX)?;
        temporary.as_file_mut().write_all(bytes)?;
        with_retries(temporary, |file| {
            if is_empty { file.persist(&target) } else { file.persist_noclobber(&target) }
        })?;
        Ok(true)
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

/// An [`AtomicFile`] for long work. It has no name until the end, so not even a kill leaves it behind.
pub struct SpooledFile {
    spool: BufWriter<fs::File>,
    target: PathBuf,
}

impl SpooledFile {
    pub fn create(path: &Path) -> io::Result<Self> {
        let folder = folder_of(&AtomicFile::create(path)?.target);
        Ok(Self { spool: BufWriter::new(tempfile::tempfile_in(folder)?), target: path.to_owned() })
    }

    pub fn commit(self) -> io::Result<()> {
        let mut spool = self.spool.into_inner()?;
        let mut file = AtomicFile::create(&self.target)?;
        spool.rewind()?;
        io::copy(&mut spool, &mut file)?;
        file.commit()
    }
}

impl Write for SpooledFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.spool.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.spool.flush()
    }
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
