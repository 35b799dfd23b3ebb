//! Designs that exist to be studied. For speed, use the kernels of the parent module.

pub(super) mod prim_scan;

use super::Algorithm;
use crate::Edge;
use crate::mpi::Portion;

crate::mpi::table::functions! {
    () -> Portion<Edge<W>>;
    /// Prim's algorithm without a heap: O(n² + m) work, and a reduction for each vertex.
    prim_scan = Algorithm::PrimScan;
}
