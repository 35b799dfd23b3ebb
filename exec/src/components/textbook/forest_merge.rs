//! Components by merging forests: a forest of fewer than n edges stands for a whole block of edges.

use alloc::vec::Vec;

use edgework_core::internal::{Adjacency, as_csr};

use crate::components::Components;
use crate::primitives::{Team, entries_at};
use crate::union_find::UnionFind;
use crate::{Edge, Executor, Graph, NO_VERTEX, Result};

/// Finds a spanning forest for each task's block of edges, and merges them in pairs over log p
/// stages: about O(m + np) work and O(np) space.
pub fn forest_merge(
    graph: &(impl Graph + Sync),
    executor: &dyn Executor,
) -> Result<Components<'static>> {
    merge_blocks(as_csr(graph)?.forward().unweighted(), Team::on(graph, executor))
}

struct Forest {
    trees: UnionFind<'static>,
    edges: Vec<Edge>,
}

impl Forest {
    fn absorb(&mut self, edges: impl Iterator<Item = Edge>) {
        self.edges.extend(edges.filter(|edge| self.trees.unite(edge.source, edge.target)));
    }
}

fn merge_blocks(rows: Adjacency<'_>, team: Team<'_>) -> Result<Components<'static>> {
    let mut forests = team.map(team.shares(rows.targets.len()), |block| {
        let mut forest = Forest { trees: UnionFind::new(rows.vertex_count()), edges: Vec::new() };
        forest.absorb(entries_at(rows, block));
        forest
    });
    loop {
        team.pace.report(team.width() - forests.len(), team.width())?;
        if forests.len() == 1 {
            break;
        }
        let absorbed = forests.split_off(forests.len().div_ceil(2));
        team.each_with(forests.iter_mut().zip(absorbed), |_, (kept, other)| {
            kept.absorb(other.edges.into_iter());
        });
    }
    let mut labels = alloc::vec![NO_VERTEX; rows.vertex_count() as usize];
    edgework_core::internal::label_by_lowest(&mut forests[0].trees, &mut labels);
    Ok(Components::new(labels))
}
