//! Changing only the values that differ, so that a file keeps its comments and layout.

use super::{
    layout::{Entry, Kind, Node, plain_name},
    read::read,
    scanner::Scanner,
    tidy::{CompactRon, INDENT},
};
use crate::{
    scenario::document::Document,
    source::{Diagnostic, Diagnostics, Source, Span, spliced},
};

/// The text of `file` changed to hold `wanted`. With no difference, it is the same text.
pub fn rewrite(file: &Source, wanted: &Document) -> Result<String, Diagnostic> {
    let document_in = |source: &Source| {
        let mut diagnostics = Diagnostics::default();
        let (document, _) = read(source, &mut diagnostics)?;
        (diagnostics.errors() == 0).then_some(document)
    };
    let refusal = || {
        Diagnostic::error(format!("can't change {} without spoiling it", file.name()))
            .help("it was left as it is")
    };
    let mut scanner = Scanner::new(file.text());
    let root = scanner.document().map_err(|_| refusal())?;
    let written = document_in(file).ok_or_else(refusal)?;
    let version = if written == *wanted { wanted.version } else { wanted.needed_version() };
    let wanted = &Document { version, ..wanted.clone() };
    let old = CompactRon::of(&written, scanner.needs_struct_names);
    let new = CompactRon::of(wanted, scanner.needs_struct_names);
    let mut rewriter = Rewriter {
        text: file.text(),
        comments: &scanner.comments,
        line_ends: file.text().match_indices('\n').map(|(offset, _)| offset).collect(),
        old: &old,
        new: &new,
        edits: Vec::new(),
    };
    rewriter.group(&root, &old.root, &new.root);
    rewriter.edits.sort_by_key(|(span, _)| *span);
    let text = spliced(file.text(), rewriter.edits);
    // The user's file is at stake, so the result is read back before anybody saves it.
    if document_in(&Source::new(file.name(), &text)).as_ref() == Some(wanted) {
        Ok(text)
    } else {
        Err(refusal())
    }
}

struct Rewriter<'a> {
    text: &'a str,
    comments: &'a [Span],
    /// A search for them would take the length of a line for each change in it.
    line_ends: Vec<usize>,
    /// The values that the text holds, and those that it should.
    old: &'a CompactRon,
    new: &'a CompactRon,
    edits: Vec<(Span, String)>,
}

/// A wanted entry, with the written entry that stands for it and the value that this holds.
struct Match<'a> {
    new: &'a Entry,
    written: Option<&'a Entry>,
    old: Option<&'a Entry>,
}

/// The wanted entries of a group, and the written ones that have to go.
type Pairing<'a> = (Vec<Match<'a>>, Vec<&'a Entry>);

impl<'a> Rewriter<'a> {
    fn comments_in(&self, span: Span) -> impl Iterator<Item = &'a str> {
        let first = self.comments.partition_point(|comment| comment.start() < span.start());
        let inside =
            self.comments[first..].iter().take_while(move |comment| comment.end() <= span.end());
        inside.map(|comment| &self.text[comment.range()])
    }

    /// Puts `text` in place of `span`, after the comments that stood in there.
    fn replace(&mut self, span: Span, text: &str) {
        let indent = self.indent_at(span.start());
        let mut replacement = String::new();
        for comment in self.comments_in(span) {
            let gap = if comment.starts_with("//") { format!("\n{indent}") } else { " ".into() };
            replacement.extend([comment, &gap]);
        }
        self.edits.push((span, replacement + text));
    }

    fn line_before(&self, offset: usize) -> &'a str {
        let earlier = &self.line_ends[..self.line_ends.partition_point(|&end| end < offset)];
        &self.text[earlier.last().map_or(0, |end| end + 1)..offset]
    }

    fn line_after(&self, offset: usize) -> &'a str {
        let end = self.line_ends.get(self.line_ends.partition_point(|&end| end < offset));
        &self.text[offset..end.copied().unwrap_or(self.text.len())]
    }

    fn indent_at(&self, offset: usize) -> &'a str {
        let line = self.line_before(offset);
        &line[..line.len() - line.trim_start().len()]
    }

    fn is_unchanged(&self, old: Option<&Entry>, new: &Entry) -> bool {
        old.is_some_and(|old| self.old.slice(&old.value) == self.new.slice(&new.value))
    }

    fn value(&mut self, written: &'a Entry, old: Option<&'a Entry>, new: &'a Entry) {
        if self.is_unchanged(old, new) {
            return;
        }
        let has_comment = self.comments_in(written.value.span).next().is_some();
        let has_both = !written.value.entries().is_empty() && !new.value.entries().is_empty();
        let keeps_layout =
            has_comment || (has_both && !self.outgrows_its_line(&written.value, &new.value));
        if self.has_same_shape(&written.value, &new.value) && keeps_layout {
            const NOTHING: &Node = &Node { span: Span::EMPTY, kind: Kind::Atom };
            return self.group(&written.value, old.map_or(NOTHING, |old| &old.value), &new.value);
        }
        let text = self.new.value(new, self.indent_at(written.span.start()));
        self.replace(written.value.span, &text);
    }

    /// Whether a list of texts on one line, such as the hints, gets more of them.
    fn outgrows_its_line(&self, written: &Node, new: &Node) -> bool {
        let is_text =
            |entry: &Entry| entry.key.is_none() && matches!(entry.value.kind, Kind::Text { .. });
        new.entries().len() > written.entries().len()
            && new.entries().iter().all(is_text)
            && !self.text[written.span.range()].contains('\n')
    }

    /// Whether the brackets of `written`, and the name before them, can hold the entries of `new`.
    fn has_same_shape(&self, written: &Node, new: &Node) -> bool {
        let head = |text: &'a str, node: &Node| match node.kind {
            Kind::Group { name, open, .. } => {
                Some((plain_name(&text[name.range()]), &text[open..=open]))
            }
            Kind::Atom | Kind::Text { .. } => None,
        };
        let Some((name, bracket)) = head(self.text, written) else { return false };
        let Some((new_name, new_bracket)) = head(&self.new.text, new) else { return false };
        // A struct may be written with its name, or with `Some` in the name's place.
        bracket == new_bracket && (new_name.is_empty() || name == new_name || name == "Some")
    }

    fn group(&mut self, written: &'a Node, old: &'a Node, new: &'a Node) {
        let is_keyed =
            written.entries().iter().chain(new.entries()).any(|entry| entry.key.is_some());
        let (matches, removed) = if is_keyed {
            self.by_key(written, old, new)
        } else {
            self.by_place(written, old, new)
        };
        self.remove_comma_before(written, &removed);
        for entry in removed {
            self.remove(entry);
        }
        let mut previous = None;
        let mut added = Vec::new();
        for Match { new, written: found, old } in matches {
            match found {
                Some(found) => {
                    self.insert(written, previous.replace(found), &std::mem::take(&mut added));
                    self.value(found, old, new);
                }
                // A default that the text leaves out stays left out.
                None if self.is_unchanged(old, new) => {}
                None => added.push(new),
            }
        }
        self.insert(written, previous, &added);
    }

    fn by_key(&self, written: &'a Node, old: &'a Node, new: &'a Node) -> Pairing<'a> {
        let matches = new.entries().iter().map(|new| {
            let key = new.key_text(&self.new.text).unwrap_or_default();
            Match {
                new,
                written: written.entry(self.text, &key),
                old: old.entry(&self.old.text, &key),
            }
        });
        let removed = written.entries().iter().filter(|entry| {
            let key = entry.key_text(self.text).unwrap_or_default();
            old.entry(&self.old.text, &key).is_some() && new.entry(&self.new.text, &key).is_none()
        });
        (matches.collect(), removed.collect())
    }

    /// Entries that are equal pair up, so that a comment stays with its case when another goes.
    fn by_place(&self, written: &'a Node, old: &'a Node, new: &'a Node) -> Pairing<'a> {
        let written = written.entries();
        let old = old.entries();
        let new = new.entries();
        let same = |&(old, new): &(&Entry, &Entry)| self.is_unchanged(Some(old), new);
        let at_start = old.iter().zip(new).take_while(same).count();
        let at_end =
            old[at_start..].iter().rev().zip(new[at_start..].iter().rev()).take_while(same).count();
        let old_end = old.len() - at_end;
        let new_end = new.len() - at_end;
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

    /// Where the last entries of a line go, the comma before them would be left hanging.
    fn remove_comma_before(&mut self, group: &Node, removed: &[&Entry]) {
        let stays = |entry: &&Entry| !removed.iter().any(|gone| std::ptr::eq(*gone, *entry));
        let last = group.entries().last().filter(|last| !stays(last) && last.after_comma.is_none());
        let Some((kept, last)) =
            last.and_then(|last| Some((group.entries().iter().rfind(stays)?, last)))
        else {
            return;
        };
        let tail = Span::new(kept.span.end(), last.span.end());
        let is_within_line = !self.line_before(kept.span.start()).trim().is_empty()
            && !self.text[tail.range()].contains('\n');
        if is_within_line && self.comments_in(tail).next().is_none() {
            self.edits.push((tail, String::new()));
        }
    }

    fn remove(&mut self, entry: &Entry) {
        let span = entry.span_with_comma();
        if self.comments_in(span).next().is_some() {
            return self.replace(span, "");
        }
        let before = self.line_before(span.start());
        let after = self.line_after(span.end());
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
        let Kind::Group { open, .. } = &group.kind else { return };
        if entries.is_empty() {
            return;
        }
        let neighbour = previous.or(group.entries().first()).map(|entry| entry.span.start());
        let has_own_line = neighbour.is_none_or(|start| self.line_before(start).trim().is_empty());
        let indent = neighbour.map_or_else(
            || format!("{}{INDENT}", self.indent_at(*open)),
            |start| self.indent_at(start).to_owned(),
        );
        let texts: Vec<_> = entries.iter().map(|entry| self.new.entry(entry, &indent)).collect();
        let mut add = |at: usize, text: String| self.edits.push((Span::new(at, at), text));
        if !has_own_line {
            return match previous {
                Some(previous) => add(previous.span.end(), format!(", {}", texts.join(", "))),
                None => add(open + 1, format!("{}, ", texts.join(", "))),
            };
        }
        if let Some(previous) = previous.filter(|previous| previous.after_comma.is_none()) {
            add(previous.span.end(), ",".into());
        }
        let after = previous.map_or(open + 1, |previous| previous.span_with_comma().end());
        let rest = self.text[after..].split('\n').next().unwrap_or_default();
        let past_comment =
            if rest.trim_start().starts_with("//") { after + rest.len() } else { after };
        add(past_comment, texts.iter().flat_map(|text| ["\n", &indent, text, ","]).collect());
    }
}
