//! The executors that own threads, and the parts that they share.

mod barrier;
mod bell;
mod crew;
mod patience;
mod phase;
mod pin;
mod pool;
mod spawn;
mod team;
mod threads;

// No lock here guards anything that a panic could leave half done.
use edgework_core::internal::sync::lock;

pub use barrier::{MutexBarrier, Poisoned, SpinBarrier};
pub use pin::CallerPin;
pub use pool::Pool;
pub use spawn::Spawn;
pub use team::{MutexTeam, SpinTeam};
pub use threads::{StartError, Threads};

/// The longest run of tasks that a work-stealing thread keeps to itself.
pub(super) fn grain(tasks: usize, width: usize) -> usize {
    const RUNS_PER_THREAD: usize = 64;
    (tasks / (width * RUNS_PER_THREAD)).max(1)
}
