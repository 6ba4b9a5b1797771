//! The work that goes on while messages are answered. Only a little of it runs at once.

use std::{
    collections::{HashMap, HashSet, VecDeque},
    path::{Path, PathBuf},
    sync::Arc,
};

use lsp_server::RequestId;

use crate::{
    analysis::file::{Examination, Examined, Loaded},
    platform::{Deadline, Job, Steps, Work},
    source::{Source, Span},
};

/// An examination that has been given up counts too, until its last slice ends.
const MOST_EXAMINATIONS: usize = 2;

/// A file in use, with what its runs have shown so far.
pub struct FileInUse {
    pub loaded: Arc<Loaded>,
    pub examined: Examined,
    pub is_done: bool,
    job: Option<Job<Examined>>,
}

/// The examinations of all the files in use.
#[derive(Default)]
pub struct Examinations {
    pub files: Vec<FileInUse>,
    /// Each examination that still has a thread holds a clone.
    ticket: Arc<()>,
}

struct Ticketed(Examination, #[expect(dead_code, reason = "it is only counted")] Arc<()>);

impl Work for Ticketed {
    type Output = Examined;

    fn advance(&mut self, deadline: Deadline) -> Option<Examined> {
        self.0.advance(deadline)
    }

    fn interim(&mut self) -> Option<Examined> {
        self.0.interim()
    }
}

impl Examinations {
    /// Gives up the examinations of older texts.
    pub fn follow(&mut self, in_use: &[Arc<Loaded>]) {
        let old = self.files.drain(..).map(|file| (Arc::as_ptr(&file.loaded), file));
        let mut old = HashMap::<_, _>::from_iter(old);
        for loaded in in_use {
            self.files.push(old.remove(&Arc::as_ptr(loaded)).unwrap_or_else(|| {
                let examined =
                    Examined { problems: loaded.problems.clone(), ..Examined::default() };
                FileInUse { loaded: loaded.clone(), examined, is_done: false, job: None }
            }));
        }
    }

    /// Takes on what has been found, and starts what there is room for. Tells whether there is news.
    pub fn catch_up(&mut self) -> bool {
        let mut has_news = false;
        for file in self.files.iter_mut().filter(|file| !file.is_done) {
            if file.job.is_none() && Arc::strong_count(&self.ticket) <= MOST_EXAMINATIONS {
                let examination = Examination::of(file.loaded.clone());
                file.job = Some(Job::start(Ticketed(examination, self.ticket.clone())));
            }
            let result = Job::finish(&mut file.job);
            file.is_done = result.is_some();
            if let Some(examined) = result.or_else(|| file.job.as_ref()?.take_interim()) {
                file.examined = examined;
                has_news = true;
            }
        }
        has_news
    }

    pub fn are_done(&self) -> bool {
        self.files.iter().all(|file| file.is_done)
    }

    /// The identities of the files that an examination may still have something to say about.
    pub fn unsettled(&self) -> HashSet<&Path> {
        let under_way = self.files.iter().filter(|file| !file.is_done);
        under_way.flat_map(|file| &file.loaded.files).map(PathBuf::as_path).collect()
    }
}

/// What a request that takes a run has come to.
pub enum SlowAnswer {
    Hover(Option<gen_lsp_types::Hover>),
    Definitions(Vec<(Source, Span)>),
}

/// The requests whose answers take a run. They are worked out one after the other.
#[derive(Default)]
pub struct SlowRequests {
    waiting: VecDeque<(RequestId, Box<dyn FnOnce() -> SlowAnswer + Send>)>,
    /// The running job has no id here once its request has been cancelled.
    under_way: Option<RequestId>,
    job: Option<Job<SlowAnswer>>,
}

impl SlowRequests {
    pub fn add(&mut self, id: RequestId, work: impl FnOnce() -> SlowAnswer + Send + 'static) {
        self.waiting.push_back((id, Box::new(work)));
    }

    /// Gives the next answer that is ready.
    pub fn catch_up(&mut self) -> Option<(RequestId, SlowAnswer)> {
        let answer =
            Job::finish(&mut self.job).and_then(|answer| Some((self.under_way.take()?, answer)));
        if self.job.is_none()
            && let Some((id, work)) = self.waiting.pop_front()
        {
            let mut work = Some(work);
            self.job = Some(Job::start(Steps(move || work.take().map(|work| work()))));
            self.under_way = Some(id);
        }
        answer
    }

    /// Gives the ids of the dropped requests.
    pub fn cancel(&mut self, is_unwanted: impl Fn(&RequestId) -> bool) -> Vec<RequestId> {
        let mut cancelled = Vec::from_iter(self.under_way.take_if(|id| is_unwanted(id)));
        cancelled.extend(self.waiting.iter().map(|(id, _)| id.clone()).filter(&is_unwanted));
        self.waiting.retain(|(id, _)| !is_unwanted(id));
        cancelled
    }

    pub fn is_empty(&self) -> bool {
        self.under_way.is_none() && self.waiting.is_empty()
    }
}
