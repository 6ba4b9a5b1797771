//! What the page hands to the game between frames.

use std::{cell::RefCell, path::PathBuf};

use wasm_bindgen::prelude::*;

use super::files;

thread_local! {
    static UPLOADS: RefCell<Vec<(String, Vec<u8>)>> = RefCell::default();
    static ARRIVALS: RefCell<Vec<Arrival>> = RefCell::default();
}

/// Something that the user has done outside the canvas.
pub enum Arrival {
    /// These files were chosen in the dialog for uploads.
    Chosen(Vec<PathBuf>),
    Dropped(Vec<PathBuf>),
    /// A file could not be read, for this reason.
    Unreadable(String),
    /// Something that the page was asked for has come about, and this tells the user so.
    News(String),
    /// The tab is on another entry of its history.
    Navigated,
    /// The pack that this link names has been fetched, or has failed to be.
    Fetched(String),
    Typed(Typed),
}

/// What has been done with the system's keyboard.
pub enum Typed {
    /// The field's whole text.
    Text(String),
    Enter,
}

/// All that has arrived since the last call.
pub fn take() -> Vec<Arrival> {
    ARRIVALS.take()
}

fn post(arrival: Arrival) {
    ARRIVALS.with_borrow_mut(|arrivals| arrivals.push(arrival));
}

/// Adds one file to those that [`finish_upload`] hands over together.
#[wasm_bindgen(js_name = addUpload)]
pub fn add_upload(name: String, bytes: Vec<u8>) {
    UPLOADS.with_borrow_mut(|uploads| uploads.push((name, bytes)));
}

/// Puts the files into one folder, so that a scenario finds those that it names.
#[wasm_bindgen(js_name = finishUpload)]
pub fn finish_upload(was_dropped: bool) {
    let uploads = UPLOADS.take();
    let folder = files::folder_for(&uploads);
    let mut paths = Vec::new();
    for (name, bytes) in uploads {
        let path = folder.join(name);
        files::put(&path, &bytes);
        paths.push(path);
    }
    post(if was_dropped { Arrival::Dropped(paths) } else { Arrival::Chosen(paths) });
}

#[wasm_bindgen(js_name = failUpload)]
pub fn fail_upload(cause: String) {
    post(Arrival::Unreadable(cause));
}

#[wasm_bindgen]
pub fn navigate() {
    post(Arrival::Navigated);
}

#[wasm_bindgen(js_name = openFetched)]
pub fn open_fetched(link: String) {
    post(Arrival::Fetched(link));
}

#[wasm_bindgen]
pub fn tell(news: String) {
    post(Arrival::News(news));
}

#[wasm_bindgen(js_name = typeText)]
pub fn type_text(text: String) {
    post(Arrival::Typed(Typed::Text(text)));
}

#[wasm_bindgen(js_name = typeEnter)]
pub fn type_enter() {
    post(Arrival::Typed(Typed::Enter));
}
