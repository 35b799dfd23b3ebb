//! Designs that exist to be studied. For speed, use the kernels of the parent module.

pub(super) mod prim_scan;

use super::{Algorithm, Forest};

crate::mpi::table::functions! {
    () -> Forest<W>;
    /// Prim's algorithm without a heap: O(n² + m) work, and a reduction for each vertex.
    prim_scan = Algorithm::PrimScan;
}
