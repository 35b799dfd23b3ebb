//! Minimum spanning forests. Direction is ignored, and the edges are those of [`crate::mst`].

pub(super) mod boruvka;
pub mod textbook;

use super::part::Part;
use super::table::{functions, table};
use super::{DistributedGraph, Portion};
use crate::{Edge, Executor, Result, Weight};

table! {
    fn kernel<W>(part: Part<'_, W>) -> Portion<Edge<W>>;
    calls (part);
    auto Algorithm::Boruvka;
    Boruvka "boruvka" "Every tree takes its lightest edge, which halves the trees" boruvka::solve;
    PrimScan "prim-scan" "No heap: each rank scans its block for the least key" textbook::prim_scan::solve;
}

impl Algorithm {
    /// Runs this algorithm, and names the one that ran.
    pub fn run<W: Weight>(
        self,
        graph: &DistributedGraph<'_, W>,
        executor: &dyn Executor,
    ) -> Result<(Portion<Edge<W>>, Algorithm)> {
        graph.solve(executor, |part| self.kernel(part))
    }
}

functions! {
    () -> Portion<Edge<W>>;
    /// The fastest method, with the same edges in the same order on any number of ranks.
    auto = Algorithm::Auto;
    /// Borůvka's algorithm: O(m log n) work, in O(log² n) rounds.
    boruvka = Algorithm::Boruvka;
}
