//! What has been found out, by the file that it is about: diagnostics, their fixes, and lenses.

use std::{collections::HashMap, sync::Arc};

use gen_lsp_types as lsp;
use gen_lsp_types::{DiagnosticSeverity, Range, Uri};
use serde::{Deserialize, Serialize};

use super::{
    answers,
    background::Examinations,
    documents::{Documents, Index},
    positions::Positions,
};
use crate::{
    analysis::file::{RunSummary, RunToWatch},
    source::{Diagnostic, Source, Span, printable, shortened},
};

pub const WATCH_COMMAND: &str = "cratefort.watch";

/// The one argument of [`WATCH_COMMAND`].
#[derive(Serialize, Deserialize)]
pub struct Watch {
    /// The name of the file that was loaded.
    pub file: String,
    pub run: RunToWatch,
}

/// All that there is to say about one file.
#[derive(Default)]
pub struct Report {
    pub diagnostics: Vec<lsp::Diagnostic>,
    pub fixes: Vec<lsp::CodeAction>,
    pub lenses: Vec<lsp::CodeLens>,
}

/// Each open document gets a report, even an empty one, unless the file is another program's.
pub fn gather(documents: &Documents, examinations: &Examinations) -> HashMap<Uri, Report> {
    let ours = documents.by_uri.iter().filter(|(_, document)| !document.text.is_foreign);
    let reports = ours.map(|(uri, _)| (uri.clone(), Report::default())).collect();
    let mut gathering =
        Gathering { documents, index: documents.index(), located: HashMap::new(), reports };
    for (file, problem) in documents.files.problems() {
        gathering.add_problem(file, problem, "cratefort check");
    }
    for in_use in &examinations.files {
        let (file, examined) = (&in_use.loaded.file, &in_use.examined);
        for problem in examined.problems.iter() {
            gathering.add_problem(file, problem, "cratefort check");
        }
        for failure in &examined.failures {
            gathering.add_problem(file, failure, "cratefort test");
        }
        examined.summaries.iter().for_each(|summary| gathering.add_summary(file, summary));
    }
    gathering.reports
}

struct Gathering<'a> {
    documents: &'a Documents,
    index: Index<'a>,
    /// The documents that show each file, by the file's name.
    located: HashMap<String, Vec<(Uri, Arc<Positions>)>>,
    reports: HashMap<Uri, Report>,
}

impl Gathering<'_> {
    /// The range of `span` in each document that shows `source`.
    fn locate(&mut self, source: &Source, span: Span) -> Vec<(Uri, Range)> {
        let (file, span) = source.in_file(span);
        let located =
            self.located.entry(file.name().to_owned()).or_insert_with(|| self.index.locate(file));
        located.iter().map(|(uri, positions)| (uri.clone(), positions.range(span))).collect()
    }

    /// A problem with no place in the user's files stands at the top of the `loaded` file.
    fn add_problem(&mut self, loaded: &Source, problem: &Diagnostic, command: &str) {
        let place = problem.place.as_ref();
        let mut located =
            place.map(|(source, span)| self.locate(source, *span)).unwrap_or_default();
        let mut elsewhere = None;
        if located.is_empty() {
            elsewhere = place.map(|(source, span)| source.locate(*span) + ": ");
            located = self.locate(loaded, Span::EMPTY);
        }
        let line = |text: &str| printable(&shortened(text, 600));
        let help = problem.help.as_deref().map(|help| format!("\nhelp: {}", line(help)));
        let severity = if problem.is_error() {
            DiagnosticSeverity::Error
        } else {
            DiagnosticSeverity::Warning
        };
        let said = lsp::Diagnostic {
            severity: Some(severity),
            source: Some(command.into()),
            message: [elsewhere, Some(line(&problem.message)), help]
                .map(Option::unwrap_or_default)
                .concat()
                .into(),
            ..Default::default()
        };
        for (uri, range) in located {
            let diagnostic = lsp::Diagnostic { range, ..said.clone() };
            let fix = self.fix(&uri, problem, &diagnostic);
            let report = self.reports.entry(uri).or_default();
            // Each scenario that names a file finds the same problems in it.
            if !report.diagnostics.contains(&diagnostic) {
                report.diagnostics.push(diagnostic);
                report.fixes.extend(fix);
            }
        }
    }

    fn fix(
        &self,
        uri: &Uri,
        problem: &Diagnostic,
        diagnostic: &lsp::Diagnostic,
    ) -> Option<lsp::CodeAction> {
        let document = self.documents.by_uri.get(uri)?;
        let (span, new_text) = document.text.fix_of(problem)?;
        let title = match document.text.file.text().get(span.range())? {
            "" => format!("Insert `{}`", shortened(new_text.trim_end(), 24)),
            old if new_text.is_empty() => format!("Remove `{}`", shortened(old, 24)),
            old => format!("Change `{}` to `{}`", shortened(old, 24), shortened(&new_text, 24)),
        };
        Some(lsp::CodeAction {
            title: printable(&title),
            kind: Some(lsp::CodeActionKind::QuickFix),
            diagnostics: Some(vec![diagnostic.clone()]),
            is_preferred: Some(true),
            edit: Some(answers::edit(uri, &document.positions, [(span, new_text)])),
            ..Default::default()
        })
    }

    fn add_summary(&mut self, loaded: &Source, summary: &RunSummary) {
        let (source, span) = &summary.place;
        let watch = Watch { file: loaded.name().to_owned(), run: summary.run.clone() };
        let command = lsp::Command {
            title: summary.title.clone(),
            tooltip: Some("Watch this run in Cratefort's window".into()),
            command: WATCH_COMMAND.into(),
            arguments: Some(vec![serde_json::json!(watch)]),
        };
        for (uri, Range { start, .. }) in self.locate(source, *span) {
            let (range, command) = (Range::new(start, start), Some(command.clone()));
            self.reports.entry(uri).or_default().lenses.push(lsp::CodeLens {
                range,
                command,
                data: None,
            });
        }
    }
}
