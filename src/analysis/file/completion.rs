//! What could be written at the cursor.

use std::collections::BTreeSet;

use super::{cursor::Cursor, fields, text::Part};
use crate::{
    analysis::{
        shorthand::{is_in_braces, read_shorthand},
        tokens::Syntax,
    },
    lang::{
        Language,
        armok::spell_out_counts,
        shorthand::{self, Definition, Meaning},
    },
    platform::files,
    scenario::{Format, Inside, Lexeme, Lexer, sprite_names},
    source::{Source, Span, printable, shortened},
    terrain::{
        built_in_worlds,
        syntax::{self, Keyword, Token},
    },
};

/// One offer.
pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    /// Backticks mark code in it.
    pub meaning: String,
    /// What takes the place of `replaced`.
    pub text: String,
    pub replaced: Span,
}

/// What a [`Completion`] is.
#[derive(Clone, Copy, PartialEq)]
pub enum CompletionKind {
    Field,
    Choice,
    Name,
    Binding,
    Keyword,
    Import,
    Orders,
}

impl Completion {
    fn new(label: &str, kind: CompletionKind, replaced: Span) -> Self {
        Self { label: label.into(), kind, meaning: String::new(), text: label.into(), replaced }
    }
}

impl Cursor {
    /// Gives every offer. The editor picks out the offers that fit what has been typed.
    pub fn completions(&self) -> Vec<Completion> {
        let Some((part, offset)) = self.in_part() else { return self.complete_in_scenario() };
        let mut offers = match part.syntax {
            Syntax::Program(language) if shorthand::is_used_in(part.source.text()) => {
                names_in_braces(language, &part.source, offset)
            }
            Syntax::Program(Language::Armok) => spelled_out(&part.source.text()[..offset]),
            Syntax::Program(Language::Sokolang) => Vec::new(),
            Syntax::World => self.complete_in_world(part, offset),
        };
        offers.iter_mut().for_each(|offer| offer.replaced = part.in_file(offer.replaced));
        offers
    }

    fn complete_in_scenario(&self) -> Vec<Completion> {
        let text = self.text.file.text();
        if let Some((Lexeme::String, literal, path)) = self.in_scenario()
            && literal.start() < self.offset
            && self.offset < literal.end()
        {
            let typed = Span::new(literal.start() + 1, self.offset);
            let sprites = if path.ends_with(&[Inside::Variant("Sprite")]) {
                sprite_names()
            } else {
                BTreeSet::new()
            };
            return sprites
                .iter()
                .map(|name| Completion::new(name, CompletionKind::Name, typed))
                .collect();
        }
        let typed = word_before(text, self.offset);
        let mut lexer = Lexer::new(&text[..typed.start()]);
        lexer.by_ref().for_each(drop);
        let is_in_comment = lexer.comments().last().is_some_and(|last| last.end() == typed.start());
        // A file that has nothing in it but its brackets and this word may become a scenario.
        let is_blank = || {
            let is_bracket = |(_, span): (_, Span)| {
                span.touches(self.offset) || "()".contains(&text[span.range()])
            };
            Lexer::new(text).all(is_bracket)
        };
        if is_in_comment
            || self.text.format != Format::Scenario
            || (self.text.is_foreign && !is_blank())
        {
            return Vec::new();
        }
        let has_rest = text[self.offset..].trim_start_matches(is_in_word).starts_with([':', '(']);
        let offer = |term: fields::Term| {
            let (kind, space) = if term.is_field() {
                (CompletionKind::Field, " ")
            } else {
                (CompletionKind::Choice, "")
            };
            let text = if has_rest { term.name().into() } else { term.example.clone() + space };
            Completion {
                text,
                meaning: term.meaning.clone(),
                ..Completion::new(term.name(), kind, typed)
            }
        };
        fields::terms_at(&lexer.path()).into_iter().map(offer).collect()
    }

    fn complete_in_world(&self, part: &Part, offset: usize) -> Vec<Completion> {
        let before = &part.source.text()[..offset];
        let tokens = Vec::from_iter(syntax::tokens(before));
        let since = |marks: &[char]| {
            let typed = before.rsplit(marks).next().unwrap_or_default();
            Span::within(before, typed.trim_start())
        };
        match tokens.last().filter(|(_, span)| span.end() == offset) {
            Some((Token::Unclosed("}"), _)) => self.cell_names(since(&['{', ',', ':'])),
            Some((Token::Unclosed("\""), _)) => self.imports(since(&['"'])),
            Some((Token::Comment | Token::Unclosed(_), _)) => Vec::new(),
            _ => {
                let typed = word_before(before, offset);
                let heads = tokens
                    .windows(2)
                    .filter(|pair| (pair[0].0, pair[1].0) == (Token::Name, Token::Mark('=')));
                let bound = BTreeSet::from_iter(heads.map(|pair| &before[pair[0].1.range()]));
                let bound = bound
                    .into_iter()
                    .map(|name| Completion::new(name, CompletionKind::Binding, typed));
                let keywords = Keyword::ALL
                    .map(|(word, _)| Completion::new(word, CompletionKind::Keyword, typed));
                bound.chain(keywords).collect()
            }
        }
    }

    fn cell_names(&self, typed: Span) -> Vec<Completion> {
        let offer = |name: &str| Completion::new(name, CompletionKind::Name, typed);
        let entries = self.palette().into_iter();
        let entries = entries
            .map(|entry| Completion { meaning: entry.meaning.to_string(), ..offer(&entry.name) });
        entries.chain(["blank", "erase", "robot: dwarf", "robot: player"].map(offer)).collect()
    }

    fn imports(&self, typed: Span) -> Vec<Completion> {
        let library = self.library();
        let within_reach =
            ["", "worlds"].into_iter().filter(|below| library.folder.has(below).unwrap_or(false));
        let folders = within_reach.filter_map(|below| library.folder.disk_path(below));
        let files = folders.flat_map(|folder| files::with_extension(&folder, "world"));
        let files = files.filter(|file| file.to_str() != Some(self.text.file.name()));
        let names = files.filter_map(|file| Some(file.file_stem()?.to_str()?.to_owned()));
        let built_in = built_in_worlds().map(|(name, _)| name.to_owned());
        let names =
            BTreeSet::from_iter(names.chain(library.inline.keys().cloned()).chain(built_in));
        names.iter().map(|name| Completion::new(name, CompletionKind::Import, typed)).collect()
    }
}

fn is_in_word(symbol: char) -> bool {
    symbol.is_alphanumeric() || symbol == '_'
}

fn word_before(text: &str, offset: usize) -> Span {
    Span::new(text[..offset].trim_end_matches(is_in_word).len(), offset)
}

/// Offers to spell out a count and an order at the end of `before`, as in `63m`.
fn spelled_out(before: &str) -> Vec<Completion> {
    let last = before.len().saturating_sub(1)..before.len();
    let offer = |(span, orders): (Span, String)| Completion {
        meaning: format!("`{}`, {} times", &orders[..1], orders.len()),
        text: orders,
        ..Completion::new(&before[span.range()], CompletionKind::Orders, span)
    };
    spell_out_counts(before, last).map(offer).collect()
}

fn names_in_braces(language: Language, source: &Source, offset: usize) -> Vec<Completion> {
    let read = read_shorthand(language, source);
    if !is_in_braces(&read, source, offset) {
        return Vec::new();
    }
    let typed = word_before(source.text(), offset);
    let name = |definition: &Definition| {
        let is_parameter = matches!(definition.meaning, Meaning::Parameter);
        let written = if is_parameter { "a parameter" } else { source.slice(definition.span) };
        let meaning = printable(&shortened(written, 60));
        Completion {
            meaning,
            ..Completion::new(source.slice(definition.name), CompletionKind::Binding, typed)
        }
    };
    let names = read.visible_at(offset).filter(|it| !it.name.touches(offset)).map(name);
    let is_first_word = source.text()[..typed.start()].trim_end().ends_with('{');
    let keywords = if is_first_word { shorthand::keywords_of(language) } else { &[] };
    names
        .chain(keywords.iter().map(|word| Completion::new(word, CompletionKind::Keyword, typed)))
        .collect()
}
