//! What the other Edgework crates share with this one. No promise of compatibility covers it.
//!
//! Nothing in this crate imports from here. Its modules depend one way: the problems on `graph`,
//! that on `monitor` and `util`, and those on `weight` and `error`.

#[cfg(feature = "alloc")]
pub use crate::graph::build;
pub use crate::graph::{
    access, any, checks, masked, neighbourhoods, reader, rows, stats, views, walks,
};
pub use crate::monitor::reporter;
pub use crate::util::*;
pub use crate::weight::{arithmetic, sums};

pub mod verdict {
    pub use crate::verdict::*;
}

#[cfg(feature = "alloc")]
pub mod apsp {
    pub use crate::apsp::erased::{LengthGraph, Report, RowSource};
    pub use crate::apsp::floyd::{Pivot, floyd_job, load_row, relax_row};
    pub use crate::apsp::output::{
        Job, Negatives, Outlet, Receiver, solve, solve_into, solve_matrix,
    };
    pub use crate::apsp::reduced::{Reduced, potentials, reduced_copy};
    pub use crate::apsp::tiled::bound::{Longest, lane_bytes};
    pub use crate::apsp::tiled::kernel::{Kernel, SIDE, Tile, Tiled};
    pub use crate::apsp::tiled::lane::Lane;
    pub use crate::apsp::tiled::{
        TileMemory, floyd_tiled_job, floyd_tiled_within, has_paths, largest_finite, transpose,
        widen_row,
    };
}

#[cfg(feature = "alloc")]
pub mod closure {
    pub use crate::closure::condensed::condensed_on;
    pub use crate::closure::warshall::warshall_on;
}

#[cfg(feature = "alloc")]
pub mod color {
    pub use crate::color::greedy::{LOW_DEGREE, degree_class, degree_classes};
    pub use crate::color::palette::{Palette, UNCOLORED};
}

pub mod components {
    pub use crate::components::union_find::label_by_lowest;
}

#[cfg(feature = "alloc")]
pub mod hierarchy {
    pub use crate::hierarchy::format::{HEADER_LEN, Header, MARK};
    pub use crate::hierarchy::index::{DOWN, UP};
    pub use crate::hierarchy::lengths::{Sums, TOO_FAR, to_length};
    pub use crate::hierarchy::table::fill_table;
    pub use crate::hierarchy::write::{Arc, Contracted, store, tabled_count};
}

#[cfg(feature = "alloc")]
pub mod mst {
    pub use crate::mst::order::{EdgeRank, each_incident, rank};
    pub use crate::mst::packed::{Packed, ends, pack, unpack_forest};
    pub use crate::mst::prim_scan::{PrimBlock, grow_by_scans};
}

#[cfg(feature = "alloc")]
pub mod scc {
    pub use crate::scc::tarjan::label_strong_components;
}

#[cfg(feature = "alloc")]
pub mod sssp {
    pub use crate::sssp::bellman_ford::extend_walk;
    pub use crate::sssp::conclude::{conclude, mark_unbounded};
    pub use crate::sssp::dijkstra::{HeapMemory, Labels, Queue, settle};
    pub use crate::sssp::queues::{AnyQueue, LazyHeap, OrderedSet, Scan};
}

#[cfg(feature = "alloc")]
pub mod parents {
    pub use crate::search::parents::roots;
}

#[cfg(feature = "alloc")]
pub mod table {
    pub use crate::sssp::to_targets::reach_in;
    pub use crate::table::answer::tolerance;
    pub use crate::table::cells::Cells;
}
