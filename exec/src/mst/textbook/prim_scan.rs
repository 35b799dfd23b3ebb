//! Prim's algorithm without a heap, in blocks of vertices.

use alloc::vec::Vec;

use edgework_core::internal::{PrimBlock, check_graph, grow_by_scans};
use edgework_core::two_way;

use crate::mst::Forest;
use crate::primitives::Team;
use crate::{Executor, Graph, Result};

/// Prim's algorithm with one phase a vertex, in which each task updates its block and scans it for
/// the least key: O(n² + mp) work.
pub fn prim_scan<G: Graph + Sync>(
    graph: &G,
    executor: &dyn Executor,
) -> Result<Forest<'static, G::Weight>> {
    check_graph(graph)?;
    let (team, count) = (Team::on(graph, executor), graph.vertex_count() as usize);
    let mut blocks: Vec<_> = team.shares(count).map(PrimBlock::new).collect();
    two_way!(graph => grow_by_scans(graph, &mut blocks, |blocks, joining| {
        team.each_with(blocks, |_, block| block.join(graph, joining));
    }))
}
