//! Command lines that can be pasted into the user's shell.

use std::{fmt::Write, path::Path};

use crate::source::printable;

/// A way of quoting arguments.
#[derive(Clone, Copy)]
pub enum Shell {
    Posix,
    /// The Command Prompt and PowerShell, which agree on double quotes.
    Windows,
}

impl Shell {
    pub const LOCAL: Self = if cfg!(windows) { Self::Windows } else { Self::Posix };

    /// Whether [`word`](Self::word) gives `text` back exactly.
    pub fn can_quote(self, text: &str) -> bool {
        // The Command Prompt expands these even between quotes, and PowerShell drops a quote or
        // an empty argument.
        let is_lost =
            matches!(self, Self::Windows) && (text.is_empty() || text.contains(['%', '!', '"']));
        printable(text) == text && !is_lost
    }

    /// `path` as one argument, which is never taken for an option.
    pub fn path(self, path: &Path) -> String {
        let is_like_option = path.as_os_str().as_encoded_bytes().starts_with(b"-");
        let path = if is_like_option { &Path::new(".").join(path) } else { path };
        let is_plain = path.to_str().is_some_and(|text| self.can_quote(text));
        if is_plain || matches!(self, Self::Windows) {
            return self.word(&path.to_string_lossy());
        }
        let mut format = String::new();
        for &byte in path.as_os_str().as_encoded_bytes() {
            if byte.is_ascii_alphanumeric() || b"./_".contains(&byte) {
                format.push(byte.into());
            } else {
                let _ = write!(format, "\\{byte:03o}");
            }
        }
        format!("\"$(printf '{format}')\"")
    }

    /// `text` as one argument.
    pub fn word(self, text: &str) -> String {
        let harmless = match self {
            Self::Posix => "-_./",
            Self::Windows => r"-_./\:",
        };
        let is_harmless = |letter: char| letter.is_alphanumeric() || harmless.contains(letter);
        if !text.is_empty() && text.chars().all(is_harmless) {
            return text.to_owned();
        }
        let text = printable(text);
        match self {
            Self::Posix => format!("'{}'", text.replace('\'', r"'\''")),
            // PowerShell would expand or run these between double quotes.
            Self::Windows if text.contains(['$', '`', '“', '”', '„']) => {
                let doubled = text.chars().flat_map(|letter| {
                    std::iter::repeat_n(letter, if "'‘’‚‛".contains(letter) { 2 } else { 1 })
                });
                format!("'{}'", String::from_iter(doubled))
            }
            Self::Windows => {
                // Backslashes are doubled only before a quote.
                let parts = text.split('"').map(|part| {
                    let backslashes = part.len() - part.trim_end_matches('\\').len();
                    format!("{part}{}", "\\".repeat(backslashes))
                });
                format!("\"{}\"", Vec::from_iter(parts).join("\"\""))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_shell_gets_its_own_quotes() {
        for (text, posix, windows) in [
            ("a/b.ron", "a/b.ron", "a/b.ron"),
            (r"C:\a\b.ron", r"'C:\a\b.ron'", r"C:\a\b.ron"),
            ("it's two", r"'it'\''s two'", "\"it's two\""),
            (r#"say "a\"#, r#"'say "a\'"#, r#""say ""a\\""#),
            ("$(it's)", r"'$(it'\''s)'", "'$(it''s)'"),
            ("", "''", "\"\""),
        ] {
            assert_eq!([Shell::Posix.word(text), Shell::Windows.word(text)], [posix, windows]);
        }
    }
}
