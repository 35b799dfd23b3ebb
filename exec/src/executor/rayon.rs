use rayon::ThreadPool;
use rayon::iter::{IndexedParallelIterator, IntoParallelIterator, ParallelIterator};

use super::Executor;
use super::threaded::grain;

/// Runs tasks on the caller's rayon pool, from outside it or from inside one of its jobs.
///
/// A call from outside has to wake the pool and sleep until it is done, so run a whole kernel
/// inside [`ThreadPool::install`] where you can.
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
pub struct Rayon<'pool>(Option<&'pool ThreadPool>);

impl<'pool> Rayon<'pool> {
    /// Uses `pool`.
    pub fn new(pool: &'pool ThreadPool) -> Self {
        Rayon(Some(pool))
    }
}

impl Rayon<'static> {
    /// Uses the pool that each call is made from, or rayon's global pool outside any.
    pub fn current() -> Self {
        Rayon(None)
    }
}

impl Executor for Rayon<'_> {
    fn width(&self) -> usize {
        self.0.map_or_else(rayon::current_num_threads, ThreadPool::current_num_threads)
    }

    fn run(&self, tasks: usize, task: &(dyn Fn(usize) + Sync)) {
        let grain = grain(tasks, self.width());
        let phase = || (0..tasks).into_par_iter().with_max_len(grain).for_each(task);
        match self.0 {
            Some(pool) => pool.install(phase),
            None => phase(),
        }
    }
}
