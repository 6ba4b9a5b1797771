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
    source::{Diagnostic, Reach},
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

/// One client's server.
pub struct Server {
    pub client: Client,
    pub phase: Phase,
    /// Whether a text or a file may have changed since all was loaded.
    may_be_stale: bool,
    pub documents: Documents,
    pub examinations: Examinations,
    reports: HashMap<Uri, Report>,
    /// Whether there is news that `reports` lacks. With many files open, gathering them takes a while.
    are_reports_stale: bool,
    pub slow_requests: SlowRequests,
    /// Each request is answered once the verdicts about its document are in.
    pub lens_requests: Vec<(RequestId, Uri)>,
    /// Whether the client can be told to ask for its lenses again.
    pub refreshes_lenses: bool,
    pub open_window: OpenWindow,
    pub windows: Vec<Option<Job<Result<(), Diagnostic>>>>,
    /// Holds copies of the built-in worlds that the user has gone to.
    pub copies: Option<TempDir>,
    /// There is a deadline while there is news that the client has not been sent.
    publish_by: Option<Deadline>,
    published: HashMap<Uri, lsp::PublishDiagnosticsParams>,
    /// The lenses as they were when the client was last told to ask again.
    lenses: HashMap<Uri, Vec<lsp::CodeLens>>,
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
            are_reports_stale: false,
            slow_requests: SlowRequests::default(),
            lens_requests: Vec::new(),
            refreshes_lenses: false,
            open_window,
            windows: Vec::new(),
            copies: None,
            publish_by: None,
            published: HashMap::new(),
            lenses: HashMap::new(),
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
            // What has been asked is still answered. It is for the client to cancel that.
            "textDocument/didChange" => {
                from_value(params).into_iter().for_each(|change| self.documents.change(change));
            }
            "textDocument/didClose" => {
                let closed = from_value::<lsp::TextDocumentIdentifier>(field("textDocument"));
                closed.into_iter().for_each(|closed| self.documents.close(&closed.uri));
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => self.look_at_disk(),
            "$/cancelRequest" => {
                let Ok(unwanted) = from_value::<RequestId>(field("id")) else { return };
                return self.cancel(&unwanted);
            }
            _ => return,
        }
        self.may_be_stale = true;
    }

    pub fn look_at_disk(&mut self) {
        self.documents.files.look_at_disk();
        self.may_be_stale = true;
    }

    fn cancel(&mut self, unwanted: &RequestId) {
        let lenses = self.lens_requests.extract_if(.., |(id, _)| id == unwanted).map(|(id, _)| id);
        for id in
            Vec::from_iter(lenses).into_iter().chain(self.slow_requests.cancel(|id| id == unwanted))
        {
            let code = ErrorCode::RequestCanceled as i32;
            self.client.send(Response::new_err(id, code, "it has been given up".into()));
        }
    }

    pub fn is_busy(&self) -> bool {
        let has_work = !self.examinations.are_done() || !self.slow_requests.is_empty();
        self.phase == Phase::Serving && (has_work || self.publish_by.is_some())
    }

    /// Loads anew what has changed. Call this before each answer.
    pub fn refresh(&mut self) {
        if !std::mem::take(&mut self.may_be_stale) {
            return;
        }
        self.documents.files.refresh();
        self.examinations.follow(self.documents.files.in_use());
        self.take_news();
    }

    fn take_news(&mut self) {
        self.are_reports_stale = true;
        self.publish_by.get_or_insert(Deadline::after(WAIT_FOR_VERDICTS));
    }

    /// All that has been found out so far.
    pub fn reports(&mut self) -> &HashMap<Uri, Report> {
        if std::mem::take(&mut self.are_reports_stale) {
            self.reports = reports::gather(&self.documents, &self.examinations);
        }
        &self.reports
    }

    /// Answers with the lenses that there are by now.
    pub fn send_lenses(&mut self, requests: Vec<(RequestId, Uri)>) {
        for (id, uri) in requests {
            let lenses = self.reports().get(&uri).map(|report| report.lenses.clone());
            self.client.send(Response::new_ok(id, lenses.unwrap_or_default()));
        }
    }

    /// Sends all that is due.
    pub fn catch_up(&mut self) {
        self.refresh();
        if self.examinations.catch_up() {
            self.take_news();
        }
        let unsettled = self.examinations.unsettled();
        let ready = Vec::from_iter(self.lens_requests.extract_if(.., |(_, uri)| {
            let Documents { files, by_uri } = &self.documents;
            by_uri
                .get(uri)
                .is_none_or(|open| !unsettled.contains(&*files.identity_of(&open.text.file)))
        }));
        let is_due = self.examinations.are_done() || !ready.is_empty();
        if self.publish_by.take_if(|deadline| is_due || deadline.has_passed()).is_some() {
            self.publish();
            self.announce_new_lenses();
        }
        self.send_lenses(ready);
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

    /// Has the client ask again once a document's lenses have settled, if they have changed.
    fn announce_new_lenses(&mut self) {
        let mut has_new = false;
        let unsettled = self.examinations.unsettled();
        for (uri, document) in &self.documents.by_uri {
            let lenses = self.reports.get(uri).map_or(&[][..], |report| &report.lenses);
            let told = self.lenses.entry(uri.clone()).or_default();
            let identity = self.documents.files.identity_of(&document.text.file);
            if !unsettled.contains(&*identity) && told != lenses {
                *told = lenses.to_vec();
                has_new = true;
            }
        }
        self.lenses.retain(|uri, _| self.documents.by_uri.contains_key(uri));
        if has_new && self.refreshes_lenses {
            self.requests_sent += 1;
            let method = "workspace/codeLens/refresh".into();
            self.client.send(Request::new(self.requests_sent.into(), method, ()));
        }
    }

    /// Sends a file's diagnostics if they have changed, or if the file has a new version.
    fn publish(&mut self) {
        self.reports();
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
