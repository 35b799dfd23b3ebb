//! Times the contenders on one graph: a warm-up, then rounds in which they take turns.

use std::time::{Duration, Instant};

use edgework_report::contender::Contender;
use edgework_report::results::{Entry, Status, median};

use super::plan::{Plan, Sweep};
use crate::engine::{self, Engine};
use crate::failure::Failure;
use crate::solver::{Run, Solver};
use crate::watch::Watch;

/// A turn repeats a short kernel for this long, and counts its median time.
const TURN: Duration = Duration::from_millis(20);
/// Fresh threads are kept busy for this long first: a core that was idle is slow to come back.
const WAKING: Duration = Duration::from_millis(5);
/// An unlisted sequential algorithm that is this many times slower than another, and by more
/// than a turn, is dropped.
const HOPELESS: f64 = 3.0;
const FEWEST_ROUNDS: usize = 3;

pub struct Bench<'a> {
    pub plan: &'a Plan,
    pub watch: &'a Watch,
    pub solver: &'a Solver<'a>,
    /// Shows who is running, and the share of this graph's turns that is done.
    pub show: &'a dyn Fn(Contender, f64),
}

impl Bench<'_> {
    /// `smaller` holds the entries of the size before. Who was too slow there does not start.
    #[inline(never)]
    pub fn measure(&self, sweep: &Sweep, smaller: &[Entry]) -> Vec<Entry> {
        let (start, mut entries) = (Instant::now(), entries(sweep));
        let turns = (entries.len() * (self.plan.rounds + 1)) as f64;
        let show = |entry: &Entry, turn: usize| {
            let spent = self.plan.budget.map(|budget| start.elapsed().div_duration_f64(budget));
            (self.show)(entry.contender, (turn as f64 / turns).max(spent.unwrap_or(0.0)).min(1.0));
        };

        let mut best_sequential = f64::INFINITY;
        for (turn, entry) in entries.iter_mut().enumerate() {
            let was_slow = |other: &Entry| other.contender == entry.contender && other.is_slow();
            if smaller.iter().any(was_slow) {
                entry.status = Status::Skipped;
                continue;
            }
            show(entry, turn);
            self.warm_up(entry, &mut best_sequential);
        }
        drop_repeated_rival(sweep, &mut entries);

        let count = entries.len();
        for round in 0..self.plan.rounds {
            let is_late = self.plan.budget.is_some_and(|budget| start.elapsed() > budget);
            if is_late && round >= FEWEST_ROUNDS {
                break;
            }
            for turn in 0..count {
                // Back and forth, so that a drift in the machine's speed favours nobody.
                let entry = &mut entries[if round % 2 == 0 { count - 1 - turn } else { turn }];
                if entry.status == Status::Ok {
                    show(entry, (round + 1) * count + turn);
                    match self.turn(entry, true, self.plan.time_limit) {
                        Ok(seconds) => entry.seconds.push(seconds),
                        Err(status) => entry.status = status,
                    }
                }
            }
        }
        entries
    }

    fn warm_up(&self, entry: &mut Entry, best_sequential: &mut f64) {
        let is_sequential = entry.contender.setup.is_sequential();
        let mut limit = self.plan.time_limit;
        if is_sequential && !entry.is_listed {
            let hopeless =
                Duration::try_from_secs_f64(HOPELESS * *best_sequential + TURN.as_secs_f64());
            limit = limit.min(hopeless.unwrap_or(limit));
        }
        match self.turn(entry, false, limit) {
            Ok(seconds) if is_sequential => *best_sequential = best_sequential.min(seconds),
            Ok(_) => {}
            // A hopeless one may do better on the next size.
            Err(Status::TimedOut) if limit < self.plan.time_limit => entry.status = Status::Dropped,
            // With the verifier off, an error can only be a refusal.
            Err(Status::Failed(reason)) => entry.status = Status::Refused(reason),
            Err(status) => entry.status = status,
        }
    }

    /// Each turn has threads of its own, so that no other contender's are polling meanwhile.
    fn turn(&self, entry: &mut Entry, verify: bool, limit: Duration) -> Result<f64, Status> {
        let (Contender { algo, setup }, solver, watch) = (entry.contender, self.solver, self.watch);
        let outcome = engine::start(setup, |engine| {
            entry.unpinned.clone_from(&engine.unpinned);
            wake(engine);
            let (start, mut times) = (Instant::now(), Vec::new());
            while times.is_empty() || start.elapsed() < TURN {
                watch.allow(limit);
                let report = solver(Run { verify, ..Run::new(algo, engine, watch) })?;
                (entry.ran, entry.phases) = (report.algo, report.phases);
                times.push(report.seconds);
            }
            Ok(median(&times))
        });
        let has_stopped = watch.has_stopped();
        watch.allow(Duration::MAX);
        match outcome.map_err(Failure::into_message) {
            Ok(seconds) if seconds <= limit.as_secs_f64() => Ok(seconds),
            Err(reason) if !has_stopped => Err(Status::Failed(reason)),
            _ => Err(Status::TimedOut),
        }
    }
}

/// The contenders, and unlisted ones for what their speed-ups are measured against.
fn entries(sweep: &Sweep) -> Vec<Entry> {
    let listed = &sweep.contenders;
    let pin = listed.iter().any(|contender| contender.setup.pin);
    let mut entries: Vec<_> = listed.iter().map(|&contender| Entry::new(contender, true)).collect();
    let alone = listed.iter().map(|contender| contender.alone());
    for contender in sweep.subject.sequential_rivals(pin).chain(alone) {
        if entries.iter().all(|entry| entry.contender != contender) {
            entries.push(Entry::new(contender, false));
        }
    }
    entries
}

/// Drops an unlisted `auto` on one thread if what it picks is timed under its own name anyway.
fn drop_repeated_rival(sweep: &Sweep, entries: &mut [Entry]) {
    let is_running =
        |name| entries.iter().any(|it| it.contender.algo == name && it.status == Status::Ok);
    let mut rivals = sweep.subject.algos();
    rivals.retain(|algo| !algo.is_parallel && is_running(algo.name));
    for entry in entries.iter_mut().filter(|it| !it.is_listed && it.contender.setup.is_sequential())
    {
        if entry.contender.algo != entry.ran && rivals.iter().any(|algo| algo.name == entry.ran) {
            entry.status = Status::Dropped;
        }
    }
}

fn wake(engine: &Engine<'_>) {
    let (start, threads) = (Instant::now(), engine.setup.threads);
    if threads > 1 {
        engine.executor.run(threads, &|_| {
            while start.elapsed() < WAKING {
                std::hint::spin_loop();
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::super::plan::{Graphs, Subject};
    use super::*;
    use crate::problem::Problem;
    use crate::solver::Report;

    /// Measures contenders whose names say how they behave, and lists their turns.
    fn race(names: &[&'static str], smaller: &[Entry]) -> (Vec<Entry>, Vec<String>) {
        let turns = Mutex::new(Vec::new());
        let solver: Solver<'_> = Box::new(|run| {
            turns.lock().unwrap().push(run.algo.to_string());
            match run.algo {
                "wrong" if run.verify => Err(Failure::new("wrong answer")),
                "choosy" => Err(Failure::new("not this graph")),
                "slow" => Ok(Report::new("slow", 11.0, 0)),
                _ => Ok(Report::new("quick", 2.0, 0)),
            }
        });
        let contenders = names.iter().map(|name| Contender::sequential(name, false)).collect();
        let (subject, question) = (Subject::Barrier, Default::default());
        let sweep = Sweep { subject, graphs: Graphs::None, question, contenders };
        let (title, time_limit) = (String::new(), Duration::from_secs(10));
        let plan = &Plan { title, sweeps: Vec::new(), rounds: 2, budget: None, time_limit };
        let bench = Bench { plan, watch: &Watch::default(), solver: &solver, show: &|_, _| {} };
        let entries = bench.measure(&sweep, smaller);
        let mut turns = turns.lock().unwrap().clone();
        turns.dedup();
        (entries, turns)
    }

    #[test]
    fn contenders_take_turns_back_and_forth_after_a_warm_up() {
        let (entries, turns) = race(&["a", "b", "c"], &[]);
        assert_eq!(turns, ["a", "b", "c", "b", "a", "b", "c"]);
        assert!(entries.iter().all(|entry| entry.seconds == [2.0, 2.0]));
    }

    #[test]
    fn auto_stays_as_the_yardstick_unless_its_pick_is_running() {
        let (subject, question) = (Subject::Problem(Problem::Bfs), Default::default());
        let sweep = Sweep { subject, graphs: Graphs::None, question, contenders: Vec::new() };
        for (pick, auto) in [(Status::Ok, Status::Dropped), (Status::Dropped, Status::Ok)] {
            let mut entries = entries(&sweep);
            entries.iter_mut().for_each(|entry| entry.ran = "queue");
            entries[1].status = pick;
            drop_repeated_rival(&sweep, &mut entries);
            assert_eq!(entries[0].status, auto);
        }
    }

    #[test]
    fn wrong_refusing_and_slow_contenders_get_no_time() {
        let names = ["wrong", "choosy", "slow"];
        let (entries, _) = race(&names, &[]);
        let statuses: Vec<_> = entries.iter().map(|entry| entry.status.name()).collect();
        assert_eq!(statuses, ["failed", "refused", "timed out"]);
        assert!(entries.iter().all(|entry| entry.times().is_none()));
        let (larger, turns) = race(&names, &entries);
        assert_eq!(larger[2].status, Status::Skipped);
        assert!(!turns.contains(&"slow".into()));
    }
}
