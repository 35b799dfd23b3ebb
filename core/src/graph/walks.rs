//! Ways through the edges of any [`Graph`].

use crate::{Direction, Edge, Graph, Vertex};

/// Every edge as the graph lists it: an undirected one twice.
pub fn entries<G: Graph + ?Sized>(graph: &G) -> impl Iterator<Item = Edge<G::Weight>> {
    (0..graph.vertex_count()).flat_map(move |source| {
        graph.outgoing(source).map(move |(target, weight)| Edge { source, target, weight })
    })
}

/// The lightest edge from `source` to `target`.
pub fn lightest_edge<G: Graph + ?Sized>(
    graph: &G,
    source: Vertex,
    target: Vertex,
) -> Option<Edge<G::Weight>> {
    let mut lightest: Option<G::Weight> = None;
    for (end, weight) in graph.outgoing(source) {
        if end == target && (lightest.is_none() || Some(weight) < lightest) {
            lightest = Some(weight);
        }
    }
    Some(Edge { source, target, weight: lightest? })
}

/// Whether [`backward`] and [`around`] see every edge.
pub fn can_go_backward<G: Graph + ?Sized>(graph: &G) -> bool {
    graph.direction() == Direction::Undirected
        || graph.vertex_count() == 0
        || graph.incoming(0).is_some()
}

/// The edges that enter `vertex`.
#[inline]
pub fn backward<G: Graph + ?Sized>(
    graph: &G,
    vertex: Vertex,
) -> impl Iterator<Item = (Vertex, G::Weight)> {
    let same = (graph.direction() == Direction::Undirected).then(|| graph.outgoing(vertex));
    same.into_iter().flatten().chain(unlisted(graph, vertex))
}

/// The edges at `vertex`, with direction ignored.
#[inline]
pub fn around<G: Graph + ?Sized>(
    graph: &G,
    vertex: Vertex,
) -> impl Iterator<Item = (Vertex, G::Weight)> {
    graph.outgoing(vertex).chain(unlisted(graph, vertex))
}

/// The edges at `vertex` that `outgoing` does not list.
#[inline]
fn unlisted<G: Graph + ?Sized>(
    graph: &G,
    vertex: Vertex,
) -> impl Iterator<Item = (Vertex, G::Weight)> {
    let directed = graph.direction() == Direction::Directed;
    directed.then(|| graph.incoming(vertex)).flatten().into_iter().flatten()
}
