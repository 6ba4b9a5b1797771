//! Imports go one way: between the folders of `src`, between those of `game`, and between files.

use std::collections::{BTreeMap, BTreeSet};

use super::imports::modules;

const LAYERS: &[&[&str]] = &[
    &["platform"],
    &["source"],
    &["lang"],
    &["terrain"],
    &["sim"],
    &["scenario"],
    &["debug"],
    &["analysis"],
    &["workspace"],
    &["scene"],
    &["sprites"],
    &["game", "lsp"],
    &["cli"],
];
/// Folders in one row don't import each other.
const GAME_LAYERS: &[&[&str]] = &[
    &["lifecycle"],
    &["widgets"],
    &["playback"],
    &["documents"],
    &["sound"],
    &["stage"],
    &["challenge", "debugger", "designer", "gallery"],
    &["shell"],
];

/// Checks the modules below `parent`, each of which must be in one of `layers`.
fn assert_layered(parent: &[&str], layers: &[&[&str]], exempt: &[&str]) {
    let folder_of = |path: &[String]| {
        let folder = path.get(parent.len())?;
        (path[..parent.len()] == *parent).then(|| folder.clone())
    };
    let rank = |folder: &str| layers.iter().position(|row| row.contains(&folder));
    let mut imports_seen = 0;
    for module in modules().values() {
        let Some(own) = folder_of(&module.path).filter(|own| !exempt.contains(&own.as_str()))
        else {
            continue;
        };
        assert!(rank(&own).is_some(), "`{own}` is in no layer");
        for other in
            module.imports.iter().filter_map(|path| folder_of(path)).filter(|other| *other != own)
        {
            let is_above = rank(&other).is_some_and(|theirs| Some(theirs) < rank(&own));
            assert!(is_above || module.is_test(), "{} imports from `{other}`", module.name());
            imports_seen += 1;
        }
    }
    assert!(imports_seen > 100);
}

#[test]
fn folders_import_only_from_those_before() {
    assert_layered(&[], LAYERS, &["api", "asset", "ecs", "site", "bench", "fuzz", "main", "build"]);
}

#[test]
fn the_windows_folders_import_only_from_those_before() {
    assert_layered(&["game"], GAME_LAYERS, &["launch", "bench", "fuzz", "tests"]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let modules = modules();
    let mut left: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for module in modules.values().filter(|module| !module.is_test()) {
        let homes = module.imports.iter().map(|path| super::imports::home_of(&modules, path));
        left.insert(module.path.clone(), homes.filter(|home| *home != module.path).collect());
    }
    assert!(left.len() > 300);
    // What imports none of the rest is in no circle, and neither is what none of them imports.
    while let Some((free, _)) = left.iter().find(|(path, homes)| {
        homes.iter().all(|home| !left.contains_key(home))
            || left.values().all(|homes| !homes.contains(*path))
    }) {
        left.remove(&free.clone());
    }
    assert!(left.is_empty(), "these are in a circle, or between two: {:?}", left.keys());
}

#[test]
fn each_outside_thing_is_used_only_where_it_belongs() {
    let system = &["platform", "cli", "build"][..];
    let homes = [
        ("clap", &["cli"][..]),
        ("egui", &["game"]),
        ("lsp_", &["lsp"]),
        ("bevy::", &["game", "platform"]),
        ("bevy_ecs", &["sim", "debug", "workspace", "sprites", "api", "ecs", "bench"]),
        ("fs::", system),
        (".canonicalize()", system),
        (".exists()", system),
        ("Instant", system),
        ("thread::", system),
        ("rayon", system),
        ("TaskPool", system),
    ];
    for module in modules().values().filter(|module| !module.is_test() && !module.path.is_empty()) {
        for (word, folders) in homes {
            let belongs = folders.contains(&module.path[0].as_str());
            assert!(belongs || !module.code.contains(word), "{} uses `{word}`", module.name());
        }
    }
}
