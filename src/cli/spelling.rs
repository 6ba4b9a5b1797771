//! Names as people and their computers spell them.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;

/// A form that is equal for names that look the same. macOS writes an accent apart from its letter.
pub fn composed(name: &str) -> String {
    name.nfc().collect()
}

/// The [`composed`] form of a name, whatever the case of its letters.
pub fn folded(name: &str) -> String {
    composed(&name.trim().to_uppercase().to_lowercase())
}

/// The [`folded`] name of a file, and then what is left of it as each extension and mark of a copy goes.
pub fn stems(file: &str) -> impl Iterator<Item = String> {
    std::iter::successors(Some(folded(file)), |name| {
        let shorter = without_mark_of_a_copy(name).or_else(|| Some(name.rsplit_once('.')?.0))?;
        Some(shorter.trim_end().to_owned())
    })
}

/// Browsers and file managers write `a (1)`, `a(1)`, `a-1`, `a 2`, `a copy` and `a - Copy`.
fn without_mark_of_a_copy(name: &str) -> Option<&str> {
    fn before_number(text: &str) -> Option<&str> {
        let start = text.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
        (start.len() < text.len()).then_some(start)
    }
    let in_brackets = || before_number(name.strip_suffix(')')?)?.strip_suffix('(');
    let numbered = || before_number(name)?.strip_suffix(['-', ' ']);
    let in_words =
        || [" - copy", " copy", " (copy)"].iter().find_map(|mark| name.strip_suffix(mark));
    in_brackets().or_else(numbered).or_else(in_words)
}

/// Gives each of `names` that is the same as an earlier one, as `key` sees it, a number.
pub fn make_unique<'a>(names: impl Iterator<Item = &'a mut String>, key: fn(&str) -> String) {
    let mut names = Vec::from_iter(names);
    let original = HashSet::<_>::from_iter(names.iter().map(|name| key(name)));
    let mut taken = HashSet::new();
    for name in &mut names {
        if !taken.insert(key(name)) {
            let mut numbered = (2..).map(|number| format!("{name} ({number})"));
            let is_free = |new: &String| !original.contains(&key(new)) && taken.insert(key(new));
            **name = numbered.find(is_free).unwrap_or_default();
        }
    }
}
