//! Designs that exist to be studied. For speed, use the kernels of the parent module.

mod block;
pub(super) mod grid;
pub(super) mod lazy;
pub(super) mod pipelined;
pub(super) mod rows;
pub(super) mod source_parallel;

use super::{Algorithm, MatrixPart};

crate::mpi::table::functions! {
    () -> MatrixPart<W::Distance>;
    /// Floyd with a band of rows on each rank, for any weights. Each pivot's row is broadcast:
    /// O(n³) work, in n rounds.
    floyd_rows = Algorithm::FloydRows;
    /// Floyd with a block of a grid on each rank, for any weights. Each pivot's row is broadcast
    /// down the stripes, and its column along the bands: O(n³) work, in 2n rounds.
    floyd_grid = Algorithm::FloydGrid;
    /// Floyd on a grid, for any weights. A pivot's segments travel while the pivot before it runs:
    /// O(n³) work, in n rounds.
    floyd_pipelined = Algorithm::FloydPipelined;
    /// Sources shared out, each searched with a lazy binary heap on a copy of the graph:
    /// O(m log n) work for each.
    dijkstra_lazy = Algorithm::DijkstraLazy;
    /// Groups of ranks, each running the parallel scan on its share of the sources:
    /// O(n² + m) work for each.
    source_parallel = Algorithm::SourceParallel;
}
