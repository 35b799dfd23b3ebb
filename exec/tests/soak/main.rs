//! Every parallel algorithm on executors of 1 to 64 threads, with panics and cancellations thrown in.
//!
//! It fails on a hang, a wrong answer, a lost or stray fault, a thread that outlives its executor,
//! or growth in memory. `SOAK_SECONDS` and `SOAK_SEED` change its length and its draws.

mod fault;
mod jobs;
#[path = "../shapes/mod.rs"]
mod shapes;

use std::alloc::System;
use std::collections::BTreeMap;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use cap::Cap;
use edgework_exec::Executor;
use edgework_exec::executor::{MutexTeam, Pool, Spawn, SpinTeam, Threads, WithTasks};
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use self::fault::{Fault, Outcome};
use self::jobs::{Graphs, Job};

const MOST_THREADS: usize = 64;
const RUNS_A_CALLER: usize = 8;
/// An executor that takes longer over its runs is taken to hang.
const PATIENCE: Duration = Duration::from_secs(300);
/// For what the libraries set up once.
const HEAP_SLACK: usize = 64 << 10;
/// However slow the machine, so many meet every kind of outcome.
const LEAST_EXECUTORS: usize = 8;

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

type Shared = Box<dyn Executor + Sync>;

fn main() {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    let length = Duration::from_secs(setting("SOAK_SECONDS").unwrap_or(5));
    let mut random = Random::seed_from_u64(setting("SOAK_SEED").unwrap_or(1));
    let graphs = Graphs::new();
    let jobs = jobs::all(&graphs);
    let watchdog = start_watchdog();

    let (start, heap_at_start, threads_at_start) = (Instant::now(), HEAP.allocated(), threads());
    let (mut outcomes, mut executors, mut most_growth) = (BTreeMap::new(), 0, 0);
    while start.elapsed() < length || executors < LEAST_EXECUTORS {
        let (name, executor) = draw_executor(&mut random);
        watchdog.send(name.clone()).unwrap();
        for outcome in use_from_several_threads(&*executor, &jobs, &mut random) {
            *outcomes.entry(outcome).or_insert(0_u64) += 1;
        }
        drop(executor);
        executors += 1;
        // Rayon does not wait for its threads to end. One that stays alarms the watchdog.
        while threads() > threads_at_start {
            std::thread::yield_now();
        }
        most_growth = settled_heap().saturating_sub(heap_at_start).max(most_growth);
        assert!(
            most_growth <= HEAP_SLACK,
            "the heap has grown by {most_growth} bytes after {name}"
        );
    }
    assert_eq!(outcomes.len(), 3, "some kind of fault never struck: {outcomes:?}");
    println!(
        "{} runs on {executors} executors in {:.0?}: {outcomes:?}",
        outcomes.values().sum::<u64>(),
        start.elapsed()
    );
    println!("between executors, the heap was at most {most_growth} bytes larger than at first");
}

fn draw_executor(random: &mut Random) -> (String, Shared) {
    let most = *[4, 16, MOST_THREADS].choose(random).unwrap();
    let count = random.random_range(1..=most);
    let awake = Duration::from_micros(*[0, 50, 5000].choose(random).unwrap());
    let threads = Threads::new(count).stay_awake(awake);
    let (kind, executor): (_, Shared) = match random.random_range(0..9) {
        0 => ("spawn", Box::new(Spawn::with(threads).unwrap())),
        1 => ("mutex", Box::new(MutexTeam::with(threads).unwrap())),
        2 | 3 => ("spin", Box::new(SpinTeam::with(threads).unwrap())),
        4 => ("light tasks", Box::new(WithTasks::new(Pool::with(threads).unwrap(), 3 * count))),
        #[cfg(feature = "rayon")]
        5 => ("rayon", Box::new(OwnRayon::new(count))),
        _ => ("pool", Box::new(Pool::with(threads).unwrap())),
    };
    (format!("{kind} with {threads:?}"), executor)
}

/// The adapter, with a pool that it owns.
#[cfg(feature = "rayon")]
struct OwnRayon(rayon::ThreadPool);

#[cfg(feature = "rayon")]
impl OwnRayon {
    fn new(threads: usize) -> Self {
        OwnRayon(rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap())
    }
}

#[cfg(feature = "rayon")]
impl Executor for OwnRayon {
    fn width(&self) -> usize {
        self.0.current_num_threads()
    }

    fn run(&self, tasks: usize, task: &(dyn Fn(usize) + Sync)) {
        edgework_exec::executor::Rayon::new(&self.0).run(tasks, task);
    }
}

fn use_from_several_threads(
    executor: &(dyn Executor + Sync),
    jobs: &[Job<'_>],
    random: &mut Random,
) -> Vec<Outcome> {
    std::thread::scope(|scope| {
        let start_caller = |mut random: Random| {
            let mut run = move || {
                Fault::draw(&mut random).inject(jobs.choose(&mut random).unwrap(), executor)
            };
            scope.spawn(move || [(); RUNS_A_CALLER].map(|()| run()))
        };
        let count = *[1, 1, 2, 3].choose(random).unwrap();
        let callers: Vec<_> = (0..count).map(|_| start_caller(Random::from_rng(random))).collect();
        callers.into_iter().flat_map(|caller| caller.join().unwrap()).collect()
    })
}

/// Ends the process unless it keeps hearing the name of a new executor.
fn start_watchdog() -> Sender<String> {
    let (sender, names) = channel();
    std::thread::spawn(move || {
        let mut last = String::new();
        loop {
            match names.recv_timeout(PATIENCE) {
                Ok(name) => last = name,
                Err(RecvTimeoutError::Disconnected) => return,
                Err(RecvTimeoutError::Timeout) => {
                    eprintln!("{last} hangs, or has left a thread behind");
                    std::process::abort();
                }
            }
        }
    });
    sender
}

/// The bytes in use, once crossbeam has freed what ended threads left to its collector.
fn settled_heap() -> usize {
    // Each flush advances the epoch, and frees a few of the threads' bags.
    (0..4 * MOST_THREADS).for_each(|_| crossbeam_epoch::pin().flush());
    HEAP.allocated()
}

/// How many threads the process has, where the system tells. A listing of them would skip some
/// while others end.
fn threads() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| line.strip_prefix("Threads:")?.trim().parse().ok())
}
