//! What a scaling run measures.

use std::time::Duration;

use clap::ValueEnum;
use clap::builder::PossibleValue;
use edgework_harness::{Kind, Weights};
use edgework_report::contender::{Contender, ExecutorKind, Setup};
use edgework_report::text::sorted;

use super::{barrier, union_find};
use crate::problem::{Algo, Problem};
use crate::solver::QuestionFlags;

pub struct Plan {
    pub title: String,
    pub sweeps: Vec<Sweep>,
    pub rounds: usize,
    /// With this, a graph gets no further round after three once it has had so much time.
    pub budget: Option<Duration>,
    /// For one run.
    pub time_limit: Duration,
}

/// Contenders on one family of graphs.
pub struct Sweep {
    pub subject: Subject,
    pub graphs: Graphs,
    pub question: QuestionFlags,
    pub contenders: Vec<Contender>,
}

pub enum Graphs {
    None,
    File,
    Generated(Family),
}

pub struct Family {
    pub kind: Kind,
    /// Ascending.
    pub sizes: Vec<u32>,
    pub edges_per_vertex: Option<u64>,
    pub weights: Weights,
    pub is_undirected: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Problem(Problem),
    UnionFind,
    Barrier,
}

/// The choices that are crossed with each algorithm.
#[derive(Clone, Copy)]
pub struct Grid<'a> {
    pub executors: &'a [ExecutorKind],
    pub threads: &'a [usize],
    pub tasks: &'a [Option<usize>],
    pub pin: bool,
}

impl Family {
    pub fn new(kind: Kind, sizes: &[u32]) -> Self {
        let (weights, sizes) = (Weights::Usual, sorted(sizes));
        Family { kind, sizes, edges_per_vertex: None, weights, is_undirected: false }
    }
}

impl Subject {
    pub fn algos(self) -> Vec<Algo> {
        match self {
            Subject::Problem(problem) => problem.profile().algos,
            Subject::UnionFind => union_find::algos(),
            Subject::Barrier => vec![barrier::ALGO],
        }
    }

    pub fn takes(self, option: &str) -> bool {
        matches!(self, Subject::Problem(problem) if problem.profile().takes(option))
    }

    /// Those that may prove the best sequential algorithm, `auto` on one thread first.
    pub fn sequential_rivals(self, pin: bool) -> impl Iterator<Item = Contender> {
        let may_win = |algo: &Algo| algo.name == "auto" || algo.is_sequential && !algo.is_textbook;
        let algos = self.algos().into_iter().filter(may_win);
        algos.map(move |algo| Contender::sequential(algo.name, pin))
    }
}

impl ValueEnum for Subject {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: std::sync::LazyLock<Vec<Subject>> = std::sync::LazyLock::new(|| {
            let problems = Problem::value_variants().iter().copied().map(Subject::Problem);
            problems.chain([Subject::UnionFind, Subject::Barrier]).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let other = |name, help| Some(PossibleValue::new(name).help(help));
        match self {
            Subject::Problem(problem) => problem.to_possible_value(),
            Subject::UnionFind => other("union-find", "Unite along every edge, then query"),
            Subject::Barrier => other("barrier", "The cost of an empty phase; takes no graph"),
        }
    }
}

impl Grid<'_> {
    /// Every distinct combination. An algorithm without a parallel form has only one.
    pub fn cross(self, algos: impl IntoIterator<Item = Algo>) -> Vec<Contender> {
        let mut contenders = Vec::new();
        for algo in algos {
            for &kind in self.executors {
                for &tasks in self.tasks {
                    for &threads in self.threads {
                        let setup = Setup::new(kind, threads, tasks, self.pin);
                        let contender = match algo.is_parallel {
                            true => Contender { algo: algo.name, setup },
                            false => Contender::sequential(algo.name, self.pin),
                        };
                        if !contenders.contains(&contender) {
                            contenders.push(contender);
                        }
                    }
                }
            }
        }
        contenders
    }
}
