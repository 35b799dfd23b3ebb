//! The faults that are thrown into a run, and what must come of each.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use edgework_exec::{Error, Executor, Progress};
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use crate::jobs::Job;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Cancel,
    PanicInMonitor,
    PanicInTask,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Verified,
    Cancelled,
    Panicked,
}

/// Strikes at the report or the task of that number, if the run has so many.
#[derive(Debug)]
pub struct Fault {
    kind: Kind,
    at: usize,
    chances: AtomicUsize,
}

/// The payload of an injected panic.
struct Injected;

impl Fault {
    pub fn draw(random: &mut impl Rng) -> Self {
        let kind = *[Kind::Cancel, Kind::PanicInMonitor, Kind::PanicInTask].choose(random).unwrap();
        let latest = *[2, 8, 64, 1024, usize::MAX].choose(random).unwrap();
        Fault { kind, at: random.random_range(0..latest), chances: AtomicUsize::new(0) }
    }

    /// Runs the job, which must end as the fault demands if that struck, and else with a right answer.
    pub fn inject(&self, job: &Job<'_>, executor: &dyn Executor) -> Outcome {
        let monitor = |_: Progress| {
            self.may_panic(Kind::PanicInMonitor);
            !self.strikes(Kind::Cancel)
        };
        let executor = Faulty { executor, fault: self };
        let ended = catch_unwind(AssertUnwindSafe(|| (job.run)(&monitor, &executor)));
        let struck = (self.chances.load(Relaxed) > self.at).then_some(self.kind);
        match (struck, ended) {
            (None, Ok(Ok(()))) => Outcome::Verified,
            (Some(Kind::Cancel), Ok(Err(Error::Cancelled))) => Outcome::Cancelled,
            (Some(Kind::PanicInMonitor | Kind::PanicInTask), Err(panic))
                if panic.is::<Injected>() =>
            {
                Outcome::Panicked
            }
            (_, ended) => panic!("{} ended with {ended:?} after {self:?}", job.name),
        }
    }

    fn strikes(&self, kind: Kind) -> bool {
        self.kind == kind && self.chances.fetch_add(1, Relaxed) == self.at
    }

    fn may_panic(&self, kind: Kind) {
        if self.strikes(kind) {
            resume_unwind(Box::new(Injected));
        }
    }
}

/// An executor whose tasks may panic before or after their work.
struct Faulty<'a> {
    executor: &'a dyn Executor,
    fault: &'a Fault,
}

impl Executor for Faulty<'_> {
    fn width(&self) -> usize {
        self.executor.width()
    }

    fn run(&self, tasks: usize, task: &(dyn Fn(usize) + Sync)) {
        let fault = self.fault;
        self.executor.run(tasks, &|index| {
            fault.may_panic(Kind::PanicInTask);
            task(index);
            fault.may_panic(Kind::PanicInTask);
        });
    }
}
