//! The data folder's files, as entries of the browser's local storage.

use std::io;

use wasm_bindgen::JsValue;

use super::page;

/// Where the user's progress, drafts and settings lie. A name may have one folder before it.
pub struct DataFolder;

fn cause_of(failure: JsValue) -> String {
    failure.as_string().unwrap_or_default()
}

impl DataFolder {
    /// It is an error if the browser's storage is turned off.
    pub fn find() -> Result<Self, String> {
        page::stored_names().map(|_| Self).map_err(cause_of)
    }

    /// What to call the file with this name in a message.
    pub fn describe(&self, name: &str) -> String {
        format!("`cratefort/{name}` in the browser's storage")
    }

    /// `None` if there is no such file.
    pub fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let text = page::read_stored(name).map_err(cause_of).map_err(io::Error::other)?;
        Ok(text.map(String::into_bytes))
    }

    /// Replaces the file as a whole. It has to be text.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), String> {
        page::write_stored(name, &String::from_utf8_lossy(bytes)).map_err(cause_of)
    }

    pub fn remove(&self, name: &str) -> Result<(), String> {
        page::remove_stored(name).map_err(cause_of)
    }

    /// The names of the files in `folder`, the last written first.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let mut names = page::stored_names().unwrap_or_default();
        names.retain(|name| name.split_once('/').is_some_and(|(first, _)| first == folder));
        names
    }

    /// Browsers have no lock that can be waited for. A change is read and written in one go, and
    /// only in the tab that the user is working in.
    pub fn lock(&self) -> Result<impl Sized + use<>, String> {
        Ok(())
    }
}
