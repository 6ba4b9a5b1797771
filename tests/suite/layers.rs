//! Each folder of `src` imports only from those above it, and only the window knows of rendering.

use super::desk::files;

const LAYERS: [&str; 8] = ["source", "lang", "terrain", "sim", "scenario", "scene", "game", "cli"];

/// The first names of the paths that start from `crate::`, or climb there with `super::`.
fn roots_used(code: &str, depth: usize) -> Vec<String> {
    let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.replace(&"super::".repeat(depth), "crate::");
    let mut roots = Vec::new();
    for path in code.split("crate::").skip(1) {
        let (mut nesting, mut starts) = (0, vec![0]);
        for (offset, character) in path.char_indices().take_while(|_| path.starts_with('{')) {
            nesting += i32::from(character == '{') - i32::from(character == '}');
            starts.extend((nesting == 1 && matches!(character, '{' | ',')).then_some(offset + 1));
            if nesting == 0 {
                break;
            }
        }
        let name = |start: usize| {
            path[start..].trim_start().chars().take_while(char::is_ascii_alphabetic).collect()
        };
        roots.extend(starts.into_iter().map(name).filter(|name: &String| !name.is_empty()));
    }
    roots
}

#[test]
fn the_scanner_finds_grouped_and_relative_imports() {
    let code =
        "use crate::{\n cli::{a, b},\n sim::C,\n};\n// crate::game\nuse super::super::scene::D;";
    assert_eq!(roots_used(code, 2), ["cli", "sim", "scene"]);
}

#[test]
fn folders_import_only_from_those_above() {
    for (rank, layer) in LAYERS.into_iter().enumerate() {
        let paths = files(&format!("src/{layer}"), "rs");
        assert!(!paths.is_empty());
        for path in paths {
            let code = std::fs::read_to_string(&path).unwrap();
            let depth = path
                .iter()
                .rev()
                .take_while(|&part| part != "src")
                .filter(|&part| part != "mod.rs")
                .count();
            // An inline test module is one level deeper, so its `super::*` is the file itself.
            for root in roots_used(&code.replace("use super::*;", ""), depth) {
                assert!(
                    LAYERS[..=rank].contains(&root.as_str()),
                    "{} imports from `{root}`",
                    path.display()
                );
            }
            assert!(rank >= 3 || !code.contains("bevy_ecs"), "{} uses the ECS", path.display());
            assert!(
                layer == "game" || !(code.contains("bevy::") || code.contains("egui")),
                "{} uses more of Bevy than the ECS",
                path.display()
            );
        }
    }
}
