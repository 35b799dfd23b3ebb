//! Starts the executor that was asked for.

use std::cell::Cell;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use edgework_exec::Executor;
use edgework_exec::executor::{
    CallerPin, MutexTeam, Pool, Rayon, Serial, Spawn, SpinTeam, StartError, Threads, WithTasks,
};
pub use edgework_report::contender::{ExecutorKind, Setup};

use crate::failure::{Failure, Outcome};

/// Long enough to bridge the gap between loading and solving, and between runs.
const STAY_AWAKE: Duration = Duration::from_millis(100);

pub fn thread_count() -> RangedU64ValueParser<usize> {
    (1..=4096).into()
}

pub fn task_count() -> RangedU64ValueParser<usize> {
    (1..=65536).into()
}

/// A running executor.
pub struct Engine<'a> {
    pub setup: Setup,
    pub executor: &'a dyn Executor,
    /// Why the threads are not pinned, though that was asked for.
    pub unpinned: Option<String>,
}

/// What an [`Engine`] borrows. Dropping it ends the threads.
pub struct Launched {
    setup: Setup,
    _pin: Option<CallerPin>,
    executor: Box<dyn Executor>,
    unpinned: Option<String>,
}

impl Launched {
    pub fn engine(&self) -> Engine<'_> {
        Engine { setup: self.setup, executor: &*self.executor, unpinned: self.unpinned.clone() }
    }
}

/// Starts the threads, does `work`, and ends them.
pub fn start<T: Send>(
    setup: Setup,
    work: impl FnOnce(&Engine<'_>) -> Outcome<T> + Send,
) -> Outcome<T> {
    enter(setup, || work(&launch(setup, setup.pin)?.engine()))
}

/// Does `work` on the thread that is to call the executor.
pub fn enter<T: Send>(setup: Setup, work: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    if setup.kind != ExecutorKind::Rayon {
        return work();
    }
    let pool = rayon_core::ThreadPoolBuilder::new().num_threads(setup.threads).build();
    // From outside, every phase would have to wake the pool and sleep.
    pool.map_err(|error| Failure::new(error).during("cannot start rayon"))?.install(work)
}

/// Within [`enter`], starts the executor. It pins to the cores of the calling thread.
pub fn launch(setup: Setup, pin: bool) -> Outcome<Launched> {
    let launched = |executor, _pin, unpinned| Launched { setup, executor, _pin, unpinned };
    if setup.kind == ExecutorKind::Rayon {
        return Ok(launched(Box::new(Rayon::current()), None, pin.then(pin_rayon).flatten()));
    }
    let threads = Threads::new(setup.threads).stay_awake(STAY_AWAKE);
    let pinned = || Ok::<_, StartError>((own(setup.kind, threads.pinned())?, CallerPin::new()?));
    match pin.then(pinned).transpose() {
        Ok(Some((executor, pin))) => Ok(launched(executor, Some(pin), None)),
        Err(error) if !error.is_pinning() => Err(Failure::new(error)),
        other => {
            let reason = other.err().map(|error| error.to_string());
            Ok(launched(own(setup.kind, threads).map_err(Failure::new)?, None, reason))
        }
    }
}

fn own(kind: ExecutorKind, threads: Threads) -> Result<Box<dyn Executor>, StartError> {
    Ok(match kind {
        ExecutorKind::Pool => Box::new(Pool::with(threads)?),
        ExecutorKind::Spin => Box::new(SpinTeam::with(threads)?),
        ExecutorKind::Mutex => Box::new(MutexTeam::with(threads)?),
        ExecutorKind::Spawn => Box::new(Spawn::with(threads)?),
        ExecutorKind::Serial => Box::new(Serial),
        ExecutorKind::Rayon => unreachable!("rayon starts its own threads"),
    })
}

/// Pins each thread of the current pool to a core of its own, or says why not.
fn pin_rayon() -> Option<String> {
    let (cores, threads) =
        (core_affinity::get_core_ids().unwrap_or_default(), rayon_core::current_num_threads());
    if cores.len() < threads {
        let cores = cores.len();
        return Some(format!("cannot pin {threads} threads to a core each: only {cores} allowed"));
    }
    let pinned =
        rayon_core::broadcast(|thread| core_affinity::set_for_current(cores[thread.index()]));
    pinned.contains(&false).then(|| "cannot pin every thread of rayon".into())
}

impl Engine<'_> {
    /// Runs a kernel on what `Algorithm::run` should get, and counts its phases.
    pub fn counting<T>(&self, kernel: impl FnOnce(Option<&dyn Executor>) -> T) -> (T, u64) {
        let width = self.setup.tasks.unwrap_or(self.executor.width());
        let counted = Counted { inner: WithTasks::new(self.executor, width), phases: Cell::new(0) };
        let value = kernel((!self.setup.is_sequential()).then_some(&counted));
        (value, counted.phases.get())
    }
}

struct Counted<'a> {
    inner: WithTasks<&'a dyn Executor>,
    phases: Cell<u64>,
}

impl Executor for Counted<'_> {
    fn width(&self) -> usize {
        self.inner.width()
    }

    fn run(&self, tasks: usize, task: &(dyn Fn(usize) + Sync)) {
        self.phases.set(self.phases.get() + 1);
        self.inner.run(tasks, task);
    }
}
