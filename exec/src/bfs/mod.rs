//! Breadth-first search: the fewest edges from the sources to each vertex.
//!
//! ```
//! use edgework_exec::{Csr, Direction, bfs, executor::Serial};
//!
//! let graph = Csr::from_edges(4, Direction::Directed, [(0, 1), (1, 2), (0, 2)])?;
//! let levels = bfs::auto(&graph, 0, &Serial)?;
//! assert_eq!((levels.distance(2), levels.distance(3)), (Some(1), None));
//! # Ok::<(), edgework_exec::Error>(())
//! ```

mod bottom_up;
pub(crate) mod direction;
mod levels;
mod parents;
mod scatter;
mod top_down;
mod tree;

pub use direction::direction;
pub use edgework_core::bfs::*;
pub use levels::levels;

use crate::catalog::catalog;
use crate::cutoffs::is_for_one_thread;
use crate::primitives::{Answer, Scheduler};
use crate::{Executor, Graph, Result, Search, Workspace};

catalog! {
    /// Runs this algorithm, and names the one that ran.
    pub fn run<'s, G: Graph>(graph: &G, search: impl Into<Search<'s, u32>>) -> Levels<'static>;
    calls (graph, search) or (graph, search, executor) with executor;
    auto pick;
    Queue "queue" "One first-in, first-out queue" S(queue);
    Levels "levels" "Level by level; a vertex is claimed atomically" P(levels);
    Direction "direction" "Top-down on thin levels, bottom-up over a bitmap on fat ones" P(direction);
}

/// The fastest search for the graph at hand, in O(n + m), with the same answer on any executor.
pub fn auto<'s>(
    graph: &(impl Graph + Sync),
    search: impl Into<Search<'s, u32>>,
    executor: &dyn Executor,
) -> Result<Levels<'static>> {
    Ok(pick(graph, search, executor)?.0)
}

/// [`auto`] in the caller's workspace. Once that is warm, it allocates nothing that grows with the
/// graph. It takes O(n) even for a near target, where [`queue_in`] costs what it touches.
pub fn auto_in<'s, 'w>(
    graph: &(impl Graph + Sync),
    search: impl Into<Search<'s, u32>>,
    executor: &dyn Executor,
    workspace: &'w mut Workspace<'_>,
) -> Result<Levels<'w>> {
    if is_for_one_thread(graph) {
        return queue_in(graph, search, workspace);
    }
    let search = search.into();
    let kernel = &|scheduler: Scheduler<'_>| direction::solve(graph, &search, scheduler);
    Scheduler::on(graph, executor).in_workspace(workspace, kernel).map(Levels::borrowed)
}

impl Answer for Levels<'static> {
    fn give_back(self, scheduler: Scheduler<'_>) {
        let (depths, parents) = self.into_parts();
        [depths].into_iter().chain(parents).for_each(|it| scheduler.keep_vec(it.into_vec()));
    }
}

fn pick<'s>(
    graph: &(impl Graph + Sync),
    search: impl Into<Search<'s, u32>>,
    executor: &dyn Executor,
) -> Result<(Levels<'static>, Algorithm)> {
    if is_for_one_thread(graph) {
        Ok((queue(graph, search)?, Algorithm::Queue))
    } else {
        Ok((direction(graph, search, executor)?, Algorithm::Direction))
    }
}
