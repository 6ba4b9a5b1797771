//! Keeping two commands from changing one file at the same time.

use std::{
    ffi::OsString,
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
    thread,
    time::Duration,
};

use same_file::Handle;

use crate::{platform::Registration, source::identity};

/// Windows refuses to open a file for a moment while it is being removed.
const TRIES: usize = 20;
const PAUSE: Duration = Duration::from_millis(10);

/// A lock on a hidden file beside the real file, which is replaced whenever it is written.
pub struct Lock {
    path: PathBuf,
    _registration: Registration,
    _held: Handle,
}

impl Lock {
    /// Waits until nobody else has the lock on `file`.
    pub fn on(file: &Path) -> io::Result<Self> {
        let file = identity(file);
        let name = [".".as_ref(), file.file_name().unwrap_or_default(), ".lock".as_ref()];
        let path = file.with_file_name(OsString::from_iter(name));
        loop {
            if let Some((held, registration)) = Registration::after(&path, || claim(&path))? {
                return Ok(Self { path, _registration: registration, _held: held });
            }
            thread::sleep(PAUSE);
        }
    }
}

/// Takes the lock, or gives `None` while somebody else has it.
fn claim(path: &Path) -> io::Result<Option<Handle>> {
    let opened = open(path)?;
    match opened.try_lock() {
        Err(TryLockError::WouldBlock) => return Ok(None),
        locked => locked?,
    }
    // Whoever had the lock before has removed that file, and another may have its name now.
    let held = Handle::from_file(opened)?;
    Ok(Handle::from_path(path).is_ok_and(|named| named == held).then_some(held))
}

fn open(path: &Path) -> io::Result<File> {
    let open = || File::options().write(true).create(true).truncate(false).open(path);
    for _ in 1..TRIES {
        match open() {
            Err(cause) if cfg!(windows) && cause.kind() == io::ErrorKind::PermissionDenied => {
                thread::sleep(PAUSE)
            }
            opened => return opened,
        }
    }
    open()
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
