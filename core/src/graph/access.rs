//! How kernels reach into a [`Graph`]: checks of what it says, and views of it.

use crate::internal::{Pace, WeightRange};
use crate::{Csr, Direction, Edge, Error, Graph, Result, Vertex, Watched, Weight};

/// What a graph of our own can tell a kernel beyond its edges.
#[derive(Clone, Copy)]
pub struct Inside<'a, W> {
    /// The graph itself, if it is stored so.
    pub csr: Option<&'a Csr<'a, W>>,
    /// Every edge has been checked, and `range` covers them all.
    pub checked: bool,
    /// `None` if the graph is unchecked or has no edges.
    pub range: Option<WeightRange<W>>,
    /// Where to report progress.
    pub pace: Pace<'a>,
}

impl<W> Default for Inside<'_, W> {
    fn default() -> Self {
        Inside { csr: None, checked: false, range: None, pace: Pace(None) }
    }
}

/// Refuses an id that is no vertex.
#[inline]
pub fn check_vertex(vertex_count: u32, vertex: Vertex) -> Result<()> {
    if vertex < vertex_count {
        Ok(())
    } else {
        Err(Error::VertexOutOfRange { vertex, vertex_count })
    }
}

/// Refuses an edge that leaves the graph or has no finite weight.
#[inline(always)]
pub fn check_edge<W: Weight>(count: u32, source: Vertex, target: Vertex, weight: W) -> Result<()> {
    if source >= count || target >= count {
        Err(Error::EdgeOutOfRange { source, target })
    } else if !weight.is_valid() {
        Err(Error::NonFiniteWeight { source, target })
    } else {
        Ok(())
    }
}

/// Refuses a negative weight.
#[inline(always)]
pub fn check_sign<W: Weight>(source: Vertex, target: Vertex, weight: W) -> Result<()> {
    if weight.is_below_zero() { Err(Error::NegativeWeight { source, target }) } else { Ok(()) }
}

/// Refuses at once a stored graph that has a negative weight.
pub fn check_stored_signs<G: Graph + ?Sized>(graph: &G) -> Result<()> {
    let lightest = graph.inside().range.map(|range| range.lightest);
    lightest.map_or(Ok(()), |edge| check_sign(edge.source, edge.target, edge.weight))
}

/// Checks every edge, unless the graph did so when it was made, and gives the range of weights.
pub fn check_graph<G: Graph + ?Sized>(graph: &G) -> Result<Option<WeightRange<G::Weight>>> {
    let Inside { checked, mut range, .. } = graph.inside();
    if !checked {
        let vertex_count = graph.vertex_count();
        for edge @ Edge { source, target, weight } in entries(graph) {
            check_edge(vertex_count, source, target, weight)?;
            WeightRange::include(&mut range, edge);
        }
    }
    Ok(range)
}

/// Checks the graph, and says whether any weight is negative.
pub fn has_negative_weight<G: Graph + ?Sized>(graph: &G) -> Result<bool> {
    use crate::internal::WeightOps;
    Ok(check_graph(graph)?.is_some_and(|range| range.lightest.weight.is_below_zero()))
}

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
    use crate::internal::WeightOps;
    let parallel = graph.outgoing(source).filter(|&(end, _)| end == target);
    let (_, weight) = parallel.min_by_key(|(_, weight)| weight.order_key())?;
    Some(Edge { source, target, weight })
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

/// `graph`, reporting to `pace`: for a copy to keep the monitor of its original.
pub fn paced<'a, G: Graph + ?Sized>(graph: &'a G, pace: Pace<'a>) -> Watched<'a, G> {
    Watched { graph, pace }
}

/// The graph as a CSR: its own if it has one that is `good`, else a sorted copy with a transpose.
#[cfg(feature = "alloc")]
pub fn csr_where<G: Graph + ?Sized>(
    graph: &G,
    good: impl FnOnce(&Csr<'_, G::Weight>) -> bool,
) -> Result<Csr<'_, G::Weight>> {
    match graph.inside().csr {
        Some(csr) if good(csr) => Ok(csr.borrowed()),
        _ => Csr::from_graph(graph),
    }
}

/// The graph as a CSR, copied only if it is not stored so.
#[cfg(feature = "alloc")]
pub fn as_csr<G: Graph + ?Sized>(graph: &G) -> Result<Csr<'_, G::Weight>> {
    csr_where(graph, |_| true)
}

/// The graph as a CSR that can be followed backwards.
#[cfg(feature = "alloc")]
pub fn as_two_way_csr<G: Graph + ?Sized>(graph: &G) -> Result<Csr<'_, G::Weight>> {
    csr_where(graph, |csr| csr.backward().is_some())
}

/// The checked `sources`, or every vertex if there are none.
pub fn roots(count: u32, sources: Option<&[Vertex]>) -> Result<impl Iterator<Item = Vertex>> {
    let named = sources.unwrap_or_default().iter().copied();
    named.clone().try_for_each(|source| check_vertex(count, source))?;
    Ok(named.chain(0..if sources.is_none() { count } else { 0 }))
}

/// Evaluates `$body` on the graph, or on a copy of it if it cannot be followed backwards.
///
/// A macro, because a closure cannot be generic over the two types.
#[doc(hidden)]
#[macro_export]
macro_rules! two_way {
    ($name:ident => $body:expr) => {{
        if $crate::internal::can_go_backward($name) {
            $body
        } else {
            let copy = $crate::Csr::from_graph($name)?;
            let $name = &$crate::internal::paced(&copy, $crate::Graph::inside($name).pace);
            $body
        }
    }};
}
