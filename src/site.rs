//! What starts the game in a browser, as `cli` does on a desktop.

use std::{ffi::OsString, process::ExitCode};

use wasm_bindgen::prelude::*;

use crate::{
    Scenario, game,
    scenario::Loader,
    source::{Diagnostics, Folder, Reach, Source},
    terrain::{Region, Seed, Tile},
};

/// Starts the game in the page, and returns at once. A page has no arguments.
pub fn main(_arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    game::run_in_page();
    ExitCode::SUCCESS
}

/// What `cratefort run --json` prints, so that the site's tests can compare the two builds.
#[wasm_bindgen(js_name = reportOfRun)]
pub fn report_of_run(name: &str, text: &str, max_turns: u32) -> Result<String, JsError> {
    let mut run = Scenario::parse(name, text)?.start()?;
    run.finish(max_turns.into());
    Ok(run.to_json())
}

/// What `cratefort world --json` prints of a square, for the same tests.
#[wasm_bindgen(js_name = reportOfWorld)]
pub fn report_of_world(text: &str, seed: i64, x: i32, y: i32, side: u32) -> Result<String, String> {
    let report = || {
        let source = Source::new("<expression>", text);
        let world = Loader::new(Reach::OwnFolder).load_world(&source, Folder::Nowhere)?;
        let generator = world.generator(Seed(seed))?;
        let rows = generator.rows(Region::new(Tile::new(x, y), side, side))?;
        Ok(serde_json::to_string(&rows).unwrap_or_default())
    };
    report().map_err(|problems: Diagnostics| problems.to_string())
}
