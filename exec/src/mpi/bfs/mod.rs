//! Breadth-first search. Depths and parents are those of [`bfs::direction`](crate::bfs::direction).

mod direction;

use super::part::Part;
use super::table::{functions, table};
use super::{DistributedGraph, Paths};
use crate::{Executor, Result, Search, Weight};

table! {
    fn kernel<>(part: Part<'_>, search: &Search<'_, u32>) -> Paths<u32>;
    calls (part, search);
    auto Algorithm::Direction;
    Direction "direction" "Top-down on thin levels, bottom-up over a bitmap on fat ones" direction::solve;
}

impl Algorithm {
    /// Runs this algorithm, and names the one that ran.
    pub fn run<W: Weight>(
        self,
        graph: &DistributedGraph<'_, W>,
        search: Search<'_, u32>,
        executor: &dyn Executor,
    ) -> Result<(Paths<u32>, Algorithm)> {
        search.check(graph.vertex_count())?;
        graph.solve(executor, |part| self.kernel(part.unweighted(), &search))
    }
}

functions! {
    (search: u32) -> Paths<u32>;
    /// The fastest search, with the same answer on any number of ranks.
    auto = Algorithm::Auto;
    /// Top-down on thin levels and bottom-up on fat ones: O(n + m) work, and two rounds a level.
    direction = Algorithm::Direction;
}
