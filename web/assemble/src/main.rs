//! Makes the static site from the compiled game and the page's files. `web/build` runs it.
//!
//! All but a few files go into a folder that is named for its contents. So a browser never mixes
//! the files of two builds, however long a host lets it keep them.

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
/// The texts whose addresses never change. They have blanks for the folder's name and the like.
const TEMPLATES: [&str; 3] = [PAGE, "worker.js", "manifest.json"];
/// Other sites keep its address, and the game has no need of it.
const PREVIEW: &str = "preview.png";
const GAME: &str = "cratefort.wasm.gz";
const FOLDER_PREFIX: &str = "cratefort-";
const ABOUT_PACKS: &str =
    "A pack that you put here as NAME.pack opens at the site's address with #v1/pack/NAME after it.
NAME has only ASCII letters, digits, - and _. The page manual/contest.html shows the whole way.
";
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
    files.extend(bind(game)?);
    let mut hasher = DefaultHasher::new();
    files.hash(&mut hasher);
    let folder = format!("{FOLDER_PREFIX}{:016x}", hasher.finish());

    let is_at_top = |name: &str| name == PREVIEW || TEMPLATES.contains(&name);
    let place = |name: &str| if is_at_top(name) { name.into() } else { format!("{folder}/{name}") };
    let in_folder =
        Vec::from_iter(files.keys().filter(|name| !is_at_top(name)).map(|name| place(name)));
    let blanks = [
        ("{folder}", folder.clone()),
        ("{files}", in_folder.join(" ")),
        ("{game_bytes}", files[GAME].len().to_string()),
        ("{site}", own_address()),
    ];
    for name in TEMPLATES {
        let contents =
            files.get_mut(name).with_context(|| format!("the sources have no {name}"))?;
        let text = String::from_utf8(contents.clone())?;
        *contents =
            blanks.iter().fold(text, |text, (blank, value)| text.replace(blank, value)).into();
    }

    clear_earlier_build(site)?;
    fs::create_dir_all(site.join(&folder))
        .with_context(|| format!("can't make {}", site.display()))?;
    for (name, contents) in &files {
        fs::write(site.join(place(name)), contents)?;
    }
    fs::create_dir_all(site.join("packs"))?;
    fs::write(site.join("packs/README.txt"), ABOUT_PACKS)?;
    // Without this file, GitHub Pages would pass the site through Jekyll.
    fs::write(site.join(".nojekyll"), "")?;
    let bytes: usize = files.values().map(Vec::len).sum();
    println!("wrote {}: {:.2} MB", site.display(), bytes as f64 / 1e6);
    Ok(())
}

/// Where the site will be, for an attribute. Most previews of links need a picture's whole address.
fn own_address() -> String {
    let address = std::env::var("CRATEFORT_SITE").unwrap_or_default();
    let folder = address.trim_end_matches(PAGE).trim_end_matches('/');
    if folder.is_empty() {
        String::new()
    } else {
        folder.replace('&', "&amp;").replace('"', "&quot;") + "/"
    }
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
