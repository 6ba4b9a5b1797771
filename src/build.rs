//! The build script. Worlds and scenarios are embedded by the folder, which Cargo can't see.

#[path = "build/glyphs.rs"]
mod glyphs;
#[path = "build/truetype.rs"]
mod truetype;
#[path = "build/vietnamese.rs"]
mod vietnamese;

use std::{env, fs, path::PathBuf};

use epaint_default_fonts::{HACK_REGULAR, UBUNTU_LIGHT};

/// As on Linux and macOS. The 1 MiB of other systems is too little for what is nested to the limit.
const STACK_BYTES: usize = 8 << 20;

fn main() {
    println!("cargo::rerun-if-changed=assets");
    println!("cargo::rerun-if-changed=scenarios");

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo gives a folder"));
    let write = |name, bytes| fs::write(out.join(name), bytes).expect("that folder can be written");
    let vietnamese = vietnamese::font_like(HACK_REGULAR);
    write("glyphs.deflate", glyphs::table(&vietnamese));
    write("vietnamese-monospace.ttf", vietnamese);
    write("vietnamese.ttf", vietnamese::font_like(UBUNTU_LIGHT));
    write("sprites.deflate", sprites());
    write("scenarios.deflate", scenarios());

    let family = env::var("CARGO_CFG_TARGET_FAMILY").unwrap_or_default();
    let toolchain = env::var("CARGO_CFG_TARGET_ENV").unwrap_or_default();
    let stack_option = match (family.as_str(), toolchain.as_str()) {
        ("wasm", _) => "-zstack-size=",
        ("windows", "msvc") => "/STACK:",
        ("windows", _) => "-Wl,--stack,",
        _ => return,
    };
    println!("cargo::rustc-link-arg-bins={stack_option}{STACK_BYTES}");
}

/// The text of all the sprites, in the order of their files' names. It packs to a tenth.
fn sprites() -> Vec<u8> {
    let folder = fs::read_dir("assets/sprites").expect("the sprites are there");
    let mut paths = Vec::from_iter(folder.flatten().map(|entry| entry.path()));
    paths.retain(|path| path.extension() == Some("txt".as_ref()) && !path.ends_with("colours.txt"));
    paths.sort();
    let texts = paths.iter().map(|path| fs::read_to_string(path).expect("a sprite is text"));
    miniz_oxide::deflate::compress_to_vec(Vec::from_iter(texts).join("\n").as_bytes(), 10)
}

/// The path and the text of each file below `scenarios`, with a NUL after both. It packs to a quarter.
fn scenarios() -> Vec<u8> {
    let mut files = Vec::new();
    for folder in ["", "challenges/", "classics/"] {
        let entries = fs::read_dir(format!("scenarios/{folder}")).expect("the scenarios are there");
        for entry in entries.flatten() {
            // This leaves out the folder, and what a file manager drops into one.
            let text = fs::read_to_string(entry.path()).ok().filter(|text| !text.contains('\0'));
            let name = entry.file_name();
            files.extend(text.map(|text| format!("{folder}{}\0{text}\0", name.display())));
        }
    }
    files.sort();
    miniz_oxide::deflate::compress_to_vec(files.concat().as_bytes(), 10)
}
