//! The answer to each kind of request.

use std::{path::Path, time::Duration};

use gen_lsp_types as lsp;
use gen_lsp_types::TextDocumentPositionParams;
use lsp_server::{ErrorCode, Request, RequestId, Response};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use super::{
    answers,
    background::SlowAnswer,
    documents::Document,
    reports::{WATCH_COMMAND, Watch},
    server::{Phase, Server},
    uri::{path_of, uri_of},
};
use crate::{
    analysis::{Rewrite, file::Cursor},
    platform::{Deadline, Job, Steps, files},
    source::{Diagnostic, Source, Span},
};

/// VS Code's client waits 2 seconds for a shutdown, and after that does not start a server again.
const TIME_TO_SHUT_DOWN: Duration = Duration::from_millis(300);

/// `None` if the answer is sent later.
type Answer = Result<Option<Value>, (ErrorCode, String)>;

fn now(answer: impl Serialize) -> Answer {
    Ok(Some(json!(answer)))
}

fn read<T: DeserializeOwned>(params: &Value) -> Result<T, (ErrorCode, String)> {
    T::deserialize(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

impl Server {
    pub fn answer(&mut self, Request { id, method, params }: Request) {
        self.refresh();
        let answer = match (self.phase, method.as_str()) {
            (Phase::Starting, "initialize") => self.initialize(&params),
            (Phase::Starting, _) => {
                Err((ErrorCode::ServerNotInitialized, "send `initialize` first".into()))
            }
            (Phase::ShutDown, _) | (_, "initialize") => {
                Err((ErrorCode::InvalidRequest, "it is too late for that".into()))
            }
            (_, "shutdown") => self.shut_down(),
            (_, "workspace/executeCommand") => self.watch(&params),
            (_, method) => self.answer_about_document(&id, method, &params),
        };
        match answer {
            Ok(None) => {}
            Ok(Some(result)) => self.client.send(Response::new_ok(id, result)),
            Err((code, message)) => self.client.send(Response::new_err(id, code as i32, message)),
        }
    }

    /// Only the parameters that matter here are read, so the others can't make the start fail.
    fn initialize(&mut self, params: &Value) -> Answer {
        self.phase = Phase::Serving;
        self.refreshes_lenses =
            params["capabilities"]["workspace"]["codeLens"]["refreshSupport"] == true;
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        let uris = folders.map(|folder| &folder["uri"]).chain([&params["rootUri"]]);
        self.documents.files.top_folders =
            uris.filter_map(Value::as_str).map(|uri| path_of(&uri.into())).collect();
        let legend =
            json!({"tokenTypes": answers::TOKEN_TYPES.map(|(name, _)| name), "tokenModifiers": []});
        now(json!({
            "serverInfo": {"name": "cratefort", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "textDocumentSync": {"openClose": true, "change": lsp::TextDocumentSyncKind::Full, "save": true},
                "codeActionProvider": {"codeActionKinds": ["quickfix", "refactor.rewrite"]},
                "codeLensProvider": {},
                "completionProvider": {"triggerCharacters": ["{", "\"", "(", ">", "<"]},
                "definitionProvider": true,
                "documentSymbolProvider": true,
                "executeCommandProvider": {"commands": [WATCH_COMMAND]},
                "hoverProvider": true,
                "inlayHintProvider": true,
                "renameProvider": {"prepareProvider": true},
                "semanticTokensProvider": {"legend": legend, "full": true},
            },
        }))
    }

    /// What has been asked is still answered, but with what there is after a short while.
    fn shut_down(&mut self) -> Answer {
        let deadline = Deadline::after(TIME_TO_SHUT_DOWN);
        while !(self.slow_requests.is_empty() && self.lens_requests.is_empty()
            || deadline.has_passed())
        {
            self.catch_up();
            self.send_slow_answer();
            crate::platform::let_others_work();
        }
        let lens_requests = std::mem::take(&mut self.lens_requests);
        self.send_lenses(lens_requests);
        for id in self.slow_requests.cancel(|_| true) {
            self.client.send(Response::new_ok(id, ()));
        }
        self.examinations.follow(&[]);
        self.phase = Phase::ShutDown;
        now(())
    }

    fn answer_about_document(&mut self, id: &RequestId, method: &str, params: &Value) -> Answer {
        let answer: fn(&mut Self, &RequestId, &Value, &Document) -> Answer = match method {
            "textDocument/codeAction" => Self::fixes,
            "textDocument/codeLens" => Self::lenses,
            "textDocument/completion" => Self::completions,
            "textDocument/definition" => Self::definitions,
            "textDocument/hover" => Self::hover,
            "textDocument/prepareRename" => |server, _, params, document| {
                let name = server.cursor(params, document)?.name_to_rename();
                now(name.map(|name| document.positions.range(name)))
            },
            "textDocument/rename" => Self::rename,
            "textDocument/documentSymbol" => |_, _, _, document| {
                now(answers::symbols(document.text.outline(), &document.positions))
            },
            "textDocument/inlayHint" => |_, _, params, document| {
                now(answers::inlay_hints(document, read(&params["range"])?))
            },
            "textDocument/semanticTokens/full" => {
                |_, _, _, document| now(answers::semantic_tokens(document))
            }
            _ => return Err((ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        };
        let document = self.documents.by_uri.get(&read(&params["textDocument"]["uri"])?).cloned();
        // If a foreign file gets no answer here, the editor takes the answer of its own server.
        let is_ours =
            |document: &Document| !document.text.is_foreign || method == "textDocument/completion";
        document.filter(is_ours).map_or(now(()), |document| answer(self, id, params, &document))
    }

    fn cursor(&self, params: &Value, document: &Document) -> Result<Cursor, (ErrorCode, String)> {
        let TextDocumentPositionParams { position, .. } = read(params)?;
        Ok(self.documents.files.cursor(&document.text, document.positions.offset(position)))
    }

    fn fixes(&mut self, _: &RequestId, params: &Value, document: &Document) -> Answer {
        let (uri, wanted): (lsp::Uri, lsp::Range) =
            (read(&params["textDocument"]["uri"])?, read(&params["range"])?);
        let is_wanted = |problem: &lsp::Diagnostic| {
            problem.range.start <= wanted.end && wanted.start <= problem.range.end
        };
        let report = self.reports().get(&uri);
        let fixes = report.into_iter().flat_map(|report| &report.fixes);
        let fixes = fixes.filter(|fix| fix.diagnostics.iter().flatten().any(is_wanted)).cloned();
        let has_problem = report.is_some_and(|report| report.diagnostics.iter().any(is_wanted));
        let rewrites = document.text.rewrites(document.positions.offset(wanted.start), has_problem);
        let rewrites = rewrites.into_iter().map(|(rewrite, span, new)| lsp::CodeAction {
            title: rewrite.title().into(),
            kind: Some(match rewrite {
                Rewrite::SpellOutShorthand => lsp::CodeActionKind::RefactorRewrite,
                Rewrite::UseShorthand | Rewrite::SpellOutCounts => lsp::CodeActionKind::QuickFix,
            }),
            edit: Some(answers::edit(&uri, &document.positions, [(span, new)])),
            ..Default::default()
        });
        now(Vec::from_iter(fixes.chain(rewrites)))
    }

    fn rename(&mut self, _: &RequestId, params: &Value, document: &Document) -> Answer {
        let new: String = read(&params["newName"])?;
        let places = self.cursor(params, document)?.places_to_rename(&new);
        let places = places.map_err(|error| (ErrorCode::RequestFailed, error.message))?;
        let changes = places.into_iter().map(|place| (place, new.clone()));
        now(answers::edit(&read(&params["textDocument"]["uri"])?, &document.positions, changes))
    }

    fn lenses(&mut self, id: &RequestId, params: &Value, _: &Document) -> Answer {
        self.lens_requests.push((id.clone(), read(&params["textDocument"]["uri"])?));
        Ok(None)
    }

    fn completions(&mut self, _: &RequestId, params: &Value, document: &Document) -> Answer {
        now(answers::completions(self.cursor(params, document)?.completions(), &document.positions))
    }

    fn hover(&mut self, id: &RequestId, params: &Value, document: &Document) -> Answer {
        let (cursor, positions) = (self.cursor(params, document)?, document.positions.clone());
        let hover = move || cursor.hover().map(|hover| answers::hover(hover, &positions));
        self.slow_requests.add(id.clone(), move || SlowAnswer::Hover(hover()));
        Ok(None)
    }

    fn definitions(&mut self, id: &RequestId, params: &Value, document: &Document) -> Answer {
        let cursor = self.cursor(params, document)?;
        self.slow_requests.add(id.clone(), move || SlowAnswer::Definitions(cursor.definitions()));
        Ok(None)
    }

    pub fn send_slow_answer(&mut self) {
        let Some((id, answer)) = self.slow_requests.catch_up() else { return };
        let result = match answer {
            SlowAnswer::Hover(hover) => json!(hover),
            SlowAnswer::Definitions(places) => json!(self.locations(&places)),
        };
        self.client.send(Response::new_ok(id, result));
    }

    fn locations(&mut self, places: &[(Source, Span)]) -> Vec<lsp::Location> {
        let location =
            |(file, span): &(Source, Span)| match self.documents.index().locate(file).pop() {
                Some((uri, positions)) => {
                    Some(lsp::Location { uri, range: positions.range(*span) })
                }
                None => Some(lsp::Location {
                    uri: self.copy_of_built_in(file)?,
                    range: lsp::Range::default(),
                }),
            };
        places.iter().filter_map(location).collect()
    }

    /// An editor can show only a file. The copy lasts as long as the server does.
    fn copy_of_built_in(&mut self, world: &Source) -> Option<lsp::Uri> {
        if self.copies.is_none() {
            self.copies = tempfile::TempDir::with_prefix("cratefort-built-in-").ok();
        }
        let path = self.copies.as_ref()?.path().join(Path::new(world.name()).file_name()?);
        files::write(&path, world.text().as_bytes()).ok()?;
        uri_of(&path)
    }

    fn watch(&mut self, params: &Value) -> Answer {
        if params["command"] != WATCH_COMMAND {
            return Err((
                ErrorCode::InvalidParams,
                format!("the only command is `{WATCH_COMMAND}`"),
            ));
        }
        let Watch { file, run } = read(&params["arguments"][0])?;
        let loaded = self.documents.files.in_use().iter().find(|loaded| loaded.file.name() == file);
        let link = loaded
            .map_or(Err(Diagnostic::error("that file is not open")), |loaded| loaded.link_to(run));
        let link = link.map_err(|error| (ErrorCode::RequestFailed, error.message))?;
        let open_window = self.open_window;
        self.windows.push(Some(Job::start(Steps(move || Some(open_window(&link))))));
        now(())
    }
}
