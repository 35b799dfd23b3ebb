//! The independent set that comes first in the order of ids.

use super::IndependentSet;
use crate::internal::{around, check_graph, memory};
use crate::{Graph, Result};

/// Takes each vertex in turn unless a neighbour has been taken, in O(n + m).
pub fn greedy(graph: &impl Graph) -> Result<IndependentSet> {
    check_graph(graph)?;
    crate::two_way!(graph => {
        let mut standing = memory::filled(graph.vertex_count() as usize, true);
        let mut ticker = graph.inside().pace.ticker(standing.len());
        for vertex in 0..graph.vertex_count() {
            ticker.tick()?;
            if standing[vertex as usize] {
                around(graph, vertex).for_each(|(other, _)| standing[other as usize] = false);
                standing[vertex as usize] = true;
            }
        }
        Ok(IndependentSet::new(standing))
    })
}
