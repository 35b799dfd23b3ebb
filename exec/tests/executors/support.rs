use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Barrier, Mutex};
use std::time::{Duration, Instant};

use edgework_exec::Executor;

/// Makes one test of each named function for each `name: argument`.
macro_rules! for_each {
    ($($(#[$condition:meta])? $name:ident: $argument:expr),+; $tests:tt) => {
        $($(#[$condition])? mod $name {
            use super::*;
            $crate::support::for_each!(@tests $argument, $tests);
        })+
    };
    (@tests $argument:expr, [$($(#[$condition:meta])? $test:ident),+ $(,)?]) => {
        $(#[test] $(#[$condition])?
        fn $test() {
            super::$test($argument);
        })+
    };
}
pub(crate) use for_each;

/// Waits for `condition`. The limit only turns a hang into a failure.
#[track_caller]
pub fn eventually(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(120), "it never happened");
        std::thread::sleep(Duration::from_micros(50));
    }
}

/// Gives idle threads the time to go to sleep.
pub fn pause() {
    std::thread::sleep(Duration::from_millis(10));
}

/// Panics with `payload`, and prints nothing.
pub fn fail(payload: usize) -> ! {
    resume_unwind(Box::new(payload))
}

/// What `work` passed to [`fail`].
#[track_caller]
pub fn failure_of<R>(work: impl FnOnce() -> R) -> usize {
    let payload = catch_unwind(AssertUnwindSafe(work)).err().expect("no panic came through");
    *payload.downcast().expect("another panic came through")
}

#[track_caller]
pub fn assert_runs_each_once(executor: &dyn Executor, tasks: usize) {
    let calls: Vec<_> = (0..tasks).map(|_| AtomicUsize::new(0)).collect();
    executor.run(tasks, &|task| _ = calls[task].fetch_add(1, SeqCst));
    assert_eq!(calls.iter().position(|count| count.load(SeqCst) != 1), None, "of {tasks} tasks");
}

/// The result of `look` on every thread of an executor, by task: the tasks wait for each other.
pub fn on_every_thread<T: Send>(executor: &dyn Executor, look: impl Fn() -> T + Sync) -> Vec<T> {
    let all_running = Barrier::new(executor.width());
    let results: Vec<_> = (0..executor.width()).map(|_| Mutex::new(None)).collect();
    executor.run(executor.width(), &|task| {
        all_running.wait();
        *results[task].lock().unwrap() = Some(look());
    });
    results.into_iter().map(|result| result.into_inner().unwrap().unwrap()).collect()
}
