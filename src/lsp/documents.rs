//! The client's open documents, and the URIs of the files that they lead to.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use gen_lsp_types::{
    DidChangeTextDocumentParams, TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri,
};

use super::{
    positions::Positions,
    uri::{path_of, uri_of},
};
use crate::{
    analysis::file::{OpenFiles, Text},
    lang::Language,
    scenario::Format,
    source::Source,
};

/// A document that the client has open.
#[derive(Clone)]
pub struct Document {
    pub text: Arc<Text>,
    pub positions: Arc<Positions>,
    pub version: i32,
}

/// The open documents whose formats Cratefort knows.
#[derive(Default)]
pub struct Documents {
    pub files: OpenFiles,
    pub by_uri: HashMap<Uri, Document>,
}

impl Documents {
    pub fn open(&mut self, item: TextDocumentItem) {
        let of_client = match String::from(item.language_id).as_str() {
            "armok" => Some(Format::Program(Language::Armok)),
            "sokolang" => Some(Format::Program(Language::Sokolang)),
            "cratefort-world" | "world" => Some(Format::World),
            "cratefort-scenario" | "ron" => Some(Format::Scenario),
            _ => None,
        };
        let format = Format::of_path(&path_of(&item.uri)).or(of_client);
        if let Some(format) = format.filter(|&format| format != Format::Pack) {
            self.set(item.uri, format, &item.text, item.version);
        }
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let uri = params.text_document.text_document_identifier.uri;
        for change in params.content_changes {
            let Some(Document { text: old, positions, .. }) = self.by_uri.get(&uri) else { return };
            let text = match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => whole.text,
                // Whole texts are asked for, but a client that sends parts is understood.
                Change::TextDocumentContentChangePartial(part) => {
                    let [start, end] =
                        [part.range.start, part.range.end].map(|at| positions.offset(at));
                    let old = old.file.text();
                    [&old[..start], &part.text, &old[end.max(start)..]].concat()
                }
            };
            self.set(uri.clone(), old.format, &text, params.text_document.version);
        }
    }

    fn set(&mut self, uri: Uri, format: Format, written: &str, version: i32) {
        let path = path_of(&uri);
        let text = self.files.set_text(&path, format, written);
        let positions = Positions::new(&text.file, written.starts_with('\u{feff}')).into();
        self.by_uri.insert(uri, Document { text, positions, version });
    }

    pub fn close(&mut self, uri: &Uri) {
        self.files.close(&path_of(uri));
        self.by_uri.remove(uri);
    }

    /// The open documents by their identities, for when many files are to be located.
    pub fn index(&self) -> Index<'_> {
        let mut by_identity = HashMap::<_, Vec<_>>::new();
        for (uri, document) in &self.by_uri {
            let identity = self.files.identity_of(&document.text.file);
            by_identity.entry(identity).or_default().push((uri, document));
        }
        Index { files: &self.files, by_identity }
    }
}

/// Finds the documents that show a file.
pub struct Index<'a> {
    files: &'a OpenFiles,
    by_identity: HashMap<PathBuf, Vec<(&'a Uri, &'a Document)>>,
}

impl Index<'_> {
    /// Each document that shows `file`, or else its place on disk. A built-in world has none.
    ///
    /// A scenario that is open by two paths is loaded from each, since its folder may differ.
    pub fn locate(&self, file: &Source) -> Vec<(Uri, Arc<Positions>)> {
        let Some(documents) = self.by_identity.get(&self.files.identity_of(file)) else {
            let uri = uri_of(Path::new(file.name()));
            return Vec::from_iter(uri.map(|uri| (uri, Positions::new(file, false).into())));
        };
        let shows_it = |text: &Text| {
            text.file.name() == file.name()
                || (text.format != Format::Scenario && text.file.text() == file.text())
        };
        let showing = documents.iter().filter(|(_, document)| shows_it(&document.text));
        showing.map(|&(uri, document)| (uri.clone(), document.positions.clone())).collect()
    }
}
