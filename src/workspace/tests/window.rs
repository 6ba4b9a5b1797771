//! One window of a random walk: the marks that it shows, and the checks that need no other window.

use std::collections::{BTreeMap, BTreeSet};

use super::client::Client;
use crate::{
    platform::Work,
    scenario::{Judge, Loader, tidy},
    sim::Report,
    source::{Folder, Reach, Source},
    workspace::*,
};

pub type Marks = BTreeSet<u32>;

pub fn marks_in(text: &str) -> Marks {
    text.split('«').filter_map(|piece| piece.split_once('»')?.0.parse().ok()).collect()
}

/// Those in what is the user's to change.
pub fn marks_of(project: &Project, draft: &Draft) -> Marks {
    match project.activity().solving() {
        Some(_) => marks_in(&draft.program),
        None => marks_in(&format!("{draft:?}")),
    }
}

pub fn marks_on_screen(client: &Client) -> Marks {
    client.project().map(|project| marks_of(project, project.draft())).unwrap_or_default()
}

pub fn identity(project: &Project) -> String {
    let Request { origin, program, .. } = project.request();
    format!("{} {program:?} {}", origin.identity(), project.mode() == Mode::Solve)
}

pub struct Window {
    pub client: Client,
    /// For each document, the marks of all the versions that this window has shown.
    pub shown: BTreeMap<String, BTreeSet<Marks>>,
}

impl Window {
    /// No destructor gets to write anything.
    pub fn crash(mut self) {
        self.client.store().retry();
        self.client.with_project(|project, _| project.autosave = None);
    }

    /// Undo leads only to versions of this document that this window has shown.
    pub fn check_undo(&mut self) {
        let Some(project) = self.client.project() else { return };
        let shown = self.shown.entry(identity(project)).or_default();
        shown.insert(marks_of(project, project.draft()));
        let mut buffer = project.checked().buffer().clone();
        for _ in 0..100 {
            buffer.undo();
            let marks = marks_of(project, buffer.draft());
            assert!(
                shown.contains(&marks),
                "undo leads to {marks:?}, which is not among {shown:?}"
            );
            if !buffer.can_undo() {
                break;
            }
        }
    }

    /// A judge that knows nothing of the workspace agrees with every verdict on show.
    pub fn check_verdicts(&self) {
        let Some(project) = self.client.project().filter(|project| project.verdicts().is_complete)
        else {
            return;
        };
        let text = tidy(&project.draft().inlined(project.language()));
        let loaded =
            Loader::new(Reach::OwnFolder).load(&Source::new("a.ron", &text), Folder::Nowhere);
        let wanted =
            Judge::of_all_cases(loaded.expect("a text with errors has no verdict")).finish();
        let facts = |verdict: &crate::scenario::Verdict| (verdict.checks.clone(), verdict.measures);
        assert_eq!(
            Vec::from_iter(project.verdicts().of_cases.values().map(facts)),
            Vec::from_iter(wanted.iter().map(facts))
        );
    }

    /// What is on the screen is in the data folder, whatever another window has done.
    pub fn check_kept(&self) {
        let Some(project) = self.client.project().filter(|project| !project.is_untouched()) else {
            return;
        };
        let mut kept = KeptDraft::all(self.client.store());
        assert!(kept.any(|(_, kept)| kept.draft.program == project.draft().program));
    }

    /// A reload leads to the same document, with the same way on through its pack.
    pub fn check_reload(&self) {
        let Some(project) =
            self.client.project().filter(|project| project.request().origin.is_pasted())
        else {
            return;
        };
        let mut visitor = Client::new(Store::new(None));
        let place = |client: &Client| {
            let origin = &client.project().unwrap().request().origin;
            (origin.clone(), next_challenge(origin, client.series()))
        };
        if !project.activity().is_trial() {
            assert_eq!(place(visitor.open(self.client.reloaded())), place(&self.client));
        }
    }

    /// Whoever follows a link to this moment sees the same run.
    pub fn check_link(&self) {
        let Some((project, moment)) = self.client.project().zip(self.client.moment()) else {
            return;
        };
        let Ok(link) = sharing::link(project, true, Some(&moment)) else { return };
        let mut visitor = Client::new(Store::new(None));
        visitor.open(Request::for_link(
            link.address(None).unwrap().parse().unwrap(),
            Reach::OwnFolder,
        ));
        let state = |client: &Client| serde_json::json!(Report::of(client.run()));
        assert_eq!(state(visitor.frame()), state(&self.client));
    }
}
