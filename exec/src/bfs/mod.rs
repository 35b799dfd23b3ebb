//! Breadth-first search: the fewest edges from the sources to each vertex.
//!
//! ```
//! use edgework_exec::{Csr, Direction, bfs, executor::Serial};
//!
//! let graph = Csr::from_edges(4, Direction::Directed, [(0, 1), (1, 2), (0, 2)])?;
//! let levels = bfs::auto(&graph, 0, &Serial)?;
//! assert_eq!((levels.depth(2), levels.depth(3)), (Some(1), None));
//! # Ok::<(), edgework_exec::Error>(())
//! ```

mod bottom_up;
pub(crate) mod direction;
mod levels;
mod top_down;

use alloc::vec::Vec;

pub use direction::direction;
pub use edgework_core::bfs::*;
pub use levels::levels;

use crate::catalog::{catalog, is_for_one_thread};
use crate::primitives::{Atom, Team};
use crate::{Csr, Executor, Graph, Result, Search};

catalog! {
    /// Runs this algorithm, and names the one that ran.
    pub fn run<G: Graph>(graph: &G, search: Search<'_, u32>) -> Levels<'static>;
    calls (graph, search) or (graph, search, executor) with executor;
    auto pick;
    Queue "queue" "One first-in, first-out queue" S(queue);
    Levels "levels" "Level by level; a vertex is claimed atomically" P(levels);
    Direction "direction" "Top-down on thin levels, bottom-up over a bitmap on fat ones" P(direction);
}

/// The fastest search for the graph at hand, in O(n + m), with the same answer on any executor.
pub fn auto<'s>(
    graph: &impl Graph,
    search: impl Into<Search<'s, u32>>,
    executor: &dyn Executor,
) -> Result<Levels<'static>> {
    Ok(pick(graph, search.into(), executor)?.0)
}

fn pick(
    graph: &impl Graph,
    search: Search<'_, u32>,
    executor: &dyn Executor,
) -> Result<(Levels<'static>, Algorithm)> {
    if is_for_one_thread(graph) {
        Ok((queue(graph, search)?, Algorithm::Queue))
    } else {
        Ok((direction(graph, search, executor)?, Algorithm::Direction))
    }
}

/// Whether the level after `depth` is still wanted.
fn goes_past(search: &Search<'_, u32>, depth: u32, depths: &[Atom<u32>]) -> bool {
    search.bound().is_none_or(|limit| depth < limit)
        && search.goal().is_none_or(|goal| depths[goal as usize].get() == UNREACHED)
}

/// Parents come from the depths, not from the race that set them, so they are the same every time.
fn with_parents(
    csr: &Csr<'_>,
    search: &Search<'_, u32>,
    depths: Vec<u32>,
    team: Team<'_>,
) -> Levels<'static> {
    let depth = |vertex| depths[vertex as usize];
    let parents = search.wants_parents().then(|| {
        let needs = |vertex| depth(vertex) != 0 && depth(vertex) != UNREACHED;
        team.first_parents(csr, needs, |edge| depth(edge.source) == depth(edge.target) - 1).into()
    });
    Levels::new(depths, parents)
}
