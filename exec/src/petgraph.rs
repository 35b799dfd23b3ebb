//! A petgraph graph as a [`Graph`], and answers back in its own indices.

use alloc::vec::Vec;
use core::fmt;

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::data::DataMap;
use petgraph::visit::{EdgeRef, GraphProp, IntoEdgesDirected, NodeIndexable};

use crate::components::Components;
use crate::{Direction, Edge, Error, Graph, Result, Vertex, Weight};

/// A view of a petgraph 0.8 `Graph` or `StableGraph`, whose edges a closure weighs. It copies nothing.
///
/// A node's vertex is its `index()`, so that also indexes the slices of an answer. To a kernel, the
/// hole that a removed node leaves in a `StableGraph` is a vertex without edges, which an answer's
/// own counts include. The methods here, which give node and edge indices, leave holes out.
///
/// The tuned parallel kernels copy any graph that is not a [`Csr`](crate::Csr) at each call, and
/// `auto` may stay sequential instead. [`Csr::from_graph`](crate::Csr::from_graph) copies once, and
/// this view translates the answers on that copy too.
///
/// ```
/// use edgework_exec::{Petgraph, executor::Serial, sssp};
///
/// let mut map = petgraph::Graph::<&str, u32>::new();
/// let (home, work) = (map.add_node("home"), map.add_node("work"));
/// let (_bus, train) = (map.add_edge(home, work, 40), map.add_edge(home, work, 25));
///
/// let view = Petgraph::new(&map, |edge| *edge.weight());
/// let paths = sssp::auto(&view, view.vertex(home)?, &Serial)?;
/// let legs = paths.edges_to(&view, view.vertex(work)?).unwrap();
/// assert!(view.edges(&legs).eq([train]));
/// assert!(view.by_node(paths.distances()).eq([(home, 0), (work, 25)]));
/// # Ok::<(), edgework_exec::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Petgraph<G, F> {
    graph: G,
    weigh: F,
    /// Noted once, since a `StableGraph` scans for it.
    vertex_count: u32,
}

impl<G: fmt::Debug, F> fmt::Debug for Petgraph<G, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Petgraph").field("graph", &self.graph).finish_non_exhaustive()
    }
}

impl<G, F, W> Petgraph<G, F>
where
    G: IntoEdgesDirected + NodeIndexable + GraphProp + DataMap,
    F: Fn(G::EdgeRef) -> W,
    W: Weight,
{
    /// Views `&graph`. `weigh` gives an edge the same weight from either end; `|_| ()` means none.
    ///
    /// Panics if the node indices do not fit a [`Vertex`]. petgraph's default ones always fit.
    pub fn new(graph: G, weigh: F) -> Self {
        let vertex_count = graph.node_bound().try_into().expect("node indices fit 32 bits");
        Petgraph { graph, weigh, vertex_count }
    }

    /// The vertex of a node, or [`Error::VertexOutOfRange`] if the graph has no such node.
    pub fn vertex(&self, node: G::NodeId) -> Result<Vertex> {
        let vertex = self.graph.to_index(node).try_into().unwrap_or(Vertex::MAX);
        let missing = Error::VertexOutOfRange { vertex, vertex_count: self.vertex_count };
        self.node(vertex).map(|_| vertex).ok_or(missing)
    }

    /// The node of a vertex. A hole has none, and nor has [`NO_VERTEX`](crate::NO_VERTEX).
    pub fn node(&self, vertex: Vertex) -> Option<G::NodeId> {
        let node = (vertex < self.vertex_count).then(|| self.graph.from_index(vertex as usize));
        node.filter(|&node| self.graph.node_weight(node).is_some())
    }

    /// The nodes of a path, cycle, visit order or set.
    pub fn nodes(
        &self,
        vertices: impl IntoIterator<Item = impl core::borrow::Borrow<Vertex>>,
    ) -> impl Iterator<Item = G::NodeId> {
        vertices.into_iter().filter_map(|vertex| self.node(*vertex.borrow()))
    }

    /// Each node with its entry in a slice of an answer, such as its distance or its colour.
    pub fn by_node<T: Copy>(&self, values: &[T]) -> impl Iterator<Item = (G::NodeId, T)> {
        let entries = (0..self.vertex_count).zip(values);
        entries.filter_map(|(vertex, &value)| Some((self.node(vertex)?, value)))
    }

    /// The nodes of each component, lowest first.
    pub fn groups(&self, components: &Components<'_>) -> Vec<Vec<G::NodeId>> {
        let mut groups = alloc::vec![Vec::new(); components.labels().len()];
        for (node, label) in self.by_node(components.labels()) {
            groups[label as usize].push(node);
        }
        groups.retain(|group| !group.is_empty());
        groups
    }

    /// The index of an edge with these ends and this weight, in time for the lesser end's degree.
    pub fn edge(&self, edge: Edge<W>) -> Option<G::EdgeId> {
        // Both lists hold the edge, so the shorter one ends the search.
        let lists = self.edges_at(edge.source, Outgoing).zip(self.edges_at(edge.target, Incoming));
        let mut candidates = lists.flat_map(|((target, leaving), (source, entering))| {
            [
                (target == edge.target).then_some(leaving),
                (source == edge.source).then_some(entering),
            ]
        });
        candidates.find_map(|found| Some(found.filter(|&e| (self.weigh)(e) == edge.weight)?.id()))
    }

    /// The indices of the edges of a path, cycle or forest. Panics if one is not in this graph.
    pub fn edges(&self, edges: &[Edge<W>]) -> impl Iterator<Item = G::EdgeId> {
        edges.iter().map(|&edge| self.edge(edge).expect("the answer is for this graph"))
    }

    /// The edges on one side of `vertex`, each with its far end.
    fn edges_at(
        &self,
        vertex: Vertex,
        side: petgraph::Direction,
    ) -> impl Iterator<Item = (Vertex, G::EdgeRef)> {
        self.node(vertex).into_iter().flat_map(move |node| {
            self.graph.edges_directed(node, side).map(move |edge| {
                let far_end = if edge.source() == node { edge.target() } else { edge.source() };
                (self.graph.to_index(far_end) as Vertex, edge)
            })
        })
    }
}

impl<G, F, W> Graph for Petgraph<G, F>
where
    G: IntoEdgesDirected + NodeIndexable + GraphProp + DataMap,
    F: Fn(G::EdgeRef) -> W,
    W: Weight,
{
    type Weight = W;

    fn vertex_count(&self) -> u32 {
        self.vertex_count
    }

    fn direction(&self) -> Direction {
        if self.graph.is_directed() { Direction::Directed } else { Direction::Undirected }
    }

    fn outgoing(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, W)> {
        self.edges_at(vertex, Outgoing).map(|(target, edge)| (target, (self.weigh)(edge)))
    }

    fn incoming(&self, vertex: Vertex) -> Option<impl Iterator<Item = (Vertex, W)>> {
        Some(self.edges_at(vertex, Incoming).map(|(source, edge)| (source, (self.weigh)(edge))))
    }
}
