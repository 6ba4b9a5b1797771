//! The small scenarios that new ones start from.

use crate::lang::Language;

/// A commented scenario called `name` that passes.
pub fn template(language: Language, name: &str) -> String {
    let text = match language {
        Language::Armok => include_str!("../../assets/templates/armok.ron"),
        Language::Sokolang => include_str!("../../assets/templates/sokolang.ron"),
    };
    text.replace("\r\n", "\n").replacen("\"Untitled\"", &format!("{name:?}"), 1)
}
