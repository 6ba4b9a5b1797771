//! Makes the static site from the compiled game and the page's files. `web/build` runs it.
//!
//! All but `index.html` goes into a folder that is named for its contents. So a browser never
//! mixes the files of two builds, however long a host lets it keep them.

mod reorder;

use std::{
    collections::BTreeMap,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    num::NonZero,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail, ensure};
use wasm_bindgen_cli_support::Bindgen;

const PAGE: &str = "index.html";
const GAME: &str = "cratefort.wasm.gz";
const FOLDER_PREFIX: &str = "cratefort-";
/// Every page that this writes has it.
const SIGNATURE: &str = r#"<meta name="generator" content="Cratefort">"#;

/// Contents by name.
type Files = BTreeMap<String, Vec<u8>>;

fn main() -> Result<()> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [game, sources, site] = &arguments[..] else {
        bail!("usage: cratefort-assemble GAME.wasm SOURCES SITE");
    };
    let mut files = read_folder(sources)?;
    let page = String::from_utf8(files.remove(PAGE).context("the sources have no page")?)?;
    files.extend(bind(game)?);

    let mut hasher = DefaultHasher::new();
    files.hash(&mut hasher);
    let folder = format!("{FOLDER_PREFIX}{:016x}", hasher.finish());
    let page =
        page.replace("{folder}", &folder).replace("{game_bytes}", &files[GAME].len().to_string());

    clear_earlier_build(site)?;
    fs::create_dir_all(site.join(&folder))
        .with_context(|| format!("can't make {}", site.display()))?;
    for (name, contents) in &files {
        fs::write(site.join(&folder).join(name), contents)?;
    }
    fs::write(site.join(PAGE), &page)?;
    let bytes = page.len() + files.values().map(Vec::len).sum::<usize>();
    println!("wrote {}: {:.2} MB", site.display(), bytes as f64 / 1e6);
    Ok(())
}

fn read_folder(folder: &Path) -> Result<Files> {
    let read = |entry: std::io::Result<fs::DirEntry>| {
        let entry = entry?;
        Ok((entry.file_name().to_string_lossy().into_owned(), fs::read(entry.path())?))
    };
    fs::read_dir(folder)?.map(read).collect()
}

/// The game, and the script that joins it to a page.
fn bind(game: &Path) -> Result<Files> {
    let mut output = Bindgen::new()
        .input_path(game)
        .web(true)?
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate_output()?;
    // The page unpacks it, since many hosts compress no WebAssembly.
    let packed = gzip(&reorder::sort_functions(&output.wasm_mut().emit_wasm())?)?;
    Ok([(GAME.into(), packed), ("cratefort.js".into(), output.js().into())].into())
}

/// Zopfli takes longer than `gzip -9`, and makes every visitor's download smaller.
fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    // Further passes gain next to nothing.
    let options = zopfli::Options { iteration_count: NonZero::<u64>::MIN, ..Default::default() };
    let mut packed = Vec::new();
    zopfli::compress(options, zopfli::Format::Gzip, bytes, &mut packed)?;
    Ok(packed)
}

/// Removes what an earlier build has put into `site`, and nothing else.
fn clear_earlier_build(site: &Path) -> Result<()> {
    let page = site.join(PAGE);
    let Ok(earlier) = fs::read(&page) else { return Ok(()) };
    ensure!(
        String::from_utf8_lossy(&earlier).contains(SIGNATURE),
        "{} is some other page; choose another folder",
        page.display()
    );
    for entry in fs::read_dir(site)? {
        let entry = entry?;
        let is_ours = entry.file_name().to_string_lossy().starts_with(FOLDER_PREFIX);
        if is_ours && entry.path().join(GAME).exists() {
            fs::remove_dir_all(entry.path())?;
        }
    }
    Ok(())
}
