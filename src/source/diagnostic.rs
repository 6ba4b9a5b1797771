//! The one kind of message for bad input, in any format.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{
    Position, Source, Span,
    printable::{grouped, is_unsafe, opens_ci_command, printable, shortened},
};

/// Bytes of a long line shown on either side of the caret.
const CONTEXT: usize = 60;

/// Whether a message stops a file from being used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// Advice, which is no sign of a mistake.
    Note,
}

/// A cause, its place if it has one, and a suggestion where there is one.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub place: Option<(Source, Span)>,
    pub help: Option<String>,
    /// What the help says to do, where it has one cure.
    pub fix: Option<Box<Fix>>,
}

/// A change that an editor can make at a diagnostic's place.
#[derive(Clone, Debug)]
pub struct Fix {
    /// The part of the marked text to replace. It is empty to write before it, and `None` for all.
    old: Option<String>,
    pub new: String,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity: Severity::Error, message, place: None, help: None, fix: None }
    }

    /// The error for a limit, as in "the pattern is longer than the limit of 100,000 bytes".
    pub fn over_limit(what_is_more: &str, limit: impl TryInto<u64>, unit: &str) -> Self {
        let message = format!("{what_is_more} than the limit of {} {unit}", grouped(limit));
        Self::error(message.trim_end())
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn note(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(message) }
    }

    /// This message as a warning, for where it does not stop the work.
    pub fn into_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub fn at(self, source: &Source, span: Span) -> Self {
        Self { place: Some((source.clone(), span)), ..self }
    }

    /// Gives this a place, unless it has one.
    pub fn or_at(self, source: &Source, span: Span) -> Self {
        if self.place.is_some() { self } else { self.at(source, span) }
    }

    /// Adds a suggestion, in place of any that it has.
    pub fn help(self, help: impl Into<String>) -> Self {
        self.maybe_help(Some(help.into()))
    }

    /// Adds the suggestion, if there is one.
    pub fn maybe_help(self, help: Option<String>) -> Self {
        Self { help: help.or(self.help), ..self }
    }

    /// Offers to write `new` in the place of the marked text.
    pub fn fix(self, new: impl Into<String>) -> Self {
        Self { fix: Some(Box::new(Fix { old: None, new: new.into() })), ..self }
    }

    /// Offers to write `new` in the place of the first `old` in the marked text.
    pub fn fix_part(self, old: &str, new: impl Into<String>) -> Self {
        Self { fix: Some(Box::new(Fix { old: Some(old.into()), new: new.into() })), ..self }
    }

    /// Offers the known word that is nearest to a misspelt one, if any is near.
    pub fn did_you_mean<'a>(self, word: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match nearest_word(word, known) {
            Some(nearest) => {
                self.help(format!("did you mean `{nearest}`?")).fix_part(word, nearest)
            }
            None => self,
        }
    }

    /// What its fix replaces in its file, and with what.
    pub fn fix_in_file(&self) -> Option<(Span, &str)> {
        let ((source, marked), Fix { old, new }) = (self.place.as_ref()?, self.fix.as_deref()?);
        let text = source.text().get(marked.range())?;
        let old = old.as_deref().unwrap_or(text);
        let start = marked.start() + text.find(old)?;
        Some((source.in_file(Span::new(start, start + old.len())).1, new))
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn is_note(&self) -> bool {
        self.severity == Severity::Note
    }

    /// Its place and its message, in one line.
    pub fn in_short(&self) -> String {
        match &self.place {
            Some((source, span)) => format!("{}: {}", source.locate(*span), self.message),
            None => self.message.clone(),
        }
    }

    /// The whole message, with the source line and a caret.
    pub fn render(&self, coloured: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let title = printable(&shortened(&self.message, 600));
        let mut group = Group::with_title(level.primary_title(title));
        if let Some((source, span)) = &self.place {
            let (file, span) = source.in_file(*span);
            let Position { line, column } = Position::of(file.text(), span.start());
            let (excerpt, caret) = excerpt(file.text(), span);
            let origin = Origin::path(printable(file.name())).line(line).char_column(column);
            let caret = AnnotationKind::Primary.span(caret.range());
            let snippet = Snippet::source(excerpt).line_start(line).annotation(caret);
            group = group.element(origin).element(snippet);
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(printable(&shortened(help, 600))));
        }
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        let rendered = renderer.term_width(4 * CONTEXT).render(&[group]);
        // The place is given apart from the excerpt, which may start mid-line. That makes the
        // renderer head the excerpt with a second, empty place. With no place it draws a lone bar.
        let filler = if self.place.is_some() { ":::" } else { "|" };
        let is_empty_place =
            |line: &&str| anstream::adapter::strip_str(line).to_string().trim() == filler;
        rendered.lines().filter(|line| !is_empty_place(line)).collect::<Vec<_>>().join("\n")
    }
}

/// The part of the line around `span` made safe to print, and the span within that.
fn excerpt(text: &str, span: Span) -> (String, Span) {
    let start = text.floor_char_boundary(span.start());
    let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |length| start + length);
    let end = text.floor_char_boundary(span.end().clamp(start, line_end).min(start + CONTEXT));
    let from = text.floor_char_boundary(start.saturating_sub(CONTEXT)).max(line_start);
    let to = text.floor_char_boundary(end + CONTEXT).min(line_end);

    let mut shown = String::from(if from > line_start { "…" } else { "" });
    let mut append = |part: &str| {
        for character in part.chars() {
            let is_command = opens_ci_command(&shown, character);
            match character {
                '\t' => shown.push('→'),
                _ if is_unsafe(character) || is_command => shown.push(char::REPLACEMENT_CHARACTER),
                _ => shown.push(character),
            }
        }
        shown.len()
    };
    let caret = Span::new(append(&text[from..start]), append(&text[start..end]));
    append(&text[end..to]);
    shown.push_str(if to < line_end { "…\n" } else { "\n" });
    (shown, caret)
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

/// The known word that is nearest to a misspelt one, if any is near.
pub fn nearest_word<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = shortened(word, 64).to_lowercase();
    let distance = |known: &str| strsim::osa_distance(&word, &shortened(known, 64).to_lowercase());
    let candidates = known.into_iter().take(2000).map(|known| (distance(known), known));
    let (distance, nearest) = candidates.min_by_key(|&(distance, _)| distance)?;
    let length = word.chars().count();
    (distance <= length.div_ceil(3) && (distance < length || distance == 0)).then_some(nearest)
}
