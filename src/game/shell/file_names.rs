//! Names for the files that the window writes.

use std::path::{Path, PathBuf};

use crate::{game::documents::FilePurpose, source::file_stem_for, workspace::Project};

/// A name for the file that is written for `purpose`.
pub fn suggestion(purpose: &FilePurpose, project: Option<&Project>, extension: &str) -> String {
    let name = match (purpose, project) {
        (FilePurpose::ExportPack { name, .. }, _) => name,
        (FilePurpose::ExportProgress, _) | (_, None) => "cratefort progress",
        (_, Some(project)) => &project.draft().document.name,
    };
    format!("{}.{extension}", file_stem_for(name))
}

/// Whether `path` has one of `extensions`, in any letter case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// `path`, with the first of `extensions` added unless it has one of them.
pub fn with_extension(path: &Path, extensions: &[&str]) -> PathBuf {
    match extensions.first() {
        Some(usual) if path.extension().unwrap_or_default().is_empty() => {
            path.with_extension(usual)
        }
        Some(usual) if !has_extension(path, extensions) => path.with_added_extension(usual),
        _ => path.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_never_becomes_a_path() {
        assert_eq!(
            ["../../etc/passwd", "C:\\Größe 2!", "/.."].map(file_stem_for),
            ["etc-passwd", "c-größe-2", "untitled"]
        );
    }

    #[test]
    fn an_extension_is_added_and_never_swapped() {
        let fitted = ["a", "a.", "a.RON", "v1.2", "a.armok"]
            .map(|name| with_extension(name.as_ref(), &["ron"]));
        assert_eq!(
            fitted,
            ["a.ron", "a.ron", "a.RON", "v1.2.ron", "a.armok.ron"].map(PathBuf::from)
        );
    }
}
