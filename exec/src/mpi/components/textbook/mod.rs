//! Designs that exist to be studied. For speed, use the kernels of the parent module.

pub(super) mod forest_merge;

use super::{Algorithm, Components};

crate::mpi::table::functions! {
    () -> Components;
    /// A spanning forest on each rank, merged in pairs: O(m + np) work, and O(n) space on each rank.
    forest_merge = Algorithm::ForestMerge;
}
