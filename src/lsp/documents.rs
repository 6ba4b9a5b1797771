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
    source::{Source, identity},
};

/// One that the client has open.
#[derive(Clone)]
pub struct Document {
    pub text: Arc<Text>,
    pub positions: Arc<Positions>,
    pub version: i32,
    pub identity: PathBuf,
}

/// Those of a format that Cratefort knows.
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
        // Its identity changes if it is saved for the first time, or becomes a link.
        self.files.close(&path);
        let text = self.files.set_text(&path, format, written);
        let positions = Positions::new(&text.file, written.starts_with('\u{feff}')).into();
        self.by_uri.insert(uri, Document { text, positions, version, identity: identity(&path) });
    }

    pub fn close(&mut self, uri: &Uri) {
        self.files.close(&path_of(uri));
        self.by_uri.remove(uri);
    }

    /// As the client spells it, if it has `file` open. A built-in world has none.
    pub fn locate(&self, file: &Source) -> Option<(Uri, Arc<Positions>)> {
        let (path, own) = (Path::new(file.name()), identity(Path::new(file.name())));
        match self.by_uri.iter().find(|(_, document)| document.identity == own) {
            Some((uri, document)) => Some((uri.clone(), document.positions.clone())),
            None => Some((uri_of(path)?, Positions::new(file, false).into())),
        }
    }
}
