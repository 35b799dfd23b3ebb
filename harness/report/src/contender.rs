//! An algorithm, and how it is run.

use clap::ValueEnum;

use crate::text::name_of;

/// The algorithm whose tasks do nothing.
pub const EMPTY_PHASE: &str = "empty-phase";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ExecutorKind {
    /// Work stealing on lasting threads
    Pool,
    /// Lasting threads that meet at a spin barrier after every phase
    Spin,
    /// Lasting threads that meet at a mutex barrier after every phase
    Mutex,
    /// Fresh threads for every phase
    Spawn,
    /// A rayon pool
    Rayon,
    /// A loop, which runs an algorithm's sequential form unless --tasks is given
    Serial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setup {
    pub kind: ExecutorKind,
    pub threads: usize,
    pub tasks: Option<usize>,
    pub pin: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contender {
    pub algo: &'static str,
    pub setup: Setup,
}

impl Setup {
    pub fn new(kind: ExecutorKind, threads: usize, tasks: Option<usize>, pin: bool) -> Self {
        Setup { kind, threads: if kind == ExecutorKind::Serial { 1 } else { threads }, tasks, pin }
    }

    /// Whether an algorithm with both forms runs its sequential one.
    pub fn is_sequential(self) -> bool {
        self.kind == ExecutorKind::Serial && self.tasks.is_none()
    }
}

impl Contender {
    pub fn sequential(algo: &'static str, pin: bool) -> Self {
        Contender { algo, setup: Setup::new(ExecutorKind::Serial, 1, None, pin) }
    }

    /// The same on one thread, which its speed-up is measured against.
    pub fn alone(self) -> Self {
        Contender { setup: Setup { threads: 1, ..self.setup }, ..self }
    }

    /// What it has in common with the rest of its line in a chart.
    pub fn series(self) -> String {
        let Contender { algo, setup } = self;
        let tasks = setup.tasks.map(|tasks| format!(", {tasks} tasks")).unwrap_or_default();
        match name_of(&setup.kind) {
            executor if algo == EMPTY_PHASE => executor + &tasks,
            executor => format!("{algo}, {executor}{tasks}"),
        }
    }

    pub fn label(self) -> String {
        match self.setup.threads {
            _ if self.setup.kind == ExecutorKind::Serial => self.series(),
            1 => format!("{}, 1 thread", self.series()),
            threads => format!("{}, {threads} threads", self.series()),
        }
    }
}
