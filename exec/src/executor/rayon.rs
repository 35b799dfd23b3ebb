use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use edgework_core::internal::sync::{Mutex, lock};
use rayon_core::ThreadPool;

use super::Executor;
use super::fork::Origin;
use super::grain::grain;

/// Runs tasks on the caller's rayon pool, from outside it or from inside one of its jobs.
///
/// A call from outside has to wake the pool and sleep until it is done, so run a whole kernel
/// inside [`ThreadPool::install`] where you can. A graph or a monitor may use another rayon
/// pool, but must not wait in this one: a task that starts there may wait for the one that called it.
/// Make it before any `fork`: it cannot tell that a pool which it is given in a child has no threads.
///
/// ```
/// use edgework_exec::executor::{Executor, Rayon};
///
/// let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build()?;
/// assert_eq!(Rayon::new(&pool).width(), 2);
/// assert_eq!(pool.install(|| Rayon::current().width()), 2);
/// # Ok::<(), rayon::ThreadPoolBuildError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rayon<'pool>(Option<&'pool ThreadPool>, Origin);

impl<'pool> Rayon<'pool> {
    /// Uses `pool`.
    pub fn new(pool: &'pool ThreadPool) -> Self {
        Rayon(Some(pool), Origin::default())
    }
}

impl Rayon<'static> {
    /// Uses the pool that each call is made from, or rayon's global pool outside any.
    pub fn current() -> Self {
        Rayon(None, Origin::default())
    }
}

impl Executor for Rayon<'_> {
    fn width(&self) -> usize {
        self.0.map_or_else(rayon_core::current_num_threads, ThreadPool::current_num_threads)
    }

    fn run(&self, tasks: usize, task: &(dyn Fn(usize) + Sync)) {
        let phase = || run_unstacked(tasks, grain(tasks, self.width()), task);
        match self.0 {
            _ if self.1.is_inherited() => (0..tasks).for_each(task),
            Some(pool) => pool.install(phase),
            None => phase(),
        }
    }
}

std::thread_local! {
    /// How many tasks are under way on this thread's stack.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// This thread, and its depth.
fn place() -> (usize, usize) {
    DEPTH.with(|depth| (core::ptr::from_ref(depth).addr(), depth.get()))
}

/// While a task waits for another pool, as it may in a caller's graph or monitor, its thread runs
/// this pool's jobs. A task that started there could wait for the one beneath it, so the caller runs it later.
fn run_unstacked(tasks: usize, grain: usize, task: &(dyn Fn(usize) + Sync)) {
    struct Leave;

    impl Drop for Leave {
        fn drop(&mut self) {
            DEPTH.set(DEPTH.get() - 1);
        }
    }

    let run = |index| {
        DEPTH.set(DEPTH.get() + 1);
        let _leave = Leave;
        task(index);
    };
    let (caller, put_off) = (place(), Mutex::new(Vec::new()));
    in_halves(0..tasks, grain, &|index| {
        if DEPTH.get() == 0 || place() == caller { run(index) } else { lock(&put_off).push(index) }
    });
    let put_off = core::mem::take(&mut *lock(&put_off));
    put_off.into_iter().for_each(run);
}

fn in_halves(tasks: Range<usize>, grain: usize, task: &(impl Fn(usize) + Sync)) {
    if tasks.len() <= grain {
        return tasks.for_each(task);
    }
    let middle = tasks.start + tasks.len() / 2;
    rayon_core::join(
        || in_halves(tasks.start..middle, grain, task),
        || in_halves(middle..tasks.end, grain, task),
    );
}
