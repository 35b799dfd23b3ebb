//! The back end of `--mpi`. Rank 0 writes, and one rank reports a failure.

mod cores;
mod load;

use std::process::ExitCode;
use std::time::Instant;

use edgework_exec::Executor;
use edgework_exec::mpi::Ranks;
use edgework_harness::with_part;
use mpi::Threading;

use super::backend::{Backend, Ready, Request};
use crate::engine::{self, Engine, Setup};
use crate::failure::{Failure, Outcome};
use crate::solver::mpi::{agree, ask_together, prepare};
use crate::solver::{Report, Traffic};
use crate::summary::{GraphFacts, Summary};

/// Starts MPI and the threads, and does `work` as one rank.
pub fn as_rank(
    setup: Setup,
    work: &(dyn Fn(&dyn Backend, &Engine<'_>) -> Outcome + Sync),
) -> Outcome {
    engine::enter(setup, || {
        with_ranks(|ranks| {
            let crowded =
                setup.pin.then(|| cores::keep_to_own(setup.threads)).and_then(Result::err);
            let launched = agree(ranks, engine::launch(setup, setup.pin && crowded.is_none()))?;
            let engine = launched.engine();
            work(ranks, &Engine { unpinned: crowded.or(engine.unpinned), ..engine })
        })
    })
}

/// If a command line with `--mpi` is wrong, has rank 0 alone say so.
pub fn refuse_usage_once<T>(parse: fn() -> Result<T, clap::Error>) -> Option<ExitCode> {
    let is_rank = std::env::args_os().any(|argument| argument == "--mpi");
    let error = is_rank.then(parse)?.err().filter(clap::Error::use_stderr)?;
    let outcome = with_ranks(|ranks| {
        if ranks.rank() == 0 {
            _ = error.print();
        }
        Err(Failure::silent(2))
    });
    outcome.err().map(Failure::report)
}

/// Starts MPI on this thread, and ends it once any failure has been reported.
fn with_ranks(work: impl FnOnce(&Ranks) -> Outcome) -> Outcome {
    let (universe, granted) = mpi::initialize_with_threading(Threading::Funneled)
        .ok_or_else(|| Failure::new("MPI has already been started"))?;
    let ranks = Ranks::new(&universe.world());
    let outcome = match granted {
        Threading::Single => Err(Failure::new("this MPI library allows no threads")),
        _ => work(&ranks),
    };
    let outcome = agree(&ranks, outcome).map_err(|failure| {
        let status = failure.status();
        failure.report();
        Failure::silent(status)
    });
    // The launcher ends the whole job as soon as one rank has left with a failure.
    ranks.any(false);
    outcome
}

impl Backend for Ranks {
    fn check(&self, Request { problem, algo, question, .. }: Request<'_>) -> Outcome {
        question.check("--mpi", &|option| option != "dense")?;
        let names: Vec<_> = problem.profile().algos_over_mpi.iter().map(|it| it.name).collect();
        let (problem, listed) = (problem.name(), names.join(", "));
        match names[..] {
            [] => Err(Failure::usage(format!("{problem} does not run over MPI"))),
            _ if names.contains(&algo) => Ok(()),
            _ => Err(Failure::usage(format!(
                "{algo} does not run over MPI; for {problem}, these do: {listed}"
            ))),
        }
    }

    fn load(
        &self,
        request: Request<'_>,
        executor: &dyn Executor,
        work: Box<dyn FnOnce(Ready<'_>) -> Outcome + '_>,
    ) -> Outcome {
        let start = Instant::now();
        let spread = load::load(self, request.input, request.is_quiet, executor)?;
        let graph = with_part!(&spread.graph, part => GraphFacts {
            vertices: part.vertex_count(),
            edges: part.edge_count(),
            direction: part.direction(),
            load_seconds: start.elapsed().as_secs_f64(),
        });
        let question = ask_together(self, request.question, &|question| {
            Request { question, ..request }.ask(&spread.names)
        })?;
        work(Ready { graph, solver: &prepare(&spread, question) })
    }

    fn signature(&self) -> String {
        format!("rank {}: ", self.rank())
    }

    fn place(&self, _: Setup, _: &Report) -> String {
        if self.count() == 1 { "1 rank".into() } else { format!("{} ranks", self.count()) }
    }

    fn with_costs(&self, summary: Summary, report: &Report) -> Summary {
        let Traffic { rounds, bytes_sent } = report.traffic;
        summary
            .with("ranks", self.count())
            .with("rounds", self.combine(rounds, u64::max))
            .with("bytes_sent", self.sum(bytes_sent))
            .with_list("peak_bytes", all_peaks(self))
    }
}

/// The most memory that each rank has had resident, or `null` where the system does not say.
fn all_peaks(ranks: &Ranks) -> impl Iterator<Item = String> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let kibibytes: u64 = peak.and_then(|figure| figure.trim().parse().ok()).unwrap_or(0);
    let shown = |bytes: u64| if bytes == 0 { "null".into() } else { bytes.to_string() };
    ranks.concatenate(vec![kibibytes << 10]).into_iter().map(shown)
}
