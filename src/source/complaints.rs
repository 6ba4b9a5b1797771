//! The errors and warnings that any text can have.

use super::{Diagnostic, Source, Span, decode::EncodingIssue};

impl Source {
    pub fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self, span)
    }

    pub fn warning(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(message).at(self, span)
    }

    /// A warning at the first doubtful byte, if the encoding was a guess or some bytes broke it.
    pub fn encoding_warning(&self) -> Option<Diagnostic> {
        let (issue, offset) = self.encoding_issue()?;
        let (message, help) = match issue {
            EncodingIssue::Guessed => (
                "this file is not UTF-8, so its encoding is a guess: Windows-1252".into(),
                "if this character is wrong, convert the file to UTF-8",
            ),
            EncodingIssue::Stray(byte) => (
                format!("the byte 0x{byte:02X} is not UTF-8, which is this file's encoding"),
                "each such byte is read as Windows-1252, and saved as UTF-8 for that character",
            ),
            EncodingIssue::Mislabelled(declared) => (
                format!("this file declares {}, but its encoding is UTF-8", declared.name()),
                "it is read as UTF-8; write `encoding=\"UTF-8\"` in its first line",
            ),
            EncodingIssue::Malformed(encoding) => (
                format!("these bytes are not {}, which is this file's encoding", encoding.name()),
                "all such bytes are read and saved as `\u{fffd}`",
            ),
        };
        let character = self.text()[offset..].chars().next()?;
        Some(self.warning(Span::of_char(offset, character), message).help(help))
    }
}

/// The error for a character that has no place at `offset`, naming the usual culprits.
pub fn unexpected_character(source: &Source, offset: usize, character: char) -> Diagnostic {
    let span = Span::of_char(offset, character);
    match character {
        '“' | '”' | '„' | '‘' | '’' => source
            .error(span, format!("`{character}` is a curly quote"))
            .help("a word processor or web page changed it; type a straight quote in its place")
            .fix(if matches!(character, '‘' | '’') { "'" } else { "\"" }),
        '–' | '—' | '−' => source
            .error(span, format!("`{character}` is a typographic dash"))
            .help("type a plain `-` in its place")
            .fix("-"),
        _ => source.error(span, format!("unexpected character `{character}`")),
    }
}
