//! Command lines that can be pasted into the user's shell.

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
