//! Short work in the background, such as painting a picture.

use std::sync::{Arc, Mutex};

use super::background;

/// A value that is being made. If it is dropped before its turn comes, it never is.
pub struct Pending<T>(Option<Arc<Mutex<Option<T>>>>);

impl<T: Send + 'static> Pending<T> {
    pub fn start(work: impl FnOnce() -> T + Send + 'static) -> Self {
        let slot = Arc::new(Mutex::new(None));
        let wanted = Arc::downgrade(&slot);
        background::once(move || {
            let Some(slot) = wanted.upgrade() else { return };
            let value = work();
            if let Ok(mut slot) = slot.lock() {
                *slot = Some(value);
            }
        });
        Self(Some(slot))
    }

    /// The value, the first time that it is asked for once it is ready.
    pub fn take(&mut self) -> Option<T> {
        let value = self.0.as_ref()?.lock().ok()?.take()?;
        self.0 = None;
        Some(value)
    }

    pub fn is_under_way(&self) -> bool {
        self.0.is_some()
    }
}
