use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use edgework_exec::executor::{Executor, Rayon};

use crate::support::{assert_runs_each_once, on_every_thread};

#[test]
fn tasks_run_on_the_callers_pool_from_outside_and_inside() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let check = |executor: Rayon<'_>| {
        assert_eq!(executor.width(), 3);
        assert_runs_each_once(&executor, 1000);
        let mut threads = on_every_thread(&executor, || pool.current_thread_index());
        threads.sort();
        assert_eq!(threads, [Some(0), Some(1), Some(2)]);
    };
    check(Rayon::new(&pool));
    pool.install(|| check(Rayon::new(&pool)));
    pool.install(|| check(Rayon::current()));
}

#[test]
fn every_job_of_a_pool_may_call_at_once() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    pool.broadcast(|_| assert_runs_each_once(&Rayon::current(), 100));
}

#[test]
fn no_task_starts_on_top_of_one_that_waits_inside_rayon() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let (running, started) = (AtomicUsize::new(0), AtomicUsize::new(0));
    Rayon::new(&pool).run(8, &|_| {
        assert_eq!(running.fetch_add(1, SeqCst), 0);
        started.fetch_add(1, SeqCst);
        rayon::yield_now();
        running.fetch_sub(1, SeqCst);
    });
    assert_eq!(started.into_inner(), 8);
}
