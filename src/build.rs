//! The build script. Worlds and scenarios are embedded by the folder, which Cargo can't see.

#[path = "build/glyphs.rs"]
mod glyphs;

use std::{env, fs, path::PathBuf};

/// As on Linux and macOS. The 1 MiB of other systems is too little for what is nested to the limit.
const STACK_BYTES: usize = 8 << 20;

fn main() {
    println!("cargo::rerun-if-changed=assets");
    println!("cargo::rerun-if-changed=scenarios");

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo gives a folder"));
    fs::write(out.join("glyphs.deflate"), glyphs::table()).expect("that folder can be written");
    fs::write(out.join("sprites.deflate"), sprites()).expect("that folder can be written");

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
