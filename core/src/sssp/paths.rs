#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::search::parents;
use crate::util::buffer::Buffer;
use crate::{Distance, Vertex};
#[cfg(feature = "alloc")]
use crate::{Edge, Graph};

/// The answer of a shortest-path search. An id that is no vertex counts as unreached.
///
/// The methods on parents and paths panic if the search asked for
/// [distances only](crate::Search::distances_only).
#[derive(Clone, Debug, PartialEq)]
pub struct ShortestPaths<'a, D> {
    pub(super) distances: Buffer<'a, D>,
    pub(super) parents: Option<Buffer<'a, Vertex>>,
    pub(super) cycle: Option<Cycle<'a>>,
}

impl<'a, D: Distance> ShortestPaths<'a, D> {
    #[doc(hidden)]
    pub fn new(distances: impl Into<Buffer<'a, D>>, parents: Option<Buffer<'a, Vertex>>) -> Self {
        ShortestPaths { distances: distances.into(), parents, cycle: None }
    }

    #[doc(hidden)]
    pub fn with_cycle(self, vertices: impl Into<Buffer<'a, Vertex>>) -> Self {
        ShortestPaths { cycle: Cycle::new(vertices.into()), ..self }
    }

    #[doc(hidden)]
    pub fn into_parts(self) -> (Buffer<'a, D>, Option<Buffer<'a, Vertex>>) {
        (self.distances, self.parents)
    }

    #[doc(hidden)]
    pub fn borrowed(&self) -> ShortestPaths<'_, D> {
        ShortestPaths {
            distances: self.distances().into(),
            parents: self.parents.as_deref().map(Buffer::from),
            cycle: self.cycle.as_ref().map(|cycle| Cycle(cycle.vertices().into())),
        }
    }

    /// The length of a shortest path to `vertex`. There is none if it is unreached or unbounded.
    pub fn distance(&self, vertex: Vertex) -> Option<D> {
        self.distances.get(vertex as usize).copied().filter(|distance| distance.is_finite())
    }

    /// Whether a negative cycle feeds `vertex`, so that its distance is minus infinity.
    pub fn is_unbounded(&self, vertex: Vertex) -> bool {
        self.distances.get(vertex as usize).is_some_and(|distance| distance.is_unbounded())
    }

    /// The distance of each vertex, or one of the marks of [`Distance`].
    pub fn distances(&self) -> &[D] {
        &self.distances
    }

    /// Whether the search kept parents, so that paths can be asked for.
    pub fn has_parents(&self) -> bool {
        self.parents.is_some()
    }

    /// The vertex before `vertex` on a shortest path.
    pub fn parent(&self, vertex: Vertex) -> Option<Vertex> {
        self.path_back(vertex).nth(1)
    }

    /// The parent of each vertex, or [`NO_VERTEX`](crate::NO_VERTEX).
    ///
    /// With negative weights a path can pass the limit and come back, so vertices past the limit
    /// then keep their parents.
    pub fn parents(&self) -> &[Vertex] {
        parents::asked_for(&self.parents)
    }

    /// A shortest path backwards, from `vertex` to a source. It is empty if there is none.
    pub fn path_back(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        parents::climb(self.parents(), self.distance(vertex).map(|_| vertex))
    }

    /// A negative cycle that the sources reach, if there is one.
    pub fn negative_cycle(&self) -> Option<&Cycle<'a>> {
        self.cycle.as_ref()
    }
}

#[cfg(feature = "alloc")]
impl<D: Distance> ShortestPaths<'_, D> {
    /// A shortest path from a source to `vertex`.
    pub fn path_to(&self, vertex: Vertex) -> Option<Vec<Vertex>> {
        parents::descend(self.path_back(vertex))
    }

    /// The edges of that path, in the graph that was searched.
    pub fn edges_to<G: Graph>(&self, graph: &G, vertex: Vertex) -> Option<Vec<Edge<G::Weight>>> {
        parents::edges_along(graph, &self.path_to(vertex)?)
    }

    /// For each vertex, the source at which its path starts, or [`NO_VERTEX`](crate::NO_VERTEX).
    pub fn nearest_sources(&self) -> Vec<Vertex> {
        parents::roots(self.parents(), &|vertex| self.distance(vertex).is_some())
    }

    /// The same answer, no longer tied to a workspace.
    #[inline(never)]
    pub fn into_owned(self) -> ShortestPaths<'static, D> {
        ShortestPaths {
            distances: self.distances.into_owned(),
            parents: self.parents.map(Buffer::into_owned),
            cycle: self.cycle.map(Cycle::into_owned),
        }
    }
}

/// A cycle: one whose weights sum to less than zero, or one that forbids an [order](crate::order).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle<'a>(Buffer<'a, Vertex>);

impl<'a> Cycle<'a> {
    pub(crate) fn new(vertices: Buffer<'a, Vertex>) -> Option<Self> {
        (!vertices.is_empty()).then_some(Cycle(vertices))
    }

    /// Its vertices, each once. Each has an edge to the next, and the last to the first.
    pub fn vertices(&self) -> &[Vertex] {
        &self.0
    }

    /// Its edges, or `None` if `graph` is not the graph in which it was found.
    #[cfg(feature = "alloc")]
    pub fn edges<G: Graph>(&self, graph: &G) -> Option<Vec<Edge<G::Weight>>> {
        parents::edges_along(graph, &[&self.0[..], &self.0[..self.0.len().min(1)]].concat())
    }

    /// The same cycle, no longer tied to a workspace.
    #[cfg(feature = "alloc")]
    pub fn into_owned(self) -> Cycle<'static> {
        Cycle(self.0.into_owned())
    }
}
