//! Designs that exist to be studied. For speed, use the kernels of the parent module.

mod answer;
mod bellman_ford;
mod crauser;
mod offers;
mod queues;
pub(crate) mod scan;
mod speculative;

pub use bellman_ford::{bellman_ford_atomic, bellman_ford_buffered, bellman_ford_locks};
pub use crauser::crauser;
pub use edgework_core::sssp::textbook::{dijkstra_lazy, dijkstra_set};
pub use queues::queues;
pub use scan::dijkstra_scan;
pub use speculative::speculative;

use edgework_core::internal::access::as_csr;

use super::ShortestPaths;
use crate::primitives::Scheduler;
use crate::{Csr, DistanceOf, Executor, Graph, Result, Search, Weight};

type Design<W, D = <W as Weight>::Distance> =
    fn(&Csr<'_, W>, &Search<'_, D>, Scheduler<'_>) -> Result<ShortestPaths<'static, D>>;

/// Checks the search, and runs a design that needs the graph as a CSR.
#[inline(never)]
fn on_csr<G: Graph>(
    graph: &G,
    search: &Search<'_, DistanceOf<G>>,
    executor: &dyn Executor,
    design: Design<G::Weight>,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    search.check(graph.vertex_count())?;
    design(&as_csr(graph)?, search, Scheduler::on(graph, executor))
}

/// The sequential forms of algorithms that also have a parallel one.
pub mod sequential {
    pub use edgework_core::sssp::textbook::dijkstra_scan;
}
