//! The ten solving commands, which differ only in their problem.

mod hiding_bar;
#[cfg(feature = "mpi")]
pub mod mpi;
mod subcommands;

use std::io::{IsTerminal, Write, stdout};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use edgework_exec::executor::Threads;
use edgework_harness::Format;

use self::hiding_bar::HidingBar;
use crate::engine::{Engine, ExecutorKind, Setup, task_count, thread_count};
use crate::failure::{Failure, Outcome, note, say};
use crate::input::{Input, Loaded};
use crate::output::Output;
use crate::problem::{Problem, name_of};
use crate::solver::{QuestionFlags, Report, Run, Solver, prepare};
use crate::summary::Summary;
use crate::table::{Form, duration};
use crate::watch::Watch;

pub struct Solve {
    problem: Problem,
    flags: Flags,
}

#[derive(Args)]
struct Flags {
    #[command(flatten)]
    question: QuestionFlags,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "auto")]
    algo: String,
    /// What runs the tasks
    #[arg(long, value_name = "NAME", default_value = "pool")]
    executor: ExecutorKind,
    /// Threads [default: the cores this process may use]
    #[arg(short, long, value_name = "N", value_parser = thread_count())]
    threads: Option<usize>,
    /// Cut each phase into this many tasks [default: one for each thread]
    #[arg(long, value_name = "N", value_parser = task_count())]
    tasks: Option<usize>,
    /// Pin each thread to a core of its own
    #[arg(long)]
    pin: bool,
    /// Run as one rank under mpirun
    #[arg(long)]
    mpi: bool,
    /// Write there, whole or not at all: .tsv, .csv, .json, .npy for apsp, a graph format for mst
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the forest in this graph format, whatever the extension
    #[arg(long, value_name = "F")]
    output_format: Option<Format>,
    /// No timing line and no progress
    #[arg(short, long)]
    quiet: bool,
    /// Check the answer with the verifier
    #[arg(long)]
    verify: bool,
    /// Print one JSON object instead of the table
    #[arg(long)]
    summary: bool,
    /// Run the kernel K times
    #[arg(long, value_name = "K", default_value = "1")]
    repeat: NonZeroUsize,
    #[command(flatten)]
    input: Input,
}

impl Solve {
    pub fn run(self) -> Outcome {
        let flags = &self.flags;
        if flags.mpi {
            #[cfg(feature = "mpi")]
            return self.run_as_rank();
            #[cfg(not(feature = "mpi"))]
            return Err(Failure::usage("--mpi needs a build with `--features mpi`"));
        } else if self.problem.algos().iter().all(|algo| algo.name != flags.algo) {
            return Err(Failure::usage(format!("{} runs only with --mpi", flags.algo)));
        }
        flags.question.check(&self.problem.name(), |option| self.problem.takes(option))?;
        let form = self.form()?;
        let output = Output::open(flags.output.as_deref())?;
        let threads = flags.threads.unwrap_or_else(|| Threads::available().count());
        let setup = Setup::new(flags.executor, threads, flags.tasks, flags.pin);
        let (timing, cycle) = Watch::over(flags.quiet, false, |watch| {
            setup.start(|engine| self.load_and_solve(engine, watch, form, output))
        })?;
        if !flags.quiet && !flags.summary {
            say(timing);
        }
        cycle.map_or(Ok(()), |cycle| Err(Failure::negative_cycle(cycle)))
    }

    fn form(&self) -> Outcome<Form> {
        let asked = self.flags.output_format.map(Form::Graph);
        let form = asked.unwrap_or_else(|| Form::of_path(self.flags.output.as_deref()));
        let flaw = match form {
            Form::Table(_) => return Ok(form),
            Form::Npy if self.problem != Problem::Apsp => "only apsp writes a .npy matrix",
            Form::Graph(_) if self.problem != Problem::Mst => {
                "only mst writes a graph format; a table goes to .tsv, .csv or .json"
            }
            _ if self.flags.summary => "--summary writes JSON, and neither a matrix nor a graph",
            _ => return Ok(form),
        };
        Err(Failure::usage(flaw))
    }

    /// Gives the timing line, and the message about any negative cycle.
    fn load_and_solve(
        &self,
        engine: &Engine<'_>,
        watch: &Watch,
        form: Form,
        output: Output,
    ) -> Outcome<(String, Option<String>)> {
        let (flags, input) = (&self.flags, &self.flags.input);
        engine.unpinned.iter().for_each(|reason| note(format_args!("{reason}; going on unpinned")));
        let mut loaded = input.load(engine.executor)?;
        let (graph, names) = (loaded.file.graph(), loaded.file.names());
        let memory = input.graph.max_memory;
        let question = flags.question.ask(self.problem, names, input.graph.seed, memory)?;
        let start = Instant::now();
        let solver = prepare(graph, names, question)?;
        loaded.seconds += start.elapsed().as_secs_f64();

        output.write(|out| {
            let shares_screen = flags.output.is_none() && stdout().is_terminal();
            let out = &mut HidingBar { out, watch: shares_screen.then_some(watch) };
            let table = (!flags.summary).then_some((form, &mut *out as &mut dyn Write));
            let (mut report, seconds) = self.repeat(&solver, engine, watch, table)?;
            let timing = self.timing(engine.setup, &loaded, &report, &seconds);
            let cycle = report.cycle.take();
            if flags.summary {
                writeln!(out, "{}", self.summary(engine.setup, &loaded, report, &seconds))?;
            }
            Ok((timing, cycle))
        })
    }

    /// Gives the report of the last run, which alone is written, and the time of each.
    fn repeat(
        &self,
        solver: &Solver<'_>,
        engine: &Engine<'_>,
        watch: &Watch,
        mut out: Option<(Form, &mut dyn Write)>,
    ) -> Outcome<(Report, Vec<f64>)> {
        let (Flags { algo, verify, repeat, .. }, mut seconds) = (&self.flags, Vec::new());
        loop {
            let (turn, problem) = (seconds.len() + 1, self.problem.name());
            let is_last = turn == repeat.get();
            match repeat.get() {
                1 => watch.stage(problem, None),
                _ => watch.stage(format!("{problem}, run {turn} of {repeat}"), None),
            }
            let out = out.take_if(|_| is_last).map(|(form, out)| (form, out as &mut dyn Write));
            let report = solver(Run { algo, engine, watch, verify: *verify, out })?;
            seconds.push(report.seconds);
            if is_last {
                return Ok((report, seconds));
            }
        }
    }

    fn summary(&self, setup: Setup, loaded: &Loaded, report: Report, seconds: &[f64]) -> Summary {
        Summary::default()
            .with_text("problem", &*self.problem.name())
            .with_text("algo", report.algo)
            .with_text("executor", &*name_of(&setup.kind))
            .with("threads", setup.threads)
            .with_graph(loaded)
            .with_list("seconds", seconds)
            .with("phases", report.phases)
            .with("result", report.result)
    }

    fn timing(&self, setup: Setup, loaded: &Loaded, report: &Report, seconds: &[f64]) -> String {
        let place = match setup.threads {
            threads @ 2.. if report.phases > 0 => {
                format!("{threads} threads ({})", name_of(&setup.kind))
            }
            _ => "1 thread".into(),
        };
        let best = seconds.iter().copied().fold(f64::INFINITY, f64::min);
        let of = if seconds.len() > 1 { format!(", best of {}", seconds.len()) } else { "".into() };
        let verified = if self.flags.verify { ", verified" } else { "" };
        let (load, best, algo) = (duration(loaded.seconds), duration(best), report.algo);
        format!("loaded in {load}; solved in {best} by {algo} on {place}{of}{verified}")
    }
}
