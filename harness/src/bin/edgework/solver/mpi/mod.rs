//! A problem on a graph that is spread over the ranks.
//!
//! All ranks take the same steps. What can fail on one alone is followed by [`agree`] before they
//! next talk, so that none is left waiting.

mod pairs;
mod searches;
mod sets;

use std::cell::Cell;
use std::io;

use edgework_exec::executor::Serial;
use edgework_exec::mpi::{DistributedGraph, Ranks};
use edgework_exec::{Catalog, Csr, Direction, Error, Executor, Weight};
use edgework_harness::internal::{AnyDistributed, Spread};

use super::{Asked, QuestionFlags, Report, Run};
use crate::failure::{Failure, Outcome};
use crate::problem::Problem;
use crate::summary::Summary;
use crate::table::{Form, Table};

macro_rules! with_part {
    ($any:expr, $graph:pat => $body:expr) => {
        match $any {
            AnyDistributed::Unweighted($graph) => $body,
            AnyDistributed::U32($graph) => $body,
            AnyDistributed::I32($graph) => $body,
            AnyDistributed::U64($graph) => $body,
            AnyDistributed::I64($graph) => $body,
            AnyDistributed::F64($graph) => $body,
        }
    };
}

/// Fails on all ranks if any has failed. The lowest that has a message keeps it.
pub fn agree<T>(ranks: &Ranks, outcome: Outcome<T>) -> Outcome<T> {
    const FINE: [usize; 3] = [usize::MAX; 3];
    let own = outcome.as_ref().err().map_or(FINE, |failure| {
        let (status, has_message) = failure.outline();
        [usize::from(!has_message), ranks.rank(), status.into()]
    });
    match ranks.combine(own, Ord::min) {
        first if first == own => outcome,
        [.., status] => Err(Failure::silent(status as u8)),
    }
}

pub struct Solver<'a> {
    ranks: &'a Ranks,
    spread: &'a Spread<'a>,
    asked: Asked<'a>,
    /// This rank's rounds and bytes in the last kernel.
    traffic: Cell<[u64; 2]>,
}

/// One run. Only rank 0's report has the result.
pub struct Solved {
    pub report: Report,
    /// The most of any rank.
    pub rounds: u64,
    /// The sum over all ranks.
    pub bytes_sent: u64,
}

impl<'a> Solver<'a> {
    /// Rank 0, which has the names, looks the vertices up for all.
    pub fn new(
        ranks: &'a Ranks,
        spread: &'a Spread<'a>,
        flags: &QuestionFlags,
        problem: Problem,
        seed: u64,
        max_memory: Option<u64>,
    ) -> Outcome<Self> {
        let (names, mut flags) = (&spread.names, flags.clone());
        if ranks.rank() != 0 {
            (flags.source, flags.target) = (Vec::new(), None);
        }
        let mut question = agree(ranks, flags.ask(problem, names, seed, max_memory))?;
        let sources = ranks.broadcast(0, question.sources.clone().unwrap_or_default());
        question.sources = (!sources.is_empty()).then_some(sources).or(question.sources);
        question.target = ranks.broadcast(0, Vec::from_iter(question.target)).pop();
        Ok(Solver {
            ranks,
            spread,
            asked: Asked { question, names, passed: Default::default() },
            traffic: Cell::default(),
        })
    }

    /// Adds `vertices`, `edges` and `directed`.
    pub fn with_graph(&self, summary: Summary) -> Summary {
        with_part!(&self.spread.graph, graph => summary
            .with("vertices", graph.vertex_count())
            .with("edges", graph.edge_count())
            .with("directed", graph.direction() == Direction::Directed))
    }

    pub fn run(&self, run: Run<'_>) -> Outcome<Solved> {
        let outcome = with_part!(&self.spread.graph, graph => match self.asked.question.problem {
            Problem::Bfs => self.bfs(graph, run),
            Problem::Sssp => self.sssp(graph, run),
            Problem::Apsp => self.apsp(graph, run),
            Problem::Mst => self.mst(graph, run),
            Problem::Components => self.components(graph, run),
            Problem::Mis => self.mis(graph, run),
            _ => self.color(graph, run),
        });
        let report = agree(self.ranks, outcome)?;
        let [rounds, bytes_sent] =
            self.ranks.combine(self.traffic.get(), |a, b| [a[0].max(b[0]), a[1] + b[1]]);
        Ok(Solved { report, rounds, bytes_sent })
    }

    /// All ranks have the library's error, but only rank 0 can name its vertices.
    fn on_rank_0(&self, failure: Failure) -> Failure {
        if self.ranks.rank() == 0 { failure } else { Failure::silent(failure.outline().0) }
    }

    fn failure(&self, error: Error) -> Failure {
        self.on_rank_0(self.asked.failure(error))
    }

    /// Times a kernel from when all ranks are ready to when all are done, and counts its traffic.
    fn timed<A: Catalog, T>(
        &self,
        run: &Run<'_>,
        kernel: impl FnOnce(A, &dyn Executor) -> Result<(T, A), Error>,
    ) -> Result<(T, Report), Error> {
        self.ranks.any(false);
        run.timed(|algorithm, executor| {
            let before = self.ranks.traffic();
            let outcome = kernel(algorithm, executor.unwrap_or(&Serial));
            let after = self.ranks.traffic();
            self.traffic.set([after.rounds - before.rounds, after.bytes_sent - before.bytes_sent]);
            self.ranks.any(false);
            outcome
        })
    }

    fn solve<A: Catalog, T>(
        &self,
        run: &Run<'_>,
        kernel: impl FnOnce(A, &dyn Executor) -> Result<(T, A), Error>,
    ) -> Outcome<(T, Report)> {
        self.timed(run, kernel).map_err(|error| self.failure(error))
    }

    /// If asked, gathers the graph and the answer on rank 0, for the verifier of shared memory.
    fn verify<W: Weight, T>(
        &self,
        run: &Run<'_>,
        graph: &DistributedGraph<'_, W>,
        stream: impl FnOnce(Visit<'_, T>) -> Result<(), Error>,
        verifier: impl FnOnce(&Csr<'_, W>, Vec<T>) -> Result<(), Error>,
    ) -> Outcome {
        if !run.verify {
            return Ok(());
        }
        let verdict = collect(stream)
            .and_then(|answer| graph.gather()?.map_or(Ok(()), |whole| verifier(&whole, answer)));
        agree(self.ranks, verdict.map_err(|error| self.failure(error)))
    }

    /// Streams the answer to rank 0, where `row` takes each item with the table, if one is wanted.
    fn write<T>(
        &self,
        run: Run<'_>,
        columns: &[&str],
        stream: impl FnOnce(Visit<'_, T>) -> Result<(), Error>,
        mut row: impl FnMut(Option<&mut Table<'_>>, T) -> io::Result<()>,
    ) -> Outcome {
        let mut table = match run.out {
            Some((Form::Table(escape), out)) => {
                Some(Table::new(out, escape, self.asked.names, columns))
            }
            _ => None,
        };
        let mut written = Ok(());
        let streamed = stream(&mut |item| {
            written = row(table.as_mut(), item);
            written.is_ok()
        });
        written?;
        streamed.map_err(|error| self.failure(error))?;
        Ok(table.map_or(Ok(()), Table::finish)?)
    }
}

/// Takes each item of an answer on rank 0, and returns `false` to stop.
type Visit<'a, T> = &'a mut dyn FnMut(T) -> bool;

fn collect<T>(stream: impl FnOnce(Visit<'_, T>) -> Result<(), Error>) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    stream(&mut |item| {
        items.push(item);
        true
    })?;
    Ok(items)
}
