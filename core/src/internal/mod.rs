//! What the other Edgework crates share with this one. No promise of compatibility covers it.

mod arithmetic;
#[cfg(all(feature = "alloc", target_has_atomic = "32"))]
mod atom;
mod bits;
mod buffer;
mod hash;
mod heap;
#[cfg(feature = "alloc")]
pub mod memory;
mod pace;
mod prefetch;
mod select;
mod spread;
mod sums;
pub mod sync;
#[cfg(feature = "alloc")]
mod vectors;
mod verdict;

pub use arithmetic::{DistanceOps, WeightOps, extend};
#[cfg(all(feature = "alloc", target_has_atomic = "32"))]
pub use atom::{Atom, Cell, Word};
pub use bits::{has_bit, ones, or_bits, set_bit, set_bits};
pub use buffer::Buffer;
pub use hash::{mix, priority};
pub(crate) use heap::IndexedHeap;
pub use pace::{Pace, Ticker};
pub use prefetch::{prefetch, prefetch_each, prefetch_far, stays_cached};
#[cfg(feature = "alloc")]
pub use select::list_by_masks;
pub use select::{BLOCK, blocks, mask_of, select, select_in, select_span};
pub use spread::{Inline, Spread};
pub use sums::{is_negative_cycle, total};
#[cfg(feature = "alloc")]
pub use vectors::vectorised;
pub use verdict::*;

pub use crate::apsp::floyd::{load_row, relax_row};
pub use crate::apsp::reduced::Reduced;
pub use crate::components::union_find::label_by_lowest;
pub use crate::graph::access::*;
pub use crate::graph::checks::*;
pub use crate::graph::neighbourhoods::Neighbourhoods;
pub use crate::graph::rows::{Adjacency, GROUP, Rows};
pub use crate::graph::survey::{Survey, WeightRange};
pub use crate::graph::walks::*;
pub use crate::mst::order::{EdgeRank, candidates, incident, rank};
pub use crate::sssp::conclude::mark_unbounded;
pub use crate::sssp::dijkstra::{Labels, Queue, settle};
#[cfg(feature = "alloc")]
pub use crate::{
    apsp::floyd::floyd_job,
    apsp::output::{Job, Negatives, Outlet, Receiver, solve, solve_into, solve_matrix},
    apsp::reduced::potentials,
    apsp::tiled::bound::{Longest, lane_bytes},
    apsp::tiled::kernel::SIDE,
    apsp::tiled::{floyd_tiled_job, floyd_tiled_within, lane::Lane},
    closure::{condensed::condensed_on, warshall::warshall_on},
    color::greedy::{LOW_DEGREE, degree_class, degree_classes},
    color::palette::{Palette, UNCOLORED},
    mst::prim_scan::{PrimBlock, grow_by_scans},
    scc::tarjan::label_strong_components,
    sssp::conclude::conclude,
    sssp::dijkstra::HeapMemory,
    sssp::queues::{LazyHeap, OrderedSet, Scan},
};
