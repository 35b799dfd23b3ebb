//! From the labels of a parallel search over non-negative weights to its answer.
//!
//! Parents are found from the final distances, not from the races that set them, so they are the
//! same on every run.

use alloc::vec::Vec;

use edgework_core::internal::{DistanceOps, as_csr, check_stored_signs, extend};

use super::ShortestPaths;
use crate::primitives::Team;
use crate::{Csr, Distance, Edge, Error, Graph, NO_VERTEX, Result, Search, Vertex, Weight};

/// The graph as a CSR, once the search and the signs of the weights have been checked.
pub(super) fn checked_csr<'g, G: Graph, D: Distance>(
    graph: &'g G,
    search: &Search<'_, D>,
) -> Result<Csr<'g, G::Weight>> {
    search.check(graph.vertex_count())?;
    let csr = as_csr(graph)?;
    check_stored_signs(&csr)?;
    Ok(csr)
}

/// The sources that are within the limit, which is all or none.
pub(super) fn sources_within<'s, D: Distance>(search: &'s Search<'_, D>) -> &'s [Vertex] {
    if search.bound().is_none_or(|limit| limit >= D::ZERO) { search.sources() } else { &[] }
}

/// Makes an answer of labels that are final up to that of the target, if there is one.
pub(super) fn answer<W: Weight>(
    csr: &Csr<'_, W>,
    search: &Search<'_, W::Distance>,
    label: impl Fn(usize) -> W::Distance + Sync,
    may_be_clamped: bool,
    team: Team<'_>,
) -> Result<ShortestPaths<'static, W::Distance>> {
    let count = csr.vertex_count() as usize;
    let horizon = search.goal().map_or(Distance::UNREACHED, |goal| label(goal as usize));
    let within = |distance| if distance <= horizon { distance } else { Distance::UNREACHED };
    let distances = team.tabulate(count, |vertex| within(label(vertex)));
    if may_be_clamped && let Some(vertex) = team.find(count, |v| distances[v].is_clamped()) {
        return Err(Error::Overflow { vertex: vertex as Vertex });
    }
    let parents =
        search.wants_parents().then(|| parents(csr, search.sources(), &distances, team).into());
    Ok(ShortestPaths::new(distances, parents))
}

fn parents<W: Weight>(
    csr: &Csr<'_, W>,
    sources: &[Vertex],
    distances: &[W::Distance],
    team: Team<'_>,
) -> Vec<Vertex> {
    let distance = |vertex: Vertex| distances[vertex as usize];
    let is_tight =
        |edge: Edge<W>| extend(distance(edge.source), edge.weight) == distance(edge.target);
    // Edges that strictly lengthen a path can form no loop.
    let climbs = |edge: Edge<W>| distance(edge.source) < distance(edge.target) && is_tight(edge);
    let mut parents = team.first_parents(csr, |vertex| distance(vertex).is_finite(), climbs);

    // The rest are behind level edges: of weight zero, or lost in rounding. A search places them.
    sources.iter().for_each(|&source| parents[source as usize] = source);
    let is_orphan =
        |parents: &[Vertex], v: Vertex| parents[v as usize] == NO_VERTEX && distance(v).is_finite();
    if team.find(parents.len(), |vertex| is_orphan(&parents, vertex as Vertex)).is_some() {
        let level_edges = |from: Vertex| {
            let edges = csr.forward().entries(from..from + 1);
            edges.filter(move |&edge| distance(from) == distance(edge.target) && is_tight(edge))
        };
        let adopts = |&vertex: &Vertex| {
            parents[vertex as usize] != NO_VERTEX
                && distance(vertex).is_finite()
                && level_edges(vertex).any(|edge| is_orphan(&parents, edge.target))
        };
        let pieces = team.row_pieces(csr.forward());
        let mut stack = team.map(pieces, |piece| piece.filter(adopts).collect::<Vec<_>>()).concat();
        while let Some(vertex) = stack.pop() {
            for Edge { target, .. } in level_edges(vertex) {
                if is_orphan(&parents, target) {
                    parents[target as usize] = vertex;
                    stack.push(target);
                }
            }
        }
    }
    sources.iter().for_each(|&source| parents[source as usize] = NO_VERTEX);
    parents
}
