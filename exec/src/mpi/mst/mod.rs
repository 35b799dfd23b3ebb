//! Minimum spanning forests. Direction is ignored, and the edges are those of [`crate::mst`].

mod boruvka;
mod choice;
mod filter;
mod replicated;
pub mod textbook;

use alloc::vec::Vec;

use super::part::Part;
use super::ranks::WireEdge;
use super::table::{functions, table};
use super::{DistributedGraph, Ranks};
use crate::{Edge, Executor, Result, Weight};

/// One rank's share of a [`Forest`](crate::mst::Forest).
#[derive(Clone, Debug, PartialEq)]
pub struct Forest<W>(Vec<Edge<W>>);

impl<W: Weight> Forest<W> {
    /// This rank's edges. All ranks' together, in order of rank, are the forest.
    pub fn edges(&self) -> &[Edge<W>] {
        &self.0
    }

    /// Hands `receive` on rank 0 each edge of the forest, in order.
    ///
    /// # Errors
    /// [`Cancelled`](crate::Error::Cancelled) if `receive` returns `false`.
    pub fn stream(&self, ranks: &Ranks, mut receive: impl FnMut(Edge<W>) -> bool) -> Result<()> {
        ranks.stream(self.0.iter().copied().map(WireEdge::from), |edge| receive(edge.edge()))
    }
}

table! {
    fn kernel<W>(part: Part<'_, W>) -> Vec<Edge<W>>;
    calls (part);
    auto if filter::pays(part) { Algorithm::Filter } else { Algorithm::Boruvka }.kernel(part);
    Boruvka "boruvka" "Every tree takes its lightest edge, which halves the trees" boruvka::solve;
    PrimScan "prim-scan" "No heap: each rank scans its block for the least key" textbook::prim_scan::solve;
    Filter "filter" "Borůvka on the lightest edges, then on the rows outside the giant tree" filter::solve;
}

impl Algorithm {
    /// Runs this algorithm, and names the one that ran.
    ///
    /// # Errors
    /// [`Cancelled`](crate::Error::Cancelled) if a monitor says to stop.
    pub fn run<W: Weight>(
        self,
        graph: &DistributedGraph<'_, W>,
        executor: &dyn Executor,
    ) -> Result<(Forest<W>, Algorithm)> {
        let (own, ran) = graph.solve(executor, |part| self.kernel(part))?;
        Ok((Forest(own), ran))
    }
}

functions! {
    () -> Forest<W>;
    /// The fastest method, with the same edges in the same order on any number of ranks:
    /// O(m log n) work.
    auto = Algorithm::Auto;
    /// Borůvka's algorithm: O(m log n) work, in O(log² n) rounds.
    boruvka = Algorithm::Boruvka;
}
