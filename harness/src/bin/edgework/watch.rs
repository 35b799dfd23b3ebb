//! The monitor that kernels report to, and the thread that draws the bar and keeps the time limit.

use std::io::{IsTerminal, stderr};
use std::sync::atomic::{AtomicU8, AtomicU32, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use edgework_exec::{Monitor, Progress};
use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::{Failure, Outcome};

const TICK: Duration = Duration::from_millis(100);
/// A run that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);
const STEPS: u32 = 1000;

const GO_ON: u8 = 0;
const REPORT: u8 = 1;
const STOP: u8 = 2;

/// Its atomics are all relaxed: each publishes nothing but itself.
#[derive(Default)]
pub struct Watch {
    /// A kernel reads this often, and writes only when asked to report.
    order: AtomicU8,
    steps_done: AtomicU32,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    label: String,
    /// The share of the whole that is done, where that is not the kernel's to say.
    overall: Option<f64>,
    deadline: Option<Instant>,
    shows_bar: bool,
    bar: Option<ProgressBar>,
}

impl Monitor for Watch {
    fn proceed(&self, progress: Progress) -> bool {
        let order = self.order.load(Relaxed);
        if order == REPORT && self.order.compare_exchange(REPORT, GO_ON, Relaxed, Relaxed).is_ok() {
            let share = progress.done as f64 / progress.total.max(1) as f64;
            self.steps_done.store((share * f64::from(STEPS)) as u32, Relaxed);
        }
        order != STOP
    }
}

impl Watch {
    /// Does `work` under a watch. A thread is started only for a bar or for time limits.
    pub fn over<T>(
        quiet: bool,
        has_deadlines: bool,
        work: impl FnOnce(&Watch) -> Outcome<T>,
    ) -> Outcome<T> {
        let (watch, shows_bar) = (&Watch::default(), !quiet && stderr().is_terminal());
        if !shows_bar && !has_deadlines {
            return work(watch);
        }
        watch.state().shows_bar = shows_bar;
        let outcome = std::thread::scope(|scope| {
            let (_working, ended) = channel::<()>();
            let keep_watch = move || {
                let start = Instant::now();
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    watch.tick(start.elapsed());
                }
            };
            let thread = std::thread::Builder::new().spawn_scoped(scope, keep_watch);
            thread.map_err(|error| Failure::new(error).during("cannot start a thread"))?;
            work(watch)
        });
        watch.hide();
        outcome
    }

    /// Names what is being done now. The bar shows `overall`, or else the kernel's progress.
    pub fn stage(&self, label: impl Into<String>, overall: Option<f64>) {
        let mut state = self.state();
        (state.label, state.overall) = (label.into(), overall);
        self.steps_done.store(0, Relaxed);
    }

    /// Stops the next kernel if it runs for longer than `limit`.
    pub fn allow(&self, limit: Duration) {
        let mut state = self.state();
        state.deadline = Instant::now().checked_add(limit);
        self.order.store(GO_ON, Relaxed);
    }

    /// Gives back time that was not the kernel's.
    pub fn postpone(&self, time: Duration) {
        self.state().deadline.iter_mut().for_each(|deadline| *deadline += time);
    }

    /// Whether the time is up.
    pub fn has_stopped(&self) -> bool {
        self.order.load(Relaxed) == STOP
    }

    /// Says that the kernel is done, and what follows.
    pub fn after_kernel(&self, label: &str) {
        let mut state = self.state();
        state.deadline = None;
        if state.overall.is_none() {
            state.label = label.into();
            self.steps_done.store(STEPS, Relaxed);
        }
    }

    /// Takes the bar off the terminal for good.
    pub fn hide(&self) {
        let mut state = self.state();
        state.shows_bar = false;
        state.bar.take().inspect(|bar| bar.finish_and_clear());
    }

    /// Does something that prints, with the bar out of its way.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        let mut state = self.state();
        state.bar.take().inspect(|bar| bar.finish_and_clear());
        print()
    }

    fn tick(&self, elapsed: Duration) {
        let mut state = self.state();
        if state.deadline.is_some_and(|deadline| Instant::now() > deadline) {
            self.order.store(STOP, Relaxed);
        }
        if !state.shows_bar || state.label.is_empty() {
            return;
        }
        _ = self.order.compare_exchange(GO_ON, REPORT, Relaxed, Relaxed);
        if elapsed >= PATIENCE {
            let steps = state.overall.map(|share| (share * f64::from(STEPS)) as u32);
            let label = state.label.clone();
            let bar = state.bar.get_or_insert_with(|| new_bar(elapsed));
            bar.set_position(steps.unwrap_or(self.steps_done.load(Relaxed)).into());
            bar.set_message(label);
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn new_bar(elapsed: Duration) -> ProgressBar {
    let style = ProgressStyle::with_template("[{bar:30}] {percent:>3}% {elapsed:>3} {wide_msg}");
    let style = style.expect("the template is well formed").progress_chars("=> ");
    ProgressBar::new(STEPS.into()).with_style(style).with_elapsed(elapsed)
}
