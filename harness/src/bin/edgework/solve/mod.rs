//! The solving commands, which differ only in their problem.

mod backend;
mod hiding_bar;
#[cfg(feature = "mpi")]
pub mod mpi;
mod subcommands;

use std::io::{IsTerminal, Write, stdout};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use edgework_exec::executor::Threads;
use edgework_harness::Format;

use self::backend::{Backend, Ready, Request};
use self::hiding_bar::HidingBar;
use crate::engine::{self, Engine, ExecutorKind, Setup, task_count, thread_count};
use crate::failure::{Failure, Outcome, note, say};
use crate::input::Input;
use crate::output::Output;
use crate::problem::{Problem, Shape, name_of};
use crate::solver::{Alone, Peers, QuestionFlags, Report, Run};
use crate::summary::{GraphFacts, Summary};
use crate::table::Form;
use crate::watch::Watch;
use edgework_report::text::duration;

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
    /// Write there, whole or not at all: .tsv, .csv, .json, .npy for apsp, a graph format for mst, any name for index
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
    /// With --summary: find the parents too, as for a table
    #[arg(long)]
    parents: bool,
    /// Run the kernel K times
    #[arg(long, value_name = "K", default_value = "1")]
    repeat: NonZeroUsize,
    #[command(flatten)]
    input: Input,
}

impl Solve {
    #[inline(never)]
    pub fn run(self) -> Outcome {
        let flags = &self.flags;
        let threads = flags.threads.unwrap_or_else(|| Threads::available().count());
        let setup = Setup::new(flags.executor, threads, flags.tasks, flags.pin);
        Watch::over(flags.quiet || flags.mpi, false, |watch| {
            let work = |backend: &dyn Backend, engine: &Engine<'_>| {
                Session { problem: self.problem, flags, backend, engine, watch }.run()
            };
            match flags.mpi {
                #[cfg(feature = "mpi")]
                true => mpi::as_rank(setup, &work),
                #[cfg(not(feature = "mpi"))]
                true => Err(Failure::usage("--mpi needs a build with `--features mpi`")),
                false => engine::start(setup, |engine| work(&Alone, engine)),
            }
        })
    }
}

/// One peer's part in a command. The first peer writes.
#[derive(Clone, Copy)]
struct Session<'a> {
    problem: Problem,
    flags: &'a Flags,
    backend: &'a dyn Backend,
    engine: &'a Engine<'a>,
    watch: &'a Watch,
}

impl Session<'_> {
    fn peers(&self) -> &dyn Peers {
        self.backend
    }

    fn run(&self) -> Outcome {
        let (Session { problem, flags, backend, engine, .. }, peers) = (*self, self.peers());
        let Flags { algo, question, input, .. } = flags;
        let request = Request { problem, algo, question, input, is_quiet: flags.quiet };
        let form = peers.agree(self.check(request))?;
        let output = peers.is_first().then(|| Output::open(flags.output.as_deref()));
        let output = peers.agree(output.transpose())?;
        if let Some(reason) = &engine.unpinned {
            note(format_args!("{}{reason}; going on unpinned", backend.signature()));
        }
        backend.load(request, engine.executor, Box::new(|ready| self.answer(&ready, form, output)))
    }

    /// Refuses wrong usage, and says what the answer is written as.
    fn check(&self, request: Request<'_>) -> Outcome<Form> {
        let (flags, name, profile) = (self.flags, self.problem.name(), self.problem.profile());
        flags.question.check(&name, &|option| profile.takes(option))?;
        if flags.parents && !profile.takes("parents") {
            return Err(Failure::usage(format!("{name} takes no --parents")));
        }
        if self.problem == Problem::Route {
            flags.question.check_trips(&flags.algo, flags.verify)?;
        }
        self.backend.check(request)?;
        if profile.shape == Shape::Index {
            return self.check_index_output().map(|()| Form::Index);
        }
        let form = Form::of(
            flags.output_format,
            flags.output.as_deref(),
            profile.shape == Shape::Subgraph,
        );
        let flaw = match form {
            Form::Table(_) | Form::Index => return Ok(form),
            Form::Npy if profile.shape != Shape::Matrix => "only apsp writes a .npy matrix",
            Form::Graph(_) if profile.shape != Shape::Subgraph => {
                "only mst writes a graph format; a table goes to .tsv, .csv or .json"
            }
            _ if flags.summary => "--summary writes JSON, and neither a matrix nor a graph",
            Form::Npy | Form::Graph(_) => return Ok(form),
        };
        Err(Failure::usage(flaw))
    }

    fn check_index_output(&self) -> Outcome {
        match &self.flags.output {
            None => Err(Failure::usage("index needs -o FILE, such as map.ewi")),
            Some(path) if self.flags.summary && Output::is_standard(path) => {
                Err(Failure::usage("--summary takes standard output, so -o must name a file"))
            }
            Some(_) => Ok(()),
        }
    }

    #[inline(never)]
    fn answer(&self, ready: &Ready<'_>, form: Form, output: Option<Output>) -> Outcome {
        let (flags, mut last) = (self.flags, (Report::default(), Vec::new()));
        // An index is stored in any case, and its summary follows on standard output.
        let summary_is_answer = flags.summary && form != Form::Index;
        self.write(output, &mut |mut out| {
            let table = out.as_mut().filter(|_| !summary_is_answer);
            last = self.repeat(ready, table.map(|out| (form, &mut **out as &mut dyn Write)))?;
            if summary_is_answer {
                let summary = self.summary(ready.graph, &last.0, &last.1);
                out.map_or(Ok(()), |out| writeln!(out, "{summary}"))?;
            }
            Ok(())
        })?;
        let (report, seconds) = last;
        self.watch.hide();
        if flags.summary && !summary_is_answer {
            let summary = self.summary(ready.graph, &report, &seconds);
            Output::open(None)?.write(|out| Ok(writeln!(out, "{summary}")?))?;
        }
        if self.peers().is_first() && !flags.quiet && !flags.summary {
            say(self.timing(ready.graph, &report, &seconds));
        }
        report.cycle.map_or(Ok(()), |cycle| Err(Failure::cycle(cycle)))
    }

    /// Runs `fill` on every peer, with the output on the one that has it.
    fn write(
        &self,
        output: Option<Output>,
        fill: &mut dyn FnMut(Option<&mut dyn Write>) -> Outcome,
    ) -> Outcome {
        // An archive writes its header first, and so can fail before `fill` starts.
        let (peers, mut has_started) = (self.peers(), false);
        let mut start = |out: Option<&mut dyn Write>| {
            has_started = true;
            peers.meet(Ok(())).and_then(|()| fill(out))
        };
        let shares_screen = self.flags.output.is_none() && stdout().is_terminal();
        let watch = shares_screen.then_some(self.watch);
        let outcome = match output {
            Some(output) => output.write(|out| start(Some(&mut HidingBar { out, watch }))),
            None => start(None),
        };
        peers.meet(if has_started { outcome } else { peers.meet(outcome) })
    }

    /// Gives the report of the last run and the time of each. All do the same work, but only the
    /// last is written.
    fn repeat(
        &self,
        ready: &Ready<'_>,
        mut out: Option<(Form, &mut dyn Write)>,
    ) -> Outcome<(Report, Vec<f64>)> {
        let (Session { flags, engine, watch, .. }, peers) = (*self, self.peers());
        let (Flags { algo, verify, repeat, .. }, mut seconds) = (flags, Vec::new());
        let in_full = flags.parents || !flags.summary;
        loop {
            let (turn, problem) = (seconds.len() + 1, self.problem.name());
            let is_last = turn == repeat.get();
            match repeat.get() {
                1 => watch.stage(problem, None),
                _ => watch.stage(format!("{problem}, run {turn} of {repeat}"), None),
            }
            let out = out.take_if(|_| is_last).map(|(form, out)| (form, out as &mut dyn Write));
            let run = Run { algo, engine, watch, peers, verify: *verify, in_full, out };
            let report = peers.agree((ready.solver)(run))?;
            seconds.push(report.seconds);
            if is_last {
                return Ok((report, seconds));
            }
        }
    }

    fn summary(&self, graph: GraphFacts, report: &Report, seconds: &[f64]) -> Summary {
        let summary = Summary::default()
            .with_text("problem", &*self.problem.name())
            .with_text("algo", report.algo)
            .with_text("executor", &*name_of(&self.engine.setup.kind))
            .with("threads", self.engine.setup.threads)
            .with_graph(graph)
            .with_list("seconds", seconds)
            .with("phases", report.phases);
        self.backend.with_costs(summary, report).with("result", &report.result)
    }

    fn timing(&self, graph: GraphFacts, report: &Report, seconds: &[f64]) -> String {
        let place = self.backend.place(self.engine.setup, report);
        let best = seconds.iter().copied().fold(f64::INFINITY, f64::min);
        let of = if seconds.len() > 1 { format!(", best of {}", seconds.len()) } else { "".into() };
        let verified = if self.flags.verify { ", verified" } else { "" };
        let (load, best, algo) = (duration(graph.load_seconds), duration(best), report.algo);
        format!("loaded in {load}; solved in {best} by {algo} on {place}{of}{verified}")
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use clap::{Command, FromArgMatches};
    use edgework_exec::Direction;

    use super::*;

    /// For each run of a command line, whether it finds the answer in full.
    fn runs_in_full(line: &str) -> Vec<bool> {
        let matches = Flags::augment_args(Command::new("sssp")).get_matches_from(line.split(' '));
        let (flags, runs) = (&Flags::from_arg_matches(&matches).unwrap(), Mutex::new(Vec::new()));
        let outcome = engine::start(Setup::new(ExecutorKind::Serial, 1, None, false), |engine| {
            let solver = &|run: Run<'_>| {
                runs.lock().unwrap().push(run.in_full);
                Ok(Report::default())
            };
            let direction = Direction::Directed;
            let graph = GraphFacts { vertices: 0, edges: 0, direction, load_seconds: 0.0 };
            let (problem, watch) = (Problem::Sssp, &Watch::default());
            let session = Session { problem, flags, backend: &Alone, engine, watch };
            session.repeat(&Ready { graph, solver }, None).map(drop)
        });
        outcome.unwrap();
        runs.into_inner().unwrap()
    }

    #[test]
    fn every_run_finds_parents_or_none_does() {
        assert_eq!(runs_in_full("sssp --repeat 3"), [true; 3]);
        assert_eq!(runs_in_full("sssp --repeat 3 --summary"), [false; 3]);
        assert_eq!(runs_in_full("sssp --repeat 3 --summary --parents"), [true; 3]);
    }
}
