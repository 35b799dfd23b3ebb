//! The options of `edgework scale`, and the plan that they make.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use edgework_harness::{Kind, Weights};
use edgework_report::machine::Machine;
use edgework_report::text::sorted;

use super::plan::{Family, Graphs, Grid, Plan, Subject, Sweep};
use super::studies::{STUDIES, Study};
use crate::engine::{ExecutorKind, task_count, thread_count};
use crate::failure::{Failure, Outcome};
use crate::generate::kind_parser;
use crate::input::Input;
use crate::problem::Problem;
use crate::problem::{Algo, name_of};
use crate::solver::QuestionFlags;

/// What a study's rounds may take, shared among its graphs.
const STUDY_BUDGET: Duration = Duration::from_secs(50);

#[derive(Args)]
pub struct Scale {
    /// What to time
    #[arg(value_name = "PROBLEM", required_unless_present = "study")]
    subject: Option<Subject>,
    /// Run a classic comparison, in about a minute; without a name, list them
    #[arg(long, value_name = "NAME", value_parser = study_names(), conflicts_with_all = [
        "subject", "graph", "edges", "kind", "edges_per_vertex", "weight_range", "algo", "executor",
        "tasks", "source", "target", "limit", "dense",
    ])]
    study: Option<Option<String>>,
    /// Generate graphs of this kind, in place of a file
    #[arg(long = "gen", value_name = "KIND", value_parser = kind_parser())]
    #[arg(conflicts_with_all = ["file", "input"])]
    kind: Option<Kind>,
    /// Their numbers of vertices [default: 1000 where the cost is n² or more, else 100000]
    #[arg(long, value_name = "N,..", value_delimiter = ',', conflicts_with = "graph")]
    sizes: Vec<u32>,
    /// Their edges for each vertex [default: 10 for random, 16 for kron and negative]
    #[arg(long, value_name = "K", conflicts_with_all = ["file", "input", "edges"])]
    edges_per_vertex: Option<u64>,
    /// Their weights: integers as 1..255, floats as 0.0..1.0
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["file", "input", "unweighted"])]
    weight_range: Option<Weights>,
    /// Algorithms, or `all` [default: auto; all for union-find]
    #[arg(long, value_name = "NAME,..", value_delimiter = ',')]
    algo: Vec<String>,
    /// Executors [default: pool; all for barrier]
    #[arg(long, value_name = "NAME,..", value_delimiter = ',')]
    executor: Vec<ExecutorKind>,
    /// Thread counts [default: 1, 2, 4 and so on, up to the cores this process may use]
    #[arg(short, long, value_name = "N,..", value_delimiter = ',', value_parser = thread_count())]
    threads: Vec<usize>,
    /// Tasks to cut each phase into [default: one for each thread]
    #[arg(long, value_name = "N,..", value_delimiter = ',', value_parser = task_count())]
    tasks: Vec<usize>,
    /// Pin each thread to a core of its own
    #[arg(long)]
    pin: bool,
    /// Rounds after the warm-up [default: 5; in a study, 3 to 15 as time allows]
    #[arg(long, value_name = "K")]
    repeat: Option<NonZeroUsize>,
    /// Give up on a contender whose run takes longer [default: 10; in a study, 3]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// The folder for results.csv and report.html
    #[arg(short, long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// Also write each chart there as figure-N.svg
    #[arg(long, requires = "output")]
    pub figures: bool,
    /// No progress
    #[arg(short, long)]
    pub quiet: bool,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    pub input: Input,
}

fn study_names() -> PossibleValuesParser {
    STUDIES.iter().map(|study| PossibleValue::new(study.name).help(study.title)).into()
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0);
    let seconds: f64 = seconds.ok_or("expected a positive number of seconds")?;
    Ok(Duration::from_secs_f64(seconds.min(1e9)))
}

impl Scale {
    /// `None` if only the names of the studies are wanted.
    #[inline(never)]
    pub fn plan(&self, machine: &Machine) -> Outcome<Option<Plan>> {
        if self.input.path().is_none() {
            self.input.reading.refuse()?;
        }
        let threads = sorted(&or(&self.threads, &machine.thread_counts()));
        let tasks = or(&self.tasks.iter().copied().map(Some).collect::<Vec<_>>(), &[None]);
        let grid = Grid { executors: &[], threads: &threads, tasks: &tasks, pin: self.pin };
        let named = self.study.as_ref().and_then(Option::as_deref);
        match (self.subject, STUDIES.iter().find(|study| Some(study.name) == named)) {
            (Some(subject), _) => self.own_plan(subject, grid).map(Some),
            (None, study) => Ok(study.map(|study| self.study_plan(study, grid))),
        }
    }

    fn study_plan(&self, study: &Study, grid: Grid<'_>) -> Plan {
        let (mut sweeps, mut graphs) = ((study.sweeps)(grid), 0);
        for sweep in &mut sweeps {
            if let Graphs::Generated(family) = &mut sweep.graphs {
                family.sizes = sorted(&or(&self.sizes, &family.sizes));
                graphs += family.sizes.len() as u32;
            }
        }
        Plan {
            title: study.title.into(),
            sweeps,
            rounds: self.repeat.map_or(15, NonZeroUsize::get),
            budget: self.repeat.is_none().then(|| STUDY_BUDGET / graphs),
            time_limit: self.time_limit.unwrap_or(Duration::from_secs(3)),
        }
    }

    fn own_plan(&self, subject: Subject, grid: Grid<'_>) -> Outcome<Plan> {
        use ExecutorKind::{Mutex, Pool, Rayon, Spawn, Spin};
        let name = name_of(&subject);
        self.question.check(&name, &|option| subject.takes(option))?;
        if subject == Subject::Problem(Problem::Route) {
            self.question.check_trips("auto", true)?;
        }
        let executors = match subject {
            Subject::Barrier => or(&self.executor, &[Pool, Spin, Mutex, Spawn, Rayon]),
            _ => or(&self.executor, &[Pool]),
        };
        let contenders = Grid { executors: &executors, ..grid }.cross(self.algos(subject)?);
        let (graphs, question) = (self.graphs(subject)?, self.question.clone());
        Ok(Plan {
            title: format!("How {name} scales"),
            sweeps: vec![Sweep { subject, graphs, question, contenders }],
            rounds: self.repeat.map_or(5, NonZeroUsize::get),
            budget: None,
            time_limit: self.time_limit.unwrap_or(Duration::from_secs(10)),
        })
    }

    fn algos(&self, subject: Subject) -> Outcome<Vec<Algo>> {
        let all = subject.algos();
        let usual = if matches!(subject, Subject::Problem(_)) { "auto" } else { "all" };
        let names = or(&self.algo, &[usual.into()]);
        if names.iter().any(|name| name == "all") {
            return Ok(all);
        }
        let find = |name: &String| {
            all.iter().copied().find(|algo| algo.name == name).ok_or_else(|| {
                let known: Vec<_> = all.iter().map(|algo| algo.name).collect();
                let (subject, known) = (name_of(&subject), known.join(", "));
                Failure::usage(format!("{subject} has no algorithm `{name}`; it has {known}"))
            })
        };
        names.iter().map(find).collect()
    }

    fn graphs(&self, subject: Subject) -> Outcome<Graphs> {
        let sizes = or(&self.sizes, self.input.vertices.as_slice());
        let is_generated = self.kind.is_some() || !sizes.is_empty();
        match (subject, self.input.path().is_some(), is_generated) {
            (Subject::Barrier, false, false) => return Ok(Graphs::None),
            (Subject::Barrier, ..) => return Err(Failure::usage("barrier takes no graph")),
            (_, true, _) => return Ok(Graphs::File),
            (_, _, false) => return Err(Failure::usage("name a graph file, or pass --gen KIND")),
            _ => {}
        }
        let kind = self.kind.unwrap_or(Kind::Random);
        let is_square = matches!(subject, Subject::Problem(it) if it.profile().shape.is_square())
            || matches!(kind, Kind::Complete | Kind::HeapAdversary | Kind::SpfaAdversary)
            || self.question.dense;
        let family = Family::new(kind, &or(&sizes, &[if is_square { 1000 } else { 100_000 }]));
        let weights = self.weight_range.unwrap_or_default();
        Ok(Graphs::Generated(Family { edges_per_vertex: self.edges_per_vertex, weights, ..family }))
    }
}

/// What was given, or else the default.
fn or<T: Clone>(given: &[T], default: &[T]) -> Vec<T> {
    if given.is_empty() { default } else { given }.to_vec()
}
