use edgework_core::internal::sync::{Condvar, Mutex};

use crate::primitives::{lock, wait};

/// A counting semaphore that can be closed.
pub(super) struct Semaphore {
    /// `None` once closed.
    permits: Mutex<Option<usize>>,
    changed: Condvar,
}

impl Semaphore {
    pub(super) fn new(permits: usize) -> Self {
        Semaphore { permits: Mutex::new(Some(permits)), changed: Condvar::new() }
    }

    /// Sleeps until there is a permit and takes it, or returns `false` once closed.
    pub(super) fn acquire(&self) -> bool {
        let mut permits = lock(&self.permits);
        while *permits == Some(0) {
            permits = wait(&self.changed, permits);
        }
        *permits = permits.map(|count| count - 1);
        permits.is_some()
    }

    pub(super) fn release(&self, count: usize) {
        if let Some(permits) = &mut *lock(&self.permits) {
            // Nobody sleeps while there are permits that were there before.
            if core::mem::replace(permits, *permits + count) == 0 && count > 0 {
                self.changed.notify_all();
            }
        }
    }

    pub(super) fn close(&self) {
        *lock(&self.permits) = None;
        self.changed.notify_all();
    }
}
