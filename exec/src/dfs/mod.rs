//! Depth-first search, and its parallel relatives.
//!
//! Only [`ordered`], which is what [`auto`] runs, gives a true depth-first order. The parallel forms
//! give a spanning forest or a mere visit order, as [`Traversal::shape`] says, and one that differs
//! from run to run. With `None` for its sources a search visits every vertex.
//!
//! ```
//! use edgework_exec::{Csr, Direction, dfs, executor::Serial};
//!
//! let graph = Csr::from_edges(4, Direction::Undirected, [(0, 1), (0, 2), (1, 3)])?;
//! assert_eq!(dfs::auto(&graph, None, &Serial)?.order(), [0, 1, 3, 2]);
//! assert_eq!(dfs::clustered(&graph, &Serial)?.roots().count(), 1);
//! # Ok::<(), edgework_exec::Error>(())
//! ```

mod clustered;
#[cfg(feature = "std")]
mod stealing;
#[cfg(feature = "std")]
pub mod textbook;

pub use clustered::clustered;
pub use edgework_core::dfs::*;
#[cfg(feature = "std")]
pub use stealing::stealing;

use crate::catalog::catalog;
use crate::{Error, Executor, Graph, Result, Vertex};

catalog! {
    /// Runs this algorithm, and names the one that ran.
    pub fn run<G: Graph>(graph: &G, sources: Option<&[Vertex]>) -> Traversal<'static>;
    calls (graph, sources) or (graph, sources, executor) with executor;
    auto pick;
    Ordered "ordered" "True depth-first order, lowest neighbour first" S(ordered);
    Clustered "clustered" "Tasks grow pieces from their shares, which are then joined; ignores direction" P(clustered_unless_sources);
    #[cfg(feature = "std")]
    Stealing "stealing" "Private stacks, split when another task runs dry" P(stealing);
    #[cfg(feature = "std")]
    SharedStack "shared-stack" "One locked stack, seeded with every vertex; gives only a visit order" P(textbook::shared_stack);
    #[cfg(feature = "std")]
    SharedStackTrees "shared-stack-trees" "One locked stack, seeded with one root at a time" P(textbook::shared_stack_trees);
}

/// A true depth-first search, in O(n + m). That order is sequential by nature, so this is [`ordered`].
pub fn auto(
    graph: &(impl Graph + Sync),
    sources: Option<&[Vertex]>,
    executor: &dyn Executor,
) -> Result<Traversal<'static>> {
    Ok(pick(graph, sources, executor)?.0)
}

fn pick(
    graph: &(impl Graph + Sync),
    sources: Option<&[Vertex]>,
    _: &dyn Executor,
) -> Result<(Traversal<'static>, Algorithm)> {
    Ok((ordered(graph, sources)?, Algorithm::Ordered))
}

fn clustered_unless_sources(
    graph: &(impl Graph + Sync),
    sources: Option<&[Vertex]>,
    executor: &dyn Executor,
) -> Result<Traversal<'static>> {
    sources.map_or_else(|| clustered(graph, executor), |_| Err(Error::TakesNoSources))
}
