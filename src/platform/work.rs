//! Long work, cut into slices so that it can share a thread, report on itself and be given up.

use super::time::Deadline;

/// Something that is done a slice at a time.
pub trait Work {
    type Output;

    /// Takes one step, and more until `deadline`. It is not called again once it gives the result.
    fn advance(&mut self, deadline: Deadline) -> Option<Self::Output>;

    /// What has been found out since the last call, for work that can tell some of its result early.
    fn interim(&mut self) -> Option<Self::Output> {
        None
    }

    /// Does all of it at once.
    fn finish(mut self) -> Self::Output
    where
        Self: Sized,
    {
        loop {
            if let Some(result) = self.advance(Deadline::NEVER) {
                return result;
            }
        }
    }

    /// How much is done, from 0 to 1.
    fn progress(&self) -> f32 {
        0.0
    }
}

/// Work that calls a function until that gives a result.
pub struct Steps<Step>(pub Step);

impl<T, Step: FnMut() -> Option<T>> Work for Steps<Step> {
    type Output = T;

    fn advance(&mut self, deadline: Deadline) -> Option<T> {
        loop {
            let result = self.0();
            if result.is_some() || deadline.has_passed() {
                return result;
            }
        }
    }
}
