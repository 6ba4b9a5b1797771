//! What the server keeps, what it makes of notifications, and what it sends unasked.

use std::{collections::HashMap, time::Duration};

use gen_lsp_types as lsp;
use gen_lsp_types::Uri;
use lsp_server::{ErrorCode, Notification, Request, RequestId, Response};
use serde_json::{Value, from_value};
use tempfile::TempDir;

use super::{
    background::{Examinations, SlowRequests},
    documents::Documents,
    reports::{self, Report},
    transport::Client,
};
use crate::{
    platform::{Deadline, Job},
    source::{Diagnostic, Reach, Source, Span},
};

/// Most verdicts are there by then, so their marks don't flicker with each key.
const WAIT_FOR_VERDICTS: Duration = Duration::from_millis(15);

/// Opens the window on a link, and returns once that is closed.
pub type OpenWindow = fn(&str) -> Result<(), Diagnostic>;

/// How far the conversation is.
#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Starting,
    Serving,
    ShutDown,
}

/// What a request that takes a run has come to.
pub enum SlowAnswer {
    Hover(Option<lsp::Hover>),
    Definitions(Vec<(Source, Span)>),
}

/// One client's server.
pub struct Server {
    pub client: Client,
    pub phase: Phase,
    /// Whether a text or a file may have changed since all was loaded.
    pub may_be_stale: bool,
    pub documents: Documents,
    pub examinations: Examinations,
    pub reports: HashMap<Uri, Report>,
    pub slow_requests: SlowRequests<SlowAnswer>,
    /// They are answered once the verdicts are in.
    pub lens_requests: Vec<(RequestId, Uri)>,
    /// Whether the client can be told to ask for its lenses again.
    pub refreshes_lenses: bool,
    pub open_window: OpenWindow,
    pub windows: Vec<Option<Job<Result<(), Diagnostic>>>>,
    /// For the built-in worlds that the user has gone to.
    pub copies: Option<TempDir>,
    /// Set while there is news that the client has not been sent.
    publish_by: Option<Deadline>,
    published: HashMap<Uri, lsp::PublishDiagnosticsParams>,
    requests_sent: i32,
}

impl Server {
    pub fn new(client: Client, reach: Reach, open_window: OpenWindow) -> Self {
        let mut documents = Documents::default();
        documents.files.reach = reach;
        Self {
            client,
            phase: Phase::Starting,
            may_be_stale: false,
            documents,
            examinations: Examinations::default(),
            reports: HashMap::new(),
            slow_requests: SlowRequests::default(),
            lens_requests: Vec::new(),
            refreshes_lenses: false,
            open_window,
            windows: Vec::new(),
            copies: None,
            publish_by: None,
            published: HashMap::new(),
            requests_sent: 0,
        }
    }

    /// A notification has no response, so a bad one is passed over.
    pub fn take_notice(&mut self, Notification { method, mut params }: Notification) {
        if self.phase != Phase::Serving {
            return;
        }
        let mut field = |name| params.get_mut(name).map(Value::take).unwrap_or_default();
        match method.as_str() {
            "textDocument/didOpen" => from_value(field("textDocument"))
                .into_iter()
                .for_each(|item| self.documents.open(item)),
            "textDocument/didChange" => {
                from_value(params).into_iter().for_each(|change| self.documents.change(change));
                self.cancel(|_| true, ErrorCode::ContentModified);
            }
            "textDocument/didClose" => {
                let closed = from_value::<lsp::TextDocumentIdentifier>(field("textDocument"));
                closed.into_iter().for_each(|closed| self.documents.close(&closed.uri));
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {}
            "$/cancelRequest" => {
                let Ok(unwanted) = from_value::<RequestId>(field("id")) else { return };
                return self.cancel(|id| *id == unwanted, ErrorCode::RequestCanceled);
            }
            _ => return,
        }
        self.may_be_stale = true;
    }

    fn cancel(&mut self, is_unwanted: impl Fn(&RequestId) -> bool, code: ErrorCode) {
        let lenses = self.lens_requests.extract_if(.., |(id, _)| is_unwanted(id)).map(|(id, _)| id);
        for id in Vec::from_iter(lenses).into_iter().chain(self.slow_requests.cancel(&is_unwanted))
        {
            self.client.send(Response::new_err(id, code as i32, "it has been given up".into()));
        }
    }

    pub fn is_busy(&self) -> bool {
        self.publish_by.is_some() || !self.examinations.are_done() || !self.slow_requests.is_empty()
    }

    /// Loads anew what has changed. It has to come before each answer.
    pub fn refresh(&mut self) {
        if !std::mem::take(&mut self.may_be_stale) {
            return;
        }
        self.documents.files.refresh();
        self.examinations.follow(self.documents.files.in_use());
        self.take_news();
    }

    fn take_news(&mut self) {
        let old = std::mem::replace(
            &mut self.reports,
            reports::gather(&self.documents, &self.examinations),
        );
        let is_new = |(uri, report): (&Uri, &Report)| {
            old.get(uri).is_none_or(|old| old.lenses != report.lenses)
        };
        if self.refreshes_lenses && self.examinations.are_done() && self.reports.iter().any(is_new)
        {
            self.requests_sent += 1;
            self.client.send(Request::new(
                self.requests_sent.into(),
                "workspace/codeLens/refresh".into(),
                (),
            ));
        }
        self.publish_by.get_or_insert(Deadline::after(WAIT_FOR_VERDICTS));
    }

    /// Sends all that is due.
    pub fn catch_up(&mut self) {
        self.refresh();
        if self.examinations.catch_up() {
            self.take_news();
        }
        let are_done = self.examinations.are_done();
        if self.publish_by.take_if(|deadline| are_done || deadline.has_passed()).is_some() {
            self.publish();
        }
        for (id, uri) in self.lens_requests.extract_if(.., |_| are_done) {
            let lenses = self.reports.get(&uri).map(|report| &report.lenses[..]);
            self.client.send(Response::new_ok(id, lenses.unwrap_or_default()));
        }
        let closed = self.windows.iter_mut().filter_map(Job::finish);
        for error in Vec::from_iter(closed.filter_map(Result::err)) {
            let message =
                [error.message].into_iter().chain(error.help).collect::<Vec<_>>().join(". ");
            self.client.notify::<lsp::ShowMessageNotification>(lsp::ShowMessageParams {
                kind: lsp::MessageType::Error,
                message,
            });
        }
        self.windows.retain(Option::is_some);
    }

    /// Sends the diagnostics of each file that has others than before, or has a new version.
    fn publish(&mut self) {
        let mut old = std::mem::take(&mut self.published);
        for (uri, report) in &self.reports {
            let version = self.documents.by_uri.get(uri).map(|document| document.version);
            let params = lsp::PublishDiagnosticsParams {
                uri: uri.clone(),
                version,
                diagnostics: report.diagnostics.clone(),
            };
            if old.remove(uri).as_ref() != Some(&params) {
                self.client.notify::<lsp::PublishDiagnosticsNotification>(params.clone());
            }
            self.published.insert(uri.clone(), params);
        }
        for uri in old.into_keys() {
            let nothing =
                lsp::PublishDiagnosticsParams { uri, version: None, diagnostics: Vec::new() };
            self.client.notify::<lsp::PublishDiagnosticsNotification>(nothing);
        }
    }
}
