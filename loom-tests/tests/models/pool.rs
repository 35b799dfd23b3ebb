//! The pool. Every model starts the workers, lets them sleep and shuts them down.
//!
//! A caller takes back what nobody has started, which would hide a lost wake-up. So some models
//! make one piece of work wait for another, and a worker that sleeps on is then a deadlock.

use edgework_exec::executor::{Executor, Pool};
use edgework_loom_tests::{
    Tally, assert_phases, assert_planned_panic, explore, planned_panic, together,
};
use loom::sync::{Condvar, Mutex};

#[derive(Default)]
struct Event(Mutex<bool>, Condvar);

impl Event {
    fn set(&self) {
        *self.0.lock().unwrap() = true;
        self.1.notify_all();
    }

    fn wait(&self) {
        let mut happened = self.0.lock().unwrap();
        while !*happened {
            happened = self.1.wait(happened).unwrap();
        }
    }
}

fn on_pool(threads: usize, preemptions: usize, model: fn(&Pool)) {
    explore(preemptions, move || model(&Pool::new(threads).unwrap()));
}

/// A `join` whose second half must be stolen.
fn join_apart(pool: &Pool, second: impl FnOnce() + Send) {
    let started = Event::default();
    pool.join(|| started.wait(), || (started.set(), second()));
}

#[test]
fn shuts_down_unused() {
    on_pool(3, 2, |_| {});
}

#[test]
fn hands_off_phase_after_phase() {
    on_pool(2, 3, |pool| assert_phases(pool, &[2, 2]));
}

#[test]
fn two_workers_compete_for_shares() {
    on_pool(3, 1, |pool| assert_phases(pool, &[3]));
}

#[test]
fn halves_shares_of_several_tasks() {
    on_pool(2, 2, |pool| assert_phases(pool, &[4]));
}

#[test]
fn a_phase_wakes_a_worker() {
    on_pool(2, 3, |pool| {
        for _ in 0..2 {
            let started = Event::default();
            pool.run(2, &|task| if task == 0 { started.wait() } else { started.set() });
        }
    });
}

#[test]
fn a_phase_wakes_every_worker() {
    on_pool(3, 1, |pool| {
        let started = Event::default();
        pool.run(3, &|task| if task < 2 { started.wait() } else { started.set() });
    });
}

#[test]
fn join_runs_each_half_once() {
    on_pool(2, 3, |pool| {
        let [a, b, c] = &<[Tally; 3]>::default();
        pool.join(|| pool.join(|| a.bump(), || b.bump()), || c.bump());
        assert_eq!([a, b, c].map(Tally::get), [1; 3]);
    });
}

#[test]
fn join_wakes_a_worker() {
    on_pool(2, 3, |pool| (0..2).for_each(|_| join_apart(pool, || {})));
}

#[test]
fn join_wakes_its_waiter_to_help() {
    on_pool(2, 3, |pool| join_apart(pool, || join_apart(pool, || {})));
}

/// The worker goes on from the half that the caller waits for to another caller's, and offers a
/// part of that. Were the first caller to take that part, it would wait for itself.
#[test]
fn a_waiter_leaves_other_work_alone() {
    on_pool(2, 1, |pool| {
        let [taken, other_offered, go_on, first_over] = &<[Event; 4]>::default();
        let first = || {
            let awaited = || pool.join(|| (taken.set(), go_on.wait()), || ());
            pool.join(|| (other_offered.wait(), go_on.set()), awaited);
            first_over.set();
        };
        let second = || {
            taken.wait();
            let other = || pool.join(|| first_over.wait(), || first_over.wait());
            pool.join(|| (other_offered.set(), first_over.wait()), other);
        };
        together(2, |caller| if caller == 0 { first() } else { second() });
    });
}

#[test]
fn outlives_a_panic() {
    on_pool(2, 2, |pool| {
        assert_planned_panic(|| {
            pool.run(2, &|task| {
                if task == 1 {
                    planned_panic()
                }
            })
        });
        assert_phases(pool, &[2]);
    });
}

#[test]
fn takes_nested_calls() {
    on_pool(2, 2, |pool| pool.run(2, &|_| assert_phases(pool, &[2])));
}

#[test]
fn takes_two_callers() {
    on_pool(2, 2, |pool| together(2, |_| assert_phases(pool, &[2])));
}
