//! Maximal independent sets. Direction and loops are ignored. The answer lists the members in the
//! rank's block, lowest first.

mod luby;

use super::part::Part;
use super::table::{functions, table};
use super::{DistributedGraph, Portion};
use crate::{Executor, Result, Vertex, Weight};

table! {
    fn kernel<>(part: Part<'_>, seed: u64) -> Portion<Vertex>;
    calls (part, seed);
    auto Algorithm::Luby;
    Luby "luby" "Each round, a candidate joins if its random number is below its neighbours'" luby::solve;
}

impl Algorithm {
    /// Runs this algorithm, and names the one that ran.
    pub fn run<W: Weight>(
        self,
        graph: &DistributedGraph<'_, W>,
        seed: u64,
        executor: &dyn Executor,
    ) -> Result<(Portion<Vertex>, Algorithm)> {
        graph.solve(executor, |part| self.kernel(part.unweighted(), seed))
    }
}

functions! {
    (seed) -> Portion<Vertex>;
    /// The fastest method. The seed fixes the answer, on any number of ranks.
    auto = Algorithm::Auto;
    /// The set that [`mis::luby`](crate::mis::luby) finds for this seed, in O(log n) rounds.
    luby = Algorithm::Luby;
}
