//! The data folder's files: whole, changed under a lock, and listed by age.

use std::{
    fs::{self, File},
    io::{self, ErrorKind},
    path::PathBuf,
};

use super::files;

/// Where the user's progress, drafts and settings lie. A name may have one folder before it.
pub struct DataFolder(PathBuf);

impl DataFolder {
    /// `CRATEFORT_HOME`, or the place that the system has for such data.
    pub fn find() -> Result<Self, String> {
        let chosen = std::env::var_os("CRATEFORT_HOME").filter(|path| !path.is_empty());
        let usual =
            || Some(directories::ProjectDirs::from("", "", "cratefort")?.data_dir().to_owned());
        let found = chosen.map(PathBuf::from).or_else(usual);
        found.map(Self).ok_or_else(|| "there is no data folder; set CRATEFORT_HOME".into())
    }

    #[cfg(test)]
    pub fn at(path: PathBuf) -> Self {
        Self(path)
    }

    /// What to call the file with this name in a message.
    pub fn describe(&self, name: &str) -> String {
        self.0.join(name).display().to_string()
    }

    /// `None` if there is no such file.
    pub fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        match fs::read(self.0.join(name)) {
            Err(cause)
                if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Ok(None)
            }
            read => read.map(Some),
        }
    }

    /// Replaces the file as a whole.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), String> {
        files::write(&self.0.join(name), bytes)
            .map_err(|cause| format!("can't write {}: {cause}", self.describe(name)))
    }

    pub fn remove(&self, name: &str) -> Result<(), String> {
        fs::remove_file(self.0.join(name))
            .map_err(|cause| format!("can't remove {}: {cause}", self.describe(name)))
    }

    /// The names of the files in `folder`, the last written first.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.0.join(folder)).into_iter().flatten().flatten();
        let dated = entries.filter_map(|entry| {
            let written = entry.metadata().ok()?.modified().ok()?;
            Some((written, format!("{folder}/{}", entry.file_name().to_str()?)))
        });
        let mut dated: Vec<_> = dated.collect();
        dated.sort_unstable();
        dated.into_iter().rev().map(|(_, name)| name).collect()
    }

    /// Keeps other windows from writing until the result is dropped, or the process dies.
    pub fn lock(&self) -> Result<impl Sized + use<>, String> {
        let locked = || {
            fs::create_dir_all(&self.0)?;
            let file = File::create(self.0.join("lock"))?;
            file.lock().map(|()| file)
        };
        locked().map_err(|cause| format!("can't write in {}: {cause}", self.0.display()))
    }
}
