//! Changing only the values that differ, so that a file keeps its comments and layout.

use super::{
    layout::{Entry, Kind, Node, Scanner},
    read,
    tidy::{Canon, INDENT},
};
use crate::{
    scenario::Document,
    source::{Diagnostic, Diagnostics, Source, Span},
};

/// The text of `file` changed to hold `wanted`. With no difference, it is the same text.
pub fn rewrite(file: &Source, wanted: &Document) -> Result<String, Diagnostic> {
    let document_in = |source: &Source| {
        let mut diagnostics = Diagnostics::default();
        read(source, &mut diagnostics)
            .filter(|_| diagnostics.is_empty())
            .map(|parsed| parsed.document)
    };
    let failure = || {
        Diagnostic::error(format!("can't change {} without spoiling it", file.name()))
            .help("it was left as it is")
    };
    let root = Scanner::new(file.text()).document().map_err(|_| failure())?;
    let (old, new) = (Canon::of(&document_in(file).ok_or_else(failure)?), Canon::of(wanted));
    let mut rewriter = Rewriter { text: file.text(), old: &old, new: &new, edits: Vec::new() };
    rewriter.group(&root, &old.root, &new.root);
    let text = rewriter.finish();
    // The user's file is at stake, so the result is read back before anybody saves it.
    if document_in(&Source::new(file.name(), &text)).as_ref() == Some(wanted) {
        Ok(text)
    } else {
        Err(failure())
    }
}

struct Rewriter<'a> {
    text: &'a str,
    /// The values that the text holds, and those that it should.
    old: &'a Canon,
    new: &'a Canon,
    edits: Vec<(Span, String)>,
}

/// A wanted entry, with the written entry that stands for it and the value that this holds.
struct Match<'a> {
    new: &'a Entry,
    written: Option<&'a Entry>,
    old: Option<&'a Entry>,
}

impl<'a> Rewriter<'a> {
    fn finish(mut self) -> String {
        self.edits.sort_by_key(|(span, _)| *span);
        let (mut result, mut copied) = (String::new(), 0);
        for (span, replacement) in &self.edits {
            result += &self.text[copied..span.start().max(copied)];
            result += replacement;
            copied = copied.max(span.end());
        }
        result + &self.text[copied..]
    }

    fn line_before(&self, offset: usize) -> &'a str {
        self.text[..offset].rsplit('\n').next().unwrap_or_default()
    }

    fn line_after(&self, offset: usize) -> &'a str {
        self.text[offset..].split('\n').next().unwrap_or_default()
    }

    fn indent_at(&self, offset: usize) -> &'a str {
        let line = self.line_before(offset);
        &line[..line.len() - line.trim_start().len()]
    }

    fn value(&mut self, written: &'a Entry, old: Option<&'a Entry>, new: &'a Entry) {
        if old.is_some_and(|old| self.old.slice(&old.value) == self.new.slice(&new.value)) {
            return;
        }
        let head = |text: &'a str, node: &Node| match node.kind {
            Kind::Group { open, .. } => Some(&text[node.span.start()..=open]),
            _ => None,
        };
        let heads = [head(self.text, &written.value), head(&self.new.text, &new.value)];
        let has_comment =
            ["//", "/*"].iter().any(|mark| self.text[written.value.span.range()].contains(mark));
        let is_alike = heads[0].is_some() && heads[0] == heads[1];
        let has_both = !written.value.entries().is_empty() && !new.value.entries().is_empty();
        if is_alike && (has_both || has_comment) {
            const NOTHING: &Node = &Node { span: Span::EMPTY, kind: Kind::Atom };
            return self.group(&written.value, old.map_or(NOTHING, |old| &old.value), &new.value);
        }
        let text = self.new.value(new, self.indent_at(written.span().start()));
        self.edits.push((written.value.span, text));
    }

    fn group(&mut self, written: &'a Node, old: &'a Node, new: &'a Node) {
        let is_keyed =
            written.entries().iter().chain(new.entries()).any(|entry| entry.key.is_some());
        let (matches, removed) = if is_keyed {
            self.by_key(written, old, new)
        } else {
            self.by_place(written, old, new)
        };
        for entry in removed {
            self.remove(entry);
        }
        let (mut previous, mut added) = (None, Vec::new());
        for Match { new, written: found, old } in matches {
            match found {
                Some(found) => {
                    self.insert(written, previous.replace(found), &std::mem::take(&mut added));
                    self.value(found, old, new);
                }
                // A default that the text leaves out stays left out.
                None if old.is_some_and(|old| {
                    self.old.slice(&old.value) == self.new.slice(&new.value)
                }) => {}
                None => added.push(new),
            }
        }
        self.insert(written, previous, &added);
    }

    fn by_key(
        &self,
        written: &'a Node,
        old: &'a Node,
        new: &'a Node,
    ) -> (Vec<Match<'a>>, Vec<&'a Entry>) {
        let find = |node: &'a Node, text: &str, key| {
            node.entries().iter().find(|entry| entry.key_text(text) == key)
        };
        let matches = new.entries().iter().map(|new| {
            let key = new.key_text(&self.new.text);
            Match {
                new,
                written: find(written, self.text, key),
                old: find(old, &self.old.text, key),
            }
        });
        let removed = written.entries().iter().filter(|entry| {
            let key = entry.key_text(self.text);
            find(old, &self.old.text, key).is_some() && find(new, &self.new.text, key).is_none()
        });
        (matches.collect(), removed.collect())
    }

    /// Entries that are equal pair up, so that a comment stays with its case when another goes.
    fn by_place(
        &self,
        written: &'a Node,
        old: &'a Node,
        new: &'a Node,
    ) -> (Vec<Match<'a>>, Vec<&'a Entry>) {
        let (written, old, new) = (written.entries(), old.entries(), new.entries());
        let same = |(old, new): &(&Entry, &Entry)| {
            self.old.slice(&old.value) == self.new.slice(&new.value)
        };
        let at_start = old.iter().zip(new).take_while(same).count();
        let at_end =
            old[at_start..].iter().rev().zip(new[at_start..].iter().rev()).take_while(same).count();
        let (old_end, new_end) = (old.len() - at_end, new.len() - at_end);
        let matches = new.iter().enumerate().map(|(index, new)| {
            let index = if index < new_end {
                Some(index).filter(|&index| index < old_end)
            } else {
                Some(index - new_end + old_end)
            };
            Match {
                new,
                written: index.and_then(|index| written.get(index)),
                old: index.map(|index| &old[index]),
            }
        });
        (matches.collect(), written.iter().take(old_end).skip(new_end).collect())
    }

    fn remove(&mut self, entry: &Entry) {
        let span = entry.whole_span();
        let (before, after) = (self.line_before(span.start()), self.line_after(span.end()));
        let spaces_before = before.len() - before.trim_end().len();
        let spaces_after = after.len() - after.trim_start().len();
        let (start, end) = match (before.trim().is_empty(), after.trim().is_empty()) {
            (true, true) => {
                (span.start() - before.len(), (span.end() + after.len() + 1).min(self.text.len()))
            }
            _ if entry.after_comma.is_some() => (span.start(), span.end() + spaces_after),
            _ => (span.start() - spaces_before, span.end()),
        };
        self.edits.push((Span::new(start, end), String::new()));
    }

    /// Adds `entries` to `group`, after `previous` or else first, in the style of their neighbour.
    fn insert(&mut self, group: &Node, previous: Option<&Entry>, entries: &[&Entry]) {
        let (Kind::Group { open, .. }, [_, ..]) = (&group.kind, entries) else { return };
        let neighbour = previous.or(group.entries().first()).map(|entry| entry.span().start());
        let has_own_line = neighbour.is_none_or(|start| self.line_before(start).trim().is_empty());
        let indent = neighbour.map_or_else(
            || format!("{}{INDENT}", self.indent_at(*open)),
            |start| self.indent_at(start).to_owned(),
        );
        let texts: Vec<_> = entries.iter().map(|entry| self.new.entry(entry, &indent)).collect();
        let mut add = |at: usize, text: String| self.edits.push((Span::new(at, at), text));
        if !has_own_line {
            return match previous {
                Some(previous) => add(previous.span().end(), format!(", {}", texts.join(", "))),
                None => add(open + 1, format!("{}, ", texts.join(", "))),
            };
        }
        if let Some(previous) = previous.filter(|previous| previous.after_comma.is_none()) {
            add(previous.span().end(), ",".into());
        }
        let after = previous.map_or(open + 1, |previous| previous.whole_span().end());
        let rest = self.text[after..].split('\n').next().unwrap_or_default();
        let past_comment =
            if rest.trim_start().starts_with("//") { after + rest.len() } else { after };
        add(past_comment, texts.iter().flat_map(|text| ["\n", &indent, text, ","]).collect());
    }
}
