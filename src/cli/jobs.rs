//! The threads that `--jobs` asks for.

use std::num::NonZeroUsize;

use crate::source::Diagnostic;

const MOST_JOBS: usize = 256;

/// With no count, the pool has a thread for each core.
pub fn pool(count: Option<NonZeroUsize>) -> Result<rayon::ThreadPool, Diagnostic> {
    let count = count.map_or(0, |count| count.get().min(MOST_JOBS));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build();
    pool.map_err(|cause| Diagnostic::error(format!("can't start the jobs: {cause}")))
}
