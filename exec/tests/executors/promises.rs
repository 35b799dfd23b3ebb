//! What every executor promises.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::{Condvar, Mutex};
use std::thread;

use edgework_exec::executor::{Executor, MutexTeam, Pool, Serial, Spawn, SpinTeam};

use crate::support::{assert_runs_each_once, fail, failure_of, for_each, pause};

type Shared<'a> = &'a (dyn Executor + Send + Sync);
/// Lends a test an executor of each of several widths.
type Widths<'a> = &'a dyn Fn(&dyn Fn(Shared<'_>));

const WIDTHS: [usize; 4] = [1, 2, 3, 8];

for_each! {
    serial: &|test| test(&Serial),
    spawn: &|test| WIDTHS.iter().for_each(|&width| test(&Spawn::new(width).unwrap())),
    mutex: &|test| WIDTHS.iter().for_each(|&width| test(&MutexTeam::new(width).unwrap())),
    spin: &|test| WIDTHS.iter().for_each(|&width| test(&SpinTeam::new(width).unwrap())),
    pool: &|test| WIDTHS.iter().for_each(|&width| test(&Pool::new(width).unwrap())),
    #[cfg(feature = "rayon")]
    on_rayon: &lend_rayon;
    [
        runs_each_task_once,
        a_phase_sees_the_last,
        passes_a_panic_on_and_stays_usable,
        a_panic_waits_for_running_tasks,
        takes_calls_from_several_threads,
        takes_calls_from_inside_a_task,
        takes_a_call_from_a_thread_that_a_task_waits_for,
        a_task_may_block_on_a_running_task,
    ]
}

#[cfg(feature = "rayon")]
fn lend_rayon(test: &dyn Fn(Shared<'_>)) {
    for width in WIDTHS {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(width).build().unwrap();
        test(&edgework_exec::executor::Rayon::new(&pool));
    }
}

fn runs_each_task_once(widths: Widths<'_>) {
    widths(&|executor| {
        for tasks in (0..20).chain([127, 1000, 20_011]) {
            assert_runs_each_once(executor, tasks);
        }
    });
}

fn a_phase_sees_the_last(widths: Widths<'_>) {
    widths(&|executor| {
        let tasks = executor.width();
        let cells: Vec<_> = (0..tasks).map(|_| AtomicUsize::new(0)).collect();
        for phase in 0..100 {
            executor.run(tasks, &|task| {
                let cell = &cells[(task + phase) % tasks];
                assert_eq!(cell.load(Relaxed), phase);
                cell.store(phase + 1, Relaxed);
            });
            if phase % 20 == 0 {
                pause();
            }
        }
    });
}

fn passes_a_panic_on_and_stays_usable(widths: Widths<'_>) {
    widths(&|executor| {
        for tasks in [1, executor.width(), 11] {
            for culprit in 0..tasks {
                let task = |task| {
                    if task == culprit {
                        fail(task)
                    }
                };
                assert_eq!(failure_of(|| executor.run(tasks, &task)), culprit);
                assert_runs_each_once(executor, tasks);
            }
            assert!(failure_of(|| executor.run(tasks, &|task| fail(task))) < tasks);
            let nested = |_| executor.run(2, &|_| fail(99));
            assert_eq!(failure_of(|| executor.run(tasks, &nested)), 99);
            assert_runs_each_once(executor, tasks);
        }
    });
}

fn a_panic_waits_for_running_tasks(widths: Widths<'_>) {
    widths(&|executor| {
        let running = AtomicUsize::new(0);
        let task = |task| {
            running.fetch_add(1, SeqCst);
            (0..if task == 0 { 1 } else { 3 }).for_each(|_| pause());
            running.fetch_sub(1, SeqCst);
            if task == 0 {
                fail(0)
            }
        };
        assert_eq!(failure_of(|| executor.run(executor.width(), &task)), 0);
        assert_eq!(running.load(SeqCst), 0);
    });
}

fn takes_calls_from_several_threads(widths: Widths<'_>) {
    widths(&|executor| {
        thread::scope(|scope| {
            for caller in 0..5 {
                scope.spawn(move || {
                    for tasks in 1..25 {
                        assert_runs_each_once(executor, tasks);
                        assert_eq!(failure_of(|| executor.run(tasks, &|_| fail(caller))), caller);
                    }
                });
            }
        });
    });
}

fn takes_calls_from_inside_a_task(widths: Widths<'_>) {
    widths(&|executor| {
        let calls = AtomicUsize::new(0);
        executor.run(5, &|_| {
            executor.run(4, &|_| {
                assert_runs_each_once(executor, 9);
                calls.fetch_add(1, SeqCst);
            });
        });
        assert_eq!(calls.into_inner(), 20);
    });
}

fn takes_a_call_from_a_thread_that_a_task_waits_for(widths: Widths<'_>) {
    widths(&|executor| {
        // One thread stays free, since an outside call on rayon needs one.
        executor.run(executor.width() - 1, &|_| {
            thread::scope(|scope| drop(scope.spawn(|| assert_runs_each_once(executor, 7))));
        });
    });
}

fn a_task_may_block_on_a_running_task(widths: Widths<'_>) {
    const STEPS: usize = 100;
    widths(&|executor| {
        let (claimed, finished, progress) = (AtomicUsize::new(0), Mutex::new(0), Condvar::new());
        executor.run(executor.width() * 3, &|_| {
            let claims = std::iter::repeat_with(|| claimed.fetch_add(1, SeqCst));
            for step in claims.take_while(|&step| step < STEPS) {
                let turn = progress.wait_while(finished.lock().unwrap(), |count| *count != step);
                *turn.unwrap() += 1;
                progress.notify_all();
            }
        });
        assert_eq!(finished.into_inner().unwrap(), STEPS);
    });
}
