//! Designs that exist to be studied. For speed, use the kernels of the parent module.

pub(super) mod queues;
pub(in crate::mpi) mod scan;

use super::Algorithm;
use crate::mpi::sssp::ShortestPaths;

crate::mpi::table::functions! {
    (search: W::Distance) -> ShortestPaths<W::Distance>;
    /// Dijkstra's algorithm without a queue: O(n² + m) work, and a reduction for each vertex.
    dijkstra_scan = Algorithm::DijkstraScan;
    /// A queue on each rank, which runs ahead of the others and may have to scan a vertex again:
    /// O(m log n) work, and those repeats.
    queues = Algorithm::Queues;
}
