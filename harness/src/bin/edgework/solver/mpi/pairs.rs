//! `apsp`.

use edgework_exec::mpi::{self, DistributedGraph};
use edgework_exec::{Weight, apsp};
use edgework_harness::internal::Bytes;

use super::searches::edges_round;
use super::{Solver, agree};
use crate::failure::{Failure, Outcome};
use crate::solver::pairs::take_rows;
use crate::solver::{Report, Run};

impl Solver<'_> {
    pub(super) fn apsp<W: Weight>(
        &self,
        graph: &DistributedGraph<'_, W>,
        mut run: Run<'_>,
    ) -> Outcome<Report> {
        let (asked, sources) = (&self.asked, self.asked.question.sources.as_deref());
        if run.algo.starts_with("floyd") {
            agree(self.ranks, self.check_block(run.algo, graph.vertex_count()))?;
        }
        let whole = run.verify.then(|| graph.gather()).transpose();
        let whole = agree(self.ranks, whole.map_err(|error| self.failure(error)))?.flatten();
        let verify = |source, row: &[W::Distance]| {
            whole.as_ref().map_or(Ok(()), |whole| apsp::verify_row(whole, source, row))
        };
        run.out.take_if(|_| self.ranks.rank() != 0);
        take_rows(asked, run, &|| self.spread.largest_weight, verify, |run, receive| {
            let outcome = self.timed(run, |algorithm: mpi::apsp::Algorithm, executor| {
                Ok(((), algorithm.stream(graph, sources, executor, receive)?))
            });
            let cycle = || {
                let cycle = mpi::sssp::negative_cycle(graph, run.engine.executor).ok()??;
                edges_round(graph, cycle.vertices())
            };
            Ok(outcome.map_err(|error| self.on_rank_0(asked.pairs_failure(error, cycle)))?.1)
        })
    }

    /// Refuses a block of the matrix that will not fit this rank.
    fn check_block(&self, algo: &str, side: u32) -> Outcome {
        let (count, limit) = (self.ranks.count(), self.asked.question.memory);
        let needed = (u64::from(side).pow(2) / count as u64).saturating_mul(8);
        if needed <= limit {
            return Ok(());
        }
        Err(Failure::new(format!(
            "{algo} needs {} of memory on each of {count} ranks for a table of {side} by {side}, and \
             the limit is {}; use more ranks, or --max-memory to raise it",
            Bytes(needed),
            Bytes(limit)
        )))
    }
}
