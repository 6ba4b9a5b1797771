//! What each file of `src` imports from the crate, found in its text.

use std::collections::BTreeMap;

use super::sandbox::{files, repository};

/// From the crate's root.
pub type Path = Vec<String>;

pub struct Module {
    pub path: Path,
    /// Without its comments and its own tests.
    pub code: String,
    pub imports: Vec<Path>,
    /// What it only passes on with `pub use`.
    exports: Vec<Path>,
}

impl Module {
    pub fn name(&self) -> String {
        self.path.join("::")
    }

    pub fn is_test(&self) -> bool {
        self.path.iter().any(|part| part == "tests")
    }

    fn read(path: Path, text: &str) -> Self {
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        let code =
            Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//"))).join("\n");
        // A file can name its own children with no `self::` before them.
        let children = code.lines().filter_map(|line| line.strip_suffix(';')?.split_once("mod "));
        let roots = ["crate", "super", "self"].into_iter().chain(children.map(|(_, child)| child));
        let mut module =
            Self { path, code: code.clone(), imports: Vec::new(), exports: Vec::new() };
        for root in roots {
            for (start, _) in code.match_indices(&format!("{root}::")) {
                let before = code[..start].rsplit('\n').next().unwrap_or_default();
                let statement = code[..start].rsplit(';').next().unwrap_or_default();
                let goes_on = before.ends_with(|c: char| c.is_alphanumeric() || "_:".contains(c));
                // Part of a longer path or of a group, or a visibility.
                if goes_on || statement.contains("::{") || before.ends_with("(in ") {
                    continue;
                }
                let paths =
                    expand(&code[start..]).0.into_iter().map(|path| absolute(&module.path, path));
                let is_export = before.starts_with("pub") && before.ends_with(" use ");
                if is_export { &mut module.exports } else { &mut module.imports }.extend(paths);
            }
        }
        module
    }
}

pub fn modules() -> BTreeMap<Path, Module> {
    let read = |file: std::path::PathBuf| {
        let below = file.strip_prefix(repository().join("src")).unwrap().with_extension("");
        let parts = below.iter().map(|part| part.to_str().unwrap().to_owned());
        let path: Path = parts.filter(|part| part != "mod" && part != "lib").collect();
        (path.clone(), Module::read(path, &std::fs::read_to_string(&file).unwrap()))
    };
    files("src", "rs").into_iter().map(read).collect()
}

/// The module that defines what `path` names, through any `pub use`.
pub fn home_of(modules: &BTreeMap<Path, Module>, path: &[String]) -> Path {
    let length = (0..=path.len()).rfind(|&length| modules.contains_key(&path[..length])).unwrap();
    let module = &modules[&path[..length]];
    let export = module.exports.iter().find(|export| export.last() == path.get(length));
    export.map_or_else(|| module.path.clone(), |export| home_of(modules, export))
}

/// The paths of the tree that `text` starts with, such as `a::{b, c::d}`, and the text after it.
fn expand(text: &str) -> (Vec<Path>, &str) {
    if let Some(mut rest) = text.trim_start().strip_prefix('{') {
        let mut paths = Vec::new();
        while !rest.trim_start().starts_with('}') {
            let (inner, after) = expand(rest);
            paths.extend(inner);
            // It may have been renamed with `as`.
            rest = after.trim_start_matches(|c| c != ',' && c != '}').trim_start_matches(',');
        }
        return (paths, &rest.trim_start()[1..]);
    }
    let text = text.trim_start();
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let name = vec![text[..text.len() - rest.len()].to_owned()];
    let Some(tail) = rest.strip_prefix("::") else { return (vec![name], rest) };
    let (paths, rest) = expand(tail);
    (paths.iter().map(|path| [&name[..], path].concat()).collect(), rest)
}

fn absolute(from: &Path, relative: Path) -> Path {
    let mut path = from.clone();
    for part in relative {
        match part.as_str() {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" | "" => {}
            _ => path.push(part),
        }
    }
    path
}

#[test]
fn grouped_relative_and_inline_imports_are_found() {
    let text = "use crate::{\n cli::{self, b as c},\n sim::C,\n};\n// crate::game\npub use self::x::Y;\nsuper::super::scene::d();\nmod e;\ne::f();";
    let module = Module::read(vec!["a".into(), "b".into()], text);
    let names = |paths: &[Path]| Vec::from_iter(paths.iter().map(|path| path.join("::")));
    assert_eq!(names(&module.imports), ["cli", "cli::b", "sim::C", "scene::d", "a::b::e::f"]);
    assert_eq!(names(&module.exports), ["a::b::x::Y"]);
}
