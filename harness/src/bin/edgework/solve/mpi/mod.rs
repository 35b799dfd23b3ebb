//! A solving command as one rank under `mpirun`. Rank 0 writes, and one rank reports a failure.

mod load;

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

use edgework_exec::executor::Threads;
use edgework_exec::mpi::{self as kernels, Ranks};
use mpi::Threading;

use super::Solve;
use crate::engine::{Engine, Setup};
use crate::failure::{Failure, Outcome, note, say};
use crate::output::Output;
use crate::problem::{Algo, Problem, listed, name_of};
use crate::solver::Run;
use crate::solver::mpi::{Solved, Solver, agree};
use crate::summary::Summary;
use crate::table::{Form, duration};
use crate::watch::Watch;

/// The algorithms of a problem that run over MPI.
pub fn algos(problem: Problem) -> Vec<Algo> {
    match problem {
        Problem::Bfs => listed::<kernels::bfs::Algorithm>(),
        Problem::Sssp => listed::<kernels::sssp::Algorithm>(),
        Problem::Apsp => listed::<kernels::apsp::Algorithm>(),
        Problem::Mst => listed::<kernels::mst::Algorithm>(),
        Problem::Components => listed::<kernels::components::Algorithm>(),
        Problem::Mis => listed::<kernels::mis::Algorithm>(),
        Problem::Color => listed::<kernels::color::Algorithm>(),
        Problem::Dfs | Problem::Closure | Problem::Scc => Vec::new(),
    }
}

/// Those that run over MPI alone.
pub fn further_algos(problem: Problem) -> Vec<Algo> {
    let is_new = |algo: &Algo| problem.algos().iter().all(|known| known.name != algo.name);
    algos(problem).into_iter().filter(is_new).collect()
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
        let status = failure.outline().0;
        failure.report();
        Failure::silent(status)
    });
    // The launcher ends the whole job as soon as one rank has left with a failure.
    ranks.any(false);
    outcome
}

impl Solve {
    pub(super) fn run_as_rank(&self) -> Outcome {
        let flags = &self.flags;
        let threads = flags.threads.unwrap_or_else(|| Threads::available().count());
        let setup = Setup::new(flags.executor, threads, flags.tasks, flags.pin);
        setup.start(|engine| with_ranks(|ranks| self.solve_together(ranks, engine)))
    }

    fn check_for_ranks(&self) -> Outcome<Form> {
        let (flags, problem) = (&self.flags, self.problem.name());
        flags.question.check(&problem, |option| self.problem.takes(option))?;
        flags.question.check("--mpi", |option| option != "dense")?;
        let names: Vec<_> = algos(self.problem).iter().map(|algo| algo.name).collect();
        match names[..] {
            [] => Err(Failure::usage(format!("{problem} does not run over MPI"))),
            _ if names.contains(&&*flags.algo) => self.form(),
            _ => Err(Failure::usage(format!(
                "{} does not run over MPI; for {problem}, these do: {}",
                flags.algo,
                names.join(", ")
            ))),
        }
    }

    fn solve_together(&self, ranks: &Ranks, engine: &Engine<'_>) -> Outcome {
        let (flags, input, is_first) = (&self.flags, &self.flags.input, ranks.rank() == 0);
        let form = agree(ranks, self.check_for_ranks())?;
        let output = is_first.then(|| Output::open(flags.output.as_deref()));
        let output = agree(ranks, output.transpose())?;
        if let Some(reason) = &engine.unpinned {
            note(format_args!("rank {}: {reason}; going on unpinned", ranks.rank()));
        }
        let start = Instant::now();
        let spread = load::load(ranks, input, engine.executor)?;
        let load_seconds = start.elapsed().as_secs_f64();
        let memory = input.graph.max_memory;
        let solver =
            Solver::new(ranks, &spread, &flags.question, self.problem, input.graph.seed, memory)?;

        let (solved, seconds) = write_on_rank_0(ranks, output, |out| {
            let (mut solved, seconds) = self.repeat_together(&solver, engine, form, out)?;
            if flags.summary {
                let head = Summary::default()
                    .with_text("problem", &*self.problem.name())
                    .with_text("algo", solved.report.algo)
                    .with_text("executor", &*name_of(&engine.setup.kind))
                    .with("threads", engine.setup.threads);
                let summary = (solver.with_graph(head).with("load_seconds", load_seconds))
                    .with_list("seconds", &seconds)
                    .with("phases", solved.report.phases)
                    .with("ranks", ranks.count())
                    .with("rounds", solved.rounds)
                    .with("bytes_sent", solved.bytes_sent)
                    .with_list("peak_bytes", all_peaks(ranks))
                    .with("result", std::mem::take(&mut solved.report.result));
                writeln!(out, "{summary}")?;
            }
            Ok((solved, seconds))
        })?;
        if is_first && !flags.quiet && !flags.summary {
            let best = duration(seconds.iter().copied().fold(f64::INFINITY, f64::min));
            let (load, algo, count) = (duration(load_seconds), solved.report.algo, ranks.count());
            let place = if count == 1 { "1 rank".into() } else { format!("{count} ranks") };
            let verified = if flags.verify { ", verified" } else { "" };
            say(format_args!("loaded in {load}; solved in {best} by {algo} on {place}{verified}"));
        }
        solved.report.cycle.map_or(Ok(()), |cycle| Err(Failure::negative_cycle(cycle)))
    }

    /// Gives the last run, which alone is written, and the time of each.
    fn repeat_together(
        &self,
        solver: &Solver<'_>,
        engine: &Engine<'_>,
        form: Form,
        out: &mut dyn Write,
    ) -> Outcome<(Solved, Vec<f64>)> {
        let (flags, watch, mut seconds) = (&self.flags, &Watch::default(), Vec::new());
        loop {
            let is_last = seconds.len() + 1 == flags.repeat.get();
            let out = (is_last && !flags.summary).then_some((form, &mut *out as &mut dyn Write));
            let solved =
                solver.run(Run { algo: &flags.algo, engine, watch, verify: flags.verify, out })?;
            seconds.push(solved.report.seconds);
            if is_last {
                return Ok((solved, seconds));
            }
        }
    }
}

/// Runs `fill` on every rank. What the others write is dropped.
fn write_on_rank_0<T>(
    ranks: &Ranks,
    output: Option<Output>,
    fill: impl FnOnce(&mut dyn Write) -> Outcome<T>,
) -> Outcome<T> {
    // An archive writes its header first, and so can fail before `fill` starts.
    let mut has_started = false;
    let start = |out: &mut dyn Write| {
        has_started = true;
        agree(ranks, Ok(())).and_then(|()| fill(out))
    };
    let outcome = match output {
        Some(output) => output.write(start),
        None => start(&mut io::sink()),
    };
    agree(ranks, if has_started { outcome } else { agree(ranks, outcome) })
}

/// The most memory that each rank has had resident, or `null` where the system does not say.
fn all_peaks(ranks: &Ranks) -> impl Iterator<Item = String> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let kibibytes: u64 = peak.and_then(|figure| figure.trim().parse().ok()).unwrap_or(0);
    let shown = |bytes: u64| if bytes == 0 { "null".into() } else { bytes.to_string() };
    ranks.concatenate(vec![kibibytes << 10]).into_iter().map(shown)
}
