//! Designs that exist to be studied. For speed, use the kernels of the parent module.

mod bellman_ford;
mod crauser;
mod queues;
pub(crate) mod scan;
mod speculative;

pub use bellman_ford::{bellman_ford_atomic, bellman_ford_buffered, bellman_ford_locks};
pub use crauser::crauser;
pub use edgework_core::sssp::textbook::{dijkstra_lazy, dijkstra_set};
pub use queues::queues;
pub use scan::dijkstra_scan;
pub use speculative::speculative;

/// The sequential forms of algorithms that also have a parallel one.
pub mod sequential {
    pub use edgework_core::sssp::textbook::dijkstra_scan;
}
