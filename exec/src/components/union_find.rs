//! Every edge through the lock-free union-find.

use edgework_core::internal::sync::atomic::AtomicU32;
use edgework_core::internal::{Adjacency, as_csr};

use super::Components;
use crate::primitives::Team;
use crate::union_find::LockFreeUnionFind;
use crate::{Direction, Executor, Graph, NO_VERTEX, Result, Vertex};

/// Labels components by uniting the ends of every edge at once, in nearly O(n + m) work.
pub fn union_find(
    graph: &(impl Graph + Sync),
    executor: &dyn Executor,
) -> Result<Components<'static>> {
    let csr = as_csr(graph)?;
    unite_all(csr.forward().unweighted(), csr.direction(), Team::on(graph, executor))
}

fn unite_all(
    rows: Adjacency<'_>,
    direction: Direction,
    team: Team<'_>,
) -> Result<Components<'static>> {
    let count = rows.vertex_count();
    let cells = team.tabulate(count as usize, |_| AtomicU32::new(0));
    let sets = LockFreeUnionFind::new(&cells);
    team.try_for_each(team.row_pieces(rows), |piece| {
        team.pace.report(piece.start as usize, count as usize)?;
        let once =
            rows.entries(piece).filter(|e| direction == Direction::Directed || e.target < e.source);
        once.for_each(|edge| _ = sets.unite(edge.source, edge.target));
        Ok(())
    })?;
    let lowest = team.atoms(count, NO_VERTEX);
    team.for_each(team.vertex_pieces(count), |piece| {
        piece.for_each(|vertex| _ = lowest[sets.find(vertex) as usize].lower(vertex));
    });
    let label = |vertex| lowest[sets.find(vertex as Vertex) as usize].get();
    Ok(Components::new(team.tabulate(count as usize, label)))
}
