//! The cost of a phase whose tasks do nothing.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::{Duration, Instant};

use edgework_exec::Executor;
use edgework_report::contender::EMPTY_PHASE;

use crate::failure::{Failure, Outcome};
use crate::problem::Algo;
use crate::solver::{Report, Run};

pub const ALGO: Algo = Algo {
    name: EMPTY_PHASE,
    about: "One phase whose tasks do nothing",
    is_sequential: false,
    is_parallel: true,
    is_textbook: false,
};

/// The clock is read only between batches, which double until they have taken this long.
const WINDOW: Duration = Duration::from_millis(2);

/// Its time is that of one phase.
pub fn measure(run: Run<'_>) -> Outcome<Report> {
    let executor = run.engine.executor;
    let tasks = run.engine.setup.tasks.unwrap_or(executor.width());
    let (start, mut phases) = (Instant::now(), 0u64);
    while phases == 0 || start.elapsed() < WINDOW {
        let batch = phases.max(1);
        (0..batch).for_each(|_| executor.run(tasks, &|_| {}));
        phases += batch;
    }
    let seconds = start.elapsed().as_secs_f64() / phases as f64;
    if run.verify && !runs_each_once(executor, tasks) {
        return Err(Failure::new("wrong answer: a phase did not run each task once"));
    }
    Ok(Report::new(ALGO.name, seconds, 1))
}

fn runs_each_once(executor: &dyn Executor, tasks: usize) -> bool {
    let calls: Vec<_> = (0..tasks).map(|_| AtomicU32::new(0)).collect();
    // Relaxed: the return of `run` publishes the counts.
    executor.run(tasks, &|task| _ = calls[task].fetch_add(1, Relaxed));
    calls.into_iter().all(|count| count.into_inner() == 1)
}
