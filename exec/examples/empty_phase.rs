//! Times what a phase costs on each executor, beside `rayon::broadcast` called inside its pool.
//!
//!     cargo run --release -p edgework-exec --features rayon --example empty_phase [THREADS]

use std::error::Error;
use std::time::{Duration, Instant};

use edgework_exec::executor::{Executor, MutexTeam, Pool, Rayon, Spawn, SpinTeam};

const ROUNDS: usize = 21;
/// Sleeping threads, and on a virtual machine their cores, take a while to get going.
const WARM_UP: Duration = Duration::from_millis(20);
const TIMED: Duration = Duration::from_millis(5);
/// Long enough that the caller cannot take every task itself before another thread arrives.
const WORK: Duration = Duration::from_micros(2);

type Task<'a> = &'a (dyn Fn(usize) + Sync);
type Timer<'a> = &'a dyn Fn(Task<'_>) -> f64;

fn nanoseconds_per_call(call: impl Fn()) -> f64 {
    let batch = || (0..32).for_each(|_| call());
    let start = Instant::now();
    while start.elapsed() < WARM_UP {
        batch();
    }
    let (start, mut calls) = (Instant::now(), 0);
    while start.elapsed() < TIMED {
        batch();
        calls += 32;
    }
    start.elapsed().as_nanos() as f64 / f64::from(calls)
}

fn phase_on(executor: &dyn Executor, task: Task<'_>) -> f64 {
    nanoseconds_per_call(|| executor.run(executor.width(), task))
}

fn work(_task: usize) {
    let start = Instant::now();
    while start.elapsed() < WORK {}
}

/// The least and the median.
fn summary(times: impl Iterator<Item = f64>) -> String {
    let mut times: Vec<_> = times.collect();
    times.sort_by(f64::total_cmp);
    format!("{:.0} / {:.0}", times[0], times[times.len() / 2])
}

fn main() -> Result<(), Box<dyn Error>> {
    let threads = std::env::args().nth(1).map_or(Ok(2), |count| count.parse())?;
    let (pool, spin) = (Pool::new(threads)?, SpinTeam::new(threads)?);
    let (mutex, spawn) = (MutexTeam::new(threads)?, Spawn::new(threads)?);
    let rayon = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
    let broadcast = |task: Task<'_>| drop(rayon::broadcast(|context| task(context.index())));
    let timers: [(&str, Timer<'_>); 6] = [
        ("broadcast", &|task| rayon.install(|| nanoseconds_per_call(|| broadcast(task)))),
        ("pool", &|task| phase_on(&pool, task)),
        ("spin", &|task| phase_on(&spin, task)),
        ("rayon", &|task| rayon.install(|| phase_on(&Rayon::current(), task))),
        ("mutex", &|task| phase_on(&mutex, task)),
        ("spawn", &|task| phase_on(&spawn, task)),
    ];

    // The executors take turns, so that a drifting machine treats them alike.
    let round = |_| timers.map(|(_, time)| (time(&|_| {}), time(&work) - WORK.as_nanos() as f64));
    let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
    println!("{:18} {:>18} {:>18}", "best / median, ns", "empty phase", "hand-off");
    for (index, (name, _)) in timers.iter().enumerate() {
        let empty = summary(rounds.iter().map(|round| round[index].0));
        let hand_off = summary(rounds.iter().map(|round| round[index].1));
        println!("{name:18} {empty:>18} {hand_off:>18}");
    }
    Ok(())
}
