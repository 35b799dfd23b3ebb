//! Shortest paths from one or more sources.
//!
//! [`auto`] and [`bellman_ford_frontier`] take negative weights, which mean what they do in
//! [`edgework_core::sssp`]. With negative floats, a cycle of k edges is never reported unless it
//! sums below −k·ε·w, and is always found if it sums below −k·n²·ε·3(W + D), in the terms used there.

mod answer;
mod cycles;
mod delta;
mod frontier;
pub mod textbook;

use alloc::vec::Vec;

pub(super) use frontier::potentials;

use super::part::Part;
use super::table::{functions, table};
use super::{DistributedGraph, Paths};
use crate::{Executor, Result, Search, Vertex, Weight};

table! {
    fn kernel<W>(part: Part<'_, W>, search: &Search<'_, W::Distance>) -> Paths<W::Distance>;
    calls (part, search);
    auto if part.negative_edge.is_some() { Algorithm::BellmanFordFrontier } else { Algorithm::Delta };
    Delta "delta" "Delta-stepping, which chooses and adapts its own bucket width" delta::solve;
    BellmanFordFrontier "bellman-ford-frontier" "Relaxes only from vertices that changed; takes negative weights" frontier::solve;
    DijkstraScan "dijkstra-scan" "No queue: each rank scans its block for the nearest vertex" textbook::scan::solve;
    Queues "queues" "Each rank has its own queue, and sends relaxations to owners" textbook::queues::solve;
}

impl Algorithm {
    /// Runs this algorithm, and names the one that ran.
    pub fn run<W: Weight>(
        self,
        graph: &DistributedGraph<'_, W>,
        search: Search<'_, W::Distance>,
        executor: &dyn Executor,
    ) -> Result<(Paths<W::Distance>, Algorithm)> {
        search.check(graph.vertex_count())?;
        graph.solve(executor, |part| self.kernel(part, &search))
    }
}

functions! {
    (search: W::Distance) -> Paths<W::Distance>;
    /// The fastest search, for any weights, with the same answer on any number of ranks.
    auto = Algorithm::Auto;
    /// Delta-stepping: about O(n + m) work, and two rounds for each visit to a bucket.
    delta = Algorithm::Delta;
    /// Frontier Bellman-Ford, for any weights: O(nm) work at worst, and a step for each edge of
    /// the longest of the shortest paths.
    bellman_ford_frontier = Algorithm::BellmanFordFrontier;
}

/// The vertices of a negative cycle anywhere in the graph, in order, on every rank.
pub fn negative_cycle<W: Weight>(
    graph: &DistributedGraph<'_, W>,
    executor: &dyn Executor,
) -> Result<Option<Vec<Vertex>>> {
    graph.solve(executor, |part| Ok(potentials(part)?.err()))
}
