//! Connected components. Direction is ignored. The answer has a label for each vertex of the
//! rank's block: the lowest vertex of its component.

mod hooking;
pub mod textbook;

use super::part::Part;
use super::table::{functions, table};
use super::{DistributedGraph, Portion};
use crate::{Executor, Result, Vertex, Weight};

table! {
    fn kernel<>(part: Part<'_>) -> Portion<Vertex>;
    calls (part);
    auto pick(part);
    Hooking "hooking" "Every tree hooks itself to a neighbour, which halves the trees" hooking::solve;
    ForestMerge "forest-merge" "A spanning forest on each rank, merged in pairs over log p stages" textbook::forest_merge::solve;
}

/// Merging forests is quicker, but holds all vertices on a rank: no matter if it has more edges.
fn pick(part: Part<'_>) -> Algorithm {
    let edges_per_rank = part.edge_count / part.ranks.count() as u64;
    let is_small = u64::from(part.vertex_count()) <= edges_per_rank;
    if is_small { Algorithm::ForestMerge } else { Algorithm::Hooking }
}

impl Algorithm {
    /// Runs this algorithm, and names the one that ran.
    pub fn run<W: Weight>(
        self,
        graph: &DistributedGraph<'_, W>,
        executor: &dyn Executor,
    ) -> Result<(Portion<Vertex>, Algorithm)> {
        graph.solve(executor, |part| self.kernel(part.unweighted()))
    }
}

functions! {
    () -> Portion<Vertex>;
    /// The fastest method that keeps a rank to about its share of memory.
    auto = Algorithm::Auto;
    /// Hooking and pointer jumping: O(m log n) work, in O(log² n) rounds.
    hooking = Algorithm::Hooking;
}
