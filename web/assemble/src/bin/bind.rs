//! Does what the command `wasm-bindgen --target web` does, at the version of the lock file.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let [_, app, folder] = &Vec::from_iter(std::env::args_os())[..] else {
        bail!("usage: bind APP.wasm FOLDER");
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(app).web(true)?.omit_default_module_path(false).generate(folder)
}
