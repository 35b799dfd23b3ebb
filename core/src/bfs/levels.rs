#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::Vertex;
use crate::search::parents;
use crate::util::buffer::Buffer;
#[cfg(feature = "alloc")]
use crate::{Edge, Graph};

/// Marks an unreached vertex in a slice of distances.
pub const UNREACHED: u32 = u32::MAX;

/// The answer of a breadth-first search. An id that is no vertex counts as unreached.
///
/// The methods on parents and paths panic if the search asked for
/// [distances only](crate::Search::distances_only).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Levels<'a> {
    depths: Buffer<'a, u32>,
    parents: Option<Buffer<'a, Vertex>>,
}

impl<'a> Levels<'a> {
    #[doc(hidden)]
    pub fn new(depths: impl Into<Buffer<'a, u32>>, parents: Option<Buffer<'a, Vertex>>) -> Self {
        Levels { depths: depths.into(), parents }
    }

    #[doc(hidden)]
    pub fn into_parts(self) -> (Buffer<'a, u32>, Option<Buffer<'a, Vertex>>) {
        (self.depths, self.parents)
    }

    #[doc(hidden)]
    pub fn borrowed(&self) -> Levels<'_> {
        Levels::new(self.distances(), self.parents.as_deref().map(Buffer::from))
    }

    /// The fewest edges from a source to `vertex`.
    pub fn distance(&self, vertex: Vertex) -> Option<u32> {
        self.depths.get(vertex as usize).copied().filter(|&depth| depth != UNREACHED)
    }

    /// The distance of each vertex, or [`UNREACHED`].
    pub fn distances(&self) -> &[u32] {
        &self.depths
    }

    /// Whether the search kept parents, so that paths can be asked for.
    pub fn has_parents(&self) -> bool {
        self.parents.is_some()
    }

    /// The vertex before `vertex` on a shortest path.
    pub fn parent(&self, vertex: Vertex) -> Option<Vertex> {
        parents::parent(self.parents(), vertex)
    }

    /// The parent of each vertex, or [`NO_VERTEX`](crate::NO_VERTEX).
    pub fn parents(&self) -> &[Vertex] {
        parents::asked_for(&self.parents)
    }

    /// A shortest path backwards, from `vertex` to a source. It is empty if there is none.
    pub fn path_back(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        parents::climb(self.parents(), self.distance(vertex).map(|_| vertex))
    }
}

#[cfg(feature = "alloc")]
impl Levels<'_> {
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
    pub fn into_owned(self) -> Levels<'static> {
        Levels { depths: self.depths.into_owned(), parents: self.parents.map(Buffer::into_owned) }
    }
}
