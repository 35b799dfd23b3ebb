use alloc::vec::Vec;
use core::marker::PhantomData;

use core_affinity::CoreId;

use super::StartError;

/// The first `threads` cores that this thread may use.
pub(super) fn cores_for(threads: usize) -> Result<Vec<usize>, StartError> {
    let allowed = allowed_cores();
    let too_few = StartError::TooFewCores { threads, cores: allowed.len() };
    allowed.get(..threads).map(<[usize]>::to_vec).ok_or(too_few)
}

fn allowed_cores() -> Vec<usize> {
    core_affinity::get_core_ids().into_iter().flatten().map(|core| core.id).collect()
}

/// Pins this thread.
pub(super) fn pin_to(core: usize) -> Result<(), StartError> {
    let pinned = core_affinity::set_for_current(CoreId { id: core });
    pinned.then_some(()).ok_or(StartError::Pin { core })
}

/// Keeps the calling thread on the core that [`Threads::pinned`](super::Threads::pinned) leaves
/// for it.
///
/// Start the executor first: a pinned thread may use one core, and so may the threads it starts.
/// On Linux, dropping this gives the thread its cores back. Elsewhere the thread stays pinned.
///
/// ```no_run
/// use edgework_exec::executor::{CallerPin, Pool, Threads};
///
/// let pool = Pool::with(Threads::available().pinned())?;
/// let _pin = CallerPin::new()?;
/// # Ok::<(), edgework_exec::executor::StartError>(())
/// ```
#[derive(Debug)]
#[must_use = "the thread is unpinned when this is dropped"]
pub struct CallerPin {
    allowed: Vec<usize>,
    stays_on_its_thread: PhantomData<*const ()>,
}

impl CallerPin {
    /// Pins the calling thread to the first core that it may use.
    pub fn new() -> Result<Self, StartError> {
        let allowed = allowed_cores();
        pin_to(*allowed.first().ok_or(StartError::TooFewCores { threads: 1, cores: 0 })?)?;
        Ok(CallerPin { allowed, stays_on_its_thread: PhantomData })
    }
}

impl Drop for CallerPin {
    fn drop(&mut self) {
        allow(&self.allowed);
    }
}

/// `core_affinity` can narrow a thread to one core, but cannot widen it again.
#[cfg(target_os = "linux")]
fn allow(cores: &[usize]) {
    // SAFETY: all zeros is the empty set, the cores were read from such a set, and the size
    // passed is the set's own.
    unsafe {
        let mut set: libc::cpu_set_t = core::mem::zeroed();
        cores.iter().for_each(|&core| libc::CPU_SET(core, &mut set));
        libc::sched_setaffinity(0, size_of_val(&set), &set);
    }
}

#[cfg(not(target_os = "linux"))]
fn allow(_cores: &[usize]) {}
