//! Vertex colouring. Direction and loops are ignored. The answer has a colour for each vertex of
//! the rank's block.

mod jones_plassmann;

use super::part::Part;
use super::table::{functions, table};
use super::{DistributedGraph, Portion};
use crate::{Executor, Result, Weight};

table! {
    fn kernel<>(part: Part<'_>, seed: u64) -> Portion<u32>;
    calls (part, seed);
    auto Algorithm::JonesPlassmann;
    JonesPlassmann "jones-plassmann" "The lowest free colour, once the neighbours with smaller random numbers have theirs" jones_plassmann::solve;
}

impl Algorithm {
    /// Runs this algorithm, and names the one that ran.
    pub fn run<W: Weight>(
        self,
        graph: &DistributedGraph<'_, W>,
        seed: u64,
        executor: &dyn Executor,
    ) -> Result<(Portion<u32>, Algorithm)> {
        graph.solve(executor, |part| self.kernel(part.unweighted(), seed))
    }
}

functions! {
    (seed) -> Portion<u32>;
    /// The fastest method. The seed fixes the answer, on any number of ranks.
    auto = Algorithm::Auto;
    /// The colours that [`color::jones_plassmann`](crate::color::jones_plassmann) gives for this
    /// seed, with a step for each link of the longest chain of waiting vertices.
    jones_plassmann = Algorithm::JonesPlassmann;
}
