//! Marks on the lines that fail, which GitHub Actions shows in a pull request.

use std::{
    env,
    path::{Component, Path},
    sync::atomic::{AtomicUsize, Ordering},
};

use super::terminal;
use crate::source::{Diagnostic, Diagnostics, printable, shortened};

/// GitHub cuts a message at about 4,000 characters.
const LONGEST_MESSAGE: usize = 3000;

/// GitHub shows no more errors than these of one step, and no more warnings.
pub const MOST_OF_A_KIND: usize = 10;

pub fn are_wanted() -> bool {
    env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true")
}

/// Marks the place of each error and warning, if this runs on GitHub.
pub fn mark_all(diagnostics: &Diagnostics) {
    if !are_wanted() {
        return;
    }
    for diagnostic in diagnostics.iter().filter(|said| !said.is_note()) {
        let mut message = printable(&diagnostic.message);
        if let Some(help) = &diagnostic.help {
            message += &format!("\nhelp: {}", printable(help));
        }
        mark(diagnostic, "Cratefort", &message);
    }
}

/// Marks the place of `diagnostic` with a title and a message, which have to be printable.
///
/// The mark goes to stderr, which GitHub reads too, so that a report on stdout stays as it is.
pub fn mark(diagnostic: &Diagnostic, title: &str, message: &str) {
    static ERRORS: AtomicUsize = AtomicUsize::new(0);
    static WARNINGS: AtomicUsize = AtomicUsize::new(0);
    let (level, count) =
        if diagnostic.is_error() { ("error", &ERRORS) } else { ("warning", &WARNINGS) };
    if count.fetch_add(1, Ordering::Relaxed) >= MOST_OF_A_KIND {
        return;
    }
    let mut properties = Vec::new();
    if let Some((source, span)) = &diagnostic.place
        && let Some(file) = name_in_repository(Path::new(source.in_file(*span).0.name()))
    {
        let position = source.position(*span);
        properties.push(format!("file={}", as_property(&file)));
        properties.push(format!("line={},col={}", position.line, position.column));
    }
    properties.push(format!("title={}", as_property(title)));
    let message = as_message(&shortened(message, LONGEST_MESSAGE));
    terminal::note(&format!("::{level} {}::{message}", properties.join(",")));
}

/// `None` for what is no file of the repository, such as a link or a built-in world.
fn name_in_repository(file: &Path) -> Option<String> {
    let workspace = env::var_os("GITHUB_WORKSPACE").unwrap_or(".".into());
    let workspace = Path::new(&workspace).canonicalize().ok()?;
    let file = file.canonicalize().ok()?;
    let parts = file.strip_prefix(workspace).ok()?.components();
    let names = parts.map(Component::as_os_str).map(|name| printable(&name.to_string_lossy()));
    Some(Vec::from_iter(names).join("/"))
}

fn as_message(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn as_property(text: &str) -> String {
    as_message(text).replace(':', "%3A").replace(',', "%2C")
}
